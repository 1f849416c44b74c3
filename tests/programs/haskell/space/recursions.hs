-- Sums and counts that are not tail-recursive, waiting on one list.
-- test-rts: --max-heap=16m --max-stack=1m
-- test-size: 1000
module Main (main) where

import Data.Monoid (Product (..), Sum (..))

size :: Int
size = 4000000

count :: (a -> Bool) -> [a] -> Int
count _ [] = 0
count wanted (x : xs) = if wanted x then 1 + count wanted xs else count wanted xs

total :: [Int] -> Integer
total [] = 7
total (x : xs) = toInteger x * 2 ^ (40 :: Int) + total xs

steps :: Int -> Int
steps 0 = if size > 0 then 3 else error "empty"
steps n = steps (n - 1) + n `div` 2

main :: IO ()
main = do
  let xs = take size (iterate (\x -> (x * 31 + 7) `mod` 10007) 1)
  print (count even xs, total xs)
  print (getSum (foldMap (Sum . (`mod` 3)) xs))
  print (getProduct (foldMap (\x -> Product (2 * x + 1)) xs))
  print (steps size)
