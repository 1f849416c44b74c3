{-# LANGUAGE BangPatterns #-}

-- | Writing text. A string is gathered on a stage, and is committed to the stream in pieces. As under GHC, what is on
-- the stage is lost if the string fails, and comes after any output that evaluating the string makes.
module Anf.Handle.Output (hPutChar, hPutStr, hPutStrLn, hFlush, Stage, newStage, putStaged, sendStagedLines) where

import Anf.Handle.Core
import Anf.Handle.Types
import Anf.Stream
import Anf.Text
import GHC.Base
import GHC.IO.Unsafe
import GHC.IORef
import GHC.Num

-- | Room for a piece, and then three numbers.
newtype Stage = Stage Codes

-- | GHC's, which decides how much of a failing string is seen.
pieceSize :: Int
pieceSize = 2047

-- | Where the numbers are: how much has been committed, how much is whole lines, and whether the stage is in use.
sentSlot, linesSlot, busySlot :: Int
sentSlot = pieceSize
linesSlot = pieceSize + 1
busySlot = pieceSize + 2

getSlot :: Stage -> Int -> IO Int
getSlot (Stage codes) slot = fmap ord (readCode codes slot)

setSlot :: Stage -> Int -> Int -> IO ()
setSlot (Stage codes) slot = writeCode codes slot . unsafeChr

newStage :: IO Stage
newStage = fmap Stage (newCodes (busySlot + 1))

spareStage :: IORef Stage
spareStage = unsafePerformIO (newStage >>= newIORef)
{-# NOINLINE spareStage #-}

-- | The spare one is busy if its string is being evaluated, or has failed.
idleStage :: IO Stage
idleStage = do
  spare <- readIORef spareStage
  busy <- getSlot spare busySlot
  if busy == 0 then pure spare else newStage >>= \fresh -> writeIORef spareStage fresh >> pure fresh

hPutStr, hPutStrLn :: Handle -> String -> IO ()
hPutStr handle string = putString handle string False
hPutStrLn handle string = putString handle string True

putString :: Handle -> String -> Bool -> IO ()
putString handle string endsLine = idleStage >>= \stage -> putStaged stage handle string endsLine
{-# NOINLINE putString #-}

-- | The flag adds a newline.
putStaged :: Stage -> Handle -> String -> Bool -> IO ()
putStaged stage handle string endsLine = do
  _ <- expectWritable "hPutStr" handle
  setSlot stage busySlot 1
  buffering <- readIORef (handleBuffering handle)
  gather (Job handle buffering endsLine) stage (roomFor buffering) 0 string

-- | What 'putStaged' was asked to do.
data Job = Job Handle !BufferMode !Bool

roomFor :: BufferMode -> Int
roomFor NoBuffering = 0
roomFor _ = pieceSize

-- | The inner loop, which takes the room on the stage and how much is there. All that is rare is in the next two.
gather :: Job -> Stage -> Int -> Int -> String -> IO ()
gather job (Stage !codes) !room = from
  where
    from !count [] = finish job (Stage codes) count
    from count (character : rest)
      | count < room && character /= '\n' = writeCode codes count character >> from (count + 1) rest
      | otherwise = pause job (Stage codes) count character rest
{-# NOINLINE gather #-}

-- | Takes a character that ends a line, or has no room.
pause :: Job -> Stage -> Int -> Char -> String -> IO ()
pause job@(Job handle buffering _) stage@(Stage codes) count character rest
  | count == pieceSize = commit "commitBuffer" stage handle count (thresholdOf buffering) >> resume 0 (character : rest)
  | otherwise = do
    writeCode codes count character
    case buffering of
      BlockBuffering _ -> setSlot stage linesSlot (count + 1) >> resume (count + 1) rest
      LineBuffering -> commit "commitBuffer" stage handle (count + 1) 0 >> resume 0 rest
      NoBuffering -> commit "hPutChar" stage handle 1 0 >> resume 0 rest
  where
    resume = gather job stage (roomFor buffering)
{-# NOINLINE pause #-}

finish :: Job -> Stage -> Int -> IO ()
finish (Job handle buffering endsLine) stage !count
  | endsLine = pause (Job handle buffering False) stage count '\n' []
  | otherwise = when (count > 0) (commit "commitBuffer" stage handle count (thresholdOf buffering)) >> setSlot stage busySlot 0
{-# NOINLINE finish #-}

-- | How many bytes may gather before they are written.
thresholdOf :: BufferMode -> Int
thresholdOf NoBuffering = 0
thresholdOf (BlockBuffering (Just wanted)) = min wanted bufferSize
thresholdOf _ = bufferSize

-- | Commits the stage up to a count, and empties it.
commit :: String -> Stage -> Handle -> Int -> Int -> IO ()
commit operation stage@(Stage codes) handle !count !threshold = do
  _ <- expectWritable operation handle
  sent <- getSlot stage sentSlot
  setSlot stage sentSlot 0
  setSlot stage linesSlot 0
  _ <- checked operation handle (\stream -> writeCodes stream codes sent (count - sent) threshold)
  pure ()
{-# NOINLINE commit #-}

-- | Writes out the whole lines so far, while 'putStaged' waits for more of its string.
sendStagedLines :: Stage -> Handle -> IO ()
sendStagedLines stage handle = do
  busy <- getSlot stage busySlot
  when (busy /= 0) $ do
    count <- getSlot stage linesSlot
    commit "commitBuffer" stage handle count 0
    setSlot stage sentSlot count
    setSlot stage linesSlot count

hPutChar :: Handle -> Char -> IO ()
hPutChar handle !character = do
  stage@(Stage codes) <- idleStage
  writeCode codes 0 character
  buffering <- readIORef (handleBuffering handle)
  commit "hPutChar" stage handle 1 $ case buffering of
    LineBuffering | character == '\n' -> 0
    _ -> thresholdOf buffering

hFlush :: Handle -> IO ()
hFlush handle = expectWritable "hFlush" handle >> checked "hFlush" handle flush >> pure ()
