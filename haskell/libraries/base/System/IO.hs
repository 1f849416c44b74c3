-- | Input and output of text.
module System.IO
  ( IO,
    fixIO,
    FilePath,
    Handle,
    stdin,
    stdout,
    stderr,
    withFile,
    openFile,
    IOMode (..),
    hClose,
    readFile,
    readFile',
    writeFile,
    appendFile,
    hFileSize,
    hSetFileSize,
    hIsEOF,
    isEOF,
    BufferMode (..),
    hSetBuffering,
    hGetBuffering,
    hFlush,
    hGetPosn,
    hSetPosn,
    HandlePosn,
    hSeek,
    SeekMode (..),
    hTell,
    hIsOpen,
    hIsClosed,
    hIsReadable,
    hIsWritable,
    hIsSeekable,
    hIsTerminalDevice,
    hSetEcho,
    hGetEcho,
    hShow,
    hWaitForInput,
    hReady,
    hGetChar,
    hGetLine,
    hLookAhead,
    hGetContents,
    hGetContents',
    hPutChar,
    hPutStr,
    hPutStrLn,
    hPrint,
    interact,
    putChar,
    putStr,
    putStrLn,
    print,
    getChar,
    getLine,
    getContents,
    getContents',
    readIO,
    readLn,
    withBinaryFile,
    openBinaryFile,
    hSetBinaryMode,
    openTempFile,
    openBinaryTempFile,
    openTempFileWithDefaultPermissions,
    openBinaryTempFileWithDefaultPermissions,
    hSetEncoding,
    hGetEncoding,
    TextEncoding,
    latin1,
    utf8,
    utf8_bom,
    utf16,
    utf16le,
    utf16be,
    utf32,
    utf32le,
    utf32be,
    localeEncoding,
    char8,
    mkTextEncoding,
    hSetNewlineMode,
    Newline (..),
    nativeNewline,
    NewlineMode (..),
    noNewlineTranslation,
    universalNewlineMode,
    nativeNewlineMode,
  )
where

import Anf.Handle.Core
import Anf.Handle.Files
import Anf.Handle.Input
import Anf.Handle.Output
import Anf.Handle.Settings
import Anf.Handle.Types
import Anf.Stream (wait)
import GHC.Base
import GHC.IO (fixOr)
import GHC.IO.Encoding
import GHC.IO.Exception
import GHC.Show
import Text.Read (Read, lex, reads)

putChar :: Char -> IO ()
putChar character = hPutChar stdout character

putStr, putStrLn :: String -> IO ()
putStr string = hPutStr stdout string
putStrLn string = hPutStrLn stdout string

print :: Show a => a -> IO ()
print value = putStrLn (show value)

hPrint :: Show a => Handle -> a -> IO ()
hPrint handle value = hPutStrLn handle (show value)

getChar :: IO Char
getChar = hGetChar stdin

getLine, getContents, getContents' :: IO String
getLine = hGetLine stdin
getContents = hGetContents stdin
getContents' = hGetContents' stdin

isEOF :: IO Bool
isEOF = hIsEOF stdin

hReady :: Handle -> IO Bool
hReady handle = hWaitForInput handle 0

-- | Whole lines are written out before any wait for input, however the output is buffered.
interact :: (String -> String) -> IO ()
interact answer = do
  stage <- newStage
  let sendIfIdle = wait (handleStream stdin) 0 >>= \ready -> when (ready == 0) (sendStagedLines stage stdout)
  input <- getLazily sendIfIdle stdin
  putStaged stage stdout (answer input) False

readFile, readFile' :: FilePath -> IO String
readFile path = openFile path ReadMode >>= hGetContents
readFile' path = withFile path ReadMode hGetContents'

writeFile, appendFile :: FilePath -> String -> IO ()
writeFile path string = withFile path WriteMode (`hPutStr` string)
appendFile path string = withFile path AppendMode (`hPutStr` string)

readIO :: Read a => String -> IO a
readIO string = case [value | (value, rest) <- reads string, ("", "") <- lex rest] of
  [value] -> pure value
  [] -> failIO "Prelude.readIO: no parse"
  _ -> failIO "Prelude.readIO: ambiguous parse"

readLn :: Read a => IO a
readLn = getLine >>= readIO

localeEncoding :: TextEncoding
localeEncoding = initLocaleEncoding

fixIO :: (a -> IO a) -> IO a
fixIO = fixOr FixIOException
