-- Both cells of a row are overwritten again and again through map.
module Main (main) where

size :: Int
size = 4000000

repaint :: Int -> [Int] -> [Int]
repaint k row = if length row == 0 || k == 0 then row else repaint (k - 1) (map (const k) row)

main :: IO ()
main = putStrLn (list (map show (repaint size [0, 0])))

list :: [String] -> String
list items = "(" ++ unwords items ++ ")"
