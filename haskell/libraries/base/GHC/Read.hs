{-# LANGUAGE LambdaCase #-}
{-# LANGUAGE StandaloneDeriving #-}
-- Every program that reaches this compiles it again, so it is kept small.
{-# OPTIONS_GHC -funfolding-use-threshold=10 #-}

-- | Values from text.
module GHC.Read
  ( Read (..),
    ReadS,
    lex,
    lexLitChar,
    readLitChar,
    lexDigits,
    lexP,
    expectP,
    paren,
    parens,
    list,
    choose,
    readListDefault,
    readListPrecDefault,
    readNumber,
    readField,
    readFieldHash,
    readSymField,
    readParen,
  )
where

import Anf.Scan (Scanned (..), continuesName, readsInteger, readsSigned, scanNumber)
import Data.Maybe (maybe)
import GHC.Base
import GHC.Float
import GHC.Int
import GHC.List
import GHC.Num
import GHC.Real
import GHC.Tuple (Solo (..))
import GHC.Unicode
import GHC.Word
import Text.ParserCombinators.ReadP (ReadS, readP_to_S)
import qualified Text.ParserCombinators.ReadP as ReadP
import Text.ParserCombinators.ReadPrec
import Text.Read.Lex (Lexeme (..))
import qualified Text.Read.Lex as Lex

class Read a where
  readsPrec :: Int -> ReadS a
  readsPrec precedence = readPrec_to_S readPrec precedence
  readList :: ReadS [a]
  readList = readPrec_to_S (list readPrec) 0
  readPrec :: ReadPrec a
  readPrec = readS_to_Prec readsPrec
  readListPrec :: ReadPrec [a]
  readListPrec = readS_to_Prec (const readList)
  {-# MINIMAL readsPrec | readPrec #-}

readListDefault :: Read a => ReadS [a]
readListDefault = readPrec_to_S readListPrec 0

readListPrecDefault :: Read a => ReadPrec [a]
readListPrecDefault = list readPrec

-- * The Report's functions

lex, lexLitChar, lexDigits :: ReadS String
lex = readP_to_S Lex.hsLex
lexLitChar = readP_to_S (fmap (\(text, _) -> withoutEmptyEscapes text) (ReadP.gather Lex.lexChar))
  where
    withoutEmptyEscapes ('\\' : '&' : rest) = withoutEmptyEscapes rest
    withoutEmptyEscapes (c : rest) = c : withoutEmptyEscapes rest
    withoutEmptyEscapes [] = []
lexDigits = readP_to_S (ReadP.munch1 isDigit)

readLitChar :: ReadS Char
readLitChar = readP_to_S Lex.lexChar

readParen :: Bool -> ReadS a -> ReadS a
readParen isNeeded reader text = (if isNeeded then [] else reader text) ++ enclosed
  where
    enclosed = [(x, rest) | ("(", inner) <- lex text, (x, closing) <- readParen False reader inner, (")", rest) <- lex closing]

-- * What derived instances use

lexP :: ReadPrec Lexeme
lexP = lift Lex.lex

expectP :: Lexeme -> ReadPrec ()
expectP = lift . Lex.expect
{-# NOINLINE expectP #-}

-- | A character that is a token by itself.
mark :: Char -> ReadPrec ()
mark c = lift (ReadP.skipSpaces <* ReadP.char c)
{-# NOINLINE mark #-}

paren, parens :: ReadPrec a -> ReadPrec a
paren inner = mark '(' >> reset inner <* mark ')'
{-# NOINLINE paren #-}
parens inner = lift ReadP.skipSpaces >> inner +++ paren (parens inner)
{-# NOINLINE parens #-}

list :: ReadPrec a -> ReadPrec [a]
list item = parens (mark '[' >> ([] <$ mark ']') +++ from [])
  where
    from earlier = reset item >>= \x -> (reverse (x : earlier) <$ mark ']') +++ (mark ',' >> from (x : earlier))
{-# NOINLINE list #-}

choose :: [(String, ReadPrec a)] -> ReadPrec a
choose options =
  lexP >>= \token -> choice [parser | (name, parser) <- options, token == Ident name || token == Symbol name]

readField, readFieldHash, readSymField :: String -> ReadPrec a -> ReadPrec a
readField name = labelled [Ident name]
{-# NOINLINE readField #-}
readFieldHash name = labelled [Ident name, Symbol "#"]
{-# NOINLINE readFieldHash #-}
readSymField name = labelled [Punc "(", Symbol name, Punc ")"]
{-# NOINLINE readSymField #-}

labelled :: [Lexeme] -> ReadPrec a -> ReadPrec a
labelled label value = foldr ((>>) . expectP) (expectP (Punc "=") >> value) label

-- * Numbers

readNumber :: Num a => (Lexeme -> ReadPrec a) -> ReadPrec a
readNumber convert =
  parens $
    lexP >>= \token -> case token of
      Symbol "-" -> fmap negate (lexP >>= convert)
      _ -> convert token

instance Read Integer where
  readsPrec = readsInteger
  readPrec = readNumber $ \case
    Number number | Just x <- Lex.numberToInteger number -> pure x
    _ -> pfail
  readListPrec = readListPrecDefault

readsWrapping :: (Integer -> a) -> Int -> ReadS a
readsWrapping convert precedence text = [(convert x, rest) | (x, rest) <- readsInteger precedence text]

instance Read Int where
  readsPrec = readsWrapping fromInteger
  readPrec = fmap fromInteger readPrec
  readListPrec = readListPrecDefault

instance Read Int8 where
  readsPrec = readsWrapping fromInteger
  readPrec = fmap fromInteger readPrec
  readListPrec = readListPrecDefault

instance Read Int16 where
  readsPrec = readsWrapping fromInteger
  readPrec = fmap fromInteger readPrec
  readListPrec = readListPrecDefault

instance Read Int32 where
  readsPrec = readsWrapping fromInteger
  readPrec = fmap fromInteger readPrec
  readListPrec = readListPrecDefault

instance Read Int64 where
  readsPrec = readsWrapping fromInteger
  readPrec = fmap fromInteger readPrec
  readListPrec = readListPrecDefault

instance Read Word where
  readsPrec = readsWrapping fromInteger
  readPrec = fmap fromInteger readPrec
  readListPrec = readListPrecDefault

instance Read Word8 where
  readsPrec = readsWrapping fromInteger
  readPrec = fmap fromInteger readPrec
  readListPrec = readListPrecDefault

instance Read Word16 where
  readsPrec = readsWrapping fromInteger
  readPrec = fmap fromInteger readPrec
  readListPrec = readListPrecDefault

instance Read Word32 where
  readsPrec = readsWrapping fromInteger
  readPrec = fmap fromInteger readPrec
  readListPrec = readListPrecDefault

instance Read Word64 where
  readsPrec = readsWrapping fromInteger
  readPrec = fmap fromInteger readPrec
  readListPrec = readListPrecDefault

instance Read Natural where
  readsPrec precedence text = [(fromInteger x, rest) | (x, rest) <- readsInteger precedence text, x >= 0]

toFloat :: RealFloat a => Lexeme -> Maybe a
toFloat (Ident "NaN") = Just (0 / 0)
toFloat (Ident "Infinity") = Just (1 / 0)
toFloat (Number number) = Just result
  where
    result = maybe (1 / 0) fromRational (Lex.numberToRangedRational (floatRange result) number)
toFloat _ = Nothing

readsFloat :: RealFloat a => Int -> ReadS a
readsFloat = readsSigned (\sign text -> [(sign x, rest) | let (found, rest) = token text, Just x <- [toFloat found]])
  where
    token text = case scanNumber text of
      Scanned number _ rest -> (Number number, rest)
      Unscanned -> let (name, rest) = span continuesName text in (Ident name, rest)

instance Read Double where
  readsPrec = readsFloat
  readPrec = readNumber (maybe pfail pure . toFloat)
  readListPrec = readListPrecDefault

instance Read Float where
  readsPrec = readsFloat
  readPrec = readNumber (maybe pfail pure . toFloat)
  readListPrec = readListPrecDefault

instance (Integral a, Read a) => Read (Ratio a) where
  readPrec = parens (prec ratioPrec (liftM2 (%) (step readPrec) (expectP (Symbol "%") >> step readPrec)))
  readListPrec = readListPrecDefault

-- * Other types

instance Read Char where
  readPrec = parens (do Char c <- lexP; pure c)
  readListPrec = parens ((do String text <- lexP; pure text) +++ readListPrecDefault)
  readList = readListDefault

instance Read a => Read [a] where
  readPrec = readListPrec
  readListPrec = readListPrecDefault

instance Read Lexeme where
  readPrec = lexP
  readListPrec = readListPrecDefault

deriving instance Read a => Read (Solo a)

deriving instance Read Bool

deriving instance Read Ordering

deriving instance Read GeneralCategory

deriving instance Read a => Read (Maybe a)

deriving instance Read a => Read (NonEmpty a)

instance Read () where
  readPrec = tuple (pure ())
  readListPrec = readListPrecDefault

tuple :: ReadPrec a -> ReadPrec a
tuple = parens . paren
{-# NOINLINE tuple #-}

-- | Reads one more item of a tuple.
comma :: Read a => ReadPrec (a -> b) -> ReadPrec b
comma earlier = earlier <*> (mark ',' >> readPrec)
{-# NOINLINE comma #-}

instance (Read a, Read b) => Read (a, b) where
  readPrec = tuple (comma (fmap (,) readPrec))
  readListPrec = readListPrecDefault

instance (Read a, Read b, Read c) => Read (a, b, c) where
  readPrec = tuple ((comma . comma) (fmap (,,) readPrec))
  readListPrec = readListPrecDefault

instance (Read a, Read b, Read c, Read d) => Read (a, b, c, d) where
  readPrec = tuple ((comma . comma . comma) (fmap (,,,) readPrec))
  readListPrec = readListPrecDefault

instance (Read a, Read b, Read c, Read d, Read e) => Read (a, b, c, d, e) where
  readPrec = tuple ((comma . comma . comma . comma) (fmap (,,,,) readPrec))
  readListPrec = readListPrecDefault

instance (Read a, Read b, Read c, Read d, Read e, Read f) => Read (a, b, c, d, e, f) where
  readPrec = tuple ((comma . comma . comma . comma . comma) (fmap (,,,,,) readPrec))
  readListPrec = readListPrecDefault

instance (Read a, Read b, Read c, Read d, Read e, Read f, Read g) => Read (a, b, c, d, e, f, g) where
  readPrec = tuple ((comma . comma . comma . comma . comma . comma) (fmap (,,,,,,) readPrec))
  readListPrec = readListPrecDefault

instance (Read a, Read b, Read c, Read d, Read e, Read f, Read g, Read h) => Read (a, b, c, d, e, f, g, h) where
  readPrec = tuple ((comma . comma . comma . comma . comma . comma . comma) (fmap (,,,,,,,) readPrec))
  readListPrec = readListPrecDefault

instance (Read a, Read b, Read c, Read d, Read e, Read f, Read g, Read h, Read i) => Read (a, b, c, d, e, f, g, h, i) where
  readPrec = tuple ((comma . comma . comma . comma . comma . comma . comma . comma) (fmap (,,,,,,,,) readPrec))
  readListPrec = readListPrecDefault

instance (Read a, Read b, Read c, Read d, Read e, Read f, Read g, Read h, Read i, Read j) => Read (a, b, c, d, e, f, g, h, i, j) where
  readPrec = tuple ((comma . comma . comma . comma . comma . comma . comma . comma . comma) (fmap (,,,,,,,,,) readPrec))
  readListPrec = readListPrecDefault

instance (Read a, Read b, Read c, Read d, Read e, Read f, Read g, Read h, Read i, Read j, Read k) => Read (a, b, c, d, e, f, g, h, i, j, k) where
  readPrec = tuple ((comma . comma . comma . comma . comma . comma . comma . comma . comma . comma) (fmap (,,,,,,,,,,) readPrec))
  readListPrec = readListPrecDefault

instance (Read a, Read b, Read c, Read d, Read e, Read f, Read g, Read h, Read i, Read j, Read k, Read l) => Read (a, b, c, d, e, f, g, h, i, j, k, l) where
  readPrec = tuple ((comma . comma . comma . comma . comma . comma . comma . comma . comma . comma . comma) (fmap (,,,,,,,,,,,) readPrec))
  readListPrec = readListPrecDefault

instance (Read a, Read b, Read c, Read d, Read e, Read f, Read g, Read h, Read i, Read j, Read k, Read l, Read m) => Read (a, b, c, d, e, f, g, h, i, j, k, l, m) where
  readPrec = tuple ((comma . comma . comma . comma . comma . comma . comma . comma . comma . comma . comma . comma) (fmap (,,,,,,,,,,,,) readPrec))
  readListPrec = readListPrecDefault

instance (Read a, Read b, Read c, Read d, Read e, Read f, Read g, Read h, Read i, Read j, Read k, Read l, Read m, Read n) => Read (a, b, c, d, e, f, g, h, i, j, k, l, m, n) where
  readPrec = tuple ((comma . comma . comma . comma . comma . comma . comma . comma . comma . comma . comma . comma . comma) (fmap (,,,,,,,,,,,,,) readPrec))
  readListPrec = readListPrecDefault

instance (Read a, Read b, Read c, Read d, Read e, Read f, Read g, Read h, Read i, Read j, Read k, Read l, Read m, Read n, Read o) => Read (a, b, c, d, e, f, g, h, i, j, k, l, m, n, o) where
  readPrec = tuple ((comma . comma . comma . comma . comma . comma . comma . comma . comma . comma . comma . comma . comma . comma) (fmap (,,,,,,,,,,,,,,) readPrec))
  readListPrec = readListPrecDefault
