{-# LANGUAGE BangPatterns #-}
{-# LANGUAGE DataKinds #-}
{-# LANGUAGE TypeApplications #-}
-- Every program that reaches this compiles it again, so it is kept small.
{-# OPTIONS_GHC -funfolding-use-threshold=10 #-}

-- | Haskell's literals. There is at most one way to read each, so this needs no parser's search.
module Anf.Scan (Number (..), Scanned (..), while, continuesName, scanNumber, scanString, scanCharacter, readsSigned, readsInteger, digitValue, valueOf) where

import Anf.Primitive (Text, primitive)
import GHC.Base
import GHC.List
import GHC.Num
import GHC.Real
import GHC.Show
import GHC.Unicode

data Number
  = -- | A base and digits.
    MkNumber Int [Int]
  | -- | Digits, those after the point, and an exponent.
    MkDecimal [Int] (Maybe [Int]) (Maybe Integer)
  deriving (Eq, Show)

-- | A value, the number of characters that it took, and those after it.
data Scanned a = Scanned a !Int String | Unscanned

instance Functor Scanned where
  fmap f (Scanned x count rest) = Scanned (f x) count rest
  fmap _ Unscanned = Unscanned

-- | Counts characters that came before.
after :: Int -> Scanned a -> Scanned a
after skipped (Scanned x count rest) = Scanned x (skipped + count) rest
after _ Unscanned = Unscanned

andThen :: Scanned a -> (a -> String -> Scanned b) -> Scanned b
andThen (Scanned x count rest) next = after count (next x rest)
andThen Unscanned _ = Unscanned

while :: (Char -> Bool) -> String -> Scanned String
while test = from [] 0
  where
    from taken !count (c : rest) | test c = from (c : taken) (count + 1) rest
    from taken count rest = Scanned (reverse taken) count rest

continuesName :: Char -> Bool
continuesName c = isAlphaNum c || c == '_' || c == '\''

-- * Characters and strings

scanString :: String -> Int -> String -> Scanned String
scanString taken !count text = case text of
  '"' : rest -> Scanned (reverse taken) (count + 1) rest
  '\\' : '&' : rest -> scanString taken (count + 2) rest
  '\\' : gap@(c : _) | isSpace c -> case while isSpace gap of
    Scanned _ size ('\\' : rest) -> scanString taken (count + size + 2) rest
    _ -> Unscanned
  _ -> case scanCharacter text of
    Scanned c size rest -> scanString (c : taken) (count + size) rest
    Unscanned -> Unscanned

-- | A character, or an escape.
scanCharacter :: String -> Scanned Char
scanCharacter [] = Unscanned
scanCharacter ('\\' : escape) = after 1 $ case escape of
  c : rest | Just meant <- lookup c (zip "abfnrtv\\\"'" "\a\b\f\n\r\t\v\\\"'") -> Scanned meant 1 rest
  '^' : c : rest | c >= '@' && c <= '_' -> Scanned (unsafeChr (ord c - ord '@')) 2 rest
  c : rest | Just base <- baseNamed c -> after 1 (code base rest)
  c : _ | isDigit c -> code 10 escape
  -- The table has SOH before SO.
  _ -> foldr named Unscanned (("DEL", 127) : zip asciiTab (iterate (+ 1) 0))
  where
    code base text =
      scanDigits base text `andThen` \digits rest -> case valueOf base digits of
        number | number <= 0x10FFFF -> Scanned (unsafeChr (fromInteger number)) 0 rest
        _ -> Unscanned
    named (name, number) others = case splitAt (length name) escape of
      (front, rest) -> if front == name then Scanned (unsafeChr number) (length name) rest else others
scanCharacter (c : rest) = Scanned c 1 rest

-- * Numbers

-- | 16 for what is no hexadecimal digit.
digitValue :: Char -> Int
digitValue c
  | isDigit c = ord c - ord '0'
  | c >= 'a' && c <= 'f' = ord c - ord 'a' + 10
  | c >= 'A' && c <= 'F' = ord c - ord 'A' + 10
  | otherwise = 16
{-# NOINLINE digitValue #-}

baseNamed :: Char -> Maybe Int
baseNamed c
  | c == 'x' || c == 'X' = Just 16
  | c == 'o' || c == 'O' = Just 8
  | otherwise = Nothing

-- | At least one.
scanDigits :: Int -> String -> Scanned [Int]
scanDigits base = from [] 0
  where
    from taken !count (c : rest) | !digit <- digitValue c, digit < base = from (digit : taken) (count + 1) rest
    from taken count rest = if count == 0 then Unscanned else Scanned (reverse taken) count rest
{-# NOINLINE scanDigits #-}

-- | A long numeral is joined in pairs, since a digit at a time would take quadratic time.
valueOf :: Int -> [Int] -> Integer
valueOf !base digits = short 0 digits
  where
    short !value [] = toInteger value
    short value (digit : rest)
      | value < 0x100000000000000 = short (value * base + digit) rest
      | otherwise = joined (toInteger base) (foldl' (\higher low -> toInteger low : higher) [] digits)
    -- The least significant part is first.
    joined _ [whole] = whole
    joined weight parts = joined (weight * weight) (pairs parts)
      where
        pairs (low : high : rest) = low + high * weight : pairs rest
        pairs rest = rest
{-# NOINLINE valueOf #-}

scanNumber :: String -> Scanned Number
scanNumber ('0' : letter : text)
  | Just base <- baseNamed letter, found@Scanned {} <- scanDigits base text = after 2 (fmap (MkNumber base) found)
scanNumber text =
  scanDigits 10 text `andThen` \whole rest ->
    optionally fraction rest `andThen` \part -> fmap (MkDecimal whole part) . optionally power
  where
    optionally scan rest = case scan rest of
      Unscanned -> Scanned Nothing 0 rest
      found -> fmap Just found
    fraction ('.' : rest) = after 1 (scanDigits 10 rest)
    fraction _ = Unscanned
    power (e : signed) | e == 'e' || e == 'E' = case signed of
      '-' : rest -> after 2 (fmap (negate . valueOf 10) (scanDigits 10 rest))
      '+' : rest -> after 2 (fmap (valueOf 10) (scanDigits 10 rest))
      rest -> after 1 (fmap (valueOf 10) (scanDigits 10 rest))
    power _ = Unscanned

-- | @readsPrec@ for numbers, given a reader that applies a sign. Most programs read nothing else,
-- and this keeps the parsers out of them. As under GHC, a minus is taken at any precedence.
readsSigned :: Num a => ((a -> a) -> String -> [(a, String)]) -> Int -> String -> [(a, String)]
readsSigned unsigned _ = from
  where
    from text = case skipSpaces text of
      '(' : inner -> case from inner of
        [(x, closing)] | ')' : rest <- skipSpaces closing -> [(x, rest)]
        _ -> []
      '-' : size -> unsigned negate (skipSpaces size)
      size -> unsigned id size
{-# INLINE readsSigned #-}

readsInteger :: Int -> String -> [(Integer, String)]
readsInteger = readsSigned $ \sign size -> case readsUnsigned size of
  [(x, rest)] -> [(sign x, rest)]
  _ -> []

skipSpaces :: String -> String
skipSpaces (c : rest) | isSpace c = skipSpaces rest
skipSpaces rest = rest
{-# NOINLINE skipSpaces #-}

readsUnsigned :: String -> [(Integer, String)]
readsUnsigned text = case text of
  '0' : letter : digits | Just base <- baseNamed letter, startsWithDigit base digits -> readsDigits base [] digits
  _ -> if startsWithDigit 10 text then readsDigits 10 [] text else []
{-# NOINLINE readsUnsigned #-}

startsWithDigit :: Int -> String -> Bool
startsWithDigit !base (c : _) = digitValue c < base
startsWithDigit _ [] = False
{-# NOINLINE startsWithDigit #-}

-- | Takes the numeral so far, reversed.
readsDigits :: Int -> String -> String -> [(Integer, String)]
readsDigits !base !taken (c : rest) | digitValue c < base = readsDigits base (c : taken) rest
readsDigits base taken rest
  | base == 10 && continuesNumber rest = []
  | otherwise =
    let !numeral = primitive @"join-reversed" taken :: Text
        !number = primitive @"string->number" numeral base :: Integer
        -- This shows the analyses that it is no float.
        !whole = primitive @"exact" number
     in [(whole, rest)]

-- | Whether a fraction or an exponent follows.
continuesNumber :: String -> Bool
continuesNumber (mark : rest)
  | mark == '.' = startsWithDigit 10 rest
  | mark == 'e' || mark == 'E' = startsWithDigit 10 $ case rest of
    sign : digits | sign == '+' || sign == '-' -> digits
    _ -> rest
continuesNumber _ = False
