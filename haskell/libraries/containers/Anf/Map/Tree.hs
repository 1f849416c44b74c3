{-# LANGUAGE BangPatterns #-}
{-# LANGUAGE RoleAnnotations #-}
{-# LANGUAGE TypeFamilies #-}
-- anfc copies these functions for each use, so they are kept small.
{-# OPTIONS_GHC -fno-spec-constr -fno-liberate-case #-}

-- | The tree of a map, balanced as "Anf.Weight" says, with the few algorithms from which the
-- interface is made, and its instances.
module Anf.Map.Tree
  ( Map (..),
    size,
    leaf,
    balanceL,
    balanceR,
    link,
    link2,
    linkMaybe,
    glue,
    View (..),
    takeMin,
    takeMax,
    Split (..),
    splitAround,
    edit,
    insertIn,
    merge,
    unite,
    fromListIn,
    fromAscending,
    fromDescending,
    mapIn,
    traverseIn,
    foldrWithKey,
    foldlWithKey,
    foldrWithKey',
    foldlWithKey',
    foldMapWithKey,
    toAscList,
    union,
  )
where

import Anf.Containers
import Anf.Weight
import Control.Applicative (liftA3)
import Control.DeepSeq
import Data.Foldable
import Data.Functor.Classes
import Data.Semigroup (stimes, stimesIdempotentMonoid)
import GHC.Exts (build)
import qualified GHC.Exts as Exts
import Text.Read (Read (..), readListPrecDefault)

type role Map nominal representational

data Map k a = Bin {-# UNPACK #-} !Int !k a !(Map k a) !(Map k a) | Tip

size :: Map k a -> Int
size Tip = 0
size (Bin n _ _ _ _) = n
{-# INLINE size #-}

leaf :: k -> a -> Map k a
leaf k x = Bin 1 k x Tip Tip
{-# INLINE leaf #-}

bin :: k -> a -> Map k a -> Map k a -> Map k a
bin k x l r = Bin (size l + size r + 1) k x l r
{-# NOINLINE bin #-}

-- | A node whose left side may have become too heavy by one step, its right side, or either.
balanceL, balanceR, balance :: k -> a -> Map k a -> Map k a -> Map k a
balanceL !k x l r
  | tooHeavy (size l) (size r) = rotateR k x l r
  | otherwise = Bin (size l + size r + 1) k x l r
{-# NOINLINE balanceL #-}
balanceR !k x l r
  | tooHeavy (size r) (size l) = rotateL k x l r
  | otherwise = Bin (size l + size r + 1) k x l r
{-# NOINLINE balanceR #-}
balance !k x l r
  | tooHeavy (size l) (size r) = rotateR k x l r
  | otherwise = balanceR k x l r
{-# NOINLINE balance #-}

rotateR, rotateL :: k -> a -> Map k a -> Map k a -> Map k a
rotateR k x (Bin _ lk lx outer inner) r = case inner of
  Bin n mk mx a b | not (singleRotation n (size outer)) -> bin mk mx (bin lk lx outer a) (bin k x b r)
  _ -> bin lk lx outer (bin k x inner r)
rotateR k x Tip r = bin k x Tip r
{-# NOINLINE rotateR #-}
rotateL k x l (Bin _ rk rx inner outer) = case inner of
  Bin n mk mx a b | not (singleRotation n (size outer)) -> bin mk mx (bin k x l a) (bin rk rx b outer)
  _ -> bin rk rx (bin k x l inner) outer
rotateL k x l Tip = bin k x l Tip
{-# NOINLINE rotateL #-}

-- | Joins trees of any sizes, with an entry between them.
link :: k -> a -> Map k a -> Map k a -> Map k a
link !k x !l !r
  | Bin n rk rx a b <- r, n `outweighs` size l = balanceL rk rx (link k x l a) b
  | Bin n lk lx a b <- l, n `outweighs` size r = balanceR lk lx a (link k x b r)
  | otherwise = bin k x l r

-- | Joins trees of any sizes.
link2 :: Map k a -> Map k a -> Map k a
link2 Tip r = r
link2 l Tip = l
link2 l@(Bin m lk lx ll lr) r@(Bin n rk rx rl rr)
  | n `outweighs` m = balanceL rk rx (link2 l rl) rr
  | m `outweighs` n = balanceR lk lx ll (link2 lr r)
  | otherwise = glue l r

linkMaybe :: k -> Maybe a -> Map k a -> Map k a -> Map k a
linkMaybe k found !l !r = maybe (link2 l r) (\x -> link k x l r) found
{-# INLINE linkMaybe #-}

-- | Joins trees that were siblings.
glue :: Map k a -> Map k a -> Map k a
glue Tip r = r
glue l Tip = l
glue l@(Bin m lk lx ll lr) r@(Bin n rk rx rl rr)
  | m > n, View k x rest <- takeMax lk lx ll lr = balanceR k x rest r
  | View k x rest <- takeMin rk rx rl rr = balanceL k x l rest

-- | An entry, and the tree without it.
data View k a = View !k a !(Map k a)

-- | These take the fields of a node, which cannot be empty.
takeMin, takeMax :: k -> a -> Map k a -> Map k a -> View k a
takeMin k x Tip r = View k x r
takeMin k x (Bin _ lk lx a b) r = case takeMin lk lx a b of
  View least y l -> View least y (balanceR k x l r)
takeMax k x l Tip = View k x l
takeMax k x l (Bin _ rk rx a b) = case takeMax rk rx a b of
  View most y r -> View most y (balanceL k x l r)

data Split k a = Split !(Map k a) !(Maybe a) !(Map k a)

splitAround :: Ord k => k -> Map k a -> Split k a
splitAround !_ Tip = Split Tip Nothing Tip
splitAround key (Bin _ k x l r) = case compare key k of
  LT | Split less found more <- splitAround key l -> Split less found (link k x more r)
  GT | Split less found more <- splitAround key r -> Split (link k x l less) found more
  EQ -> Split l (Just x) r
{-# INLINEABLE splitAround #-}

-- | A node with its old child and then the new. If their sizes agree, the sibling is not even
-- read, which saves a cache miss at each level.
withLeft,
  withRight ::
    (k -> a -> Map k a -> Map k a -> Map k a) ->
    Int ->
    k ->
    a ->
    Map k a ->
    Map k a ->
    Map k a ->
    Map k a
withLeft mend n k x old new r = if size new == size old then Bin n k x new r else mend k x new r
{-# INLINE withLeft #-}
withRight mend n k x l old new = if size new == size old then Bin n k x l new else mend k x l new
{-# INLINE withRight #-}

-- | Changes the place of one key. It is given what to put if the key is missing, and what to make
-- of the fields of the key's node. Either may add or remove one entry.
edit :: Ord k => Maybe a -> (Int -> k -> a -> Map k a -> Map k a -> Map k a) -> k -> Map k a -> Map k a
edit missing found = go
  where
    go !key Tip = maybe Tip (leaf key) missing
    go key (Bin n k x l r) = case compare key k of
      LT -> withLeft balance n k x l (go key l) r
      GT -> withRight balance n k x l r (go key r)
      EQ -> found n k x l r
{-# INLINE edit #-}

-- | Inserts an entry, or combines it with the old key and value into a node's key and value.
insertIn :: Ord k => Strictness -> (k -> a -> k -> a -> (k, a)) -> k -> a -> Map k a -> Map k a
insertIn mode combine = go
  where
    go !key new Tip = storing mode new (leaf key new)
    go key new (Bin n k x l r) = case compare key k of
      LT -> withLeft balanceL n k x l (go key new l) r
      GT -> withRight balanceR n k x l r (go key new r)
      EQ | (kept, y) <- combine key new k x -> storing mode y (Bin n kept y l r)
{-# INLINE insertIn #-}

-- | Merges two maps, given what becomes of a key in both, of a key in the first only, and of whole
-- trees that are in the first or the second only.
merge ::
  Ord k =>
  (k -> a -> b -> Maybe c) ->
  (k -> a -> Maybe c) ->
  (Map k a -> Map k c) ->
  (Map k b -> Map k c) ->
  Map k a ->
  Map k b ->
  Map k c
merge both one onlyFirst onlySecond = go
  where
    go Tip second = onlySecond second
    go first Tip = onlyFirst first
    go (Bin _ k x l r) second = case splitAround k second of
      Split less found more ->
        let !left = go l less
            !right = go r more
         in linkMaybe k (maybe (one k x) (both k x) found) left right
{-# INLINE merge #-}

-- | A union, with the first map's keys. Near the leaves, inserting is quicker than splitting.
unite :: Ord k => Strictness -> (k -> a -> a -> a) -> Map k a -> Map k a -> Map k a
unite mode f = go
  where
    go first Tip = first
    go first (Bin 1 k y _ _) = insertIn mode (\_ new old x -> (old, f old x new)) k y first
    go (Bin 1 k x _ _) second = insertIn mode (\key new _ y -> (key, f key new y)) k x second
    go Tip second = second
    go (Bin _ k x l r) second = case splitAround k second of
      Split less Nothing more -> storing mode x (link k x (go l less) (go r more))
      Split less (Just y) more -> let z = f k x y in storing mode z (link k z (go l less) (go r more))
{-# INLINE unite #-}

union :: Ord k => Map k a -> Map k a -> Map k a
union first second = unite Lazy (\_ x _ -> x) first second
{-# INLINEABLE union #-}

-- | Sorted entries on their way into a tree, the latest on top. Each has a perfect tree of
-- earlier ones before it, and those trees grow downwards like the digits of a binary counter.
data Stack k a = Push !k a !(Map k a) !(Stack k a) | Bottom

-- | The function makes a node from the earlier tree and the later.
push :: (k -> a -> Map k a -> Map k a -> Map k a) -> k -> a -> Stack k a -> Stack k a
push node key new = carry Tip
  where
    carry !later (Push k x earlier stack) | size earlier == size later = carry (node k x earlier later) stack
    carry later stack = Push key new later stack
{-# INLINE push #-}

close :: (k -> a -> Map k a -> Map k a -> Map k a) -> Stack k a -> Map k a
close join = go Tip
  where
    go !later Bottom = later
    go later (Push k x earlier stack) = go (join k x earlier later) stack

fromAscending, fromDescending :: Strictness -> [(k, a)] -> Map k a
fromAscending mode = close link . foldl' (\stack (k, x) -> storing mode x (push bin k x stack)) Bottom
{-# INLINE fromAscending #-}
fromDescending mode =
  close (flipped link) . foldl' (\stack (k, x) -> storing mode x (push (flipped bin) k x stack)) Bottom
  where
    flipped node k x = flip (node k x)
{-# INLINE fromDescending #-}

-- | Takes linear time for as long as the keys ascend.
fromListIn :: Ord k => Strictness -> [(k, a)] -> Map k a
fromListIn mode = go Bottom
  where
    go !stack [] = close link stack
    go stack entries@((k, x) : rest)
      | Push latest _ _ _ <- stack, latest >= k = foldl' add (close link stack) entries
      | otherwise = storing mode x (go (push bin k x stack) rest)
    add tree (k, x) = insertIn mode (\key new _ _ -> (key, new)) k x tree
{-# INLINE fromListIn #-}

mapIn :: Strictness -> (k -> a -> b) -> Map k a -> Map k b
mapIn mode f = go
  where
    go Tip = Tip
    go (Bin n k x l r) = let y = f k x in storing mode y (Bin n k y (go l) (go r))
{-# INLINE mapIn #-}

traverseIn :: Applicative t => Strictness -> (k -> a -> t b) -> Map k a -> t (Map k b)
traverseIn mode f = go
  where
    go Tip = pure Tip
    go (Bin 1 k x _ _) = (\y -> storing mode y (leaf k y)) <$> f k x
    go (Bin n k x l r) = liftA3 (\left y right -> storing mode y (Bin n k y left right)) (go l) (f k x) (go r)
{-# INLINE traverseIn #-}

foldrWithKey :: (k -> a -> b -> b) -> b -> Map k a -> b
foldrWithKey f = go
  where
    go z Tip = z
    go z (Bin _ k x l r) = go (f k x (go z r)) l
{-# INLINE foldrWithKey #-}

foldlWithKey :: (a -> k -> b -> a) -> a -> Map k b -> a
foldlWithKey f = go
  where
    go z Tip = z
    go z (Bin _ k x l r) = go (f (go z l) k x) r
{-# INLINE foldlWithKey #-}

foldrWithKey' :: (k -> a -> b -> b) -> b -> Map k a -> b
foldrWithKey' f = go
  where
    go !z Tip = z
    go z (Bin _ k x l r) = go (f k x (go z r)) l
{-# INLINE foldrWithKey' #-}

foldlWithKey' :: (a -> k -> b -> a) -> a -> Map k b -> a
foldlWithKey' f = go
  where
    go !z Tip = z
    go z (Bin _ k x l r) = go (f (go z l) k x) r
{-# INLINE foldlWithKey' #-}

foldMapWithKey :: Monoid m => (k -> a -> m) -> Map k a -> m
foldMapWithKey f = go
  where
    go Tip = mempty
    go (Bin 1 k x _ _) = f k x
    go (Bin _ k x l r) = go l `mappend` (f k x `mappend` go r)
{-# INLINE foldMapWithKey #-}

toAscList :: Map k a -> [(k, a)]
toAscList tree = build (\cons nil -> foldrWithKey (curry cons) nil tree)
{-# INLINE toAscList #-}

instance Functor (Map k) where
  fmap f = mapIn Lazy (const f)
  {-# INLINE fmap #-}

instance Foldable (Map k) where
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
  null tree = size tree == 0
  maximum = extreme max (errorAt "Map" 4271 23 "Data.Foldable.maximum (for Data.Map): empty map")
  {-# INLINE maximum #-}
  minimum = extreme min (errorAt "Map" 4278 23 "Data.Foldable.minimum (for Data.Map): empty map")
  {-# INLINE minimum #-}

instance Traversable (Map k) where
  traverse f = traverseIn Lazy (const f)
  {-# INLINE traverse #-}

instance Ord k => Semigroup (Map k v) where
  (<>) = union
  stimes = stimesIdempotentMonoid

instance Ord k => Monoid (Map k v) where
  mempty = Tip
  mconcat = foldl' union Tip

instance (Eq k, Eq a) => Eq (Map k a) where
  first == second = size first == size second && toAscList first == toAscList second
  {-# INLINEABLE (==) #-}

instance (Ord k, Ord v) => Ord (Map k v) where
  compare first second = compare (toAscList first) (toAscList second)
  {-# INLINEABLE compare #-}

instance (Show k, Show a) => Show (Map k a) where
  showsPrec precedence = showsFromList shows precedence . toAscList

instance (Ord k, Read k, Read e) => Read (Map k e) where
  readPrec = readFromList Exts.fromList
  readListPrec = readListPrecDefault

instance Eq2 Map where
  liftEq2 keys values first second =
    size first == size second && liftEq (liftEq2 keys values) (toAscList first) (toAscList second)

instance Eq k => Eq1 (Map k) where
  liftEq = liftEq2 (==)

instance Ord2 Map where
  liftCompare2 keys values first second =
    liftCompare (liftCompare2 keys values) (toAscList first) (toAscList second)

instance Ord k => Ord1 (Map k) where
  liftCompare = liftCompare2 compare

instance Show2 Map where
  liftShowsPrec2 key keys value values precedence =
    showsFromList (liftShowList2 key keys value values) precedence . toAscList

instance Show k => Show1 (Map k) where
  liftShowsPrec = liftShowsPrec2 showsPrec showList

instance (Ord k, Read k) => Read1 (Map k) where
  liftReadsPrec value values = readsFromList (liftReadList value values) Exts.fromList

instance Ord k => Exts.IsList (Map k v) where
  type Item (Map k v) = (k, v)
  fromList = fromListIn Lazy
  toList = toAscList

instance (NFData k, NFData a) => NFData (Map k a) where
  rnf = foldlWithKey' (\() k x -> rnf k `seq` rnf x) ()
  {-# INLINEABLE rnf #-}
