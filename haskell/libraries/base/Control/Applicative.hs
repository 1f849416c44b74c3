{-# LANGUAGE DeriveTraversable #-}
{-# LANGUAGE DerivingStrategies #-}
{-# LANGUAGE GeneralizedNewtypeDeriving #-}

-- | Functors with application.
module Control.Applicative
  ( Applicative (..),
    Alternative (..),
    Const (..),
    WrappedMonad (..),
    WrappedArrow (..),
    ZipList (..),
    (<$>),
    (<$),
    (<**>),
    liftA,
    liftA3,
    optional,
  )
where

import Control.Arrow
import Data.Foldable (Foldable)
import Data.Functor
import Data.Functor.Const
import Data.Traversable (Traversable)
import Data.Tuple (uncurry)
import GHC.Base
import GHC.List (drop, length, repeat, zipWith)
import GHC.Read
import GHC.Show

optional :: Alternative f => f a -> f (Maybe a)
optional action = Just <$> action <|> pure Nothing

newtype ZipList a = ZipList {getZipList :: [a]}
  deriving stock (Show, Eq, Ord, Read, Traversable)
  deriving newtype (Functor, Foldable)

instance Applicative ZipList where
  pure = ZipList . repeat
  liftA2 f (ZipList xs) (ZipList ys) = ZipList (zipWith f xs ys)

instance Alternative ZipList where
  empty = ZipList []
  ZipList xs <|> ZipList ys = ZipList (xs ++ drop (length xs) ys)

newtype WrappedMonad m a = WrapMonad {unwrapMonad :: m a}
  deriving newtype (Monad)

instance Monad m => Functor (WrappedMonad m) where
  fmap = liftM

instance Monad m => Applicative (WrappedMonad m) where
  pure = WrapMonad . pure
  (<*>) = ap

instance MonadPlus m => Alternative (WrappedMonad m) where
  empty = WrapMonad mzero
  WrapMonad x <|> WrapMonad y = WrapMonad (mplus x y)

newtype WrappedArrow a b c = WrapArrow {unwrapArrow :: a b c}

instance Arrow a => Functor (WrappedArrow a b) where
  fmap f (WrapArrow action) = WrapArrow (action >>^ f)

instance Arrow a => Applicative (WrappedArrow a b) where
  pure = WrapArrow . arr . const
  liftA2 f (WrapArrow x) (WrapArrow y) = WrapArrow (x &&& y >>^ uncurry f)

instance (ArrowZero a, ArrowPlus a) => Alternative (WrappedArrow a b) where
  empty = WrapArrow zeroArrow
  WrapArrow x <|> WrapArrow y = WrapArrow (x <+> y)
