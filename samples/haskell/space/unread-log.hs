-- Each step adds a line to a log that the caller never reads.
module Main (main) where

size :: Int
size = 4000000

step :: (Int, [Int]) -> Int -> (Int, [Int])
step state i = ((31 * fst state + i) `mod` 1000003, i : snd state)

run :: (Int, [Int]) -> Int -> (Int, [Int])
run state i
  | i > size = state
  | fst state < 0 = state
  | otherwise = run (step state i) (i + 1)

main :: IO ()
main = print (fst (run (1, []) 1))
