-- Finds a knight's tour by backtracking, under Warnsdorff's rule.
{-# LANGUAGE BangPatterns #-}
module Main (main) where

import Data.Foldable (asum)
import Data.List (foldl', sortOn)
import Text.Printf (printf)

size :: Int
size = 300

data Square = Square !Int !Int

number :: Square -> Int
number (Square x y) = x * size + y

data Set = Empty | Trie !Bool !Set !Set

contains :: Set -> Int -> Bool
contains Empty !_ = False
contains (Trie here evens odds) n
  | n == 0 = here
  | otherwise = contains (if even n then evens else odds) (n `quot` 2)

add :: Set -> Int -> Set
add Empty !n = add (Trie False Empty Empty) n
add (Trie here evens odds) n
  | n == 0 = Trie True evens odds
  | even n = Trie here (add evens (n `quot` 2)) odds
  | otherwise = Trie here evens (add odds (n `quot` 2))

jumps :: [(Int, Int)]
jumps = [(1, 2), (2, 1), (2, -1), (1, -2), (-1, -2), (-2, -1), (-2, 1), (-1, 2)]

moves :: Square -> Set -> [Square]
moves (Square x y) visited = filter free [Square (x + dx) (y + dy) | (dx, dy) <- jumps]
  where
    free to@(Square i j) =
      i >= 0 && i < size && j >= 0 && j < size && not (contains visited (number to))

cost :: Set -> Square -> Int
cost visited s@(Square x y) = 2 * size * size * length (moves s visited) - dx * dx - dy * dy
  where
    dx = 2 * x - (size - 1)
    dy = 2 * y - (size - 1)

tour :: Square -> [Square] -> Set -> Int -> Maybe [Square]
tour here path _ 1 = Just (here : path)
tour here path before remaining =
  asum [tour next (here : path) visited (remaining - 1) | next <- best]
  where
    !visited = add before (number here)
    best = sortOn (cost visited) (moves here visited)

checksum :: [Int] -> Int
checksum = foldl' (\total x -> (total * 31 + x) `rem` 1000000007) 0

main :: IO ()
main = case tour (Square 0 0) [] Empty (size * size) of
  Just path -> printf "(%d %d)\n" (length path) (checksum (map number path))
  Nothing -> fail "no tour"
