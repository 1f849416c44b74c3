-- A prime from an endless list that gains one filter for each prime found.
module Main (main) where

size :: Int
size = 9000

sieve :: [Int] -> [Int]
sieve [] = []
sieve (prime : numbers) = prime : sieve [n | n <- numbers, n `rem` prime /= 0]

main :: IO ()
main = print (sieve [2 ..] !! size)
