-- The thunk under evaluation must not keep the head of the list.
module Main (main) where

size :: Int
size = 4000000

upto :: Int -> Int -> [Int]
upto a b = if a > b then [] else a : upto (a + 1) b

final :: [Int] -> Int
final xs = if null (tail xs) then head xs else final (tail xs)

main :: IO ()
main = let answer = final (upto 1 size) in putStrLn (list [show answer, ".", show answer])

list :: [String] -> String
list items = "(" ++ unwords items ++ ")"
