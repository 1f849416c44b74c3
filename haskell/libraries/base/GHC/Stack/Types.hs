{-# LANGUAGE ConstraintKinds #-}
{-# LANGUAGE ImplicitParams #-}
{-# LANGUAGE KindSignatures #-}
{-# LANGUAGE RankNTypes #-}

-- | The call stacks that GHC passes to functions which ask for one.
module GHC.Stack.Types (CallStack (..), HasCallStack, SrcLoc (..), emptyCallStack, freezeCallStack, fromCallSiteList, getCallStack, pushCallStack) where

import GHC.Classes
import GHC.Num.Integer ()
import GHC.Types

default ()

type HasCallStack = (?callStack :: CallStack) :: Constraint

data CallStack = EmptyCallStack | PushCallStack [Char] SrcLoc CallStack | FreezeCallStack CallStack

data SrcLoc = SrcLoc
  { srcLocPackage :: [Char],
    srcLocModule :: [Char],
    srcLocFile :: [Char],
    srcLocStartLine :: Int,
    srcLocStartCol :: Int,
    srcLocEndLine :: Int,
    srcLocEndCol :: Int
  }
  deriving (Eq)

emptyCallStack :: CallStack
emptyCallStack = EmptyCallStack

-- | Nothing more is pushed on the result.
freezeCallStack :: CallStack -> CallStack
freezeCallStack = FreezeCallStack

pushCallStack :: ([Char], SrcLoc) -> CallStack -> CallStack
pushCallStack (_, _) frozen@(FreezeCallStack _) = frozen
pushCallStack (name, place) stack = PushCallStack name place stack

-- | The latest call is first.
getCallStack :: CallStack -> [([Char], SrcLoc)]
getCallStack EmptyCallStack = []
getCallStack (PushCallStack name place rest) = (name, place) : getCallStack rest
getCallStack (FreezeCallStack stack) = getCallStack stack

fromCallSiteList :: [([Char], SrcLoc)] -> CallStack
fromCallSiteList [] = EmptyCallStack
fromCallSiteList ((name, place) : rest) = PushCallStack name place (fromCallSiteList rest)
