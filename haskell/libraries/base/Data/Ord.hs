{-# LANGUAGE DeriveFunctor #-}
{-# LANGUAGE DerivingStrategies #-}
{-# LANGUAGE GeneralizedNewtypeDeriving #-}

-- | Order.
module Data.Ord (Ord (..), Ordering (..), comparing, Down (..)) where

import Anf.Wrapper
import Data.Bits
import GHC.Base
import GHC.Enum
import GHC.Float
import GHC.Ix
import GHC.Num
import GHC.Read
import GHC.Real
import GHC.Show

comparing :: Ord a => (b -> a) -> b -> b -> Ordering
comparing key x y = compare (key x) (key y)

-- | Reverses the order.
newtype Down a = Down {getDown :: a}
  deriving stock (Functor)
  deriving newtype (Eq, Num, Semigroup, Monoid, Bits, FiniteBits, Floating, Fractional, Ix, Real, RealFrac, RealFloat)

instance Ord a => Ord (Down a) where
  compare (Down x) (Down y) = compare y x

instance Bounded a => Bounded (Down a) where
  minBound = Down maxBound
  maxBound = Down minBound

instance Show a => Show (Down a) where
  showsPrec precedence = showsWrapped "Down" precedence . getDown

instance Read a => Read (Down a) where
  readsPrec = readsWrapped "Down" Down

instance Applicative Down where
  pure = Down
  Down f <*> Down x = Down (f x)

instance Monad Down where
  Down x >>= next = next x
