-- | Immutable arrays of unboxed elements.
module Data.Array.Unboxed (UArray, module Data.Array.IArray) where

import Anf.Array.Unboxed (UArray)
import Data.Array.IArray
