{-# LANGUAGE DeriveTraversable #-}

-- | What every random program may use.
module Scenery
  ( Tree (..),
    Problem (..),
    opaque,
    upTo,
    treeOf,
    mapOf,
    intMapOf,
    checksum,
    say,
    orElse,
    runChosen,
  )
where

import Control.Exception
import Control.Monad (forM_)
import qualified Data.IntMap as IntMap
import Data.List (foldl')
import qualified Data.Map as Map
import System.Environment (getArgs)

data Tree a = Tip | Fork (Tree a) a (Tree a) deriving (Eq, Ord, Show, Functor, Foldable, Traversable)

newtype Problem = Problem Int deriving (Show)

instance Exception Problem

-- | Hides a value from GHC's optimiser.
opaque :: a -> a
opaque value = value
{-# NOINLINE opaque #-}

upTo :: Int -> [Int]
upTo size = [1 .. size]
{-# NOINLINE upTo #-}

treeOf :: Int -> (Int -> a) -> Tree a
treeOf 0 _ = Tip
treeOf size item = Fork (treeOf (size `div` 3) item) (item size) (treeOf (size `div` 2) item)

mapOf :: Int -> (Int -> a) -> Map.Map Int a
mapOf size item = Map.fromList [(key * 5 `mod` 7, item key) | key <- upTo size]
{-# NOINLINE mapOf #-}

intMapOf :: Int -> (Int -> a) -> IntMap.IntMap a
intMapOf size item = IntMap.fromList [(key * key - 9, item key) | key <- upTo size]
{-# NOINLINE intMapOf #-}

shown :: Show a => a -> String
shown = take 1000 . show

checksum :: Show a => a -> Int
checksum = foldl' (\sofar c -> sofar * 33 + fromEnum c) 5381 . show
{-# NOINLINE checksum #-}

say :: Show a => a -> IO ()
say = putStrLn . shown
{-# NOINLINE say #-}

-- | The first value if all of it is defined. Which exception it raises is the compiler's choice.
orElse :: Show a => a -> a -> IO a
orElse risky other = handle failed (risky <$ evaluate (checksum risky))
  where
    failed (SomeException _) = other <$ putStrLn "failed"
{-# NOINLINE orElse #-}

-- | Runs the steps of each program whose seed is among the arguments, under a heading.
runChosen :: [(Int, [IO ()])] -> IO ()
runChosen programs = do
  chosen <- getArgs
  forM_ (filter ((`elem` chosen) . show . fst) programs) $ \(seed, steps) -> do
    putStrLn ("program " ++ show seed)
    forM_ steps . handle $ \(Problem n) -> putStrLn ("uncaught " ++ show n)
