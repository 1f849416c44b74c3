{-# LANGUAGE EmptyCase #-}
{-# LANGUAGE EmptyDataDeriving #-}

-- | The type without values.
module Data.Void (Void, absurd, vacuous) where

import GHC.Base
import GHC.Exception (Exception)
import GHC.Ix
import GHC.Read
import GHC.Show

data Void
  deriving (Eq, Ord, Read, Show)

instance Ix Void where
  range _ = []
  index _ = absurd
  inRange _ = absurd
  rangeSize _ = 0

instance Exception Void

instance Semigroup Void where
  x <> _ = x
  stimes count x = if count <= 0 then errorWithoutStackTrace "stimesIdempotent: positive multiplier expected" else x

absurd :: Void -> a
absurd x = case x of {}

vacuous :: Functor f => f Void -> f a
vacuous = fmap absurd
