-- Builds a Huffman code from the start of a text, encodes the text and decodes it again.
{-# LANGUAGE BangPatterns #-}
module Main (main) where

import Data.Array (Array, array, elems, (!))
import Data.List (foldl')

size :: Int
size = 6000000

alphabet :: Int
alphabet = 32

data Tree = Leaf !Int | Fork !Tree !Tree

text :: Int -> Int -> [Int]
text 0 !_ = []
text n seed = symbol : text (n - 1) next
  where
    !next = seed * 48271 `rem` 2147483647
    !symbol = (next `rem` 64) * (next `quot` 64 `rem` 64) `quot` 125

enqueue :: [(Int, Tree)] -> (Int, Tree) -> [(Int, Tree)]
enqueue (first : rest) entry | fst entry > fst first = first : enqueue rest entry
enqueue queue entry = entry : queue

combine :: [(Int, Tree)] -> Tree
combine ((v, a) : (w, b) : rest) = combine (enqueue rest (v + w, Fork a b))
combine queue = snd (head queue)

codeTree :: [Int] -> Tree
codeTree sample = combine (foldl' enqueue [] (map entry [0 .. alphabet - 1]))
  where
    entry symbol = (1 + length (filter (== symbol) sample), Leaf symbol)

codeTable :: Tree -> Array Int [Bool]
codeTable tree = array (0, alphabet - 1) (codes tree [])
  where
    codes (Leaf symbol) path = [(symbol, reverse path)]
    codes (Fork zero one) path = codes zero (False : path) ++ codes one (True : path)

encode :: Array Int [Bool] -> [Int] -> [Bool]
encode table = concatMap (table !)

decode :: Tree -> [Bool] -> [Int]
decode root = walk root
  where
    walk (Leaf symbol) bits = symbol : walk root bits
    walk (Fork _ _) [] = []
    walk (Fork zero one) (bit : bits) = walk (if bit then one else zero) bits

checksum :: [Int] -> Int
checksum = foldl' (\total x -> (total * 31 + x) `rem` 1000000007) 0

main :: IO ()
main = do
  let message = text size 1
      tree = codeTree (take (size `quot` 100) message)
      table = codeTable tree
  putStr ("((" ++ unwords (map (show . length) (elems table)) ++ ") ")
  putStrLn (show (checksum (decode tree (encode table message))) ++ ")")
