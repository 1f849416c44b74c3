{-# LANGUAGE MagicHash #-}
{-# LANGUAGE RankNTypes #-}
{-# LANGUAGE TupleSections #-}
{-# LANGUAGE UnboxedTuples #-}
{-# OPTIONS_GHC -fno-full-laziness #-}

-- | Exceptions in 'IO', and the ways between it and 'ST'.
module GHC.IO
  ( IO (..),
    FilePath,
    unIO,
    failIO,
    mplusIO,
    module GHC.IO.Unsafe,
    stToIO,
    ioToST,
    unsafeIOToST,
    unsafeSTToIO,
    fixOr,
    throwIO,
    catch,
    catchAll,
    evaluate,
    onException,
    bracket,
    finally,
    MaskingState (..),
    getMaskingState,
    mask,
    mask_,
    uninterruptibleMask,
    uninterruptibleMask_,
    interruptible,
  )
where

import Anf.Handle.Types (FilePath)
import Anf.Primitive (Raised (..))
import Anf.Text (unpackText)
import GHC.Base hiding (failIO)
import GHC.Exception
import GHC.IO.Exception
import GHC.IO.Unsafe
import GHC.IORef
import GHC.ST
import GHC.Show
import Unsafe.Coerce (unsafeCoerce)

failIO :: String -> IO a
failIO message = ioError (userError message)

mplusIO :: IO a -> IO a -> IO a
mplusIO first second = first `catch` \IOError {} -> second

stToIO :: ST RealWorld a -> IO a
stToIO (ST action) = IO action

ioToST :: IO a -> ST RealWorld a
ioToST = unsafeIOToST

-- | The action runs in the world's scope, since a private one allows no effect on the world.
unsafeIOToST :: IO a -> ST s a
unsafeIOToST action = ST (\state -> case unsafePerformIO (fmap (,()) action) of (result, _) -> (# state, result #))
{-# NOINLINE unsafeIOToST #-}

unsafeSTToIO :: ST s a -> IO a
unsafeSTToIO action = stToIO (unsafeCoerce action)

-- | Gives an action its own result, which throws the exception if it is needed too soon.
fixOr :: Exception e => e -> (a -> IO a) -> IO a
fixOr tooSoon action = do
  ref <- newIORef (throw tooSoon)
  result <- unsafeInterleaveIO (readIORef ref) >>= action
  writeIORef ref result
  pure result

throwIO :: Exception e => e -> IO a
throwIO exception = IO (raiseIO# (Thrown (toException exception)))

evaluate :: a -> IO a
evaluate value = IO (seq# value)

-- | Catches every exception, and pays no heed to masking.
catchAll :: IO a -> (SomeException -> IO a) -> IO a
catchAll action handler = IO (catch# (\state -> unIO (lazy action) state) (\raised -> unIO (handler (exceptionOf raised))))

exceptionOf :: Raised SomeException -> SomeException
exceptionOf (Thrown exception) = exception
exceptionOf (BuiltIn message _ kind)
  | kind == loopKind = toException NonTermination
  | otherwise = toException (ErrorCall (unpackText message))
  where
    loopKind = 4
{-# NOINLINE exceptionOf #-}

catch :: Exception e => IO a -> (e -> IO a) -> IO a
catch action handler = do
  before <- getMaskingState
  catchAll action $ \exception -> case fromException exception of
    Nothing -> throwIO exception
    Just wanted -> writeIORef masking before >> mask_ (handler wanted)

onException :: IO a -> IO b -> IO a
onException action cleanUp = action `catch` \exception -> cleanUp >> throwIO (exception :: SomeException)

bracket :: IO a -> (a -> IO b) -> (a -> IO c) -> IO c
bracket acquire release use = mask $ \restore -> do
  resource <- acquire
  result <- restore (use resource) `onException` release resource
  _ <- release resource
  pure result

finally :: IO a -> IO b -> IO a
finally action cleanUp = bracket (pure ()) (const cleanUp) (const action)

-- | No exception is asynchronous with one thread, so this is only kept for programs to read.
data MaskingState = Unmasked | MaskedInterruptible | MaskedUninterruptible deriving (Eq, Show)

masking :: IORef MaskingState
masking = unsafePerformIO (newIORef Unmasked)
{-# NOINLINE masking #-}

getMaskingState :: IO MaskingState
getMaskingState = readIORef masking

-- | After an exception it is 'catch' that puts the state back. A loop that is masked already keeps
-- its tail call, and in line that would copy the action.
withMasking :: MaskingState -> IO a -> IO a
withMasking wanted action = do
  before <- getMaskingState
  if before == wanted
    then action
    else do
      writeIORef masking wanted
      result <- action
      writeIORef masking before
      pure result
{-# NOINLINE withMasking #-}

masked :: MaskingState -> MaskingState
masked Unmasked = MaskedInterruptible
masked already = already
{-# NOINLINE masked #-}

mask, uninterruptibleMask :: ((forall a. IO a -> IO a) -> IO b) -> IO b
mask body = do
  before <- getMaskingState
  (withMasking $! masked before) (body (withMasking before))
uninterruptibleMask body = do
  before <- getMaskingState
  withMasking MaskedUninterruptible (body (withMasking before))

mask_, uninterruptibleMask_, interruptible :: IO a -> IO a
mask_ action = mask (\_ -> action)
uninterruptibleMask_ = withMasking MaskedUninterruptible
interruptible action = do
  before <- getMaskingState
  if before == MaskedInterruptible then withMasking Unmasked action else action
