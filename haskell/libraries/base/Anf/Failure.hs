{-# LANGUAGE MagicHash #-}

-- | The failures that functions all over the library have in common.
module Anf.Failure (errorAt, divZeroError, overflowError, underflowError, ratioZeroDenominatorError) where

import Anf.Primitive (Raised (Thrown))
import {-# SOURCE #-} GHC.Exception (errorCallWithCallStackException)
import {-# SOURCE #-} GHC.Exception.Type
import GHC.Prim (raise#)
import GHC.Stack.Types
import GHC.Types

-- | Calls @error@ as if from a module, file, line and column of GHC's own @base@, which its text names.
errorAt :: [Char] -> [Char] -> Int -> Int -> CallStack -> [Char] -> a
errorAt home file line column callers message =
  raise# (Thrown (errorCallWithCallStackException message (pushCallStack ("error", place) callers)))
  where
    place = SrcLoc "base" home file line column line column

divZeroError :: a
divZeroError = raise# (Thrown divZeroException)
{-# NOINLINE divZeroError #-}

overflowError :: a
overflowError = raise# (Thrown overflowException)
{-# NOINLINE overflowError #-}

underflowError :: a
underflowError = raise# (Thrown underflowException)
{-# NOINLINE underflowError #-}

ratioZeroDenominatorError :: a
ratioZeroDenominatorError = raise# (Thrown ratioZeroDenomException)
{-# NOINLINE ratioZeroDenominatorError #-}
