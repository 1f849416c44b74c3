-- | Failure in 'IO'.
module GHC.IO (failIO) where

import GHC.Base

failIO :: String -> IO a
failIO message = IO (\_ -> errorWithoutStackTrace ("user error (" ++ message ++ ")"))
