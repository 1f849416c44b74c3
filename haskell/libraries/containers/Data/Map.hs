-- | The lazy interface is the default.
module Data.Map (module Data.Map.Lazy) where

import Data.Map.Lazy
