{-# LANGUAGE DeriveTraversable #-}
{-# LANGUAGE ScopedTypeVariables #-}
{-# LANGUAGE StandaloneDeriving #-}
{-# LANGUAGE TupleSections #-}

-- | Structures that can be rebuilt with an action for each item.
module Data.Traversable (Traversable (..), for, forM, mapAccumL, mapAccumR, fmapDefault, foldMapDefault) where

import Data.Either
import Data.Foldable (Foldable)
import Data.Functor.Const
import Data.Functor.Identity
import Data.Monoid
import Data.Ord
import Data.Proxy
import GHC.Base hiding (mapM, sequence)
import GHC.Tuple (Solo (..))

class (Functor t, Foldable t) => Traversable t where
  traverse :: Applicative f => (a -> f b) -> t a -> f (t b)
  traverse f = sequenceA . fmap f
  {-# INLINE traverse #-}
  sequenceA :: Applicative f => t (f a) -> f (t a)
  sequenceA = traverse id
  {-# INLINE sequenceA #-}
  mapM :: Monad m => (a -> m b) -> t a -> m (t b)
  mapM = traverse
  {-# INLINE mapM #-}
  sequence :: Monad m => t (m a) -> m (t a)
  sequence = sequenceA
  {-# INLINE sequence #-}
  {-# MINIMAL traverse | sequenceA #-}

instance Traversable [] where
  traverse f = foldr (\x rest -> liftA2 (:) (f x) rest) (pure [])
  {-# INLINE traverse #-}

instance Traversable NonEmpty where
  traverse f ~(x :| xs) = liftA2 (:|) (f x) (traverse f xs)

instance Traversable Proxy where
  traverse _ _ = pure Proxy

deriving instance Traversable Solo

deriving instance Traversable Maybe

deriving instance Traversable (Either a)

deriving instance Traversable Identity

deriving instance Traversable (Const m)

deriving instance Traversable Dual

deriving instance Traversable Sum

deriving instance Traversable Product

deriving instance Traversable First

deriving instance Traversable Last

deriving instance Traversable Down

deriving instance Traversable ((,) a)

deriving instance Traversable f => Traversable (Alt f)

deriving instance Traversable f => Traversable (Ap f)

for :: (Traversable t, Applicative f) => t a -> (a -> f b) -> f (t b)
for items f = traverse f items
{-# INLINE for #-}

forM :: (Traversable t, Monad m) => t a -> (a -> m b) -> m (t b)
forM items f = mapM f items
{-# INLINE forM #-}

-- | These pass a state lazily, in each direction.
newtype Rightward s a = Rightward {rightward :: s -> (s, a)}

newtype Leftward s a = Leftward {leftward :: s -> (s, a)}

instance Functor (Rightward s) where
  fmap f (Rightward action) = Rightward (\state -> let (final, x) = action state in (final, f x))

instance Functor (Leftward s) where
  fmap f (Leftward action) = Leftward (\state -> let (final, x) = action state in (final, f x))

instance Applicative (Rightward s) where
  pure x = Rightward (,x)
  liftA2 f (Rightward first) (Rightward second) = Rightward $ \state ->
    let (middle, x) = first state; (final, y) = second middle in (final, f x y)

instance Applicative (Leftward s) where
  pure x = Leftward (,x)
  liftA2 f (Leftward first) (Leftward second) = Leftward $ \state ->
    let (middle, y) = second state; (final, x) = first middle in (final, f x y)

mapAccumL, mapAccumR :: forall t s a b. Traversable t => (s -> a -> (s, b)) -> s -> t a -> (s, t b)
mapAccumL step start items = rightward (traverse (Rightward . flip step) items) start
{-# INLINE mapAccumL #-}
mapAccumR step start items = leftward (traverse (Leftward . flip step) items) start
{-# INLINE mapAccumR #-}

fmapDefault :: forall t a b. Traversable t => (a -> b) -> t a -> t b
fmapDefault f = runIdentity . traverse (Identity . f)

foldMapDefault :: forall t m a. (Traversable t, Monoid m) => (a -> m) -> t a -> m
foldMapDefault f = getConst . traverse (Const . f)
