-- The digits of e, by carrying in the mixed radix where place k is worth 1/k!.
{-# LANGUAGE BangPatterns #-}
module Main (main) where

size :: Int
size = 2800

carry :: Int -> [Int] -> [Int]
carry !_ [] = [0]
carry base (place : places)
  | guess == (place + 9) `quot` base = guess : place `rem` base + head later : tail later
  | otherwise = case (place + head later) `quotRem` base of
      (!out, !kept) -> out : kept : tail later
  where
    guess = place `quot` base
    later = carry (base + 1) places

digits :: Int -> [Int] -> [Int]
digits n (whole : fraction) | n > 0 = whole : digits (n - 1) (carry 2 (map (10 *) fraction))
digits _ _ = []

list :: [String] -> String
list items = "(" ++ unwords items ++ ")"

main :: IO ()
main = putStrLn (list (map (list . map show) [take 20 e, drop (size - 20) e]))
  where
    e = digits size (2 : replicate (size + 20) 1)
