-- GCBench: builds and drops trees of many depths beside a long-lived tree and array.
{-# LANGUAGE BangPatterns #-}
module Main (main) where

import Control.Monad (forM_)
import Data.Array (Array, listArray, (!))
import Data.List (foldl')

size :: Int
size = 19

-- The subtrees are lazy, or a tree could not be built from the top down.
data Tree = Empty | Node !Int Tree Tree

topDown, bottomUp :: Int -> Int -> Tree
topDown depth !label
  | depth < 0 = Empty
  | otherwise = Node label (topDown (depth - 1) (2 * label)) (topDown (depth - 1) (2 * label + 1))
bottomUp depth !label
  | depth < 0 = Empty
  | otherwise =
      let !left = bottomUp (depth - 1) (2 * label)
          !right = bottomUp (depth - 1) (2 * label + 1)
       in Node label left right

nodes, root :: Tree -> Int
nodes Empty = 0
nodes (Node _ left right) = 1 + nodes left + nodes right
root Empty = 0
root (Node label _ _) = label

treeSize :: Int -> Int
treeSize depth = 2 ^ (depth + 1) - 1

churn :: Int -> Int
churn depth = foldl' add 0 [1 .. 2 * treeSize size `quot` treeSize depth]
  where
    add total label = total + nodes (topDown depth label) + nodes (bottomUp depth label)

report :: String -> Int -> IO ()
report name n = putStrLn (name ++ " " ++ show n)

main :: IO ()
main = do
  report "stretch" (nodes (bottomUp size 1))
  let tree = topDown (size - 2) 1
      count = treeSize (size - 2)
      numbers = listArray (0, count - 1) [i * i | i <- [0 .. count - 1]] :: Array Int Int
  report "tree" (nodes tree)
  report "vector" (length numbers)
  forM_ [4, 6 .. size - 2] $ \depth -> report (show depth) (churn depth)
  report "kept" (root tree + numbers ! 10)
