-- The sum and then the length of one list.
module Main (main) where

size :: Int
size = 4000000

upto :: Int -> Int -> [Int]
upto a b = if a > b then [] else a : upto (a + 1) b

count, total :: [Int] -> Int -> Int
count [] n = n
count (_ : xs) n = count xs (n + 1)
total [] acc = acc
total (x : xs) acc = total xs (acc + x)

main :: IO ()
main = let xs = upto 1 size in print (total xs 0 `quot` count xs 0)
