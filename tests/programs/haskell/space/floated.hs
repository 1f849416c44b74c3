-- A range that GHC floats out of a loop, and so keeps from one turn to the next.
-- test-rts: --max-heap=16m
-- test-size: 60000
module Main (main) where

import Control.Monad (forM_)
import System.Environment (getArgs)

size :: Int
size = 3000000

checksum :: Int -> [Int] -> Int
checksum k = go 0
  where
    go total [] = total
    go total (x : xs) = go ((total * k + x) `mod` 1000003) xs
{-# NOINLINE checksum #-}

main :: IO ()
main = do
  extra <- length <$> getArgs
  forM_ [2 .. 4 + extra] $ \k -> print (checksum k [1 .. size])
  forM_ [2 .. 4 + extra] $ \k -> print (length [() | a <- [1 .. k], b <- [0, 2 .. size], (a + b) `mod` 7 == 0])
