-- | Exact fractions.
module Data.Ratio (Ratio, Rational, (%), numerator, denominator, approxRational) where

import GHC.Base
import GHC.Num
import GHC.Real

-- | The simplest fraction within a distance of a number.
approxRational :: RealFrac a => a -> a -> Rational
approxRational centre distance = simplest (middle - reach) (middle + reach)
  where
    middle = toRational centre
    reach = abs (toRational distance)

-- | Follows the continued fractions of the bounds for as long as they agree.
simplest :: Rational -> Rational -> Rational
simplest low high
  | high < 0 = negate (simplest (negate high) (negate low))
  | low <= 0 = 0
  | whole == low = low
  | whole + 1 <= high = whole + 1
  | otherwise = whole + recip (simplest (recip (high - whole)) (recip (low - whole)))
  where
    whole = fromInteger (floor low)
