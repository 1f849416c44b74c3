{-# LANGUAGE DeriveTraversable #-}
{-# LANGUAGE DerivingStrategies #-}
{-# LANGUAGE GeneralizedNewtypeDeriving #-}
{-# OPTIONS_GHC -Wno-deprecations #-}

-- | Semigroups, and newtypes that choose one for a type.
module Data.Semigroup
  ( Semigroup (..),
    stimesMonoid,
    stimesIdempotent,
    stimesIdempotentMonoid,
    mtimesDefault,
    Min (..),
    Max (..),
    First (..),
    Last (..),
    WrappedMonoid (..),
    Dual (..),
    Endo (..),
    All (..),
    Any (..),
    Sum (..),
    Product (..),
    Option (..),
    option,
    diff,
    cycle1,
    Arg (..),
    ArgMin,
    ArgMax,
  )
where

import Anf.Times
import Control.Monad.Fix
import Data.Bifunctor
import Data.Foldable (Foldable)
import Data.Maybe (maybe)
import Data.Monoid (All (..), Any (..), Dual (..), Endo (..), Product (..), Sum (..))
import Data.Traversable (Traversable)
import GHC.Base hiding (Any)
import GHC.Enum
import GHC.Num
import GHC.Read
import GHC.Real
import GHC.Show

stimesMonoid, stimesIdempotentMonoid, mtimesDefault :: (Integral b, Monoid a) => b -> a -> a
stimesMonoid = timesOrEmpty mappend mempty
stimesIdempotentMonoid = timesIdempotent mempty
mtimesDefault count x = if count == 0 then mempty else timesBy mappend count x

stimesIdempotent :: Integral b => b -> a -> a
stimesIdempotent count x = if count <= 0 then errorWithoutStackTrace "stimesIdempotent: positive multiplier expected" else x

diff :: Semigroup m => m -> Endo m
diff = Endo . (<>)

cycle1 :: Semigroup m => m -> m
cycle1 x = fix (x <>)

newtype Min a = Min {getMin :: a}
  deriving stock (Bounded, Eq, Ord, Show, Read, Functor, Foldable, Traversable)
  deriving newtype (Enum, Num)

instance Ord a => Semigroup (Min a) where
  Min x <> Min y = Min (min x y)
  stimes = stimesIdempotent

instance (Ord a, Bounded a) => Monoid (Min a) where
  mempty = maxBound

newtype Max a = Max {getMax :: a}
  deriving stock (Bounded, Eq, Ord, Show, Read, Functor, Foldable, Traversable)
  deriving newtype (Enum, Num)

instance Ord a => Semigroup (Max a) where
  Max x <> Max y = Max (max x y)
  stimes = stimesIdempotent

instance (Ord a, Bounded a) => Monoid (Max a) where
  mempty = minBound

newtype First a = First {getFirst :: a}
  deriving stock (Bounded, Eq, Ord, Show, Read, Functor, Foldable, Traversable)
  deriving newtype (Enum)

instance Semigroup (First a) where
  x <> _ = x
  stimes = stimesIdempotent

newtype Last a = Last {getLast :: a}
  deriving stock (Bounded, Eq, Ord, Show, Read, Functor, Foldable, Traversable)
  deriving newtype (Enum)

instance Semigroup (Last a) where
  _ <> x = x
  stimes = stimesIdempotent

instance Applicative Min where
  pure = Min
  Min f <*> Min x = Min (f x)

instance Monad Min where
  Min x >>= next = next x

instance MonadFix Min where
  mfix f = fix (f . getMin)

instance Applicative Max where
  pure = Max
  Max f <*> Max x = Max (f x)

instance Monad Max where
  Max x >>= next = next x

instance MonadFix Max where
  mfix f = fix (f . getMax)

instance Applicative First where
  pure = First
  First f <*> First x = First (f x)

instance Monad First where
  First x >>= next = next x

instance MonadFix First where
  mfix f = fix (f . getFirst)

instance Applicative Last where
  pure = Last
  Last f <*> Last x = Last (f x)

instance Monad Last where
  Last x >>= next = next x

instance MonadFix Last where
  mfix f = fix (f . getLast)

-- | A key, which alone is compared, and a value.
data Arg a b = Arg a b
  deriving stock (Show, Read, Functor, Foldable, Traversable)

type ArgMin a b = Min (Arg a b)

type ArgMax a b = Max (Arg a b)

instance Eq a => Eq (Arg a b) where
  Arg x _ == Arg y _ = x == y

instance Ord a => Ord (Arg a b) where
  compare (Arg x _) (Arg y _) = compare x y
  min earlier@(Arg x _) later@(Arg y _) = if x <= y then earlier else later
  max earlier@(Arg x _) later@(Arg y _) = if x >= y then earlier else later

instance Bifunctor Arg where
  bimap f g (Arg key value) = Arg (f key) (g value)

newtype WrappedMonoid m = WrapMonoid {unwrapMonoid :: m}
  deriving stock (Bounded, Eq, Ord, Show, Read)
  deriving newtype (Enum)

instance Monoid m => Semigroup (WrappedMonoid m) where
  WrapMonoid x <> WrapMonoid y = WrapMonoid (mappend x y)

instance Monoid m => Monoid (WrappedMonoid m) where
  mempty = WrapMonoid mempty

{-# DEPRECATED Option, option "will be removed in GHC 9.2; use 'Maybe' instead." #-}

newtype Option a = Option {getOption :: Maybe a}
  deriving stock (Eq, Ord, Show, Read, Foldable, Traversable)
  deriving newtype (Functor, Applicative, Monad, Alternative, MonadPlus, MonadFix, Monoid)

instance Semigroup a => Semigroup (Option a) where
  Option x <> Option y = Option (x <> y)
  stimes _ (Option Nothing) = Option Nothing
  stimes count (Option x)
    | count < 0 = errorWithoutStackTrace "stimes: Option, negative multiplier"
    | otherwise = Option (stimes count x)

option :: b -> (a -> b) -> Option a -> b
option fallback f = maybe fallback f . getOption
