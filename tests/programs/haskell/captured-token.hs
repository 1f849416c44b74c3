-- A closure that has the state token as a free variable looks pure, and still has its effect.
{-# LANGUAGE MagicHash, UnboxedTuples #-}
module Main (main) where

import GHC.Base

with :: (Int -> (# State# RealWorld, () #)) -> (# State# RealWorld, () #)
with continue = continue 7
{-# NOINLINE with #-}

main :: IO ()
main = print 1 >> IO (\token -> with (\n -> unIO (print n) token)) >> print 3
