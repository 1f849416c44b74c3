{-# LANGUAGE BangPatterns #-}
{-# LANGUAGE TypeFamilies #-}

-- | A set of integers is a map from the start of each block of keys to a bitmap of its members.
module Anf.IntSet
  ( IntSet (..),
    Bitmap,
    blockOf,
    bitOf,
    nonEmpty,
    foldrBits,
    foldlBits,
    foldlBits',
    member,
    insert,
    union,
    fromList,
    fromAscList,
    toAscList,
  )
where

import Anf.Containers
import Anf.IntMap.Pivot
import Anf.IntMap.Tree hiding (toAscList, union)
import Control.DeepSeq
import Data.Bits
import Data.List (foldl')
import Data.Semigroup (stimes, stimesIdempotentMonoid)
import GHC.Exts (build)
import qualified GHC.Exts as Exts
import Text.Read (Read (..), readListPrecDefault)

-- | The bitmaps are evaluated, and none is zero.
newtype IntSet = IntSet (IntMap Bitmap) deriving (Eq)

type Bitmap = Int

-- | A block has 32 keys. A bitmap of 64 would often be too large for an immediate value.
offsetMask :: Int
offsetMask = 31

blockOf :: Key -> Key
blockOf key = key .&. complement offsetMask

bitOf :: Key -> Bitmap
bitOf key = unsafeShiftL 1 (key .&. offsetMask)

nonEmpty :: Bitmap -> Maybe Bitmap
nonEmpty bits = if bits == 0 then Nothing else Just bits
{-# INLINE nonEmpty #-}

foldrBits :: (Key -> b -> b) -> Key -> Bitmap -> b -> b
foldrBits f !block bitmap z = go bitmap
  where
    go 0 = z
    go bits = let !key = block + countTrailingZeros bits in f key (go (bits .&. (bits - 1)))
{-# INLINE foldrBits #-}

foldlBits, foldlBits' :: (a -> Key -> a) -> a -> Key -> Bitmap -> a
foldlBits f z !block = go
  where
    go 0 = z
    go bits = let !key = block + highestBit bits in f (go (bits - bitOf key)) key
{-# INLINE foldlBits #-}
foldlBits' f start !block = go start
  where
    go !z 0 = z
    go z bits = go (f z $! block + countTrailingZeros bits) (bits .&. (bits - 1))
{-# INLINE foldlBits' #-}

member :: Key -> IntSet -> Bool
member key (IntSet tree) = search False (\bits -> bits .&. bitOf key /= 0) (blockOf key) tree

insert :: Key -> IntSet -> IntSet
insert key (IntSet tree) = IntSet (insertWithKeyIn Strict (const (.|.)) (blockOf key) (bitOf key) tree)

union :: IntSet -> IntSet -> IntSet
union (IntSet first) (IntSet second) = IntSet (unite Strict (const (.|.)) first second)

fromList :: [Key] -> IntSet
fromList = foldl' (flip insert) mempty
{-# INLINE fromList #-}

fromAscList :: [Key] -> IntSet
fromAscList =
  IntSet . fromAscending Strict . combineAdjacent Strict (const (.|.)) . map (\key -> (blockOf key, bitOf key))

toAscList :: IntSet -> [Key]
toAscList (IntSet tree) = build (\cons nil -> foldrWithKey (foldrBits cons) nil tree)
{-# INLINE toAscList #-}

instance Semigroup IntSet where
  (<>) = union
  stimes = stimesIdempotentMonoid

instance Monoid IntSet where
  mempty = IntSet Nil
  mconcat = foldl' union mempty

instance Ord IntSet where
  compare (IntSet first) (IntSet second) = go (blocks first) (blocks second)
    where
      blocks = foldrWithKey (\block bits -> ((block, bits) :)) []
      go ((j, a) : as) ((k, b) : bs)
        | j /= k = compare j k
        | a == b = go as bs
        -- The set with the first key that differs is the lesser, unless the other ends before it.
        | a .&. differing /= 0 = if b < differing && null bs then GT else LT
        | otherwise = if a < differing && null as then LT else GT
        where
          differing = bitOf (countTrailingZeros (xor a b))
      go as bs = compare (null bs) (null as)

instance Show IntSet where
  showsPrec precedence = showsFromList shows precedence . toAscList

instance Read IntSet where
  readPrec = readFromList fromList
  readListPrec = readListPrecDefault

instance Exts.IsList IntSet where
  type Item IntSet = Key
  fromList = fromList
  toList = toAscList

instance NFData IntSet where
  rnf = rwhnf
