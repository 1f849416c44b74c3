{-# LANGUAGE TypeApplications #-}
{-# OPTIONS_GHC -Wno-deprecations #-}

-- | Data.Monoid, Data.Semigroup and Data.Ord.
module Main (main) where

import Classes
import Data.Functor.Const (Const)
import Data.Functor.Identity (Identity)
import Data.Monoid
import Data.Ord
import Data.Proxy (Proxy)
import qualified Data.Semigroup as S
import Instances ()
import Oracle

-- These hints would remove what is tested.
{- HLINT ignore "Monoid law, right identity" -}

-- | Shows how the default methods group their operands.
newtype Grouped = Grouped String

instance Semigroup Grouped where
  Grouped a <> Grouped b = Grouped ("(" ++ a ++ b ++ ")")

instance Monoid Grouped where
  mempty = Grouped "0"

instance Result Grouped where
  shape (Grouped text) = shape text

instance Argument Grouped where
  generate = Grouped . pure <$> elements "abcd"

main :: IO ()
main = do
  monoid @[Int] check "[]"
  monoid @Ordering check "Ordering"
  monoid @() check "()"
  monoid @(Maybe String) check "Maybe"
  monoid @(String, Ordering) check "(,)"
  monoid @(String, Ordering, String) check "(,,)"
  monoid @(String, Ordering, String, Any) check "(,,,)"
  monoid @(Int -> String) check "->"
  monoid @All check "All"
  monoid @Any check "Any"
  monoid @(Sum Int) check "Sum"
  monoid @(Product Int) check "Product"
  monoid @(Dual String) check "Dual"
  monoid @(Endo Int) check "Endo"
  monoid @(First Int) check "First"
  monoid @(Last Int) check "Last"
  monoid @(Alt Maybe Int) check "Alt"
  monoid @(Ap Maybe String) check "Ap"
  monoid @(S.Min Int) check "Min"
  monoid @(S.Max Int) check "Max"
  monoid @(Identity String) check "Identity"
  monoid @(Const String Int) check "Const"
  monoid @(Down String) check "Down"
  monoid @(Proxy Int) check "Proxy"
  monoid @Grouped check "Grouped"
  semigroup @(Either Int Char) check "Either"
  semigroup @(S.First Int) check "Semigroup.First"
  semigroup @(S.Last Int) check "Semigroup.Last"
  semigroup @(S.Min (S.Arg Bool Int)) check "ArgMin"
  semigroup @(S.Max (S.Arg Bool Int)) check "ArgMax"
  total "<>/IO" $ \a b -> pure a <> pure @IO @String b <> mempty
  check "getAll" $ \a b c d -> (getAll a, getAny b, getSum @Int c, getProduct @Int d)
  check "getDual" $ \a b c d -> (getDual @Int a, getFirst @Int b, getLast @Int c, appEndo @Int d 1)
  check "getAlt" $ \a b c -> (getAlt (a :: Alt [] Int), getAp (b :: Ap [] Int), getDown @Int c)
  check "getMin" $ \a b c d -> [S.getMin @Int a, S.getMax b, S.getFirst c, S.getLast d]
  check "getOption" $ \a b -> S.getOption @String (S.Option a <> S.Option b <> mempty)
  check "option" $ \z f -> S.option @Int @Int z f . S.Option
  check "unwrapMonoid" $ \a b -> S.unwrapMonoid @String (S.WrapMonoid a <> S.WrapMonoid b <> mempty)
  check "cycle1" $ \n -> S.cycle1 [n, 1 :: Int]
  check "diff" $ S.diff @String
  check "mtimesDefault" $ S.mtimesDefault @Int @Grouped
  check "stimesMonoid" $ S.stimesMonoid @Int @Grouped
  check "stimesIdempotent" $ S.stimesIdempotent @Int @Grouped
  check "stimesIdempotentMonoid" $ S.stimesIdempotentMonoid @Int @Grouped
  check "comparing" $ comparing @Int @Char
  ordering @(Down Int) check "Down"
  ordering @(S.Arg Bool Int) check "Arg"
  ordering @(First Int) check "First"
  ordering @(Dual Int) check "Dual"
  ordering @(S.Max Int) check "Max"
  number @(Sum Int) total "Sum"
  number @(Product Int) total "Product"
  number @(S.Min Int) total "Min"
  number @(Down Int) total "Down"
  number @(Identity Int) total "Identity"
  check "minBound" (minBound @(Down Bool), minBound @All, maxBound @(S.Min Int), minBound @(Sum Int))
