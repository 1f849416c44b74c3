{-# LANGUAGE BangPatterns #-}
{-# LANGUAGE DataKinds #-}
{-# LANGUAGE DerivingVia #-}
{-# LANGUAGE GeneralizedNewtypeDeriving #-}
{-# LANGUAGE MagicHash #-}
{-# LANGUAGE PatternSynonyms #-}
{-# LANGUAGE TypeApplications #-}

-- | Unsigned integers of fixed sizes. Their constructors cost nothing.
module GHC.Word
  ( Word (..),
    Word8 (W8#),
    Word16 (W16#),
    Word32 (W32#),
    Word64 (W64#),
    byteSwap16,
    byteSwap32,
    byteSwap64,
    bitReverse8,
    bitReverse16,
    bitReverse32,
    bitReverse64,
  )
where

import Anf.Primitive (primitive)
import Anf.Sized
import Data.Bits
import GHC.Base
import GHC.Enum
import GHC.Ix
import GHC.Num
import GHC.Real
import GHC.Show

data Word8 = W8# Word#
  deriving (Eq, Ord, Show, Bounded, Num, Real, Enum, Integral, Ix, Bits, FiniteBits) via Wrapping Word8

instance Sized Word8 where
  typeName = "Word8"
  asInt (W8# x) = I# (word2Int# x)
  ofInt (I# x) = W8# (int2Word# x)
  width = 8
  narrow (I# x) = I# (word2Int# (narrow8Word# (int2Word# x)))

data Word16 = W16# Word#
  deriving (Eq, Ord, Show, Bounded, Num, Real, Enum, Integral, Ix, Bits, FiniteBits) via Wrapping Word16

instance Sized Word16 where
  typeName = "Word16"
  asInt (W16# x) = I# (word2Int# x)
  ofInt (I# x) = W16# (int2Word# x)
  width = 16
  narrow (I# x) = I# (word2Int# (narrow16Word# (int2Word# x)))

data Word32 = W32# Word#
  deriving (Eq, Ord, Show, Bounded, Num, Real, Enum, Integral, Ix, Bits, FiniteBits) via Wrapping Word32

instance Sized Word32 where
  typeName = "Word32"
  asInt (W32# x) = I# (word2Int# x)
  ofInt (I# x) = W32# (int2Word# x)
  width = 32
  narrow (I# x) = I# (word2Int# (narrow32Word# (int2Word# x)))

newtype Word64 = Word64 Word
  deriving newtype (Eq, Ord, Show, Bounded, Num, Real, Integral, Ix, Bits, FiniteBits)

pattern W64# :: Word# -> Word64
pattern W64# x = Word64 (W# x)

{-# COMPLETE W64# #-}

instance Enum Word64 where
  succ x = if x == maxBound then succError "Word64" else x + 1
  pred x = if x == minBound then predError "Word64" else x - 1
  toEnum number = if number >= 0 then fromIntegral number else toEnumError "Word64" number (minBound :: Word64, maxBound)
  fromEnum x = if x <= fromIntegral maxInt then fromIntegral x else fromEnumError "Word64" x
  enumFrom (Word64 first) = map Word64 [first ..]
  {-# INLINE enumFrom #-}
  enumFromThen (Word64 first) (Word64 second) = map Word64 [first, second ..]
  enumFromTo (Word64 first) (Word64 limit) = map Word64 [first .. limit]
  {-# INLINE enumFromTo #-}
  enumFromThenTo (Word64 first) (Word64 second) (Word64 limit) = map Word64 [first, second .. limit]

byteSwap64, bitReverse64 :: Word64 -> Word64
byteSwap64 !x = primitive @"word-reverse-bytes" x
bitReverse64 !x = primitive @"word-reverse-bits" x

-- | Reverses a shorter word as the low part of a long one.
reversing :: (Integral a, FiniteBits a) => (Word64 -> Word64) -> a -> a
reversing turn x = fromIntegral (unsafeShiftR (turn (fromIntegral x)) (64 - finiteBitSize x))
{-# INLINE reversing #-}

byteSwap16 :: Word16 -> Word16
byteSwap16 = reversing byteSwap64

byteSwap32 :: Word32 -> Word32
byteSwap32 = reversing byteSwap64

bitReverse8 :: Word8 -> Word8
bitReverse8 = reversing bitReverse64

bitReverse16 :: Word16 -> Word16
bitReverse16 = reversing bitReverse64

bitReverse32 :: Word32 -> Word32
bitReverse32 = reversing bitReverse64
