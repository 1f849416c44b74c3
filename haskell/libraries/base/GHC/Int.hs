{-# LANGUAGE DerivingVia #-}
{-# LANGUAGE MagicHash #-}
{-# LANGUAGE PatternSynonyms #-}

-- | Signed integers of fixed sizes. Each is held as an Int.
module GHC.Int (Int (..), Int8 (I8#), Int16 (I16#), Int32 (I32#), Int64 (I64#)) where

import Anf.Sized
import Data.Bits
import GHC.Base
import GHC.Enum
import GHC.Ix
import GHC.Num
import GHC.Real
import GHC.Show

newtype Int8 = Int8 Int
  deriving (Eq, Ord, Show, Bounded, Num, Real, Enum, Integral, Ix, Bits, FiniteBits) via Wrapping Int8

instance Sized Int8 where
  typeName = "Int8"
  asInt = coerce
  ofInt = coerce
  width = 8
  narrow (I# x) = I# (narrow8Int# x)

pattern I8# :: Int# -> Int8
pattern I8# x = Int8 (I# x)

{-# COMPLETE I8# #-}

newtype Int16 = Int16 Int
  deriving (Eq, Ord, Show, Bounded, Num, Real, Enum, Integral, Ix, Bits, FiniteBits) via Wrapping Int16

instance Sized Int16 where
  typeName = "Int16"
  asInt = coerce
  ofInt = coerce
  width = 16
  narrow (I# x) = I# (narrow16Int# x)

pattern I16# :: Int# -> Int16
pattern I16# x = Int16 (I# x)

{-# COMPLETE I16# #-}

newtype Int32 = Int32 Int
  deriving (Eq, Ord, Show, Bounded, Num, Real, Enum, Integral, Ix, Bits, FiniteBits) via Wrapping Int32

instance Sized Int32 where
  typeName = "Int32"
  asInt = coerce
  ofInt = coerce
  width = 32
  narrow (I# x) = I# (narrow32Int# x)

pattern I32# :: Int# -> Int32
pattern I32# x = Int32 (I# x)

{-# COMPLETE I32# #-}

newtype Int64 = Int64 Int
  deriving (Eq, Ord, Show, Bounded, Num, Real, Enum, Integral, Ix, Bits, FiniteBits) via Wrapping Int64

instance Sized Int64 where
  typeName = "Int64"
  asInt = coerce
  ofInt = coerce
  width = 64
  narrow = id

pattern I64# :: Int# -> Int64
pattern I64# x = Int64 (I# x)

{-# COMPLETE I64# #-}
