{-# LANGUAGE BangPatterns #-}
{-# LANGUAGE MagicHash #-}

-- | Division, ratios, and conversion between types of number.
module GHC.Real
  ( Real (..),
    Integral (..),
    Fractional (..),
    RealFrac (..),
    Ratio (..),
    Rational,
    (%),
    numerator,
    denominator,
    reduce,
    infinity,
    notANumber,
    ratioPrec,
    ratioPrec1,
    fromIntegral,
    realToFrac,
    even,
    odd,
    (^),
    (^^),
    powerBy,
    gcd,
    lcm,
    showSigned,
    numericEnumFrom,
    numericEnumFromThen,
    numericEnumFromTo,
    numericEnumFromThenTo,
    divZeroError,
    overflowError,
    underflowError,
    ratioZeroDenominatorError,
  )
where

import Anf.Failure
import GHC.Base
import GHC.Enum
import GHC.List
import GHC.Num
import GHC.Num.Integer
import GHC.Show

infixr 8 ^, ^^

infixl 7 /, `quot`, `rem`, `div`, `mod`, %

default ()

class (Num a, Ord a) => Real a where
  toRational :: a -> Rational

class (Real a, Enum a) => Integral a where
  quot, rem, div, mod :: a -> a -> a
  quotRem, divMod :: a -> a -> (a, a)
  toInteger :: a -> Integer
  quot x y = case quotRem x y of (whole, _) -> whole
  rem x y = case quotRem x y of (_, left) -> left
  div x y = case divMod x y of (whole, _) -> whole
  mod x y = case divMod x y of (_, left) -> left
  divMod x y = case quotRem x y of
    (whole, left) | signum left == negate (signum y) -> (whole - 1, left + y)
    exact -> exact
  {-# MINIMAL quotRem, toInteger #-}

class Num a => Fractional a where
  (/) :: a -> a -> a
  x / y = x * recip y
  recip :: a -> a
  recip x = 1 / x
  fromRational :: Rational -> a
  {-# MINIMAL fromRational, (recip | (/)) #-}

class (Real a, Fractional a) => RealFrac a where
  properFraction :: Integral b => a -> (b, a)
  truncate, round, ceiling, floor :: Integral b => a -> b
  truncate x = case properFraction x of (whole, _) -> whole
  round x = case compare (abs part) 0.5 of
    LT -> whole
    EQ | even whole -> whole
    _ -> if part < 0 then whole - 1 else whole + 1
    where
      (whole, part) = properFraction x
  ceiling x = case properFraction x of (whole, part) -> if part > 0 then whole + 1 else whole
  floor x = case properFraction x of (whole, part) -> if part < 0 then whole - 1 else whole
  {-# MINIMAL properFraction #-}

-- * Functions

-- | Rules in "GHC.Num.Integer" remove the Integer in the middle.
fromIntegral :: (Integral a, Num b) => a -> b
fromIntegral x = fromInteger (toInteger x)
{-# INLINE fromIntegral #-}

realToFrac :: (Real a, Fractional b) => a -> b
realToFrac x = fromRational (toRational x)
{-# INLINE [1] realToFrac #-}

even, odd :: Integral a => a -> Bool
even x = rem x 2 == 0
{-# INLINE even #-}
odd x = not (even x)
{-# INLINE odd #-}

(^) :: (Num a, Integral b) => a -> b -> a
base ^ power
  | power < 0 = errorWithoutStackTrace "Negative exponent"
  | power == 0 = 1
  | otherwise = powerBy (*) base power
{-# INLINEABLE [1] (^) #-}
{-# SPECIALIZE [1] (^) :: Int -> Int -> Int #-}
{-# SPECIALIZE [1] (^) :: Integer -> Int -> Integer #-}
{-# SPECIALIZE [1] (^) :: Integer -> Integer -> Integer #-}

-- GHC's own library multiplies small powers out in this order too, so floats round alike.
{-# RULES
"square/Int" forall x. x ^ (2 :: Int) = let y = x in y * y
"square/Integer" forall x. x ^ (2 :: Integer) = let y = x in y * y
"cube/Int" forall x. x ^ (3 :: Int) = let y = x in y * y * y
"cube/Integer" forall x. x ^ (3 :: Integer) = let y = x in y * y * y
"fourth/Int" forall x. x ^ (4 :: Int) = let y = x in y * y * y * y
"fourth/Integer" forall x. x ^ (4 :: Integer) = let y = x in y * y * y * y
"fifth/Int" forall x. x ^ (5 :: Int) = let y = x in y * y * y * y * y
"fifth/Integer" forall x. x ^ (5 :: Integer) = let y = x in y * y * y * y * y
  #-}

-- | A positive power, by squaring. The order of the products decides how floats are rounded.
powerBy :: Integral b => (a -> a -> a) -> a -> b -> a
powerBy times = lowest
  where
    lowest square power
      | even power = lowest (times square square) (quot power 2)
      | otherwise = higher square (quot power 2) square
    higher square power done
      | power == 0 = done
      | otherwise = let next = times square square in higher next (quot power 2) (if even power then done else times next done)
{-# INLINE powerBy #-}

(^^) :: (Fractional a, Integral b) => a -> b -> a
base ^^ power = if power >= 0 then base ^ power else recip (base ^ negate power)
{-# INLINEABLE (^^) #-}

gcd, lcm :: Integral a => a -> a -> a
gcd first second = euclid (abs first) (abs second)
  where
    euclid x y = if y == 0 then x else euclid y (rem x y)
{-# INLINEABLE [1] gcd #-}
lcm x y = if y == 0 || x == 0 then 0 else abs (quot x (gcd x y) * y)
{-# INLINE lcm #-}

{-# RULES "gcd/Integer" gcd = integerGcd #-}

showSigned :: Real a => (a -> ShowS) -> Int -> a -> ShowS
showSigned showSize precedence x
  | x < 0 = showParen (precedence > 6) (showChar '-' . showSize (negate x))
  | otherwise = showSize x

-- | Each item is computed from the first, so errors of rounding do not add up.
numericEnumFrom :: Fractional a => a -> [a]
numericEnumFrom first = mapStrictly (first +) (iterate (+ 1) 0)
{-# INLINE numericEnumFrom #-}

numericEnumFromThen :: Fractional a => a -> a -> [a]
numericEnumFromThen first second = let step = second - first in mapStrictly (\count -> first + count * step) (iterate (+ 1) 0)
{-# INLINE numericEnumFromThen #-}

numericEnumFromTo :: (Ord a, Fractional a) => a -> a -> [a]
numericEnumFromTo first limit = let end = limit + 1 / 2 in takeWhile (<= end) (numericEnumFrom first)
{-# INLINE numericEnumFromTo #-}

numericEnumFromThenTo :: (Ord a, Fractional a) => a -> a -> a -> [a]
numericEnumFromThenTo first second limit = takeWhile isWithin (numericEnumFromThen first second)
  where
    end = limit + (second - first) / 2
    isWithin x = if second >= first then x <= end else x >= end
{-# INLINE numericEnumFromThenTo #-}

-- * Whole numbers

instance Real Int where
  toRational x = toInteger x :% 1

instance Real Word where
  toRational x = toInteger x :% 1

instance Real Integer where
  toRational x = toInteger x :% 1

instance Real Natural where
  toRational x = toInteger x :% 1

-- | Divides, unless the divisor is 0.
checked :: (Eq a, Num a) => (a -> a -> b) -> a -> a -> b
checked divide !x y = if y == 0 then divZeroError else divide x y
{-# INLINE checked #-}

-- | The second argument is the result for the least Int over -1.
checkedInt :: (Int -> Int -> a) -> a -> Int -> Int -> a
checkedInt divide overflow x y
  | y == 0 = divZeroError
  | y == -1 && x == minInt = overflow
  | otherwise = divide x y
{-# INLINE checkedInt #-}

both :: (a -> a -> a) -> (a -> a -> a) -> a -> a -> (a, a)
both first second x y = let !whole = first x y; !left = second x y in (whole, left)
{-# INLINE both #-}

instance Integral Int where
  quot x y = checkedInt quotInt overflowError x y
  {-# INLINE quot #-}
  rem x y
    | y == 0 = divZeroError
    | y == -1 = 0
    | otherwise = remInt x y
  {-# INLINE rem #-}
  div x y = checkedInt divInt overflowError x y
  {-# INLINE div #-}
  mod x y
    | y == 0 = divZeroError
    | y == -1 = 0
    | otherwise = modInt x y
  {-# INLINE mod #-}
  quotRem x y = checkedInt quotRemInt (overflowError, 0) x y
  {-# INLINE quotRem #-}
  divMod x y = checkedInt divModInt (overflowError, 0) x y
  {-# INLINE divMod #-}
  toInteger (I# x) = IS x

instance Integral Word where
  quot = checked (\(W# x) (W# y) -> W# (quotWord# x y))
  rem = checked (\(W# x) (W# y) -> W# (remWord# x y))
  div = quot
  mod = rem
  quotRem = both quot rem
  divMod = quotRem
  toInteger (W# x) = integerFromWord# x
  {-# INLINE toInteger #-}

instance Integral Integer where
  quot x y = checked integerQuot x y
  {-# INLINE quot #-}
  rem x y = checked integerRem x y
  {-# INLINE rem #-}
  div x y = checked integerDiv x y
  {-# INLINE div #-}
  mod x y = checked integerMod x y
  {-# INLINE mod #-}
  quotRem x y = let !whole = quot x y; !left = x - whole * y in (whole, left)
  divMod x y = case quotRem x y of
    (whole, left) | left /= 0 && (left < 0) /= (y < 0) -> let !lower = whole - 1; !more = left + y in (lower, more)
    exact -> exact
  toInteger x = x

instance Integral Natural where
  quot x y = integerToNatural (quot (toInteger x) (toInteger y))
  rem x y = integerToNatural (rem (toInteger x) (toInteger y))
  div = quot
  mod = rem
  quotRem = both quot rem
  divMod = quotRem
  toInteger = integerFromNatural

-- * Ratios

data Ratio a = !a :% !a
  deriving (Eq)

type Rational = Ratio Integer

ratioPrec, ratioPrec1 :: Int
ratioPrec = 7
ratioPrec1 = 8

infinity, notANumber :: Rational
infinity = 1 :% 0
notANumber = 0 :% 0

numerator, denominator :: Ratio a -> a
numerator (top :% _) = top
denominator (_ :% bottom) = bottom

(%) :: Integral a => a -> a -> Ratio a
top % bottom = reduce (top * signum bottom) (abs bottom)
{-# INLINE (%) #-}

-- | The denominator is not negative.
reduce :: Integral a => a -> a -> Ratio a
reduce top bottom
  | bottom == 0 = ratioZeroDenominatorError
  | otherwise = let common = gcd top bottom in quot top common :% quot bottom common
{-# INLINEABLE reduce #-}
{-# SPECIALIZE reduce :: Integer -> Integer -> Rational #-}

instance Integral a => Ord (Ratio a) where
  {-# SPECIALIZE instance Ord Rational #-}
  (a :% b) <= (c :% d) = a * d <= c * b
  (a :% b) < (c :% d) = a * d < c * b

plusRatio, minusRatio, timesRatio, divideRatio :: Integral a => Ratio a -> Ratio a -> Ratio a
plusRatio (a :% b) (c :% d) = reduce (a * d + c * b) (b * d)
{-# INLINE [0] plusRatio #-}
minusRatio (a :% b) (c :% d) = reduce (a * d - c * b) (b * d)
{-# INLINE [0] minusRatio #-}
timesRatio (a :% b) (c :% d) = reduce (a * c) (b * d)
{-# INLINE [0] timesRatio #-}
divideRatio (a :% b) (c :% d) = (a * d) % (b * c)
{-# INLINE [0] divideRatio #-}

-- | Where nothing overflows, common factors may be cancelled first, while the numbers are short.
plusRational, minusRational, timesRational, divideRational :: Rational -> Rational -> Rational
plusRational (a :% b) (c :% d)
  | b == 0 || d == 0 = ratioZeroDenominatorError
  | shared == 1 = (a * d + c * b) :% (b * d)
  | otherwise = integerQuot top common :% (rest * integerQuot d common)
  where
    shared = integerGcd b d
    rest = integerQuot b shared
    top = a * integerQuot d shared + c * rest
    common = integerGcd top shared
minusRational x (c :% d) = plusRational x (negate c :% d)
timesRational (a :% b) (c :% d)
  | b == 0 || d == 0 = ratioZeroDenominatorError
  | otherwise = (integerQuot a one * integerQuot c other) :% (integerQuot b other * integerQuot d one)
  where
    one = integerGcd a d
    other = integerGcd c b
divideRational x (c :% d) = timesRational x (if c < 0 then negate d :% negate c else d :% c)

{-# RULES
"plus/Rational" plusRatio = plusRational
"minus/Rational" minusRatio = minusRational
"times/Rational" timesRatio = timesRational
"divide/Rational" divideRatio = divideRational
  #-}

instance Integral a => Num (Ratio a) where
  {-# SPECIALIZE instance Num Rational #-}
  (+) = plusRatio
  (-) = minusRatio
  (*) = timesRatio
  negate (a :% b) = negate a :% b
  abs (a :% b) = abs a :% b
  signum (a :% _) = signum a :% 1
  fromInteger x = fromInteger x :% 1

instance Integral a => Fractional (Ratio a) where
  {-# SPECIALIZE instance Fractional Rational #-}
  (/) = divideRatio
  recip (a :% b)
    | a == 0 = ratioZeroDenominatorError
    | a < 0 = negate b :% negate a
    | otherwise = b :% a
  fromRational (a :% b) = fromInteger a % fromInteger b

instance Integral a => Real (Ratio a) where
  toRational (a :% b) = toInteger a :% toInteger b

instance Integral a => RealFrac (Ratio a) where
  properFraction (a :% b) = let (whole, left) = quotRem a b in (fromIntegral whole, left :% b)

instance Show a => Show (Ratio a) where
  showsPrec precedence (a :% b) = showParen (precedence > ratioPrec) (showsPrec ratioPrec1 a . showString " % " . showsPrec ratioPrec1 b)

instance Integral a => Enum (Ratio a) where
  succ x = x + 1
  pred x = x - 1
  toEnum number = fromIntegral number :% 1
  fromEnum x = fromInteger (truncate x)
  enumFrom = numericEnumFrom
  enumFromThen = numericEnumFromThen
  enumFromTo = numericEnumFromTo
  enumFromThenTo = numericEnumFromThenTo
