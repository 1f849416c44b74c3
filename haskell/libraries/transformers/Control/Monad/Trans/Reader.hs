-- | Passing an environment down.
module Control.Monad.Trans.Reader
  ( Reader,
    reader,
    runReader,
    mapReader,
    withReader,
    ReaderT (..),
    mapReaderT,
    withReaderT,
    ask,
    local,
    asks,
    liftCallCC,
    liftCatch,
  )
where

import Control.Applicative
import Control.Monad
import Control.Monad.Fix
import Control.Monad.IO.Class
import Control.Monad.Signatures
import Control.Monad.Trans.Class
import Control.Monad.Zip
import Data.Functor.Identity

newtype ReaderT r m a = ReaderT {runReaderT :: r -> m a}

type Reader r = ReaderT r Identity

-- | Combines two actions that see the same environment.
both :: (m a -> m b -> m c) -> ReaderT r m a -> ReaderT r m b -> ReaderT r m c
both f first second = ReaderT (\r -> f (runReaderT first r) (runReaderT second r))
{-# INLINE both #-}

instance Functor m => Functor (ReaderT r m) where
  fmap = mapReaderT . fmap
  {-# INLINE fmap #-}
  (<$) = mapReaderT . (<$)
  {-# INLINE (<$) #-}

instance Applicative m => Applicative (ReaderT r m) where
  pure = ReaderT . const . pure
  {-# INLINE pure #-}
  (<*>) = both (<*>)
  {-# INLINE (<*>) #-}
  (*>) = both (*>)
  {-# INLINE (*>) #-}
  (<*) = both (<*)
  {-# INLINE (<*) #-}
  liftA2 = both . liftA2
  {-# INLINE liftA2 #-}

instance Monad m => Monad (ReaderT r m) where
  action >>= next = ReaderT (\r -> runReaderT action r >>= \a -> runReaderT (next a) r)
  {-# INLINE (>>=) #-}
  (>>) = (*>)
  {-# INLINE (>>) #-}

instance Alternative m => Alternative (ReaderT r m) where
  empty = ReaderT (const empty)
  (<|>) = both (<|>)
  {-# INLINE (<|>) #-}

instance MonadPlus m => MonadPlus (ReaderT r m) where
  mzero = lift mzero
  mplus = both mplus
  {-# INLINE mplus #-}

instance MonadFail m => MonadFail (ReaderT r m) where
  fail = lift . fail

instance MonadFix m => MonadFix (ReaderT r m) where
  mfix f = ReaderT (\r -> mfix (\a -> runReaderT (f a) r))

instance MonadTrans (ReaderT r) where
  lift = ReaderT . const

instance MonadIO m => MonadIO (ReaderT r m) where
  liftIO = lift . liftIO
  {-# INLINE liftIO #-}

instance MonadZip m => MonadZip (ReaderT r m) where
  mzipWith = both . mzipWith

runReader :: Reader r a -> r -> a
runReader action = runIdentity . runReaderT action

mapReader :: (a -> b) -> Reader r a -> Reader r b
mapReader = fmap

withReader :: (r' -> r) -> Reader r a -> Reader r' a
withReader = withReaderT

mapReaderT :: (m a -> n b) -> ReaderT r m a -> ReaderT r n b
mapReaderT f action = ReaderT (f . runReaderT action)

withReaderT :: (r' -> r) -> ReaderT r m a -> ReaderT r' m a
withReaderT f action = ReaderT (runReaderT action . f)

reader, asks :: Monad m => (r -> a) -> ReaderT r m a
reader f = ReaderT (return . f)
asks = reader

ask :: Monad m => ReaderT r m r
ask = ReaderT return

local :: (r -> r) -> ReaderT r m a -> ReaderT r m a
local = withReaderT

liftCallCC :: CallCC m a b -> CallCC (ReaderT r m) a b
liftCallCC callCC body = ReaderT $ \r -> callCC $ \jump -> runReaderT (body (ReaderT . const . jump)) r

liftCatch :: Catch e m a -> Catch e (ReaderT r m) a
liftCatch catch action handler = ReaderT $ \r -> runReaderT action r `catch` \e -> runReaderT (handler e) r
