{-# LANGUAGE ConstraintKinds #-}
{-# LANGUAGE DataKinds #-}
{-# LANGUAGE GADTs #-}
{-# LANGUAGE MagicHash #-}
{-# LANGUAGE PolyKinds #-}
{-# LANGUAGE RankNTypes #-}
{-# LANGUAGE ScopedTypeVariables #-}
{-# LANGUAGE TypeFamilies #-}
{-# LANGUAGE TypeOperators #-}
{-# LANGUAGE NoStarIsType #-}

-- | Natural numbers among types. GHC supplies the instances and computes the families.
module GHC.TypeNats
  ( Nat,
    KnownNat,
    natVal,
    natVal',
    SomeNat (..),
    someNatVal,
    sameNat,
    type (<=),
    type (<=?),
    type (+),
    type (*),
    type (^),
    type (-),
    CmpNat,
    Div,
    Mod,
    Log2,
  )
where

import Data.Proxy
import Data.Type.Equality
import GHC.Base
import GHC.Num (Natural)
import GHC.Read
import GHC.Show
import Unsafe.Coerce (unsafeCoerce)

infix 4 <=?, <=

infixl 6 +, -

infixl 7 *, `Div`, `Mod`

infixr 8 ^

newtype SNat (n :: Nat) = SNat Natural

class KnownNat (n :: Nat) where
  natSing :: SNat n

natVal :: forall n proxy. KnownNat n => proxy n -> Natural
natVal _ = case natSing :: SNat n of SNat value -> value

natVal' :: forall n. KnownNat n => Proxy# n -> Natural
natVal' _ = natVal (Proxy :: Proxy n)

data SomeNat = forall n. KnownNat n => SomeNat (Proxy n)

-- | The dictionary of a class with one method is that method, so this is a function of a number.
newtype NeedsNat n = NeedsNat (KnownNat n => Proxy n -> SomeNat)

someNatVal :: Natural -> SomeNat
someNatVal value = unsafeCoerce (NeedsNat SomeNat :: NeedsNat Any) value Proxy
{-# NOINLINE someNatVal #-}

valueOf :: SomeNat -> Natural
valueOf (SomeNat proxy) = natVal proxy

instance Eq SomeNat where
  x == y = valueOf x == valueOf y

instance Ord SomeNat where
  compare x y = compare (valueOf x) (valueOf y)

instance Show SomeNat where
  showsPrec precedence = showsPrec precedence . valueOf

instance Read SomeNat where
  readPrec = fmap someNatVal readPrec

sameNat :: (KnownNat a, KnownNat b) => proxy1 a -> proxy2 b -> Maybe (a :~: b)
sameNat x y = if natVal x == natVal y then Just (unsafeCoerce Refl) else Nothing

type x <= y = (x <=? y) ~ 'True

type family (m :: Nat) <=? (n :: Nat) :: Bool

type family CmpNat (m :: Nat) (n :: Nat) :: Ordering

type family (m :: Nat) + (n :: Nat) :: Nat

type family (m :: Nat) * (n :: Nat) :: Nat

type family (m :: Nat) ^ (n :: Nat) :: Nat

type family (m :: Nat) - (n :: Nat) :: Nat

type family Div (m :: Nat) (n :: Nat) :: Nat

type family Mod (m :: Nat) (n :: Nat) :: Nat

type family Log2 (m :: Nat) :: Nat
