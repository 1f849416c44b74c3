-- One append serves two callers: one reads everything, the other only counts.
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

append :: [a] -> [a] -> [a]
append [] ys = ys
append (x : xs) ys = x : append xs ys

count :: [a] -> Int
count [] = 0
count (_ : xs) = 1 + count xs

main :: IO ()
main =
  putStrLn . list $
    [ if null (tail longer) then "#t" else "#f",
      show (total table 0),
      show (count longer),
      list (map show (append [1] [2 :: Int]))
    ]
  where
    table = rows 1 100
    longer = append table [[]]

list :: [String] -> String
list items = "(" ++ unwords items ++ ")"
