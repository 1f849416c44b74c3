-- | Optional values.
module GHC.Maybe (Maybe (..)) where

import GHC.Classes
import GHC.Num.Integer ()

default ()

data Maybe a = Nothing | Just a
  deriving (Eq, Ord)
