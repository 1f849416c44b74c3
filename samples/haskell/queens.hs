-- Counts the ways to place queens so that none attacks another.
{-# LANGUAGE BangPatterns #-}
module Main (main) where

size :: Int
size = 13

safe :: Int -> [Int] -> Bool
safe !column = check 1
  where
    check :: Int -> [Int] -> Bool
    check !_ [] = True
    check distance (other : farther) =
      column /= other
        && column /= other + distance
        && column /= other - distance
        && check (distance + 1) farther

placements :: Int -> Int -> [[Int]]
placements 0 _ = [[]]
placements rows side =
  [column : placed | placed <- placements (rows - 1) side, column <- [1 .. side], safe column placed]

main :: IO ()
main = print (length (placements size size))
