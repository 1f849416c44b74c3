{-# LANGUAGE RankNTypes #-}

-- | Mutable arrays in 'ST'.
module Data.Array.ST (STArray, module Data.Array.MArray, runSTArray, STUArray, runSTUArray) where

import Anf.Array.Unboxed (STUArray, UArray, unsafeFreezeSTUArray)
import Control.Monad.ST (ST, runST)
import Data.Array.MArray
import GHC.Arr (Array, STArray, unsafeFreezeSTArray)

runSTArray :: (forall s. ST s (STArray s i e)) -> Array i e
runSTArray make = runST (make >>= unsafeFreezeSTArray)

runSTUArray :: (forall s. ST s (STUArray s i e)) -> UArray i e
runSTUArray make = runST (make >>= unsafeFreezeSTUArray)
