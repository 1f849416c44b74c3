{-# LANGUAGE BangPatterns #-}
{-# LANGUAGE DataKinds #-}
{-# LANGUAGE MagicHash #-}
{-# LANGUAGE TypeApplications #-}
{-# OPTIONS_GHC -Wno-orphans #-}

-- | Floating-point numbers.
module GHC.Float
  ( Float (..),
    Double (..),
    Floating (..),
    RealFloat (..),
    FFFormat (..),
    showFloat,
    showSignedFloat,
    formatRealFloat,
    formatRealFloatAlt,
    floatToDigits,
    roundTo,
    fromRat,
    rationalToDouble,
    rationalToFloat,
    double2Float,
    float2Double,
    int2Double,
    int2Float,
    double2Int,
    float2Int,
    castDoubleToWord64,
    castWord64ToDouble,
    castFloatToWord32,
    castWord32ToFloat,
  )
where

import Anf.Decimal
import Anf.Primitive (primitive)
import GHC.Base
import GHC.Enum
import GHC.Num
import GHC.Num.Integer
import GHC.Real
import GHC.Show
import GHC.Word (Word32, Word64)

infixr 8 **

default ()

class Fractional a => Floating a where
  pi :: a
  exp, log, sqrt :: a -> a
  (**), logBase :: a -> a -> a
  sin, cos, tan, asin, acos, atan, sinh, cosh, tanh, asinh, acosh, atanh :: a -> a
  log1p, expm1, log1pexp, log1mexp :: a -> a
  sqrt x = x ** 0.5
  x ** y = exp (log x * y)
  logBase base x = log x / log base
  tan x = sin x / cos x
  tanh x = sinh x / cosh x
  log1p x = log (1 + x)
  expm1 x = exp x - 1
  log1pexp x = log1p (exp x)
  log1mexp x = log1p (negate (exp x))

class (RealFrac a, Floating a) => RealFloat a where
  floatRadix :: a -> Integer
  floatDigits :: a -> Int
  floatRange :: a -> (Int, Int)
  decodeFloat :: a -> (Integer, Int)
  encodeFloat :: Integer -> Int -> a
  exponent :: a -> Int
  exponent x = case decodeFloat x of (mantissa, power) -> if mantissa == 0 then 0 else power + floatDigits x
  significand :: a -> a
  significand x = case decodeFloat x of (mantissa, _) -> encodeFloat mantissa (negate (floatDigits x))
  scaleFloat :: Int -> a -> a
  scaleFloat amount x
    | amount == 0 || x == 0 || isNaN x || isInfinite x = x
    | otherwise = encodeFloat mantissa (power + max (negate reach) (min reach amount))
    where
      (mantissa, power) = decodeFloat x
      -- Any more would give the same, but might overflow the exponent.
      reach = case floatRange x of (least, most) -> most - least + 4 * floatDigits x
  isNaN, isInfinite, isDenormalized, isNegativeZero, isIEEE :: a -> Bool
  atan2 :: a -> a -> a
  atan2 y x
    | x > 0 = atan (y / x)
    | isNaN x || isNaN y = x + y
    | y < 0 || isNegativeZero y = negate (atan2 (negate y) x)
    | y > 0 = if x == 0 then pi / 2 else pi + atan (y / x)
    | x < 0 || isNegativeZero x = pi
    | otherwise = y

-- * Conversions

double2Float :: Double -> Float
double2Float (D# x) = F# (double2Float# x)

float2Double :: Float -> Double
float2Double (F# x) = D# (float2Double# x)

int2Double :: Int -> Double
int2Double (I# x) = D# (int2Double# x)

double2Int :: Double -> Int
double2Int (D# x) = I# (double2Int# x)

castDoubleToWord64 :: Double -> Word64
castDoubleToWord64 !x = fromIntegral (primitive @"float->bits" x :: Int)

castWord64ToDouble :: Word64 -> Double
castWord64ToDouble !bits = primitive @"bits->float" bits

-- | GHC folds this by name.
rationalToDouble :: Integer -> Integer -> Double
rationalToDouble top 0 = fromInteger (signum top) / 0
rationalToDouble top bottom = case stickyQuotient top bottom of (!mantissa, !power) -> primitive @"encode-float" mantissa power
{-# NOINLINE rationalToDouble #-}

int2Float :: Int -> Float
int2Float (I# x) = F# (int2Float# x)

float2Int :: Float -> Int
float2Int (F# x) = I# (float2Int# x)

castFloatToWord32 :: Float -> Word32
castFloatToWord32 !x = fromIntegral (primitive @"single->bits" x :: Int)

castWord32ToFloat :: Word32 -> Float
castWord32ToFloat !bits = primitive @"bits->single" bits

-- | GHC folds this by name.
rationalToFloat :: Integer -> Integer -> Float
rationalToFloat top 0 = fromInteger (signum top) / 0
rationalToFloat top bottom = case stickyQuotient top bottom of (!mantissa, !power) -> primitive @"encode-single" mantissa power
{-# NOINLINE rationalToFloat #-}

-- | A quotient as a mantissa and an exponent. It has bits to spare, and the last says whether any
-- were lost, so it rounds as the exact one does.
stickyQuotient :: Integer -> Integer -> (Integer, Int)
stickyQuotient top bottom = (2 * whole + signum left, negate extra - 1)
  where
    extra = 58 + integerLength bottom - integerLength top
    (whole, left) = quotRem (integerShift top (max 0 extra)) (integerShift bottom (max 0 (negate extra)))

fromRat :: RealFloat a => Rational -> a
fromRat (top :% 0) = fromInteger (signum top) / 0
fromRat 0 = encodeFloat 0 0
fromRat ratio | ratio < 0 = negate (fromRat (negate ratio))
fromRat ratio = result
  where
    result = encodeFloat (round (ratio / radix ^^ power)) power
    radix = toRational (floatRadix result)
    (least, _) = floatRange result
    power = max least (place 0 ratio) - floatDigits result
    place :: Int -> Rational -> Int
    place !count x
      | x >= 1 = place (count + 1) (x / radix)
      | x * radix < 1 && count > least = place (count - 1) (x * radix)
      | otherwise = count

exactly :: (Integer, Int) -> Rational
exactly (mantissa, power)
  | power >= 0 = integerShift mantissa power :% 1
  | otherwise = reduce mantissa (integerShift 1 (negate power))

-- | The argument is whole.
wholeToInteger :: Double -> Integer
wholeToInteger x
  | abs x < 1e18 = toInteger (double2Int x)
  | otherwise = case decodeFloat x of (mantissa, power) -> integerShift mantissa power

-- | An infinity or a NaN decodes as a power that depends on the type.
singleToInteger :: Float -> Integer
singleToInteger x
  | abs x < 1e18 = toInteger (float2Int x)
  | otherwise = case decodeFloat x of (mantissa, power) -> integerShift mantissa power

floorInt, ceilingInt, roundInt :: Double -> Int
floorInt x = let whole = double2Int x in if x < int2Double whole then whole - 1 else whole
ceilingInt x = let whole = double2Int x in if x > int2Double whole then whole + 1 else whole
roundInt !x = double2Int (primitive @"raw-round" x)

{-# RULES
"realToFrac/Double" realToFrac = id :: Double -> Double
"realToFrac/Float" realToFrac = id :: Float -> Float
"realToFrac/Double/Float" realToFrac = double2Float
"realToFrac/Float/Double" realToFrac = float2Double
"realToFrac/Int/Double" realToFrac = int2Double
"realToFrac/Int/Float" realToFrac = int2Float
"truncate/Double" truncate = double2Int
"floor/Double" floor = floorInt
"ceiling/Double" ceiling = ceilingInt
"round/Double" round = roundInt
"truncate/Float" truncate = float2Int
"floor/Float" floor = floorInt . float2Double
"ceiling/Float" ceiling = ceilingInt . float2Double
"round/Float" round = roundInt . float2Double
  #-}

-- * Text

floatToDigits :: RealFloat a => Integer -> a -> ([Int], Int)
floatToDigits _ 0 = ([0], 0)
floatToDigits base x = case (floatRange x, decodeFloat x) of
  ((least, _), (mantissa, power)) -> shortestDigits base (floatRadix x) (floatDigits x) least mantissa power

showFloat :: RealFloat a => a -> ShowS
showFloat x = showString (formatRealFloat FFGeneric Nothing x)

showSignedFloat :: RealFloat a => (a -> ShowS) -> Int -> a -> ShowS
showSignedFloat showSize precedence x
  | x < 0 || isNegativeZero x = showParen (precedence > 6) (showChar '-' . showSize (negate x))
  | otherwise = showSize x

formatRealFloat :: RealFloat a => FFFormat -> Maybe Int -> a -> String
formatRealFloat format decimals = formatRealFloatAlt format decimals False

formatRealFloatAlt :: RealFloat a => FFFormat -> Maybe Int -> Bool -> a -> String
formatRealFloatAlt format decimals keepsPoint x
  | isNaN x = "NaN"
  | x < 0 || isNegativeZero x = '-' : size (negate x)
  | otherwise = size x
  where
    size y = if isInfinite y then "Infinity" else layOut format decimals keepsPoint (floatToDigits 10 y)

-- * Instances

instance Num Double where
  D# x + D# y = D# ((+##) x y)
  D# x - D# y = D# ((-##) x y)
  D# x * D# y = D# ((*##) x y)
  negate (D# x) = D# (negateDouble# x)
  abs (D# x) = D# (fabsDouble# x)
  signum x
    | x > 0 = 1
    | x < 0 = -1
    | otherwise = x
  fromInteger x = D# (integerToDouble# x)
  {-# INLINE fromInteger #-}

instance Real Double where
  toRational x = exactly (decodeFloat x)

instance Fractional Double where
  D# x / D# y = D# ((/##) x y)
  fromRational (top :% bottom) = rationalToDouble top bottom
  {-# INLINE fromRational #-}

instance RealFrac Double where
  properFraction x = (truncate x, if abs x < 1e18 then x - primitive @"raw-truncate" x else 0)
  {-# INLINE properFraction #-}
  truncate !x = fromInteger (wholeToInteger (primitive @"raw-truncate" x))
  {-# INLINE [1] truncate #-}
  round !x = fromInteger (wholeToInteger (primitive @"raw-round" x))
  {-# INLINE [1] round #-}
  ceiling !x = fromInteger (wholeToInteger (primitive @"raw-ceiling" x))
  {-# INLINE [1] ceiling #-}
  floor !x = fromInteger (wholeToInteger (primitive @"raw-floor" x))
  {-# INLINE [1] floor #-}

instance Floating Double where
  pi = 3.141592653589793238
  D# x ** D# y = D# ((**##) x y)
  exp (D# x) = D# (expDouble# x)
  log (D# x) = D# (logDouble# x)
  sqrt (D# x) = D# (sqrtDouble# x)
  sin (D# x) = D# (sinDouble# x)
  cos (D# x) = D# (cosDouble# x)
  tan (D# x) = D# (tanDouble# x)
  asin (D# x) = D# (asinDouble# x)
  acos (D# x) = D# (acosDouble# x)
  atan (D# x) = D# (atanDouble# x)
  sinh (D# x) = D# (sinhDouble# x)
  cosh (D# x) = D# (coshDouble# x)
  tanh (D# x) = D# (tanhDouble# x)
  asinh (D# x) = D# (asinhDouble# x)
  acosh (D# x) = D# (acoshDouble# x)
  atanh (D# x) = D# (atanhDouble# x)
  log1p (D# x) = D# (log1pDouble# x)
  expm1 (D# x) = D# (expm1Double# x)
  log1pexp = softPlus
  log1mexp = logOneMinusExp

instance Enum Double where
  succ x = x + 1
  pred x = x - 1
  toEnum = int2Double
  fromEnum x = fromInteger (truncate x)
  enumFrom = numericEnumFrom
  {-# INLINE enumFrom #-}
  enumFromThen = numericEnumFromThen
  {-# INLINE enumFromThen #-}
  enumFromTo = numericEnumFromTo
  {-# INLINE enumFromTo #-}
  enumFromThenTo = numericEnumFromThenTo
  {-# INLINE enumFromThenTo #-}

instance Show Double where
  showsPrec = showSignedFloat showFloat

instance Num Float where
  F# x + F# y = F# (plusFloat# x y)
  F# x - F# y = F# (minusFloat# x y)
  F# x * F# y = F# (timesFloat# x y)
  negate (F# x) = F# (negateFloat# x)
  abs (F# x) = F# (fabsFloat# x)
  signum x
    | x > 0 = 1
    | x < 0 = -1
    | otherwise = x
  fromInteger x = F# (integerToFloat# x)
  {-# INLINE fromInteger #-}

instance Real Float where
  toRational x = exactly (decodeFloat x)

instance Fractional Float where
  F# x / F# y = F# (divideFloat# x y)
  fromRational (top :% bottom) = rationalToFloat top bottom
  {-# INLINE fromRational #-}

instance RealFrac Float where
  properFraction x = (truncate x, if abs x < 1e18 then x - primitive @"raw-truncate" x else 0)
  {-# INLINE properFraction #-}
  truncate !x = fromInteger (singleToInteger (primitive @"raw-truncate" x))
  {-# INLINE [1] truncate #-}
  round !x = fromInteger (singleToInteger (primitive @"raw-round" x))
  {-# INLINE [1] round #-}
  ceiling !x = fromInteger (singleToInteger (primitive @"raw-ceiling" x))
  {-# INLINE [1] ceiling #-}
  floor !x = fromInteger (singleToInteger (primitive @"raw-floor" x))
  {-# INLINE [1] floor #-}

instance Floating Float where
  pi = 3.141592653589793238
  F# x ** F# y = F# (powerFloat# x y)
  exp (F# x) = F# (expFloat# x)
  log (F# x) = F# (logFloat# x)
  sqrt (F# x) = F# (sqrtFloat# x)
  sin (F# x) = F# (sinFloat# x)
  cos (F# x) = F# (cosFloat# x)
  tan (F# x) = F# (tanFloat# x)
  asin (F# x) = F# (asinFloat# x)
  acos (F# x) = F# (acosFloat# x)
  atan (F# x) = F# (atanFloat# x)
  sinh (F# x) = F# (sinhFloat# x)
  cosh (F# x) = F# (coshFloat# x)
  tanh (F# x) = F# (tanhFloat# x)
  asinh (F# x) = F# (asinhFloat# x)
  acosh (F# x) = F# (acoshFloat# x)
  atanh (F# x) = F# (atanhFloat# x)
  log1p (F# x) = F# (log1pFloat# x)
  expm1 (F# x) = F# (expm1Float# x)
  log1pexp = softPlus
  log1mexp = logOneMinusExp

instance Enum Float where
  succ x = x + 1
  pred x = x - 1
  toEnum = int2Float
  fromEnum x = fromInteger (truncate x)
  enumFrom = numericEnumFrom
  {-# INLINE enumFrom #-}
  enumFromThen = numericEnumFromThen
  {-# INLINE enumFromThen #-}
  enumFromTo = numericEnumFromTo
  {-# INLINE enumFromTo #-}
  enumFromThenTo = numericEnumFromThenTo
  {-# INLINE enumFromThenTo #-}

instance Show Float where
  showsPrec = showSignedFloat showFloat

instance RealFloat Double where
  floatRadix _ = 2
  floatDigits _ = 53
  floatRange _ = (-1021, 1024)
  decodeFloat !x =
    let !mantissa = toInteger (primitive @"float-mantissa" x :: Int)
        !power = primitive @"float-exponent" x
     in (mantissa, power)
  encodeFloat mantissa (I# power) = D# (integerEncodeDouble# mantissa power)
  isNaN x = x /= x
  isInfinite x = abs x == 1 / 0
  isDenormalized x = x /= 0 && abs x < 2.2250738585072014e-308
  isNegativeZero x = x == 0 && 1 / x < 0
  isIEEE _ = True

instance RealFloat Float where
  floatRadix _ = 2
  floatDigits _ = 24
  floatRange _ = (-125, 128)
  decodeFloat !x =
    let !mantissa = toInteger (primitive @"single-mantissa" x :: Int)
        !power = primitive @"single-exponent" x
     in (mantissa, power)
  encodeFloat mantissa (I# power) = F# (integerEncodeFloat# mantissa power)
  isNaN x = x /= x
  isInfinite x = abs x == 1 / 0
  isDenormalized x = x /= 0 && abs x < 1.17549435e-38
  isNegativeZero x = x == 0 && 1 / x < 0
  isIEEE _ = True

-- | These change their formulas where Mächler's note on accuracy advises.
softPlus, logOneMinusExp :: (Ord a, Floating a) => a -> a
softPlus x
  | x <= 18 = log1p (exp x)
  | x <= 100 = x + exp (negate x)
  | otherwise = x
logOneMinusExp x = if x > negate (log 2) then log (negate (expm1 x)) else log1p (negate (exp x))
