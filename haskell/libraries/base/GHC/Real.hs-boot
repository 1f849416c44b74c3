{-# LANGUAGE KindSignatures #-}

module GHC.Real (Integral) where

import GHC.Num.Integer ()
import GHC.Types (Type)

class Integral (a :: Type)
