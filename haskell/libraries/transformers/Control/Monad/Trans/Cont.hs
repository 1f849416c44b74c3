{-# LANGUAGE PolyKinds #-}

-- | Continuations, with Danvy and Filinski's delimited ones.
module Control.Monad.Trans.Cont
  ( Cont,
    cont,
    runCont,
    evalCont,
    mapCont,
    withCont,
    reset,
    shift,
    ContT (..),
    evalContT,
    mapContT,
    withContT,
    callCC,
    resetT,
    shiftT,
    liftLocal,
  )
where

import Control.Monad.IO.Class
import Control.Monad.Trans.Class
import Data.Functor.Identity

newtype ContT r m a = ContT {runContT :: (a -> m r) -> m r}

type Cont r = ContT r Identity

instance Functor (ContT r m) where
  fmap f = withContT (. f)

instance Applicative (ContT r m) where
  pure a = ContT ($ a)
  first <*> second = first >>= (<$> second)
  first *> second = first >>= const second

instance Monad (ContT r m) where
  action >>= next = withContT (\k a -> runContT (next a) k) action

instance MonadFail m => MonadFail (ContT r m) where
  fail = ContT . const . fail

instance MonadTrans (ContT r) where
  lift action = ContT (action >>=)

instance MonadIO m => MonadIO (ContT r m) where
  liftIO = lift . liftIO
  {-# INLINE liftIO #-}

cont :: ((a -> r) -> r) -> Cont r a
cont f = ContT (\k -> Identity (f (runIdentity . k)))

runCont :: Cont r a -> (a -> r) -> r
runCont action k = runIdentity (runContT action (Identity . k))

evalCont :: Cont r r -> r
evalCont = runIdentity . evalContT

mapCont :: (r -> r) -> Cont r a -> Cont r a
mapCont = mapContT . fmap

withCont :: ((b -> r) -> a -> r) -> Cont r a -> Cont r b
withCont f action = cont (runCont action . f)

reset :: Cont r r -> Cont r' r
reset = resetT

shift :: ((a -> r) -> Cont r r) -> Cont r a
shift body = cont (evalCont . body)

evalContT :: Monad m => ContT r m r -> m r
evalContT action = runContT action return

mapContT :: (m r -> m r) -> ContT r m a -> ContT r m a
mapContT f action = ContT (f . runContT action)

withContT :: ((b -> m r) -> a -> m r) -> ContT r m a -> ContT r m b
withContT f action = ContT (runContT action . f)

callCC :: ((a -> ContT r m b) -> ContT r m a) -> ContT r m a
callCC body = ContT (\k -> runContT (body (ContT . const . k)) k)

resetT :: Monad m => ContT r m r -> ContT r' m r
resetT = lift . evalContT

shiftT :: Monad m => ((a -> m r) -> ContT r m r) -> ContT r m a
shiftT body = ContT (evalContT . body)

-- | The continuation runs in the environment from before the change.
liftLocal :: Monad m => m r' -> ((r' -> r') -> m r -> m r) -> (r' -> r') -> ContT r m a -> ContT r m a
liftLocal ask local f action =
  ContT $ \k -> ask >>= \outer -> local f (runContT action (local (const outer) . k))
{-# INLINE liftLocal #-}
