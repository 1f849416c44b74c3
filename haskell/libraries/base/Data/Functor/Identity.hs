{-# LANGUAGE DeriveFoldable #-}
{-# LANGUAGE DeriveFunctor #-}
{-# LANGUAGE DerivingStrategies #-}
{-# LANGUAGE GeneralizedNewtypeDeriving #-}

-- | The functor that adds nothing.
module Data.Functor.Identity (Identity (..)) where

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

newtype Identity a = Identity {runIdentity :: a}
  deriving stock (Functor, Foldable)
  deriving newtype (Bits, Bounded, Enum, Eq, FiniteBits, Floating, Fractional, Integral, Ix, Semigroup, Monoid, Num, Ord, Real, RealFrac, RealFloat)

instance Show a => Show (Identity a) where
  showsPrec precedence = showsWrapped "Identity" precedence . runIdentity

instance Read a => Read (Identity a) where
  readsPrec = readsWrapped "Identity" Identity

instance Applicative Identity where
  pure = Identity
  (<*>) = coerce
  liftA2 = coerce

instance Monad Identity where
  Identity x >>= next = next x
