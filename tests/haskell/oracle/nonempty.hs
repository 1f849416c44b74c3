{-# LANGUAGE TypeApplications #-}
{-# OPTIONS_GHC -Wno-deprecations #-}

-- | Data.List.NonEmpty.
module Main (main) where

import Classes
import Data.List.NonEmpty (NonEmpty)
import qualified Data.List.NonEmpty as N
import Oracle

main :: IO ()
main = do
  check "!!" $ (N.!!) @Int
  check "<|" $ (N.<|) @Int
  check "break" $ N.break @Int
  check "cons" $ N.cons @Int
  check "cycle" $ N.cycle @Int
  check "drop" $ N.drop @Int
  check "dropWhile" $ N.dropWhile @Int
  check "filter" $ N.filter @Int
  check "fromList" $ N.fromList @Int
  check "group" $ N.group @[] @Bool
  check "group1" $ N.group1 @Bool
  total "groupAllWith" $ N.groupAllWith @Bool @Int
  total "groupAllWith1" $ N.groupAllWith1 @Bool @Int
  check "groupBy" $ N.groupBy @[] @Int
  check "groupBy1" $ N.groupBy1 @Int
  check "groupWith" $ N.groupWith @[] @Bool @Int
  check "groupWith1" $ N.groupWith1 @Bool @Int
  check "head" $ N.head @Int
  check "init" $ N.init @Int
  check "inits" $ N.inits @[] @Int
  check "insert" $ N.insert @[] @Int
  check "intersperse" $ N.intersperse @Int
  check "isPrefixOf" $ N.isPrefixOf @Bool
  check "iterate" $ N.iterate @Int
  check "last" $ N.last @Int
  check "length" $ N.length @Int
  check "map" $ N.map @Int @Int
  check "nonEmpty" $ N.nonEmpty @Int
  check "nub" $ N.nub @Int
  check "nubBy" $ N.nubBy @Int
  check "partition" $ N.partition @Int
  check "repeat" $ N.repeat @Int
  check "reverse" $ N.reverse @Int
  check "scanl" $ N.scanl @[] @Int @Int
  check "scanl1" $ N.scanl1 @Int
  check "scanr" $ N.scanr @[] @Int @Int
  check "scanr1" $ N.scanr1 @Int
  check "singleton" $ N.singleton @Int
  check "some1" $ N.some1 @Maybe @Int Nothing
  check "sort" $ N.sort @Int
  total "sortBy" $ N.sortBy @(Bool, Int) (\a b -> compare (fst b) (fst a))
  total "sortWith" $ N.sortWith @Bool @Int
  check "span" $ N.span @Int
  check "splitAt" $ N.splitAt @Int
  check "tail" $ N.tail @Int
  check "tails" $ N.tails @[] @Int
  check "take" $ N.take @Int
  check "takeWhile" $ N.takeWhile @Int
  check "toList" $ N.toList @Int
  check "transpose" $ N.transpose @Int
  check "uncons" $ N.uncons @Int
  check "unfold" $ N.unfold @Int @Char
  check "unfoldr" $ N.unfoldr @Int @Char
  check "unzip" $ N.unzip @NonEmpty @Int @Char
  check "xor" N.xor
  check "zip" $ N.zip @Int @Char
  check "zipWith" $ N.zipWith @Int @Int @Int
  ordering @(NonEmpty Bool) check "NonEmpty"
  showing @(NonEmpty Int) check "NonEmpty"
  reading @(NonEmpty Int) total "NonEmpty"
  semigroup @(NonEmpty Int) check "NonEmpty"
  monad @NonEmpty check "NonEmpty"
  traversable @NonEmpty check "NonEmpty"
