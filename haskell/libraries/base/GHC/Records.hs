{-# LANGUAGE AllowAmbiguousTypes #-}
{-# LANGUAGE FunctionalDependencies #-}
{-# LANGUAGE PolyKinds #-}

-- | Fields by name. GHC supplies the instances for records.
module GHC.Records (HasField (..)) where

import GHC.Base ()

class HasField x r a | x r -> a where
  getField :: r -> a
