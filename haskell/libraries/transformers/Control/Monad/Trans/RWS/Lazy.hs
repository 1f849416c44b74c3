-- | Reader, writer and state in one. A step runs only when something of it is needed.
module Control.Monad.Trans.RWS.Lazy
  ( RWS,
    rws,
    runRWS,
    evalRWS,
    execRWS,
    mapRWS,
    withRWS,
    RWST (..),
    evalRWST,
    execRWST,
    mapRWST,
    withRWST,
    reader,
    ask,
    local,
    asks,
    writer,
    tell,
    listen,
    listens,
    pass,
    censor,
    state,
    get,
    put,
    modify,
    gets,
    liftCallCC,
    liftCallCC',
    liftCatch,
  )
where

import Control.Applicative
import Control.Monad
import Control.Monad.Fix
import Control.Monad.IO.Class
import Control.Monad.Signatures
import Control.Monad.Trans.Class
import Data.Functor.Identity

newtype RWST r w s m a = RWST {runRWST :: r -> s -> m (a, s, w)}

type RWS r w s = RWST r w s Identity

instance Functor m => Functor (RWST r w s m) where
  fmap f = mapRWST (fmap (\ ~(a, s, w) -> (f a, s, w)))
  {-# INLINE fmap #-}

instance (Monoid w, Functor m, Monad m) => Applicative (RWST r w s m) where
  pure a = writer (a, mempty)
  {-# INLINE pure #-}
  first <*> second = RWST $ \r s -> do
    ~(f, middle, before) <- runRWST first r s
    ~(a, final, after) <- runRWST second r middle
    return (f a, final, mappend before after)
  {-# INLINE (<*>) #-}

instance (Monoid w, Monad m) => Monad (RWST r w s m) where
  action >>= next = RWST $ \r s -> do
    ~(a, middle, before) <- runRWST action r s
    ~(b, final, after) <- runRWST (next a) r middle
    return (b, final, mappend before after)
  {-# INLINE (>>=) #-}

instance (Monoid w, Functor m, MonadPlus m) => Alternative (RWST r w s m) where
  empty = RWST (\_ _ -> mzero)
  first <|> second = RWST (\r s -> runRWST first r s `mplus` runRWST second r s)
  {-# INLINE (<|>) #-}

instance (Monoid w, MonadPlus m) => MonadPlus (RWST r w s m)

instance (Monoid w, MonadFail m) => MonadFail (RWST r w s m) where
  fail message = RWST (\_ _ -> fail message)

instance (Monoid w, MonadFix m) => MonadFix (RWST r w s m) where
  mfix f = RWST $ \r s -> mfix (\result -> let (a, _, _) = result in runRWST (f a) r s)

instance Monoid w => MonadTrans (RWST r w s) where
  lift action = RWST (\_ s -> action >>= \a -> return (a, s, mempty))
  {-# INLINE lift #-}

instance (Monoid w, MonadIO m) => MonadIO (RWST r w s m) where
  liftIO = lift . liftIO
  {-# INLINE liftIO #-}

rws :: (r -> s -> (a, s, w)) -> RWS r w s a
rws f = RWST (\r -> Identity . f r)

runRWS :: RWS r w s a -> r -> s -> (a, s, w)
runRWS action r = runIdentity . runRWST action r

evalRWS :: RWS r w s a -> r -> s -> (a, w)
evalRWS action r s = let (a, _, w) = runRWS action r s in (a, w)

execRWS :: RWS r w s a -> r -> s -> (s, w)
execRWS action r s = let (_, final, w) = runRWS action r s in (final, w)

mapRWS :: ((a, s, w) -> (b, s, w')) -> RWS r w s a -> RWS r w' s b
mapRWS = mapRWST . fmap

withRWS :: (r' -> s -> (r, s)) -> RWS r w s a -> RWS r' w s a
withRWS = withRWST

evalRWST :: Monad m => RWST r w s m a -> r -> s -> m (a, w)
evalRWST action r s = runRWST action r s >>= \ ~(a, _, w) -> return (a, w)
{-# INLINE evalRWST #-}

execRWST :: Monad m => RWST r w s m a -> r -> s -> m (s, w)
execRWST action r s = runRWST action r s >>= \ ~(_, final, w) -> return (final, w)
{-# INLINE execRWST #-}

mapRWST :: (m (a, s, w) -> n (b, s, w')) -> RWST r w s m a -> RWST r w' s n b
mapRWST f action = RWST (\r -> f . runRWST action r)

withRWST :: (r' -> s -> (r, s)) -> RWST r w s m a -> RWST r' w s m a
withRWST f action = RWST (\r -> uncurry (runRWST action) . f r)

reader, asks :: (Monoid w, Monad m) => (r -> a) -> RWST r w s m a
reader f = RWST (\r s -> return (f r, s, mempty))
{-# INLINE reader #-}
asks = reader
{-# INLINE asks #-}

ask :: (Monoid w, Monad m) => RWST r w s m r
ask = reader id
{-# INLINE ask #-}

local :: (r -> r) -> RWST r w s m a -> RWST r w s m a
local f action = RWST (runRWST action . f)

writer :: Monad m => (a, w) -> RWST r w s m a
writer (a, w) = RWST (\_ s -> return (a, s, w))
{-# INLINE writer #-}

tell :: Monad m => w -> RWST r w s m ()
tell w = writer ((), w)
{-# INLINE tell #-}

listen :: Monad m => RWST r w s m a -> RWST r w s m (a, w)
listen = listens id
{-# INLINE listen #-}

listens :: Monad m => (w -> b) -> RWST r w s m a -> RWST r w s m (a, b)
listens f = mapRWST (>>= \ ~(a, s, w) -> return ((a, f w), s, w))
{-# INLINE listens #-}

pass :: Monad m => RWST r w s m (a, w -> w) -> RWST r w s m a
pass = mapRWST (>>= \ ~((a, f), s, w) -> return (a, s, f w))
{-# INLINE pass #-}

censor :: Monad m => (w -> w) -> RWST r w s m a -> RWST r w s m a
censor f = mapRWST (>>= \ ~(a, s, w) -> return (a, s, f w))
{-# INLINE censor #-}

state :: (Monoid w, Monad m) => (s -> (a, s)) -> RWST r w s m a
state f = RWST $ \_ s -> let (a, final) = f s in return (a, final, mempty)
{-# INLINE state #-}

get :: (Monoid w, Monad m) => RWST r w s m s
get = gets id
{-# INLINE get #-}

gets :: (Monoid w, Monad m) => (s -> a) -> RWST r w s m a
gets f = state (\s -> (f s, s))
{-# INLINE gets #-}

put :: (Monoid w, Monad m) => s -> RWST r w s m ()
put = modify . const
{-# INLINE put #-}

modify :: (Monoid w, Monad m) => (s -> s) -> RWST r w s m ()
modify f = state (\s -> ((), f s))
{-# INLINE modify #-}

-- | A jump goes back to the state at the capture.
liftCallCC :: Monoid w => CallCC m (a, s, w) (b, s, w) -> CallCC (RWST r w s m) a b
liftCallCC callCC body =
  RWST $ \r s -> callCC $ \jump -> runRWST (body (\a -> RWST (\_ _ -> jump (a, s, mempty)))) r s

-- | A jump takes its state along.
liftCallCC' :: Monoid w => CallCC m (a, s, w) (b, s, w) -> CallCC (RWST r w s m) a b
liftCallCC' callCC body =
  RWST $ \r s -> callCC $ \jump -> runRWST (body (\a -> RWST (\_ now -> jump (a, now, mempty)))) r s

liftCatch :: Catch e m (a, s, w) -> Catch e (RWST r w s m) a
liftCatch catch action handler = RWST $ \r s -> runRWST action r s `catch` \e -> runRWST (handler e) r s
