-- Testing the type of an exception stops neither a chain that holds it nor a walk that waits elsewhere.
-- test-rts: --max-heap=12m --max-stack=4m
-- test-size: 2000
{-# LANGUAGE GADTs #-}

module Main (main) where

import Control.Exception
import Control.Monad (forM_, when)
import Data.IORef

size :: Int
size = 1500000

data Failure = Late Int | Lost deriving (Show)

instance Exception Failure

cost :: Failure -> Int
cost (Late days) = days
cost Lost = 9

deliver :: Int -> IO ()
deliver n = when (odd n) (throwIO (if n `mod` 3 == 0 then Lost else Late (n `mod` 5)))
{-# NOINLINE deliver #-}

data Setting a where
  Verbose :: Setting Bool
  Seed :: Setting Int

setting :: Setting a -> a
setting Verbose = True
setting Seed = 7
{-# NOINLINE setting #-}

main :: IO ()
main = do
  fines <- newIORef 0
  forM_ [1 .. size] $ \n -> deliver n `catch` \failure -> modifyIORef fines (+ cost failure)
  readIORef fines >>= print
  let xs = take size (iterate (\x -> (x * 31 + 7) `mod` 10007) (setting Seed))
  print (maximum xs)
  when (setting Verbose) $ print (length (filter even xs))
