-- Every program that reaches this compiles it again, so it is kept small.
{-# OPTIONS_GHC -funfolding-use-threshold=10 #-}

-- | Parsers that know the precedence of their context.
module Text.ParserCombinators.ReadPrec
  ( ReadPrec,
    Prec,
    minPrec,
    lift,
    prec,
    step,
    reset,
    get,
    look,
    (+++),
    (<++),
    pfail,
    choice,
    readPrec_to_P,
    readP_to_Prec,
    readPrec_to_S,
    readS_to_Prec,
  )
where

import Control.Monad.Fail
import GHC.Base
import GHC.Num
import Text.ParserCombinators.ReadP (ReadP, ReadS, readP_to_S, readS_to_P)
import qualified Text.ParserCombinators.ReadP as ReadP

newtype ReadPrec a = ReadPrec (Prec -> ReadP a)

type Prec = Int

instance Functor ReadPrec where
  fmap f (ReadPrec parser) = ReadPrec (fmap f . parser)

instance Applicative ReadPrec where
  pure = lift . pure
  (<*>) = ap

instance Monad ReadPrec where
  ReadPrec parser >>= next = ReadPrec (\context -> parser context >>= \x -> readPrec_to_P (next x) context)

instance MonadFail ReadPrec where
  fail _ = pfail

instance Alternative ReadPrec where
  empty = pfail
  (<|>) = (+++)

instance MonadPlus ReadPrec

minPrec :: Prec
minPrec = 0

lift :: ReadP a -> ReadPrec a
lift = ReadPrec . const

-- | Fails in a context that binds more tightly.
prec :: Prec -> ReadPrec a -> ReadPrec a
prec own (ReadPrec parser) = ReadPrec (\context -> if context <= own then parser own else ReadP.pfail)

step, reset :: ReadPrec a -> ReadPrec a
step (ReadPrec parser) = ReadPrec (\context -> parser (context + 1))
reset (ReadPrec parser) = lift (parser minPrec)

get :: ReadPrec Char
get = lift ReadP.get

look :: ReadPrec String
look = lift ReadP.look

(+++), (<++) :: ReadPrec a -> ReadPrec a -> ReadPrec a
ReadPrec first +++ ReadPrec second = ReadPrec (liftA2 (ReadP.+++) first second)
ReadPrec first <++ ReadPrec second = ReadPrec (liftA2 (ReadP.<++) first second)

pfail :: ReadPrec a
pfail = lift ReadP.pfail

choice :: [ReadPrec a] -> ReadPrec a
choice = foldr (+++) pfail

readPrec_to_P :: ReadPrec a -> Int -> ReadP a
readPrec_to_P (ReadPrec parser) = parser

readP_to_Prec :: (Int -> ReadP a) -> ReadPrec a
readP_to_Prec = ReadPrec

readPrec_to_S :: ReadPrec a -> Int -> ReadS a
readPrec_to_S (ReadPrec parser) = readP_to_S . parser

readS_to_Prec :: (Int -> ReadS a) -> ReadPrec a
readS_to_Prec reader = ReadPrec (readS_to_P . reader)
