module GHC.Exception.Type (SomeException, divZeroException, overflowException, ratioZeroDenomException, underflowException) where

import GHC.Num.Integer ()

data SomeException

divZeroException, overflowException, ratioZeroDenomException, underflowException :: SomeException
