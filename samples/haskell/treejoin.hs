-- Loads two tables into search trees, and joins them on their keys into a third.
{-# LANGUAGE BangPatterns #-}
module Main (main) where

import Data.List (foldl')
import Text.Printf (printf)

size :: Int
size = 150000

data Tree a = Empty | Node !Int a !(Tree a) !(Tree a)

insert :: Int -> a -> Tree a -> Tree a
insert !key value Empty = Node key value Empty Empty
insert key value (Node k v left right)
  | key < k = Node k v (insert key value left) right
  | key > k = Node k v left (insert key value right)
  | otherwise = Node k value left right

find :: Int -> Tree a -> Maybe a
find !_ Empty = Nothing
find key (Node k v left right)
  | key < k = find key left
  | key > k = find key right
  | otherwise = Just v

foldTree :: (Int -> a -> b -> b) -> b -> Tree a -> b
foldTree f = go
  where
    go !result Empty = result
    go result (Node key value left right) = go (go (f key value result) left) right

rows :: Int -> Int -> [(Int, Int)]
rows 0 !_ = []
rows n seed = (key, n) : rows (n - 1) next
  where
    !next = seed * 48271 `rem` 2147483647
    !key = next `rem` (2 * size)

table :: Int -> Tree Int
table seed = foldl' (\tree (key, value) -> insert key value tree) Empty (rows size seed)

join :: Tree a -> Tree b -> Tree (a, b)
join first second = foldTree add Empty first
  where
    add key value joined = case find key second of
      Just other -> insert key (value, other) joined
      Nothing -> joined

main :: IO ()
main =
  printf
    "(%d %d)\n"
    (foldTree (\_ _ n -> n + 1) (0 :: Int) joined)
    (foldTree (\_ (a, b) total -> total + a + b) 0 joined)
  where
    joined = join (table 1) (table 2024)
