{-# LANGUAGE BangPatterns #-}
-- Every program that reaches this compiles it again, so it is kept small.
{-# OPTIONS_GHC -funfolding-use-threshold=10 #-}

-- | The digits of floats, and their layout as text.
module Anf.Decimal (FFFormat (..), shortestDigits, layOut, roundTo) where

import GHC.Base
import GHC.List
import GHC.Num
import GHC.Num.Integer (integerLength, integerShift)
import GHC.Real
import GHC.Show

data FFFormat = FFExponent | FFFixed | FFGeneric

-- | The fewest digits that lie strictly between a positive float's neighbours' midpoints, and the
-- place of the point. This is the free-format algorithm of Steele and White. It takes the base,
-- then the float's radix, precision, least exponent, mantissa and exponent.
shortestDigits :: Integer -> Integer -> Int -> Int -> Integer -> Int -> ([Int], Int)
shortestDigits base radix precision least normalMantissa normalPower = scale estimate
  where
    raised count = if radix == 2 then integerShift 1 count else radix ^ count
    power = max normalPower (least - precision)
    mantissa = quot normalMantissa (raised (power - normalPower))
    -- The float is value / unit. At a power of the radix, the next one down is nearer.
    stretch = if power > least - precision && mantissa == raised (precision - 1) then radix else 1
    below = raised (max 0 power)
    above = below * stretch
    value = 2 * mantissa * above
    unit = 2 * stretch * raised (max 0 (negate power))
    -- Never too high. The power of the base measures its logarithm to one part in 64 or better.
    estimate
      | bits >= 0 = quot (bits * 64) baseBits
      | otherwise = div (bits * 64) (baseBits - 1)
      where
        bits = integerLength value - integerLength unit - 1
        baseBits = if base == 10 then 213 else integerLength (base ^ (64 :: Int))
    scale point
      | point >= 0 = settle point value (unit * base ^ point) below above
      | otherwise = let factor = base ^ negate point in settle point (value * factor) unit (below * factor) (above * factor)
    settle !point left whole down up
      | left + up > whole = settle (point + 1) left (whole * base) down up
      | otherwise = (generate whole left down up, point)
    generate whole left down up
      | isLow && (not isHigh || 2 * rest < whole) = [digit]
      | isHigh = [digit + 1]
      | otherwise = digit : generate whole rest (down * base) (up * base)
      where
        (wide, rest) = quotRem (left * base) whole
        !digit = fromInteger wide :: Int
        isLow = rest < down * base
        isHigh = rest + up * base > whole

-- | Rounds digits of a base to a count, halves to even. Gives the carry, which is then one more digit.
roundTo :: Int -> Int -> [Int] -> (Int, [Int])
roundTo base count digits = case foldr add (if isUp then 1 else 0, []) kept of
  (0, rounded) -> (0, rounded)
  (carry, rounded) -> (carry, carry : rounded)
  where
    kept = take count (digits ++ repeat 0)
    isUp = case drop count digits of
      [] -> False
      next : rest -> 2 * next > base || 2 * next == base && (any (/= 0) rest || odd (last (0 : kept)))
    add digit (carry, later) = if digit + carry == base then (1, 0 : later) else (0, digit + carry : later)

-- | Takes the number of decimals, and whether a point is kept when there are none.
layOut :: FFFormat -> Maybe Int -> Bool -> ([Int], Int) -> String
layOut format decimals keepsPoint number@(digits, point) = case (format, decimals) of
  (FFGeneric, _) -> layOut (if point < 0 || point > 7 then FFExponent else FFFixed) decimals keepsPoint number
  (FFExponent, Nothing) -> orZero (take 1 digits) ++ '.' : orZero (drop 1 digits) ++ suffix 0
  (FFFixed, Nothing) -> orZero (take point (digits ++ repeat 0)) ++ '.' : orZero (drop point padded)
  (FFExponent, Just count) -> case roundTo 10 (max 0 count + 1) digits of
    (carry, rounded) -> orZero (take 1 rounded) ++ fraction False (take count (drop 1 rounded)) ++ suffix carry
  (FFFixed, Just count) -> case roundTo 10 (max 0 count + max 0 point) padded of
    (carry, rounded) -> case splitAt (max 0 point + carry) rounded of
      (whole, part) -> orZero whole ++ fraction keepsPoint part
  where
    padded = replicate (negate point) 0 ++ digits
    orZero part = if null part then "0" else map intToDigit part
    fraction isForced part = if null part && not isForced then "" else '.' : map intToDigit part
    suffix carry = 'e' : show (if digits == [0] then 0 else point - 1 + carry)
