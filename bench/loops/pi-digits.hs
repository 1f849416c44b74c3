-- | The twin of pi-digits.scm.
module Main (main) where

import Control.Monad (unless, when)

size :: Int
size = 10000

digits :: Integer -> Integer -> Integer -> Integer -> Integer -> Integer -> [Integer]
digits q r t k n l
  | 4 * q + (r - t) < n * t =
    n : digits (10 * q) (10 * (r - n * t)) t k (quot (10 * (3 * q + r)) t - 10 * n) l
  | otherwise =
    digits (q * k) ((2 * q + r) * l) (t * l) (k + 1) (quot (q * (7 * k + 2) + r * l) (t * l)) (l + 2)

display :: [Integer] -> Int -> IO ()
display [] _ = pure ()
display (x : xs) count = unless (count == size) $ do
  putStr (show x)
  when (rem count 10 == 9) (putStrLn "")
  display xs (count + 1)

main :: IO ()
main = display (digits 1 0 1 1 3 3) 0
