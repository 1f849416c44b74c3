{-# LANGUAGE MagicHash #-}

-- | Integers as sequences of bits.
module Data.Bits (Bits (..), FiniteBits (..), bitDefault, testBitDefault, popCountDefault, toIntegralSized) where

import GHC.Base
import GHC.Enum
import GHC.Num
import GHC.Num.Integer
import GHC.Real

infixl 8 `shift`, `rotate`, `shiftL`, `shiftR`, `rotateL`, `rotateR`

infixl 7 .&.

infixl 6 `xor`

infixl 5 .|.

{-# DEPRECATED bitSize "Use 'bitSizeMaybe' or 'finiteBitSize' instead" #-}

class Eq a => Bits a where
  (.&.), (.|.), xor :: a -> a -> a
  complement :: a -> a
  shift, rotate :: a -> Int -> a
  shift x amount
    | amount < 0 = shiftR x (negate amount)
    | amount > 0 = shiftL x amount
    | otherwise = x
  {-# INLINE shift #-}
  rotate x amount
    | amount < 0 = rotateR x (negate amount)
    | amount > 0 = rotateL x amount
    | otherwise = x
  zeroBits :: a
  zeroBits = clearBit (bit 0) 0
  bit :: Int -> a
  setBit, clearBit, complementBit :: a -> Int -> a
  setBit x place = x .|. bit place
  clearBit x place = x .&. complement (bit place)
  complementBit x place = xor x (bit place)
  testBit :: a -> Int -> Bool
  bitSizeMaybe :: a -> Maybe Int
  bitSize :: a -> Int
  bitSize x = case bitSizeMaybe x of
    Just size -> size
    Nothing -> errorWithoutStackTrace "bitSize is undefined"
  isSigned :: a -> Bool
  shiftL, unsafeShiftL, shiftR, unsafeShiftR, rotateL, rotateR :: a -> Int -> a
  shiftL = shift
  unsafeShiftL = shiftL
  shiftR x amount = shift x (negate amount)
  unsafeShiftR = shiftR
  rotateL = rotate
  rotateR x amount = rotate x (negate amount)
  popCount :: a -> Int
  {-# MINIMAL (.&.), (.|.), xor, complement, (shift | (shiftL, shiftR)), (rotate | (rotateL, rotateR)), bitSize, bitSizeMaybe, isSigned, testBit, bit, popCount #-}

class Bits b => FiniteBits b where
  finiteBitSize, countLeadingZeros, countTrailingZeros :: b -> Int
  countLeadingZeros x = zerosAt x [finiteBitSize x - 1, finiteBitSize x - 2 .. 0]
  countTrailingZeros x = zerosAt x [0 .. finiteBitSize x - 1]

zerosAt :: Bits a => a -> [Int] -> Int
zerosAt x = foldr (\place later -> if testBit x place then 0 else later + 1) 0

bitDefault :: (Bits a, Num a) => Int -> a
bitDefault place = shiftL 1 place
{-# INLINE bitDefault #-}

testBitDefault :: (Bits a, Num a) => a -> Int -> Bool
testBitDefault x place = x .&. bit place /= 0
{-# INLINE testBitDefault #-}

popCountDefault :: (Bits a, Num a) => a -> Int
popCountDefault = from 0
  where
    from count x = count `seq` if x == 0 then count else from (count + 1) (x .&. (x - 1))

toIntegralSized :: (Integral a, Integral b, Bits a, Bits b) => a -> Maybe b
toIntegralSized x
  | x < 0 && not (isSigned converted) = Nothing
  | toInteger converted == toInteger x = Just converted
  | otherwise = Nothing
  where
    converted = fromIntegral (x .|. zeroBits)
{-# INLINE toIntegralSized #-}

-- | An amount to shift by, which may not be negative.
checked :: Int -> Int#
checked amount@(I# raw) = if amount < 0 then (case overflowError of I# never -> never) else raw
{-# INLINE checked #-}

instance Bits Bool where
  (.&.) = (&&)
  (.|.) = (||)
  xor = (/=)
  complement = not
  shift x amount = amount == 0 && x
  rotate = const
  bit = (== 0)
  testBit = shift
  bitSizeMaybe _ = Just 1
  bitSize _ = 1
  isSigned _ = False
  popCount = fromEnum

instance FiniteBits Bool where
  finiteBitSize _ = 1

instance Bits Int where
  I# x .&. I# y = I# (andI# x y)
  I# x .|. I# y = I# (orI# x y)
  xor (I# x) (I# y) = I# (xorI# x y)
  complement (I# x) = I# (notI# x)
  shift (I# x) (I# amount) = if I# amount >= 0 then I# (iShiftL# x amount) else I# (iShiftRA# x (negateInt# amount))
  {-# INLINE shift #-}
  shiftL (I# x) amount = I# (iShiftL# x (checked amount))
  {-# INLINE shiftL #-}
  shiftR (I# x) amount = I# (iShiftRA# x (checked amount))
  {-# INLINE shiftR #-}
  unsafeShiftL (I# x) (I# amount) = I# (uncheckedIShiftL# x amount)
  unsafeShiftR (I# x) (I# amount) = I# (uncheckedIShiftRA# x amount)
  rotate x amount = fromIntegral (rotateWord (fromIntegral x) amount)
  zeroBits = 0
  bit = bitDefault
  testBit = testBitDefault
  bitSizeMaybe _ = Just 64
  bitSize _ = 64
  isSigned _ = True
  popCount = countWith popCnt#

instance FiniteBits Int where
  finiteBitSize _ = 64
  countLeadingZeros = countWith clz#
  countTrailingZeros = countWith ctz#

instance Bits Word where
  W# x .&. W# y = W# (and# x y)
  W# x .|. W# y = W# (or# x y)
  xor (W# x) (W# y) = W# (xor# x y)
  complement (W# x) = W# (not# x)
  shift (W# x) (I# amount) = if I# amount >= 0 then W# (shiftL# x amount) else W# (shiftRL# x (negateInt# amount))
  {-# INLINE shift #-}
  shiftL (W# x) amount = W# (shiftL# x (checked amount))
  {-# INLINE shiftL #-}
  shiftR (W# x) amount = W# (shiftRL# x (checked amount))
  {-# INLINE shiftR #-}
  unsafeShiftL (W# x) (I# amount) = W# (uncheckedShiftL# x amount)
  unsafeShiftR (W# x) (I# amount) = W# (uncheckedShiftRL# x amount)
  rotate x amount = fromIntegral (rotateWord (fromIntegral x) amount)
  zeroBits = 0
  bit = bitDefault
  testBit = testBitDefault
  bitSizeMaybe _ = Just 64
  bitSize _ = 64
  isSigned _ = False
  popCount = countWith popCnt#

instance FiniteBits Word where
  finiteBitSize _ = 64
  countLeadingZeros = countWith clz#
  countTrailingZeros = countWith ctz#

rotateWord :: Word -> Int -> Word
rotateWord x amount = unsafeShiftL x (amount .&. 63) .|. unsafeShiftR x (negate amount .&. 63)

countWith :: Integral a => (Word# -> Word#) -> a -> Int
countWith count x = case fromIntegral x of W# bits -> I# (word2Int# (count bits))
{-# INLINE countWith #-}

instance Bits Integer where
  (.&.) = integerAnd
  (.|.) = integerOr
  xor = integerXor
  complement = integerComplement
  shift = integerShift
  shiftL x amount = integerShift x (I# (checked amount))
  shiftR x amount = integerShift x (negate (I# (checked amount)))
  rotate = shift
  zeroBits = 0
  bit = bitDefault
  testBit x place = if place < 0 then x < 0 else shiftR x place .&. 1 /= 0
  bitSizeMaybe _ = Nothing
  bitSize _ = errorWithoutStackTrace "Data.Bits.bitSize(Integer)"
  isSigned _ = True
  popCount x = I# (integerPopCount# x)

instance Bits Natural where
  x .&. y = integerToNatural (toInteger x .&. toInteger y)
  x .|. y = integerToNatural (toInteger x .|. toInteger y)
  xor x y = integerToNatural (xor (toInteger x) (toInteger y))
  complement _ = errorWithoutStackTrace "Bits.complement: Natural complement undefined"
  shift x = integerToNatural . shift (toInteger x)
  shiftL x = integerToNatural . shiftL (toInteger x)
  shiftR x = integerToNatural . shiftR (toInteger x)
  rotate = shift
  zeroBits = 0
  bit = bitDefault
  clearBit x = integerToNatural . clearBit (toInteger x)
  testBit = testBit . toInteger
  bitSizeMaybe _ = Nothing
  bitSize _ = errorWithoutStackTrace "Data.Bits.bitSize(Natural)"
  isSigned _ = False
  popCount = popCount . toInteger
