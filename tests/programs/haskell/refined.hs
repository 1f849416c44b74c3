-- A walk that is well typed only after a match must not be evaluated early, ahead of the match.
{-# LANGUAGE GADTs #-}

module Main (main) where

import Data.List (foldl')
import System.Environment (getArgs)

data Tag a where
  Numbers :: Tag Int
  Rows :: Tag [Int]

report :: Tag a -> [a] -> IO ()
report tag xs = do
  print (length xs)
  case tag of
    Numbers -> print (foldl' (+) 0 xs)
    Rows -> print (foldl' (\total row -> total + length row) 0 xs)
{-# NOINLINE report #-}

upto :: Int -> Int -> [Int]
upto a b = if a > b then [] else a : upto (a + 1) b

data Table where
  Table :: Tag a -> [a] -> Table

table :: [String] -> Table
table [] = Table Numbers (upto 1 100000)
table rows = Table Rows (map (upto 1 . length) rows)
{-# NOINLINE table #-}

main :: IO ()
main = do
  arguments <- getArgs
  case table arguments of
    Table tag xs -> report tag xs
