-- | Immutable arrays of any values.
module Data.Array (module Data.Ix, Array, array, listArray, accumArray, (!), bounds, indices, elems, assocs, (//), accum, ixmap) where

import Data.Ix
import GHC.Arr (Array, accum, accumArray, array, assocs, bounds, elems, indices, ixmap, listArray, (!), (//))
