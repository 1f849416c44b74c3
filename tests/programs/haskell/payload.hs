-- A handler's walk is well typed only after the exception's type has been tested.
module Main (main) where

import Control.Exception
import Data.List (foldl')

newtype Numbers = Numbers [Int] deriving (Show)

newtype Rows = Rows [[Int]] deriving (Show)

instance Exception Numbers

instance Exception Rows

upto :: Int -> Int -> [Int]
upto a b = if a > b then [] else a : upto (a + 1) b

report :: SomeException -> IO ()
report failure = case fromException failure of
  Just (Rows rows) -> print (length rows) >> print (foldl' (\total row -> total + length row) 0 rows)
  Nothing -> do
    mapM_ (\(Numbers xs) -> print (length xs)) (fromException failure)
    mapM_ (\(Rows rows) -> print (sum (map sum rows))) (fromException failure)
    mapM_ (\(Numbers xs) -> print (foldl' (+) 0 xs)) (fromException failure)
{-# NOINLINE report #-}

main :: IO ()
main = do
  throwIO (Numbers (upto 1 100000)) `catch` report
  throwIO (Rows (map (upto 1) (upto 1 300))) `catch` report
