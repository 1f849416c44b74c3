{-# LANGUAGE DataKinds #-}
{-# LANGUAGE TypeApplications #-}

-- | Cutting text into lines and words.
module Anf.Split (splitText) where

import Anf.Primitive (primitive)
import GHC.Base
import GHC.Num

-- | The text before the first separator, and that after it. It evaluates no more than 'break' would. But a run that is
-- evaluated already, as input is, is copied at once, which saves three thunks for each character.
splitText :: (Char -> Bool) -> String -> (String, String)
splitText isSeparator = start
  where
    start [] = ([], [])
    start (c : cs) = step longestRun c cs
    step :: Int -> Char -> String -> (String, String)
    step left c cs
      | isSeparator c = ([], cs)
      | left > 0, isReady cs, next : others <- cs, isReady next = case step (left - 1) next others of (front, back) -> (c : front, back)
      | otherwise = let (front, back) = start cs in (c : front, back)
{-# INLINE splitText #-}

-- | Bounds the stack, and the work that may be in vain.
longestRun :: Int
longestRun = 100

isReady :: a -> Bool
isReady value = primitive @"ready?" value
{-# INLINE isReady #-}
