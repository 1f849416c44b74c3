-- One map serves two callers: one reads all of its result, the other only counts it.
module Main (main) where

import Data.List (foldl')

size :: Int
size = 4000000

upto :: Int -> Int -> [Int]
upto a b = if a > b then [] else a : upto (a + 1) b

add :: [Int] -> Int
add = foldl' (+) 0

main :: IO ()
main = putStrLn (list [show (add (map add table)), show (length tagged), list (map show squares)])
  where
    table = map (\i -> upto i (i + size `quot` 100)) (upto 1 100)
    tagged = map (\row -> ("row", row)) table
    squares = map (\x -> x * x) [1, 2, 3 :: Int]

list :: [String] -> String
list items = "(" ++ unwords items ++ ")"
