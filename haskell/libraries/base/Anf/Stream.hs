{-# LANGUAGE BangPatterns #-}
{-# LANGUAGE DataKinds #-}
{-# LANGUAGE TypeApplications #-}

-- | The runtime's streams, as docs/effects.md describes them. A negative result is minus the number of a fault.
module Anf.Stream
  ( Stream (..),
    lockedFault,
    folderFault,
    textFault,
    bufferSize,
    Opening (..),
    open,
    close,
    Scheme (..),
    Recovery (..),
    setCodec,
    Manner (..),
    readCodes,
    writeCodes,
    flush,
    wait,
    seek,
    size,
    resize,
    isRegular,
    isTerminal,
    TerminalFlag (..),
    terminalFlag,
  )
where

import Anf.Primitive (primitive)
import Anf.Text
import GHC.Base
import GHC.Num

newtype Stream = Stream Int

lockedFault, folderFault, textFault, bufferSize :: Int
lockedFault = 4096
folderFault = 4097
textFault = 4098
bufferSize = 8192

-- The constructors of these enumerations are in the order of the runtime's numbers, which they are passed as.

data Opening = Reading | Emptying | Appending | Updating | NewPrivate | NewShared

data Scheme = Utf8 | Utf8Marked | Utf16Marked | Utf16Big | Utf16Little | Utf32Marked | Utf32Big | Utf32Little | Ascii | Latin1 | LowByte | Unchanged

data Recovery = Refuse | Drop | Replace | Escape

data Manner = TakeAll | TakeLine | Peek

data TerminalFlag = Echo | WholeLines

open :: Codes -> Opening -> IO Int
open (Codes name) !opening = IO (primitive @"stream-open" name opening)

close, flush, size :: Stream -> IO Int
close !stream = IO (primitive @"stream-close" stream)
flush !stream = IO (primitive @"stream-flush" stream)
size !stream = IO (primitive @"file-size" stream)

-- | The flags say whether a line ends in CR LF when it is read, and when it is written.
setCodec :: Stream -> Scheme -> Recovery -> Bool -> Bool -> IO Int
setCodec !stream !scheme !recovery readsPair writesPair = IO (primitive @"stream-codec" stream scheme recovery newlines)
  where
    !newlines = (if readsPair then 1 else 0) + (if writesPair then 2 else 0) :: Int

readCodes :: Stream -> Codes -> Int -> Manner -> IO Int
readCodes !stream (Codes codes) !limit !manner = IO (primitive @"stream-read" stream codes limit manner)

-- | Takes a start, a count, and how many bytes may gather before they are written.
writeCodes :: Stream -> Codes -> Int -> Int -> Int -> IO Int
writeCodes !stream (Codes codes) !start !count !threshold = IO (primitive @"stream-write" stream codes start count threshold)

wait, resize :: Stream -> Int -> IO Int
wait !stream time = let !bounded = immediate time in IO (primitive @"stream-wait" stream bounded)
resize !stream count = let !bounded = immediate count in IO (primitive @"file-resize" stream bounded)

-- | Takes an offset and an origin.
seek :: Stream -> Int -> Int -> IO Int
seek !stream offset !origin = IO (primitive @"file-seek" stream bounded origin)
  where
    !bounded = immediate offset

-- | The nearest number that these primitives take.
immediate :: Int -> Int
immediate = max (-0x4000000000000000) . min 0x3FFFFFFFFFFFFFFF

isRegular, isTerminal :: Stream -> IO Bool
isRegular = hasKind 0
isTerminal = hasKind 2

hasKind :: Int -> Stream -> IO Bool
hasKind kind !stream = IO (primitive @"file-kind" stream) >>= \found -> pure $! found == kind

-- | Gives 1 if the flag was on, and sets it if that is asked for.
terminalFlag :: Stream -> TerminalFlag -> Maybe Bool -> IO Int
terminalFlag !stream !flag wanted = IO (primitive @"terminal-flag" stream flag setting)
  where
    !setting = case wanted of Just False -> 0; Just True -> 1; Nothing -> 2 :: Int
