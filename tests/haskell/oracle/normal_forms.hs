{-# LANGUAGE TypeApplications #-}

-- | How far each instance evaluates.
module Main (main) where

import Control.Applicative
import Control.DeepSeq
import Data.Array
import Data.Complex
import Data.Functor.Identity
import Data.IORef
import Data.List.NonEmpty (NonEmpty)
import qualified Data.Monoid as Monoid
import Data.Ord
import Data.Proxy
import Data.Ratio
import Data.Semigroup
import Oracle
import System.Exit

main :: IO ()
main = do
  check "rnf" $ rnf @[Maybe (Either Int Bool)]
  check "rnf/atoms" $ \a b c d e ->
    [rnf @Char a, rnf @Integer b, rnf @Double c, rnf @() d, rnf @(Int -> Int) e]
  check "rnf@NonEmpty" $ rnf @(NonEmpty Int)
  check "rnf/tuples" $ \a ->
    let m = a :: Maybe Int
     in [ rnf (m, ()),
          rnf ((), (), m),
          rnf (m, (), (), ()),
          rnf ((), m, (), (), ()),
          rnf ((), (), m, (), (), ()),
          rnf ((), (), (), m, (), (), ()),
          rnf ((), (), (), (), (), (), m, ()),
          rnf ((), (), (), (), (), (), (), (), m)
        ]
  check "rnf/wrappers" $ \a ->
    let m = a :: Maybe Int
     in [ rnf (Identity m),
          rnf (Down m),
          rnf (Dual m),
          rnf (Sum m),
          rnf (Product m),
          rnf (Min m),
          rnf (Max m),
          rnf (First m),
          rnf (Last m),
          rnf (Monoid.First m),
          rnf (Monoid.Last m),
          rnf (ZipList [m]),
          rnf (Const m :: Const (Maybe Int) ()),
          rnf (Arg () m),
          rnf (m :+ Nothing)
        ]
  check "rnf@Array" $ \xs -> rnf (listArray (1, 2 :: Int) (xs :: [Maybe Int]))
  check "rnf@Ratio" $ \n -> (rnf (n % (3 :: Int)), rnf (ExitFailure n), rnf (Proxy @Int))
  check "rnf@IORef" $ \n -> rnf <$> newIORef (n :: Int)
  check "rwhnf" $ rwhnf @[Int]
  check "deepseq" $ deepseq @[Int] @Int
  check "force" $ force @[Int]
  check "$!!" $ ($!!) @[Int] @Int
  check "<$!!>" $ (<$!!>) @Log @[Int] @Int
  check "rnf1" $ rnf1 @[] @(Maybe Int)
  check "rnf2" $ rnf2 @Either @[Int] @Int
  check "liftRnf" $ liftRnf @[] @Int
  check "liftRnf2" $ liftRnf2 @(,) @Int @Int
