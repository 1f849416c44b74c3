-- The length of an appended list whose elements are never computed.
module Main (main) where

import Data.List (foldl')

size :: Int
size = 30000

len :: [a] -> Int
len [] = 0
len (_ : rest) = 1 + len rest

append :: [a] -> [a] -> [a]
append [] ys = ys
append (x : xs) ys = x : append xs ys

squares :: Int -> Int -> [Int]
squares from to
  | from > to = []
  | otherwise = from * from : squares (from + 1) to

trial :: Int -> Int
trial n = len (append x x)
  where
    x = squares n (n + 999)

main :: IO ()
main = print (foldl' (\total n -> total + trial n) 0 [size, size - 1 .. 1])
