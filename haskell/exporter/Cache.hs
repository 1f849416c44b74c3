-- | Where a program's compiled modules are kept between builds.
module Cache (withCache) where

import Control.Exception (IOException, finally, try)
import Control.Monad (forM_, unless, void, when)
import Data.Time.Clock (NominalDiffTime, diffUTCTime, getCurrentTime, nominalDay)
import GHC.Fingerprint (fingerprintString)
import GHC.IO.Handle.Lock (LockMode (ExclusiveLock), hLock)
import System.Directory
import System.Environment (getExecutablePath, getProgName)
import System.FilePath (takeDirectory, (</>))
import System.IO (Handle, IOMode (WriteMode), hClose, openFile)

-- | Gives the action a folder that it has to itself, and that the next build with the same words
-- will get. If the user has no cache that can be written, it is a temporary one.
withCache :: [String] -> (FilePath -> IO a) -> IO a
withCache arguments action = attempt (open arguments) >>= either (const temporary) cached
  where
    cached (folder, lock) = action folder `finally` hClose lock
    temporary = do
      folder <- (</>) <$> getTemporaryDirectory <*> getProgName
      action folder `finally` removePathForcibly folder

attempt :: IO a -> IO (Either IOException a)
attempt = try

open :: [String] -> IO (FilePath, Handle)
open arguments = do
  here <- getCurrentDirectory
  version <- getModificationTime =<< getExecutablePath
  folder <- getXdgDirectory XdgCache ("anfc" </> show (fingerprintString (show (here, version, arguments))))
  isOld <- doesDirectoryExist folder
  unless isOld (void (attempt (forgetUnused (takeDirectory folder))))
  createDirectoryIfMissing True folder
  lock <- openFile (folder </> "lock") WriteMode
  hLock lock ExclusiveLock
  setModificationTime folder =<< getCurrentTime
  pure (folder, lock)

longestUnused :: NominalDiffTime
longestUnused = 14 * nominalDay

forgetUnused :: FilePath -> IO ()
forgetUnused cache = do
  now <- getCurrentTime
  folders <- map (cache </>) <$> listDirectory cache
  forM_ folders $ \folder -> do
    used <- getModificationTime folder
    isOurs <- doesFileExist (folder </> "lock")
    when (isOurs && diffUTCTime now used > longestUnused) (removePathForcibly folder)
