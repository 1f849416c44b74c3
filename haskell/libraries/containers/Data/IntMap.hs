-- | The lazy interface is the default.
module Data.IntMap (module Data.IntMap.Lazy) where

import Data.IntMap.Lazy
