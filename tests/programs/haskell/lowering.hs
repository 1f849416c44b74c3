{-# LANGUAGE BangPatterns, GADTs, ImplicitParams, MagicHash, PatternSynonyms, RankNTypes #-}
{-# LANGUAGE UnboxedSums, UnboxedTuples, ViewPatterns #-}
-- Each kind of Core that lowering treats in a way of its own.
module Main (main) where

import Control.Exception
import Control.Monad
import Control.Monad.ST
import Data.IORef
import Data.STRef
import GHC.Exts
import Numeric.Natural

data Term a where
  Number :: Int -> Term Int
  Truth :: Term Bool
  Pair :: Term a -> Term b -> Term (a, b)
  Choose :: Term Bool -> Term a -> Term a -> Term a

run :: Term a -> a
run (Number n) = n
run Truth = True
run (Pair a b) = (run a, run b)
run (Choose test yes no) = if run test then run yes else run no
{-# NOINLINE run #-}

data Shown = forall a. Show a => Shown a

-- With more than ten constructors, derived code compares their numbers.
data Wide = A | B Int | C | D | E !Double | F | G | H | I | J | K | L Wide Wide
  deriving (Eq, Ord, Show)

data Day = Mon | Tue | Wed | Thu | Fri | Sat | Sun deriving (Eq, Ord, Enum, Bounded, Show)

-- Its matcher takes continuations that have closed over the state token.
pattern Half :: Int -> Int
pattern Half n <- ((`divMod` 2) -> (n, 0))

halves :: Int -> IO ()
halves (Half n) = print n >> halves n
halves n = putStrLn ("odd " ++ show n)

split :: Int -> (# Int#, (# Double#, [Int] #), (# #) #)
split (I# n) = (# n *# 2#, (# int2Double# n, [I# n ..] #), (# #) #)
{-# NOINLINE split #-}

classify :: Int -> (# Int | Bool | (# #) #)
classify n
  | n > 0 = (# n | | #)
  | n < 0 = (# | even n | #)
  | otherwise = (# | | (# #) #)
{-# NOINLINE classify #-}

unevaluated :: a -> (# a #)
unevaluated x = (# x #)
{-# NOINLINE unevaluated #-}

data Ring = Ring {before :: Ring, label :: !Int, after :: Ring}

ring :: Int -> Ring
ring n = first
  where
    first = Ring third n second
    second = Ring first (n + 1) third
    third = Ring second (n + 2) (pick first)
    pick r = if n > 0 then r else second
{-# NOINLINE ring #-}

-- The inner loop jumps to a join point outside it.
search :: Int -> [[Int]] -> String
search wanted = outer (0 :: Int)
  where
    outer _ [] = "none"
    outer !row (xs : rest) = inner (0 :: Int) xs
      where
        inner _ [] = outer (row + 1) rest
        inner !column (x : more)
          | x == wanted || x == negate wanted = show (row, column)
          | otherwise = inner (column + 1) more
{-# NOINLINE search #-}

operations :: [Int -> Int -> Int]
operations = [(+), \a -> if a > 0 then (* a) else subtract a, const id, three 1]
  where
    three a b c = a + b * c
{-# NOINLINE operations #-}

named :: Double -> String
named 0 = "zero"
named 0.5 = "half"
named _ = "other"
{-# NOINLINE named #-}

scaled :: (?scale :: Int) => Int -> Int
scaled n = n * ?scale
{-# NOINLINE scaled #-}

counted :: Int -> Int
counted n = runST $ do
  total <- newSTRef 0
  forM_ [1 .. n] $ \i -> modifySTRef total (+ runST (newSTRef i >>= readSTRef))
  readSTRef total

größe :: Int
größe = length "größe \0 ∀ 𝔸"
{-# NOINLINE größe #-}

main :: IO ()
main = do
  print (run (Choose Truth (Pair (Number 1) Truth) undefined))
  mapM_ (\(Shown x) -> print x) [Shown 'x', Shown [()], Shown (2.5 :: Float)]
  let wides = [L A (B 2), K, E 1.5, B 3, A, L A (B 1)]
  print [(compare a b, a == b) | a <- wides, b <- take 3 wides]
  print ([minBound .. maxBound :: Day], map fromEnum [Sun, Tue], toEnum 3 :: Day)
  halves 40
  case split 21 of (# a, (# b, c #), _ #) -> print (I# a, D# b, take 2 c)
  forM_ [3, -4, 0] $ \n -> putStrLn $ case classify n of
    (# m | | #) -> show m
    (# | b | #) -> show b
    (# | | _ #) -> "nothing"
  case unevaluated undefined of (# _ #) -> putStrLn "lazy"
  print (map label (take 5 (iterate after (ring 7))), label (before (ring 0)))
  putStrLn (search 5 [[1, 2], [], [3, -5]] ++ search 9 [[1]])
  print [map (f 6) [1, 2] | f <- operations]
  print (map named [0, -0, 0.5, 0 / 0])
  print (let ?scale = 3 in scaled 4)
  print (counted 100, größe)
  print (maxBound + 1 :: Int, 4611686018427387904 :: Int, maxBound :: Word)
  print (-340282366920938463463374607431768211457 :: Integer, 9223372036854775808 :: Integer)
  print (18446744073709551615 :: Natural, 18446744073709551616 :: Natural)
  log' <- newIORef []
  outcome <- try (modifyIORef log' ('a' :) >> evaluate (1 `div` (größe - größe)) >> writeIORef log' "late")
  print (outcome :: Either ArithException ())
  putStrLn =<< readIORef log'
