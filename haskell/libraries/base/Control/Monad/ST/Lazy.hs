{-# LANGUAGE RankNTypes #-}
{-# LANGUAGE RoleAnnotations #-}
{-# LANGUAGE TupleSections #-}
{-# OPTIONS_GHC -O0 #-}

-- | Mutable state whose steps run only when a result needs them. Each is an unsafe call that first waits for the step
-- before. Optimising is off, since GHC would see that all turns are equal, and share steps.
module Control.Monad.ST.Lazy (ST, runST, fixST, strictToLazyST, lazyToStrictST, RealWorld, stToIO) where

import Control.Monad.Fail
import Control.Monad.Fix
import GHC.Base
import GHC.IO (evaluate, unsafeIOToST, unsafePerformIO, unsafeSTToIO)
import qualified GHC.ST as Strict

type role ST nominal representational

newtype ST s a = ST (Turn -> (a, Turn))

-- | Evaluating one runs all the steps before it.
data Turn = Turn

from :: Turn -> ST s a -> (a, Turn)
from turn (ST action) = action turn

instance Functor (ST s) where
  fmap = liftM

instance Applicative (ST s) where
  pure x = ST (x,)
  (<*>) = ap

instance Monad (ST s) where
  first >>= next = ST (\turn -> let (x, later) = from turn first in from later (next x))

instance MonadFail (ST s) where
  fail = errorWithoutStackTrace

instance MonadFix (ST s) where
  mfix = fixST

runST :: (forall s. ST s a) -> a
runST action = case from Turn action of (result, _) -> result

fixST :: (a -> ST s a) -> ST s a
fixST action = ST (\turn -> let outcome@(result, _) = from turn (action result) in outcome)

strictToLazyST :: Strict.ST s a -> ST s a
strictToLazyST action = ST $ \turn ->
  let (result, later) = unsafePerformIO (evaluate turn >> fmap (,Turn) (unsafeSTToIO action)) in (result, later)

lazyToStrictST :: ST s a -> Strict.ST s a
lazyToStrictST = unsafeIOToST . finish

stToIO :: ST RealWorld a -> IO a
stToIO = finish

finish :: ST s a -> IO a
finish action = do
  (result, later) <- evaluate (from Turn action)
  _ <- evaluate later
  pure result
