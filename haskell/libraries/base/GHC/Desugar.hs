{-# LANGUAGE RankNTypes #-}

-- | What GHC turns arrow notation into.
module GHC.Desugar ((>>>)) where

import Control.Arrow (Arrow)
import Control.Category ((.))

-- GHC passes the types in this order.
(>>>) :: Arrow arr => forall a b c. arr a b -> arr b c -> arr a c
first >>> second = second . first
