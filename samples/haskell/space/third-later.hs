-- A long list is consumed while a suspended call waits to read its third element.
module Main (main) where

size :: Int
size = 4000000

upto :: Int -> Int -> [Int]
upto a b = if a > b then [] else a : upto (a + 1) b

add :: [Int] -> Int -> Int
add [] acc = acc
add (x : xs) acc = if acc < 0 then acc else add xs (acc + x)

third :: [Int] -> Int
third xs = if null xs then 0 else head (tail (tail xs))

main :: IO ()
main = let xs = upto 1 size in putStrLn (list [show (add xs 0), show (third xs)])

list :: [String] -> String
list items = "(" ++ unwords items ++ ")"
