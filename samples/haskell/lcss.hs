-- A longest common subsequence, by Hirschberg's algorithm.
{-# LANGUAGE BangPatterns #-}
module Main (main) where

import Data.List (foldl')
import Text.Printf (printf)

size :: Int
size = 4000

letters :: Int -> Int -> [Int]
letters 0 !_ = []
letters n seed = letter : letters (n - 1) next
  where
    !next = seed * 48271 `rem` 2147483647
    !letter = next `rem` 26

nextRow :: Int -> [Int] -> [Int] -> [Int]
nextRow !x = loop 0 0
  where
    loop !diagonal !left (y : ys) (above : row) =
      let !here = if x == y then diagonal + 1 else max left above
       in here : loop above here ys row
    loop _ _ _ _ = []

prefixLengths :: [Int] -> [Int] -> [Int]
prefixLengths xs ys = 0 : foldl' (\row x -> nextRow x ys row) (map (const 0) ys) xs

indexOfLargest :: [Int] -> Int
indexOfLargest = loop 0 (-1) 0
  where
    loop :: Int -> Int -> Int -> [Int] -> Int
    loop !_ !_ !bestIndex [] = bestIndex
    loop index best bestIndex (score : scores)
      | score > best = loop (index + 1) score index scores
      | otherwise = loop (index + 1) best bestIndex scores

bestCut :: [Int] -> [Int] -> [Int] -> Int
bestCut front back ys =
  indexOfLargest $
    zipWith (+) (prefixLengths front ys) (reverse (prefixLengths (reverse back) (reverse ys)))

common :: [Int] -> [Int] -> [Int] -> [Int]
common [] _ rest = rest
common _ [] rest = rest
common [x] ys rest = if x `elem` ys then x : rest else rest
common xs ys rest = common front (take cut ys) (common back (drop cut ys) rest)
  where
    half = length xs `quot` 2
    front = take half xs
    back = drop half xs
    cut = bestCut front back ys

checksum :: [Int] -> Int
checksum = foldl' (\total x -> (total * 31 + x) `rem` 1000000007) 0

main :: IO ()
main = printf "(%d %d)\n" (length answer) (checksum answer)
  where
    answer = common (letters size 1) (letters size 2024) []
