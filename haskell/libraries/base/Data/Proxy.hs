{-# LANGUAGE PolyKinds #-}

-- | A value that stands for a type.
module Data.Proxy (Proxy (..), asProxyTypeOf, KProxy (..)) where

import GHC.Base
import GHC.Enum
import GHC.Ix
import GHC.Read
import GHC.Show

data Proxy t = Proxy
  deriving (Bounded, Read)

data KProxy (t :: Type) = KProxy

asProxyTypeOf :: a -> proxy a -> a
asProxyTypeOf = const

-- None of the instances evaluates a proxy.
instance Eq (Proxy s) where
  _ == _ = True

instance Ord (Proxy s) where
  compare _ _ = EQ

instance Show (Proxy s) where
  showsPrec _ _ = showString "Proxy"

instance Enum (Proxy s) where
  succ _ = errorWithoutStackTrace "Proxy.succ"
  pred _ = errorWithoutStackTrace "Proxy.pred"
  fromEnum _ = 0
  toEnum number = if number == 0 then Proxy else errorWithoutStackTrace "Proxy.toEnum: 0 expected"
  enumFrom _ = [Proxy]
  enumFromThen _ _ = [Proxy]
  enumFromThenTo _ _ _ = [Proxy]

instance Ix (Proxy s) where
  range _ = [Proxy]
  index _ _ = 0
  inRange _ _ = True
  rangeSize _ = 1

instance Semigroup (Proxy s) where
  _ <> _ = Proxy
  sconcat _ = Proxy
  stimes _ _ = Proxy

instance Monoid (Proxy s) where
  mempty = Proxy
  mconcat _ = Proxy

instance Functor Proxy where
  fmap _ _ = Proxy

instance Applicative Proxy where
  pure _ = Proxy
  _ <*> _ = Proxy

instance Alternative Proxy where
  empty = Proxy
  _ <|> _ = Proxy

instance Monad Proxy where
  _ >>= _ = Proxy

instance MonadPlus Proxy
