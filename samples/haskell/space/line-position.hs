-- A scanner carries a row and column that are read only when it stops.
module Main (main) where

size :: Int
size = 4000000

tokens :: Int -> [Int]
tokens i = if i > size then [-1] else i `mod` 80 : tokens (i + 1)

advance :: Int -> (Int, Int) -> (Int, Int)
advance 0 position = (fst position + 1, 0)
advance _ position = (fst position, snd position + 1)

scan :: (Int, Int) -> [Int] -> (Int, Int)
scan position ts = if head ts < 0 then position else scan (advance (head ts) position) (tail ts)

main :: IO ()
main = let (row, column) = scan (0, 0) (tokens 1) in putStrLn (list [show row, ".", show column])

list :: [String] -> String
list items = "(" ++ unwords items ++ ")"
