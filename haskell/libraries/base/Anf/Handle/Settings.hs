-- | A handle's modes, its position and its state.
module Anf.Handle.Settings
  ( hSetBuffering,
    hGetBuffering,
    hSetBinaryMode,
    hSetEncoding,
    hGetEncoding,
    hSetNewlineMode,
    nativeNewline,
    noNewlineTranslation,
    universalNewlineMode,
    nativeNewlineMode,
    hFileSize,
    hSetFileSize,
    SeekMode (..),
    hSeek,
    hTell,
    HandlePosn (..),
    hGetPosn,
    hSetPosn,
    hIsOpen,
    hIsClosed,
    hIsReadable,
    hIsWritable,
    hIsSeekable,
    hIsTerminalDevice,
    hSetEcho,
    hGetEcho,
    hShow,
  )
where

import Anf.Handle.Core
import Anf.Handle.Types
import Anf.Stream
import GHC.Base
import GHC.Enum
import GHC.IO.Encoding
import GHC.IO.Exception
import GHC.IORef
import GHC.Ix
import GHC.Num
import GHC.Read
import GHC.Real
import GHC.Show

perform :: String -> Handle -> (Stream -> IO Int) -> IO ()
perform operation handle action = checked operation handle action >> pure ()

-- | A terminal that is read without buffering gives each key at once.
hSetBuffering :: Handle -> BufferMode -> IO ()
hSetBuffering handle mode = do
  access <- expectUnclosed "hSetBuffering" handle
  case mode of
    BlockBuffering (Just wanted) | wanted <= 0 -> failOn "hSetBuffering" handle InvalidArgument ("illegal buffer size " ++ showsPrec 9 wanted "")
    _ -> pure ()
  old <- readIORef (handleBuffering handle)
  when (mode /= old && (access == Readable || access == ReadWritable)) $ do
    isInteractive <- isTerminal (handleStream handle)
    when isInteractive (perform "hSetBuffering" handle (\stream -> terminalFlag stream WholeLines (Just (mode /= NoBuffering))))
  writeIORef (handleBuffering handle) mode

hGetBuffering :: Handle -> IO BufferMode
hGetBuffering handle = expectUnclosed "hGetBuffering" handle >> readIORef (handleBuffering handle)

unlessClosed :: Handle -> (Stream -> IO ()) -> IO ()
unlessClosed handle action = hIsClosed handle >>= \isClosed -> if isClosed then pure () else action (handleStream handle)

setEncoding :: Handle -> Maybe TextEncoding -> IO ()
setEncoding handle encoding = do
  writeIORef (handleEncoding handle) encoding
  newlines <- readIORef (handleNewlines handle)
  unlessClosed handle (\stream -> applyCodec stream encoding newlines)

hSetEncoding :: Handle -> TextEncoding -> IO ()
hSetEncoding handle = setEncoding handle . Just

hGetEncoding :: Handle -> IO (Maybe TextEncoding)
hGetEncoding = readIORef . handleEncoding

hSetBinaryMode :: Handle -> Bool -> IO ()
hSetBinaryMode handle isBinary = do
  writeIORef (handleNewlines handle) noNewlineTranslation
  locale <- getLocaleEncoding
  setEncoding handle (if isBinary then Nothing else Just locale)

hSetNewlineMode :: Handle -> NewlineMode -> IO ()
hSetNewlineMode handle newlines = do
  writeIORef (handleNewlines handle) newlines
  unlessClosed handle (\stream -> applyCodec stream (Just (TextEncoding "" Unchanged Refuse)) newlines)

nativeNewline :: Newline
nativeNewline = LF

noNewlineTranslation, universalNewlineMode, nativeNewlineMode :: NewlineMode
noNewlineTranslation = NewlineMode LF LF
universalNewlineMode = NewlineMode CRLF nativeNewline
nativeNewlineMode = NewlineMode nativeNewline nativeNewline

hFileSize :: Handle -> IO Integer
hFileSize handle = do
  _ <- expectOpen "hFileSize" handle
  perform "hFileSize" handle flush
  hasSize <- isRegular (handleStream handle)
  if hasSize then fmap toInteger (checked "hFileSize" handle size) else failOn "hFileSize" handle InappropriateType "not a regular file"

hSetFileSize :: Handle -> Integer -> IO ()
hSetFileSize handle count = do
  _ <- expectOpen "hSetFileSize" handle
  perform "hSetFileSize" handle flush
  perform "hSetFileSize" handle (`resize` fromInteger count)

data SeekMode = AbsoluteSeek | RelativeSeek | SeekFromEnd deriving (Eq, Ord, Ix, Enum, Read, Show)

canSeek :: String -> Handle -> IO Bool
canSeek operation handle = do
  access <- expectOpen operation handle
  if access == Appendable then pure False else isRegular (handleStream handle)

move :: String -> Handle -> SeekMode -> Int -> IO Int
move operation handle mode offset = do
  isSeekable <- canSeek operation handle
  if isSeekable then perform operation handle flush else failOn operation handle IllegalOperation "handle is not seekable"
  checked operation handle (\stream -> seek stream offset (fromEnum mode))

hSeek :: Handle -> SeekMode -> Integer -> IO ()
hSeek handle mode offset = move "hSeek" handle mode (fromInteger offset) >> pure ()

hTell :: Handle -> IO Integer
hTell handle = fmap toInteger (move "hGetPosn" handle RelativeSeek 0)

data HandlePosn = HandlePosn Handle Integer deriving (Eq)

instance Show HandlePosn where
  showsPrec _ (HandlePosn handle position) = shows handle . showString " at position " . shows position

hGetPosn :: Handle -> IO HandlePosn
hGetPosn handle = fmap (HandlePosn handle) (hTell handle)

hSetPosn :: HandlePosn -> IO ()
hSetPosn (HandlePosn handle position) = hSeek handle AbsoluteSeek position

hIsOpen, hIsClosed, hIsReadable, hIsWritable, hIsSeekable, hIsTerminalDevice, hGetEcho :: Handle -> IO Bool
hIsOpen handle = fmap (\access -> access /= Closed && access /= SemiClosed) (readIORef (handleAccess handle))
hIsClosed handle = fmap (== Closed) (readIORef (handleAccess handle))
hIsReadable handle = fmap (\access -> access == Readable || access == ReadWritable) (expectOpen "hIsReadable" handle)
hIsWritable handle = fmap (/= Readable) (expectOpen "hIsWritable" handle)
hIsSeekable = canSeek "hIsSeekable"
hIsTerminalDevice handle = expectUnclosed "hIsTerminalDevice" handle >> isTerminal (handleStream handle)
hGetEcho handle = echo "hGetEcho" handle Nothing

hSetEcho :: Handle -> Bool -> IO ()
hSetEcho handle wanted = echo "hSetEcho" handle (Just wanted) >> pure ()

echo :: String -> Handle -> Maybe Bool -> IO Bool
echo operation handle wanted = do
  isInteractive <- hIsTerminalDevice handle
  if isInteractive
    then expectReadable operation handle >> fmap (== 1) (checked operation handle (\stream -> terminalFlag stream Echo wanted))
    else pure False

hShow :: Handle -> IO String
hShow handle = do
  access <- readIORef (handleAccess handle)
  buffering <- readIORef (handleBuffering handle)
  isPlain <- isRegular (handleStream handle)
  let described kind = "{loc=" ++ handlePath handle ++ ",type=" ++ kind ++ ",buffering=" ++ policy buffering ++ "}"
  pure $ case access of
    Closed -> "{closed}"
    SemiClosed -> described "semi-closed"
    Readable -> described "readable"
    Writable -> described "writable"
    Appendable -> described "writable (append)"
    ReadWritable -> described (if isPlain then "read-writable" else "duplex (read-write)")
  where
    policy NoBuffering = "none"
    policy LineBuffering = "line"
    policy (BlockBuffering Nothing) = "block (2048)"
    policy (BlockBuffering (Just wanted)) = "block (" ++ shows wanted ")"
