{-# LANGUAGE BangPatterns #-}
{-# LANGUAGE DataKinds #-}
{-# LANGUAGE MagicHash #-}
{-# LANGUAGE TypeApplications #-}
{-# LANGUAGE UnboxedTuples #-}

-- | The forms in which text passes to and from the runtime.
module Anf.Text (unpackText, Codes (..), newCodes, codeCount, readCode, writeCode, packCodes, unpackCodes, putDiagnostic, baseName) where

import Anf.Primitive (Text, primitive)
import GHC.Base
import GHC.List
import GHC.Num

unpackText :: Text -> String
unpackText !text = from 0
  where
    from :: Int -> String
    from !index
      | index >= primitive @"string-length" text = []
      | otherwise =
        let !character = primitive @"string-ref" text index :: Char
            !code = primitive @"char->integer" character
         in code : from (index + 1)

-- | An array of code points.
data Codes = Codes (MutableByteArray# RealWorld)

newCodes :: Int -> IO Codes
newCodes (I# count) = IO (\state -> case newByteArray# (count *# 4#) state of (# later, bytes #) -> (# later, Codes bytes #))

codeCount :: Codes -> Int
codeCount (Codes bytes) = I# (sizeofMutableByteArray# bytes) `quotInt` 4

readCode :: Codes -> Int -> IO Char
readCode (Codes bytes) (I# index) = IO (\state -> case readWideCharArray# bytes index state of (# later, code #) -> (# later, C# code #))

writeCode :: Codes -> Int -> Char -> IO ()
writeCode (Codes bytes) (I# index) (C# code) = IO (\state -> case writeWideCharArray# bytes index code state of later -> (# later, () #))

packCodes :: String -> IO Codes
packCodes string = do
  codes <- newCodes (length string)
  let fill !_ [] = pure codes
      fill index (character : rest) = writeCode codes index character >> fill (index + 1) rest
  fill 0 string

-- | Puts that many of the first codes before a string, at once.
unpackCodes :: Codes -> Int -> String -> IO String
unpackCodes !codes count rest
  | count <= 0 = pure rest
  | otherwise = readCode codes (count - 1) >>= \character -> unpackCodes codes (count - 1) (character : rest)

-- | Writes a line to standard error in one piece, past any handle. Surrogates and failures are ignored.
putDiagnostic :: String -> IO ()
putDiagnostic = gather []
  where
    gather !reversed (character : rest)
      | character >= '\xD800' && character <= '\xDFFF' = gather reversed rest
      | otherwise = gather (character : reversed) rest
    gather reversed [] = do
      let !text = primitive @"join-reversed" ('\n' : reversed) :: Text
      _ <- IO (primitive @"file-write-string" (2 :: Int) text) :: IO Int
      pure ()

-- | What follows the last slash.
baseName :: String -> String
baseName path = after path path
  where
    after name [] = name
    after _ ('/' : rest) = after rest rest
    after name (_ : rest) = after name rest
