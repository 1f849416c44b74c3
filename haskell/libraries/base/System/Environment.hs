{-# LANGUAGE BangPatterns #-}
{-# LANGUAGE DataKinds #-}
{-# LANGUAGE TypeApplications #-}

-- | The program's arguments and environment. Changes are kept here, since there is no other process to see them.
module System.Environment (getArgs, getProgName, getExecutablePath, getEnv, lookupEnv, setEnv, unsetEnv, withArgs, withProgName, getEnvironment) where

import Anf.Primitive (primitive)
import Anf.Text
import Data.IORef
import GHC.Base
import GHC.IO
import GHC.IO.Exception
import GHC.List
import GHC.Num

-- | In the order of the runtime's numbers.
data Kind = Argument | Variable | ProgramName | Executable

-- | A byte that is not UTF-8 becomes a surrogate, which a file's name turns back.
textsOf :: Kind -> IO [String]
textsOf !kind = from 0
  where
    from :: Int -> IO [String]
    from !index = do
      !found <- IO (primitive @"process-text" kind index) :: IO Any
      if primitive @"boolean?" found
        then pure []
        else do
          let !codes = Codes (primitive @"same" found)
          liftM2 (:) (unpackCodes codes (codeCount codes) []) (from (index + 1))

arguments :: IORef [String]
arguments = unsafePerformIO (textsOf Argument >>= newIORef)
{-# NOINLINE arguments #-}

programName :: IORef String
programName = unsafePerformIO (textsOf ProgramName >>= newIORef . concat)
{-# NOINLINE programName #-}

variables :: IORef [(String, String)]
variables = unsafePerformIO (textsOf Variable >>= newIORef . map (fmap (drop 1) . break (== '=')))
{-# NOINLINE variables #-}

getArgs :: IO [String]
getArgs = readIORef arguments

getProgName :: IO String
getProgName = fmap baseName (readIORef programName)

getExecutablePath :: IO FilePath
getExecutablePath = do
  paths <- textsOf Executable
  case paths of
    path : _ -> pure path
    [] -> ioError (IOError Nothing NoSuchThing "getExecutablePath" "" Nothing Nothing)

withArgs :: [String] -> IO a -> IO a
withArgs = withValue arguments

withProgName :: String -> IO a -> IO a
withProgName = withValue programName

withValue :: IORef v -> v -> IO a -> IO a
withValue ref value action = bracket (readIORef ref) (writeIORef ref) (\_ -> writeIORef ref value >> action)

getEnvironment :: IO [(String, String)]
getEnvironment = readIORef variables

lookupEnv :: String -> IO (Maybe String)
lookupEnv name = getEnvironment >>= \known -> pure $! lookup name known

getEnv :: String -> IO String
getEnv name = do
  found <- lookupEnv name
  case found of
    Just value -> pure value
    Nothing -> ioError (IOError Nothing NoSuchThing "getEnv" "no environment variable" Nothing (Just name))

isName :: String -> Bool
isName name = not (null name) && '=' `notElem` name

setEnv :: String -> String -> IO ()
setEnv wholeName wholeValue
  | not (isName name) = ioError (IOError Nothing InvalidArgument "setEnv" "" Nothing Nothing)
  | null value = unsetEnv name
  | otherwise = modifyIORef' variables set
  where
    name = takeWhile (/= '\0') wholeName
    value = takeWhile (/= '\0') wholeValue
    set known = case break (\(other, _) -> other == name) known of
      (before, after) -> before ++ (name, value) : drop 1 after

unsetEnv :: String -> IO ()
unsetEnv name
  | isName name = modifyIORef' variables (filter (\(other, _) -> other /= name))
  | otherwise = ioError (IOError Nothing InvalidArgument "unsetEnv" "Invalid argument" (Just 22) Nothing)
