-- | Operations on arrays that are safe only if the original is not used again.
module Data.Array.Unsafe (castSTUArray, castIOUArray, unsafeFreeze, unsafeThaw) where

import Anf.Array.Unboxed (castIOUArray)
import Data.Array.Base
