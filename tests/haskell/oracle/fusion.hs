{-# LANGUAGE ScopedTypeVariables #-}

-- | Rewrite rules join producers to consumers, and must keep their results and their laziness.
module Main (main) where

import Control.Monad
import Data.List
import Data.Maybe
import Oracle

-- hlint would simplify the very compositions that are tested here.
{- HLINT ignore -}

main :: IO ()
main = do
  check "map/filter" $ \f p (xs :: [Int]) -> map (f :: Int -> Int) (filter p (map (+ 1) xs))
  check "take/map" $ \n (xs :: [Int]) -> map negate (take n (map (* 2) xs))
  check "take/iterate" $ \n (x :: Int) -> sum (take n (iterate (* 3) x))
  check "take/repeat" $ \n (x :: Int) -> length (take n (repeat x))
  check "take/cycle" $ \n (xs :: [Int]) -> map succ (take n (cycle (map pred xs)))
  check "takeWhile/enumFrom" $ \(a :: Int) b -> takeWhile (< b) (map (* 2) [a ..])
  check "replicate/sum" $ \n (x :: Int) -> sum (replicate n x)
  check "zip/left" $ \(xs :: [Int]) (ys :: [Int]) -> map fst (zip (map succ xs) ys)
  check "zip/right" $ \(xs :: [Int]) (ys :: [Int]) -> zipWith (+) xs (filter even ys)
  check "zip/count" $ \(xs :: String) -> [i | (i, 'a') <- zip [0 :: Int ..] xs]
  check "zip3/map" $ \(xs :: [Int]) (ys :: [Int]) -> length (zip3 (map succ xs) ys xs)
  check "++/map" $ \(xs :: [Int]) ys -> map succ (map pred xs ++ filter odd ys)
  check "concatMap/enum" $ \(xs :: [Int]) -> concatMap (\x -> [1 .. x]) (filter odd xs)
  check "concat/map" $ \(xs :: [[Int]]) -> and (map even (concat (map (map succ) xs)))
  check "comprehension" $ \(xs :: [Int]) ys -> [x + y | x <- xs, odd x, Just y <- ys]
  check "foldl/map" $ \f (z :: Int) (xs :: [Int]) -> (foldl f z (map succ xs), foldl' f z (map pred xs))
  check "foldr/map" $ \f (z :: Int) (xs :: [Int]) -> foldr f z (map succ xs)
  check "length/map" $ \(xs :: [Int]) -> (length (map succ xs), length (filter even xs))
  check "head/map" $ \(xs :: [Int]) -> (head (map succ xs), last (map pred xs), null (filter odd xs))
  check "any/map" $ \(xs :: [Int]) -> (any even (map succ xs), all odd (map pred xs), 3 `elem` map abs xs)
  check "maximum/map" $ \(xs :: [Int]) -> (maximum (map succ xs), minimum (map pred xs), product (map abs xs))
  check "scanl/map" $ \(xs :: [Int]) -> (map succ (scanl (+) 0 (map pred xs)), map pred (scanl' (+) 0 (map succ xs)))
  check "scanr/map" $ \(xs :: [Int]) -> map succ (scanr (+) 0 (map pred xs))
  check "unfoldr/take" $ \f (seed :: Int) -> map (+ (1 :: Int)) (take 5 (unfoldr f seed))
  check "mapMaybe/map" $ \f (xs :: [Int]) -> map (+ (1 :: Int)) (mapMaybe f (map pred xs))
  check "unwords/map" $ \(xs :: [Int]) -> (map succ (unwords (map show xs)), length (unlines (map show xs)))
  check "words/map" $ \text -> map length (words (map id text))
  check "forM_/enum" $ \(a :: Int) b -> forM_ [a .. b] (\n -> (show n, ()))
  check "mapM/enum" $ \(a :: Int) b -> mapM (\n -> (show n, n)) [a, a + 2 .. b]
  check "literal" $ \c -> (c `elem` "ab1", map succ "abc" ++ [c], length (filter (== c) "a\0b\233\8364"))
  edges "enumFromTo/Int" $ \(a :: Int) b -> map negate (take 4 [a .. b])
  edges "enumFromThenTo/Int" $ \(a :: Int) b c -> map negate (take 4 [a, b .. c])
  edges "enumFromThen/Int" $ \(a :: Int) b -> map negate (take 4 [a, b ..])
  edges "enumFromThenTo/Word" $ \(a :: Word) b c -> (map negate (take 4 [a, b .. c]), map negate (take 4 [a .. b]))
  edges "enumFromThenTo/Integer" $ \(a :: Integer) b c -> (map negate (take 4 [a, b .. c]), map negate (take 4 [a .. b]))
  edges "enumFromThenTo/Char" $ \(a :: Char) b c -> (map fromEnum (take 4 [a, b .. c]), map fromEnum (take 4 [a .. b]))
  check "enumFromTo/bound" (length [maxBound - 2 .. maxBound :: Int], sum [minBound + 2, minBound + 1 .. minBound :: Int])
  edges "div/constant" $ \(a :: Int) -> [a `div` 2, a `mod` 2, a `quot` 8, a `rem` 8, a `div` 7, a `mod` (-7), a `div` 1, a `rem` (-1)]
  edges "^/constant" $ \(a :: Int) (b :: Integer) -> (a ^ (2 :: Int), a ^ (3 :: Integer), b ^ (5 :: Int), b ^ (0 :: Int))
