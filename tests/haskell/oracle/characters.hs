{-# LANGUAGE TypeApplications #-}
{-# OPTIONS_GHC -Wno-orphans #-}

-- | Data.Char, over all of Unicode.
module Main (main) where

import Classes
import Data.Char
import Data.List (foldl')
import Oracle

instance Result GeneralCategory

instance Argument GeneralCategory where
  generate = elements [minBound ..]

-- | A checksum for each run of 4,096 characters, leaving out most of the empty planes.
everywhere :: String -> (Char -> Int) -> IO ()
everywhere name property = each name checksum ([0, 0x1000 .. 0x31000] ++ [0xe0000, 0xf0000, 0x10f000])
  where
    checksum start = foldl' (\sofar code -> sofar * 31 + property (chr code)) 0 [start .. start + 0xfff]
{-# NOINLINE everywhere #-}

classes :: [Char -> Bool]
classes =
  [isControl, isSpace, isLower, isUpper, isAlpha, isLetter, isAlphaNum, isPrint, isDigit, isOctDigit, isHexDigit]
    ++ [isMark, isNumber, isPunctuation, isSymbol, isSeparator, isAscii, isLatin1, isAsciiUpper, isAsciiLower]

main :: IO ()
main = do
  each "classes" (\c -> (generalCategory c, map ($ c) classes, [toUpper c, toLower c, toTitle c])) ['\0' .. '\x24f']
  everywhere "generalCategory/all" (fromEnum . generalCategory)
  everywhere "classes/all" (\c -> foldl' (\sofar test -> 2 * sofar + fromEnum (test c)) 0 classes)
  everywhere "toUpper/all" (ord . toUpper)
  everywhere "toLower/all" (ord . toLower)
  everywhere "toTitle/all" (ord . toTitle)
  edges "chr" chr
  each "chr/last" chr [0x10ffff, 0x110000]
  each "digitToInt" digitToInt "/09:@AFG`afg\1633"
  each "intToDigit" intToDigit [-1 .. 16]
  each "showLitChar" (\c -> (show c, [showLitChar c next | next <- ["", "1", "H"]])) (['\0' .. '\160'] ++ "\1234\1114111")
  each "readLitChar" (\text -> (readLitChar text, lexLitChar text)) escapes
  each "read/Char" (\text -> reads @Char ("'" ++ text ++ "'")) escapes
  each "read/String" (\text -> reads @String ("\"" ++ text ++ "\"")) escapes
  each "show/String" (show @String) ["\SO\&H", "\1234\&5", "'\"\\", "\DEL\200a"]
  mapM_ (\cases -> cases edges "Char") [ordering @Char, enumeration @Char, bounded @Char, showing @Char, reading @Char]
  indexing @Char total "Char"
  mapM_ (\cases -> cases total "GeneralCategory") [ordering @GeneralCategory, enumeration @GeneralCategory, indexing @GeneralCategory]

escapes :: [String]
escapes =
  ["", "a", "ab", "'", "\"", "\233", "\n", "\\", "a\\  \n \\b", "\\ x"]
    ++ map ('\\' :) (words "a b f n r t v \\ ' \" & &a q 0 65 065x 1114111 1114112 x41 X41 x xg o101 O101 o8 ^A ^@ ^_ ^a ^[ 65\\&6")
    ++ map ('\\' :) (words "NUL SOH SO SO\\&H STX ETX EOT ENQ ACK BEL BS HT LF VT FF CR SI DLE DC1 DC4 DC5 NAK SYN ETB CAN EM SUB ESC FS GS RS US SP DEL")
