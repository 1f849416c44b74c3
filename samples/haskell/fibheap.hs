-- Sorts numbers through a Fibonacci heap.
{-# LANGUAGE BangPatterns #-}
module Main (main) where

import Data.List (foldl')

size :: Int
size = 200000

data Tree = Tree {rank :: !Int, key :: !Int, children :: [Tree]}

-- The first tree has the least key.
type Heap = [Tree]

addRoot :: Heap -> Tree -> Heap
addRoot [] !root = [root]
addRoot heap@(least : others) root
  | key root <= key least = root : heap
  | otherwise = least : root : others

insert :: Heap -> Int -> Heap
insert heap k = addRoot heap (Tree 0 k [])

link :: Tree -> Tree -> Tree
link a b
  | key a <= key b = Tree (rank a + 1) (key a) (b : children a)
  | otherwise = Tree (rank b + 1) (key b) (a : children b)

carry :: [Tree] -> Tree -> [Tree]
carry [] !root = [root]
carry ranked@(lowest : higher) root
  | rank root < rank lowest = root : ranked
  | rank root == rank lowest = carry higher (link root lowest)
  | otherwise = (lowest :) $! carry higher root

drain :: Heap -> [Int]
drain [] = []
drain (Tree _ least below : others) =
  least : drain (foldl' addRoot [] (foldl' carry (foldl' carry [] below) others))

randoms :: Int -> Int -> [Int]
randoms 0 !_ = []
randoms n seed = next : randoms (n - 1) next
  where
    !next = seed * 48271 `rem` 2147483647

checksum :: [Int] -> Int
checksum = foldl' (\total x -> (total * 31 + x) `rem` 1000000007) 0

main :: IO ()
main = print (checksum (drain (foldl' insert [] (randoms size 1))))
