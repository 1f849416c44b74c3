{-# LANGUAGE AllowAmbiguousTypes #-}
{-# LANGUAGE ScopedTypeVariables #-}
{-# LANGUAGE TypeApplications #-}
{-# OPTIONS_GHC -Wno-deprecations #-}

-- | Int, Word, Integer and Natural.
module Main (main) where

import Classes
import Data.Bits
import Data.Ix (Ix)
import Instances ()
import Numeric.Natural (Natural)
import Oracle

whole :: forall a. (Integral a, Bits a, Ix a, Read a, Show a, Argument a) => String -> IO ()
whole name = do
  mapM_ (\cases -> cases edges name) [ordering @a, enumeration @a, showing @a, reading @a, number @a, integral @a, bits @a]
  indexing @a total name
{-# NOINLINE whole #-}

main :: IO ()
main = do
  whole @Int "Int"
  whole @Word "Word"
  whole @Integer "Integer"
  whole @Natural "Natural"
  bounded @Int total "Int"
  bounded @Word total "Word"
  finiteBits @Int edges "Int"
  finiteBits @Word edges "Word"
  bits @Bool total "Bool"
  finiteBits @Bool total "Bool"
  enumeration @Int check "Int/lazy"
  enumeration @Integer check "Integer/lazy"
  check "quot/overflow" [op minBound (-1 :: Int) | op <- [quot, rem, div, mod, gcd, lcm]]
  edges "fromIntegral/Int" $ \(a :: Int) -> (fromIntegral a :: Word, fromIntegral a :: Integer, fromIntegral a :: Natural)
  edges "fromIntegral/Word" $ \(a :: Word) -> (fromIntegral a :: Int, fromIntegral a :: Integer, fromIntegral a :: Natural)
  edges "fromIntegral/Natural" $ \(a :: Natural) -> (fromIntegral a :: Int, fromIntegral a :: Word, fromIntegral a :: Integer)
  edges "toIntegralSized" $ \(a :: Integer) -> (toIntegralSized a :: Maybe Int, toIntegralSized a :: Maybe Word, toIntegralSized a :: Maybe Natural)
  edges "bitDefault" $ \(a :: Int) (Small n) -> (bitDefault @Int (abs n), testBitDefault a (abs n), popCountDefault a)
  check "bitSize" [bitSize (0 :: Int), bitSize (0 :: Integer)]
  check "literals" [0, 4611686018427387904, 9223372036854775807, -9223372036854775808, 18446744073709551616, -340282366920938463463374607431768211457 :: Integer]
  check "literals/Natural" [0, 9223372036854775808, 18446744073709551615, 18446744073709551616 :: Natural]
  check "huge" $ let n = product [1 .. 400 :: Integer] in (Shown n, read (show n) == n, popCount n, n `divMod` (3 ^ (1500 :: Int)))
