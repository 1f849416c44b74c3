-- Several strict folds over one list, which GHC joins into one row of loops.
-- test-rts: --max-heap=16m
-- test-size: 1000
module Main (main) where

import Control.Monad (forM_, when)
import Data.List (foldl')
import System.Environment (getArgs)

size :: Int
size = 2000000

readings :: Int -> [Double]
readings seed = map (\s -> fromIntegral (s `mod` 1000) / 8) (take size (iterate next seed))
  where
    next s = (s * 1103515245 + 12345) `mod` 2147483648

spread :: [Double] -> Double
spread xs = sqrt (squares / n - (total / n) ^ (2 :: Int)) + maximum xs - minimum xs
  where
    n = fromIntegral (length xs)
    total = sum xs
    squares = foldl' (\a x -> a + x * x) 0 xs

main :: IO ()
main = do
  seed <- length <$> getArgs
  forM_ [seed .. seed + 1] $ \s -> print (spread (readings s))
  let xs = readings (seed + 7)
  when (sum xs > 0) $ putStrLn "positive"
  forM_ (zip [0 :: Int ..] xs) $ \(i, x) -> when (i `mod` 700000 == 0) (print x)
  if all (>= 0) xs && product (map signum xs) == 0 then print (length (filter (> 100) xs)) else print (last xs)
