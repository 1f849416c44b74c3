{-# LANGUAGE TupleSections #-}

-- | Stopping without a result.
module Control.Monad.Trans.Maybe
  ( MaybeT (..),
    mapMaybeT,
    maybeToExceptT,
    exceptToMaybeT,
    liftCallCC,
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
import Control.Monad.Trans.Except (ExceptT (..), runExceptT)
import Control.Monad.Zip
import Data.Functor.Classes
import Data.Maybe

newtype MaybeT m a = MaybeT {runMaybeT :: m (Maybe a)}

instance Functor m => Functor (MaybeT m) where
  fmap = mapMaybeT . fmap . fmap
  {-# INLINE fmap #-}

instance (Functor m, Monad m) => Applicative (MaybeT m) where
  pure = MaybeT . return . Just
  {-# INLINE pure #-}
  MaybeT first <*> MaybeT second = MaybeT (first >>= maybe (return Nothing) applied)
    where
      applied f = second >>= maybe (return Nothing) (return . Just . f)
  {-# INLINE (<*>) #-}
  first *> second = first >>= const second
  {-# INLINE (*>) #-}

instance Monad m => Monad (MaybeT m) where
  action >>= next = MaybeT (runMaybeT action >>= runMaybeT . maybe empty next)
  {-# INLINE (>>=) #-}

instance (Functor m, Monad m) => Alternative (MaybeT m) where
  empty = MaybeT (return Nothing)
  {-# INLINE empty #-}
  first <|> second = MaybeT (runMaybeT first >>= runMaybeT . maybe second return)
  {-# INLINE (<|>) #-}

instance Monad m => MonadPlus (MaybeT m)

instance Monad m => MonadFail (MaybeT m) where
  fail _ = empty

instance MonadFix m => MonadFix (MaybeT m) where
  mfix f = MaybeT (mfix (runMaybeT . f . fromMaybe failed))
    where
      failed = errorWithoutStackTrace "mfix (MaybeT): inner computation returned Nothing"

instance MonadTrans MaybeT where
  lift = MaybeT . fmap Just
  {-# INLINE lift #-}

instance MonadIO m => MonadIO (MaybeT m) where
  liftIO = lift . liftIO
  {-# INLINE liftIO #-}

instance MonadZip m => MonadZip (MaybeT m) where
  mzipWith f (MaybeT a) (MaybeT b) = MaybeT (mzipWith (liftA2 f) a b)

instance Foldable f => Foldable (MaybeT f) where
  foldMap f = foldMap (foldMap f) . runMaybeT

instance Traversable f => Traversable (MaybeT f) where
  traverse f = fmap MaybeT . traverse (traverse f) . runMaybeT

instance (Eq1 m) => Eq1 (MaybeT m) where
  liftEq equal (MaybeT a) (MaybeT b) = liftEq (liftEq equal) a b

instance (Ord1 m) => Ord1 (MaybeT m) where
  liftCompare order (MaybeT a) (MaybeT b) = liftCompare (liftCompare order) a b

instance (Read1 m) => Read1 (MaybeT m) where
  liftReadsPrec one list = readsData (readsUnaryWith inner "MaybeT" MaybeT)
    where
      inner = liftReadsPrec (liftReadsPrec one list) (liftReadList one list)

instance (Show1 m) => Show1 (MaybeT m) where
  liftShowsPrec one list precedence = showsUnaryWith inner "MaybeT" precedence . runMaybeT
    where
      inner = liftShowsPrec (liftShowsPrec one list) (liftShowList one list)

instance (Eq1 m, Eq a) => Eq (MaybeT m a) where
  (==) = eq1

instance (Ord1 m, Ord a) => Ord (MaybeT m a) where
  compare = compare1

instance (Read1 m, Read a) => Read (MaybeT m a) where
  readsPrec = readsPrec1

instance (Show1 m, Show a) => Show (MaybeT m a) where
  showsPrec = showsPrec1

mapMaybeT :: (m (Maybe a) -> n (Maybe b)) -> MaybeT m a -> MaybeT n b
mapMaybeT f = MaybeT . f . runMaybeT

maybeToExceptT :: Functor m => e -> MaybeT m a -> ExceptT e m a
maybeToExceptT e = ExceptT . fmap (maybe (Left e) Right) . runMaybeT

exceptToMaybeT :: Functor m => ExceptT e m a -> MaybeT m a
exceptToMaybeT = MaybeT . fmap (either (const Nothing) Just) . runExceptT

liftCallCC :: CallCC m (Maybe a) (Maybe b) -> CallCC (MaybeT m) a b
liftCallCC callCC body = MaybeT $ callCC $ \jump -> runMaybeT (body (MaybeT . jump . Just))

liftCatch :: Catch e m (Maybe a) -> Catch e (MaybeT m) a
liftCatch catch action handler = MaybeT (runMaybeT action `catch` (runMaybeT . handler))

liftListen :: Monad m => Listen w m (Maybe a) -> Listen w (MaybeT m) a
liftListen listen = mapMaybeT (listen >=> \(result, w) -> return $! fmap (,w) result)
{-# INLINE liftListen #-}

liftPass :: Monad m => Pass w m (Maybe a) -> Pass w (MaybeT m) a
liftPass pass = mapMaybeT (pass . (<$!>) (maybe (Nothing, id) (\(a, f) -> (Just a, f))))
{-# INLINE liftPass #-}
