-- Every row is summed, then only the number of rows is needed.
module Main (main) where

size :: Int
size = 4000000

upto :: Int -> Int -> [Int]
upto a b = if a > b then [] else a : upto (a + 1) b

add :: [Int] -> Int -> Int
add [] acc = acc
add (x : xs) acc = if acc < 0 then acc else add xs (acc + x)

rows :: Int -> Int -> [[Int]]
rows i n = if i > n then [] else upto i (i + size `quot` 100 - 1) : rows (i + 1) n

total :: [[Int]] -> Int -> Int
total [] acc = acc
total (row : table) acc = if acc < 0 then acc else total table (add row acc)

count :: [a] -> Int
count [] = 0
count (_ : xs) = 1 + count xs

main :: IO ()
main = let table = rows 1 100 in putStrLn (list [show (total table 0), show (count table)])

list :: [String] -> String
list items = "(" ++ unwords items ++ ")"
