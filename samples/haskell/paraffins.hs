-- Builds every paraffin of each size exactly once, and counts the isomers and their methyl groups.
{-# LANGUAGE BangPatterns #-}
module Main (main) where

import Data.List (foldl')

size :: Int
size = 22

data Radical = Hydrogen | Carbon !Radical !Radical !Radical

type Table = [[Radical]]

partitions :: Int -> Int -> Int -> Int -> [[Int]]
partitions total parts low high
  | parts == 0 = [[] | total == 0]
  | low > high || low * parts > total = []
  | otherwise =
      map (low :) (partitions (total - low) (parts - 1) low high)
        ++ partitions total parts (low + 1) high

choices :: Table -> [Int] -> [Radical] -> [[Radical]]
choices table (this : later@(next : _)) = loop
  where
    loop [] = []
    loop options@(option : others) =
      map (option :) (choices table later (if this == next then options else table !! next))
        ++ loop others
choices _ _ = map (: [])

groups :: Table -> Int -> Int -> Int -> [[Radical]]
groups table total parts largest =
  concat [choices table sizes (table !! first) | sizes@(first : _) <- partitions total parts 0 largest]

radicals :: Int -> Table
radicals 0 = [[Hydrogen]]
radicals n = table ++ [[Carbon a b c | [a, b, c] <- groups table (n - 1) 3 (n - 1)]]
  where
    table = radicals (n - 1)

paraffins :: Table -> Int -> [[Radical]]
paraffins table n = groups table n 2 (n `quot` 2) ++ groups table (n - 1) 4 ((n - 1) `quot` 2)

methyls :: Radical -> Int
methyls Hydrogen = 0
methyls (Carbon _ _ Hydrogen) = 1
methyls (Carbon a b c) = methyls a + methyls b + methyls c

census :: [[Radical]] -> [Int]
census = loop 0 0
  where
    loop !isomers !total [] = [isomers, total]
    loop isomers total (molecule : rest) =
      loop (isomers + 1) (foldl' (\n radical -> n + methyls radical) total molecule) rest

list :: [String] -> String
list items = "(" ++ unwords items ++ ")"

main :: IO ()
main = putStrLn (list [list (map show (census (paraffins table n))) | n <- [1 .. size]])
  where
    table = radicals (size `quot` 2)
