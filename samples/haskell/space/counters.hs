-- Four counters in an association list whose spine is forced and whose values are not.
module Main (main) where

size :: Int
size = 4000000

bump :: Int -> [(Int, Int)] -> [(Int, Int)]
bump key [] = [(key, 1)]
bump key (entry : rest)
  | key == fst entry = (key, snd entry + 1) : rest
  | otherwise = entry : bump key rest

count :: [a] -> Int
count [] = 0
count (_ : xs) = 1 + count xs

tally :: Int -> [(Int, Int)] -> [(Int, Int)]
tally i table
  | i > size = table
  | count table > 4 = table
  | otherwise = tally (i + 1) (bump (i `mod` 4) table)

main :: IO ()
main = putStrLn (list [list [show key, ".", show n] | (key, n) <- tally 1 []])

list :: [String] -> String
list items = "(" ++ unwords items ++ ")"
