{-# LANGUAGE TupleSections #-}
-- Every program that reaches this compiles it again, so it is kept small.
{-# OPTIONS_GHC -funfolding-use-threshold=10 #-}

-- | Parsers for Haskell's tokens.
module Text.Read.Lex
  ( Lexeme (..),
    Number,
    numberToInteger,
    numberToFixed,
    numberToRational,
    numberToRangedRational,
    lex,
    expect,
    hsLex,
    lexChar,
    readIntP,
    readOctP,
    readDecP,
    readHexP,
    isSymbolChar,
  )
where

import Anf.Scan
import Data.Tuple (fst)
import GHC.Base
import GHC.List
import GHC.Num
import GHC.Real
import GHC.Show
import GHC.Unicode
import Text.ParserCombinators.ReadP hiding (count)

data Lexeme = Char Char | String String | Punc String | Ident String | Symbol String | Number Number | EOF
  deriving (Eq, Show)

-- | The text does not start with a space.
scanToken :: String -> Scanned Lexeme
scanToken [] = Scanned EOF 0 []
scanToken text@(first : rest)
  | isDigit first = fmap Number (scanNumber text)
  | first == '"' = fmap String (scanString [] 1 rest)
  | first == '\'' = case (rest, scanCharacter rest) of
    (next : _, Scanned c count ('\'' : later)) | next /= '\'' -> Scanned (Char c) (count + 2) later
    _ -> Unscanned
  | isBracketLike first = Scanned (Punc [first]) 1 rest
  | isAlpha first || first == '_' = fmap Ident (while continuesName text)
  | isSymbolChar first = fmap operator (while isSymbolChar text)
  | otherwise = Unscanned
  where
    operator name = if name `elem` ["..", "::", "=", "\\", "|", "<-", "->", "@", "~", "=>"] then Punc name else Symbol name

isBracketLike :: Char -> Bool
isBracketLike c = c `elem` ",;()[]{}`"
{-# NOINLINE isBracketLike #-}

isSymbolChar :: Char -> Bool
isSymbolChar c = case generalCategory c of
  DashPunctuation -> True
  OtherPunctuation -> c `notElem` ",;'\""
  ConnectorPunctuation -> c /= '_'
  _ -> isSymbol c && c /= '`'
{-# NOINLINE isSymbolChar #-}

-- | Takes what a scanner reads.
scanned :: (String -> Scanned a) -> ReadP a
scanned scan =
  look >>= \text -> case scan text of
    Scanned x size _ -> let skip left = if left == 0 then pure x else get >> skip (left - 1) in skip size
    Unscanned -> pfail
{-# NOINLINE scanned #-}

lex :: ReadP Lexeme
lex = skipSpaces >> scanned scanToken
{-# NOINLINE lex #-}

expect :: Lexeme -> ReadP ()
expect wanted = lex >>= \found -> if found == wanted then pure () else pfail

-- | The text of the next token.
hsLex :: ReadP String
hsLex = skipSpaces >> fmap fst (gather (scanned scanToken))

-- | It also takes any empty escapes that follow.
lexChar :: ReadP Char
lexChar = scanned scanCharacter <* emptyEscapes
  where
    emptyEscapes = (string "\\&" >> emptyEscapes) <++ pure ()

readIntP :: Num a => a -> (Char -> Bool) -> (Char -> Int) -> ReadP a
readIntP base isValid value = fmap (foldl' (\total c -> total * base + fromIntegral (value c)) 0) (munch1 isValid)

readOctP, readDecP, readHexP :: (Eq a, Num a) => ReadP a
readOctP = inBase 8 isOctDigit
readDecP = inBase 10 isDigit
readHexP = inBase 16 isHexDigit

inBase :: Num a => Int -> (Char -> Bool) -> ReadP a
inBase base isValid = fmap (fromInteger . valueOf base . map digitValue) (munch1 isValid)

numberToInteger :: Number -> Maybe Integer
numberToInteger (MkNumber base digits) = Just (valueOf base digits)
numberToInteger (MkDecimal digits Nothing Nothing) = Just (valueOf 10 digits)
numberToInteger _ = Nothing

-- | The whole part, and that many decimals.
numberToFixed :: Integer -> Number -> Maybe (Integer, Integer)
numberToFixed decimals (MkDecimal whole (Just part) Nothing) = Just (valueOf 10 whole, valueOf 10 (take (fromInteger decimals) (part ++ repeat 0)))
numberToFixed _ number = fmap (,0) (numberToInteger number)

numberToRational :: Number -> Rational
numberToRational (MkNumber base digits) = fromInteger (valueOf base digits)
numberToRational (MkDecimal whole part power)
  | scale >= 0 = fromInteger (mantissa * 10 ^ scale)
  | otherwise = mantissa % 10 ^ negate scale
  where
    decimals = orElse [] part
    mantissa = valueOf 10 (whole ++ decimals)
    scale = orElse 0 power - toInteger (length decimals)

-- | Gives 0 far below a range of exponents and nothing far above it, without computing a huge power.
numberToRangedRational :: (Int, Int) -> Number -> Maybe Rational
numberToRangedRational (least, most) (MkDecimal whole part (Just power))
  | abs power > toInteger maxInt = Nothing
  | null significant || place < toInteger least - 3 = Just 0
  | place > toInteger most + 3 = Nothing
  where
    significant = dropWhile (== 0) (whole ++ orElse [] part)
    place = power + toInteger (length significant - length (orElse [] part))
numberToRangedRational _ number = Just (numberToRational number)

orElse :: a -> Maybe a -> a
orElse _ (Just x) = x
orElse fallback Nothing = fallback
