{-# LANGUAGE TypeApplications #-}
{-# OPTIONS_GHC -Wno-orphans #-}

-- | Sets of ordered elements and of integers.
module Main (main) where

import Classes
import Control.DeepSeq
import Data.Containers.ListUtils
import Data.Functor.Classes
import Data.IntSet (IntSet)
import qualified Data.IntSet as IntSet
import Data.List (sort)
import Data.Maybe (mapMaybe)
import Data.Set (Set)
import qualified Data.Set as Set
import qualified GHC.Exts as Exts
import Keys
import Oracle

instance (Ord a, Result a) => Result (Set a) where
  shape set = set `seq` Node (show (Set.valid set)) [shape (Set.toList set)]

instance (Ord a, Argument a) => Argument (Set a) where
  generate = Set.fromList <$> keysOf generate

instance Result IntSet where
  shape set = set `seq` shape (IntSet.toList set)

instance Argument IntSet where
  generate = IntSet.fromList <$> keysOf wideKey

main :: IO ()
main = sets >> intSets >> lists

sets, intSets, lists :: IO ()
sets = do
  check "Set.\\" $ (Set.\\) @Tagged
  check "Set.alterF" $ Set.alterF @Tagged @Log
  check "Set.cartesianProduct" $ Set.cartesianProduct @Tagged @Tagged
  check "Set.delete" $ Set.delete @Tagged
  check "Set.deleteAt" $ Set.deleteAt @Tagged
  check "Set.deleteFindMax" $ Set.deleteFindMax @Tagged
  check "Set.deleteFindMin" $ Set.deleteFindMin @Tagged
  check "Set.deleteMax" $ Set.deleteMax @Tagged
  check "Set.deleteMin" $ Set.deleteMin @Tagged
  check "Set.difference" $ Set.difference @Tagged
  check "Set.disjoint" $ Set.disjoint @Tagged
  check "Set.disjointUnion" $ Set.disjointUnion @Tagged @Tagged
  check "Set.drop" $ Set.drop @Tagged
  check "Set.dropWhileAntitone" $ \key -> Set.dropWhileAntitone @Tagged (< key)
  check "Set.elemAt" $ Set.elemAt @Tagged
  check "Set.elems" $ Set.elems @Tagged
  check "Set.empty" $ Set.empty @Tagged
  check "Set.filter" $ Set.filter @Tagged
  check "Set.findIndex" $ Set.findIndex @Tagged
  check "Set.findMax" $ Set.findMax @Tagged
  check "Set.findMin" $ Set.findMin @Tagged
  check "Set.fold" $ Set.fold @Tagged @Int
  check "Set.foldl" $ Set.foldl @Int @Tagged
  check "Set.foldl'" $ Set.foldl' @Int @Tagged
  check "Set.foldr" $ Set.foldr @Tagged @Int
  check "Set.foldr'" $ Set.foldr' @Tagged @Int
  check "Set.fromAscList" $ Set.fromAscList @Tagged . sort
  check "Set.fromDescList" $ Set.fromDescList @Tagged . reverse . sort
  check "Set.fromDistinctAscList" $ Set.fromDistinctAscList @Tagged . Set.toAscList
  check "Set.fromDistinctDescList" $ Set.fromDistinctDescList @Tagged . Set.toDescList
  check "Set.fromList" $ Set.fromList @Tagged
  check "Set.insert" $ Set.insert @Tagged
  check "Set.intersection" $ Set.intersection @Tagged
  check "Set.isProperSubsetOf" $ Set.isProperSubsetOf @Tagged
  total "Set.isProperSubsetOf" $ \keep set -> Set.isProperSubsetOf @Tagged (Set.filter keep set) set
  check "Set.isSubsetOf" $ Set.isSubsetOf @Tagged
  total "Set.isSubsetOf" $ \keep set -> Set.isSubsetOf @Tagged (Set.filter keep set) set
  check "Set.lookupGE" $ Set.lookupGE @Tagged
  check "Set.lookupGT" $ Set.lookupGT @Tagged
  check "Set.lookupIndex" $ Set.lookupIndex @Tagged
  check "Set.lookupLE" $ Set.lookupLE @Tagged
  check "Set.lookupLT" $ Set.lookupLT @Tagged
  check "Set.lookupMax" $ Set.lookupMax @Tagged
  check "Set.lookupMin" $ Set.lookupMin @Tagged
  check "Set.map" $ Set.map @Tagged @Tagged
  check "Set.mapMonotonic" $ Set.mapMonotonic @Tagged @Tagged (\(Tagged n tag) -> Tagged (2 * n) tag)
  check "Set.maxView" $ Set.maxView @Tagged
  check "Set.member" $ Set.member @Tagged
  check "Set.minView" $ Set.minView @Tagged
  check "Set.notMember" $ Set.notMember @Tagged
  check "Set.null" $ Set.null @Tagged
  check "Set.partition" $ Set.partition @Tagged
  check "Set.powerSet" $ Set.powerSet @Tagged . Set.take 4
  check "Set.showTree" $ Set.showTree @Tagged
  check "Set.showTreeWith" $ Set.showTreeWith @Tagged
  check "Set.singleton" $ Set.singleton @Tagged
  check "Set.size" $ Set.size @Tagged
  check "Set.spanAntitone" $ \key -> Set.spanAntitone @Tagged (< key)
  check "Set.split" $ Set.split @Tagged
  check "Set.splitAt" $ Set.splitAt @Tagged
  check "Set.splitMember" $ Set.splitMember @Tagged
  check "Set.splitRoot" $ Set.splitRoot @Tagged
  check "Set.take" $ Set.take @Tagged
  check "Set.takeWhileAntitone" $ \key -> Set.takeWhileAntitone @Tagged (< key)
  check "Set.toAscList" $ Set.toAscList @Tagged
  check "Set.toDescList" $ Set.toDescList @Tagged
  check "Set.toList" $ Set.toList @Tagged
  check "Set.union" $ Set.union @Tagged
  check "Set.unions" $ Set.unions @[] @Tagged
  check "Set.valid" $ Set.valid @Tagged
  ordering @(Set Tagged) check "Set"
  showing @(Set Tagged) total "Set"
  reading @(Set Tagged) total "Set"
  monoid @(Set Tagged) check "Set"
  foldable @Set inAnyOrder "Set"
  check "rnf@Set" $ rnf @(Set Tagged)
  check "IsList@Set" $ Exts.toList . Exts.fromList @(Set Tagged)
  total "Eq1@Set" $ \a b -> (eq1 a (b :: Set Int), eq1 a a, compare1 a b, showsPrec1 11 a "")
  total "a long run of sets" setRun
intSets = do
  check "IntSet.\\" (IntSet.\\)
  check "IntSet.alterF" $ IntSet.alterF @Log
  check "IntSet.delete" IntSet.delete
  edges "IntSet.delete" IntSet.delete
  check "IntSet.deleteFindMax" IntSet.deleteFindMax
  check "IntSet.deleteFindMin" IntSet.deleteFindMin
  check "IntSet.deleteMax" IntSet.deleteMax
  check "IntSet.deleteMin" IntSet.deleteMin
  check "IntSet.difference" IntSet.difference
  edges "IntSet.difference" IntSet.difference
  check "IntSet.disjoint" IntSet.disjoint
  edges "IntSet.disjoint" IntSet.disjoint
  check "IntSet.elems" IntSet.elems
  check "IntSet.empty" IntSet.empty
  check "IntSet.filter" IntSet.filter
  check "IntSet.findMax" IntSet.findMax
  check "IntSet.findMin" IntSet.findMin
  check "IntSet.fold" $ IntSet.fold @Int
  check "IntSet.foldl" $ IntSet.foldl @Int
  check "IntSet.foldl'" $ IntSet.foldl' @Int
  check "IntSet.foldr" $ IntSet.foldr @Int
  check "IntSet.foldr'" $ IntSet.foldr' @Int
  check "IntSet.fromAscList" $ IntSet.fromAscList . sort
  check "IntSet.fromDistinctAscList" $ IntSet.fromDistinctAscList . IntSet.toAscList
  check "IntSet.fromList" IntSet.fromList
  check "IntSet.insert" IntSet.insert
  edges "IntSet.insert" IntSet.insert
  check "IntSet.intersection" IntSet.intersection
  edges "IntSet.intersection" IntSet.intersection
  check "IntSet.isProperSubsetOf" IntSet.isProperSubsetOf
  total "IntSet.isProperSubsetOf" $ \keep set -> IntSet.isProperSubsetOf (IntSet.filter keep set) set
  check "IntSet.isSubsetOf" IntSet.isSubsetOf
  total "IntSet.isSubsetOf" $ \keep set -> IntSet.isSubsetOf (IntSet.filter keep set) set
  check "IntSet.lookupGE" IntSet.lookupGE
  edges "IntSet.lookupGE" IntSet.lookupGE
  check "IntSet.lookupGT" IntSet.lookupGT
  check "IntSet.lookupLE" IntSet.lookupLE
  check "IntSet.lookupLT" IntSet.lookupLT
  edges "IntSet.lookupLT" IntSet.lookupLT
  check "IntSet.map" IntSet.map
  check "IntSet.mapMonotonic" $ IntSet.mapMonotonic (* 2)
  check "IntSet.maxView" IntSet.maxView
  check "IntSet.member" IntSet.member
  check "IntSet.minView" IntSet.minView
  check "IntSet.notMember" IntSet.notMember
  check "IntSet.null" IntSet.null
  check "IntSet.partition" IntSet.partition
  check "IntSet.showTree" IntSet.showTree
  edges "IntSet.showTree" IntSet.showTree
  check "IntSet.showTreeWith" IntSet.showTreeWith
  check "IntSet.singleton" IntSet.singleton
  check "IntSet.size" IntSet.size
  check "IntSet.split" IntSet.split
  check "IntSet.splitMember" IntSet.splitMember
  edges "IntSet.splitMember" IntSet.splitMember
  check "IntSet.splitRoot" IntSet.splitRoot
  check "IntSet.toAscList" IntSet.toAscList
  check "IntSet.toDescList" IntSet.toDescList
  check "IntSet.toList" IntSet.toList
  check "IntSet.union" IntSet.union
  edges "IntSet.union" IntSet.union
  check "IntSet.unions" $ IntSet.unions @[]
  ordering @IntSet check "IntSet"
  showing @IntSet total "IntSet"
  reading @IntSet total "IntSet"
  monoid @IntSet check "IntSet"
  check "rnf@IntSet" $ rnf @IntSet
  check "IsList@IntSet" $ Exts.toList . Exts.fromList @IntSet
  total "compare@IntSet/prefix" $ \key set ->
    let less = fst (IntSet.split key set)
     in [compare less set, compare set less, compare (IntSet.insert key set) set]
  total "a long run of integer sets" intSetRun
lists = do
  check "nubInt" nubInt
  check "nubIntOn" $ nubIntOn @Int
  check "nubOrd" $ nubOrd @Tagged
  check "nubOrdOn" $ nubOrdOn @Tagged @Int
  check "nubOrd/endless" $ \(Endless xs) -> take 2 (nubOrd @Int xs)

setRun, intSetRun :: [Int]
setRun = [digest (concatMap summary (take 400 (run seed))) | seed <- [1 .. 8]]
  where
    run seed = scanl step Set.empty (zip (stream 9 seed) (map (subtract 500) (stream 1000 (-seed))))
    summary set = [Set.size set, fromEnum (Set.valid set), digest (Set.toDescList set)]
    step set (operation, key) = case operation of
      0 -> Set.delete key set
      1 -> set <> other
      2 -> other <> set
      3 -> set Set.\\ other
      4 -> Set.map (+ 1) (Set.intersection set other) <> set
      5 -> uncurry (flip (<>)) (Set.split key set)
      6 ->
        foldr Set.delete set (mapMaybe (\near -> near key set) [Set.lookupLT, Set.lookupLE, Set.lookupGT, Set.lookupGE])
      7 -> Set.deleteMin (Set.deleteMax set)
      _ -> Set.insert key set
      where
        other = Set.fromDistinctAscList [key + i * (1 + key `mod` 5) | i <- [0 .. key `mod` 60]]
intSetRun = [digest (concatMap summary (take 400 (run seed))) | seed <- [1 .. 8]]
  where
    run seed = scanl step IntSet.empty (zip (stream 9 seed) (map (subtract 500) (stream 1000 (-seed))))
    summary set =
      [IntSet.size set, fromEnum (set == IntSet.fromList (IntSet.toList set)), digest (IntSet.toDescList set)]
    step set (operation, key) = case operation of
      0 -> IntSet.delete key set
      1 -> set <> other
      2 -> other <> set
      3 -> set IntSet.\\ other
      4 -> IntSet.map (+ 1) (IntSet.intersection set other) <> set
      5 -> uncurry (flip (<>)) (IntSet.split key set)
      6 ->
        foldr IntSet.delete set (mapMaybe (\near -> near key set) [IntSet.lookupLT, IntSet.lookupLE, IntSet.lookupGT, IntSet.lookupGE])
      7 -> IntSet.deleteMin (IntSet.deleteMax set)
      _ -> IntSet.insert key set
      where
        other = IntSet.fromDistinctAscList [key + i * (1 + key `mod` 5) | i <- [0 .. key `mod` 60]]
