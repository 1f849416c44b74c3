module GHC.IO (failIO, mplusIO) where

import GHC.Num.Integer ()
import GHC.Types (Char, IO)

failIO :: [Char] -> IO a
mplusIO :: IO a -> IO a -> IO a
