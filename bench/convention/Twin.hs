-- The three programs of native.c and explicit.c.
module Main (main) where

import System.Environment (getArgs)

tak :: Int -> Int -> Int -> Int
tak x y z
  | y < x = tak (tak (x - 1) y z) (tak (y - 1) z x) (tak (z - 1) x y)
  | otherwise = z

sieve :: [Int] -> [Int]
sieve [] = []
sieve (p : xs) = p : sieve [x | x <- xs, x `rem` p /= 0]

answer :: [String] -> Int
answer ["tak"] = tak 36 18 10
answer ["sieve"] = sieve [2 ..] !! 8000
answer _ = foldl (\xs i -> xs ++ [i]) [] [0 .. 8000] !! 8000

main :: IO ()
main = getArgs >>= print . answer
