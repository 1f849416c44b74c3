-- Sorts numbers by merging neighbouring lists until one is left.
{-# LANGUAGE BangPatterns #-}
module Main (main) where

import Data.List (foldl')

size :: Int
size = 250000

merge :: [Int] -> [Int] -> [Int]
merge [] ys = ys
merge xs [] = xs
merge xs@(x : xt) ys@(y : yt)
  | x <= y = x : merge xt ys
  | otherwise = y : merge xs yt

mergePairs :: [[Int]] -> [[Int]]
mergePairs (xs : ys : rest) = merge xs ys : mergePairs rest
mergePairs lists = lists

mergeAll :: [[Int]] -> [Int]
mergeAll [] = []
mergeAll [sorted] = sorted
mergeAll lists = mergeAll (mergePairs lists)

randoms :: Int -> Int -> [Int]
randoms 0 !_ = []
randoms n seed = next : randoms (n - 1) next
  where
    !next = seed * 48271 `rem` 2147483647

checksum :: [Int] -> Int
checksum = foldl' (\total x -> (total * 31 + x) `rem` 1000000007) 0

main :: IO ()
main = print (checksum (mergeAll (map (: []) (randoms size 1))))
