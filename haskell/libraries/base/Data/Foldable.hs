{-# LANGUAGE DeriveFoldable #-}
{-# LANGUAGE ScopedTypeVariables #-}
{-# LANGUAGE StandaloneDeriving #-}

-- | Structures whose items can be combined in order.
module Data.Foldable
  ( Foldable (..),
    foldrM,
    foldlM,
    traverse_,
    for_,
    sequenceA_,
    asum,
    mapM_,
    forM_,
    sequence_,
    msum,
    concat,
    concatMap,
    and,
    or,
    any,
    all,
    maximumBy,
    minimumBy,
    notElem,
    find,
  )
where

import Data.Either
import Data.Maybe
import Data.Monoid
import Data.Ord
import Data.Proxy
import GHC.Base hiding (Any, foldr)
import qualified GHC.List as List
import GHC.Num
import GHC.Tuple (Solo (..))

infix 4 `elem`, `notElem`

class Foldable t where
  fold :: Monoid m => t m -> m
  fold = foldMap id
  foldMap, foldMap' :: Monoid m => (a -> m) -> t a -> m
  foldMap f = foldr (mappend . f) mempty
  {-# INLINE foldMap #-}
  foldMap' f = foldl' (\done x -> done <> f x) mempty
  foldr, foldr' :: (a -> b -> b) -> b -> t a -> b
  foldr step end items = appEndo (foldMap (coerce step) items) end
  foldr' step end items = foldl (\next x -> oneShot (\later -> next $! step x later)) id items end
  foldl, foldl' :: (b -> a -> b) -> b -> t a -> b
  foldl step start items = appEndo (getDual (foldMap (Dual . Endo . flip step) items)) start
  foldl' step start items = foldr (\x next -> oneShot (\done -> next $! step done x)) id items start
  foldr1, foldl1 :: (a -> a -> a) -> t a -> a
  foldr1 step = orEmpty "foldr1" . foldr (\x later -> Just (maybe x (step x) later)) Nothing
  foldl1 step = orEmpty "foldl1" . foldl (\done x -> Just (maybe x (`step` x) done)) Nothing
  toList :: t a -> [a]
  toList items = build (\cons nil -> foldr cons nil items)
  {-# INLINE toList #-}
  null :: t a -> Bool
  null = foldr (\_ _ -> False) True
  length :: t a -> Int
  length = foldl' (\count _ -> count + 1) 0
  elem :: Eq a => a -> t a -> Bool
  elem x = any (x ==)
  maximum, minimum :: forall a. Ord a => t a -> a
  maximum = extreme "maximum" (\best x -> if best >= x then best else x)
  minimum = extreme "minimum" (\best x -> if best <= x then best else x)
  sum, product :: Num a => t a -> a
  sum = getSum . foldMap' Sum
  product = getProduct . foldMap' Product
  {-# MINIMAL foldMap | foldr #-}

orEmpty :: String -> Maybe a -> a
orEmpty _ (Just x) = x
orEmpty name Nothing = errorWithoutStackTrace (name ++ ": empty structure")

-- | Keeps the better of each two, strictly and from the left.
extreme :: Foldable t => String -> (a -> a -> a) -> t a -> a
extreme name better = orEmpty name . foldl' (\best x -> Just $! maybe x (`better` x) best) Nothing
{-# INLINE extreme #-}

instance Foldable [] where
  foldr = List.foldr
  foldl = List.foldl
  foldl' = List.foldl'
  foldr1 = List.foldr1
  foldl1 = List.foldl1
  toList = id
  null = List.null
  length = List.length
  elem = List.elem
  maximum = List.maximum
  minimum = List.minimum
  sum = List.sum
  product = List.product

instance Foldable Maybe where
  foldMap = maybe mempty
  foldr step end = maybe end (`step` end)
  foldl step start = maybe start (step start)

instance Foldable NonEmpty where
  foldMap f ~(x :| xs) = f x <> foldMap f xs
  foldr step end ~(x :| xs) = step x (foldr step end xs)
  foldl step start (x :| xs) = foldl step (step start x) xs
  foldr1 step (x :| xs) = foldr1 step (x : xs)
  foldl1 step (x :| xs) = foldl step x xs
  toList ~(x :| xs) = x : xs

instance Foldable (Either a) where
  foldMap = either (const mempty)
  foldr step end = either (const end) (`step` end)

instance Foldable ((,) a) where
  foldMap f (_, x) = f x
  foldr step end (_, x) = step x end
  length _ = 1
  null _ = False

instance Foldable Proxy where
  foldMap _ _ = mempty
  foldr1 _ _ = errorWithoutStackTrace "foldr1: Proxy"
  foldl1 _ _ = errorWithoutStackTrace "foldl1: Proxy"

deriving instance Foldable Solo

deriving instance Foldable Dual

deriving instance Foldable Sum

deriving instance Foldable Product

deriving instance Foldable Down

deriving instance Foldable First

deriving instance Foldable Last

deriving instance Foldable f => Foldable (Alt f)

deriving instance Foldable f => Foldable (Ap f)

-- * Actions

foldrM :: (Foldable t, Monad m) => (a -> b -> m b) -> b -> t a -> m b
foldrM step end items = foldl (\next x later -> step x later >>= next) return items end
{-# INLINE foldrM #-}

foldlM :: (Foldable t, Monad m) => (b -> a -> m b) -> b -> t a -> m b
foldlM step start items = foldr each return items start
  where
    each x next done = step done x >>= next
    {-# INLINE each #-}
{-# INLINE foldlM #-}

traverse_ :: (Foldable t, Applicative f) => (a -> f b) -> t a -> f ()
traverse_ f = foldr each (pure ())
  where
    each x rest = f x *> rest
    {-# INLINE each #-}
{-# INLINE traverse_ #-}

for_ :: (Foldable t, Applicative f) => t a -> (a -> f b) -> f ()
for_ items f = traverse_ f items
{-# INLINE for_ #-}

sequenceA_ :: (Foldable t, Applicative f) => t (f a) -> f ()
sequenceA_ = traverse_ id
{-# INLINE sequenceA_ #-}

mapM_ :: (Foldable t, Monad m) => (a -> m b) -> t a -> m ()
mapM_ f = foldr each (return ())
  where
    each x rest = f x >> rest
    {-# INLINE each #-}
{-# INLINE mapM_ #-}

forM_ :: (Foldable t, Monad m) => t a -> (a -> m b) -> m ()
forM_ items f = mapM_ f items
{-# INLINE forM_ #-}

sequence_ :: (Foldable t, Monad m) => t (m a) -> m ()
sequence_ = mapM_ id
{-# INLINE sequence_ #-}

asum :: (Foldable t, Alternative f) => t (f a) -> f a
asum = foldr (<|>) empty
{-# INLINE asum #-}

msum :: (Foldable t, MonadPlus m) => t (m a) -> m a
msum = asum
{-# INLINE msum #-}

-- * Special folds

concat :: Foldable t => t [a] -> [a]
concat = concatMap id
{-# INLINE concat #-}

concatMap :: Foldable t => (a -> [b]) -> t a -> [b]
concatMap f items = build (\cons nil -> foldr (\x rest -> List.foldr cons rest (f x)) nil items)
{-# INLINE concatMap #-}

and, or :: Foldable t => t Bool -> Bool
and = all id
{-# INLINE and #-}
or = any id
{-# INLINE or #-}

any, all :: Foldable t => (a -> Bool) -> t a -> Bool
any test = getAny . foldMap (Any . test)
{-# INLINE any #-}
all test = getAll . foldMap (All . test)
{-# INLINE all #-}

maximumBy, minimumBy :: Foldable t => (a -> a -> Ordering) -> t a -> a
maximumBy order = extreme "maximumBy" (\best x -> if order best x == GT then best else x)
{-# INLINE maximumBy #-}
minimumBy order = extreme "minimumBy" (\best x -> if order best x == GT then x else best)
{-# INLINE minimumBy #-}

notElem :: (Foldable t, Eq a) => a -> t a -> Bool
notElem x = not . elem x
{-# INLINE notElem #-}

find :: Foldable t => (a -> Bool) -> t a -> Maybe a
find test = getFirst . foldMap (\x -> First (if test x then Just x else Nothing))
{-# INLINE find #-}
