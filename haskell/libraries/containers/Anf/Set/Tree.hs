{-# LANGUAGE BangPatterns #-}
{-# LANGUAGE RoleAnnotations #-}
{-# LANGUAGE TypeFamilies #-}
-- anfc copies these functions for each use, so they are kept small.
{-# OPTIONS_GHC -fno-spec-constr -fno-liberate-case #-}

-- | The tree of a set, and its instances. It is that of "Anf.Map.Tree" without the values, which
-- would make each node a fifth larger.
module Anf.Set.Tree
  ( Set (..),
    balanceL,
    balanceR,
    link,
    link2,
    glue,
    takeMin,
    takeMax,
    Split (..),
    splitAround,
    size,
    singleton,
    insert,
    union,
    fromDistinctAscList,
    fromDistinctDescList,
    fromList,
    lookupMin,
    lookupMax,
    findMin,
    findMax,
  )
where

import Anf.Containers
import Anf.Weight
import Control.DeepSeq
import Data.Foldable
import Data.Functor.Classes
import Data.Maybe (fromMaybe)
import Data.Semigroup (stimes, stimesIdempotentMonoid)
import qualified GHC.Exts as Exts
import Text.Read (Read (..), readListPrecDefault)

type role Set nominal

data Set a = Bin {-# UNPACK #-} !Int !a !(Set a) !(Set a) | Tip

size :: Set a -> Int
size Tip = 0
size (Bin n _ _ _) = n
{-# INLINE size #-}

singleton :: a -> Set a
singleton x = Bin 1 x Tip Tip

bin :: a -> Set a -> Set a -> Set a
bin x l r = Bin (size l + size r + 1) x l r
{-# NOINLINE bin #-}

-- | A node whose left side may have become too heavy by one step, or its right side.
balanceL, balanceR :: a -> Set a -> Set a -> Set a
balanceL !x l r
  | tooHeavy (size l) (size r) = rotateR x l r
  | otherwise = Bin (size l + size r + 1) x l r
{-# NOINLINE balanceL #-}
balanceR !x l r
  | tooHeavy (size r) (size l) = rotateL x l r
  | otherwise = Bin (size l + size r + 1) x l r
{-# NOINLINE balanceR #-}

rotateR, rotateL :: a -> Set a -> Set a -> Set a
rotateR x (Bin _ y outer inner) r = case inner of
  Bin n z a b | not (singleRotation n (size outer)) -> bin z (bin y outer a) (bin x b r)
  _ -> bin y outer (bin x inner r)
rotateR x Tip r = bin x Tip r
{-# NOINLINE rotateR #-}
rotateL x l (Bin _ y inner outer) = case inner of
  Bin n z a b | not (singleRotation n (size outer)) -> bin z (bin x l a) (bin y b outer)
  _ -> bin y (bin x l inner) outer
rotateL x l Tip = bin x l Tip
{-# NOINLINE rotateL #-}

-- | Joins trees of any sizes, with an element between them.
link :: a -> Set a -> Set a -> Set a
link !x !l !r
  | Bin n y a b <- r, n `outweighs` size l = balanceL y (link x l a) b
  | Bin n y a b <- l, n `outweighs` size r = balanceR y a (link x b r)
  | otherwise = bin x l r

-- | Joins trees of any sizes.
link2 :: Set a -> Set a -> Set a
link2 Tip r = r
link2 l Tip = l
link2 l@(Bin m x ll lr) r@(Bin n y rl rr)
  | n `outweighs` m = balanceL y (link2 l rl) rr
  | m `outweighs` n = balanceR x ll (link2 lr r)
  | otherwise = glue l r

-- | Joins trees that were siblings.
glue :: Set a -> Set a -> Set a
glue Tip r = r
glue l Tip = l
glue l@(Bin m x ll lr) r@(Bin n y rl rr)
  | m > n, Pair most rest <- takeMax x ll lr = balanceR most rest r
  | Pair least rest <- takeMin y rl rr = balanceL least l rest

-- | These take the fields of a node, which cannot be empty.
takeMin, takeMax :: a -> Set a -> Set a -> Pair a (Set a)
takeMin x Tip r = Pair x r
takeMin x (Bin _ y a b) r = case takeMin y a b of Pair least l -> Pair least (balanceR x l r)
takeMax x l Tip = Pair x l
takeMax x l (Bin _ y a b) = case takeMax y a b of Pair most r -> Pair most (balanceL x l r)

data Split a = Split !(Set a) !Bool !(Set a)

splitAround :: Ord a => a -> Set a -> Split a
splitAround _ Tip = Split Tip False Tip
splitAround key (Bin _ x l r) = case compare key x of
  LT | Split less found more <- splitAround key l -> Split less found (link x more r)
  GT | Split less found more <- splitAround key r -> Split (link x l less) found more
  EQ -> Split l True r
{-# INLINEABLE splitAround #-}

insert :: Ord a => a -> Set a -> Set a
insert !new Tip = singleton new
insert new (Bin n x l r) = case compare new x of
  LT | left <- insert new l -> if size left == size l then Bin n x left r else balanceL x left r
  GT | right <- insert new r -> if size right == size r then Bin n x l right else balanceR x l right
  EQ -> Bin n new l r
{-# INLINEABLE insert #-}

-- | 'insert' that keeps an equal element, and then the whole tree.
supply :: Ord a => a -> Set a -> Set a
supply !new Tip = singleton new
supply new node@(Bin _ x l r) = case compare new x of
  LT | left <- supply new l, size left > size l -> balanceL x left r
  GT | right <- supply new r, size right > size r -> balanceR x l right
  _ -> node
{-# INLINEABLE supply #-}

union :: Ord a => Set a -> Set a -> Set a
union first Tip = first
union first (Bin 1 y _ _) = supply y first
union Tip second = second
union (Bin 1 x _ _) second = insert x second
union node@(Bin n x l r) second = case splitAround x second of
  Split less _ more ->
    let left = l `union` less
        right = r `union` more
     in if size left + size right + 1 == n then node else link x left right
{-# INLINEABLE union #-}

-- | Sorted elements on their way into a tree, as in "Anf.Map.Tree".
data Stack a = Push !a !(Set a) !(Stack a) | Bottom

push :: (a -> Set a -> Set a -> Set a) -> Stack a -> a -> Stack a
push node stack new = carry Tip stack
  where
    carry !later (Push x earlier rest) | size earlier == size later = carry (node x earlier later) rest
    carry later rest = Push new later rest
{-# INLINE push #-}

close :: (a -> Set a -> Set a -> Set a) -> Stack a -> Set a
close join = go Tip
  where
    go !later Bottom = later
    go later (Push x earlier stack) = go (join x earlier later) stack

fromDistinctAscList :: [a] -> Set a
fromDistinctAscList = close link . foldl' (push bin) Bottom

fromDistinctDescList :: [a] -> Set a
fromDistinctDescList = close (flip . link) . foldl' (push (flip . bin)) Bottom

-- | Takes linear time for as long as the elements ascend.
fromList :: Ord a => [a] -> Set a
fromList = go Bottom
  where
    go !stack [] = close link stack
    go stack elements@(x : rest)
      | Push latest _ _ <- stack, latest >= x = foldl' (flip insert) (close link stack) elements
      | otherwise = go (push bin stack x) rest
{-# INLINEABLE fromList #-}

lookupMin :: Set a -> Maybe a
lookupMin Tip = Nothing
lookupMin (Bin _ x Tip _) = Just x
lookupMin (Bin _ _ l _) = lookupMin l

lookupMax :: Set a -> Maybe a
lookupMax Tip = Nothing
lookupMax (Bin _ x _ Tip) = Just x
lookupMax (Bin _ _ _ r) = lookupMax r

findMin :: Set a -> a
findMin = fromMaybe (errorAt "Set" 790 17 "Set.findMin: empty set has no minimal element") . lookupMin

findMax :: Set a -> a
findMax = fromMaybe (errorAt "Set" 808 17 "Set.findMax: empty set has no maximal element") . lookupMax

instance Foldable Set where
  foldMap f = go
    where
      go Tip = mempty
      go (Bin 1 x _ _) = f x
      go (Bin _ x l r) = go l `mappend` (f x `mappend` go r)
  {-# INLINE foldMap #-}
  foldr f = go
    where
      go z Tip = z
      go z (Bin _ x l r) = go (f x (go z r)) l
  {-# INLINE foldr #-}
  foldl f = go
    where
      go z Tip = z
      go z (Bin _ x l r) = go (f (go z l) x) r
  {-# INLINE foldl #-}
  foldr' f = go
    where
      go !z Tip = z
      go z (Bin _ x l r) = go (f x (go z r)) l
  {-# INLINE foldr' #-}
  foldl' f = go
    where
      go !z Tip = z
      go z (Bin _ x l r) = go (f (go z l) x) r
  {-# INLINE foldl' #-}
  sum = foldl' (+) 0
  {-# INLINE sum #-}
  product = foldl' (*) 1
  {-# INLINE product #-}
  elem !x = any (x ==)
  {-# INLINE elem #-}
  length = size
  null tree = size tree == 0
  minimum = findMin
  maximum = findMax

instance Ord a => Semigroup (Set a) where
  (<>) = union
  stimes = stimesIdempotentMonoid

instance Ord a => Monoid (Set a) where
  mempty = Tip
  mconcat = foldl' union Tip

instance Eq a => Eq (Set a) where
  first == second = size first == size second && toList first == toList second
  {-# INLINEABLE (==) #-}

instance Ord a => Ord (Set a) where
  compare first second = compare (toList first) (toList second)
  {-# INLINEABLE compare #-}

instance Show a => Show (Set a) where
  showsPrec precedence = showsFromList shows precedence . toList

instance (Read a, Ord a) => Read (Set a) where
  readPrec = readFromList fromList
  readListPrec = readListPrecDefault

instance Eq1 Set where
  liftEq equal first second = size first == size second && liftEq equal (toList first) (toList second)

instance Ord1 Set where
  liftCompare order first second = liftCompare order (toList first) (toList second)

instance Show1 Set where
  liftShowsPrec _ list precedence = showsFromList list precedence . toList

instance Ord a => Exts.IsList (Set a) where
  type Item (Set a) = a
  fromList = fromList
  toList = toList

instance NFData a => NFData (Set a) where
  rnf = foldl' (\() -> rnf) ()
  {-# INLINEABLE rnf #-}
