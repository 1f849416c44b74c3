{-# LANGUAGE BangPatterns #-}
{-# LANGUAGE TupleSections #-}

-- | Finite sets of ordered elements, as weight-balanced trees: see "Anf.Weight".
module Data.Set
  ( Set,
    size,
    singleton,
    insert,
    union,
    fromList,
    fromDistinctAscList,
    fromDistinctDescList,
    lookupMin,
    lookupMax,
    findMin,
    findMax,
    empty,
    null,
    member,
    notMember,
    lookupLT,
    lookupLE,
    lookupGT,
    lookupGE,
    delete,
    alterF,
    minView,
    maxView,
    deleteMin,
    deleteMax,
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
    splitMember,
    splitRoot,
    unions,
    difference,
    (\\),
    intersection,
    disjoint,
    isSubsetOf,
    isProperSubsetOf,
    cartesianProduct,
    disjointUnion,
    powerSet,
    filter,
    partition,
    map,
    mapMonotonic,
    fold,
    foldr,
    foldl,
    foldr',
    foldl',
    elems,
    toList,
    toAscList,
    toDescList,
    fromAscList,
    fromDescList,
    showTree,
    showTreeWith,
    valid,
  )
where

import Anf.Containers
import Anf.Drawing
import Anf.Set.Tree
import Anf.Weight
import qualified Data.Foldable as Foldable
import qualified Data.List as List
import Data.Maybe (fromMaybe)
import Prelude hiding (drop, filter, foldl, foldr, map, null, splitAt, take)

infixl 9 \\

empty :: Set a
empty = Tip

null :: Set a -> Bool
null = Foldable.null

member :: Ord a => a -> Set a -> Bool
member !_ Tip = False
member key (Bin _ x l r) = case compare key x of
  LT -> member key l
  GT -> member key r
  EQ -> True
{-# INLINEABLE member #-}

notMember :: Ord a => a -> Set a -> Bool
notMember key = not . member key
{-# INLINEABLE notMember #-}

lookupLT :: Ord a => a -> Set a -> Maybe a
lookupLT !key = lastWhere (< key)
{-# INLINEABLE lookupLT #-}

lookupLE :: Ord a => a -> Set a -> Maybe a
lookupLE !key = lastWhere (<= key)
{-# INLINEABLE lookupLE #-}

lookupGT :: Ord a => a -> Set a -> Maybe a
lookupGT !key = firstWhere (> key)
{-# INLINEABLE lookupGT #-}

lookupGE :: Ord a => a -> Set a -> Maybe a
lookupGE !key = firstWhere (>= key)
{-# INLINEABLE lookupGE #-}

-- | The last element to pass a test that all smaller ones pass too; and the mirror image.
lastWhere, firstWhere :: (a -> Bool) -> Set a -> Maybe a
lastWhere passes = go Tip
  where
    go !best Tip = root best
    go best node@(Bin _ x l r) = if passes x then go node r else go best l
{-# INLINE lastWhere #-}
firstWhere passes = go Tip
  where
    go !best Tip = root best
    go best node@(Bin _ x l r) = if passes x then go node l else go best r
{-# INLINE firstWhere #-}

root :: Set a -> Maybe a
root Tip = Nothing
root (Bin _ x _ _) = Just x

delete :: Ord a => a -> Set a -> Set a
delete !_ Tip = Tip
delete key node@(Bin _ x l r) = case compare key x of
  LT | left <- delete key l, size left < size l -> balanceR x left r
  GT | right <- delete key r, size right < size r -> balanceL x l right
  EQ -> glue l r
  _ -> node
{-# INLINEABLE delete #-}

alterF :: (Ord a, Functor f) => (Bool -> f Bool) -> a -> Set a -> f (Set a)
alterF f key set = change <$> f present
  where
    present = member key set
    change wanted
      | wanted == present = set
      | wanted = insert key set
      | otherwise = delete key set
{-# INLINEABLE alterF #-}

minView :: Set a -> Maybe (a, Set a)
minView Tip = Nothing
minView (Bin _ x l r) = Just $! toPair (takeMin x l r)
{-# INLINE minView #-}

maxView :: Set a -> Maybe (a, Set a)
maxView Tip = Nothing
maxView (Bin _ x l r) = Just $! toPair (takeMax x l r)
{-# INLINE maxView #-}

deleteMin :: Set a -> Set a
deleteMin = maybe Tip snd . minView

deleteMax :: Set a -> Set a
deleteMax = maybe Tip snd . maxView

deleteFindMin :: Set a -> (a, Set a)
deleteFindMin =
  fromMaybe (errorAt "Set" 1610 18 "Set.deleteFindMin: can not return the minimal element of an empty set", Tip) . minView

deleteFindMax :: Set a -> (a, Set a)
deleteFindMax =
  fromMaybe (errorAt "Set" 1618 18 "Set.deleteFindMax: can not return the maximal element of an empty set", Tip) . maxView

lookupIndex :: Ord a => a -> Set a -> Maybe Int
lookupIndex = go 0
  where
    go !_ !_ Tip = Nothing
    go before key (Bin _ x l r) = case compare key x of
      LT -> go before key l
      GT -> go (before + size l + 1) key r
      EQ -> Just $! before + size l
{-# INLINEABLE lookupIndex #-}

findIndex :: Ord a => a -> Set a -> Int
findIndex key = fromMaybe (errorAt "Set" 1335 21 "Set.findIndex: element is not in the set") . lookupIndex key
{-# INLINEABLE findIndex #-}

elemAt :: Int -> Set a -> a
elemAt !_ Tip = errorAt "Set" 1380 17 "Set.elemAt: index out of range"
elemAt i (Bin _ x l r) = case compare i (size l) of
  LT -> elemAt i l
  GT -> elemAt (i - size l - 1) r
  EQ -> x

deleteAt :: Int -> Set a -> Set a
deleteAt !_ Tip = errorAt "Set" 1403 12 "Set.deleteAt: index out of range"
deleteAt i (Bin _ x l r) = case compare i (size l) of
  LT -> balanceR x (deleteAt i l) r
  GT -> balanceL x l (deleteAt (i - size l - 1) r)
  EQ -> glue l r

take :: Int -> Set a -> Set a
take !_ Tip = Tip
take i set@(Bin n x l r)
  | i >= n = set
  | i <= size l = take i l
  | otherwise = link x l (take (i - size l - 1) r)

drop :: Int -> Set a -> Set a
drop !_ Tip = Tip
drop i set@(Bin _ x l r)
  | i <= 0 = set
  | i <= size l = link x (drop i l) r
  | otherwise = drop (i - size l - 1) r

splitAt :: Int -> Set a -> (Set a, Set a)
splitAt i set = toPair (Pair (take i set) (drop i set))

-- | How many elements pass a test that all smaller ones pass too.
countAntitone :: (a -> Bool) -> Set a -> Int
countAntitone passes = go 0
  where
    go !count Tip = count
    go count (Bin _ x l r) = if passes x then go (count + size l + 1) r else go count l

takeWhileAntitone :: (a -> Bool) -> Set a -> Set a
takeWhileAntitone passes set = take (countAntitone passes set) set

dropWhileAntitone :: (a -> Bool) -> Set a -> Set a
dropWhileAntitone passes set = drop (countAntitone passes set) set

spanAntitone :: (a -> Bool) -> Set a -> (Set a, Set a)
spanAntitone passes set = splitAt (countAntitone passes set) set

split :: Ord a => a -> Set a -> (Set a, Set a)
split key set = case splitAround key set of Split less _ more -> (less, more)
{-# INLINEABLE split #-}

splitMember :: Ord a => a -> Set a -> (Set a, Bool, Set a)
splitMember key set = case splitAround key set of Split less found more -> (less, found, more)
{-# INLINEABLE splitMember #-}

splitRoot :: Set a -> [Set a]
splitRoot Tip = []
splitRoot (Bin _ x l r) = [l, singleton x, r]

unions :: (Foldable f, Ord a) => f (Set a) -> Set a
unions = Foldable.foldl' union Tip
{-# INLINEABLE unions #-}

difference :: Ord a => Set a -> Set a -> Set a
difference Tip _ = Tip
difference first Tip = first
difference first (Bin _ x l r) = case splitAround x first of
  Split less _ more ->
    let left = difference less l
        right = difference more r
     in if size left + size right == size first then first else link2 left right
{-# INLINEABLE difference #-}

(\\) :: Ord a => Set a -> Set a -> Set a
(\\) = difference
{-# INLINEABLE (\\) #-}

-- | A node with what is left of its children, with or without its own element.
pruned :: Bool -> Set a -> Set a -> Set a -> Set a
pruned True node@(Bin n x _ _) l r = if size l + size r + 1 == n then node else link x l r
pruned _ _ l r = link2 l r

intersection :: Ord a => Set a -> Set a -> Set a
intersection Tip _ = Tip
intersection _ Tip = Tip
intersection node@(Bin _ x l r) second = case splitAround x second of
  Split less found more -> pruned found node (intersection l less) (intersection r more)
{-# INLINEABLE intersection #-}

disjoint :: Ord a => Set a -> Set a -> Bool
disjoint Tip _ = True
disjoint _ Tip = True
disjoint (Bin 1 x _ _) second = notMember x second
disjoint (Bin _ x l r) second = case splitAround x second of
  Split less found more -> not found && disjoint l less && disjoint r more
{-# INLINEABLE disjoint #-}

isSubsetOf :: Ord a => Set a -> Set a -> Bool
isSubsetOf Tip !_ = True
isSubsetOf (Bin n x l r) second
  | n > size second = False
  | n == 1 = member x second
  | Split less found more <- splitAround x second = found && isSubsetOf l less && isSubsetOf r more
{-# INLINEABLE isSubsetOf #-}

isProperSubsetOf :: Ord a => Set a -> Set a -> Bool
isProperSubsetOf first second = size first < size second && isSubsetOf first second
{-# INLINEABLE isProperSubsetOf #-}

cartesianProduct :: Set a -> Set b -> Set (a, b)
cartesianProduct !_ Tip = Tip
cartesianProduct first second = go first
  where
    go Tip = Tip
    go (Bin _ x l r) = go l `link2` mapMonotonic (x,) second `link2` go r

disjointUnion :: Set a -> Set b -> Set (Either a b)
disjointUnion first second = mapMonotonic Left first `link2` mapMonotonic Right second

powerSet :: Set a -> Set (Set a)
powerSet = link Tip Tip . foldr' extend Tip
  where
    -- From the non-empty subsets of the elements above x, those of the elements from x.
    extend x larger = link (singleton x) Tip (mapMonotonic (link x Tip) larger) `link2` larger

filter :: (a -> Bool) -> Set a -> Set a
filter keep = go
  where
    go Tip = Tip
    go node@(Bin _ x l r) = pruned (keep x) node (go l) (go r)

partition :: (a -> Bool) -> Set a -> (Set a, Set a)
partition keep = toPair . go
  where
    go Tip = Pair Tip Tip
    go node@(Bin _ x l r) = case (keep x, go l, go r) of
      (kept, Pair a b, Pair c d) -> Pair (pruned kept node a c) (pruned (not kept) node b d)

map :: Ord b => (a -> b) -> Set a -> Set b
map f = fromList . List.map f . toList
{-# INLINEABLE map #-}

mapMonotonic :: (a -> b) -> Set a -> Set b
mapMonotonic _ Tip = Tip
mapMonotonic f (Bin n x l r) = Bin n (f x) (mapMonotonic f l) (mapMonotonic f r)

fold :: (a -> b -> b) -> b -> Set a -> b
fold = Foldable.foldr
{-# INLINE fold #-}

foldr :: (a -> b -> b) -> b -> Set a -> b
foldr = Foldable.foldr
{-# INLINE foldr #-}

foldl :: (a -> b -> a) -> a -> Set b -> a
foldl = Foldable.foldl
{-# INLINE foldl #-}

foldr' :: (a -> b -> b) -> b -> Set a -> b
foldr' = Foldable.foldr'
{-# INLINE foldr' #-}

foldl' :: (a -> b -> a) -> a -> Set b -> a
foldl' = Foldable.foldl'
{-# INLINE foldl' #-}

elems :: Set a -> [a]
elems = Foldable.toList
{-# INLINE elems #-}

toList :: Set a -> [a]
toList = Foldable.toList
{-# INLINE toList #-}

toAscList :: Set a -> [a]
toAscList = Foldable.toList
{-# INLINE toAscList #-}

toDescList :: Set a -> [a]
toDescList = foldl (flip (:)) []

fromAscList :: Eq a => [a] -> Set a
fromAscList = fromDistinctAscList . distinct
{-# INLINEABLE fromAscList #-}

fromDescList :: Eq a => [a] -> Set a
fromDescList = fromDistinctDescList . distinct
{-# INLINEABLE fromDescList #-}

-- | The first of each run of equal elements.
distinct :: Eq a => [a] -> [a]
distinct [] = []
distinct (x : rest) = x : distinct (dropWhile (== x) rest)
{-# INLINEABLE distinct #-}

showTree :: Show a => Set a -> String
showTree = showTreeWith True False

showTreeWith :: Show a => Bool -> Bool -> Set a -> String
showTreeWith hanging wide = draw hanging wide . shape
  where
    shape Tip = Leaf "|"
    shape (Bin 1 x _ _) = Leaf (show x)
    shape (Bin _ x l r) = Branch (show x) (shape l) (shape r)

-- | Whether the elements are in order, and the tree is balanced and knows its sizes.
valid :: Ord a => Set a -> Bool
valid set = and (zipWith (<) (toList set) (tail (toList set))) && sound set
  where
    sound Tip = True
    sound (Bin n _ l r) =
      n == size l + size r + 1 && not (tooHeavy (size l) (size r) || tooHeavy (size r) (size l)) && sound l && sound r
