-- Builds, sums and drops many small trees while one large tree stays live.
{-# LANGUAGE BangPatterns #-}
module Main (main) where

import Control.Exception (evaluate)
import Data.List (foldl')

size :: Int
size = 21

data Tree = Empty | Node !Int !Tree !Tree

build :: Int -> Int -> Tree
build 0 !_ = Empty
build depth label = Node label (build (depth - 1) (2 * label)) (build (depth - 1) (2 * label + 1))

total :: Tree -> Int
total Empty = 0
total (Node label left right) = label + total left + total right

churn :: Int -> Int
churn depth = foldl' (\n label -> n + total (build depth label)) 0 [1 .. 2 ^ (size + 3 - depth)]

main :: IO ()
main = do
  large <- evaluate (build size 1)
  putStrLn ("(" ++ unwords (map show (map churn [4, 6, 8, 10] ++ [total large])) ++ ")")
