{-# LANGUAGE BangPatterns #-}
{-# LANGUAGE DataKinds #-}
{-# LANGUAGE TypeApplications #-}

-- | Decimal digits, from the runtime's printer.
module Anf.Numeral (showNumber) where

import Anf.Primitive (Text, primitive)
import GHC.Base
import GHC.Num

showNumber :: Integer -> String -> String
showNumber !number = prepend (primitive @"number->string" number (10 :: Int))

prepend :: Text -> String -> String
prepend !text rest = from 0
  where
    from :: Int -> String
    from !index
      | index >= primitive @"string-length" text = rest
      | otherwise =
        let !character = primitive @"string-ref" text index :: Char
            !code = primitive @"char->integer" character
         in code : from (index + 1)
