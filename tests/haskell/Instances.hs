{-# LANGUAGE DerivingStrategies #-}
{-# LANGUAGE FlexibleContexts #-}
{-# LANGUAGE GeneralizedNewtypeDeriving #-}
{-# LANGUAGE StandaloneDeriving #-}
{-# LANGUAGE UndecidableInstances #-}
{-# OPTIONS_GHC -O0 -Wno-orphans -fno-ignore-interface-pragmas -fomit-interface-pragmas -fno-expose-all-unfoldings #-}

-- | Arguments and results of the types of base that several programs use.
module Instances () where

import Control.Applicative (Const (..), ZipList (..))
import Data.Complex (Complex (..))
import Data.Int
import Data.Monoid
import Data.Ord (Down (..))
import Data.Proxy (Proxy (..))
import Data.Ratio (Ratio, (%))
import Data.Semigroup (Arg (..), Max (..), Min (..))
import qualified Data.Semigroup as Semigroup
import Data.Word
import Numeric.Natural (Natural)
import Oracle

instance Result Int8

instance Argument Int8 where
  generate = fromInteger <$> generate

instance Result Int16

instance Argument Int16 where
  generate = fromInteger <$> generate

instance Result Int32

instance Argument Int32 where
  generate = fromInteger <$> generate

instance Result Int64

instance Argument Int64 where
  generate = fromInteger <$> generate

instance Result Word8

instance Argument Word8 where
  generate = fromInteger <$> generate

instance Result Word16

instance Argument Word16 where
  generate = fromInteger <$> generate

instance Result Word32

instance Argument Word32 where
  generate = fromInteger <$> generate

instance Result Word64

instance Argument Word64 where
  generate = fromInteger <$> generate

instance Result Natural

instance Argument Natural where
  generate = fromInteger . abs <$> generate

instance Show a => Result (Ratio a)

instance (Integral a, Show a, Argument a) => Argument (Ratio a) where
  generate = (\a b -> a % if b == 0 then 1 else b) <$> generate <*> generate

instance Show a => Result (Complex a)

instance (Show a, Argument a) => Argument (Complex a) where
  generate = (:+) <$> argument <*> argument

instance Result (Proxy a)

instance Argument (Proxy a) where
  generate = pure Proxy

instance (Result a, Result b) => Result (Arg a b) where
  shape (Arg a b) = Node "Arg" [shape a, shape b]

instance (Argument a, Argument b) => Argument (Arg a b) where
  generate = Arg <$> argument <*> argument

instance (Argument a, Argument b, Argument c, Argument d) => Argument (a, b, c, d) where
  generate = (,,,) <$> argument <*> argument <*> argument <*> argument

deriving newtype instance Result All

deriving newtype instance Argument All

deriving newtype instance Result Any

deriving newtype instance Argument Any

deriving newtype instance Result a => Result (Sum a)

deriving newtype instance Argument a => Argument (Sum a)

deriving newtype instance Result a => Result (Product a)

deriving newtype instance Argument a => Argument (Product a)

deriving newtype instance Result a => Result (Dual a)

deriving newtype instance Argument a => Argument (Dual a)

deriving newtype instance Result a => Result (First a)

deriving newtype instance Argument a => Argument (First a)

deriving newtype instance Result a => Result (Last a)

deriving newtype instance Argument a => Argument (Last a)

deriving newtype instance Result a => Result (Down a)

deriving newtype instance Argument a => Argument (Down a)

deriving newtype instance Result a => Result (ZipList a)

deriving newtype instance Argument a => Argument (ZipList a)

deriving newtype instance Result a => Result (Min a)

deriving newtype instance Argument a => Argument (Min a)

deriving newtype instance Result a => Result (Max a)

deriving newtype instance Argument a => Argument (Max a)

deriving newtype instance Result a => Result (Semigroup.First a)

deriving newtype instance Argument a => Argument (Semigroup.First a)

deriving newtype instance Result a => Result (Semigroup.Last a)

deriving newtype instance Argument a => Argument (Semigroup.Last a)

deriving newtype instance Result a => Result (Const a b)

deriving newtype instance Argument a => Argument (Const a b)

deriving newtype instance Result (f a) => Result (Alt f a)

deriving newtype instance Argument (f a) => Argument (Alt f a)

deriving newtype instance Result (f a) => Result (Ap f a)

deriving newtype instance Argument (f a) => Argument (Ap f a)

deriving newtype instance Argument a => Result (Endo a)

deriving newtype instance Argument a => Argument (Endo a)
