{-# LANGUAGE TypeApplications #-}
{-# OPTIONS_GHC -Wno-orphans #-}

-- | Maps from integers, lazy and strict.
module Main (main) where

import Classes
import Control.DeepSeq
import Data.Functor.Classes
import Data.IntMap (IntMap)
import qualified Data.IntMap.Lazy as Map
import qualified Data.IntMap.Strict as Strict
import Data.IntSet (IntSet)
import qualified Data.IntSet as Set
import Data.List (sortOn)
import qualified GHC.Exts as Exts
import Keys
import Oracle

instance Result a => Result (IntMap a) where
  shape m = m `seq` shape (Map.toList m)

instance Argument a => Argument (IntMap a) where
  generate = Map.fromList <$> keysOf ((,) <$> wideKey <*> argument)

instance Result IntSet where
  shape set = set `seq` shape (Set.toList set)

instance Argument IntSet where
  generate = Set.fromList <$> keysOf wideKey

-- | Entries in order, with some keys twice.
ascending :: (IntMap Int, IntMap Int) -> [(Int, Int)]
ascending (a, b) = sortOn fst (Map.toList a ++ Map.toList b)

main :: IO ()
main = shared >> lazy >> strict >> instances >> total "a long run" longRun

shared, lazy, strict, instances :: IO ()
shared = do
  check "Map.!" $ (Map.!) @Int
  check "Map.!?" $ (Map.!?) @Int
  check "Map.\\" $ (Map.\\) @Int @Int
  check "Map.assocs" $ Map.assocs @Int
  check "Map.compose" $ Map.compose @Int
  check "Map.delete" $ Map.delete @Int
  edges "Map.delete" $ Map.delete @Int
  check "Map.deleteFindMax" $ Map.deleteFindMax @Int
  check "Map.deleteFindMin" $ Map.deleteFindMin @Int
  check "Map.deleteMax" $ Map.deleteMax @Int
  check "Map.deleteMin" $ Map.deleteMin @Int
  check "Map.difference" $ Map.difference @Int @Int
  edges "Map.difference" $ Map.difference @Int @Int
  check "Map.disjoint" $ Map.disjoint @Int @Int
  edges "Map.disjoint" $ Map.disjoint @Int @Int
  check "Map.elems" $ Map.elems @Int
  check "Map.empty" $ Map.empty @Int
  check "Map.filter" $ Map.filter @Int
  check "Map.filterWithKey" $ Map.filterWithKey @Int
  check "Map.findMax" $ Map.findMax @Int
  check "Map.findMin" $ Map.findMin @Int
  check "Map.findWithDefault" $ Map.findWithDefault @Int
  check "Map.foldMapWithKey" $ Map.foldMapWithKey @String @Int
  check "Map.foldl" $ Map.foldl @Int @Int
  check "Map.foldl'" $ Map.foldl' @Int @Int
  check "Map.foldlWithKey" $ Map.foldlWithKey @Int @Int
  check "Map.foldlWithKey'" $ Map.foldlWithKey' @Int @Int
  check "Map.foldr" $ Map.foldr @Int @Int
  check "Map.foldr'" $ Map.foldr' @Int @Int
  check "Map.foldrWithKey" $ Map.foldrWithKey @Int @Int
  check "Map.foldrWithKey'" $ Map.foldrWithKey' @Int @Int
  check "Map.intersection" $ Map.intersection @Int @Int
  edges "Map.intersection" $ Map.intersection @Int @Int
  total "Map.isProperSubmapOf" $ Map.isProperSubmapOf @Int
  total "Map.isProperSubmapOf" $ \m ->
    [Map.isProperSubmapOf @Int m m, Map.isProperSubmapOf @Int (Map.filter (const False) m) m]
  total "Map.isProperSubmapOfBy" $ Map.isProperSubmapOfBy @Int @Int
  check "Map.isSubmapOf" $ Map.isSubmapOf @Int
  total "Map.isSubmapOf" $ \keep m -> Map.isSubmapOf @Int (Map.filter keep m) m
  check "Map.isSubmapOfBy" $ Map.isSubmapOfBy @Int @Int
  total "Map.isSubmapOfBy" $ \keep m -> Map.isSubmapOfBy @Int @Int (<=) (Map.filter keep m) m
  check "Map.keys" $ Map.keys @Int
  check "Map.keysSet" $ Map.keysSet @Int
  check "Map.lookup" $ Map.lookup @Int
  check "Map.lookupGE" $ Map.lookupGE @Int
  edges "Map.lookupGE" $ Map.lookupGE @Int
  check "Map.lookupGT" $ Map.lookupGT @Int
  check "Map.lookupLE" $ Map.lookupLE @Int
  check "Map.lookupLT" $ Map.lookupLT @Int
  edges "Map.lookupLT" $ Map.lookupLT @Int
  check "Map.lookupMax" $ Map.lookupMax @Int
  check "Map.lookupMin" $ Map.lookupMin @Int
  check "Map.mapKeys" $ Map.mapKeys @Int
  check "Map.mapKeysMonotonic" $ Map.mapKeysMonotonic @Int (* 2)
  check "Map.maxView" $ Map.maxView @Int
  check "Map.maxViewWithKey" $ Map.maxViewWithKey @Int
  check "Map.member" $ Map.member @Int
  check "Map.minView" $ Map.minView @Int
  check "Map.minViewWithKey" $ Map.minViewWithKey @Int
  check "Map.notMember" $ Map.notMember @Int
  check "Map.null" $ Map.null @Int
  check "Map.partition" $ Map.partition @Int
  check "Map.partitionWithKey" $ Map.partitionWithKey @Int
  check "Map.restrictKeys" $ Map.restrictKeys @Int
  edges "Map.restrictKeys" $ Map.restrictKeys @Int
  check "Map.size" $ Map.size @Int
  check "Map.split" $ Map.split @Int
  check "Map.splitLookup" $ Map.splitLookup @Int
  edges "Map.splitLookup" $ Map.splitLookup @Int
  check "Map.splitRoot" $ Map.splitRoot @Int
  check "Map.toAscList" $ Map.toAscList @Int
  check "Map.toDescList" $ Map.toDescList @Int
  check "Map.toList" $ Map.toList @Int
  check "Map.union" $ Map.union @Int
  edges "Map.union" $ Map.union @Int
  check "Map.unions" $ Map.unions @[] @Int
  check "Map.withoutKeys" $ Map.withoutKeys @Int
  edges "Map.withoutKeys" $ Map.withoutKeys @Int
lazy = do
  check "Map.adjust" $ Map.adjust @Int
  check "Map.adjustWithKey" $ Map.adjustWithKey @Int
  check "Map.alter" $ Map.alter @Int
  check "Map.alterF" $ Map.alterF @Log @Int
  check "Map.differenceWith" $ Map.differenceWith @Int @Int
  check "Map.differenceWithKey" $ Map.differenceWithKey @Int @Int
  check "Map.fromAscList" $ Map.fromAscList @Int . ascending
  check "Map.fromAscListWith" $ \f -> Map.fromAscListWith @Int f . ascending
  check "Map.fromAscListWithKey" $ \f -> Map.fromAscListWithKey @Int f . ascending
  check "Map.fromDistinctAscList" $ Map.fromDistinctAscList @Int . Map.toAscList
  check "Map.fromList" $ Map.fromList @Int
  check "Map.fromListWith" $ Map.fromListWith @Int
  check "Map.fromListWithKey" $ Map.fromListWithKey @Int
  check "Map.fromSet" $ Map.fromSet @Int
  check "Map.insert" $ Map.insert @Int
  edges "Map.insert" $ Map.insert @Int
  check "Map.insertLookupWithKey" $ Map.insertLookupWithKey @Int
  check "Map.insertWith" $ Map.insertWith @Int
  check "Map.insertWithKey" $ Map.insertWithKey @Int
  check "Map.intersectionWith" $ Map.intersectionWith @Int @Int @Int
  check "Map.intersectionWithKey" $ Map.intersectionWithKey @Int @Int @Int
  check "Map.map" $ Map.map @Int @Int
  check "Map.mapAccum" $ Map.mapAccum @Int @Int @Int
  check "Map.mapAccumRWithKey" $ Map.mapAccumRWithKey @Int @Int @Int
  check "Map.mapAccumWithKey" $ Map.mapAccumWithKey @Int @Int @Int
  check "Map.mapEither" $ Map.mapEither @Int @Int @Int
  check "Map.mapEitherWithKey" $ Map.mapEitherWithKey @Int @Int @Int
  check "Map.mapKeysWith" $ Map.mapKeysWith @Int
  check "Map.mapMaybe" $ Map.mapMaybe @Int @Int
  check "Map.mapMaybeWithKey" $ Map.mapMaybeWithKey @Int @Int
  check "Map.mapWithKey" $ Map.mapWithKey @Int @Int
  check "Map.mergeWithKey" $ \both f g -> Map.mergeWithKey @Int @Int @Int both (Map.mapMaybe f) (Map.map g)
  check "Map.singleton" $ Map.singleton @Int
  check "Map.traverseMaybeWithKey" $ Map.traverseMaybeWithKey @Log @Int @Int
  check "Map.traverseWithKey" $ Map.traverseWithKey @Log @Int @Int
  check "Map.unionWith" $ Map.unionWith @Int
  check "Map.unionWithKey" $ Map.unionWithKey @Int
  check "Map.unionsWith" $ Map.unionsWith @[] @Int
  check "Map.update" $ Map.update @Int
  check "Map.updateLookupWithKey" $ Map.updateLookupWithKey @Int
  check "Map.updateMax" $ Map.updateMax @Int
  check "Map.updateMaxWithKey" $ Map.updateMaxWithKey @Int
  check "Map.updateMin" $ Map.updateMin @Int
  check "Map.updateMinWithKey" $ Map.updateMinWithKey @Int
  check "Map.updateWithKey" $ Map.updateWithKey @Int
strict = do
  check "Strict.findWithDefault" $ Strict.findWithDefault @Int
  check "Strict.adjust" $ Strict.adjust @Int
  check "Strict.adjustWithKey" $ Strict.adjustWithKey @Int
  check "Strict.alter" $ Strict.alter @Int
  check "Strict.alterF" $ Strict.alterF @Log @Int
  check "Strict.differenceWith" $ Strict.differenceWith @Int @Int
  check "Strict.differenceWithKey" $ Strict.differenceWithKey @Int @Int
  check "Strict.fromAscList" $ Strict.fromAscList @Int . ascending
  check "Strict.fromAscListWith" $ \f -> Strict.fromAscListWith @Int f . ascending
  check "Strict.fromAscListWithKey" $ \f -> Strict.fromAscListWithKey @Int f . ascending
  check "Strict.fromDistinctAscList" $ Strict.fromDistinctAscList @Int . Map.toAscList
  check "Strict.fromList" $ Strict.fromList @Int
  check "Strict.fromListWith" $ Strict.fromListWith @Int
  check "Strict.fromListWithKey" $ Strict.fromListWithKey @Int
  check "Strict.fromSet" $ Strict.fromSet @Int
  check "Strict.insert" $ Strict.insert @Int
  check "Strict.insertLookupWithKey" $ Strict.insertLookupWithKey @Int
  check "Strict.insertWith" $ Strict.insertWith @Int
  check "Strict.insertWithKey" $ Strict.insertWithKey @Int
  check "Strict.intersectionWith" $ Strict.intersectionWith @Int @Int @Int
  check "Strict.intersectionWithKey" $ Strict.intersectionWithKey @Int @Int @Int
  check "Strict.map" $ Strict.map @Int @Int
  check "Strict.mapAccum" $ Strict.mapAccum @Int @Int @Int
  check "Strict.mapAccumRWithKey" $ Strict.mapAccumRWithKey @Int @Int @Int
  check "Strict.mapAccumWithKey" $ Strict.mapAccumWithKey @Int @Int @Int
  check "Strict.mapEither" $ Strict.mapEither @Int @Int @Int
  check "Strict.mapEitherWithKey" $ Strict.mapEitherWithKey @Int @Int @Int
  check "Strict.mapKeysWith" $ Strict.mapKeysWith @Int
  check "Strict.mapMaybe" $ Strict.mapMaybe @Int @Int
  check "Strict.mapMaybeWithKey" $ Strict.mapMaybeWithKey @Int @Int
  check "Strict.mapWithKey" $ Strict.mapWithKey @Int @Int
  check "Strict.mergeWithKey" $ \both f g ->
    Strict.mergeWithKey @Int @Int @Int both (Strict.mapMaybe f) (Strict.map g)
  check "Strict.singleton" $ Strict.singleton @Int
  check "Strict.traverseMaybeWithKey" $ Strict.traverseMaybeWithKey @Log @Int @Int
  check "Strict.traverseWithKey" $ Strict.traverseWithKey @Log @Int @Int
  check "Strict.unionWith" $ Strict.unionWith @Int
  check "Strict.unionWithKey" $ Strict.unionWithKey @Int
  check "Strict.unionsWith" $ Strict.unionsWith @[] @Int
  check "Strict.update" $ Strict.update @Int
  check "Strict.updateLookupWithKey" $ Strict.updateLookupWithKey @Int
  check "Strict.updateMax" $ Strict.updateMax @Int
  check "Strict.updateMaxWithKey" $ Strict.updateMaxWithKey @Int
  check "Strict.updateMin" $ Strict.updateMin @Int
  check "Strict.updateMinWithKey" $ Strict.updateMinWithKey @Int
  check "Strict.updateWithKey" $ Strict.updateWithKey @Int
instances = do
  ordering @(IntMap Int) check "IntMap"
  showing @(IntMap Int) total "IntMap"
  reading @(IntMap Int) total "IntMap"
  monoid @(IntMap Int) check "IntMap"
  traversable @IntMap inAnyOrder "IntMap"
  check "rnf@IntMap" $ rnf @(IntMap Int)
  check "IsList@IntMap" $ Exts.toList . Exts.fromList @(IntMap Int)
  total "Eq1@IntMap" $ \a b -> (eq1 a (b :: IntMap Int), eq1 a a, compare1 a b, showsPrec1 11 a "")
  total "Read1@IntMap" $ \a -> readsPrec1 0 (show a) `asTypeOf` [(a :: IntMap Int, "")]

-- | What large maps hold along a run of operations.
longRun :: [Int]
longRun = [digest (concatMap summary (take 400 (run seed))) | seed <- [1 .. 8]]
  where
    run seed = scanl step Map.empty (zip (stream 12 seed) (map (subtract 500) (stream 1000 (-seed))))
    summary m =
      [Map.size m, fromEnum (m == Map.fromList (Map.toList m)), digest (Map.keys m), digest (Map.elems m)]
    step :: IntMap Int -> (Int, Int) -> IntMap Int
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
