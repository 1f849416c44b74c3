{-# LANGUAGE BangPatterns #-}
{-# LANGUAGE DataKinds #-}
{-# LANGUAGE MagicHash #-}
{-# LANGUAGE TypeApplications #-}

-- | The magnitudes of long literals. GHC builds each from a list of words.
module GHC.Num.BigNat (BigNat#, bigNatFromWordList#) where

import Anf.Primitive (primitive)
import GHC.Prim
import GHC.Types

-- | In truth an integer of the runtime's.
type BigNat# = ByteArray#

-- | Integer, which is declared later.
type Magnitude = Any

-- | The most significant word is first.
bigNatFromWordList# :: [Word] -> BigNat#
bigNatFromWordList# = append (primitive @"same" (I# 0#))
  where
    append :: Magnitude -> [Word] -> BigNat#
    append !high [] = primitive @"same" high
    append high (word : rest) =
      let !shifted = primitive @"arithmetic-shift" high (I# 64#) :: Magnitude
          !low = primitive @"unsigned->integer" word :: Magnitude
       in append (primitive @"add" shifted low) rest
{-# NOINLINE bigNatFromWordList# #-}
