{-# LANGUAGE BangPatterns #-}
{-# LANGUAGE DataKinds #-}
{-# LANGUAGE MagicHash #-}
{-# LANGUAGE TypeApplications #-}

-- | The classes and cases of characters, as in Unicode 12.1. ASCII needs no table.
module GHC.Unicode
  ( GeneralCategory (..),
    generalCategory,
    isAscii,
    isLatin1,
    isControl,
    isAsciiUpper,
    isAsciiLower,
    isPrint,
    isSpace,
    isUpper,
    isLower,
    isAlpha,
    isDigit,
    isOctDigit,
    isHexDigit,
    isAlphaNum,
    isPunctuation,
    isSymbol,
    isMark,
    isNumber,
    isSeparator,
    toUpper,
    toLower,
    toTitle,
  )
where

import Anf.Primitive (primitive)
import GHC.Base
import GHC.Enum
import GHC.Ix
import GHC.Num
import GHC.Real
import GHC.Show

data GeneralCategory
  = UppercaseLetter
  | LowercaseLetter
  | TitlecaseLetter
  | ModifierLetter
  | OtherLetter
  | NonSpacingMark
  | SpacingCombiningMark
  | EnclosingMark
  | DecimalNumber
  | LetterNumber
  | OtherNumber
  | ConnectorPunctuation
  | DashPunctuation
  | OpenPunctuation
  | ClosePunctuation
  | InitialQuote
  | FinalQuote
  | OtherPunctuation
  | MathSymbol
  | CurrencySymbol
  | ModifierSymbol
  | OtherSymbol
  | Space
  | LineSeparator
  | ParagraphSeparator
  | Control
  | Format
  | Surrogate
  | PrivateUse
  | NotAssigned
  deriving (Show, Eq, Ord, Enum, Bounded, Ix)

-- | The runtime's tables may be newer than the version that GHC has.
isKnown :: Char -> Bool
isKnown !c = primitive @"code-age" c <= (121 :: Int)

generalCategory :: Char -> GeneralCategory
generalCategory c
  | c == '\x1734' || c == '\x1171E' = NonSpacingMark -- Later versions moved these.
  | isKnown c = case primitive @"code-category" c of I# number -> tagToEnum# number
  | otherwise = NotAssigned

between :: Char -> Char -> Char -> Bool
between low high c = (fromIntegral (ord c - ord low) :: Word) <= fromIntegral (ord high - ord low)
{-# INLINE between #-}

isAmong :: GeneralCategory -> GeneralCategory -> Char -> Bool
isAmong low high c = let number = fromEnum (generalCategory c) in number >= fromEnum low && number <= fromEnum high

isAscii, isLatin1, isAsciiUpper, isAsciiLower, isDigit, isOctDigit, isHexDigit, isControl, isSpace :: Char -> Bool
isAscii c = c < '\x80'
isLatin1 c = c <= '\xFF'
isAsciiUpper = between 'A' 'Z'
isAsciiLower = between 'a' 'z'
isDigit = between '0' '9'
isOctDigit = between '0' '7'
isHexDigit c = isDigit c || between 'A' 'F' c || between 'a' 'f' c
isControl c = c < ' ' || between '\DEL' '\x9F' c
isSpace c
  | isAscii c = c == ' ' || between '\t' '\r' c
  | otherwise = isWideSpace c

isWideSpace :: Char -> Bool
isWideSpace c = c == '\xA0' || c == '\x1680' || between '\x2000' '\x200A' c || c == '\x202F' || c == '\x205F' || c == '\x3000'
{-# NOINLINE isWideSpace #-}

isPrint, isUpper, isLower, isAlpha, isAlphaNum, isPunctuation, isSymbol, isMark, isNumber, isSeparator :: Char -> Bool
isPrint c = if isAscii c then between ' ' '~' c else isAmong UppercaseLetter Space c
isUpper c = if isAscii c then isAsciiUpper c else generalCategory c == UppercaseLetter || generalCategory c == TitlecaseLetter
isLower c = if isAscii c then isAsciiLower c else generalCategory c == LowercaseLetter
isAlpha c = if isAscii c then isAsciiLower c || isAsciiUpper c else isAmong UppercaseLetter OtherLetter c
isAlphaNum c = isAlpha c || isNumber c
isPunctuation = isAmong ConnectorPunctuation OtherPunctuation
isSymbol = isAmong MathSymbol OtherSymbol
isMark = isAmong NonSpacingMark EnclosingMark
isNumber c = if isAscii c then isDigit c else isAmong DecimalNumber OtherNumber c
isSeparator = isAmong Space ParagraphSeparator

toUpper, toLower, toTitle :: Char -> Char
toUpper c
  | isAsciiLower c = unsafeChr (ord c - 32)
  | isAscii c = c
  | otherwise = changeCase (primitive @"char-upcase") c
toLower c
  | isAsciiUpper c = unsafeChr (ord c + 32)
  | isAscii c = c
  | otherwise = changeCase (primitive @"char-downcase") c
-- Title case is upper case, but for the digraphs, which come in threes, and Georgian, which has none.
toTitle c
  | between '\x1C4' '\x1CC' c = unsafeChr (ord c - rem (ord c - 0x1C4) 3 + 1)
  | between '\x1F1' '\x1F3' c = '\x1F2'
  | between '\x10D0' '\x10FF' c = c
  | otherwise = toUpper c

-- | Takes a function on the runtime's characters.
changeCase :: (Any -> Any) -> Char -> Char
changeCase change c
  | between '\xD800' '\xDFFF' c || not (isKnown c) = c
  | otherwise =
    let !before = primitive @"integer->char" c
        !after = change before
        changed = primitive @"char->integer" after
     in if isKnown changed then changed else c
