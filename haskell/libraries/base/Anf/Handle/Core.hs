{-# LANGUAGE BangPatterns #-}
{-# LANGUAGE DataKinds #-}
{-# LANGUAGE TypeApplications #-}

-- | Making and closing handles, and the errors that their operations share. A 'String' before a handle is the
-- name of the operation.
module Anf.Handle.Core
  ( stdin,
    stdout,
    stderr,
    newHandle,
    applyCodec,
    hClose,
    failOn,
    faultError,
    failWith,
    checked,
    refuse,
    expectOpen,
    expectUnclosed,
    expectReadable,
    expectWritable,
  )
where

import Anf.Handle.Types
import Anf.Primitive (Text, primitive)
import Anf.Stream
import Anf.Text
import GHC.Base
import GHC.IO.Encoding
import GHC.IO.Exception
import GHC.IO.Unsafe
import GHC.IORef
import GHC.Num

stdin, stdout, stderr :: Handle
stdin = standardHandle "<stdin>" 0 Readable
{-# NOINLINE stdin #-}
stdout = standardHandle "<stdout>" 1 Writable
{-# NOINLINE stdout #-}
stderr = standardHandle "<stderr>" 2 Writable
{-# NOINLINE stderr #-}

standardHandle :: FilePath -> Int -> Access -> Handle
standardHandle name number access = unsafePerformIO (getLocaleEncoding >>= newHandle name (Stream number) access . Just)
{-# NOINLINE standardHandle #-}

newHandle :: FilePath -> Stream -> Access -> Maybe TextEncoding -> IO Handle
newHandle path stream@(Stream number) access encoding = do
  isInteractive <- isTerminal stream
  let !buffering
        | number == 2 = NoBuffering
        | isInteractive = LineBuffering
        | otherwise = BlockBuffering Nothing
      newlines = NewlineMode LF LF
  applyCodec stream encoding newlines
  liftM4 (Handle path stream) (newIORef access) (newIORef buffering) (newIORef encoding) (newIORef newlines)

applyCodec :: Stream -> Maybe TextEncoding -> NewlineMode -> IO ()
applyCodec stream encoding (NewlineMode input output) = do
  _ <- case encoding of
    Just (TextEncoding _ scheme recovery) -> setCodec stream scheme recovery (input == CRLF) (output == CRLF)
    Nothing -> setCodec stream LowByte Refuse (input == CRLF) (output == CRLF)
  pure ()
{-# INLINE applyCodec #-}

hClose :: Handle -> IO ()
hClose handle = do
  access <- readIORef (handleAccess handle)
  when (access /= Closed) $ do
    writeIORef (handleAccess handle) Closed
    _ <- checked "hClose" handle close
    pure ()

failOn :: String -> Handle -> IOErrorType -> String -> IO a
failOn operation handle kind description = ioError (IOError (Just handle) kind operation description Nothing (Just (handlePath handle)))
{-# NOINLINE failOn #-}

-- | The error for a negative result of a stream. Text is taken to be at fault as it is written.
faultError :: String -> Maybe Handle -> FilePath -> Int -> IOError
faultError operation handle path result
  | fault == textFault = IOError handle InvalidArgument operation "invalid character" Nothing (Just path)
  | otherwise = IOError handle (errorType fault) operation (unpackText (primitive @"error-text" fault :: Text)) (Just fault) (Just path)
  where
    !fault = negate result

-- | By Linux's numbers.
errorType :: Int -> IOErrorType
errorType errno = case errno of
  1 -> PermissionDenied -- EPERM
  2 -> NoSuchThing -- ENOENT
  4 -> Interrupted -- EINTR
  5 -> HardwareFault -- EIO
  6 -> NoSuchThing -- ENXIO
  9 -> InvalidArgument -- EBADF
  11 -> ResourceExhausted -- EAGAIN
  12 -> ResourceExhausted -- ENOMEM
  13 -> PermissionDenied -- EACCES
  16 -> ResourceBusy -- EBUSY
  17 -> AlreadyExists -- EEXIST
  19 -> UnsupportedOperation -- ENODEV
  20 -> InappropriateType -- ENOTDIR
  21 -> InappropriateType -- EISDIR
  22 -> InvalidArgument -- EINVAL
  23 -> ResourceExhausted -- ENFILE
  24 -> ResourceExhausted -- EMFILE
  25 -> IllegalOperation -- ENOTTY
  26 -> ResourceBusy -- ETXTBSY
  27 -> PermissionDenied -- EFBIG
  28 -> ResourceExhausted -- ENOSPC
  29 -> UnsupportedOperation -- ESPIPE
  30 -> PermissionDenied -- EROFS
  32 -> ResourceVanished -- EPIPE
  36 -> InvalidArgument -- ENAMETOOLONG
  40 -> InvalidArgument -- ELOOP
  104 -> ResourceVanished -- ECONNRESET
  110 -> TimeExpired -- ETIMEDOUT
  116 -> ResourceVanished -- ESTALE
  122 -> PermissionDenied -- EDQUOT
  _ -> OtherError

failWith :: String -> Handle -> Int -> IO a
failWith operation handle result = ioError (faultError operation (Just handle) (handlePath handle) result)
{-# NOINLINE failWith #-}

checked :: String -> Handle -> (Stream -> IO Int) -> IO Int
checked operation handle action = do
  result <- action (handleStream handle)
  if result < 0 then failWith operation handle result else pure result
{-# INLINE checked #-}

-- | Fails because the handle's access does not allow the operation.
refuse :: String -> Handle -> Access -> IO a
refuse operation handle access = failOn operation handle IllegalOperation $ case access of
  Closed -> "handle is closed"
  SemiClosed -> "handle is semi-closed"
  Readable -> "handle is not open for writing"
  _ -> "handle is not open for reading"
{-# NOINLINE refuse #-}

expect :: (Access -> Bool) -> String -> Handle -> IO Access
expect allows operation handle = do
  access <- readIORef (handleAccess handle)
  if allows access then pure access else refuse operation handle access
{-# INLINE expect #-}

expectOpen, expectUnclosed, expectReadable, expectWritable :: String -> Handle -> IO Access
expectOpen = expect (\access -> access /= Closed && access /= SemiClosed)
expectUnclosed = expect (/= Closed)
expectReadable = expect (\access -> access == Readable || access == ReadWritable)
expectWritable = expect (\access -> access == Writable || access == Appendable || access == ReadWritable)
