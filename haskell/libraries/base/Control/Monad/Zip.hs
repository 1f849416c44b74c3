-- | Monads that can be zipped, for parallel comprehensions.
module Control.Monad.Zip (MonadZip (..)) where

import Data.Complex
import Data.Functor.Identity
import qualified Data.List.NonEmpty as NonEmpty
import Data.Monoid
import Data.Ord
import Data.Proxy
import Data.Tuple
import GHC.Base
import GHC.List (unzip, zipWith)

class Monad m => MonadZip m where
  mzip :: m a -> m b -> m (a, b)
  mzip = mzipWith (,)
  mzipWith :: (a -> b -> c) -> m a -> m b -> m c
  mzipWith f xs ys = fmap (uncurry f) (mzip xs ys)
  munzip :: m (a, b) -> (m a, m b)
  munzip pairs = (fmap fst pairs, fmap snd pairs)
  {-# MINIMAL mzip | mzipWith #-}

instance MonadZip [] where
  mzipWith = zipWith
  munzip = unzip

instance MonadZip NonEmpty where
  mzipWith = NonEmpty.zipWith

instance MonadZip Maybe where
  mzipWith = liftA2

instance MonadZip Identity where
  mzipWith = liftA2

instance MonadZip Proxy where
  mzipWith = liftA2

instance MonadZip Dual where
  mzipWith = liftA2

instance MonadZip Sum where
  mzipWith = liftA2

instance MonadZip Product where
  mzipWith = liftA2

instance MonadZip First where
  mzipWith = liftA2

instance MonadZip Last where
  mzipWith = liftA2

instance MonadZip Down where
  mzipWith = liftA2

instance MonadZip Complex where
  mzipWith = liftA2

instance MonadZip f => MonadZip (Alt f) where
  mzipWith f (Alt xs) (Alt ys) = Alt (mzipWith f xs ys)
