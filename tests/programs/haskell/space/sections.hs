-- A top-level list, and a section of a report for each of its kinds.
-- test-rts: --max-heap=16m
-- test-size: 1000
module Main (main) where

import Control.Monad (forM_, unless, when)
import Text.Printf (printf)

size :: Int
size = 1500000

data Kind = Cash | Card | Cheque deriving (Eq, Show, Enum, Bounded)

data Payment = Payment {number :: Int, kind :: Kind, amount :: Int}

payments :: [Payment]
payments = [Payment i (toEnum (i * i `mod` 7 `mod` 3)) (i * 7919 `mod` 1000003) | i <- [1 .. size]]

section :: String -> [Payment] -> IO ()
section title ps = do
  putStrLn ("== " ++ title)
  unless (null ps) $ do
    printf "%d payments, worth %d\n" (length ps) (sum (map amount ps))
    putStrLn ("largest " ++ show (maximum (map amount ps)))

main :: IO ()
main = do
  section "all" payments
  forM_ [minBound .. maxBound] $ \k -> section (show k) (filter ((== k) . kind) payments)
  forM_ payments $ \p -> when (amount p < 3) $ putStrLn ("tiny: " ++ show (number p))
