{-# LANGUAGE AllowAmbiguousTypes #-}
{-# LANGUAGE ScopedTypeVariables #-}
{-# LANGUAGE TypeApplications #-}

-- | Data.Int and Data.Word.
module Main (main) where

import Classes
import Data.Bits
import Data.Int
import Data.Ix (Ix)
import Data.Word
import Instances ()
import Oracle

sized :: forall a. (Integral a, Bounded a, FiniteBits a, Ix a, Read a, Show a, Argument a) => String -> IO ()
sized name = do
  mapM_ (\cases -> cases edges name) [ordering @a, enumeration @a, bounded @a, number @a, integral @a, bits @a, finiteBits @a]
  mapM_ (\cases -> cases total name) [showing @a, reading @a]
  method "quot/overflow" [op (minBound @a) (-1) | op <- [quot, rem, div, mod]] total name
  indexing @a total name
{-# NOINLINE sized #-}

main :: IO ()
main = do
  sized @Int8 "Int8"
  sized @Int16 "Int16"
  sized @Int32 "Int32"
  sized @Int64 "Int64"
  sized @Word8 "Word8"
  sized @Word16 "Word16"
  sized @Word32 "Word32"
  sized @Word64 "Word64"
  edges "fromIntegral/Int" $ \(a :: Int) -> (fromIntegral a :: Int8, fromIntegral a :: Int16, fromIntegral a :: Int32, fromIntegral a :: Int64)
  edges "fromIntegral/unsigned" $ \(a :: Int) -> (fromIntegral a :: Word8, fromIntegral a :: Word16, fromIntegral a :: Word32, fromIntegral a :: Word64)
  edges "fromIntegral/Int8" $ \(a :: Int8) -> (fromIntegral a :: Word8, fromIntegral a :: Word32, fromIntegral a :: Word64, fromIntegral a :: Double)
  edges "fromIntegral/Word32" $ \(a :: Word32) -> (fromIntegral a :: Int32, fromIntegral a :: Int, fromIntegral a :: Int8, fromIntegral a :: Double)
  edges "fromIntegral/Word64" $ \(a :: Word64) -> (fromIntegral a :: Int64, fromIntegral a :: Integer, fromIntegral a :: Word16, fromIntegral a :: Word)
  edges "toIntegralSized" $ \(a :: Int16) -> (toIntegralSized a :: Maybe Int8, toIntegralSized a :: Maybe Word8, toIntegralSized a :: Maybe Word64)
  edges "byteSwap" $ \a b c -> (byteSwap16 a, byteSwap32 b, byteSwap64 c)
  edges "bitReverse" $ \a b c d -> (bitReverse8 a, bitReverse16 b, bitReverse32 c, bitReverse64 d)
