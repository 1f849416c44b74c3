{-# LANGUAGE DeriveTraversable #-}
{-# LANGUAGE GeneralizedNewtypeDeriving #-}
{-# LANGUAGE PolyKinds #-}

-- | The transformer that adds nothing.
module Control.Monad.Trans.Identity (IdentityT (..), mapIdentityT, liftCatch, liftCallCC) where

import Control.Applicative
import Control.Monad
import Control.Monad.Fix
import Control.Monad.IO.Class
import Control.Monad.Signatures
import Control.Monad.Trans.Class
import Control.Monad.Zip
import Data.Functor.Classes

newtype IdentityT f a = IdentityT {runIdentityT :: f a}
  deriving
    ( Functor,
      Applicative,
      Alternative,
      Monad,
      MonadPlus,
      MonadFail,
      MonadFix,
      MonadIO,
      MonadZip,
      Foldable,
      Traversable
    )

instance MonadTrans IdentityT where
  lift = IdentityT

instance (Eq1 m) => Eq1 (IdentityT m) where
  liftEq equal (IdentityT a) (IdentityT b) = liftEq equal a b

instance (Ord1 m) => Ord1 (IdentityT m) where
  liftCompare order (IdentityT a) (IdentityT b) = liftCompare order a b

instance (Read1 m) => Read1 (IdentityT m) where
  liftReadsPrec one list = readsData (readsUnaryWith inner "IdentityT" IdentityT)
    where
      inner = liftReadsPrec one list

instance (Show1 m) => Show1 (IdentityT m) where
  liftShowsPrec one list precedence = showsUnaryWith inner "IdentityT" precedence . runIdentityT
    where
      inner = liftShowsPrec one list

instance (Eq1 m, Eq a) => Eq (IdentityT m a) where
  (==) = eq1

instance (Ord1 m, Ord a) => Ord (IdentityT m a) where
  compare = compare1

instance (Read1 m, Read a) => Read (IdentityT m a) where
  readsPrec = readsPrec1

instance (Show1 m, Show a) => Show (IdentityT m a) where
  showsPrec = showsPrec1

mapIdentityT :: (m a -> n b) -> IdentityT m a -> IdentityT n b
mapIdentityT f = IdentityT . f . runIdentityT

liftCallCC :: CallCC m a b -> CallCC (IdentityT m) a b
liftCallCC callCC body = IdentityT $ callCC $ \jump -> runIdentityT (body (IdentityT . jump))

liftCatch :: Catch e m a -> Catch e (IdentityT m) a
liftCatch catch action handler = IdentityT (runIdentityT action `catch` (runIdentityT . handler))
