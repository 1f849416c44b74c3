-- Counts seven keys in a search tree: the pending inserts are calls of a recursive function.
module Main (main) where

size :: Int
size = 4000000

data Tree = Empty | Node Int Int Tree Tree

keys :: Int -> [Int]
keys i = if i > size then [] else (i * 5 + 3) `mod` 7 : keys (i + 1)

tally :: Int -> Tree -> Tree
tally k Empty = Node k 1 Empty Empty
tally k (Node w n l r)
  | k < w = Node w n (tally k l) r
  | k > w = Node w n l (tally k r)
  | otherwise = Node w (n + 1) l r

countAll :: [Int] -> Tree -> Tree
countAll [] tree = tree
countAll (k : ks) tree = countAll ks (tally k tree)

render :: Tree -> String
render Empty = "()"
render (Node w n l r) = list [show w, show n, render l, render r]

main :: IO ()
main = putStrLn (render (countAll (keys 0) Empty))

list :: [String] -> String
list items = "(" ++ unwords items ++ ")"
