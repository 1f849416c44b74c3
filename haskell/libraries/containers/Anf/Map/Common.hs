{-# LANGUAGE BangPatterns #-}

-- | The functions on maps that store no new value, and so are the same in both interfaces.
module Anf.Map.Common
  ( Map,
    size,
    union,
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
    lookupMin,
    lookupMax,
    findMin,
    findMax,
    delete,
    deleteMin,
    deleteMax,
    minViewWithKey,
    maxViewWithKey,
    deleteFindMin,
    deleteFindMax,
    lookupIndex,
    findIndex,
    elemAt,
    deleteAt,
    take,
    drop,
    splitAt,
    takeWhileAntitone,
    dropWhileAntitone,
    spanAntitone,
    split,
    splitLookup,
    splitRoot,
    difference,
    withoutKeys,
    intersection,
    restrictKeys,
    disjoint,
    isSubmapOfBy,
    filterWithKey,
    partitionWithKey,
    mapKeysMonotonic,
    keysSet,
    valid,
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
import Anf.Map.Store
import Anf.Map.Tree
import Anf.Set.Tree (Set)
import qualified Anf.Set.Tree as Set
import Anf.Weight
import qualified Data.Foldable as Foldable
import Data.Maybe (fromMaybe)
import GHC.Exts (build)
import qualified GHC.Exts as Exts
import Prelude hiding (drop, filter, foldl, foldr, lookup, null, splitAt, take)

infixl 9 !, !?, \\

empty :: Map k a
empty = Tip

null :: Map k a -> Bool
null = Foldable.null

lookup :: Ord k => k -> Map k a -> Maybe a
lookup key tree = search Nothing Just key tree
{-# INLINEABLE lookup #-}

member :: Ord k => k -> Map k a -> Bool
member key tree = search False (const True) key tree
{-# INLINEABLE member #-}

findWithDefault :: Ord k => a -> k -> Map k a -> a
findWithDefault missing key tree = search missing id key tree
{-# INLINEABLE findWithDefault #-}

(!) :: Ord k => Map k a -> k -> a
tree ! key = search (errorAt "Map" 633 17 "Map.!: given key is not an element in the map") id key tree
{-# INLINEABLE (!) #-}

lookupLT :: Ord k => k -> Map k v -> Maybe (k, v)
lookupLT !key = lastWhere (< key)
{-# INLINEABLE lookupLT #-}

lookupLE :: Ord k => k -> Map k v -> Maybe (k, v)
lookupLE !key = lastWhere (<= key)
{-# INLINEABLE lookupLE #-}

lookupGT :: Ord k => k -> Map k v -> Maybe (k, v)
lookupGT !key = firstWhere (> key)
{-# INLINEABLE lookupGT #-}

lookupGE :: Ord k => k -> Map k v -> Maybe (k, v)
lookupGE !key = firstWhere (>= key)
{-# INLINEABLE lookupGE #-}

-- | The last entry whose key passes a test that all smaller keys pass too; and the mirror image.
lastWhere, firstWhere :: (k -> Bool) -> Map k a -> Maybe (k, a)
lastWhere passes = go Tip
  where
    go !best Tip = root best
    go best node@(Bin _ k _ l r) = if passes k then go node r else go best l
{-# INLINE lastWhere #-}
firstWhere passes = go Tip
  where
    go !best Tip = root best
    go best node@(Bin _ k _ l r) = if passes k then go node l else go best r
{-# INLINE firstWhere #-}

root :: Map k a -> Maybe (k, a)
root Tip = Nothing
root (Bin _ k x _ _) = Just (k, x)

lookupMin :: Map k a -> Maybe (k, a)
lookupMin = firstWhere (const True)

lookupMax :: Map k a -> Maybe (k, a)
lookupMax = lastWhere (const True)

findMin :: Map k a -> (k, a)
findMin = fromMaybe (errorAt "Map" 1653 17 "Map.findMin: empty map has no minimal element") . lookupMin

findMax :: Map k a -> (k, a)
findMax = fromMaybe (errorAt "Map" 1678 17 "Map.findMax: empty map has no maximal element") . lookupMax

delete :: Ord k => k -> Map k a -> Map k a
delete key tree = edit Nothing (\_ _ _ -> glue) key tree
{-# INLINEABLE delete #-}

deleteMin :: Map k a -> Map k a
deleteMin = maybe Tip snd . minViewWithKey

deleteMax :: Map k a -> Map k a
deleteMax = maybe Tip snd . maxViewWithKey

minViewWithKey :: Map k a -> Maybe ((k, a), Map k a)
minViewWithKey Tip = Nothing
minViewWithKey (Bin _ k x l r) = Just (fromView (takeMin k x l r))
{-# INLINE minViewWithKey #-}

maxViewWithKey :: Map k a -> Maybe ((k, a), Map k a)
maxViewWithKey Tip = Nothing
maxViewWithKey (Bin _ k x l r) = Just (fromView (takeMax k x l r))
{-# INLINE maxViewWithKey #-}

fromView :: View k a -> ((k, a), Map k a)
fromView (View k x rest) = ((k, x), rest)

deleteFindMin :: Map k a -> ((k, a), Map k a)
deleteFindMin =
  fromMaybe (errorAt "Map" 3987 15 "Map.deleteFindMin: can not return the minimal element of an empty map", Tip) . minViewWithKey

deleteFindMax :: Map k a -> ((k, a), Map k a)
deleteFindMax =
  fromMaybe (errorAt "Map" 3997 15 "Map.deleteFindMax: can not return the maximal element of an empty map", Tip) . maxViewWithKey

lookupIndex :: Ord k => k -> Map k a -> Maybe Int
lookupIndex = go 0
  where
    go !_ !_ Tip = Nothing
    go before key (Bin _ k _ l r) = case compare key k of
      LT -> go before key l
      GT -> go (before + size l + 1) key r
      EQ -> Just $! before + size l
{-# INLINEABLE lookupIndex #-}

findIndex :: Ord k => k -> Map k a -> Int
findIndex key = fromMaybe (errorAt "Map" 1463 23 "Map.findIndex: element is not in the map") . lookupIndex key
{-# INLINEABLE findIndex #-}

elemAt :: Int -> Map k a -> (k, a)
elemAt !_ Tip = errorAt "Map" 1504 17 "Map.elemAt: index out of range"
elemAt i (Bin _ k x l r) = case compare i (size l) of
  LT -> elemAt i l
  GT -> elemAt (i - size l - 1) r
  EQ -> (k, x)

deleteAt :: Int -> Map k a -> Map k a
deleteAt = editAt (errorAt "Map" 1617 12 "Map.deleteAt: index out of range") (\_ _ -> Nothing)

take :: Int -> Map k a -> Map k a
take !_ Tip = Tip
take i tree@(Bin n k x l r)
  | i >= n = tree
  | i <= size l = take i l
  | otherwise = link k x l (take (i - size l - 1) r)

drop :: Int -> Map k a -> Map k a
drop !_ Tip = Tip
drop i tree@(Bin _ k x l r)
  | i <= 0 = tree
  | i <= size l = link k x (drop i l) r
  | otherwise = drop (i - size l - 1) r

splitAt :: Int -> Map k a -> (Map k a, Map k a)
splitAt i tree = toPair (Pair (take i tree) (drop i tree))

-- | How many keys pass a test that all smaller keys pass too.
countAntitone :: (k -> Bool) -> Map k a -> Int
countAntitone passes = go 0
  where
    go !count Tip = count
    go count (Bin _ k _ l r) = if passes k then go (count + size l + 1) r else go count l

takeWhileAntitone :: (k -> Bool) -> Map k a -> Map k a
takeWhileAntitone passes tree = take (countAntitone passes tree) tree

dropWhileAntitone :: (k -> Bool) -> Map k a -> Map k a
dropWhileAntitone passes tree = drop (countAntitone passes tree) tree

spanAntitone :: (k -> Bool) -> Map k a -> (Map k a, Map k a)
spanAntitone passes tree = splitAt (countAntitone passes tree) tree

split :: Ord k => k -> Map k a -> (Map k a, Map k a)
split key tree = case splitAround key tree of Split less _ more -> (less, more)
{-# INLINEABLE split #-}

splitLookup :: Ord k => k -> Map k a -> (Map k a, Maybe a, Map k a)
splitLookup key tree = case splitAround key tree of Split less found more -> (less, found, more)
{-# INLINEABLE splitLookup #-}

splitRoot :: Map k b -> [Map k b]
splitRoot Tip = []
splitRoot (Bin _ k x l r) = [l, leaf k x, r]

difference :: Ord k => Map k a -> Map k b -> Map k a
difference Tip _ = Tip
difference first Tip = first
difference first (Bin _ k _ l r) = case splitAround k first of
  Split less _ more -> remainder first (difference less l) (difference more r)
{-# INLINEABLE difference #-}

withoutKeys :: Ord k => Map k a -> Set k -> Map k a
withoutKeys Tip _ = Tip
withoutKeys tree Set.Tip = tree
withoutKeys tree (Set.Bin _ k l r) = case splitAround k tree of
  Split less _ more -> remainder tree (withoutKeys less l) (withoutKeys more r)
{-# INLINEABLE withoutKeys #-}

-- | Joins what is left of a tree, which is shared if that is all of it.
remainder :: Map k a -> Map k a -> Map k a -> Map k a
remainder whole l r = if size l + size r == size whole then whole else link2 l r

-- | A node with what is left of its children, with or without its own entry.
pruned :: Bool -> Map k a -> Map k a -> Map k a -> Map k a
pruned True node@(Bin n k x _ _) l r = if size l + size r + 1 == n then node else link k x l r
pruned _ _ l r = link2 l r

intersection :: Ord k => Map k a -> Map k b -> Map k a
intersection first second = merge (\_ x _ -> Just x) (\_ _ -> Nothing) (const Tip) (const Tip) first second
{-# INLINEABLE intersection #-}

restrictKeys :: Ord k => Map k a -> Set k -> Map k a
restrictKeys Tip _ = Tip
restrictKeys _ Set.Tip = Tip
restrictKeys node@(Bin _ k _ l r) set = case Set.splitAround k set of
  Set.Split less found more -> pruned found node (restrictKeys l less) (restrictKeys r more)
{-# INLINEABLE restrictKeys #-}

disjoint :: Ord k => Map k a -> Map k b -> Bool
disjoint Tip _ = True
disjoint _ Tip = True
disjoint (Bin 1 k _ _ _) second = notMember k second
disjoint (Bin _ k _ l r) second = case splitAround k second of
  Split less found more -> Foldable.null found && disjoint l less && disjoint r more
{-# INLINEABLE disjoint #-}

isSubmapOfBy :: Ord k => (a -> b -> Bool) -> Map k a -> Map k b -> Bool
isSubmapOfBy f = go
  where
    go Tip !_ = True
    go (Bin n k x l r) second
      | n <= size second, Split less (Just y) more <- splitAround k second = f x y && go l less && go r more
      | otherwise = False
{-# INLINEABLE isSubmapOfBy #-}

filterWithKey :: (k -> a -> Bool) -> Map k a -> Map k a
filterWithKey keep = go
  where
    go Tip = Tip
    go node@(Bin _ k x l r) = pruned (keep k x) node (go l) (go r)

partitionWithKey :: (k -> a -> Bool) -> Map k a -> (Map k a, Map k a)
partitionWithKey keep = toPair . go
  where
    go Tip = Pair Tip Tip
    go node@(Bin _ k x l r) = case (keep k x, go l, go r) of
      (kept, Pair a b, Pair c d) -> Pair (pruned kept node a c) (pruned (not kept) node b d)

mapKeysMonotonic :: (k1 -> k2) -> Map k1 a -> Map k2 a
mapKeysMonotonic _ Tip = Tip
mapKeysMonotonic f (Bin n k x l r) = Bin n (f k) x (mapKeysMonotonic f l) (mapKeysMonotonic f r)

keysSet :: Map k a -> Set k
keysSet Tip = Set.Tip
keysSet (Bin n k _ l r) = Set.Bin n k (keysSet l) (keysSet r)

-- | Whether the keys are in order, and the tree is balanced and knows its sizes.
valid :: Ord k => Map k a -> Bool
valid tree = and (zipWith (<) (keys tree) (tail (keys tree))) && sound tree
  where
    sound Tip = True
    sound (Bin n _ _ l r) =
      n == size l + size r + 1 && not (tooHeavy (size l) (size r) || tooHeavy (size r) (size l)) && sound l && sound r

notMember :: Ord k => k -> Map k a -> Bool
notMember key = not . member key
{-# INLINEABLE notMember #-}

(!?) :: Ord k => Map k a -> k -> Maybe a
(!?) = flip lookup
{-# INLINEABLE (!?) #-}

(\\) :: Ord k => Map k a -> Map k b -> Map k a
(\\) = difference
{-# INLINEABLE (\\) #-}

unions :: (Foldable f, Ord k) => f (Map k a) -> Map k a
unions = Foldable.foldl' union empty
{-# INLINEABLE unions #-}

filter :: (a -> Bool) -> Map k a -> Map k a
filter keep = filterWithKey (const keep)

partition :: (a -> Bool) -> Map k a -> (Map k a, Map k a)
partition keep = partitionWithKey (const keep)

mapKeys :: Ord k2 => (k1 -> k2) -> Map k1 a -> Map k2 a
mapKeys f = Exts.fromList . foldrWithKey (\k x -> ((f k, x) :)) []
{-# INLINEABLE mapKeys #-}

isSubmapOf :: (Ord k, Eq a) => Map k a -> Map k a -> Bool
isSubmapOf = isSubmapOfBy (==)
{-# INLINEABLE isSubmapOf #-}

isProperSubmapOf :: (Ord k, Eq a) => Map k a -> Map k a -> Bool
isProperSubmapOf = isProperSubmapOfBy (==)
{-# INLINEABLE isProperSubmapOf #-}

isProperSubmapOfBy :: Ord k => (a -> b -> Bool) -> Map k a -> Map k b -> Bool
isProperSubmapOfBy f first second = size first < size second && isSubmapOfBy f first second
{-# INLINEABLE isProperSubmapOfBy #-}

minView :: Map k a -> Maybe (a, Map k a)
minView = fmap (\((_, x), rest) -> (x, rest)) . minViewWithKey

maxView :: Map k a -> Maybe (a, Map k a)
maxView = fmap (\((_, x), rest) -> (x, rest)) . maxViewWithKey

compose :: Ord b => Map b c -> Map a b -> Map a c
compose outer !inner
  | null outer = empty
  | otherwise = mapMaybeIn Lazy (\_ k -> lookup k outer) inner
{-# INLINEABLE compose #-}

foldr :: (a -> b -> b) -> b -> Map k a -> b
foldr = Foldable.foldr
{-# INLINE foldr #-}

foldl :: (a -> b -> a) -> a -> Map k b -> a
foldl = Foldable.foldl
{-# INLINE foldl #-}

foldr' :: (a -> b -> b) -> b -> Map k a -> b
foldr' = Foldable.foldr'
{-# INLINE foldr' #-}

foldl' :: (a -> b -> a) -> a -> Map k b -> a
foldl' = Foldable.foldl'
{-# INLINE foldl' #-}

elems :: Map k a -> [a]
elems = Foldable.toList
{-# INLINE elems #-}

keys :: Map k a -> [k]
keys tree = build (\cons nil -> foldrWithKey (\k _ -> cons k) nil tree)
{-# INLINE keys #-}

assocs :: Map k a -> [(k, a)]
assocs = toAscList
{-# INLINE assocs #-}

toList :: Map k a -> [(k, a)]
toList = toAscList
{-# INLINE toList #-}

toDescList :: Map k a -> [(k, a)]
toDescList tree = build (\cons nil -> foldlWithKey (\rest k x -> cons (k, x) rest) nil tree)
{-# INLINE toDescList #-}
