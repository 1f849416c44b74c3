{-# LANGUAGE BangPatterns #-}
{-# LANGUAGE DataKinds #-}
{-# LANGUAGE MagicHash #-}
{-# LANGUAGE TypeApplications #-}

-- | Natural numbers. They are the runtime's integers, so nothing may match their constructors.
module GHC.Num.Natural (Natural (..), naturalAdd, naturalMul) where

import Anf.Primitive (primitive)
import GHC.Classes
import GHC.Num.BigNat (BigNat#)
import GHC.Prim
import GHC.Types

data Natural = NS Word# | NB BigNat#

instance Eq Natural where
  (==) !x !y = primitive @"equal" x y

instance Ord Natural where
  compare x y
    | x < y = LT
    | x == y = EQ
    | True = GT
  (<) !x !y = primitive @"less" x y
  (<=) !x !y = primitive @"at-most" x y
  x > y = y < x
  x >= y = y <= x

naturalAdd, naturalMul :: Natural -> Natural -> Natural
naturalAdd !x !y = primitive @"add" x y
{-# INLINE [0] naturalAdd #-}
naturalMul !x !y = primitive @"multiply" x y
{-# INLINE [0] naturalMul #-}
