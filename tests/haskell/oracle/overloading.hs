{-# LANGUAGE MonadComprehensions #-}
{-# LANGUAGE OverloadedLists #-}
{-# LANGUAGE OverloadedStrings #-}
{-# LANGUAGE ParallelListComp #-}
{-# LANGUAGE TransformListComp #-}
{-# LANGUAGE TypeFamilies #-}

-- | Overloaded strings, lists and comprehensions.
module Main (main) where

import Data.Functor.Identity (Identity)
import Data.List.NonEmpty (NonEmpty)
import Data.String (IsString (..))
import GHC.Exts (IsList (..), groupWith, sortWith, the)
import Oracle

newtype Name = Name String deriving (Eq, Show)

instance IsString Name where
  fromString = Name . reverse

newtype Stack = Stack [Int] deriving (Show)

instance IsList Stack where
  type Item Stack = Int
  fromList = Stack . reverse
  toList (Stack items) = items

main :: IO ()
main = do
  check "fromString" (Shown ("abc" :: Name), "abc" :: Identity String)
  check "fromString/pattern" $ \text -> case Name text of "a" -> True; _ -> False
  check "fromList" $ \n -> (Shown ([1, n] :: Stack), Shown ([n .. 3] :: Stack), [n, 2] :: NonEmpty Int)
  check "fromList/pattern" $ \items -> case Stack items of [a, b] -> a - b; _ -> 0
  check "MonadComprehensions" $ \a b -> [x + y | x <- a, y <- b, x < y] :: Maybe Int
  check "MonadComprehensions/zip" $ \a b -> [x + y | x <- a | y <- b] :: Maybe Int
  total "TransformListComp" $ \pairs -> [(the key, sum value) | (key, value) <- pairs :: [(Bool, Int)], then sortWith by value, then group by key using groupWith, then take 2]
