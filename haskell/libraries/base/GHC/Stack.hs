{-# LANGUAGE ImplicitParams #-}
{-# LANGUAGE RankNTypes #-}

-- | Call stacks. Those of cost centres are empty, as they are under GHC without profiling.
module GHC.Stack
  ( CallStack,
    HasCallStack,
    callStack,
    emptyCallStack,
    freezeCallStack,
    fromCallSiteList,
    getCallStack,
    popCallStack,
    prettyCallStack,
    pushCallStack,
    withFrozenCallStack,
    SrcLoc (..),
    prettySrcLoc,
    errorWithStackTrace,
    currentCallStack,
    whoCreated,
    clearCCS,
    renderStack,
  )
where

import GHC.Base
import GHC.Exception
import GHC.List
import GHC.Stack.Types

callStack :: HasCallStack => CallStack
callStack = popCallStack ?callStack

popCallStack :: CallStack -> CallStack
popCallStack (PushCallStack _ _ rest) = rest
popCallStack stack = stack

withFrozenCallStack :: HasCallStack => (HasCallStack => a) -> a
withFrozenCallStack value = let ?callStack = freezeCallStack (popCallStack callStack) in value

errorWithStackTrace :: String -> a
errorWithStackTrace = errorWithoutStackTrace

currentCallStack :: IO [String]
currentCallStack = pure []

whoCreated :: a -> IO [String]
whoCreated _ = pure []

clearCCS :: IO a -> IO a
clearCCS = id

renderStack :: [String] -> String
renderStack calls = "CallStack (from -prof):" ++ concatMap ("\n  " ++) (reverse calls)
