{-# LANGUAGE BangPatterns #-}

-- | Arithmetic sequences of Int and Integer, by which other types count too.
-- See Note [Fusion] in "GHC.Base".
--
-- Without `inline`, the rule that turns an unfused use back would make each function call itself.
module Anf.Sequences (intsTo, intsThenTo, integersBy, integersTo, integersByTo) where

import GHC.Base
import GHC.Num

intsTo :: Int -> Int -> [Int]
intsTo first limit = inline intsToWith (:) [] first limit
{-# NOINLINE intsTo #-}

intsToWith :: (Int -> r -> r) -> r -> Int -> Int -> r
intsToWith cons nil first limit = if first > limit then nil else from first
  where
    from !x = cons x (if x == limit then nil else from (x + 1))
{-# INLINE [0] intsToWith #-}

intsThenTo :: Int -> Int -> Int -> [Int]
intsThenTo first second limit = inline intsThenToWith (:) [] first second limit
{-# NOINLINE intsThenTo #-}

-- | The step may wrap around, but what it is added to or taken from is then far enough from the end.
intsThenToWith :: (Int -> r -> r) -> r -> Int -> Int -> Int -> r
intsThenToWith cons nil !first !second !limit = if isBeyond first limit then nil else from first
  where
    step = second - first
    isBeyond x bound = if second >= first then x > bound else x < bound
    isAlone = isBeyond second limit
    from !x = cons x (if isAlone || isBeyond x (limit - step) then nil else from (x + step))
{-# INLINE [0] intsThenToWith #-}

integersBy :: Integer -> Integer -> [Integer]
integersBy first step = inline integersByWith (:) first step
{-# NOINLINE integersBy #-}

integersByWith :: (Integer -> r -> r) -> Integer -> Integer -> r
integersByWith cons first step = from first
  where
    from !x = cons x (from (x + step))
{-# INLINE [0] integersByWith #-}

integersTo :: Integer -> Integer -> [Integer]
integersTo first limit = inline integersToWith (:) [] first limit
{-# NOINLINE integersTo #-}

integersToWith :: (Integer -> r -> r) -> r -> Integer -> Integer -> r
integersToWith cons nil first limit = from first
  where
    from x = if x > limit then nil else cons x (from (x + 1))
{-# INLINE [0] integersToWith #-}

integersByTo :: Integer -> Integer -> Integer -> [Integer]
integersByTo first step limit = inline integersByToWith (:) [] first step limit
{-# NOINLINE integersByTo #-}

integersByToWith :: (Integer -> r -> r) -> r -> Integer -> Integer -> Integer -> r
integersByToWith cons nil first step limit = from first
  where
    !isRising = step >= 0
    from x = if (if isRising then x > limit else x < limit) then nil else cons x (from (x + step))
{-# INLINE [0] integersByToWith #-}

{-# RULES
"intsTo" [~1] forall first limit. intsTo first limit = build (\cons nil -> intsToWith cons nil first limit)
"intsTo/back" [1] intsToWith (:) [] = intsTo
"intsThenTo" [~1] forall first second limit. intsThenTo first second limit = build (\cons nil -> intsThenToWith cons nil first second limit)
"intsThenTo/back" [1] intsThenToWith (:) [] = intsThenTo
"integersBy" [~1] forall first step. integersBy first step = build (\cons _ -> integersByWith cons first step)
"integersBy/back" [1] integersByWith (:) = integersBy
"integersTo" [~1] forall first limit. integersTo first limit = build (\cons nil -> integersToWith cons nil first limit)
"integersTo/back" [1] integersToWith (:) [] = integersTo
"integersByTo" [~1] forall first step limit. integersByTo first step limit = build (\cons nil -> integersByToWith cons nil first step limit)
"integersByTo/back" [1] integersByToWith (:) [] = integersByTo
  #-}
