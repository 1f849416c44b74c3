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

-- | The methods use this and not each other, since GHC does not inline round a circle of dictionaries.
bindST :: ST s a -> (a -> ST s b) -> ST s b
bindST (ST action) next = ST (\state -> case action state of (# later, x #) -> case next x of ST rest -> rest later)
{-# INLINE bindST #-}

returnST :: a -> ST s a
returnST x = ST (\state -> (# state, x #))
{-# INLINE returnST #-}

instance Functor (ST s) where
  fmap f action = bindST action (returnST . f)
  {-# INLINE fmap #-}

instance Applicative (ST s) where
  pure = returnST
  {-# INLINE pure #-}
  first <*> second = bindST first (`fmap` second)
  {-# INLINE (<*>) #-}
  liftA2 f first second = bindST first (\x -> fmap (f x) second)
  {-# INLINE liftA2 #-}
  first *> second = bindST first (const second)
  {-# INLINE (*>) #-}

instance Monad (ST s) where
  (>>=) = bindST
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
