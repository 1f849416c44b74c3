{-# LANGUAGE TypeFamilies #-}

-- | Formatting in the manner of C.
module Text.Printf
  ( printf,
    hPrintf,
    PrintfArg (..),
    FieldFormatter,
    FieldFormat (..),
    FormatAdjustment (..),
    FormatSign (..),
    vFmt,
    ModifierParser,
    FormatParse (..),
    formatString,
    formatChar,
    formatInt,
    formatInteger,
    formatRealFloat,
    errorBadFormat,
    errorShortFormat,
    errorMissingArgument,
    errorBadArgument,
    perror,
    PrintfType,
    HPrintfType,
    IsChar (..),
  )
where

import Data.Char (chr, digitToInt, intToDigit, isAsciiLower, isDigit, ord)
import Data.Int
import Data.List (foldl')
import Data.Maybe (fromMaybe, isJust)
import Data.Word
import Numeric (showEFloat, showFFloat, showFFloatAlt, showIntAtBase)
import Numeric.Natural (Natural)
import System.IO
import Prelude

printf :: PrintfType r => String -> r
printf template = gather template []

hPrintf :: HPrintfType r => Handle -> String -> r
hPrintf handle template = gatherFor handle template []

data Argument = Argument ModifierParser FieldFormatter

argument :: PrintfArg a => a -> Argument
argument x = Argument (parseFormat x) (formatArg x)

class PrintfType t where
  -- | Takes the arguments so far, with the last first.
  gather :: String -> [Argument] -> t

instance IsChar c => PrintfType [c] where
  gather template arguments = map fromChar (render template (reverse arguments))

instance (a ~ ()) => PrintfType (IO a) where
  gather = gatherFor stdout

instance (PrintfArg a, PrintfType r) => PrintfType (a -> r) where
  gather template arguments x = gather template (argument x : arguments)

class HPrintfType t where
  gatherFor :: Handle -> String -> [Argument] -> t

instance (a ~ ()) => HPrintfType (IO a) where
  gatherFor handle template arguments = hPutStr handle (render template (reverse arguments))

instance (PrintfArg a, HPrintfType r) => HPrintfType (a -> r) where
  gatherFor handle template arguments x = gatherFor handle template (argument x : arguments)

class IsChar c where
  toChar :: c -> Char
  fromChar :: Char -> c

instance IsChar Char where
  toChar = id
  fromChar = id

-- * Templates

data FormatAdjustment = LeftAdjust | ZeroPad

data FormatSign = SignPlus | SignSpace

data FieldFormat = FieldFormat
  { fmtWidth :: Maybe Int,
    fmtPrecision :: Maybe Int,
    fmtAdjust :: Maybe FormatAdjustment,
    fmtSign :: Maybe FormatSign,
    fmtAlternate :: Bool,
    fmtModifiers :: String,
    fmtChar :: Char
  }

data FormatParse = FormatParse {fpModifiers :: String, fpChar :: Char, fpRest :: String}

type FieldFormatter = FieldFormat -> ShowS

type ModifierParser = String -> FormatParse

plain :: FieldFormat
plain = FieldFormat Nothing Nothing Nothing Nothing False "" 'd'

render :: String -> [Argument] -> String
render [] arguments = if null arguments then "" else errorShortFormat
render ('%' : '%' : rest) arguments = '%' : render rest arguments
render ('%' : rest) arguments = case field plain rest arguments of
  (_, _, []) -> errorMissingArgument
  (_, [], _) -> errorShortFormat
  (format, text, Argument parse write : others) -> case parse text of
    FormatParse modifiers letter after -> write format {fmtModifiers = modifiers, fmtChar = letter} (render after others)
render (character : rest) arguments = character : render rest arguments

-- | Reads flags, a width and a precision, and gives what is left of the template and the arguments.
field :: FieldFormat -> String -> [Argument] -> (FieldFormat, String, [Argument])
field format text arguments = case text of
  '-' : rest -> field format {fmtAdjust = Just LeftAdjust} rest arguments
  '0' : rest -> field format {fmtAdjust = Just (fromMaybe ZeroPad (fmtAdjust format))} rest arguments
  '+' : rest -> field format {fmtSign = Just SignPlus} rest arguments
  ' ' : rest -> field format {fmtSign = Just (fromMaybe SignSpace (fmtSign format))} rest arguments
  '#' : rest -> field format {fmtAlternate = True} rest arguments
  _ -> case amount text arguments of
    (width, '.' : rest, others) -> case amount rest others of
      (precision, after, left) -> ((withWidth width) {fmtPrecision = Just (fromMaybe 0 precision)}, after, left)
    (width, rest, others) -> (withWidth width, rest, others)
  where
    withWidth width = format {fmtWidth = fmap abs width, fmtAdjust = if any (< 0) width then Just LeftAdjust else fmtAdjust format}

amount :: String -> [Argument] -> (Maybe Int, String, [Argument])
amount ('*' : _) [] = errorMissingArgument
amount ('*' : rest) (Argument _ write : others) = (Just (number (write plain "")), rest, others)
amount text arguments = case span isDigit text of
  (digits, rest) -> (if null digits then Nothing else Just (number digits), rest, arguments)

number :: String -> Int
number ('-' : digits) = negate (number digits)
number digits
  | all isDigit digits = foldl' (\total digit -> total * 10 + digitToInt digit) 0 digits
  | otherwise = errorBadArgument

-- | Puts the letter in the place of @v@.
vFmt :: Char -> FieldFormat -> FieldFormat
vFmt letter format = if fmtChar format == 'v' then format {fmtChar = letter} else format

-- * Arguments

class PrintfArg a where
  formatArg :: a -> FieldFormatter
  parseFormat :: a -> ModifierParser
  parseFormat _ = afterModifier ""

afterModifier :: String -> ModifierParser
afterModifier modifier (letter : rest) = FormatParse modifier letter rest
afterModifier _ [] = errorShortFormat

parseSize :: ModifierParser
parseSize text = case text of
  'h' : 'h' : rest -> afterModifier "hh" rest
  'l' : 'l' : rest -> afterModifier "ll" rest
  size : rest | size `elem` "hlL" -> afterModifier [size] rest
  _ -> afterModifier "" text

instance PrintfArg Char where
  formatArg = formatChar
  parseFormat _ = parseSize

instance IsChar a => PrintfArg [a] where
  formatArg = formatString

instance PrintfArg Float where
  formatArg = formatRealFloat

instance PrintfArg Double where
  formatArg = formatRealFloat

instance PrintfArg Integer where
  formatArg = formatInteger
  parseFormat _ = parseSize

instance PrintfArg Natural where
  formatArg = formatInteger . toInteger
  parseFormat _ = parseSize

instance PrintfArg Int where
  formatArg = formatInt
  parseFormat _ = parseSize

instance PrintfArg Int8 where
  formatArg = formatInt
  parseFormat _ = parseSize

instance PrintfArg Int16 where
  formatArg = formatInt
  parseFormat _ = parseSize

instance PrintfArg Int32 where
  formatArg = formatInt
  parseFormat _ = parseSize

instance PrintfArg Int64 where
  formatArg = formatInt
  parseFormat _ = parseSize

instance PrintfArg Word where
  formatArg = formatInt
  parseFormat _ = parseSize

instance PrintfArg Word8 where
  formatArg = formatInt
  parseFormat _ = parseSize

instance PrintfArg Word16 where
  formatArg = formatInt
  parseFormat _ = parseSize

instance PrintfArg Word32 where
  formatArg = formatInt
  parseFormat _ = parseSize

instance PrintfArg Word64 where
  formatArg = formatInt
  parseFormat _ = parseSize

-- * Fields

-- | Fills the width. Zeros go between the prefix and the body.
pad :: FieldFormat -> String -> String -> ShowS
pad format prefix body = case (fmtWidth format, fmtAdjust format) of
  (Nothing, _) -> showString prefix . showString body
  (Just width, Nothing) -> filler width ' ' . showString prefix . showString body
  (Just width, Just LeftAdjust) -> showString prefix . showString body . filler width ' '
  (Just width, Just ZeroPad) -> showString prefix . filler width '0' . showString body
  where
    filler width = showString . replicate (width - length prefix - length body)

signOf :: FieldFormat -> Bool -> String
signOf format isNegative = case fmtSign format of
  _ | isNegative -> "-"
  Just SignPlus -> "+"
  Just SignSpace -> " "
  Nothing -> ""

capitals :: String -> String
capitals = map (\letter -> if isAsciiLower letter then chr (ord letter - ord 'a' + ord 'A') else letter)

formatString :: IsChar a => [a] -> FieldFormatter
formatString string format = case fmtChar (vFmt 's' format) of
  's' -> pad format "" (map toChar (maybe id take (fmtPrecision format) string))
  letter -> errorBadFormat letter

formatChar :: Char -> FieldFormatter
formatChar character = formatWhole (Just 0) (toInteger (ord character)) . vFmt 'c'

formatInt :: (Integral a, Bounded a) => a -> FieldFormatter
formatInt x = formatWhole (Just least) (toInteger x) . vFmt (if least == 0 then 'u' else 'd')
  where
    least = toInteger (minBound `asTypeOf` x)

formatInteger :: Integer -> FieldFormatter
formatInteger x = formatWhole Nothing x . vFmt 'd'

-- | Takes the type's least value, by which a negative number is made unsigned.
formatWhole :: Maybe Integer -> Integer -> FieldFormatter
formatWhole least x format = case fmtChar format of
  'c'
    | x < 0 || x > 0x10FFFF || isJust (fmtPrecision format) || not (null (fmtModifiers format)) -> perror "illegal char conversion"
    | otherwise -> pad format "" [chr (fromInteger x)]
  letter
    | letter == 'd' || letter == 'i' -> padDigits format x (signOf format (x < 0)) (show (abs x))
    | otherwise -> formatUnsigned least x format

formatUnsigned :: Maybe Integer -> Integer -> FieldFormatter
formatUnsigned least x format = case lookup letter [('u', 10), ('x', 16), ('X', 16), ('o', 8), ('b', 2)] of
  Nothing -> errorBadFormat letter
  Just base -> padDigits format x (if hasPrefix then ['0', letter] else "") (if isMarked && base == 8 then '0' : digits else digits)
    where
      hasPrefix = isMarked && letter /= 'u' && letter /= 'o'
      digits = (if letter == 'X' then capitals else id) (showIntAtBase base intToDigit (if x < 0 then x + modulus else x) "")
  where
    letter = fmtChar format
    isMarked = fmtAlternate format && x /= 0
    modulus = case lookup (fmtModifiers format) [("hh", 8), ("h", 16), ("l", 32), ("ll", 64), ("L", 64 :: Int)] of
      Just bits -> 2 ^ bits
      Nothing -> maybe errorBadArgument (* (-2)) least
{-# NOINLINE formatUnsigned #-}

-- | The precision is the least number of digits.
padDigits :: FieldFormat -> Integer -> String -> String -> ShowS
padDigits format x prefix digits = case fmtPrecision format of
  Nothing -> pad format prefix digits
  Just count -> pad withoutZeros prefix (if count == 0 && x == 0 then "" else replicate (count - length digits) '0' ++ digits)
  where
    withoutZeros = case fmtAdjust format of
      Just ZeroPad -> format {fmtAdjust = Nothing}
      _ -> format
{-# NOINLINE padDigits #-}

formatRealFloat :: RealFloat a => a -> FieldFormatter
formatRealFloat x format = case fmtChar (vFmt 'g' format) of
  'f' -> padded fixed
  'F' -> padded (capitals fixed)
  'e' -> padded scientific
  'E' -> padded (capitals scientific)
  'g' -> padded general
  'G' -> padded (capitals general)
  letter -> errorBadFormat letter
  where
    isNegative = x < 0 || isNegativeZero x
    size = if isNegative then negate x else x
    precision = fmap (max 0) (fmtPrecision format)
    padded = pad format (signOf format isNegative)
    fixed = (if fmtAlternate format then showFFloatAlt else showFFloat) precision size ""
    scientific = showEFloat precision size ""
    general = if size == 0 || size >= 1 / 10 && size < 10000000 then fixed else scientific

-- * Errors

perror :: String -> a
perror message = errorWithoutStackTrace ("printf: " ++ message)

errorBadFormat :: Char -> a
errorBadFormat letter = perror ("bad formatting char " ++ show letter)

errorShortFormat, errorMissingArgument, errorBadArgument :: a
errorShortFormat = perror "formatting string ended prematurely"
errorMissingArgument = perror "argument list ended prematurely"
errorBadArgument = perror "bad argument"
