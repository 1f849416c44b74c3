{-# LANGUAGE TypeApplications #-}

-- | Booleans, pairs, optional values, functions and orderings.
module Main (main) where

import Data.Bool
import Data.Either
import Data.Function
import Data.Maybe
import Data.Tuple
import Oracle

main :: IO ()
main = do
  check "&&" (&&)
  check "||" (||)
  check "not" not
  check "otherwise" otherwise
  check "bool" $ bool @Int
  check "either" $ either @Int @Int @Char
  check "lefts" $ lefts @Int @Char
  check "rights" $ rights @Int @Char
  check "partitionEithers" $ partitionEithers @Int @Char
  check "partitionEithers/endless" $ \(Endless xs) -> take 2 (snd (partitionEithers @Int @Char xs))
  check "isLeft" $ isLeft @Int @Char
  check "isRight" $ isRight @Int @Char
  check "fromLeft" $ fromLeft @Int @Char
  check "fromRight" $ fromRight @Int @Char
  check "id" $ id @[Int]
  check "const" $ const @Int @Int
  check "." $ (.) @Int @Int @Int
  check "flip" $ flip @Int @Char @Int
  check "$" (($) :: (Int -> Int) -> Int -> Int)
  check "$!" (($!) :: (Int -> Int) -> Int -> Int)
  check "&" $ (&) @Int @Int
  check "on" $ on @Int @Int @Char
  check "fix" $ \n -> fix ((n :: Int) :)
  check "seq" (seq :: Maybe Int -> Int -> Int)
  check "asTypeOf" $ asTypeOf @Int
  check "until" $ \limit -> until (> (limit :: Int)) (+ 2)
  check "maybe" $ maybe @Int @Int
  check "isJust" $ isJust @Int
  check "isNothing" $ isNothing @Int
  check "fromJust" $ fromJust @Int
  check "fromMaybe" $ fromMaybe @Int
  check "listToMaybe" $ listToMaybe @Int
  check "maybeToList" $ maybeToList @Int
  check "catMaybes" $ catMaybes @Int
  check "mapMaybe" $ mapMaybe @Int @Int
  check "fst" $ fst @Int @Int
  check "snd" $ snd @Int @Int
  check "curry" $ curry @Int @Int @Int
  check "uncurry" $ uncurry @Int @Int @Int
  check "swap" $ swap @Int @Char
  total "error" (error :: String -> Int)
  total "errorWithoutStackTrace" (errorWithoutStackTrace :: String -> Int)
  check "undefined" (undefined :: Int)
