-- | S-expressions, as the compiler's reader takes them.
module Text (Text, list, form, symbol, string, integer, boolean) where

import Data.ByteString.Builder (Builder, char7, integerDec, string7, wordHex)
import Data.Char (isAscii, isPrint, ord)
import Data.List (intersperse)

type Text = Builder

list :: [Text] -> Text
list items = char7 '(' <> mconcat (intersperse (char7 ' ') items) <> char7 ')'

-- | A list that starts with a keyword.
form :: String -> [Text] -> Text
form keyword items = list (symbol keyword : items)

symbol :: String -> Text
symbol = string7

string :: String -> Text
string text = char7 '"' <> foldMap character text <> char7 '"'
  where
    character c
      | isAscii c && isPrint c && c `notElem` "\"\\" = char7 c
      | c >= '\xD800' && c <= '\xDFFF' = character '\xFFFD' -- a file name that is not UTF-8
      | otherwise = string7 "\\x" <> wordHex (fromIntegral (ord c)) <> char7 ';'

integer :: Integral a => a -> Text
integer = integerDec . toInteger

boolean :: Bool -> Text
boolean truth = string7 (if truth then "#t" else "#f")
