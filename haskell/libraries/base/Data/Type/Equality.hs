{-# LANGUAGE DataKinds #-}
{-# LANGUAGE FlexibleInstances #-}
{-# LANGUAGE GADTs #-}
{-# LANGUAGE PolyKinds #-}
{-# LANGUAGE RankNTypes #-}
{-# LANGUAGE StandaloneDeriving #-}
{-# LANGUAGE TypeFamilies #-}
{-# LANGUAGE TypeOperators #-}
{-# LANGUAGE UndecidableInstances #-}

-- | Proofs that two types are the same.
module Data.Type.Equality ((:~:) (..), type (~~), (:~~:) (..), sym, trans, castWith, gcastWith, apply, inner, outer, TestEquality (..), type (==)) where

import Data.Type.Bool (type (&&))
import GHC.Base
import GHC.Enum
import GHC.Read
import GHC.Show

infix 4 :~:, :~~:, ==

data a :~: b where
  Refl :: a :~: a

data (a :: k1) :~~: (b :: k2) where
  HRefl :: a :~~: a

deriving instance Eq (a :~: b)

deriving instance Ord (a :~: b)

deriving instance Show (a :~: b)

deriving instance a ~ b => Read (a :~: b)

deriving instance a ~ b => Bounded (a :~: b)

instance a ~ b => Enum (a :~: b) where
  toEnum number = if number == 0 then Refl else errorWithoutStackTrace "Data.Type.Equality.toEnum: bad argument"
  fromEnum Refl = 0

deriving instance Eq (a :~~: b)

deriving instance Ord (a :~~: b)

deriving instance Show (a :~~: b)

deriving instance a ~~ b => Read (a :~~: b)

deriving instance a ~~ b => Bounded (a :~~: b)

instance a ~~ b => Enum (a :~~: b) where
  toEnum number = if number == 0 then HRefl else errorWithoutStackTrace "Data.Type.Equality.toEnum: bad argument"
  fromEnum HRefl = 0

sym :: (a :~: b) -> b :~: a
sym Refl = Refl

trans :: (a :~: b) -> (b :~: c) -> a :~: c
trans Refl Refl = Refl

castWith :: (a :~: b) -> a -> b
castWith Refl x = x

gcastWith :: (a :~: b) -> (a ~ b => r) -> r
gcastWith Refl x = x

apply :: (f :~: g) -> (a :~: b) -> f a :~: g b
apply Refl Refl = Refl

inner :: (f a :~: g b) -> a :~: b
inner Refl = Refl

outer :: (f a :~: g b) -> f :~: g
outer Refl = Refl

class TestEquality f where
  testEquality :: f a -> f b -> Maybe (a :~: b)

instance TestEquality ((:~:) a) where
  testEquality Refl Refl = Just Refl

instance TestEquality ((:~~:) a) where
  testEquality HRefl HRefl = Just Refl

type family (a :: k) == (b :: k) :: Bool where
  f a == g b = f == g && a == b
  a == a = 'True
  _ == _ = 'False
