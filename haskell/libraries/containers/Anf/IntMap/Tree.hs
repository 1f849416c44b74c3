{-# LANGUAGE BangPatterns #-}
{-# LANGUAGE TypeFamilies #-}
-- anfc copies these functions for each use, so they are kept small.
{-# OPTIONS_GHC -fno-spec-constr -fno-liberate-case #-}

-- | The Patricia tree of an integer map (see "Anf.IntMap.Pivot"), with the few algorithms from
-- which maps and sets of integers are made, and its instances.
module Anf.IntMap.Tree
  ( IntMap (..),
    Key,
    bin,
    tipMaybe,
    search,
    edit,
    insertWithKeyIn,
    merge,
    unite,
    meets,
    within,
    Split (..),
    splitAround,
    lastBelow,
    firstAbove,
    updateMinIn,
    updateMaxIn,
    fromAscending,
    mapIn,
    mapMaybeIn,
    traverseIn,
    union,
    lookupMin,
    lookupMax,
    foldrWithKey,
    foldlWithKey,
    foldrWithKey',
    foldlWithKey',
    foldMapWithKey,
    toAscList,
    size,
  )
where

import Anf.Containers
import Anf.IntMap.Pivot
import Control.Applicative (liftA2)
import Control.DeepSeq
import Data.Foldable
import Data.Functor.Classes
import Data.Semigroup (stimes, stimesIdempotentMonoid)
import GHC.Exts (build)
import qualified GHC.Exts as Exts
import Text.Read (Read (..), readListPrecDefault)

-- | No child of a 'Bin' is 'Nil', so a set of keys has only one tree.
data IntMap a = Bin {-# UNPACK #-} !Pivot !(IntMap a) !(IntMap a) | Tip {-# UNPACK #-} !Key a | Nil

-- | A branch whose children may have become empty.
bin :: Pivot -> IntMap a -> IntMap a -> IntMap a
bin _ Nil r = r
bin _ l Nil = l
bin p l r = Bin p l r
{-# INLINE bin #-}

tipMaybe :: Key -> Maybe a -> IntMap a
tipMaybe k = maybe Nil (Tip k)
{-# INLINE tipMaybe #-}

-- | Joins trees that lie apart, each given with its key or pivot.
link :: Key -> IntMap a -> Key -> IntMap a -> IntMap a
link !j first !k second
  | j < k = bin (pivot j k) first second
  | otherwise = bin (pivot k j) second first
{-# NOINLINE link #-}

search :: r -> (a -> r) -> Key -> IntMap a -> r
search missing found !key = go
  where
    go (Bin p l r) = go (if key < p then l else r)
    go (Tip k x) | k == key = found x
    go _ = missing
{-# INLINE search #-}

-- | Changes the place of one key, given what to put if it is missing and what to make of its value.
edit :: Maybe a -> (a -> Maybe a) -> Key -> IntMap a -> IntMap a
edit missing found !key = go
  where
    go node@(Bin p l r)
      | not (covers p key) = beside p node
      | key < p = case go l of
        Nil -> r
        left -> Bin p left r
      | otherwise = case go r of
        Nil -> l
        right -> Bin p l right
    go node@(Tip k x)
      | k == key = tipMaybe k (found x)
      | otherwise = beside k node
    go Nil = tipMaybe key missing
    beside k node = maybe node (link k node key . Tip key) missing
{-# INLINE edit #-}

insertWithKeyIn :: Strictness -> (Key -> a -> a -> a) -> Key -> a -> IntMap a -> IntMap a
insertWithKeyIn mode f !key new = go
  where
    go node@(Bin p l r)
      | not (covers p key) = link p node key (tip new)
      | key < p = Bin p (go l) r
      | otherwise = Bin p l (go r)
    go node@(Tip k old)
      | k == key = tip (f key new old)
      | otherwise = link k node key (tip new)
    go Nil = tip new
    tip x = storing mode x (Tip key x)
    {-# INLINE tip #-}
{-# INLINE insertWithKeyIn #-}

-- | Merges two maps, given what becomes of a key in both, and of whole trees that are in the first
-- or the second only.
merge ::
  (Key -> a -> b -> Maybe c) -> (IntMap a -> IntMap c) -> (IntMap b -> IntMap c) -> IntMap a -> IntMap b -> IntMap c
merge both onlyFirst onlySecond = go
  where
    go Nil second = onlySecond second
    go first Nil = onlyFirst first
    go first@(Bin p a b) second@(Bin q c d) = case relate p q of
      Same -> bin p (go a c) (go b d)
      SecondOnLeft -> bin p (go a second) (onlyFirst b)
      SecondOnRight -> bin p (onlyFirst a) (go b second)
      FirstOnLeft -> bin q (go first c) (onlySecond d)
      FirstOnRight -> bin q (onlySecond c) (go first d)
      Apart -> apart p first q second
    go first@(Bin p a b) second@(Tip k _)
      | not (covers p k) = apart p first k second
      | k < p = bin p (go a second) (onlyFirst b)
      | otherwise = bin p (onlyFirst a) (go b second)
    go first@(Tip k _) second@(Bin q c d)
      | not (covers q k) = apart k first q second
      | k < q = bin q (go first c) (onlySecond d)
      | otherwise = bin q (onlySecond c) (go first d)
    go first@(Tip j x) second@(Tip k y)
      | j == k = tipMaybe k (both k x y)
      | otherwise = apart j first k second
    apart j first k second = link j (onlyFirst first) k (onlySecond second)
{-# INLINE merge #-}

unite :: Strictness -> (Key -> a -> a -> a) -> IntMap a -> IntMap a -> IntMap a
unite mode f = merge (\k x y -> stored mode (f k x y)) id id
{-# INLINE unite #-}

union :: IntMap a -> IntMap a -> IntMap a
union = unite Lazy (\_ x _ -> x)

-- | Whether some key is in both maps with values that pass the test.
meets :: (a -> b -> Bool) -> IntMap a -> IntMap b -> Bool
meets test = go
  where
    go Nil _ = False
    go (Tip k x) second = search False (test x) k second
    go _ Nil = False
    go first (Tip k y) = search False (`test` y) k first
    go first@(Bin p a b) second@(Bin q c d) = case relate p q of
      Same -> go a c || go b d
      SecondOnLeft -> go a second
      SecondOnRight -> go b second
      FirstOnLeft -> go first c
      FirstOnRight -> go first d
      Apart -> False
{-# INLINE meets #-}

-- | Whether every key of the first map is in the second, with values that pass the test.
within :: (a -> b -> Bool) -> IntMap a -> IntMap b -> Bool
within test = go
  where
    go Nil _ = True
    go (Tip k x) second = search False (test x) k second
    go first@(Bin p a b) (Bin q c d) = case relate p q of
      Same -> go a c && go b d
      FirstOnLeft -> go first c
      FirstOnRight -> go first d
      _ -> False
    go _ _ = False
{-# INLINE within #-}

data Split a = Split !(IntMap a) !(Maybe a) !(IntMap a)

splitAround :: Key -> IntMap a -> Split a
splitAround key node = case node of
  Bin p l r
    | not (covers p key) -> aside p
    | key < p, Split less found more <- splitAround key l -> Split less found (bin p more r)
    | Split less found more <- splitAround key r -> Split (bin p l less) found more
  Tip k x -> if k == key then Split Nil (Just x) Nil else aside k
  Nil -> Split Nil Nothing Nil
  where
    aside k = if k < key then Split node Nothing Nil else Split Nil Nothing node

lookupMin :: IntMap a -> Maybe (Key, a)
lookupMin (Bin _ l _) = lookupMin l
lookupMin (Tip k x) = Just (k, x)
lookupMin Nil = Nothing

lookupMax :: IntMap a -> Maybe (Key, a)
lookupMax (Bin _ _ r) = lookupMax r
lookupMax (Tip k x) = Just (k, x)
lookupMax Nil = Nothing

-- | The nearest entry on one side of a key, or at the key if the flag allows it.
lastBelow, firstAbove :: Bool -> Key -> IntMap a -> Maybe (Key, a)
lastBelow inclusive !key = go Nil
  where
    go !below node@(Bin p l r)
      | not (covers p key) = lookupMax (if p < key then node else below)
      | key < p = go below l
      | otherwise = go l r
    go _ (Tip k x) | k < key || inclusive && k == key = Just (k, x)
    go below _ = lookupMax below
firstAbove inclusive !key = go Nil
  where
    go !above node@(Bin p l r)
      | not (covers p key) = lookupMin (if p > key then node else above)
      | key < p = go r l
      | otherwise = go above r
    go _ (Tip k x) | k > key || inclusive && k == key = Just (k, x)
    go above _ = lookupMin above

updateMinIn, updateMaxIn :: (Key -> a -> Maybe a) -> IntMap a -> IntMap a
updateMinIn f (Bin p l r) = bin p (updateMinIn f l) r
updateMinIn f (Tip k x) = tipMaybe k (f k x)
updateMinIn _ Nil = Nil
updateMaxIn f (Bin p l r) = bin p l (updateMaxIn f r)
updateMaxIn f (Tip k x) = tipMaybe k (f k x)
updateMaxIn _ Nil = Nil

-- | The branches that still wait for their right child, the lowest on top.
data Stack a = Push !Pivot !(IntMap a) !(Stack a) | Bottom

fromAscending :: Strictness -> [(Key, a)] -> IntMap a
fromAscending mode = start
  where
    start [] = Nil
    start ((k, x) : rest) = go Bottom k x rest
    go !stack !k x entries = storing mode x $ case entries of
      [] -> close (Tip k x) stack
      (next, y) : rest -> go (push (pivot k next) (Tip k x) stack) next y rest
    push !p !tree (Push q l stack) | wider p q = push p (Bin q l tree) stack
    push p tree stack = Push p tree stack
    close !tree (Push p l stack) = close (Bin p l tree) stack
    close tree Bottom = tree
{-# INLINE fromAscending #-}

mapIn :: Strictness -> (Key -> a -> b) -> IntMap a -> IntMap b
mapIn mode f = go
  where
    go (Bin p l r) = Bin p (go l) (go r)
    go (Tip k x) = tipMaybe k (stored mode (f k x))
    go Nil = Nil
{-# INLINE mapIn #-}

mapMaybeIn :: Strictness -> (Key -> a -> Maybe b) -> IntMap a -> IntMap b
mapMaybeIn mode f = go
  where
    go (Bin p l r) = bin p (go l) (go r)
    go (Tip k x) = tipMaybe k (storedMaybe mode (f k x))
    go Nil = Nil
{-# INLINE mapMaybeIn #-}

traverseIn :: Applicative t => Strictness -> (Key -> a -> t b) -> IntMap a -> t (IntMap b)
traverseIn mode f = go
  where
    go (Bin p l r) = liftA2 (Bin p) (go l) (go r)
    go (Tip k x) = tipMaybe k . stored mode <$> f k x
    go Nil = pure Nil
{-# INLINE traverseIn #-}

foldrWithKey :: (Key -> a -> b -> b) -> b -> IntMap a -> b
foldrWithKey f = go
  where
    go z (Bin _ l r) = go (go z r) l
    go z (Tip k x) = f k x z
    go z Nil = z
{-# INLINE foldrWithKey #-}

foldlWithKey :: (a -> Key -> b -> a) -> a -> IntMap b -> a
foldlWithKey f = go
  where
    go z (Bin _ l r) = go (go z l) r
    go z (Tip k x) = f z k x
    go z Nil = z
{-# INLINE foldlWithKey #-}

foldrWithKey' :: (Key -> a -> b -> b) -> b -> IntMap a -> b
foldrWithKey' f = go
  where
    go !z (Bin _ l r) = go (go z r) l
    go z (Tip k x) = f k x z
    go z Nil = z
{-# INLINE foldrWithKey' #-}

foldlWithKey' :: (a -> Key -> b -> a) -> a -> IntMap b -> a
foldlWithKey' f = go
  where
    go !z (Bin _ l r) = go (go z l) r
    go z (Tip k x) = f z k x
    go z Nil = z
{-# INLINE foldlWithKey' #-}

foldMapWithKey :: Monoid m => (Key -> a -> m) -> IntMap a -> m
foldMapWithKey f = go
  where
    go (Bin _ l r) = go l `mappend` go r
    go (Tip k x) = f k x
    go Nil = mempty
{-# INLINE foldMapWithKey #-}

toAscList :: IntMap a -> [(Key, a)]
toAscList tree = build (\cons nil -> foldrWithKey (curry cons) nil tree)
{-# INLINE toAscList #-}

size :: IntMap a -> Int
size = foldlWithKey' (\count _ _ -> count + 1) 0

instance Functor IntMap where
  fmap f = mapIn Lazy (const f)
  {-# INLINE fmap #-}

instance Foldable IntMap where
  foldMap f = foldMapWithKey (const f)
  {-# INLINE foldMap #-}
  foldr f = foldrWithKey (const f)
  {-# INLINE foldr #-}
  foldl f = foldlWithKey (\z _ -> f z)
  {-# INLINE foldl #-}
  foldr' f = foldrWithKey' (const f)
  {-# INLINE foldr' #-}
  foldl' f = foldlWithKey' (\z _ -> f z)
  {-# INLINE foldl' #-}
  sum = foldl' (+) 0
  {-# INLINE sum #-}
  product = foldl' (*) 1
  {-# INLINE product #-}
  elem !x = any (x ==)
  {-# INLINE elem #-}
  length = size
  null Nil = True
  null _ = False
  maximum = extreme max (errorAt "IntMap" 483 23 "Data.Foldable.maximum (for Data.IntMap): empty map")
  {-# INLINE maximum #-}
  minimum = extreme min (errorAt "IntMap" 494 23 "Data.Foldable.minimum (for Data.IntMap): empty map")
  {-# INLINE minimum #-}

instance Traversable IntMap where
  traverse f = traverseIn Lazy (const f)
  {-# INLINE traverse #-}

instance Semigroup (IntMap a) where
  (<>) = union
  stimes = stimesIdempotentMonoid

instance Monoid (IntMap a) where
  mempty = Nil
  mconcat = foldl' union Nil

instance Eq1 IntMap where
  liftEq equal = go
    where
      go (Bin p a b) (Bin q c d) = p == q && go a c && go b d
      go (Tip j x) (Tip k y) = j == k && equal x y
      go first second = null first && null second
  {-# INLINE liftEq #-}

instance Eq a => Eq (IntMap a) where
  (==) = liftEq (==)
  {-# INLINEABLE (==) #-}

instance Ord1 IntMap where
  liftCompare order first second = liftCompare (liftCompare order) (toAscList first) (toAscList second)

instance Ord a => Ord (IntMap a) where
  compare first second = compare (toAscList first) (toAscList second)
  {-# INLINEABLE compare #-}

instance Show1 IntMap where
  liftShowsPrec value values precedence = showsFromList (liftShowList value values) precedence . toAscList

instance Show a => Show (IntMap a) where
  showsPrec precedence = showsFromList shows precedence . toAscList

instance Read1 IntMap where
  liftReadsPrec value values = readsFromList (liftReadList value values) Exts.fromList

instance Read e => Read (IntMap e) where
  readPrec = readFromList Exts.fromList
  readListPrec = readListPrecDefault

instance Exts.IsList (IntMap a) where
  type Item (IntMap a) = (Key, a)
  fromList = foldl' (\tree (k, x) -> insertWithKeyIn Lazy (\_ new _ -> new) k x tree) Nil
  toList = toAscList

instance NFData a => NFData (IntMap a) where
  rnf = foldl' (\() -> rnf) ()
  {-# INLINEABLE rnf #-}
