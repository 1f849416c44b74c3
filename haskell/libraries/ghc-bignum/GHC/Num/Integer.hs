{-# LANGUAGE BangPatterns #-}
{-# LANGUAGE DataKinds #-}
{-# LANGUAGE MagicHash #-}
{-# LANGUAGE TypeApplications #-}

-- | Unbounded integers. They are the runtime's, so nothing may match their constructors.
-- GHC folds these functions by name, so each is inlined last. No divisor may be 0.
module GHC.Num.Integer
  ( Integer (..),
    integerAdd,
    integerSub,
    integerMul,
    integerQuot,
    integerRem,
    integerDiv,
    integerMod,
    integerGcd,
    integerAnd,
    integerOr,
    integerXor,
    integerNegate,
    integerAbs,
    integerSignum,
    integerComplement,
    integerShift,
    integerLength,
    integerPopCount#,
    integerEq,
    integerNe,
    integerLt,
    integerLe,
    integerGt,
    integerGe,
    integerEq#,
    integerLt#,
    integerLe#,
    integerGt#,
    integerGe#,
    integerCompare,
    integerToInt#,
    integerToWord#,
    integerFromWord#,
    integerToDouble#,
    integerToFloat#,
    integerEncodeDouble#,
    integerEncodeFloat#,
    integerFromNatural,
    integerToNatural,
  )
where

import Anf.Primitive (primitive)
import GHC.Classes
import GHC.Num.BigNat (BigNat#)
import GHC.Num.Natural (Natural)
import GHC.Prim
import GHC.Types

data Integer = IS Int# | IP BigNat# | IN BigNat#

instance Eq Integer where
  (==) = integerEq
  {-# INLINE (==) #-}
  (/=) = integerNe
  {-# INLINE (/=) #-}

instance Ord Integer where
  compare = integerCompare
  (<) = integerLt
  {-# INLINE (<) #-}
  (<=) = integerLe
  {-# INLINE (<=) #-}
  (>) = integerGt
  {-# INLINE (>) #-}
  (>=) = integerGe
  {-# INLINE (>=) #-}

integerAdd :: Integer -> Integer -> Integer
integerAdd !x !y = primitive @"add" x y
{-# INLINE [0] integerAdd #-}

integerSub :: Integer -> Integer -> Integer
integerSub !x !y = primitive @"subtract" x y
{-# INLINE [0] integerSub #-}

integerMul :: Integer -> Integer -> Integer
integerMul !x !y = primitive @"multiply" x y
{-# INLINE [0] integerMul #-}

integerQuot :: Integer -> Integer -> Integer
integerQuot !x !y = primitive @"quotient" x y
{-# INLINE [0] integerQuot #-}

integerRem :: Integer -> Integer -> Integer
integerRem !x !y = primitive @"remainder" x y
{-# INLINE [0] integerRem #-}

integerMod :: Integer -> Integer -> Integer
integerMod !x !y = primitive @"modulo" x y
{-# INLINE [0] integerMod #-}

integerGcd :: Integer -> Integer -> Integer
integerGcd !x !y = primitive @"gcd" x y
{-# INLINE [0] integerGcd #-}

integerAnd :: Integer -> Integer -> Integer
integerAnd !x !y = primitive @"bitwise-and" x y
{-# INLINE [0] integerAnd #-}

integerOr :: Integer -> Integer -> Integer
integerOr !x !y = primitive @"bitwise-or" x y
{-# INLINE [0] integerOr #-}

integerXor :: Integer -> Integer -> Integer
integerXor !x !y = primitive @"bitwise-xor" x y
{-# INLINE [0] integerXor #-}

integerEq# :: Integer -> Integer -> Int#
integerEq# !x !y = if primitive @"equal" x y then 1# else 0#
{-# INLINE [0] integerEq# #-}

integerLt# :: Integer -> Integer -> Int#
integerLt# !x !y = if primitive @"less" x y then 1# else 0#
{-# INLINE [0] integerLt# #-}

integerLe# :: Integer -> Integer -> Int#
integerLe# !x !y = if primitive @"at-most" x y then 1# else 0#
{-# INLINE [0] integerLe# #-}

integerGt# :: Integer -> Integer -> Int#
integerGt# !x !y = if primitive @"greater" x y then 1# else 0#
{-# INLINE [0] integerGt# #-}

integerGe# :: Integer -> Integer -> Int#
integerGe# !x !y = if primitive @"at-least" x y then 1# else 0#
{-# INLINE [0] integerGe# #-}

integerEq, integerNe, integerLt, integerLe, integerGt, integerGe :: Integer -> Integer -> Bool
integerEq x y = isTrue# (integerEq# x y)
{-# INLINE integerEq #-}
integerLt x y = isTrue# (integerLt# x y)
{-# INLINE integerLt #-}
integerLe x y = isTrue# (integerLe# x y)
{-# INLINE integerLe #-}
integerGt x y = isTrue# (integerGt# x y)
{-# INLINE integerGt #-}
integerGe x y = isTrue# (integerGe# x y)
{-# INLINE integerGe #-}
integerNe x y = not (integerEq x y)
{-# INLINE integerNe #-}

integerCompare :: Integer -> Integer -> Ordering
integerCompare x y
  | integerLt x y = LT
  | integerEq x y = EQ
  | True = GT
{-# INLINE [1] integerCompare #-}

integerDiv :: Integer -> Integer -> Integer
integerDiv x y
  | integerGt y 0 && integerGe x 0 = integerQuot x y
  | True = integerQuot (integerSub x (integerMod x y)) y
{-# INLINE [1] integerDiv #-}

integerNegate, integerAbs, integerSignum, integerComplement :: Integer -> Integer
integerNegate x = integerSub 0 x
{-# INLINE [1] integerNegate #-}
integerAbs x = if integerLt x 0 then integerNegate x else x
{-# INLINE [1] integerAbs #-}
integerSignum x = case integerCompare x 0 of
  LT -> IS -1#
  EQ -> IS 0#
  GT -> IS 1#
{-# INLINE [1] integerSignum #-}
integerComplement x = integerSub (IS -1#) x
{-# INLINE [1] integerComplement #-}

-- | To the left, or for a negative amount to the right.
integerShift :: Integer -> Int -> Integer
integerShift !x !amount = primitive @"arithmetic-shift" x amount

-- | The bits in two's complement, without the sign.
integerLength :: Integer -> Int
integerLength !x = primitive @"integer-length" x

-- | The ones of the magnitude, with the sign of the integer.
integerPopCount# :: Integer -> Int#
integerPopCount# x = case integerAbs x of
  !size -> case primitive @"bit-count" size of
    I# count -> if integerLt x 0 then negateInt# count else count

integerToInt# :: Integer -> Int#
integerToInt# !x = primitive @"unbox-word" x
{-# INLINE [0] integerToInt# #-}

integerToWord# :: Integer -> Word#
integerToWord# x = int2Word# (integerToInt# x)
{-# INLINE [1] integerToWord# #-}

integerFromWord# :: Word# -> Integer
integerFromWord# x = primitive @"unsigned->integer" x
{-# INLINE [0] integerFromWord# #-}

integerToDouble# :: Integer -> Double#
integerToDouble# x
  | isWord x = int2Double# (integerToInt# x)
  | True = integerEncodeDouble# x 0#
{-# INLINE [0] integerToDouble# #-}

integerToFloat# :: Integer -> Float#
integerToFloat# x = double2Float# (integerToDouble# x)
{-# INLINE [0] integerToFloat# #-}

isWord :: Integer -> Bool
isWord x = integerEq x (IS (integerToInt# x))

-- | As under GHC, an integer that is longer than a word is cut short, and not rounded.
integerEncodeDouble# :: Integer -> Int# -> Double#
integerEncodeDouble# x power
  | isWord x = encode x (IS power)
  | True = case integerLength (integerAbs x) of
    I# size -> encode (integerQuot x (integerShift (IS 1#) (I# (size -# 53#)))) (integerAdd (IS power) (IS (size -# 53#)))
  where
    encode !mantissa !scale = case primitive @"encode-float" (mantissa :: Integer) (scale :: Integer) of D# result -> result
{-# NOINLINE integerEncodeDouble# #-}

integerEncodeFloat# :: Integer -> Int# -> Float#
integerEncodeFloat# x power = double2Float# (integerEncodeDouble# x power)
{-# INLINE [0] integerEncodeFloat# #-}

integerFromNatural :: Natural -> Integer
integerFromNatural !x = primitive @"same" x
{-# INLINE [0] integerFromNatural #-}

-- | The magnitude.
integerToNatural :: Integer -> Natural
integerToNatural x = case integerAbs x of !size -> primitive @"same" size
{-# INLINE [1] integerToNatural #-}

-- These take the Integer out of a conversion between any two types of fixed size.
{-# RULES
"Int to Int" forall x. integerToInt# (IS x) = x
"Word to Int" forall x. integerToInt# (integerFromWord# x) = word2Int# x
"Int to Double" forall x. integerToDouble# (IS x) = int2Double# x
"Word to Double" forall x. integerToDouble# (integerFromWord# x) = word2Double# x
"Int to Float" forall x. integerToFloat# (IS x) = int2Float# x
"Word to Float" forall x. integerToFloat# (integerFromWord# x) = word2Float# x
  #-}
