-- | Values from text.
module Text.Read
  ( Read (..),
    ReadS,
    reads,
    read,
    readParen,
    lex,
    module Text.ParserCombinators.ReadPrec,
    Lexeme (..),
    lexP,
    parens,
    readListDefault,
    readListPrecDefault,
    readEither,
    readMaybe,
  )
where

import Data.Either
import GHC.Base
import GHC.List (all)
import GHC.Read
import GHC.Unicode (isSpace)
import Text.ParserCombinators.ReadPrec
import Text.Read.Lex (Lexeme (..))

reads :: Read a => ReadS a
reads = readsPrec minPrec

readEither :: Read a => String -> Either String a
readEither text = onlyParse (reads text)

onlyParse :: [(a, String)] -> Either String a
onlyParse parses = case [x | (x, rest) <- parses, all isSpace rest] of
  [x] -> Right x
  [] -> Left "Prelude.read: no parse"
  _ -> Left "Prelude.read: ambiguous parse"
{-# NOINLINE onlyParse #-}

readMaybe :: Read a => String -> Maybe a
readMaybe = either (const Nothing) Just . readEither

read :: Read a => String -> a
read = either errorWithoutStackTrace id . readEither
