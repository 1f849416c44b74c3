{-# LANGUAGE TupleSections #-}

-- | Stopping at the first exception.
module Control.Monad.Trans.Except
  ( Except,
    except,
    runExcept,
    mapExcept,
    withExcept,
    ExceptT (ExceptT),
    runExceptT,
    mapExceptT,
    withExceptT,
    throwE,
    catchE,
    liftCallCC,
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
import Control.Monad.Zip
import Data.Either (fromRight)
import Data.Functor.Classes
import Data.Functor.Identity

newtype ExceptT e m a = ExceptT (m (Either e a))

type Except e = ExceptT e Identity

instance Functor m => Functor (ExceptT e m) where
  fmap = mapExceptT . fmap . fmap
  {-# INLINE fmap #-}

instance (Functor m, Monad m) => Applicative (ExceptT e m) where
  pure = except . Right
  {-# INLINE pure #-}
  ExceptT first <*> ExceptT second = ExceptT (first >>= either (return . Left) applied)
    where
      applied f = second >>= either (return . Left) (return . Right . f)
  {-# INLINE (<*>) #-}
  first *> second = first >>= const second
  {-# INLINE (*>) #-}

instance Monad m => Monad (ExceptT e m) where
  action >>= next = ExceptT (runExceptT action >>= runExceptT . either throwE next)
  {-# INLINE (>>=) #-}

instance (Functor m, Monad m, Monoid e) => Alternative (ExceptT e m) where
  empty = throwE mempty
  first <|> second = first `catchE` \e -> withExceptT (mappend e) second
  {-# INLINE (<|>) #-}

instance (Monad m, Monoid e) => MonadPlus (ExceptT e m)

instance MonadFail m => MonadFail (ExceptT e m) where
  fail = ExceptT . fail

instance MonadFix m => MonadFix (ExceptT e m) where
  mfix f = ExceptT (mfix (runExceptT . f . fromRight failed))
    where
      failed = errorWithoutStackTrace "mfix (ExceptT): inner computation returned Left value"

instance MonadTrans (ExceptT e) where
  lift = ExceptT . fmap Right
  {-# INLINE lift #-}

instance MonadIO m => MonadIO (ExceptT e m) where
  liftIO = lift . liftIO
  {-# INLINE liftIO #-}

instance MonadZip m => MonadZip (ExceptT e m) where
  mzipWith f (ExceptT a) (ExceptT b) = ExceptT (mzipWith (liftA2 f) a b)

instance Foldable f => Foldable (ExceptT e f) where
  foldMap f = foldMap (foldMap f) . runExceptT

instance Traversable f => Traversable (ExceptT e f) where
  traverse f = fmap ExceptT . traverse (traverse f) . runExceptT

instance (Eq e, Eq1 m) => Eq1 (ExceptT e m) where
  liftEq equal (ExceptT a) (ExceptT b) = liftEq (liftEq equal) a b

instance (Ord e, Ord1 m) => Ord1 (ExceptT e m) where
  liftCompare order (ExceptT a) (ExceptT b) = liftCompare (liftCompare order) a b

instance (Read e, Read1 m) => Read1 (ExceptT e m) where
  liftReadsPrec one list = readsData (readsUnaryWith inner "ExceptT" ExceptT)
    where
      inner = liftReadsPrec (liftReadsPrec one list) (liftReadList one list)

instance (Show e, Show1 m) => Show1 (ExceptT e m) where
  liftShowsPrec one list precedence = showsUnaryWith inner "ExceptT" precedence . runExceptT
    where
      inner = liftShowsPrec (liftShowsPrec one list) (liftShowList one list)

instance (Eq e, Eq1 m, Eq a) => Eq (ExceptT e m a) where
  (==) = eq1

instance (Ord e, Ord1 m, Ord a) => Ord (ExceptT e m a) where
  compare = compare1

instance (Read e, Read1 m, Read a) => Read (ExceptT e m a) where
  readsPrec = readsPrec1

instance (Show e, Show1 m, Show a) => Show (ExceptT e m a) where
  showsPrec = showsPrec1

except :: Monad m => Either e a -> ExceptT e m a
except = ExceptT . return

runExcept :: Except e a -> Either e a
runExcept = runIdentity . runExceptT

mapExcept :: (Either e a -> Either e' b) -> Except e a -> Except e' b
mapExcept = mapExceptT . fmap

withExcept :: (e -> e') -> Except e a -> Except e' a
withExcept = withExceptT

runExceptT :: ExceptT e m a -> m (Either e a)
runExceptT (ExceptT action) = action

mapExceptT :: (m (Either e a) -> n (Either e' b)) -> ExceptT e m a -> ExceptT e' n b
mapExceptT f = ExceptT . f . runExceptT

withExceptT :: Functor m => (e -> e') -> ExceptT e m a -> ExceptT e' m a
withExceptT f = mapExceptT (fmap (either (Left . f) Right))
{-# INLINE withExceptT #-}

throwE :: Monad m => e -> ExceptT e m a
throwE = except . Left
{-# INLINE throwE #-}

catchE :: Monad m => ExceptT e m a -> (e -> ExceptT e' m a) -> ExceptT e' m a
catchE action handler = ExceptT (runExceptT action >>= runExceptT . either handler return)
{-# INLINE catchE #-}

liftCallCC :: CallCC m (Either e a) (Either e b) -> CallCC (ExceptT e m) a b
liftCallCC callCC body = ExceptT $ callCC $ \jump -> runExceptT (body (ExceptT . jump . Right))

liftListen :: Monad m => Listen w m (Either e a) -> Listen w (ExceptT e m) a
liftListen listen = mapExceptT (listen >=> \(result, w) -> return $! fmap (,w) result)
{-# INLINE liftListen #-}

liftPass :: Monad m => Pass w m (Either e a) -> Pass w (ExceptT e m) a
liftPass pass = mapExceptT (pass . (<$!>) (either (\e -> (Left e, id)) (\(a, f) -> (Right a, f))))
{-# INLINE liftPass #-}
