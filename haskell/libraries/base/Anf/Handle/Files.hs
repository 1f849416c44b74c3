{-# LANGUAGE DataKinds #-}
{-# LANGUAGE TypeApplications #-}

-- | Opening files.
module Anf.Handle.Files
  ( IOMode (..),
    openFile,
    openBinaryFile,
    withFile,
    withBinaryFile,
    openTempFile,
    openBinaryTempFile,
    openTempFileWithDefaultPermissions,
    openBinaryTempFileWithDefaultPermissions,
  )
where

import Anf.Handle.Core
import Anf.Handle.Types
import Anf.Primitive (primitive)
import Anf.Stream
import Anf.Text
import GHC.Base
import GHC.Enum
import GHC.IO (bracket, unsafePerformIO)
import GHC.IO.Encoding
import GHC.IO.Exception
import GHC.IORef
import GHC.Ix
import GHC.List
import GHC.Num
import GHC.Read
import GHC.Show

data IOMode = ReadMode | WriteMode | AppendMode | ReadWriteMode deriving (Eq, Ord, Ix, Enum, Read, Show)

openFile, openBinaryFile :: FilePath -> IOMode -> IO Handle
openFile path mode = getLocaleEncoding >>= openAs "openFile" path mode . Just
openBinaryFile path mode = openAs "openBinaryFile" path mode Nothing

withFile, withBinaryFile :: FilePath -> IOMode -> (Handle -> IO r) -> IO r
withFile path mode = bracket (openFile path mode) hClose
withBinaryFile path mode = bracket (openBinaryFile path mode) hClose

openAs :: String -> FilePath -> IOMode -> Maybe TextEncoding -> IO Handle
openAs operation path mode encoding = do
  result <- packCodes path >>= (`open` opening)
  if result < 0 then failToOpen operation path result else newHandle path (Stream result) access encoding
  where
    (opening, access) = case mode of
      ReadMode -> (Reading, Readable)
      WriteMode -> (Emptying, Writable)
      AppendMode -> (Appending, Appendable)
      ReadWriteMode -> (Updating, ReadWritable)

failToOpen :: String -> FilePath -> Int -> IO a
failToOpen operation path result
  | result == negate lockedFault = own ResourceBusy "file is locked"
  | result == negate folderFault = own InappropriateType "is a directory"
  | otherwise = ioError (faultError operation Nothing path result)
  where
    own kind description = ioError (IOError Nothing kind operation description Nothing (Just path))

openTempFile, openBinaryTempFile, openTempFileWithDefaultPermissions, openBinaryTempFileWithDefaultPermissions :: FilePath -> String -> IO (FilePath, Handle)
openTempFile = openFresh "openTempFile" NewPrivate
openBinaryTempFile = openFresh "openBinaryTempFile" NewPrivate
openTempFileWithDefaultPermissions = openFresh "openTempFileWithDefaultPermissions" NewShared
openBinaryTempFileWithDefaultPermissions = openFresh "openBinaryTempFileWithDefaultPermissions" NewShared

namesTried :: IORef Int
namesTried = unsafePerformIO (newIORef 0)
{-# NOINLINE namesTried #-}

-- | The name is the template, with the process's number and a count before its extension. As under GHC 9.0, even
-- a binary one starts with the locale's encoding.
openFresh :: String -> Opening -> FilePath -> String -> IO (FilePath, Handle)
openFresh operation opening folder template
  | '/' `elem` template = failIO ("openTempFile': Template string must not contain path separator characters: " ++ template)
  | otherwise = IO (primitive @"process-id") >>= attempt
  where
    (stem, extension) = case break (== '.') (reverse template) of
      (after, _ : before) -> (reverse before, '.' : reverse after)
      _ -> (template, "")
    prefix = if null folder || last folder == '/' then folder else folder ++ "/"
    attempt :: Int -> IO (FilePath, Handle)
    attempt process = do
      count <- readIORef namesTried
      writeIORef namesTried $! count + 1
      let path = prefix ++ stem ++ shows process ('-' : shows count extension)
      result <- packCodes path >>= (`open` opening)
      if result >= 0
        then getLocaleEncoding >>= newHandle path (Stream result) ReadWritable . Just >>= \handle -> pure (path, handle)
        else if ioe_type (faultError operation Nothing path result) == AlreadyExists then attempt process else failToOpen operation folder result
