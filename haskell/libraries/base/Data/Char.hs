-- | Characters.
module Data.Char (Char, module GHC.Unicode, isLetter, digitToInt, intToDigit, ord, chr, showLitChar, lexLitChar, readLitChar) where

import Anf.Scan (digitValue)
import GHC.Base
import GHC.Char
import GHC.Read (lexLitChar, readLitChar)
import GHC.Show
import GHC.Unicode

isLetter :: Char -> Bool
isLetter = isAlpha

digitToInt :: Char -> Int
digitToInt c
  | digitValue c < 16 = digitValue c
  | otherwise = errorWithoutStackTrace ("Char.digitToInt: not a digit " ++ show c)
