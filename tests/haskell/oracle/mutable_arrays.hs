{-# LANGUAGE AllowAmbiguousTypes #-}
{-# LANGUAGE FlexibleContexts #-}
{-# LANGUAGE ScopedTypeVariables #-}
{-# LANGUAGE TypeApplications #-}

-- | Mutable arrays of every element type.
module Main (main) where

import Control.Monad (forM_, (<=<))
import Data.Array.IO
import Data.Array.ST
import Data.Array.Unboxed
import Data.Int
import Data.Word
import Instances ()
import Oracle
import System.IO

-- | Writes extreme values between neighbours, and reads them through a frozen copy too.
storing :: forall e. (MArray IOUArray e IO, IArray UArray e, Argument e) => String -> IO ()
storing name = edges ("writeArray@" ++ name) $ \(old :: e) new (Small at) -> do
  items :: IOUArray Int e <- newArray (-2, 6) old
  writeArray items at new
  frozen :: UArray Int e <- freeze items
  writeArray items at old
  (,) (elems frozen) <$> readArray items at :: IO ([e], e)
{-# NOINLINE storing #-}

operations :: forall a. (MArray a Int IO, Eq (a Int Int)) => (String -> Shape -> IO ()) -> String -> IO ()
operations run name = do
  one "newArray" $ \limits value -> contents =<< newArray limits value
  one "newArray_" $ getBounds @a @Int @IO @Int <=< newArray_
  one "newListArray" $ \limits (Endless values) -> contents =<< newListArray limits values
  one "readArray" $ \values at -> from values >>= (`readArray` at)
  one "writeArray" $ \values at value -> from values >>= \items -> writeArray items at value >> contents items
  one "mapArray" $ \f values -> contents =<< mapArray f =<< from values
  one "mapIndices" $ \limits values -> contents =<< mapIndices limits (subtract 1) =<< from values
  one "thaw" $ \values -> do
    let original = listArray (1, length values) values :: Array Int Int
    items <- thaw original
    forM_ (indices original) $ \at -> writeArray items at at
    (,) (elems original) <$> contents items
  one "==" $ from [1] >>= \a -> from [1] >>= \b -> pure [a == a, a == b]
  where
    one :: Result r => String -> r -> IO ()
    one function = run (function ++ "@" ++ name) . shape
    from :: [Int] -> IO (a Int Int)
    from values = newListArray (0, length values - 1) values
    contents :: a Int Int -> IO ((Int, Int), [Int], [(Int, Int)])
    contents items = (,,) <$> getBounds items <*> getElems items <*> getAssocs items
{-# NOINLINE operations #-}

sieve :: Int -> UArray Int Bool
sieve limit = runSTUArray $ do
  isPrime <- newArray (2, limit) True
  forM_ [2 .. limit] $ \n -> forM_ [n * n, n * n + n .. limit] $ \multiple -> writeArray isPrime multiple False
  pure isPrime

main :: IO ()
main = do
  operations @IOArray check "IOArray"
  operations @IOUArray total "IOUArray"
  total "newListArray/short" $ \limits -> getElems <=< newListArray @IOArray @Int @IO @Int limits
  storing @Bool "Bool"
  storing @Char "Char"
  storing @Int "Int"
  storing @Word "Word"
  storing @Double "Double"
  storing @Float "Float"
  storing @Int8 "Int8"
  storing @Int16 "Int16"
  storing @Int32 "Int32"
  storing @Int64 "Int64"
  storing @Word8 "Word8"
  storing @Word16 "Word16"
  storing @Word32 "Word32"
  storing @Word64 "Word64"
  each "runSTUArray" (\limit -> [n | (n, True) <- assocs (sieve limit)]) [0, 2, 64, 65, 66, 130]
  check "runSTArray" $ \(value :: Int) at -> elems (runSTArray (newArray ((0, False), (2 :: Int, True)) 0 >>= \items -> items <$ writeArray items at value))
  check "hPutArray" $ withBinaryFile "bytes" WriteMode $ \file -> newListArray (0, 4) [0, 10, 200, 255, 7] >>= \bytes -> hPutArray file bytes 4
  each "hGetArray" readBytes [0, 3, 6, 7, -1]
  where
    readBytes size = withBinaryFile "bytes" ReadMode $ \file -> do
      bytes <- newArray (0, 5) 1
      (,) <$> hGetArray file bytes size <*> getElems bytes
