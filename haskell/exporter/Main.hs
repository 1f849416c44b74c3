-- | The exporter: GHC's front end and optimiser, writing Core for @anfc@ to link. Only the build
-- of the libraries and @anfc@ itself run it.
module Main (main) where

import GHC (defaultErrorHandler, depanal, handleSourceError, printException)
import GHC.Driver.Session (defaultFatalMessager, defaultFlushOut)
import GHC.HandleEncoding (configureHandleEncoding)
import Program (exportProgram)
import Session (Libraries (Ours), build, session)
import System.Environment (getArgs)
import System.Exit (die, exitFailure, exitSuccess)
import System.IO (BufferMode (LineBuffering), hSetBuffering, stderr)

main :: IO ()
main = do
  configureHandleEncoding
  hSetBuffering stderr LineBuffering
  arguments <- getArgs
  isBuilt <- case arguments of
    "library" : ghcFolder : database : rest ->
      defaultErrorHandler defaultFatalMessager defaultFlushOut . session ghcFolder (Ours database) (optimising ++ rest) $
        handleSourceError (\errors -> False <$ printException errors) (build =<< depanal [] False)
    "program" : ghcFolder : database : output : rest ->
      exportProgram ghcFolder database output (optimising ++ forPrograms ++ rest)
    _ -> die "usage: export library|program GHC-FOLDER DATABASE [OUTPUT] GHC-ARGUMENT..."
  if isBuilt then exitSuccess else exitFailure

-- | With every unfolding at hand, GHC specialises overloaded code across modules.
optimising :: [String]
optimising = ["-O2", "-fexpose-all-unfoldings", "-fspecialise-aggressively", "-package-env", "-"]

-- | Positions are for errors and profiles. Liberate-case would split a loop that prints in two, of
-- which the second cannot wait on a list until the first has ended.
forPrograms :: [String]
forPrograms = ["-g1", "-fno-liberate-case"]
