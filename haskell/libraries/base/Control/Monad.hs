-- | Monads, and functions for any of them.
module Control.Monad
  ( Functor (..),
    Monad (..),
    MonadFail (..),
    MonadPlus (..),
    mapM,
    mapM_,
    forM,
    forM_,
    sequence,
    sequence_,
    (=<<),
    (>=>),
    (<=<),
    forever,
    void,
    join,
    msum,
    mfilter,
    filterM,
    mapAndUnzipM,
    zipWithM,
    zipWithM_,
    foldM,
    foldM_,
    replicateM,
    replicateM_,
    guard,
    when,
    unless,
    liftM,
    liftM2,
    liftM3,
    liftM4,
    liftM5,
    ap,
    (<$!>),
  )
where

import Control.Monad.Fail
import Data.Foldable (Foldable, foldlM, forM_, mapM_, msum, sequenceA_, sequence_)
import Data.Functor
import Data.Traversable
import GHC.Base hiding (mapM, sequence)
import GHC.List (unzip, zipWith)
import GHC.Num

infixr 1 >=>, <=<

infixl 4 <$!>

guard :: Alternative f => Bool -> f ()
guard holds = if holds then pure () else empty
{-# INLINE guard #-}

unless :: Applicative f => Bool -> f () -> f ()
unless unwanted action = if unwanted then pure () else action
{-# INLINE unless #-}

(>=>) :: Monad m => (a -> m b) -> (b -> m c) -> a -> m c
first >=> second = \x -> first x >>= second
{-# INLINE (>=>) #-}

(<=<) :: Monad m => (b -> m c) -> (a -> m b) -> a -> m c
second <=< first = first >=> second
{-# INLINE (<=<) #-}

forever :: Applicative f => f a -> f b
forever action = let again = action *> again in again
{-# INLINE forever #-}

(<$!>) :: Monad m => (a -> b) -> m a -> m b
f <$!> action = action >>= \x -> return $! f x
{-# INLINE (<$!>) #-}

mfilter :: MonadPlus m => (a -> Bool) -> m a -> m a
mfilter test action = action >>= \x -> if test x then return x else mzero

filterM :: Applicative m => (a -> m Bool) -> [a] -> m [a]
filterM test = foldr (\x -> liftA2 (\isKept -> if isKept then (x :) else id) (test x)) (pure [])
{-# INLINE filterM #-}

mapAndUnzipM :: Applicative m => (a -> m (b, c)) -> [a] -> m ([b], [c])
mapAndUnzipM f xs = unzip <$> traverse f xs

zipWithM :: Applicative m => (a -> b -> m c) -> [a] -> [b] -> m [c]
zipWithM f xs ys = sequenceA (zipWith f xs ys)
{-# INLINE zipWithM #-}

zipWithM_ :: Applicative m => (a -> b -> m c) -> [a] -> [b] -> m ()
zipWithM_ f xs ys = sequenceA_ (zipWith f xs ys)
{-# INLINE zipWithM_ #-}

foldM :: (Foldable t, Monad m) => (b -> a -> m b) -> b -> t a -> m b
foldM = foldlM
{-# INLINE foldM #-}

foldM_ :: (Foldable t, Monad m) => (b -> a -> m b) -> b -> t a -> m ()
foldM_ step start items = foldlM step start items >> return ()
{-# INLINE foldM_ #-}

replicateM :: Applicative m => Int -> m a -> m [a]
replicateM count action = from count
  where
    from left = if left <= 0 then pure [] else liftA2 (:) action (from (left - 1))
{-# INLINE replicateM #-}

replicateM_ :: Applicative m => Int -> m a -> m ()
replicateM_ count action = from count
  where
    from left = if left <= 0 then pure () else action *> from (left - 1)
{-# INLINE replicateM_ #-}
