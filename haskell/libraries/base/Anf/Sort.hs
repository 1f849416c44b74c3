{-# LANGUAGE BangPatterns #-}

-- | A stable merge sort that starts from the runs already in a list. It is lazy: the first item takes linear time.
module Anf.Sort (sortBy) where

import GHC.Base
import GHC.List (foldl')

sortBy :: (a -> a -> Ordering) -> [a] -> [a]
sortBy order = mergeAll . runs
  where
    isAfter x y = case order x y of
      GT -> True
      _ -> False

    runs (x : y : rest) = if isAfter x y then falling y [x] rest else rising y [x] rest
    runs short = [short]

    -- Each takes the latest item, and those before it in reverse.
    falling x earlier (y : rest) | isAfter x y = falling y (x : earlier) rest
    falling x earlier rest = (x : earlier) : runs rest
    rising x earlier (y : rest) | not (isAfter x y) = rising y (x : earlier) rest
    rising x earlier rest = let !run = foldl' (flip (:)) [x] earlier in run : runs rest

    mergeAll [run] = run
    mergeAll several = mergeAll (mergePairs several)

    mergePairs (first : second : rest) = let !run = merge first second in run : mergePairs rest
    mergePairs short = short

    merge left@(x : xs) right@(y : ys) = if isAfter x y then y : merge left ys else x : merge xs right
    merge [] right = right
    merge left [] = left
{-# INLINE sortBy #-}
