-- | The ways to combine a value with itself a number of times, for @stimes@.
module Anf.Times (timesBy, timesOrEmpty, timesIdempotent, timesList, timesMaybe) where

import GHC.Base
import GHC.Num
import GHC.Real

timesBy :: Integral b => (a -> a -> a) -> b -> a -> a
timesBy combine count x
  | count <= 0 = errorWithoutStackTrace "stimes: positive multiplier expected"
  | otherwise = powerBy combine x count

timesOrEmpty :: Integral b => (a -> a -> a) -> a -> b -> a -> a
timesOrEmpty combine none count x = case compare count 0 of
  LT -> errorWithoutStackTrace "stimesMonoid: negative multiplier"
  EQ -> none
  GT -> powerBy combine x count

timesIdempotent :: Integral b => a -> b -> a -> a
timesIdempotent none count x = case compare count 0 of
  LT -> errorWithoutStackTrace "stimesIdempotentMonoid: negative multiplier"
  EQ -> none
  GT -> x

timesList :: Integral b => b -> [a] -> [a]
timesList count xs
  | count < 0 = errorWithoutStackTrace "stimes: [], negative multiplier"
  | otherwise = copies count
  where
    copies left = if left == 0 then [] else xs ++ copies (left - 1)

timesMaybe :: Integral b => (b -> a -> a) -> b -> Maybe a -> Maybe a
timesMaybe _ _ Nothing = Nothing
timesMaybe times count (Just x) = case compare count 0 of
  LT -> errorWithoutStackTrace "stimes: Maybe, negative multiplier"
  EQ -> Nothing
  GT -> Just (times count x)
