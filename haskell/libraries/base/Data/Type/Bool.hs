{-# LANGUAGE DataKinds #-}
{-# LANGUAGE PolyKinds #-}
{-# LANGUAGE TypeFamilyDependencies #-}
{-# LANGUAGE TypeOperators #-}

-- | Truth values among types.
module Data.Type.Bool (If, type (&&), type (||), Not) where

import GHC.Base

infixr 3 &&

infixr 2 ||

type family If (test :: Bool) (yes :: k) (no :: k) :: k where
  If 'True yes _ = yes
  If 'False _ no = no

type family a && b where
  'False && _ = 'False
  'True && b = b
  _ && 'False = 'False
  a && 'True = a
  a && a = a

type family a || b where
  'True || _ = 'True
  'False || b = b
  _ || 'True = 'True
  a || 'False = a
  a || a = a

type family Not a = result | result -> a where
  Not 'False = 'True
  Not 'True = 'False
