-- | The text of a newtype whose field's name is left out.
module Anf.Wrapper (showsWrapped, readsWrapped) where

import GHC.Base
import GHC.Read
import GHC.Show

showsWrapped :: Show a => String -> Int -> a -> ShowS
showsWrapped name precedence x = showParen (precedence > appPrec) (showString name . showSpace . showsPrec appPrec1 x)

readsWrapped :: Read a => String -> (a -> b) -> Int -> ReadS b
readsWrapped name wrap precedence = readParen (precedence > appPrec) $ \text ->
  [(wrap x, rest) | (token, argument) <- lex text, token == name, (x, rest) <- readsPrec appPrec1 argument]
