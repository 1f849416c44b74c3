{-# LANGUAGE DerivingVia #-}
{-# LANGUAGE MagicHash #-}

-- | Signed integers of fixed sizes. Their constructors cost nothing.
module GHC.Int (Int (..), Int8 (..), Int16 (..), Int32 (..), Int64 (..)) where

import Anf.Sized
import Data.Bits
import GHC.Base
import GHC.Enum
import GHC.Ix
import GHC.Num
import GHC.Real
import GHC.Show

data Int8 = I8# Int#
  deriving (Eq, Ord, Show, Bounded, Num, Real, Enum, Integral, Ix, Bits, FiniteBits) via Wrapping Int8

instance Sized Int8 where
  typeName = "Int8"
  asInt (I8# x) = I# x
  ofInt (I# x) = I8# x
  width = 8
  narrow (I# x) = I# (narrow8Int# x)

data Int16 = I16# Int#
  deriving (Eq, Ord, Show, Bounded, Num, Real, Enum, Integral, Ix, Bits, FiniteBits) via Wrapping Int16

instance Sized Int16 where
  typeName = "Int16"
  asInt (I16# x) = I# x
  ofInt (I# x) = I16# x
  width = 16
  narrow (I# x) = I# (narrow16Int# x)

data Int32 = I32# Int#
  deriving (Eq, Ord, Show, Bounded, Num, Real, Enum, Integral, Ix, Bits, FiniteBits) via Wrapping Int32

instance Sized Int32 where
  typeName = "Int32"
  asInt (I32# x) = I# x
  ofInt (I# x) = I32# x
  width = 32
  narrow (I# x) = I# (narrow32Int# x)

data Int64 = I64# Int#
  deriving (Eq, Ord, Show, Bounded, Num, Real, Enum, Integral, Ix, Bits, FiniteBits) via Wrapping Int64

instance Sized Int64 where
  typeName = "Int64"
  asInt (I64# x) = I# x
  ofInt (I# x) = I64# x
  width = 64
  narrow = id
