{-# LANGUAGE GeneralizedNewtypeDeriving #-}
{-# LANGUAGE StandaloneDeriving #-}

-- | Monads in which an action may use its own result.
module Control.Monad.Fix (MonadFix (..), fix) where

import Control.Monad.ST (ST, fixST)
import Data.Complex
import Data.Either
import Data.Function (fix)
import Data.Functor.Identity
import Data.Maybe
import Data.Monoid
import Data.Ord
import GHC.Base
import GHC.List (head, tail)
import GHC.Tuple (Solo (..))
import System.IO (fixIO)

class Monad m => MonadFix m where
  mfix :: (a -> m a) -> m a

instance MonadFix Maybe where
  mfix f = fix (f . fromMaybe (errorWithoutStackTrace "mfix Maybe: Nothing"))

instance MonadFix (Either e) where
  mfix f = fix (f . fromRight (errorWithoutStackTrace "mfix Either: Left"))

instance MonadFix [] where
  mfix f = case fix (f . head) of
    [] -> []
    x : _ -> x : mfix (tail . f)

instance MonadFix NonEmpty where
  mfix f = first (fix (f . first)) :| mfix (others . f)
    where
      first (x :| _) = x
      others (_ :| xs) = xs

instance MonadFix ((->) r) where
  mfix f environment = fix (`f` environment)

instance MonadFix Complex where
  mfix f = fix (realPart . f) :+ fix (imagPart . f)

instance MonadFix Identity where
  mfix f = fix (f . runIdentity)

instance MonadFix Dual where
  mfix f = fix (f . getDual)

instance MonadFix Sum where
  mfix f = fix (f . getSum)

instance MonadFix Product where
  mfix f = fix (f . getProduct)

instance MonadFix Down where
  mfix f = fix (f . getDown)

deriving instance MonadFix First

deriving instance MonadFix Last

deriving instance MonadFix f => MonadFix (Alt f)

deriving instance MonadFix f => MonadFix (Ap f)

instance MonadFix IO where
  mfix = fixIO

instance MonadFix (ST s) where
  mfix = fixST

instance MonadFix Solo where
  mfix f = fix (\ ~(Solo x) -> f x)
