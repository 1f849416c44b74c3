-- | Runs @ghc --make@, with a module's Core in the place of its object file.
module Session (Libraries (..), session, build, exportedModules) where

import Control.Exception (ErrorCall (ErrorCall), throwIO)
import Control.Monad (forM_, unless, when)
import Control.Monad.IO.Class (liftIO)
import Core (definitions)
import Data.ByteString.Builder (hPutBuilder)
import Data.Time.Clock (getCurrentTime)
import GHC
import GHC.CoreToStg.Prep (corePrepPgm)
import GHC.Driver.Hooks (Hooks (runPhaseHook))
import GHC.Driver.Main (hscMaybeWriteIface)
import GHC.Driver.Phases (HscSource (HsSrcFile), Phase (StopLn))
import GHC.Driver.Pipeline (getLocation, runPhase)
import GHC.Driver.Pipeline.Monad
import GHC.Driver.Types (CgGuts (..), HscEnv (hsc_dflags), HscStatus (..), handleFlagWarnings)
import GHC.Iface.Make (mkFullIface)
import GHC.Utils.Fingerprint (getFileHash)
import System.Directory (createDirectoryIfMissing, doesFileExist, removePathForcibly, renameFile, setModificationTime)
import System.FilePath (takeDirectory, (<.>))
import System.IO (IOMode (WriteMode), withBinaryFile)

-- | What a program is compiled against: our package database, or GHC's own.
data Libraries = Ours FilePath | Real

-- | Starts GHC from its folder. The words are its flags, and the files or modules to compile.
session :: FilePath -> Libraries -> [String] -> Ghc a -> IO a
session folder libraries arguments action = runGhc (Just folder) $ do
  initial <- getSessionDynFlags
  (flags, targets, warnings) <- parseDynamicFlags initial (map noLoc (choice libraries ++ arguments))
  liftIO (handleFlagWarnings flags warnings)
  forM_ [word | word@('-' : _) <- map unLoc targets] $ \word ->
    liftIO (throwIO (ErrorCall ("GHC has no flag " ++ word)))
  _ <- setSessionDynFlags flags {ghcLink = NoLink, hooks = (hooks flags) {runPhaseHook = Just phase}}
  setTargets =<< mapM (\target -> guessTarget (unLoc target) Nothing) targets
  action
  where
    choice (Ours database) = ["-clear-package-db", "-package-db", database, "-osuf", "core"]
    choice Real = ["-fno-code"]

phase :: PhasePlus -> FilePath -> DynFlags -> CompPipeline (PhasePlus, FilePath)
phase (HscOut flavour name status@HscRecomp {}) _ _ = do
  location <- getLocation flavour name
  setModLocation location
  environment <- hsc_env <$> getPipeState
  let guts = hscs_guts status
      flags = hscs_iface_dflags status
      output = ml_obj_file location
  interface <- liftIO $ do
    (core, _) <- corePrepPgm environment (cg_module guts) location (cg_binds guts) (cg_tycons guts)
    createDirectoryIfMissing True (takeDirectory output)
    withBinaryFile (output <.> "new") WriteMode (`hPutBuilder` definitions (cg_module guts) core)
    interface <- mkFullIface environment {hsc_dflags = flags} (hscs_partial_iface status) Nothing
    -- A build that is stopped between the two files must not leave them of different ages.
    removePathForcibly output
    hscMaybeWriteIface flags interface (hscs_old_iface_hash status) (hscs_mod_location status)
    renameFile (output <.> "new") output
    pure interface
  setIface interface
  pure (RealPhase StopLn, output)
phase other input flags = runPhase other input flags

-- | Compiles the modules that need it. GHC tells that by the dates of files, which copying and
-- restoring get wrong, so each date is first set by whether the contents have changed.
build :: ModuleGraph -> Ghc Bool
build graph = do
  liftIO (mapM_ redate (mgModSummaries graph))
  succeeded <$> load LoadAllTargets
  where
    redate summary = forM_ (ml_hs_file (ms_location summary)) $ \source -> do
      let output = ml_obj_file (ms_location summary)
          record = output <.> "sum"
      new <- show <$> getFileHash source
      isKnown <- (&&) <$> doesFileExist record <*> doesFileExist output
      isSame <- if isKnown then (== new) <$> readFile record else pure False
      when isSame $ setModificationTime output . max (ms_hs_date summary) =<< getCurrentTime
      unless isSame $ do
        removePathForcibly output
        createDirectoryIfMissing True (takeDirectory record)
        removePathForcibly record
        writeFile record new

-- | The source of each module, and the file that has its Core.
exportedModules :: ModuleGraph -> [(FilePath, FilePath)]
exportedModules graph =
  [ (source, ml_obj_file location)
    | summary <- mgModSummaries graph,
      ms_hsc_src summary == HsSrcFile,
      let location = ms_location summary,
      Just source <- [ml_hs_file location]
  ]
