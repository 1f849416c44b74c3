{-# LANGUAGE AllowAmbiguousTypes #-}
{-# LANGUAGE ScopedTypeVariables #-}
{-# LANGUAGE TypeApplications #-}

-- | Showing, reading, comparing and enumerating the types of base, and Numeric.
module Main (main) where

import Classes
import Control.Applicative (Const, ZipList)
import Data.Char (digitToInt, intToDigit, isDigit)
import Data.Functor.Identity (Identity)
import Data.Monoid
import Data.Ord (Down)
import Data.Proxy (Proxy)
import qualified Data.Semigroup as S
import Instances ()
import Numeric
import Oracle
import Text.Read (readEither, readMaybe)

textual :: forall a. (Ord a, Read a, Show a, Argument a) => String -> IO ()
textual name = ordering @a check name >> showing @a total name >> reading @a total name
{-# NOINLINE textual #-}

main :: IO ()
main = do
  textual @() "()"
  textual @Bool "Bool"
  textual @Ordering "Ordering"
  textual @String "String"
  textual @[Int] "[]"
  textual @(Maybe Int) "Maybe"
  textual @(Either Int String) "Either"
  textual @(Bool, Int) "(,)"
  textual @(Bool, Bool, Char) "(,,)"
  textual @(Bool, (), Bool, Int) "(,,,)"
  textual @(Identity Int) "Identity"
  textual @(Const Int ()) "Const"
  textual @(Down Int) "Down"
  textual @(Proxy Int) "Proxy"
  textual @(ZipList Int) "ZipList"
  textual @(All, Any, Sum Int, Product Int) "Sum"
  textual @(First Int, Last Int, Dual Int, Alt Maybe Int) "First"
  textual @(S.Min Int, S.Max Int, S.First Int, S.Last Int) "Min"
  textual @(S.Arg Int Int) "Arg"
  check "show/lazy" $ show @([Int], Maybe String)
  check "show/endless" $ \(Endless xs) -> take 30 (show @[Int] xs)
  total "show/tuples" $ \(n :: Int) -> [show (n, 'a', n, (), n), show (n, n, 'b', n, (), n), show (n, n, n, 'c', n, (), n)]
  check "read/tuples" (Shown (read @(Int, Char, Int, (), Int) "( 1,'a' , -2,( ),3)"))
  total "compare/tuples" $ \(a :: Bool) b -> [compare (a, a, b, a, b) (a, b, b, b, a), compare (a, a, a, a, a, a, b) (a, a, a, a, a, a, a)]
  check "minBound/tuples" (minBound @(Bool, Ordering), maxBound @(Bool, (), Char), maxBound @(Bool, (), Int, Bool))
  mapM_ (\cases -> cases total "()") [enumeration @(), bounded @(), indexing @()]
  mapM_ (\cases -> cases total "Bool") [enumeration @Bool, bounded @Bool, indexing @Bool]
  mapM_ (\cases -> cases total "Ordering") [enumeration @Ordering, bounded @Ordering, indexing @Ordering]
  indexing @(Int, Bool) total "(,)"
  indexing @(Bool, Int, Ordering) total "(,,)"
  indexing @(Bool, (), Bool, Bool) total "(,,,)"
  check "shows" $ shows @Int
  check "showChar" showChar
  check "showString" showString
  check "showParen" $ \isNeeded text -> showParen isNeeded (showString text)
  each "readParen" (\text -> [readParen isNeeded (readDec @Int) text | isNeeded <- [False, True]]) ["1", "(1)", " ((1) ) x", "(1", "()"]
  each "lex" lex tokens
  each "read/Int" (\text -> (reads @Int text, read @Int text, readMaybe @Integer text, readEither @Word text)) integers
  each "read/[]" (readEither @[Int]) ["[]", " [ 1 , 2 ] ", "[1,]", "[,1]", "[1", "([(1),-2])", "1:[]", "[1..3]", "\"a\"", "[1] x"]
  each "read/String" (readMaybe @String) ["\"a\"", "['a','b']", "[]", "a", "\"a", "(\"\")"]
  each "read/Maybe" (readMaybe @(Maybe (Maybe Int))) ["Nothing", "Just Nothing", "Just Just 1", "Just (Just -1)", "Just(Just(-1))", "JustNothing", "just 1"]
  each "read/(,)" (readMaybe @(Int, Bool)) ["(1,True)", "((1,True))", "((1),(True))", "1,True", "(1,True,2)", "(1 True)"]
  each "readDec" (\text -> (readDec @Int text, readOct @Int text, readHex @Integer text, lexDigits text)) integers
  each "readSigned" (readSigned (readDec @Int)) integers
  each "readInt" (readInt @Int 7 isDigit digitToInt) integers
  edges "showHex" $ \(n :: Integer) -> [showHex n "", showOct n "", showInt n ""]
  edges "showHex/Int" $ \(n :: Int) -> [showHex n "", showOct n "", showInt n ""]
  total "showIntAtBase" $ \base (n :: Int) -> showIntAtBase base intToDigit (n * 37) ""
  total "showSigned" $ \level (n :: Int) -> showSigned showInt (level + 3) n ""

integers :: [String]
integers =
  words "0 12 -12 +12 --1 (12) (-12) -(12) ((1)) (1 0x1f 0XFF 0x 0o17 0O8 0b1 007 1.0 1e2 1e-2 12a ff 1_0 '1' x"
    ++ words "9223372036854775807 9223372036854775808 -9223372036854775809 18446744073709551616 \1633"
    ++ ["", " ", " 12 ", "- 12", "\t\n12\160", "1 2"]

tokens :: [String]
tokens =
  words "abc' _x A.b x1_y \233t\233 12.5e3x 12.e 12e+ 0x1fg 0xg 'a'b '\\n' 'ab' '' \"a\\\"b\"c \"a \"\\SOH\\1\\&2\" <=> .. :: -> => -- `f` (,) [1] {x} ; \\x @ ~ \8594a \1"
    ++ ["", "  ", " a b", "\"a\\  \\b\""]
