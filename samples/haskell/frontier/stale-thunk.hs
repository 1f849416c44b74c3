-- The copy is suspended while all of it is wanted; by the time the sum runs only its head is.
module Main (main) where

size :: Int
size = 4000000

upto :: Int -> Int -> [Int]
upto a b = if a > b then [] else a : upto (a + 1) b

add :: [Int] -> Int -> Int
add [] acc = acc
add (x : xs) acc = if acc < 0 then acc else add xs (acc + x)

copy :: [Int] -> [Int]
copy [] = []
copy (x : xs) = x : copy xs

main :: IO ()
main = putStrLn (list (map show (if head ys == 0 then ys else [add xs 0, head (tail ys)])))
  where
    xs = upto 1 size
    ys = copy xs

list :: [String] -> String
list items = "(" ++ unwords items ++ ")"
