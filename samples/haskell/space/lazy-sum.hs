-- An accumulator that nothing forces until the end, with the list's second element appended.
module Main (main) where

size :: Int
size = 4000000

upto :: Int -> Int -> [Int]
upto a b = if a > b then [] else a : upto (a + 1) b

append :: [a] -> [a] -> [a]
append [] ys = ys
append (x : xs) ys = x : append xs ys

addUp :: Int -> [Int] -> [Int]
addUp acc [] = [acc]
addUp acc (x : xs) = addUp (acc + x) xs

main :: IO ()
main = let ns = upto 1 size in putStrLn (list (map show (addUp 0 (append ns [head (tail ns)]))))

list :: [String] -> String
list items = "(" ++ unwords items ++ ")"
