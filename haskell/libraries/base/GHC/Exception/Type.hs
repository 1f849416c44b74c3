{-# LANGUAGE GADTs #-}
{-# LANGUAGE MagicHash #-}
{-# LANGUAGE ScopedTypeVariables #-}

-- | The class of exceptions, and those of arithmetic.
module GHC.Exception.Type (Exception (..), SomeException (..), ArithException (..), divZeroException, overflowException, ratioZeroDenomException, underflowException) where

import Data.Typeable.Internal
import GHC.Base
import GHC.Show

data SomeException = forall e. Exception e => SomeException e

class (Typeable e, Show e) => Exception e where
  toException :: e -> SomeException
  toException = SomeException
  fromException :: SomeException -> Maybe e
  fromException (SomeException (inner :: actual)) = case compareTypes (typeRep# :: TypeRep actual) (typeRep# :: TypeRep e) of
    Same -> Just inner
    Different -> Nothing
  displayException :: e -> String
  displayException = show

instance Show SomeException where
  showsPrec precedence (SomeException inner) = showsPrec precedence inner

instance Exception SomeException where
  toException = id
  fromException = Just
  displayException (SomeException inner) = displayException inner

data ArithException = Overflow | Underflow | LossOfPrecision | DivideByZero | Denormal | RatioZeroDenominator
  deriving (Eq, Ord)

instance Show ArithException where
  showsPrec _ problem = showString $ case problem of
    Overflow -> "arithmetic overflow"
    Underflow -> "arithmetic underflow"
    LossOfPrecision -> "loss of precision"
    DivideByZero -> "divide by zero"
    Denormal -> "denormal"
    RatioZeroDenominator -> "Ratio has zero denominator"

instance Exception ArithException

divZeroException, overflowException, ratioZeroDenomException, underflowException :: SomeException
divZeroException = toException DivideByZero
overflowException = toException Overflow
ratioZeroDenomException = toException RatioZeroDenominator
underflowException = toException Underflow
