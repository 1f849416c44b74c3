-- Edit distances, from a lazy array defined by itself.
{-# LANGUAGE BangPatterns #-}
module Main (main) where

import Data.Array.Unboxed (Array, UArray, bounds, listArray, (!))
import Data.List (foldl')

size :: Int
size = 1000

-- Indexed from 1.
type Strand = UArray Int Char

editDistance :: Strand -> Strand -> Int
editDistance a b = at m n
  where
    !m = snd (bounds a)
    !n = snd (bounds b)
    at i j = table ! (i * (n + 1) + j)
    distance :: Int -> Int -> Int
    distance 0 j = j
    distance i 0 = i
    distance i j
      | a ! i == b ! j = at (i - 1) (j - 1)
      | otherwise = 1 + (at (i - 1) j `min` at i (j - 1) `min` at (i - 1) (j - 1))
    table :: Array Int Int
    table = listArray (0, end) [uncurry distance (k `quotRem` (n + 1)) | k <- [0 .. end]]
    end = (m + 1) * (n + 1) - 1

strand :: Int -> Strand
strand = listArray (1, 80) . map (\r -> "ACGT" !! (r `rem` 4)) . tail . iterate next
  where
    next seed = seed * 48271 `rem` 2147483647

main :: IO ()
main = print (foldl' (\total k -> total + editDistance (strand k) (strand (k + 1000003))) 0 [1 .. size])
