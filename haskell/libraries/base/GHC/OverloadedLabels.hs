{-# LANGUAGE AllowAmbiguousTypes #-}
{-# LANGUAGE DataKinds #-}
{-# LANGUAGE KindSignatures #-}
{-# LANGUAGE MultiParamTypeClasses #-}

-- | What a label such as @#name@ stands for.
module GHC.OverloadedLabels (IsLabel (..)) where

import GHC.Base (Symbol)

class IsLabel (x :: Symbol) a where
  fromLabel :: a
