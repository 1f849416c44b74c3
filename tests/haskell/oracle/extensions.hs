{-# LANGUAGE ApplicativeDo #-}
{-# LANGUAGE BinaryLiterals #-}
{-# LANGUAGE DerivingVia #-}
{-# LANGUAGE GeneralizedNewtypeDeriving #-}
{-# LANGUAGE HexFloatLiterals #-}
{-# LANGUAGE ImplicitParams #-}
{-# LANGUAGE LambdaCase #-}
{-# LANGUAGE MultiWayIf #-}
{-# LANGUAGE NPlusKPatterns #-}
{-# LANGUAGE NumericUnderscores #-}
{-# LANGUAGE ParallelListComp #-}
{-# LANGUAGE PatternSynonyms #-}
{-# LANGUAGE RecursiveDo #-}
{-# LANGUAGE ViewPatterns #-}
{-# OPTIONS_GHC -Wno-incomplete-patterns -Wno-missing-fields -Wno-missing-methods -Wno-type-defaults #-}

-- | Syntax that GHC turns into calls of the libraries.
module Main (main) where

import Data.Monoid (Sum (..))
import Oracle

data Shape' = Circle {radius :: Int} | Square {side :: Int, radius :: Int} deriving (Show)

newtype Metres = Metres Int
  deriving newtype (Eq, Ord, Show, Num, Enum, Real, Integral)
  deriving (Semigroup, Monoid) via Sum Int

class Named a where
  name :: a -> String

instance Named Bool

pattern Pair :: a -> a -> [a]
pattern Pair a b = [a, b]

pattern Even :: Int
pattern Even <- (even -> True)

classify :: (Eq a, Num a) => a -> String
classify 0 = "zero"
classify (-1) = "minus one"
classify 100000000000000000000 = "huge"
classify _ = "other"

halve :: Int -> Int
halve (n + 2) = 1 + halve n
halve _ = 0

partial :: Int -> Int
partial 1 = 1

main :: IO ()
main = do
  check "ApplicativeDo" $ \a b -> do x <- a :: Log Int; y <- b; z <- (show x, y); pure (x + z)
  check "RecursiveDo" $ \n -> mdo xs <- Just (n : take 3 ys); ys <- Just (0 : xs); pure (xs :: [Int])
  check "rec" $ \n -> do rec { xs <- [n : take 2 xs, []] }; pure (xs :: [Int])
  check "ParallelListComp" $ \xs ys -> [x + y :: Int | x <- xs | y <- ys]
  check "ImplicitParams" $ \n -> let ?step = n in ?step + (1 :: Int)
  check "PatternSynonyms" $ \case Pair Even b -> Pair b b; other -> other
  check "NPlusKPatterns" halve
  check "DerivingVia" $ \n -> Shown (mconcat [Metres n, 2] `div` 2, [Metres n .. 3])
  check "literals" ([0b101, 0o17, 0xFF, 1_000_000 :: Int], [0x1.8p1, 1e-320, 1e400, 0.1 :: Double], [0.1, 1e39 :: Float], Shown (1.25e-2 :: Rational))
  check "literals/patterns" $ \n -> (classify (n :: Int), classify (toInteger n * 10 ^ 20), classify (fromIntegral n :: Double))
  check "literals/strings" $ \case "" -> 0; "a" -> 1; "ab" -> 2; 'b' : _ -> 3; _ -> 4 :: Int
  check "literals/Unicode" "\0\127\128\255\256\2047\2048\55296\65535\65536\1114111é€"
  check "defaulting" (show (2 ^ 70), show (1 / 3), show (round 2.5))
  total "failure/function" partial
  total "failure/case" $ \case Just n -> n :: Int
  total "failure/guards" $ \n -> if | n > (2 :: Int) -> n
  total "failure/let" $ \given -> let Just n = given in [0, n :: Int]
  total "failure/do" $ \given -> (do Just n <- [given]; pure (n :: Int), do Just n <- pure given; print n)
  check "failure/selector" (side (Circle 1))
  check "failure/update" (Shown ((Circle 1) {side = 2}))
  check "failure/field" (Shown Square {side = 1})
  check "failure/method" (name True)
