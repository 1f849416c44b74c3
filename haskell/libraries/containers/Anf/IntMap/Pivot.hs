-- | The branches of big-endian Patricia trees, after Okasaki and Gill, "Fast mergeable integer
-- maps" (1998).
--
-- A branch holds one number, its pivot, in place of a prefix and a mask: the bits that its keys
-- share, then a one at the highest bit where they differ, then zeros. Keys below the pivot are on
-- the left. Keys that differ in sign have the pivot 0, so the order is the signed one throughout.
module Anf.IntMap.Pivot (Key, Pivot, pivot, covers, wider, Relation (..), relate, highestBit) where

import Data.Bits

type Key = Int

type Pivot = Int

-- | The place of the highest one in a positive number.
highestBit :: Int -> Int
highestBit n = finiteBitSize n - 1 - countLeadingZeros n
{-# INLINE highestBit #-}

-- | The pivot between a key and a greater one.
pivot :: Key -> Key -> Pivot
pivot low high
  | differing < 0 = 0
  | otherwise = high .&. unsafeShiftL (-1) (highestBit differing)
  where
    differing = xor low high
{-# INLINE pivot #-}

-- | The mask of the bits that a branch's keys share.
shared :: Pivot -> Int
shared p = xor p (negate p)
{-# INLINE shared #-}

-- | Whether a key's place is under a branch.
covers :: Pivot -> Key -> Bool
covers p key = xor p key .&. shared p == 0
{-# INLINE covers #-}

wider :: Pivot -> Pivot -> Bool
wider p q = (fromIntegral (shared p) :: Word) < fromIntegral (shared q)
{-# INLINE wider #-}

-- | Where one branch lies in another.
data Relation = Same | SecondOnLeft | SecondOnRight | FirstOnLeft | FirstOnRight | Apart

relate :: Pivot -> Pivot -> Relation
relate p q
  | p == q = Same
  | wider p q && covers p q = if q < p then SecondOnLeft else SecondOnRight
  | covers q p = if p < q then FirstOnLeft else FirstOnRight
  | otherwise = Apart
{-# INLINE relate #-}
