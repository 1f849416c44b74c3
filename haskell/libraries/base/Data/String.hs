{-# LANGUAGE GADTs #-}
{-# LANGUAGE GeneralizedNewtypeDeriving #-}
{-# LANGUAGE PolyKinds #-}
{-# LANGUAGE StandaloneDeriving #-}

-- | Strings, and the types that literals can stand for.
module Data.String (String, IsString (..), lines, words, unlines, unwords) where

import Data.Functor.Const
import Data.Functor.Identity
import Data.List (lines, unlines, unwords, words)
import GHC.Base

class IsString a where
  fromString :: String -> a

instance a ~ Char => IsString [a] where
  fromString = id

deriving instance IsString a => IsString (Const a (b :: k))

deriving instance IsString a => IsString (Identity a)
