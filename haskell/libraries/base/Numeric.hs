-- | Numbers as text, in other bases and layouts.
module Numeric
  ( showSigned,
    showIntAtBase,
    showInt,
    showHex,
    showOct,
    showEFloat,
    showFFloat,
    showGFloat,
    showFFloatAlt,
    showGFloatAlt,
    showFloat,
    showHFloat,
    floatToDigits,
    readSigned,
    readInt,
    readDec,
    readOct,
    readHex,
    readFloat,
    lexDigits,
    fromRat,
    Floating (..),
  )
where

import GHC.Base
import GHC.Float
import GHC.List
import GHC.Num
import GHC.Read
import GHC.Real
import GHC.Show
import Text.ParserCombinators.ReadP (pfail, readP_to_S)
import qualified Text.Read.Lex as Lex

showInt :: Integral a => a -> ShowS
showInt x
  | x < 0 = errorWithoutStackTrace "Numeric.showInt: can't show negative numbers"
  | otherwise = shows (toInteger x)

showIntAtBase :: (Integral a, Show a) => a -> (Int -> Char) -> a -> ShowS
showIntAtBase base toDigit number end
  | base <= 1 = errorWithoutStackTrace ("Numeric.showIntAtBase: applied to unsupported base " ++ show base)
  | number < 0 = errorWithoutStackTrace ("Numeric.showIntAtBase: applied to negative number " ++ show number)
  | otherwise = from number end
  where
    from x rest = case quotRem x base of
      (higher, low) -> let digit = toDigit (fromIntegral low) in digit `seq` if higher == 0 then digit : rest else from higher (digit : rest)

showHex, showOct :: (Integral a, Show a) => a -> ShowS
showHex = showIntAtBase 16 intToDigit
showOct = showIntAtBase 8 intToDigit

showEFloat, showFFloat, showGFloat, showFFloatAlt, showGFloatAlt :: RealFloat a => Maybe Int -> a -> ShowS
showEFloat decimals = showString . formatRealFloat FFExponent decimals
showFFloat decimals = showString . formatRealFloat FFFixed decimals
showGFloat decimals = showString . formatRealFloat FFGeneric decimals
showFFloatAlt decimals = showString . formatRealFloatAlt FFFixed decimals True
showGFloatAlt decimals = showString . formatRealFloatAlt FFGeneric decimals True

showHFloat :: RealFloat a => a -> ShowS
showHFloat x
  | isNaN x = showString "NaN"
  | x < 0 || isNegativeZero x = showChar '-' . showHFloat (negate x)
  | isInfinite x = showString "Infinity"
  | x == 0 = showString "0x0p+0"
  | otherwise = showString "0x1" . showString fraction . showChar 'p' . shows (point - 1)
  where
    (bits, point) = floatToDigits 2 x
    fraction = if all (== 0) (drop 1 bits) then "" else '.' : nibbles (drop 1 bits)
    nibbles [] = []
    nibbles rest = intToDigit (sum (zipWith (*) [8, 4, 2, 1] rest)) : nibbles (drop 4 rest)

readSigned :: Real a => ReadS a -> ReadS a
readSigned readSize = readParen False (\text -> unsigned text ++ [(negate x, rest) | ("-", size) <- lex text, (x, rest) <- unsigned size])
  where
    unsigned text = [(x, rest) | (token, rest) <- lex text, (x, "") <- readSize token]

readInt :: Num a => a -> (Char -> Bool) -> (Char -> Int) -> ReadS a
readInt base isValid value = readP_to_S (Lex.readIntP base isValid value)

readDec, readOct, readHex :: (Eq a, Num a) => ReadS a
readDec = readP_to_S Lex.readDecP
readOct = readP_to_S Lex.readOctP
readHex = readP_to_S Lex.readHexP

readFloat :: RealFrac a => ReadS a
readFloat = readP_to_S (Lex.lex >>= convert)
  where
    convert (Lex.Number number) = pure (fromRational (Lex.numberToRational number))
    convert _ = pfail
