{-# LANGUAGE BangPatterns #-}
{-# LANGUAGE DataKinds #-}
{-# LANGUAGE TypeApplications #-}

-- | How a program ends.
module GHC.TopHandler (runMainIO) where

import Anf.Handle.Types
import Anf.Primitive (Text, primitive)
import Anf.Stream
import Anf.Text
import GHC.Base
import GHC.Exception
import GHC.IO
import GHC.IO.Exception
import GHC.List
import GHC.Num
import GHC.Show

-- | GHC puts this round @main@.
runMainIO :: IO a -> IO a
runMainIO main = do
  result <- catchAll main endWith
  flushStandardStreams
  pure result
{-# NOINLINE runMainIO #-}

-- | No other file is flushed, and a failure goes unreported, as under GHC.
flushStandardStreams :: IO ()
flushStandardStreams = flush (Stream 1) >> flush (Stream 2) >> pure ()

endWith :: SomeException -> IO a
endWith exception = flushStandardStreams >> catchAll (report exception >>= exit) endWith

-- | Says what went wrong, and gives the status to exit with.
report :: SomeException -> IO Int
report exception
  | Just code <- fromException exception = pure (case code of ExitSuccess -> 0; ExitFailure status -> status)
  | Just (IOError (Just Handle {handleStream = Stream 1}) ResourceVanished _ _ (Just 32) _) <- fromException exception = pure 0 -- EPIPE
  | otherwise = case fromException exception of
    Just UserInterrupt -> pure (-2) -- SIGINT
    Just StackOverflow -> complain 2
    Just HeapOverflow -> complain 251
    _ -> complain 1
  where
    complain status = do
      let name = baseName (unpackText (primitive @"program-name" :: Text))
      putDiagnostic (name ++ ':' : ' ' : takeWhile (/= '\0') (show exception))
      pure status

-- | A status from -127 to -1 stands for a signal.
exit :: Int -> IO a
exit status = do
  when (status < 0 && status > -128) $ do
    let !signal = negate status
    _ <- IO (primitive @"end-by-signal" signal) :: IO Int
    pure ()
  let !code = if status < 0 || status > 255 then 255 else status
  IO (primitive @"exit" code)
