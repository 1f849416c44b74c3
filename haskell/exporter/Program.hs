{-# LANGUAGE ScopedTypeVariables #-}

-- | Compiles a user's program, and says whose fault it is if that fails.
--
-- An error may be the program's, or may mean that our libraries lack something. So a program that
-- fails is checked again with GHC's own libraries. If it fails there too, those are the errors to
-- show. If not, ours show what is not supported.
module Program (exportProgram) where

import Cache (withCache)
import Control.Exception (SomeException, displayException, handle)
import Control.Monad (filterM, forM_, when)
import Control.Monad.IO.Class (liftIO)
import qualified Data.ByteString as Bytes
import Data.ByteString.Builder (hPutBuilder)
import Data.IORef (modifyIORef, newIORef, readIORef)
import Data.List (isPrefixOf)
import Data.Maybe (fromMaybe)
import GHC hiding (Failed, extensions)
import GHC.Data.FastString (mkFastString)
import GHC.Driver.Finder (findImportedModule)
import GHC.Driver.Session (WarnReason (NoReason), defaultLogAction, xopt)
import GHC.Driver.Types (FindResult (Found), ms_imps)
import GHC.LanguageExtensions (Extension (QuasiQuotes, StaticPointers, TemplateHaskell, TemplateHaskellQuotes))
import GHC.Utils.Outputable (SDoc, quotes, text, ($$), (<+>))
import qualified GHC.Utils.Outputable as Doc
import Session
import System.FilePath ((</>))
import System.IO (IOMode (WriteMode), hPutStrLn, stderr, withBinaryFile)
import Text (form, string, symbol)

-- | Something that GHC said, and how to print it with other words.
data Message = Message {isError :: Bool, wording :: SDoc, printAs :: SDoc -> IO ()}

-- | Writes the Core of all the program's modules to one file.
exportProgram :: FilePath -> FilePath -> FilePath -> [String] -> IO Bool
exportProgram ghcFolder database output arguments = withCache (database : arguments) $ \cache -> do
  let attempt libraries folder = collect (session ghcFolder libraries ("-outputdir" : folder : arguments))
  (outcome, messages) <- attempt (Ours database) cache (compile output)
  case outcome of
    Built -> mapM_ printPlainly messages
    Refused -> mapM_ printPlainly messages
    _ -> do
      (realOutcome, realMessages) <- attempt Real (cache </> "real") check
      case (realOutcome, outcome) of
        (Built, Crashed reason) -> complain ("this program needs something that is not supported yet\n" ++ reason)
        (Built, _) -> forM_ (filter isError messages) (\message -> printAs message (lacking $$ wording message))
        (Crashed reason, _) -> complain reason
        _ -> mapM_ printPlainly realMessages
  pure (outcome == Built)
  where
    printPlainly message = printAs message (wording message)
    complain reason = hPutStrLn stderr ("anfc: error: " ++ reason)
    lacking = text "This is valid Haskell, but it is not supported yet. With anfc's libraries:"

data Outcome = Built | Failed | Refused | Crashed String deriving (Eq)

-- | Runs an action in a session, and holds back what GHC says meanwhile.
collect :: (Ghc Outcome -> IO Outcome) -> Ghc Outcome -> IO (Outcome, [Message])
collect inSession action = do
  messages <- newIORef []
  let record flags reason severity place doc =
        modifyIORef messages (Message (isSevere severity) doc (defaultLogAction flags reason severity place) :)
      crashed (exception :: SomeException) = pure (Crashed (displayException exception))
  outcome <- handle crashed . inSession $ do
    setLogAction record
    handleSourceError (\errors -> Failed <$ printException errors) action
  (,) outcome . reverse <$> readIORef messages
  where
    isSevere SevError = True
    isSevere SevFatal = True
    isSevere _ = False

check :: Ghc Outcome
check = (\flag -> if succeeded flag then Built else Failed) <$> load LoadAllTargets

compile :: FilePath -> Ghc Outcome
compile output = do
  graph <- depanal [] False
  refusals <- concat <$> mapM unsupported (mgModSummaries graph)
  flags <- getSessionDynFlags
  liftIO . forM_ refusals $ \(place, what) ->
    log_action flags flags NoReason SevError place (what <+> text "is not supported yet")
  isBuilt <- if null refusals then build graph else pure False
  when isBuilt . liftIO . withBinaryFile output WriteMode $ \file ->
    forM_ (exportedModules graph) $ \(source, core) -> do
      hPutBuilder file (form "source" [string source] <> symbol "\n")
      Bytes.hPut file =<< Bytes.readFile core
  pure (if isBuilt then Built else if null refusals then Failed else Refused)

-- | What can be told from a module's head.
unsupported :: ModSummary -> Ghc [(SrcSpan, SDoc)]
unsupported summary = do
  environment <- getSession
  let isMissing (package, name) = not . isFound <$> findImportedModule environment (unLoc name) package
  missing <- liftIO (filterM isMissing (filter (isWellKnown . unLoc . snd) (ms_imps summary)))
  pure $
    [(start, text ("The extension " ++ show extension)) | extension <- take 1 extensions]
      ++ [(getLoc name, text "The module" <+> quotes (Doc.ppr name)) | (_, name) <- missing]
  where
    start = srcLocSpan (mkSrcLoc (mkFastString (fromMaybe "" (ml_hs_file (ms_location summary)))) 1 1)
    extensions = filter (`xopt` ms_hspp_opts summary) [TemplateHaskell, QuasiQuotes, TemplateHaskellQuotes, StaticPointers]
    isFound Found {} = True
    isFound _ = False

-- | Of packages that do not come with GHC, so that it cannot tell them from a misspelling.
isWellKnown :: ModuleName -> Bool
isWellKnown name = any (`isPrefixOf` (moduleNameString name ++ ".")) families
  where
    families = ["Data.Vector.", "Data.HashMap.", "Data.HashSet.", "System.Random.", "Test.QuickCheck."]
