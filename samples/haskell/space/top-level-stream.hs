-- A top-level stream is consumed by one expression; the next wants only its head.
module Main (main) where

size :: Int
size = 4000000

from :: Int -> [Int]
from n = n : from (n + 1)

naturals :: [Int]
naturals = from 1

main :: IO ()
main = print (naturals !! size) >> print (head naturals)
