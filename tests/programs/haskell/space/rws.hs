-- A small machine in RWS, whose log is counted and whose state is read at the end.
-- test-rts: --max-heap=16m
-- test-size: 2000
module Main (main) where

import Control.Monad.RWS

size :: Int
size = 1000000

data Machine = Machine {acc :: Int, carries :: Int, stack :: [Int]}

step :: Int -> RWS Int [String] Machine ()
step i = do
  modulus <- ask
  m <- get
  let next = acc m + i
  when (next >= modulus) $ tell ["carry at " ++ show i]
  put m {acc = next `mod` modulus, carries = carries m + next `div` modulus, stack = take 4 (next : stack m)}

main :: IO ()
main = do
  let (_, final, messages) = runRWS (mapM_ step [1 .. size]) 1000003 (Machine 0 0 [])
  print (acc final, carries final, stack final)
  print (length messages)
  putStrLn (last messages)
