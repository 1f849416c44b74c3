-- A suspended note needs three items of a list that is meanwhile consumed.
module Main (main) where

size :: Int
size = 4000000

upto :: Int -> Int -> [Int]
upto a b = if a > b then [] else a : upto (a + 1) b

add :: [Int] -> Int -> Int
add [] acc = acc
add (x : xs) acc = if acc < 0 then acc else add xs (acc + x)

first :: Int -> [Int] -> [Int]
first n xs = if n == 0 then [] else head xs : first (n - 1) (tail xs)

main :: IO ()
main = let xs = upto 1 size in putStrLn (list [show (add xs 0), list (map show (first 3 xs))])

list :: [String] -> String
list items = "(" ++ unwords items ++ ")"
