{-# LANGUAGE Arrows #-}
{-# LANGUAGE FlexibleContexts #-}
{-# LANGUAGE TypeApplications #-}
{-# OPTIONS_GHC -Wno-orphans #-}

-- | Control.Arrow, Control.Category and the notation for arrows.
module Main (main) where

import Control.Arrow
import qualified Control.Category as C
import Oracle

type Step = Kleisli Log Int Int

instance (Argument a, Result (m b)) => Result (Kleisli m a b) where
  shape = shape . runKleisli

instance (Argument a, Argument (m b)) => Argument (Kleisli m a b) where
  generate = Kleisli <$> generate

notation :: Step -> Step -> Step
notation f g = proc x -> do
  y <- f -< x + 1
  z <- if y > x then g -< y else returnA -< x
  case z of
    0 -> f -< y
    _ -> (if z > 2 then f else g) -<< z * y

main :: IO ()
main = do
  check "arr" $ arr @(Kleisli Log) @Int @Int
  check "first" $ \f p -> (first @(->) @Int @Int @Int f p, second f p)
  check "first/Kleisli" $ first @(Kleisli Log) @Int @Int @Int
  check "second/Kleisli" $ second @(Kleisli Log) @Int @Int @Int
  check "***" $ (***) @(->) @Int @Int @Int @Int
  check "***/Kleisli" $ (***) @(Kleisli Log) @Int @Int @Int @Int
  check "&&&" $ (&&&) @(->) @Int @Int @Int
  check "&&&/Kleisli" $ (&&&) @(Kleisli Log) @Int @Int @Int
  check "left" $ \f e -> (left @(->) @Int @Int @Int f e, right f e, leftApp f e)
  check "left/Kleisli" $ left @(Kleisli Log) @Int @Int @Int
  check "right/Kleisli" $ right @(Kleisli Log) @Int @Int @Int
  check "+++" $ (+++) @(->) @Int @Int @Int @Int
  check "+++/Kleisli" $ (+++) @(Kleisli Log) @Int @Int @Int @Int
  check "|||" $ (|||) @(->) @Int @Int @Int
  check "|||/Kleisli" $ (|||) @(Kleisli Log) @Int @Int @Int
  check "app" $ app @(->) @Int @Int
  check "app/Kleisli" $ app @(Kleisli Log) @Int @Int
  check "loop" $ loop (\(n, xs) -> (take 3 xs, (n :: Int) : xs))
  check "loop/Kleisli" $ loop (Kleisli (\(n, xs) -> Just (take 3 xs, (n :: Int) : xs)))
  check "zeroArrow" $ zeroArrow @(Kleisli []) @Int @Int
  check "<+>" $ (<+>) @(Kleisli []) @Int @Int
  check "returnA" $ returnA @(Kleisli Log) @Int
  check "^>>" $ (^>>) @(Kleisli Log) @Int @Int @Int
  check ">>^" $ (>>^) @(Kleisli Log) @Int @Int @Int
  check "<<^" $ (<<^) @(Kleisli Log) @Int @Int @Int
  check "^<<" $ (^<<) @(Kleisli Log) @Int @Int @Int
  check ">>>" $ \f g -> (f :: Step) >>> (g :: Step)
  check "<<<" $ \f g -> (f :: Int -> Int) <<< (g :: Int -> Int)
  check "." $ \f g -> (f :: Step) C.. C.id C.. (g :: Step)
  check "ArrowMonad" $ \n -> case ArrowMonad (const n) >>= \m -> pure (m + 1 :: Int) of ArrowMonad f -> f ()
  check "proc" notation
