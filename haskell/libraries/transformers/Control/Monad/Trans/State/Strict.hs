-- | Passing a state along.
-- Each step runs before the next, but leaves what it yields unevaluated.
module Control.Monad.Trans.State.Strict
  ( State,
    state,
    runState,
    evalState,
    execState,
    mapState,
    withState,
    StateT (..),
    evalStateT,
    execStateT,
    mapStateT,
    withStateT,
    get,
    put,
    modify,
    modify',
    gets,
    liftCallCC,
    liftCallCC',
    liftCatch,
    liftListen,
    liftPass,
  )
where

import Control.Applicative
import Control.Monad
import Control.Monad.Fix
import Control.Monad.IO.Class
import Control.Monad.Signatures
import Control.Monad.Trans.Class
import Data.Functor.Identity

newtype StateT s m a = StateT {runStateT :: s -> m (a, s)}

type State s = StateT s Identity

instance Functor m => Functor (StateT s m) where
  fmap f = mapStateT (fmap (\(a, s) -> (f a, s)))
  {-# INLINE fmap #-}

instance (Functor m, Monad m) => Applicative (StateT s m) where
  pure a = StateT (\s -> return (a, s))
  {-# INLINE pure #-}
  first <*> second = StateT $ \s -> do
    (f, middle) <- runStateT first s
    (a, final) <- runStateT second middle
    return (f a, final)
  {-# INLINE (<*>) #-}
  first *> second = first >>= const second
  {-# INLINE (*>) #-}

instance Monad m => Monad (StateT s m) where
  action >>= next = StateT (runStateT action >=> \(a, s) -> runStateT (next a) s)
  {-# INLINE (>>=) #-}

instance (Functor m, MonadPlus m) => Alternative (StateT s m) where
  empty = StateT (const mzero)
  first <|> second = StateT (\s -> runStateT first s `mplus` runStateT second s)
  {-# INLINE (<|>) #-}

instance MonadPlus m => MonadPlus (StateT s m)

instance MonadFail m => MonadFail (StateT s m) where
  fail message = StateT (const (fail message))

instance MonadFix m => MonadFix (StateT s m) where
  mfix f = StateT (\s -> mfix (\result -> runStateT (f (fst result)) s))

instance MonadTrans (StateT s) where
  lift action = StateT (\s -> action >>= \a -> return (a, s))
  {-# INLINE lift #-}

instance MonadIO m => MonadIO (StateT s m) where
  liftIO = lift . liftIO
  {-# INLINE liftIO #-}

state :: Monad m => (s -> (a, s)) -> StateT s m a
state f = StateT (return . f)
{-# INLINE state #-}

runState :: State s a -> s -> (a, s)
runState action = runIdentity . runStateT action

evalState :: State s a -> s -> a
evalState action = fst . runState action

execState :: State s a -> s -> s
execState action = snd . runState action

mapState :: ((a, s) -> (b, s)) -> State s a -> State s b
mapState = mapStateT . fmap

withState :: (s -> s) -> State s a -> State s a
withState = withStateT

evalStateT :: Monad m => StateT s m a -> s -> m a
evalStateT action s = runStateT action s >>= \(a, _) -> return a
{-# INLINE evalStateT #-}

execStateT :: Monad m => StateT s m a -> s -> m s
execStateT action s = runStateT action s >>= \(_, final) -> return final
{-# INLINE execStateT #-}

mapStateT :: (m (a, s) -> n (b, s)) -> StateT s m a -> StateT s n b
mapStateT f action = StateT (f . runStateT action)

withStateT :: (s -> s) -> StateT s m a -> StateT s m a
withStateT f action = StateT (runStateT action . f)

get :: Monad m => StateT s m s
get = gets id
{-# INLINE get #-}

gets :: Monad m => (s -> a) -> StateT s m a
gets f = state (\s -> (f s, s))
{-# INLINE gets #-}

put :: Monad m => s -> StateT s m ()
put = modify . const
{-# INLINE put #-}

modify :: Monad m => (s -> s) -> StateT s m ()
modify f = state (\s -> ((), f s))
{-# INLINE modify #-}

-- | 'modify' that evaluates the new state.
modify' :: Monad m => (s -> s) -> StateT s m ()
modify' f = get >>= \s -> put $! f s
{-# INLINE modify' #-}

-- | A jump goes back to the state at the capture.
liftCallCC :: CallCC m (a, s) (b, s) -> CallCC (StateT s m) a b
liftCallCC callCC body =
  StateT $ \s -> callCC $ \jump -> runStateT (body (\a -> StateT (\_ -> jump (a, s)))) s

-- | A jump takes its state along.
liftCallCC' :: CallCC m (a, s) (b, s) -> CallCC (StateT s m) a b
liftCallCC' callCC body = StateT $ \s -> callCC $ \jump -> runStateT (body (StateT . curry jump)) s

liftCatch :: Catch e m (a, s) -> Catch e (StateT s m) a
liftCatch catch action handler = StateT $ \s -> runStateT action s `catch` \e -> runStateT (handler e) s

liftListen :: Monad m => Listen w m (a, s) -> Listen w (StateT s m) a
liftListen listen = mapStateT (listen >=> \((a, s), w) -> return ((a, w), s))
{-# INLINE liftListen #-}

liftPass :: Monad m => Pass w m (a, s) -> Pass w (StateT s m) a
liftPass pass = mapStateT (\action -> pass (action >>= \((a, f), s) -> return ((a, s), f)))
{-# INLINE liftPass #-}
