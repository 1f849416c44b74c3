{-# LANGUAGE DataKinds #-}
{-# LANGUAGE GADTs #-}
{-# LANGUAGE MagicHash #-}
{-# LANGUAGE PolyKinds #-}
{-# LANGUAGE RankNTypes #-}
{-# LANGUAGE ScopedTypeVariables #-}
{-# LANGUAGE TypeFamilies #-}
{-# LANGUAGE TypeOperators #-}
{-# LANGUAGE NoStarIsType #-}

-- | Numbers and strings among types, and custom type errors.
module GHC.TypeLits
  ( Nat,
    Symbol,
    KnownNat,
    natVal,
    natVal',
    KnownSymbol,
    symbolVal,
    symbolVal',
    SomeNat (..),
    SomeSymbol (..),
    someNatVal,
    someSymbolVal,
    sameNat,
    sameSymbol,
    type (<=),
    type (<=?),
    type (+),
    type (*),
    type (^),
    type (-),
    Div,
    Mod,
    Log2,
    AppendSymbol,
    CmpNat,
    CmpSymbol,
    TypeError,
    ErrorMessage (..),
  )
where

import Data.Proxy
import Data.Type.Equality
import GHC.Base
import GHC.Num (Integer, fromInteger)
import GHC.Read
import GHC.Real (toInteger)
import GHC.Show
import GHC.TypeNats hiding (natVal, natVal', someNatVal)
import qualified GHC.TypeNats as Nats
import Unsafe.Coerce (unsafeCoerce)

infixl 5 :$$:

infixl 6 :<>:

natVal :: forall n proxy. KnownNat n => proxy n -> Integer
natVal proxy = toInteger (Nats.natVal proxy)

natVal' :: forall n. KnownNat n => Proxy# n -> Integer
natVal' proxy = toInteger (Nats.natVal' proxy)

someNatVal :: Integer -> Maybe SomeNat
someNatVal value = if value >= 0 then Just (Nats.someNatVal (fromInteger value)) else Nothing

newtype SSymbol (s :: Symbol) = SSymbol String

class KnownSymbol (n :: Symbol) where
  symbolSing :: SSymbol n

symbolVal :: forall n proxy. KnownSymbol n => proxy n -> String
symbolVal _ = case symbolSing :: SSymbol n of SSymbol value -> value

symbolVal' :: forall n. KnownSymbol n => Proxy# n -> String
symbolVal' _ = symbolVal (Proxy :: Proxy n)

data SomeSymbol = forall n. KnownSymbol n => SomeSymbol (Proxy n)

-- | The dictionary of a class with one method is that method, so this is a function of a string.
newtype NeedsSymbol n = NeedsSymbol (KnownSymbol n => Proxy n -> SomeSymbol)

someSymbolVal :: String -> SomeSymbol
someSymbolVal value = unsafeCoerce (NeedsSymbol SomeSymbol :: NeedsSymbol Any) value Proxy
{-# NOINLINE someSymbolVal #-}

valueOf :: SomeSymbol -> String
valueOf (SomeSymbol proxy) = symbolVal proxy

instance Eq SomeSymbol where
  x == y = valueOf x == valueOf y

instance Ord SomeSymbol where
  compare x y = compare (valueOf x) (valueOf y)

instance Show SomeSymbol where
  showsPrec precedence = showsPrec precedence . valueOf

instance Read SomeSymbol where
  readPrec = fmap someSymbolVal readPrec

sameSymbol :: (KnownSymbol a, KnownSymbol b) => proxy1 a -> proxy2 b -> Maybe (a :~: b)
sameSymbol x y = if symbolVal x == symbolVal y then Just (unsafeCoerce Refl) else Nothing

type family CmpSymbol (m :: Symbol) (n :: Symbol) :: Ordering

type family AppendSymbol (m :: Symbol) (n :: Symbol) :: Symbol

data ErrorMessage = Text Symbol | forall t. ShowType t | ErrorMessage :<>: ErrorMessage | ErrorMessage :$$: ErrorMessage

type family TypeError (a :: ErrorMessage) :: b where
