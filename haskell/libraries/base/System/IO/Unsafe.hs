-- | Effects in pure code.
module System.IO.Unsafe (unsafePerformIO, unsafeDupablePerformIO, unsafeInterleaveIO, unsafeFixIO) where

import GHC.Base
import GHC.IO
import GHC.IO.Exception (NonTermination (..))

unsafeFixIO :: (a -> IO a) -> IO a
unsafeFixIO = fixOr NonTermination
