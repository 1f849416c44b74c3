{-# LANGUAGE BangPatterns #-}
{-# LANGUAGE DataKinds #-}
{-# LANGUAGE TypeApplications #-}

-- | Decimal digits, from the runtime's printer.
module Anf.Numeral (showNumber, showSingle) where

import Anf.Primitive (Text, primitive)
import GHC.Base
import GHC.Num

-- | Takes an @Integer@ or a @Double@.
showNumber :: a -> String -> String
showNumber !number = prepend (primitive @"number->string" number (10 :: Int))

showSingle :: Float -> String -> String
showSingle !number = prepend (primitive @"single->string" number)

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
