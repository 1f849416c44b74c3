-- | System.IO and System.IO.Error.
module Main (main) where

import Control.Exception (SomeException, bracket, evaluate, handle)
import Control.Monad (forM_, replicateM, (>=>))
import Data.Array.IO (getElems, hGetArray, hPutArray, newArray, newListArray)
import Data.Char (isDigit)
import System.IO
import System.IO.Error

say :: Show a => String -> IO a -> IO ()
say name action = handle failed (action >>= \result -> putStrLn (name ++ " = " ++ show result))
  where
    failed problem = putStrLn (name ++ " ! " ++ show (problem :: SomeException))
{-# NOINLINE say #-}

operations :: [(String, Handle -> IO String)]
operations =
  [ on "hGetChar" hGetChar,
    on "hGetLine" hGetLine,
    on "hGetContents" (hGetContents >=> evaluate . length),
    on "hGetContents'" hGetContents',
    on "hLookAhead" hLookAhead,
    on "hIsEOF" hIsEOF,
    on "hReady" hReady,
    on "hWaitForInput" (`hWaitForInput` 1),
    on "hPutChar" (`hPutChar` 'x'),
    on "hPutStr" (`hPutStr` ""),
    on "hPutStrLn" (`hPutStrLn` "x"),
    on "hPrint" (`hPrint` ()),
    on "hFlush" hFlush,
    on "hFileSize" hFileSize,
    on "hSetFileSize" (`hSetFileSize` 1),
    on "hTell" hTell,
    on "hGetPosn" hGetPosn,
    on "hSeek" (\file -> hSeek file AbsoluteSeek (-1)),
    on "hGetBuffering" hGetBuffering,
    on "hSetBuffering" (`hSetBuffering` BlockBuffering (Just 0)),
    on "hIsOpen" hIsOpen,
    on "hIsClosed" hIsClosed,
    on "hIsReadable" hIsReadable,
    on "hIsWritable" hIsWritable,
    on "hIsSeekable" hIsSeekable,
    on "hIsTerminalDevice" hIsTerminalDevice,
    on "hGetEcho" hGetEcho,
    on "hSetEcho" (`hSetEcho` True),
    on "hSetEncoding" (\file -> hSetEncoding file latin1 >> hGetEncoding file),
    on "hSetBinaryMode" (\file -> hSetBinaryMode file True >> hGetEncoding file),
    on "hShow" (fmap (filter (not . isDigit)) . hShow)
  ]
  where
    on :: Show a => String -> (Handle -> IO a) -> (String, Handle -> IO String)
    on name operation = (name, fmap show . operation)

states :: IO ()
states = forM_ [(state, operation) | state <- openers, operation <- operations] $ \((state, open), (name, operation)) ->
  say (name ++ "/" ++ state) (bracket open hClose operation)
  where
    holding text mode = writeFile "state" text >> openFile "state" mode
    openers =
      [("empty", holding "" ReadMode), ("closed", holding "" ReadMode >>= \file -> file <$ hClose file), ("semi", holding "a" ReadMode >>= \file -> file <$ hGetContents file)]
        ++ [(show mode, holding "ab\ncd" mode) | mode <- [ReadMode ..]]

putBytes :: FilePath -> String -> IO ()
putBytes path bytes = withBinaryFile path WriteMode (`hPutStr` bytes)

getBytes :: FilePath -> IO String
getBytes path = withBinaryFile path ReadMode hGetContents'

using :: (Handle -> IO ()) -> FilePath -> IOMode -> (Handle -> IO a) -> IO a
using prepare path mode action = withFile path mode (\file -> prepare file >> action file)

files :: IO ()
files = do
  forM_ [".", "missing", "state/x", replicate 300 'a'] $ \path -> say "readFile" (readFile path)
  say "writeFile" (writeFile "." "")
  say "openBinaryFile" (openBinaryFile "missing" ReadMode)
  say "appendFile" (writeFile "a" "1" >> appendFile "a" "2" >> readFile' "a")
  forM_ [(first, second) | first <- [ReadMode, AppendMode], second <- [ReadMode ..]] $ \(first, second) ->
    say "lock" (withFile "a" first (\_ -> withFile "./a" second hIsOpen))
  say "lock/lazy" (readFile "a" >>= \text -> say "lock/early" (writeFile "a" "") >> evaluate (length text) >> writeFile "a" text)
  say "delayed" (withFile "a" ReadMode hGetContents >>= evaluate)
  say "name" (writeFile "\233\xDCFF" "x" >> readFile' "\xDCC3\xDCA9\xDCFF")
  say "long" (writeFile "long" (replicate 9000 '\955' ++ "\n" ++ replicate 1024 'b') >> withFile "long" ReadMode (fmap (map length) . replicateM 2 . hGetLine))
  withFile "seek" ReadWriteMode $ \file -> do
    hPutStr file "0\233\&23456789" >> hSeek file AbsoluteSeek 0
    say "read" (replicateM 2 (hGetChar file))
    here <- hGetPosn file
    hPutStr file "xy" >> say "after" (hLookAhead file) >> say "hTell" (hTell file)
    hSeek file RelativeSeek 2 >> say "relative" (hGetChar file)
    hSeek file SeekFromEnd (-1) >> say "end" (hGetLine file)
    hSetPosn here >> say "hSetPosn" ((,) . (== here) <$> hGetPosn file <*> hGetLine file)
  forM_ [openTempFile, openBinaryTempFile, openTempFileWithDefaultPermissions, openBinaryTempFileWithDefaultPermissions] $ \open ->
    forM_ [(".", "a.b.txt"), ("", "plain"), ("./", ".a"), ("missing", "a"), (".", "x/a")] $ \(folder, template) ->
      say "temp" (open folder template >>= \(path, file) -> (,) (filter (not . isDigit) path) <$> hGetEncoding file <* hClose file)
  withFile "bytes" ReadWriteMode $ \file -> do
    written <- newListArray (1, 9000) (cycle [200 .. 255])
    hPutStr file "\233" >> hPutArray file written 8999 >> hSeek file AbsoluteSeek 0
    room <- newArray (0, 9999) 0
    say "hGetArray" ((,) <$> hGetArray file room 10000 <*> fmap (sum . map toInteger) (getElems room))
    say "hGetArray/size" (hGetArray file room 10001)

-- | How much of a string is written if it fails.
failingOutput :: IO ()
failingOutput = do
  forM_ [2047, 2048, 9000] $ \count -> attempt (BlockBuffering Nothing) (replicate count 'x')
  forM_ [NoBuffering, LineBuffering, BlockBuffering (Just 2)] (`attempt` "abc\nd")
  where
    attempt mode text = do
      say "failing" (using (`hSetBuffering` mode) "part" WriteMode (`hPutStr` (text ++ errorWithoutStackTrace "stop")))
      say "failing/kept" (length <$> readFile' "part")

encodings :: IO ()
encodings = do
  made <- mapM mkTextEncoding [name ++ suffix | name <- ["utf-8", "US-ASCII"], suffix <- ["", "//IGNORE", "//TRANSLIT", "//ROUNDTRIP"]]
  forM_ ([utf8_bom, utf16, utf16le, utf16be, utf32, utf32le, utf32be, latin1, char8] ++ made) $ \encoding -> do
    forM_ ["a\233", "a\955\x1F600\n", "a\xDC80\&b"] $ \text -> do
      say ("encode/" ++ show encoding) (using (`hSetEncoding` encoding) "text" WriteMode (`hPutStr` text))
      say ("bytes/" ++ show encoding) (getBytes "text")
      say ("decode/" ++ show encoding) (using (`hSetEncoding` encoding) "text" ReadMode hGetContents')
  forM_ (zip [1 :: Int ..] [(encoding, bytes) | encoding <- utf8_bom : utf16 : made, bytes <- samples]) $ \(number, (encoding, bytes)) -> do
    putBytes (show number) bytes
    say ("bad/" ++ show encoding) (using (`hSetEncoding` encoding) (show number) ReadMode (hGetContents >=> mapM evaluate))
  forM_ ["zork", "UTF-8//x"] (say "mkTextEncoding" . mkTextEncoding)
  putBytes "bad" "ab\ncd\255\n"
  withFile "bad" ReadMode (\file -> mapM_ (say "hGetLine/bad") [hGetLine file, hGetLine file, pure <$> hGetChar file])
  forM_ [noNewlineTranslation, universalNewlineMode, nativeNewlineMode, NewlineMode CRLF CRLF] $ \mode -> do
    using (`hSetNewlineMode` mode) "lines" WriteMode (`hPutStr` "a\nb\r\nc\r\rd\r")
    say "newlines" ((,) <$> getBytes "lines" <*> using (`hSetNewlineMode` mode) "lines" ReadMode hGetContents')
  print (utf8, localeEncoding, nativeNewline, inputNL universalNewlineMode, outputNL universalNewlineMode)
  print (read "(BlockBuffering (Just 1), AppendMode, SeekFromEnd, NewlineMode {inputNL = LF, outputNL = CRLF})" :: (BufferMode, IOMode, SeekMode, NewlineMode))
  where
    samples = ["\239\187\191ab\195\169x", "\255\254a\0b\0", "a\192\128b", "a\237\160\128bc", "ab\226\130"]

errors :: IO ()
errors = do
  forM_ [alreadyExistsErrorType, doesNotExistErrorType, alreadyInUseErrorType, fullErrorType, eofErrorType, illegalOperationErrorType, permissionErrorType, userErrorType, resourceVanishedErrorType] $ \kind -> do
    let problem = mkIOError kind "here" (Just stdin) Nothing
    print (problem, ioeGetErrorString problem, map ($ problem) tests, map ($ kind) typeTests)
  forM_ changes $ \change -> do
    let problem = change (mkIOError eofErrorType "here" (Just stdin) (Just "path"))
    print (problem, ioeGetErrorType problem, ioeGetLocation problem, ioeGetHandle problem, ioeGetFileName problem, problem == change problem)
  say "tryIOError" (tryIOError (modifyIOError (`ioeSetLocation` "there") (ioError (userError "mine") :: IO ())))
  say "catchIOError" (catchIOError (readIO "1 2") (pure . length . show))
  where
    tests = [isAlreadyExistsError, isDoesNotExistError, isAlreadyInUseError, isFullError, isEOFError, isIllegalOperation, isPermissionError, isUserError, isResourceVanishedError]
    typeTests = [isAlreadyExistsErrorType, isDoesNotExistErrorType, isAlreadyInUseErrorType, isFullErrorType, isEOFErrorType, isIllegalOperationErrorType, isPermissionErrorType, isUserErrorType, isResourceVanishedErrorType]
    changes =
      [ (`ioeSetErrorType` fullErrorType),
        (`ioeSetErrorString` "text"),
        (`ioeSetHandle` stderr),
        (`ioeSetFileName` "other"),
        \problem -> annotateIOError problem "new" (Just stdout) (Just "other"),
        \problem -> annotateIOError problem "" Nothing Nothing
      ]

main :: IO ()
main = do
  states >> files >> failingOutput >> encodings >> errors
  mapM_ (hShow >=> putStrLn) [stdin, stdout, stderr]
  say "fixIO" (take 3 <$> fixIO (pure . ('x' :)))
  say "fixIO/soon" (fixIO evaluate :: IO ())
  getChar >>= putChar
  getLine >>= putStr
  say "readLn" (readLn :: IO Int)
  say "readLn/bad" (readLn :: IO Int)
  say "isEOF" isEOF
  interact reverse
  say "getContents" getContents
  say "getContents'" getContents'
