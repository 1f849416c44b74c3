{-# LANGUAGE TypeApplications #-}

-- | Text.ParserCombinators.ReadP and Text.Read. The order of the parses is compared too.
module Main (main) where

import Control.Applicative (empty, (<|>))
import Data.Char (isAlpha, isDigit)
import Oracle (Result, Shown (..), check, each)
import Text.ParserCombinators.ReadP
import qualified Text.Read as R

parses :: Result a => String -> ReadP a -> IO ()
parses name parser = each name (readP_to_S parser) texts >> check (name ++ "/seeded") (readP_to_S parser)
  where
    texts = ["", "a", "aab", "aaa", "ab", "b", "a,a,b", "a,a,", "1-2-3", "(a)", "  a"]
{-# NOINLINE parses #-}

precedence :: Result a => String -> R.ReadPrec a -> IO ()
precedence name parser = each name (\text -> [R.readPrec_to_S parser level text | level <- [R.minPrec, 5, 6]]) texts
  where
    texts = ["", "a", "ab", "(a)", " ( (a) )", "12 x", "[1,2]"]
{-# NOINLINE precedence #-}

-- | Read through 'R.readPrec' alone.
newtype New = New Int deriving (Show)

instance Read New where
  readPrec = R.parens . R.prec 10 $ do
    R.Ident "New" <- R.lexP
    New <$> R.step R.readPrec
  readList = R.readListDefault
  readListPrec = R.readListPrecDefault

-- | Read through 'readsPrec' alone, and ambiguous.
newtype Old = Old Int deriving (Show)

instance Read Old where
  readsPrec level text = [(Old (level + n), rest) | (word, rest) <- lex text, n <- [1 | word == "one" || word == "two"] ++ [2 | word == "two"]]

main :: IO ()
main = do
  parses "get" get
  parses "look" (get *> look)
  parses "pfail" (pfail @Int <|> empty <|> fail "no")
  parses "eof" (many a <* eof)
  parses "satisfy" (satisfy isAlpha)
  parses "string" (string "aa")
  parses "+++" (string "aa" +++ string "a" +++ ("x" <$ a) +++ pure "y" +++ pure "z")
  parses "<++" (string "aa" <++ string "a" <++ pure "none")
  parses "<++/many" (many1 a <++ look)
  parses "gather" (gather (length <$> many a))
  parses "munch" (munch isAlpha)
  parses "munch1" (munch1 isAlpha)
  parses "skipSpaces" (skipSpaces *> get)
  parses "choice" (choice [string "ab", string "a", many1 get])
  parses "count" (count 2 get)
  parses "between" (between (char '(') (char ')') a)
  parses "option" (option 'x' a)
  parses "optional" (optional a)
  parses "many" (many (a +++ get))
  parses "many1" (many1 a)
  parses "skipMany" (skipMany a)
  parses "skipMany1" (skipMany1 a)
  parses "sepBy" (sepBy a comma)
  parses "sepBy1" (sepBy1 a comma)
  parses "endBy" (endBy a comma)
  parses "endBy1" (endBy1 a comma)
  parses "chainl" (chainl digit minus 9)
  parses "chainl1" (chainl1 digit minus)
  parses "chainr" (chainr digit minus 9)
  parses "chainr1" (chainr1 digit minus)
  parses "manyTill" (manyTill get (char 'b'))
  parses "readS_to_P" (readS_to_P lex +++ string "a")
  parses "readPrec_to_P" (R.readPrec_to_P (R.readPrec @Int) 0)
  precedence "ReadPrec/get" (R.get R.+++ R.pfail R.+++ ('x' <$ R.look))
  precedence "ReadPrec/<++" (R.lift a R.<++ pure 'x')
  precedence "ReadPrec/choice" (R.choice [R.lift (string "ab"), R.look])
  precedence "prec" (R.prec 5 level)
  precedence "step" (R.step level)
  precedence "reset" (R.reset level)
  precedence "parens" (R.parens (R.lift a *> level))
  precedence "readS_to_Prec" (R.readS_to_Prec (\n text -> [(n, drop 1 text)]))
  each "lexP" (R.readPrec_to_S (Shown <$> R.lexP) 0) ("" : words "a 'a' \"a\" , :: <> 12 1.5e3 0x1f _ `")
  each "readPrec" (Shown . R.readEither @[Maybe New]) ["[Just (New 1)]", "[Just New 1]", "[ Nothing,(Just((New (-1))))]", "[Just (New -1)]"]
  precedence "readListPrec" (R.readListPrec @Int R.+++ pure [])
  each "readsPrec" (\text -> (Shown (R.readEither @(Maybe Old) text), Shown (read @[Old] text))) ["Just one", "Just two", "[one,one]", "[two]", ""]
  where
    a = char 'a'
    comma = char ','
    digit = read @Int <$> munch1 isDigit
    minus = (-) <$ char '-'
    level = R.readP_to_Prec pure
