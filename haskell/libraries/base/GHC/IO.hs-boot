module GHC.IO (failIO) where

import GHC.Num.Integer ()
import GHC.Types (Char, IO)

failIO :: [Char] -> IO a
