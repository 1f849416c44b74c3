{-# LANGUAGE BangPatterns #-}

-- | The functions on integer maps that store no new value, and so are the same in both interfaces.
module Anf.IntMap.Common
  ( IntMap,
    Key,
    size,
    union,
    lookupMin,
    lookupMax,
    toAscList,
    foldrWithKey,
    foldlWithKey,
    foldrWithKey',
    foldlWithKey',
    foldMapWithKey,
    empty,
    null,
    lookup,
    member,
    findWithDefault,
    (!),
    lookupLT,
    lookupLE,
    lookupGT,
    lookupGE,
    findMin,
    findMax,
    delete,
    deleteMin,
    deleteMax,
    minViewWithKey,
    maxViewWithKey,
    deleteFindMin,
    deleteFindMax,
    split,
    splitLookup,
    splitRoot,
    difference,
    intersection,
    restrictKeys,
    withoutKeys,
    disjoint,
    isSubmapOfBy,
    filterWithKey,
    partitionWithKey,
    mapKeysMonotonic,
    keysSet,
    notMember,
    (!?),
    (\\),
    unions,
    filter,
    partition,
    mapKeys,
    isSubmapOf,
    isProperSubmapOf,
    isProperSubmapOfBy,
    minView,
    maxView,
    compose,
    foldr,
    foldl,
    foldr',
    foldl',
    elems,
    keys,
    assocs,
    toList,
    toDescList,
  )
where

import Anf.Containers
import Anf.IntMap.Pivot
import Anf.IntMap.Store
import Anf.IntMap.Tree
import Anf.IntSet (IntSet (..), bitOf, blockOf)
import qualified Anf.IntSet as IntSet
import Data.Bits
import qualified Data.Foldable as Foldable
import Data.Maybe (fromMaybe)
import GHC.Exts (build)
import qualified GHC.Exts as Exts
import Prelude hiding (filter, foldl, foldr, lookup, null)

infixl 9 !?, \\

empty :: IntMap a
empty = Nil

null :: IntMap a -> Bool
null = Foldable.null

lookup :: Key -> IntMap a -> Maybe a
lookup key tree = search Nothing Just key tree

member :: Key -> IntMap a -> Bool
member key tree = search False (const True) key tree

findWithDefault :: a -> Key -> IntMap a -> a
findWithDefault missing key tree = search missing id key tree

(!) :: IntMap a -> Key -> a
tree ! key =
  search (errorAt "IntMap" 619 17 ("IntMap.!: key " ++ show key ++ " is not an element of the map")) id key tree

lookupLT :: Key -> IntMap a -> Maybe (Key, a)
lookupLT = lastBelow False

lookupLE :: Key -> IntMap a -> Maybe (Key, a)
lookupLE = lastBelow True

lookupGT :: Key -> IntMap a -> Maybe (Key, a)
lookupGT = firstAbove False

lookupGE :: Key -> IntMap a -> Maybe (Key, a)
lookupGE = firstAbove True

findMin :: IntMap a -> (Key, a)
findMin = fromMaybe (errorAt "IntMap" 2313 17 "findMin: empty map has no minimal element") . lookupMin

findMax :: IntMap a -> (Key, a)
findMax = fromMaybe (errorAt "IntMap" 2331 17 "findMax: empty map has no maximal element") . lookupMax

delete :: Key -> IntMap a -> IntMap a
delete key tree = edit Nothing (const Nothing) key tree

deleteMin :: IntMap a -> IntMap a
deleteMin (Bin p l r) = bin p (deleteMin l) r
deleteMin _ = Nil

deleteMax :: IntMap a -> IntMap a
deleteMax (Bin p l r) = bin p l (deleteMax r)
deleteMax _ = Nil

minViewWithKey :: IntMap a -> Maybe ((Key, a), IntMap a)
minViewWithKey tree = (\entry -> toPair (Pair entry (deleteMin tree))) <$> lookupMin tree
{-# INLINE minViewWithKey #-}

maxViewWithKey :: IntMap a -> Maybe ((Key, a), IntMap a)
maxViewWithKey tree = (\entry -> toPair (Pair entry (deleteMax tree))) <$> lookupMax tree
{-# INLINE maxViewWithKey #-}

deleteFindMin :: IntMap a -> ((Key, a), IntMap a)
deleteFindMin =
  fromMaybe (errorAt "IntMap" 2295 28 "deleteFindMin: empty map has no minimal element") . minViewWithKey

deleteFindMax :: IntMap a -> ((Key, a), IntMap a)
deleteFindMax =
  fromMaybe (errorAt "IntMap" 2289 28 "deleteFindMax: empty map has no maximal element") . maxViewWithKey

split :: Key -> IntMap a -> (IntMap a, IntMap a)
split key tree = case splitAround key tree of Split less _ more -> (less, more)

splitLookup :: Key -> IntMap a -> (IntMap a, Maybe a, IntMap a)
splitLookup key tree = case splitAround key tree of Split less found more -> (less, found, more)

splitRoot :: IntMap a -> [IntMap a]
splitRoot (Bin _ l r) = [l, r]
splitRoot tree = [tree | not (null tree)]

difference :: IntMap a -> IntMap b -> IntMap a
difference = merge (\_ _ _ -> Nothing) id (const Nil)

intersection :: IntMap a -> IntMap b -> IntMap a
intersection = merge (\_ x _ -> Just x) (const Nil) (const Nil)

restrictKeys :: IntMap a -> IntSet -> IntMap a
restrictKeys = selectKeys True

withoutKeys :: IntMap a -> IntSet -> IntMap a
withoutKeys = selectKeys False

-- | The entries whose keys are in a set, or those whose keys are not.
selectKeys :: Bool -> IntMap a -> IntSet -> IntMap a
selectKeys wanted whole (IntSet blocks) = go whole blocks
  where
    outside tree = if wanted then Nil else tree
    go Nil _ = Nil
    go tree Nil = outside tree
    go tree@(Tip k _) set = if IntSet.member k (IntSet set) == wanted then tree else Nil
    go tree@(Bin p l r) set@(Bin q a b) = case relate p q of
      Same -> bin p (go l a) (go r b)
      SecondOnLeft -> bin p (go l set) (outside r)
      SecondOnRight -> bin p (outside l) (go r set)
      FirstOnLeft -> go tree a
      FirstOnRight -> go tree b
      Apart -> outside tree
    go tree@(Bin p l r) set@(Tip block bits)
      | blockOf p == block && p /= block = filterWithKey (\k _ -> (bits .&. bitOf k /= 0) == wanted) tree
      | not (covers p block) = outside tree
      | block < p = bin p (go l set) (outside r)
      | otherwise = bin p (outside l) (go r set)

disjoint :: IntMap a -> IntMap b -> Bool
disjoint first second = not (meets (\_ _ -> True) first second)

isSubmapOfBy :: (a -> b -> Bool) -> IntMap a -> IntMap b -> Bool
isSubmapOfBy f = within f

filterWithKey :: (Key -> a -> Bool) -> IntMap a -> IntMap a
filterWithKey keep = go
  where
    go (Bin p l r) = bin p (go l) (go r)
    go tip@(Tip k x) | keep k x = tip
    go _ = Nil

partitionWithKey :: (Key -> a -> Bool) -> IntMap a -> (IntMap a, IntMap a)
partitionWithKey keep = mapEitherIn Lazy (\k x -> if keep k x then Left x else Right x)

mapKeysMonotonic :: (Key -> Key) -> IntMap a -> IntMap a
mapKeysMonotonic f = fromAscending Lazy . foldrWithKey (\k x -> ((f k, x) :)) []

keysSet :: IntMap a -> IntSet
keysSet = IntSet.fromAscList . keys

notMember :: Key -> IntMap a -> Bool
notMember key = not . member key

(!?) :: IntMap a -> Key -> Maybe a
(!?) = flip lookup

(\\) :: IntMap a -> IntMap b -> IntMap a
(\\) = difference

unions :: Foldable f => f (IntMap a) -> IntMap a
unions = Foldable.foldl' union empty
{-# INLINEABLE unions #-}

filter :: (a -> Bool) -> IntMap a -> IntMap a
filter keep = filterWithKey (const keep)

partition :: (a -> Bool) -> IntMap a -> (IntMap a, IntMap a)
partition keep = partitionWithKey (const keep)

mapKeys :: (Key -> Key) -> IntMap a -> IntMap a
mapKeys f = Exts.fromList . foldrWithKey (\k x -> ((f k, x) :)) []

isSubmapOf :: Eq a => IntMap a -> IntMap a -> Bool
isSubmapOf = isSubmapOfBy (==)
{-# INLINEABLE isSubmapOf #-}

isProperSubmapOf :: Eq a => IntMap a -> IntMap a -> Bool
isProperSubmapOf = isProperSubmapOfBy (==)
{-# INLINEABLE isProperSubmapOf #-}

isProperSubmapOfBy :: (a -> b -> Bool) -> IntMap a -> IntMap b -> Bool
isProperSubmapOfBy f first second = size first < size second && isSubmapOfBy f first second

minView :: IntMap a -> Maybe (a, IntMap a)
minView = fmap (\((_, x), rest) -> (x, rest)) . minViewWithKey

maxView :: IntMap a -> Maybe (a, IntMap a)
maxView = fmap (\((_, x), rest) -> (x, rest)) . maxViewWithKey

compose :: IntMap c -> IntMap Int -> IntMap c
compose outer !inner
  | null outer = empty
  | otherwise = mapMaybeIn Lazy (\_ k -> lookup k outer) inner

foldr :: (a -> b -> b) -> b -> IntMap a -> b
foldr = Foldable.foldr
{-# INLINE foldr #-}

foldl :: (a -> b -> a) -> a -> IntMap b -> a
foldl = Foldable.foldl
{-# INLINE foldl #-}

foldr' :: (a -> b -> b) -> b -> IntMap a -> b
foldr' = Foldable.foldr'
{-# INLINE foldr' #-}

foldl' :: (a -> b -> a) -> a -> IntMap b -> a
foldl' = Foldable.foldl'
{-# INLINE foldl' #-}

elems :: IntMap a -> [a]
elems = Foldable.toList
{-# INLINE elems #-}

keys :: IntMap a -> [Key]
keys tree = build (\cons nil -> foldrWithKey (\k _ -> cons k) nil tree)
{-# INLINE keys #-}

assocs :: IntMap a -> [(Key, a)]
assocs = toAscList
{-# INLINE assocs #-}

toList :: IntMap a -> [(Key, a)]
toList = toAscList
{-# INLINE toList #-}

toDescList :: IntMap a -> [(Key, a)]
toDescList tree = build (\cons nil -> foldlWithKey (\rest k x -> cons (k, x) rest) nil tree)
{-# INLINE toDescList #-}
