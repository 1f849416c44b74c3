-- | Does what its first argument says, for tests/test_haskell_io.py.
module Main (main) where

import Control.Exception
import Control.Monad (forever, unless)
import Data.Char (toUpper)
import System.Environment (getArgs, getEnv)
import System.Exit
import System.IO

data Unshowable = Unshowable

instance Show Unshowable where
  show _ = "half" ++ errorWithoutStackTrace "inner"

instance Exception Unshowable

eachLine :: (String -> IO ()) -> IO ()
eachLine action = isEOF >>= \isOver -> unless isOver (getLine >>= action >> eachLine action)

run :: [String] -> IO ()
run ("lines" : rest) = hSetBuffering stdout LineBuffering >> run rest
run ("unbuffered" : rest) = hSetBuffering stdout NoBuffering >> run rest
run ("universal" : rest) = hSetNewlineMode stdin universalNewlineMode >> run rest
run ("encoding" : name : rest) = mkTextEncoding name >>= hSetEncoding stdin >> run rest
run ("hello" : rest) = putStrLn "hello" >> run rest
run ["yes"] = putStr (cycle "y\n")
run ["letters"] = forever (putChar 'y')
run ["flush"] = hFlush stdout
run ["upper"] = interact (unlines . map (map toUpper) . lines)
run ["cat"] = getContents >>= putStr
run ["count"] = getContents >>= print . length . words
run ["each"] = eachLine print
run ["show", path] = readFile path >>= mapM_ print . lines
run ["unclosed", path] = openFile path WriteMode >>= (`hPutStr` "lost")
run ["echo", argument] = getEnv "WORD" >>= \word -> print (argument, word)
run ["exit", status] = throwIO (ExitFailure (head [code | code <- [-300 ..], show code == status]))
run ["error"] = error "\955\xD800!\0unseen"
run ["unshowable"] = throwIO Unshowable
run ["interrupt"] = throwIO UserInterrupt
run ["closed"] = hClose stdout >> hClose stderr >> putStrLn "late"
run ["hoard"] = getContents >>= putStr . reverse
run ["keys"] = do
  mapM hGetBuffering [stdin, stdout] >>= print
  hSetBuffering stdin NoBuffering >> hSetEcho stdin False
  hGetEcho stdin >>= print
  getChar >>= print
run _ = pure ()

main :: IO ()
main = getArgs >>= run
