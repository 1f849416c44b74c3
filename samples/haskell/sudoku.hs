-- Solves sudoku puzzles by backtracking, always filling a cell with the fewest candidates.
{-# LANGUAGE BangPatterns #-}
module Main (main) where

import Data.Foldable (asum)
import Data.List (foldl')
import Data.Maybe (mapMaybe)

size :: Int
size = 2500

data Cell = Cell {row :: !Int, column :: !Int, box :: !Int, candidates :: [Int]}

peers, samePlace :: Cell -> Cell -> Bool
peers a b = row a == row b || column a == column b || box a == box b
samePlace a b = row a == row b && column a == column b

fill :: Cell -> Int -> [Cell] -> [Cell]
fill chosen !digit = mapMaybe update
  where
    update other
      | not (peers chosen other) = Just other
      | samePlace chosen other = Nothing
      | otherwise = Just $! other {candidates = filter (/= digit) (candidates other)}

mostConstrained :: Cell -> [Cell] -> Cell
mostConstrained first = loop first (length (candidates first))
  where
    loop best !_ [] = best
    loop best fewest (cell : rest)
      | n < fewest = loop cell n rest
      | otherwise = loop best fewest rest
      where
        n = length (candidates cell)

solve :: [Cell] -> [(Cell, Int)] -> Maybe [(Cell, Int)]
solve [] filled = Just filled
solve cells@(first : rest) filled =
  asum [solve (fill chosen digit cells) ((chosen, digit) : filled) | digit <- candidates chosen]
  where
    chosen = mostConstrained first rest

puzzle :: Int -> [Cell]
puzzle = loop 0
  where
    loop :: Int -> Int -> [Cell]
    loop 81 !_ = []
    loop index seed = Cell r c (3 * (r `quot` 3) + c `quot` 3) options : loop (index + 1) next
      where
        (r, c) = index `quotRem` 9
        next = seed * 48271 `rem` 2147483647
        options
          | next `rem` 5 < 2 = [1 + (3 * r + r `quot` 3 + c) `rem` 9]
          | otherwise = [1 .. 9]

score :: [(Cell, Int)] -> Int
score = foldl' (\total (Cell r c _ _, digit) -> total + digit * (r + 1) * (c + 1)) 0

main :: IO ()
main = print (foldl' (\total seed -> total + maybe 0 score (solve (puzzle seed) [])) 0 [1 .. size])
