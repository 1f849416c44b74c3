{-# LANGUAGE TupleSections #-}

-- | Collecting output.
-- Each step runs before the next, but leaves what it yields unevaluated.
module Control.Monad.Trans.Writer.Strict
  ( Writer,
    writer,
    runWriter,
    execWriter,
    mapWriter,
    WriterT (..),
    execWriterT,
    mapWriterT,
    tell,
    listen,
    listens,
    pass,
    censor,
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
import Data.Functor.Classes
import Data.Functor.Identity

newtype WriterT w m a = WriterT {runWriterT :: m (a, w)}

type Writer w = WriterT w Identity

instance Functor m => Functor (WriterT w m) where
  fmap f = mapWriterT (fmap (\(a, w) -> (f a, w)))
  {-# INLINE fmap #-}

instance (Monoid w, Applicative m) => Applicative (WriterT w m) where
  pure a = WriterT (pure (a, mempty))
  {-# INLINE pure #-}
  WriterT first <*> WriterT second = WriterT (liftA2 (\(f, v) (a, w) -> (f a, mappend v w)) first second)
  {-# INLINE (<*>) #-}

instance (Monoid w, Monad m) => Monad (WriterT w m) where
  action >>= next = WriterT $ do
    (a, before) <- runWriterT action
    (b, after) <- runWriterT (next a)
    return (b, mappend before after)
  {-# INLINE (>>=) #-}

instance (Monoid w, Alternative m) => Alternative (WriterT w m) where
  empty = WriterT empty
  WriterT first <|> WriterT second = WriterT (first <|> second)

instance (Monoid w, MonadPlus m) => MonadPlus (WriterT w m) where
  mzero = WriterT mzero
  mplus (WriterT first) (WriterT second) = WriterT (mplus first second)

instance (Monoid w, MonadFail m) => MonadFail (WriterT w m) where
  fail = WriterT . fail

instance (Monoid w, MonadFix m) => MonadFix (WriterT w m) where
  mfix f = WriterT (mfix (runWriterT . f . fst))

instance Monoid w => MonadTrans (WriterT w) where
  lift action = WriterT (action >>= \a -> return (a, mempty))
  {-# INLINE lift #-}

instance (Monoid w, MonadIO m) => MonadIO (WriterT w m) where
  liftIO = lift . liftIO
  {-# INLINE liftIO #-}

instance (Monoid w, MonadZip m) => MonadZip (WriterT w m) where
  mzipWith f (WriterT first) (WriterT second) =
    WriterT (mzipWith (\(a, v) (b, w) -> (f a b, mappend v w)) first second)

instance Foldable f => Foldable (WriterT w f) where
  foldMap f = foldMap (f . fst) . runWriterT
  null = null . runWriterT
  length = length . runWriterT

instance Traversable f => Traversable (WriterT w f) where
  traverse f = fmap WriterT . traverse (\(a, w) -> (,w) <$> f a) . runWriterT

instance (Eq w, Eq1 m) => Eq1 (WriterT w m) where
  liftEq equal (WriterT a) (WriterT b) = liftEq (liftEq2 equal (==)) a b

instance (Ord w, Ord1 m) => Ord1 (WriterT w m) where
  liftCompare order (WriterT a) (WriterT b) = liftCompare (liftCompare2 order compare) a b

instance (Read w, Read1 m) => Read1 (WriterT w m) where
  liftReadsPrec one list = readsData (readsUnaryWith inner "WriterT" WriterT)
    where
      inner =
        liftReadsPrec (liftReadsPrec2 one list readsPrec readList) (liftReadList2 one list readsPrec readList)

instance (Show w, Show1 m) => Show1 (WriterT w m) where
  liftShowsPrec one list precedence = showsUnaryWith inner "WriterT" precedence . runWriterT
    where
      inner =
        liftShowsPrec (liftShowsPrec2 one list showsPrec showList) (liftShowList2 one list showsPrec showList)

instance (Eq w, Eq1 m, Eq a) => Eq (WriterT w m a) where
  (==) = eq1

instance (Ord w, Ord1 m, Ord a) => Ord (WriterT w m a) where
  compare = compare1

instance (Read w, Read1 m, Read a) => Read (WriterT w m a) where
  readsPrec = readsPrec1

instance (Show w, Show1 m, Show a) => Show (WriterT w m a) where
  showsPrec = showsPrec1

writer :: Monad m => (a, w) -> WriterT w m a
writer = WriterT . return

runWriter :: Writer w a -> (a, w)
runWriter = runIdentity . runWriterT

execWriter :: Writer w a -> w
execWriter = snd . runWriter

mapWriter :: ((a, w) -> (b, w')) -> Writer w a -> Writer w' b
mapWriter = mapWriterT . fmap

execWriterT :: Monad m => WriterT w m a -> m w
execWriterT action = runWriterT action >>= \(_, w) -> return w
{-# INLINE execWriterT #-}

mapWriterT :: (m (a, w) -> n (b, w')) -> WriterT w m a -> WriterT w' n b
mapWriterT f = WriterT . f . runWriterT

tell :: Monad m => w -> WriterT w m ()
tell w = writer ((), w)

listen :: Monad m => WriterT w m a -> WriterT w m (a, w)
listen = listens id
{-# INLINE listen #-}

listens :: Monad m => (w -> b) -> WriterT w m a -> WriterT w m (a, b)
listens f = mapWriterT (>>= \(a, w) -> return ((a, f w), w))
{-# INLINE listens #-}

pass :: Monad m => WriterT w m (a, w -> w) -> WriterT w m a
pass = mapWriterT (>>= \((a, f), w) -> return (a, f w))
{-# INLINE pass #-}

censor :: Monad m => (w -> w) -> WriterT w m a -> WriterT w m a
censor f = mapWriterT (>>= \(a, w) -> return (a, f w))
{-# INLINE censor #-}

liftCallCC :: Monoid w => CallCC m (a, w) (b, w) -> CallCC (WriterT w m) a b
liftCallCC callCC body = WriterT $ callCC $ \jump -> runWriterT (body (\a -> WriterT (jump (a, mempty))))

liftCatch :: Catch e m (a, w) -> Catch e (WriterT w m) a
liftCatch catch action handler = WriterT (runWriterT action `catch` (runWriterT . handler))
