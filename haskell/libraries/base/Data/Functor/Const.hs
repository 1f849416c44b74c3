{-# LANGUAGE DerivingStrategies #-}
{-# LANGUAGE GeneralizedNewtypeDeriving #-}
{-# LANGUAGE PolyKinds #-}

-- | The functor that holds no item.
module Data.Functor.Const (Const (..)) where

import Anf.Wrapper
import Data.Bits
import Data.Foldable
import GHC.Base
import GHC.Enum
import GHC.Float
import GHC.Ix
import GHC.Num
import GHC.Read
import GHC.Real
import GHC.Show

newtype Const a b = Const {getConst :: a}
  deriving newtype (Bits, Bounded, Enum, Eq, FiniteBits, Floating, Fractional, Integral, Ix, Semigroup, Monoid, Num, Ord, Real, RealFrac, RealFloat)

instance Show a => Show (Const a b) where
  showsPrec precedence = showsWrapped "Const" precedence . getConst

instance Read a => Read (Const a b) where
  readsPrec = readsWrapped "Const" Const

instance Foldable (Const m) where
  foldMap _ _ = mempty

instance Functor (Const m) where
  fmap _ = coerce

instance Monoid m => Applicative (Const m) where
  pure _ = Const mempty
  Const x <*> Const y = Const (mappend x y)
