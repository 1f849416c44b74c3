{-# LANGUAGE AllowAmbiguousTypes #-}
{-# LANGUAGE PatternSynonyms #-}
{-# LANGUAGE ScopedTypeVariables #-}
{-# LANGUAGE TypeApplications #-}
{-# LANGUAGE ViewPatterns #-}

-- | Integer types whose values are all Ints. They derive their instances via 'Wrapping'.
module Anf.Sized (Sized (..), Wrapping (Via)) where

import Data.Bits
import GHC.Base
import GHC.Enum
import GHC.Ix
import GHC.Num
import GHC.Real
import GHC.Show

class Sized a where
  typeName :: String
  width :: Int

  -- | Keeps the low bits, and extends the sign if the type has one.
  narrow :: Int -> Int

  asInt :: a -> Int

  -- | The Int is in range.
  ofInt :: Int -> a

newtype Wrapping a = Via a

pattern Wrapping :: Sized a => Int -> Wrapping a
pattern Wrapping x <-
  Via (asInt -> x)
  where
    Wrapping x = Via (ofInt x)

{-# COMPLETE Wrapping #-}

instance Sized a => Eq (Wrapping a) where
  Wrapping x == Wrapping y = x == y
  Wrapping x /= Wrapping y = x /= y

instance Sized a => Ord (Wrapping a) where
  compare (Wrapping x) (Wrapping y) = compare x y
  Wrapping x < Wrapping y = x < y
  Wrapping x <= Wrapping y = x <= y
  Wrapping x > Wrapping y = x > y
  Wrapping x >= Wrapping y = x >= y

wrap :: forall a. Sized a => Int -> Wrapping a
wrap = Wrapping . narrow @a
{-# INLINE wrap #-}

-- | The bits without a sign.
unsigned :: forall a. Sized a => Wrapping a -> Word
unsigned (Wrapping x) = fromIntegral x .&. unsafeShiftR maxBound (64 - width @a)
{-# INLINE unsigned #-}

instance Sized a => Show (Wrapping a) where
  showsPrec precedence (Wrapping x) = showsPrec precedence x

instance Sized a => Bounded (Wrapping a) where
  minBound = if narrow @a (-1) < 0 then bit (width @a - 1) else Wrapping 0
  {-# INLINE minBound #-}
  maxBound = complement minBound
  {-# INLINE maxBound #-}

instance Sized a => Num (Wrapping a) where
  Wrapping x + Wrapping y = wrap (x + y)
  Wrapping x - Wrapping y = wrap (x - y)
  Wrapping x * Wrapping y = wrap (x * y)
  negate (Wrapping x) = wrap (negate x)
  abs (Wrapping x) = wrap (abs x)
  signum (Wrapping x) = Wrapping (signum x)
  fromInteger x = wrap (fromInteger x)
  {-# INLINE fromInteger #-}

instance Sized a => Real (Wrapping a) where
  toRational (Wrapping x) = toRational x

instance Sized a => Enum (Wrapping a) where
  succ x = if x == maxBound then succError (typeName @a) else x + 1
  {-# INLINE succ #-}
  pred x = if x == minBound then predError (typeName @a) else x - 1
  {-# INLINE pred #-}
  toEnum number
    | narrow @a number == number = Wrapping number
    | otherwise = toEnumError (typeName @a) number (minBound :: Wrapping a, maxBound)
  {-# INLINE toEnum #-}
  fromEnum (Wrapping x) = x
  enumFrom first = enumFromTo first maxBound
  {-# INLINE enumFrom #-}
  enumFromThen first second = enumFromThenTo first second (if second >= first then maxBound else minBound)
  enumFromTo (Wrapping first) (Wrapping limit) = mapStrictly Wrapping [first .. limit]
  {-# INLINE enumFromTo #-}
  enumFromThenTo (Wrapping first) (Wrapping second) (Wrapping limit) = mapStrictly Wrapping [first, second .. limit]
  {-# INLINE enumFromThenTo #-}

-- | A quotient, which fails if it does not fit.
fitted :: forall a. Sized a => Int -> Wrapping a
fitted x = if narrow @a x == x then Wrapping x else overflowError
{-# INLINE fitted #-}

instance Sized a => Integral (Wrapping a) where
  quot (Wrapping x) (Wrapping y) = fitted (quot x y)
  {-# INLINE quot #-}
  rem (Wrapping x) (Wrapping y) = Wrapping (rem x y)
  {-# INLINE rem #-}
  div (Wrapping x) (Wrapping y) = fitted (div x y)
  {-# INLINE div #-}
  mod (Wrapping x) (Wrapping y) = Wrapping (mod x y)
  {-# INLINE mod #-}
  quotRem (Wrapping x) (Wrapping y) = case quotRem x y of (whole, left) -> (fitted whole, Wrapping left)
  {-# INLINE quotRem #-}
  divMod (Wrapping x) (Wrapping y) = case divMod x y of (whole, left) -> (fitted whole, Wrapping left)
  {-# INLINE divMod #-}
  toInteger (Wrapping x) = toInteger x

instance Sized a => Ix (Wrapping a) where
  range (Wrapping low, Wrapping high) = mapStrictly Wrapping [low .. high]
  unsafeIndex (Wrapping low, _) (Wrapping i) = i - low
  inRange (low, high) i = low <= i && i <= high

instance Sized a => Bits (Wrapping a) where
  Wrapping x .&. Wrapping y = Wrapping (x .&. y)
  Wrapping x .|. Wrapping y = Wrapping (x .|. y)
  xor (Wrapping x) (Wrapping y) = Wrapping (xor x y)
  complement (Wrapping x) = wrap (complement x)
  shift (Wrapping x) amount = wrap (shift x amount)
  {-# INLINE shift #-}
  shiftL (Wrapping x) amount = wrap (shiftL x amount)
  {-# INLINE shiftL #-}
  shiftR (Wrapping x) amount = Wrapping (shiftR x amount)
  {-# INLINE shiftR #-}
  unsafeShiftL (Wrapping x) amount = wrap (unsafeShiftL x amount)
  unsafeShiftR (Wrapping x) amount = Wrapping (unsafeShiftR x amount)
  rotate x amount = fromIntegral (unsafeShiftL bits (amount .&. mask) .|. unsafeShiftR bits (negate amount .&. mask))
    where
      bits = unsigned x
      mask = width @a - 1
  {-# INLINE rotate #-}
  rotateL x amount = rotate x amount
  {-# INLINE rotateL #-}
  rotateR x amount = rotate x (negate amount)
  {-# INLINE rotateR #-}
  zeroBits = Wrapping 0
  bit place = wrap (bit place)
  {-# INLINE bit #-}
  setBit x place = x .|. bit place
  {-# INLINE setBit #-}
  clearBit x place = x .&. complement (bit place)
  {-# INLINE clearBit #-}
  testBit x place = x .&. bit place /= zeroBits
  {-# INLINE testBit #-}
  bitSizeMaybe _ = Just (width @a)
  bitSize _ = width @a
  isSigned _ = narrow @a (-1) < 0
  popCount x = popCount (unsigned x)
  {-# INLINE popCount #-}

instance Sized a => FiniteBits (Wrapping a) where
  finiteBitSize _ = width @a
  countLeadingZeros x = countLeadingZeros (unsigned x) - (64 - width @a)
  countTrailingZeros (Wrapping x) = min (width @a) (countTrailingZeros x)
