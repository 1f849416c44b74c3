-- | Truth values.
module Data.Bool (Bool (..), (&&), (||), not, otherwise, bool) where

import GHC.Base

bool :: a -> a -> Bool -> a
bool ifFalse ifTrue test = if test then ifTrue else ifFalse
