-- | Mutable arrays in 'IO'.
module Data.Array.IO (IOArray, IOUArray, module Data.Array.MArray, hGetArray, hPutArray) where

import Anf.Array.Classes
import Anf.Array.Unboxed (IOUArray)
import Anf.Handle.Core
import Anf.Handle.Types
import Anf.Stream
import Anf.Text
import Control.Exception (finally)
import Control.Monad (join, when)
import Data.Array.MArray
import Data.Char (chr, ord)
import Data.IORef (readIORef)
import Data.Word (Word8)
import GHC.IO.Exception

-- | Reads until it has that many bytes or the file ends, and gives their number.
hGetArray :: Handle -> IOUArray Int Word8 -> Int -> IO Int
hGetArray handle items count = do
  expectCount "hGetArray" handle items count
  codes <- newCodes (min count bufferSize)
  let from done = do
        got <- checked "hGetBuf" handle (\stream -> readCodes stream codes (min (count - done) bufferSize) TakeAll)
        eachOffset got (\offset -> readCode codes offset >>= unsafeWrite items (done + offset) . fromIntegral . ord)
        if got == 0 then pure done else from (done + got)
  if count == 0 then pure 0 else expectReadable "hGetBuf" handle >> asBytes handle (from 0)

hPutArray :: Handle -> IOUArray Int Word8 -> Int -> IO ()
hPutArray handle items count = do
  expectCount "hPutArray" handle items count
  codes <- newCodes (min count bufferSize)
  buffering <- readIORef (handleBuffering handle)
  let threshold = case buffering of BlockBuffering _ -> bufferSize; _ -> 0
      send start = do
        let piece = min (count - start) bufferSize
        eachOffset piece (\offset -> unsafeRead items (start + offset) >>= writeCode codes offset . chr . fromIntegral)
        checked "hPutBuf" handle (\stream -> writeCodes stream codes 0 piece threshold)
  when (count > 0) (expectWritable "hPutBuf" handle >> asBytes handle (mapM_ send [0, bufferSize .. count - 1]))

expectCount :: String -> Handle -> IOUArray Int Word8 -> Int -> IO ()
expectCount operation handle items count = do
  room <- getNumElements items
  when (count < 0 || count > room) $
    ioError (IOError (Just handle) InvalidArgument operation ("illegal buffer size " ++ showsPrec 9 count "") Nothing Nothing)

-- | Sets the handle's encoding and newlines aside for the action.
asBytes :: Handle -> IO a -> IO a
asBytes handle action = (applyCodec stream Nothing (NewlineMode LF LF) >> action) `finally` restore
  where
    stream = handleStream handle
    restore = join (applyCodec stream <$> readIORef (handleEncoding handle) <*> readIORef (handleNewlines handle))
