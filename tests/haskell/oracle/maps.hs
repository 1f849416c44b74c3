{-# LANGUAGE TypeApplications #-}
{-# OPTIONS_GHC -Wno-orphans #-}

-- | Maps from ordered keys, lazy and strict.
module Main (main) where

import Classes
import Control.DeepSeq
import Data.Functor.Classes
import Data.List (sortOn)
import Data.Map (Map)
import qualified Data.Map.Lazy as Map
import qualified Data.Map.Strict as Strict
import Data.Set (Set)
import qualified Data.Set as Set
import qualified GHC.Exts as Exts
import Keys
import Oracle

instance (Ord k, Result k, Result a) => Result (Map k a) where
  shape m = m `seq` Node (show (Map.valid m)) [shape (Map.toList m)]

instance (Ord k, Argument k, Argument a) => Argument (Map k a) where
  generate = Map.fromList <$> keysOf ((,) <$> generate <*> argument)

instance Result k => Result (Set k) where
  shape set = set `seq` shape (Set.toList set)

instance (Ord k, Argument k) => Argument (Set k) where
  generate = Set.fromList <$> keysOf generate

-- | Entries in order, with some keys twice.
ascending :: (Map Tagged Int, Map Tagged Int) -> [(Tagged, Int)]
ascending (a, b) = sortOn fst (Map.toList a ++ Map.toList b)

main :: IO ()
main = shared >> lazy >> strict >> instances >> total "a long run" longRun

shared, lazy, strict, instances :: IO ()
shared = do
  check "Map.!" $ (Map.!) @Tagged @Int
  check "Map.!?" $ (Map.!?) @Tagged @Int
  check "Map.\\" $ (Map.\\) @Tagged @Int @Int
  check "Map.assocs" $ Map.assocs @Tagged @Int
  check "Map.compose" $ Map.compose @Tagged @Int @Tagged
  check "Map.delete" $ Map.delete @Tagged @Int
  check "Map.deleteAt" $ Map.deleteAt @Tagged @Int
  check "Map.deleteFindMax" $ Map.deleteFindMax @Tagged @Int
  check "Map.deleteFindMin" $ Map.deleteFindMin @Tagged @Int
  check "Map.deleteMax" $ Map.deleteMax @Tagged @Int
  check "Map.deleteMin" $ Map.deleteMin @Tagged @Int
  check "Map.difference" $ Map.difference @Tagged @Int @Int
  check "Map.disjoint" $ Map.disjoint @Tagged @Int @Int
  check "Map.drop" $ Map.drop @Tagged @Int
  check "Map.dropWhileAntitone" $ \key -> Map.dropWhileAntitone @Tagged @Int (< key)
  check "Map.elemAt" $ Map.elemAt @Tagged @Int
  check "Map.elems" $ Map.elems @Tagged @Int
  check "Map.empty" $ Map.empty @Tagged @Int
  check "Map.filter" $ Map.filter @Int @Tagged
  check "Map.filterWithKey" $ Map.filterWithKey @Tagged @Int
  check "Map.findIndex" $ Map.findIndex @Tagged @Int
  check "Map.findMax" $ Map.findMax @Tagged @Int
  check "Map.findMin" $ Map.findMin @Tagged @Int
  check "Map.findWithDefault" $ Map.findWithDefault @Tagged @Int
  check "Map.foldMapWithKey" $ Map.foldMapWithKey @String @Tagged @Int
  check "Map.foldl" $ Map.foldl @Int @Int @Tagged
  check "Map.foldl'" $ Map.foldl' @Int @Int @Tagged
  check "Map.foldlWithKey" $ Map.foldlWithKey @Int @Tagged @Int
  check "Map.foldlWithKey'" $ Map.foldlWithKey' @Int @Tagged @Int
  check "Map.foldr" $ Map.foldr @Int @Int @Tagged
  check "Map.foldr'" $ Map.foldr' @Int @Int @Tagged
  check "Map.foldrWithKey" $ Map.foldrWithKey @Tagged @Int @Int
  check "Map.foldrWithKey'" $ Map.foldrWithKey' @Tagged @Int @Int
  check "Map.intersection" $ Map.intersection @Tagged @Int @Int
  check "Map.isProperSubmapOf" $ Map.isProperSubmapOf @Tagged @Int
  total "Map.isProperSubmapOf" $ \keep m -> Map.isProperSubmapOf @Tagged @Int (Map.filter keep m) m
  check "Map.isProperSubmapOfBy" $ Map.isProperSubmapOfBy @Tagged @Int @Int
  total "Map.isProperSubmapOfBy" $ \keep m ->
    Map.isProperSubmapOfBy @Tagged @Int @Int (<=) (Map.filter keep m) m
  check "Map.isSubmapOf" $ Map.isSubmapOf @Tagged @Int
  total "Map.isSubmapOf" $ \keep m -> Map.isSubmapOf @Tagged @Int (Map.filter keep m) m
  check "Map.isSubmapOfBy" $ Map.isSubmapOfBy @Tagged @Int @Int
  total "Map.isSubmapOfBy" $ \keep m -> Map.isSubmapOfBy @Tagged @Int @Int (<=) (Map.filter keep m) m
  check "Map.keys" $ Map.keys @Tagged @Int
  check "Map.keysSet" $ Map.keysSet @Tagged @Int
  check "Map.lookup" $ Map.lookup @Tagged @Int
  check "Map.lookupGE" $ Map.lookupGE @Tagged @Int
  check "Map.lookupGT" $ Map.lookupGT @Tagged @Int
  check "Map.lookupIndex" $ Map.lookupIndex @Tagged @Int
  check "Map.lookupLE" $ Map.lookupLE @Tagged @Int
  check "Map.lookupLT" $ Map.lookupLT @Tagged @Int
  check "Map.lookupMax" $ Map.lookupMax @Tagged @Int
  check "Map.lookupMin" $ Map.lookupMin @Tagged @Int
  check "Map.mapKeys" $ Map.mapKeys @Tagged @Tagged @Int
  check "Map.mapKeysMonotonic" $
    Map.mapKeysMonotonic @Tagged @Tagged @Int (\(Tagged n tag) -> Tagged (2 * n) tag)
  check "Map.maxView" $ Map.maxView @Tagged @Int
  check "Map.maxViewWithKey" $ Map.maxViewWithKey @Tagged @Int
  check "Map.member" $ Map.member @Tagged @Int
  check "Map.minView" $ Map.minView @Tagged @Int
  check "Map.minViewWithKey" $ Map.minViewWithKey @Tagged @Int
  check "Map.notMember" $ Map.notMember @Tagged @Int
  check "Map.null" $ Map.null @Tagged @Int
  check "Map.partition" $ Map.partition @Int @Tagged
  check "Map.partitionWithKey" $ Map.partitionWithKey @Tagged @Int
  check "Map.restrictKeys" $ Map.restrictKeys @Tagged @Int
  check "Map.size" $ Map.size @Tagged @Int
  check "Map.spanAntitone" $ \key -> Map.spanAntitone @Tagged @Int (< key)
  check "Map.split" $ Map.split @Tagged @Int
  check "Map.splitAt" $ Map.splitAt @Tagged @Int
  check "Map.splitLookup" $ Map.splitLookup @Tagged @Int
  check "Map.splitRoot" $ Map.splitRoot @Tagged @Int
  check "Map.take" $ Map.take @Tagged @Int
  check "Map.takeWhileAntitone" $ \key -> Map.takeWhileAntitone @Tagged @Int (< key)
  check "Map.toAscList" $ Map.toAscList @Tagged @Int
  check "Map.toDescList" $ Map.toDescList @Tagged @Int
  check "Map.toList" $ Map.toList @Tagged @Int
  check "Map.union" $ Map.union @Tagged @Int
  check "Map.unions" $ Map.unions @[] @Tagged @Int
  check "Map.valid" $ Map.valid @Tagged @Int
  check "Map.withoutKeys" $ Map.withoutKeys @Tagged @Int
lazy = do
  check "Map.adjust" $ Map.adjust @Tagged @Int
  check "Map.adjustWithKey" $ Map.adjustWithKey @Tagged @Int
  check "Map.alter" $ Map.alter @Tagged @Int
  check "Map.alterF" $ Map.alterF @Log @Tagged @Int
  check "Map.differenceWith" $ Map.differenceWith @Tagged @Int @Int
  check "Map.differenceWithKey" $ Map.differenceWithKey @Tagged @Int @Int
  check "Map.fromAscList" $ Map.fromAscList @Tagged @Int . ascending
  check "Map.fromAscListWith" $ \f -> Map.fromAscListWith @Tagged @Int f . ascending
  check "Map.fromAscListWithKey" $ \f -> Map.fromAscListWithKey @Tagged @Int f . ascending
  check "Map.fromDescList" $ Map.fromDescList @Tagged @Int . reverse . ascending
  check "Map.fromDescListWith" $ \f -> Map.fromDescListWith @Tagged @Int f . reverse . ascending
  check "Map.fromDescListWithKey" $ \f -> Map.fromDescListWithKey @Tagged @Int f . reverse . ascending
  check "Map.fromDistinctAscList" $ Map.fromDistinctAscList @Tagged @Int . Map.toAscList
  check "Map.fromDistinctDescList" $ Map.fromDistinctDescList @Tagged @Int . Map.toDescList
  check "Map.fromList" $ Map.fromList @Tagged @Int
  check "Map.fromListWith" $ Map.fromListWith @Tagged @Int
  check "Map.fromListWithKey" $ Map.fromListWithKey @Tagged @Int
  check "Map.fromSet" $ Map.fromSet @Tagged @Int
  check "Map.insert" $ Map.insert @Tagged @Int
  check "Map.insertLookupWithKey" $ Map.insertLookupWithKey @Tagged @Int
  check "Map.insertWith" $ Map.insertWith @Tagged @Int
  check "Map.insertWithKey" $ Map.insertWithKey @Tagged @Int
  check "Map.intersectionWith" $ Map.intersectionWith @Tagged @Int @Int @Int
  check "Map.intersectionWithKey" $ Map.intersectionWithKey @Tagged @Int @Int @Int
  check "Map.map" $ Map.map @Int @Int @Tagged
  check "Map.mapAccum" $ Map.mapAccum @Int @Int @Int @Tagged
  check "Map.mapAccumRWithKey" $ Map.mapAccumRWithKey @Int @Tagged @Int @Int
  check "Map.mapAccumWithKey" $ Map.mapAccumWithKey @Int @Tagged @Int @Int
  check "Map.mapEither" $ Map.mapEither @Int @Int @Int @Tagged
  check "Map.mapEitherWithKey" $ Map.mapEitherWithKey @Tagged @Int @Int @Int
  check "Map.mapKeysWith" $ Map.mapKeysWith @Tagged @Int @Tagged
  check "Map.mapMaybe" $ Map.mapMaybe @Int @Int @Tagged
  check "Map.mapMaybeWithKey" $ Map.mapMaybeWithKey @Tagged @Int @Int
  check "Map.mapWithKey" $ Map.mapWithKey @Tagged @Int @Int
  check "Map.mergeWithKey" $ \both f g ->
    Map.mergeWithKey @Tagged @Int @Int @Int both (Map.mapMaybe f) (Map.map g)
  check "Map.singleton" $ Map.singleton @Tagged @Int
  check "Map.traverseMaybeWithKey" $ Map.traverseMaybeWithKey @Log @Tagged @Int @Int
  check "Map.traverseWithKey" $ Map.traverseWithKey @Log @Tagged @Int @Int
  check "Map.unionWith" $ Map.unionWith @Tagged @Int
  check "Map.unionWithKey" $ Map.unionWithKey @Tagged @Int
  check "Map.unionsWith" $ Map.unionsWith @[] @Tagged @Int
  check "Map.update" $ Map.update @Tagged @Int
  check "Map.updateAt" $ Map.updateAt @Tagged @Int
  check "Map.updateLookupWithKey" $ Map.updateLookupWithKey @Tagged @Int
  check "Map.updateMax" $ Map.updateMax @Int @Tagged
  check "Map.updateMaxWithKey" $ Map.updateMaxWithKey @Tagged @Int
  check "Map.updateMin" $ Map.updateMin @Int @Tagged
  check "Map.updateMinWithKey" $ Map.updateMinWithKey @Tagged @Int
  check "Map.updateWithKey" $ Map.updateWithKey @Tagged @Int
strict = do
  check "Strict.findWithDefault" $ Strict.findWithDefault @Tagged @Int
  check "Strict.adjust" $ Strict.adjust @Tagged @Int
  check "Strict.adjustWithKey" $ Strict.adjustWithKey @Tagged @Int
  check "Strict.alter" $ Strict.alter @Tagged @Int
  check "Strict.alterF" $ Strict.alterF @Log @Tagged @Int
  check "Strict.differenceWith" $ Strict.differenceWith @Tagged @Int @Int
  check "Strict.differenceWithKey" $ Strict.differenceWithKey @Tagged @Int @Int
  check "Strict.fromAscList" $ Strict.fromAscList @Tagged @Int . ascending
  check "Strict.fromAscListWith" $ \f -> Strict.fromAscListWith @Tagged @Int f . ascending
  check "Strict.fromAscListWithKey" $ \f -> Strict.fromAscListWithKey @Tagged @Int f . ascending
  check "Strict.fromDescList" $ Strict.fromDescList @Tagged @Int . reverse . ascending
  check "Strict.fromDescListWith" $ \f -> Strict.fromDescListWith @Tagged @Int f . reverse . ascending
  check "Strict.fromDescListWithKey" $ \f -> Strict.fromDescListWithKey @Tagged @Int f . reverse . ascending
  check "Strict.fromDistinctAscList" $ Strict.fromDistinctAscList @Tagged @Int . Map.toAscList
  check "Strict.fromDistinctDescList" $ Strict.fromDistinctDescList @Tagged @Int . Map.toDescList
  check "Strict.fromList" $ Strict.fromList @Tagged @Int
  check "Strict.fromListWith" $ Strict.fromListWith @Tagged @Int
  check "Strict.fromListWithKey" $ Strict.fromListWithKey @Tagged @Int
  check "Strict.fromSet" $ Strict.fromSet @Tagged @Int
  check "Strict.insert" $ Strict.insert @Tagged @Int
  check "Strict.insertLookupWithKey" $ Strict.insertLookupWithKey @Tagged @Int
  check "Strict.insertWith" $ Strict.insertWith @Tagged @Int
  check "Strict.insertWithKey" $ Strict.insertWithKey @Tagged @Int
  check "Strict.intersectionWith" $ Strict.intersectionWith @Tagged @Int @Int @Int
  check "Strict.intersectionWithKey" $ Strict.intersectionWithKey @Tagged @Int @Int @Int
  check "Strict.map" $ Strict.map @Int @Int @Tagged
  check "Strict.mapAccum" $ Strict.mapAccum @Int @Int @Int @Tagged
  check "Strict.mapAccumRWithKey" $ Strict.mapAccumRWithKey @Int @Tagged @Int @Int
  check "Strict.mapAccumWithKey" $ Strict.mapAccumWithKey @Int @Tagged @Int @Int
  check "Strict.mapEither" $ Strict.mapEither @Int @Int @Int @Tagged
  check "Strict.mapEitherWithKey" $ Strict.mapEitherWithKey @Tagged @Int @Int @Int
  check "Strict.mapKeysWith" $ Strict.mapKeysWith @Tagged @Int @Tagged
  check "Strict.mapMaybe" $ Strict.mapMaybe @Int @Int @Tagged
  check "Strict.mapMaybeWithKey" $ Strict.mapMaybeWithKey @Tagged @Int @Int
  check "Strict.mapWithKey" $ Strict.mapWithKey @Tagged @Int @Int
  check "Strict.mergeWithKey" $ \both f g ->
    Strict.mergeWithKey @Tagged @Int @Int @Int both (Strict.mapMaybe f) (Strict.map g)
  check "Strict.singleton" $ Strict.singleton @Tagged @Int
  check "Strict.traverseMaybeWithKey" $ Strict.traverseMaybeWithKey @Log @Tagged @Int @Int
  check "Strict.traverseWithKey" $ Strict.traverseWithKey @Log @Tagged @Int @Int
  check "Strict.unionWith" $ Strict.unionWith @Tagged @Int
  check "Strict.unionWithKey" $ Strict.unionWithKey @Tagged @Int
  check "Strict.unionsWith" $ Strict.unionsWith @[] @Tagged @Int
  check "Strict.update" $ Strict.update @Tagged @Int
  check "Strict.updateAt" $ Strict.updateAt @Tagged @Int
  check "Strict.updateLookupWithKey" $ Strict.updateLookupWithKey @Tagged @Int
  check "Strict.updateMax" $ Strict.updateMax @Int @Tagged
  check "Strict.updateMaxWithKey" $ Strict.updateMaxWithKey @Tagged @Int
  check "Strict.updateMin" $ Strict.updateMin @Int @Tagged
  check "Strict.updateMinWithKey" $ Strict.updateMinWithKey @Tagged @Int
  check "Strict.updateWithKey" $ Strict.updateWithKey @Tagged @Int
instances = do
  ordering @(Map Tagged Int) check "Map"
  showing @(Map Tagged Int) total "Map"
  reading @(Map Tagged Int) total "Map"
  monoid @(Map Tagged Int) check "Map"
  traversable @(Map Tagged) inAnyOrder "Map"
  check "rnf@Map" $ rnf @(Map Tagged Int)
  check "IsList@Map" $ Exts.toList . Exts.fromList @(Map Tagged Int)
  total "Eq1@Map" $ \a b -> (eq1 a (b :: Map Tagged Int), eq1 a a, compare1 a b, showsPrec1 11 a "")
  total "Read1@Map" $ \a -> readsPrec1 0 (show a) `asTypeOf` [(a :: Map Tagged Int, "")]

-- | What large maps hold along a run of operations.
longRun :: [Int]
longRun = [digest (concatMap summary (take 400 (run seed))) | seed <- [1 .. 8]]
  where
    run seed = scanl step Map.empty (zip (stream 12 seed) (map (subtract 500) (stream 1000 (-seed))))
    summary m = [Map.size m, fromEnum (Map.valid m), digest (Map.keys m), digest (Map.elems m)]
    step :: Map Int Int -> (Int, Int) -> Map Int Int
    step m (operation, key) = case operation of
      0 -> Map.delete key m
      1 -> Strict.unionWith (+) m other
      2 -> Map.union other m
      3 -> Map.difference m other
      4 -> Map.withoutKeys m (Map.keysSet other)
      5 -> Strict.unionWith (-) m (Map.restrictKeys m (Map.keysSet other))
      6 -> uncurry (flip Map.union) (Map.split key m)
      7 -> Map.filterWithKey (\k _ -> (k + key) `mod` 11 /= 0) m
      8 -> Strict.unionWith (+) (Map.intersectionWith (-) m other) m
      9 -> Map.deleteMin (Map.deleteMax m)
      10 -> Strict.alter (const (fst <$> Map.lookupGT key m)) key m
      _ -> Strict.insertWith (+) key 1 m
      where
        other = Map.fromDistinctAscList [(key + i * (1 + key `mod` 5), i) | i <- [0 .. key `mod` 60]]
