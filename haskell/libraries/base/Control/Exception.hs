{-# LANGUAGE ExistentialQuantification #-}

-- | Throwing and catching exceptions.
module Control.Exception
  ( SomeException (..),
    Exception (..),
    IOException,
    ArithException (..),
    ArrayException (..),
    AssertionFailed (..),
    SomeAsyncException (..),
    AsyncException (..),
    asyncExceptionToException,
    asyncExceptionFromException,
    NonTermination (..),
    NestedAtomically (..),
    BlockedIndefinitelyOnMVar (..),
    BlockedIndefinitelyOnSTM (..),
    AllocationLimitExceeded (..),
    CompactionFailed (..),
    Deadlock (..),
    NoMethodError (..),
    PatternMatchFail (..),
    RecConError (..),
    RecSelError (..),
    RecUpdError (..),
    ErrorCall (..),
    TypeError (..),
    throw,
    throwIO,
    ioError,
    catch,
    catches,
    Handler (..),
    catchJust,
    handle,
    handleJust,
    try,
    tryJust,
    evaluate,
    mapException,
    mask,
    mask_,
    uninterruptibleMask,
    uninterruptibleMask_,
    MaskingState (..),
    getMaskingState,
    interruptible,
    allowInterrupt,
    assert,
    bracket,
    bracket_,
    bracketOnError,
    finally,
    onException,
  )
where

import Control.Exception.Base
import Data.Either (Either (..))
import Data.Maybe (maybe)
import GHC.Base
import GHC.Exception
import GHC.IO
import GHC.IO.Exception
import GHC.Show

data Handler a = forall e. Exception e => Handler (e -> IO a)

instance Functor Handler where
  fmap f (Handler handler) = Handler (fmap f . handler)

catches :: IO a -> [Handler a] -> IO a
catches action handlers = action `catch` \exception -> foldr (attempt exception) (throwIO exception) handlers
  where
    attempt exception (Handler handler) others = maybe others handler (fromException exception)

catchJust :: Exception e => (e -> Maybe b) -> IO a -> (b -> IO a) -> IO a
catchJust select action handler =
  action `catch` \exception -> case select exception of
    Just wanted -> handler wanted
    Nothing -> throwIO exception

handle :: Exception e => (e -> IO a) -> IO a -> IO a
handle handler action = catch action handler

handleJust :: Exception e => (e -> Maybe b) -> (b -> IO a) -> IO a -> IO a
handleJust select handler action = catchJust select action handler

try :: Exception e => IO a -> IO (Either e a)
try action = catch (fmap Right action) (pure . Left)

tryJust :: Exception e => (e -> Maybe b) -> IO a -> IO (Either b a)
tryJust select action = try action >>= sort
  where
    sort (Right result) = pure (Right result)
    sort (Left exception) = case select exception of
      Just wanted -> pure (Left wanted)
      Nothing -> throwIO exception

mapException :: (Exception e1, Exception e2) => (e1 -> e2) -> a -> a
mapException change value = unsafePerformIO (evaluate value `catch` (throwIO . change))

allowInterrupt :: IO ()
allowInterrupt = interruptible (pure ())

bracket_ :: IO a -> IO b -> IO c -> IO c
bracket_ before after action = bracket before (const after) (const action)

bracketOnError :: IO a -> (a -> IO b) -> (a -> IO c) -> IO c
bracketOnError acquire release use = mask $ \restore -> do
  resource <- acquire
  restore (use resource) `onException` release resource

data NestedAtomically = NestedAtomically

instance Show NestedAtomically where
  show _ = "Control.Concurrent.STM.atomically was nested"

instance Exception NestedAtomically
