{-# LANGUAGE DeriveTraversable #-}
{-# LANGUAGE GADTs #-}
{-# LANGUAGE PolyKinds #-}
{-# LANGUAGE StandaloneDeriving #-}

-- | One functor inside another.
module Data.Functor.Compose (Compose (..)) where

import Data.Foldable (Foldable)
import Data.Functor.Classes
import Data.Traversable (Traversable)
import Data.Type.Equality
import GHC.Base
import GHC.Read
import GHC.Show

infixr 9 `Compose`

newtype Compose f g a = Compose {getCompose :: f (g a)}

deriving instance (Functor f, Functor g) => Functor (Compose f g)

deriving instance (Foldable f, Foldable g) => Foldable (Compose f g)

deriving instance (Traversable f, Traversable g) => Traversable (Compose f g)

instance (Applicative f, Applicative g) => Applicative (Compose f g) where
  pure = Compose . pure . pure
  Compose f <*> Compose x = Compose (liftA2 (<*>) f x)
  liftA2 f (Compose x) (Compose y) = Compose (liftA2 (liftA2 f) x y)

instance (Alternative f, Applicative g) => Alternative (Compose f g) where
  empty = Compose empty
  Compose x <|> Compose y = Compose (x <|> y)

instance TestEquality f => TestEquality (Compose f g) where
  testEquality (Compose x) (Compose y) = fmap inner (testEquality x y)

instance (Eq1 f, Eq1 g) => Eq1 (Compose f g) where
  liftEq same (Compose x) (Compose y) = liftEq (liftEq same) x y

instance (Ord1 f, Ord1 g) => Ord1 (Compose f g) where
  liftCompare order (Compose x) (Compose y) = liftCompare (liftCompare order) x y

instance (Read1 f, Read1 g) => Read1 (Compose f g) where
  liftReadPrec one several = readData (readUnaryWith (liftReadPrec (liftReadPrec one several) (liftReadListPrec one several)) "Compose" Compose)

instance (Show1 f, Show1 g) => Show1 (Compose f g) where
  liftShowsPrec one several precedence (Compose x) = showsUnaryWith (liftShowsPrec (liftShowsPrec one several) (liftShowList one several)) "Compose" precedence x

instance (Eq1 f, Eq1 g, Eq a) => Eq (Compose f g a) where
  (==) = eq1

instance (Ord1 f, Ord1 g, Ord a) => Ord (Compose f g a) where
  compare = compare1

instance (Read1 f, Read1 g, Read a) => Read (Compose f g a) where
  readPrec = readPrec1

instance (Show1 f, Show1 g, Show a) => Show (Compose f g a) where
  showsPrec = showsPrec1
