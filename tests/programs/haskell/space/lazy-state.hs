-- A queue at a counter, simulated in the lazy State monad with a record of lazy fields.
-- test-rts: --max-heap=16m
-- test-size: 1000
module Main (main) where

import Control.Monad.State

size :: Int
size = 2000000

data Queue = Queue {seed :: Int, waiting :: Int, served :: Int, longest :: Int} deriving (Show)

roll :: Int -> State Queue Int
roll sides = do
  modify (\q -> q {seed = (seed q * 1103515245 + 12345) `mod` 2147483648})
  gets ((`mod` sides) . (`div` 65536) . seed)

tick :: State Queue ()
tick = do
  arrivals <- roll 3
  modify (\q -> q {waiting = waiting q + arrivals})
  busy <- gets ((> 0) . waiting)
  when busy $ modify (\q -> q {waiting = waiting q - 1, served = served q + 1})
  modify (\q -> q {longest = max (longest q) (waiting q)})

main :: IO ()
main = print (execState (replicateM_ size tick) (Queue 1 0 0 0))
