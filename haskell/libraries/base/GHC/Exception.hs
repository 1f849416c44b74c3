{-# LANGUAGE DataKinds #-}
{-# LANGUAGE MagicHash #-}
{-# LANGUAGE PatternSynonyms #-}
{-# LANGUAGE PolyKinds #-}
{-# LANGUAGE RankNTypes #-}

-- | Throwing exceptions, and what @error@ throws.
module GHC.Exception
  ( module GHC.Exception.Type,
    throw,
    ErrorCall (.., ErrorCall),
    errorCallException,
    errorCallWithCallStackException,
    CallStack,
    SrcLoc (..),
    fromCallSiteList,
    getCallStack,
    prettyCallStack,
    prettyCallStackLines,
    prettySrcLoc,
  )
where

import Anf.Primitive (Raised (Thrown))
import GHC.Base
import GHC.Exception.Type
import GHC.Show
import GHC.Stack.Types

throw :: forall (r :: RuntimeRep) (a :: TYPE r) e. Exception e => e -> a
throw exception = raise# (Thrown (toException exception))

-- | A message, and the text of a call stack.
data ErrorCall = ErrorCallWithLocation String String

pattern ErrorCall :: String -> ErrorCall
pattern ErrorCall message <-
  ErrorCallWithLocation message _
  where
    ErrorCall message = ErrorCallWithLocation message ""

{-# COMPLETE ErrorCall #-}

instance Eq ErrorCall where
  ErrorCall x == ErrorCall y = x == y

instance Ord ErrorCall where
  compare (ErrorCall x) (ErrorCall y) = compare x y

instance Show ErrorCall where
  showsPrec _ (ErrorCallWithLocation message []) = showString message
  showsPrec _ (ErrorCallWithLocation message place) = showString message . showChar '\n' . showString place

instance Exception ErrorCall

errorCallException :: String -> SomeException
errorCallException message = toException (ErrorCall message)

errorCallWithCallStackException :: String -> CallStack -> SomeException
errorCallWithCallStackException message stack = toException (ErrorCallWithLocation message (prettyCallStack stack))

prettySrcLoc :: SrcLoc -> String
prettySrcLoc (SrcLoc package home file line column _ _) =
  file ++ ':' : shows line (':' : shows column (" in " ++ package ++ ':' : home))

prettyCallStack :: CallStack -> String
prettyCallStack stack = case prettyCallStackLines stack of
  [] -> ""
  title : calls -> title ++ foldr (\call rest -> '\n' : call ++ rest) "" calls

prettyCallStackLines :: CallStack -> [String]
prettyCallStackLines stack = case getCallStack stack of
  [] -> []
  calls -> "CallStack (from HasCallStack):" : ["  " ++ name ++ ", called at " ++ prettySrcLoc place | (name, place) <- calls]
