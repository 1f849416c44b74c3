-- Indexes far into a stream defined by itself, without reading the earlier elements.
module Main (main) where

size :: Int
size = 4000000

sums :: [Int] -> [Int] -> [Int]
sums (x : xs) (y : ys) = (x + y) `mod` 9973 : sums xs ys
sums _ _ = []

nth :: [Int] -> Int -> Int
nth [] _ = 0
nth (x : xs) n = if n == 0 then x else nth xs (n - 1)

main :: IO ()
main = let series = 3 : 1 : sums series (tail series) in print (nth series size)
