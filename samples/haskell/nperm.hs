-- Lists permutations in order, and counts those that leave no number in its own place.
{-# LANGUAGE BangPatterns #-}
module Main (main) where

size :: Int
size = 10

permutations :: [Int] -> [[Int]]
permutations [] = [[]]
permutations xs = [x : rest | x <- xs, rest <- permutations (filter (/= x) xs)]

derangement :: [Int] -> Bool
derangement = check 1
  where
    check !_ [] = True
    check place (x : xs) = x /= place && check (place + 1) xs

main :: IO ()
main = print (length (filter derangement (permutations [1 .. size])))
