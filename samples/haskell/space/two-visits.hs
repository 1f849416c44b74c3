-- One cell is read in two ways, neither of which wants the long list that it holds.
module Main (main) where

size :: Int
size = 4000000

upto :: Int -> Int -> [Int]
upto a b = if a > b then [] else a : upto (a + 1) b

count :: [Int] -> Int -> Int
count [] n = n
count (_ : xs) n = if n < 0 then n else count xs (n + 1)

f :: [(Int, [Int])] -> [(Int, [Int])] -> [Int] -> Int
f a b xs = if count xs 0 /= 0 then fst (head a) + fst (head (tail b)) else 0

main :: IO ()
main = print (f r r xs)
  where
    xs = upto 1 size
    r = [(1, xs), (2, xs)]
