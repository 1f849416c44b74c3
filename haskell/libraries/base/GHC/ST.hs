{-# LANGUAGE DataKinds #-}
{-# LANGUAGE MagicHash #-}
{-# LANGUAGE RankNTypes #-}
{-# LANGUAGE ScopedTypeVariables #-}
{-# LANGUAGE TypeApplications #-}
{-# LANGUAGE UnboxedTuples #-}

-- | Computations with private mutable state.
module GHC.ST (ST (..), STRep, runST, unsafeInterleaveST, unsafeDupableInterleaveST) where

import Anf.Primitive (primitive)
import Control.Monad.Fail
import GHC.Base
import GHC.Show

newtype ST s a = ST (STRep s a)

type STRep s a = State# s -> (# State# s, a #)

instance Functor (ST s) where
  fmap = liftM

instance Applicative (ST s) where
  pure x = ST (\state -> (# state, x #))
  {-# INLINE pure #-}
  (<*>) = ap
  liftA2 = liftM2
  first *> second = first >>= const second
  {-# INLINE (*>) #-}

instance Monad (ST s) where
  ST action >>= next = ST (\state -> case action state of (# later, x #) -> case next x of ST rest -> rest later)
  {-# INLINE (>>=) #-}
  (>>) = (*>)
  {-# INLINE (>>) #-}

instance MonadFail (ST s) where
  fail = errorWithoutStackTrace

instance Semigroup a => Semigroup (ST s a) where
  (<>) = liftA2 (<>)

instance Monoid a => Monoid (ST s a) where
  mempty = pure mempty

instance Show (ST s a) where
  showsPrec _ _ = showString "<<ST action>>"

runST :: forall a. (forall s. ST s a) -> a
runST (ST action) = primitive @"private" (action :: STRep RealWorld a)
{-# INLINE runST #-}

-- | Runs the action when its result is needed.
unsafeInterleaveST, unsafeDupableInterleaveST :: ST s a -> ST s a
unsafeInterleaveST (ST action) = ST (\state -> (# state, primitive @"unsafe" action #))
{-# NOINLINE unsafeInterleaveST #-}
unsafeDupableInterleaveST = unsafeInterleaveST
