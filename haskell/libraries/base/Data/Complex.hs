{-# LANGUAGE DeriveTraversable #-}

-- | Complex numbers.
module Data.Complex (Complex (..), realPart, imagPart, mkPolar, cis, polar, magnitude, phase, conjugate) where

import Data.Foldable (Foldable)
import Data.Traversable (Traversable)
import GHC.Base
import GHC.Float
import GHC.Num
import GHC.Read
import GHC.Real
import GHC.Show

infix 6 :+

data Complex a = !a :+ !a
  deriving (Eq, Show, Read, Functor, Foldable, Traversable)

realPart, imagPart :: Complex a -> a
realPart (x :+ _) = x
imagPart (_ :+ y) = y

conjugate :: Num a => Complex a -> Complex a
conjugate (x :+ y) = x :+ negate y

mkPolar :: Floating a => a -> a -> Complex a
mkPolar radius angle = radius * cos angle :+ radius * sin angle

cis :: Floating a => a -> Complex a
cis angle = cos angle :+ sin angle

polar :: RealFloat a => Complex a -> (a, a)
polar z = (magnitude z, phase z)

-- | The parts are scaled first, so that their squares cannot overflow.
magnitude :: RealFloat a => Complex a -> a
magnitude (x :+ y) = scaleFloat scale (sqrt (square x + square y))
  where
    scale = max (exponent x) (exponent y)
    square part = let small = scaleFloat (negate scale) part in small * small

phase :: RealFloat a => Complex a -> a
phase (x :+ y) = if x == 0 && y == 0 then 0 else atan2 y x

instance RealFloat a => Num (Complex a) where
  (a :+ b) + (c :+ d) = (a + c) :+ (b + d)
  (a :+ b) - (c :+ d) = (a - c) :+ (b - d)
  (a :+ b) * (c :+ d) = (a * c - b * d) :+ (a * d + b * c)
  negate = fmap negate
  abs z = magnitude z :+ 0
  signum z = if z == 0 then 0 else fmap (/ magnitude z) z
  fromInteger x = fromInteger x :+ 0

instance RealFloat a => Fractional (Complex a) where
  (a :+ b) / (c :+ d) = (a * c' + b * d') / size :+ (b * c' - a * d') / size
    where
      shrink = scaleFloat (negate (max (exponent c) (exponent d)))
      c' = shrink c
      d' = shrink d
      size = c * c' + d * d'
  fromRational x = fromRational x :+ 0

instance RealFloat a => Floating (Complex a) where
  pi = pi :+ 0
  exp (x :+ y) = mkPolar (exp x) y
  log z = log (magnitude z) :+ phase z
  base@(x :+ y) ** power@(real :+ _)
    | power == 0 = 1
    | base == 0 = limit 0 (1 / 0)
    | isInfinite x || isInfinite y = limit (1 / 0) 0
    | otherwise = exp (log base * power)
    where
      limit ifPositive ifNegative = case compare real 0 of
        GT -> ifPositive :+ 0
        LT -> ifNegative :+ 0
        EQ -> 0 / 0 :+ 0 / 0
  sqrt z@(x :+ y)
    | z == 0 = 0
    | x < 0 = smaller :+ signed larger
    | otherwise = larger :+ signed smaller
    where
      larger = sqrt ((magnitude z + abs x) / 2)
      smaller = abs y / (larger * 2)
      signed part = if y < 0 then negate part else part
  sin (x :+ y) = sin x * cosh y :+ cos x * sinh y
  cos (x :+ y) = cos x * cosh y :+ negate (sin x * sinh y)
  tan z = sin z / cos z
  sinh (x :+ y) = cos y * sinh x :+ sin y * cosh x
  cosh (x :+ y) = cos y * cosh x :+ sin y * sinh x
  tanh z = sinh z / cosh z
  asin z@(x :+ y) = case log ((negate y :+ x) + sqrt (1 - z * z)) of u :+ v -> v :+ negate u
  acos z = case sqrt (1 - z * z) of a :+ b -> case log (z + (negate b :+ a)) of u :+ v -> v :+ negate u
  atan z@(x :+ y) = case log (((1 - y) :+ x) / sqrt (1 + z * z)) of u :+ v -> v :+ negate u
  asinh z = log (z + sqrt (z * z + 1))
  acosh z = log (z + sqrt (z + 1) * sqrt (z - 1))
  atanh z = 0.5 * log ((1 + z) / (1 - z))
  log1p z@(x :+ y)
    | abs x < 0.5 && abs y < 0.5 = let excess = 2 * x + x * x + y * y in log1p (excess / (1 + sqrt (excess + 1))) :+ atan2 (1 + x) y
    | otherwise = log (1 + z)
  expm1 z@(x :+ y)
    | x * x + y * y < 1 = let grown = expm1 x; half = sin (y / 2); fall = -2 * half * half in (grown * fall + grown + fall) :+ (grown + 1) * sin y
    | otherwise = exp z - 1

instance Applicative Complex where
  pure x = x :+ x
  (f :+ g) <*> (x :+ y) = f x :+ g y

instance Monad Complex where
  (x :+ y) >>= next = realPart (next x) :+ imagPart (next y)
