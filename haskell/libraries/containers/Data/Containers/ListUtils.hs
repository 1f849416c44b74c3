-- | Removing repeats from a list, lazily and in less than quadratic time.
module Data.Containers.ListUtils (nubOrd, nubOrdOn, nubInt, nubIntOn) where

import qualified Data.IntSet as IntSet
import qualified Data.Set as Set

nubOrd :: Ord a => [a] -> [a]
nubOrd = nubOrdOn id
{-# INLINEABLE nubOrd #-}

nubOrdOn :: Ord b => (a -> b) -> [a] -> [a]
nubOrdOn key = firsts Set.member Set.insert key Set.empty
{-# INLINEABLE nubOrdOn #-}

nubInt :: [Int] -> [Int]
nubInt = nubIntOn id

nubIntOn :: (a -> Int) -> [a] -> [a]
nubIntOn key = firsts IntSet.member IntSet.insert key IntSet.empty

firsts :: (k -> set -> Bool) -> (k -> set -> set) -> (a -> k) -> set -> [a] -> [a]
firsts member insert key = go
  where
    go _ [] = []
    go seen (x : rest)
      | member k seen = go seen rest
      | otherwise = x : go (insert k seen) rest
      where
        k = key x
{-# INLINE firsts #-}
