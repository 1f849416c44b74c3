-- Prints the lines of standard input that hold a palindrome of seven letters or more.
module Main (main) where

import Data.Char (isAlpha, isAscii, isAsciiLower, isAsciiUpper, toLower)

size :: Int
size = 250000

-- This version of base asks a Unicode table even about ASCII, which would be most of the run.
isLetter :: Char -> Bool
isLetter c = if isAscii c then isAsciiLower c || isAsciiUpper c else isAlpha c

downcase :: Char -> Char
downcase c = if isAsciiLower c then c else toLower c

wordsOf :: String -> [String]
wordsOf chars = case dropWhile (not . isLetter) chars of
  [] -> []
  start -> let (word, rest) = span isLetter start in word : wordsOf rest

longPalindrome :: String -> Bool
longPalindrome word = length word >= 7 && letters == reverse letters
  where
    letters = map downcase word

matches :: [String] -> [String]
matches input =
  [ show number ++ ": " ++ line
    | (number, line) <- zip [1 .. size] input,
      any longPalindrome (wordsOf line)
  ]

main :: IO ()
main = interact (unlines . matches . lines)
