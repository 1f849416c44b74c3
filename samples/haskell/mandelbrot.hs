-- The steps that the points of a grid take to escape from the Mandelbrot set.
{-# LANGUAGE BangPatterns #-}
module Main (main) where

import Data.List (foldl')

size :: Int
size = 1200

limit :: Int
limit = 400

escapeTime :: Double -> Double -> Int
escapeTime !cx !cy = loop 0 0 0
  where
    loop !x !y !steps
      | xx + yy > 4 || steps == limit = steps
      | otherwise = loop (xx - yy + cx) (2 * x * y + cy) (steps + 1)
      where
        xx = x * x
        yy = y * y

coordinate :: Int -> Double -> Double
coordinate i low = low + 2.5 * fromIntegral i / fromIntegral size

sumBelow :: Int -> (Int -> Int) -> Int
sumBelow n f = foldl' (\total i -> total + f i) 0 [0 .. n - 1]

main :: IO ()
main =
  print . sumBelow size $ \row ->
    sumBelow size $ \column -> escapeTime (coordinate column (-2)) (coordinate row (-1.25))
