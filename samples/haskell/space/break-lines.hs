-- Splits a stream at the first zero; the second half is a selector on the pair.
module Main (main) where

size :: Int
size = 4000000

source :: Int -> [Int]
source i = if i > size then [0, 7, 8] else i : source (i + 1)

split :: [Int] -> ([Int], [Int])
split [] = ([], [])
split (0 : rest) = ([], rest)
split (x : rest) = let halves = split rest in (x : fst halves, snd halves)

add :: [Int] -> Int -> Int
add [] acc = acc
add (x : xs) acc = if acc < 0 then acc else add xs (acc + x)

main :: IO ()
main = putStrLn (list [show (add (fst halves) 0), list (map show (snd halves))])
  where
    halves = split (source 1)

list :: [String] -> String
list items = "(" ++ unwords items ++ ")"
