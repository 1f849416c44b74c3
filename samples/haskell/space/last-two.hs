-- Each new value needs the two before it; the older history is never read again.
module Main (main) where

size :: Int
size = 4000000

grow :: [Int] -> Int -> [Int]
grow history n
  | n == 0 = history
  | next < 0 = history
  | otherwise = grow (next : history) (n - 1)
  where
    next = (head history + head (tail history)) `mod` 1000003

main :: IO ()
main = print (head (grow [1, 1] size))
