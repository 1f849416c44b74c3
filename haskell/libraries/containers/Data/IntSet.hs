{-# LANGUAGE BangPatterns #-}

-- | Finite sets of integers, as Patricia trees with bitmaps for leaves.
module Data.IntSet
  ( IntSet,
    Key,
    member,
    insert,
    union,
    fromList,
    fromAscList,
    toAscList,
    empty,
    singleton,
    null,
    size,
    notMember,
    delete,
    alterF,
    lookupLT,
    lookupLE,
    lookupGT,
    lookupGE,
    findMin,
    findMax,
    minView,
    maxView,
    deleteMin,
    deleteMax,
    deleteFindMin,
    deleteFindMax,
    unions,
    difference,
    (\\),
    intersection,
    disjoint,
    isSubsetOf,
    isProperSubsetOf,
    filter,
    partition,
    split,
    splitMember,
    splitRoot,
    map,
    mapMonotonic,
    fold,
    foldr,
    foldl,
    foldr',
    foldl',
    elems,
    toList,
    toDescList,
    fromDistinctAscList,
    showTree,
    showTreeWith,
  )
where

import Anf.Containers
import Anf.Drawing
import Anf.IntMap.Pivot
import Anf.IntMap.Tree hiding (size, toAscList, union)
import Anf.IntSet
import Data.Bits
import qualified Data.Foldable as Foldable
import qualified Data.List as List
import Data.Maybe (fromMaybe)
import GHC.Exts (build)
import Prelude hiding (filter, foldl, foldr, map, null)

infixl 9 \\

empty :: IntSet
empty = IntSet Nil

singleton :: Key -> IntSet
singleton key = IntSet (Tip (blockOf key) $! bitOf key)

null :: IntSet -> Bool
null (IntSet tree) = Foldable.null tree

size :: IntSet -> Int
size (IntSet tree) = Foldable.foldl' (\count bits -> count + popCount bits) 0 tree

notMember :: Key -> IntSet -> Bool
notMember key = not . member key

delete :: Key -> IntSet -> IntSet
delete key (IntSet tree) = IntSet (edit Nothing (`without` bitOf key) (blockOf key) tree)

without :: Bitmap -> Bitmap -> Maybe Bitmap
without bits others = nonEmpty (bits .&. complement others)
{-# INLINE without #-}

alterF :: Functor f => (Bool -> f Bool) -> Key -> IntSet -> f IntSet
alterF f key set = change <$> f present
  where
    present = member key set
    change wanted
      | wanted == present = set
      | wanted = insert key set
      | otherwise = delete key set
{-# INLINEABLE alterF #-}

-- | The bits of the keys in a key's block that are below it, or above it.
below, above :: Key -> Bitmap
below key = bitOf key - 1
above key = negate (2 * bitOf key)

lowest, highest :: Maybe (Key, Bitmap) -> Maybe Key
lowest found = found >>= \(block, bits) -> Just $! block + countTrailingZeros bits
highest found = found >>= \(block, bits) -> Just $! block + highestBit bits

-- | The nearest member on one side of a key, given which bits of the key's own block count.
previous, next :: Bitmap -> Key -> IntSet -> Maybe Key
previous wanted key (IntSet tree) = highest $ case search 0 (.&. wanted) (blockOf key) tree of
  0 -> lastBelow False (blockOf key) tree
  bits -> Just (blockOf key, bits)
next wanted key (IntSet tree) = lowest $ case search 0 (.&. wanted) (blockOf key) tree of
  0 -> firstAbove False (blockOf key) tree
  bits -> Just (blockOf key, bits)

lookupLT :: Key -> IntSet -> Maybe Key
lookupLT key = previous (below key) key

lookupLE :: Key -> IntSet -> Maybe Key
lookupLE key = previous (complement (above key)) key

lookupGT :: Key -> IntSet -> Maybe Key
lookupGT key = next (above key) key

lookupGE :: Key -> IntSet -> Maybe Key
lookupGE key = next (complement (below key)) key

findMin :: IntSet -> Key
findMin (IntSet tree) =
  fromMaybe (errorAt "IntSet" 905 15 "findMin: empty set has no minimal element") (lowest (lookupMin tree))

findMax :: IntSet -> Key
findMax (IntSet tree) =
  fromMaybe (errorAt "IntSet" 916 15 "findMax: empty set has no maximal element") (highest (lookupMax tree))

minView :: IntSet -> Maybe (Key, IntSet)
minView set@(IntSet tree) = (\key -> (key, delete key set)) <$> lowest (lookupMin tree)
{-# INLINE minView #-}

maxView :: IntSet -> Maybe (Key, IntSet)
maxView set@(IntSet tree) = (\key -> (key, delete key set)) <$> highest (lookupMax tree)
{-# INLINE maxView #-}

deleteMin :: IntSet -> IntSet
deleteMin = maybe empty snd . minView

deleteMax :: IntSet -> IntSet
deleteMax = maybe empty snd . maxView

deleteFindMin :: IntSet -> (Key, IntSet)
deleteFindMin =
  fromMaybe (errorAt "IntSet" 894 28 "deleteFindMin: empty set has no minimal element") . minView

deleteFindMax :: IntSet -> (Key, IntSet)
deleteFindMax =
  fromMaybe (errorAt "IntSet" 900 28 "deleteFindMax: empty set has no maximal element") . maxView

unions :: Foldable f => f IntSet -> IntSet
unions = Foldable.foldl' union empty
{-# INLINEABLE unions #-}

difference :: IntSet -> IntSet -> IntSet
difference (IntSet first) (IntSet second) = IntSet (merge (const without) id (const Nil) first second)

(\\) :: IntSet -> IntSet -> IntSet
(\\) = difference

intersection :: IntSet -> IntSet -> IntSet
intersection (IntSet first) (IntSet second) =
  IntSet (merge (\_ a b -> nonEmpty (a .&. b)) (const Nil) (const Nil) first second)

disjoint :: IntSet -> IntSet -> Bool
disjoint (IntSet first) (IntSet second) = not (meets (\a b -> a .&. b /= 0) first second)

isSubsetOf :: IntSet -> IntSet -> Bool
isSubsetOf (IntSet first) (IntSet second) = within (\a b -> a .&. b == a) first second

isProperSubsetOf :: IntSet -> IntSet -> Bool
isProperSubsetOf first second = isSubsetOf first second && first /= second

filter :: (Key -> Bool) -> IntSet -> IntSet
filter keep (IntSet tree) = IntSet (mapMaybeIn Strict (\block -> nonEmpty . foldlBits' add 0 block) tree)
  where
    add bits key = if keep key then bits .|. bitOf key else bits

partition :: (Key -> Bool) -> IntSet -> (IntSet, IntSet)
partition keep set = let kept = filter keep set in toPair (Pair kept (set \\ kept))

split :: Key -> IntSet -> (IntSet, IntSet)
split key set = case splitMember key set of (less, _, more) -> (less, more)

splitMember :: Key -> IntSet -> (IntSet, Bool, IntSet)
splitMember !key (IntSet tree) = case splitAround (blockOf key) tree of
  Split less found more ->
    let bits = fromMaybe 0 found
        with side wanted = IntSet side `union` IntSet (tipMaybe (blockOf key) (nonEmpty (bits .&. wanted)))
     in (with less (below key), bits .&. bitOf key /= 0, with more (above key))

-- | The halves of a set, unless it lies within 64 keys, which GHC's sets keep in one leaf.
halves :: IntSet -> Maybe (IntSet, IntSet)
halves (IntSet (Bin p l r)) | p .&. 63 == 0 = Just (IntSet l, IntSet r)
halves _ = Nothing

splitRoot :: IntSet -> [IntSet]
splitRoot set = maybe [set | not (null set)] (\(l, r) -> [l, r]) (halves set)

map :: (Key -> Key) -> IntSet -> IntSet
map f = fromList . List.map f . toList

mapMonotonic :: (Key -> Key) -> IntSet -> IntSet
mapMonotonic f = fromAscList . List.map f . toList

fold :: (Key -> b -> b) -> b -> IntSet -> b
fold = foldr
{-# INLINE fold #-}

foldr :: (Key -> b -> b) -> b -> IntSet -> b
foldr f z (IntSet tree) = foldrWithKey (foldrBits f) z tree
{-# INLINE foldr #-}

foldl :: (a -> Key -> a) -> a -> IntSet -> a
foldl f z (IntSet tree) = foldlWithKey (foldlBits f) z tree
{-# INLINE foldl #-}

foldr' :: (Key -> b -> b) -> b -> IntSet -> b
foldr' f z = List.foldl' (flip f) z . toDescList
{-# INLINE foldr' #-}

foldl' :: (a -> Key -> a) -> a -> IntSet -> a
foldl' f z (IntSet tree) = foldlWithKey' (foldlBits' f) z tree
{-# INLINE foldl' #-}

elems :: IntSet -> [Key]
elems = toAscList
{-# INLINE elems #-}

toList :: IntSet -> [Key]
toList = toAscList
{-# INLINE toList #-}

toDescList :: IntSet -> [Key]
toDescList set = build (\cons nil -> foldl (flip cons) nil set)
{-# INLINE toDescList #-}

fromDistinctAscList :: [Key] -> IntSet
fromDistinctAscList = fromAscList

showTree :: IntSet -> String
showTree = showTreeWith True False

showTreeWith :: Bool -> Bool -> IntSet -> String
showTreeWith hanging wide = draw hanging wide . shape
  where
    -- GHC's sets keep negative keys on the right.
    shape set
      | Just (l, r) <- halves set =
        (if findMin l < 0 && findMin r >= 0 then flip else id) (Branch "*") (shape l) (shape r)
      | null set = Leaf "|"
      | otherwise =
        Leaf (' ' : show (findMin set .&. complement 63) ++ " + " ++ show (List.map (.&. 63) (toList set)))
