{-# LANGUAGE ScopedTypeVariables #-}
{-# LANGUAGE TypeApplications #-}

-- | Data.Ratio and Data.Complex.
module Main (main) where

import Classes
import Data.Complex
import Data.Ratio
import Instances ()
import Oracle

main :: IO ()
main = do
  edges "%" $ (%) @Integer
  check "%/Int" $ (%) @Int
  edges "numerator" $ \(a :: Rational) -> (numerator a, denominator a)
  total "approxRational" $ \(a :: Double) (b :: Double) -> (approxRational (a / 7) (b / 100), approxRational a b)
  mapM_ (\cases -> cases edges "Rational") [ordering @Rational, number @Rational, fractional @Rational, realFrac @Rational]
  mapM_ (\cases -> cases total "Rational") [enumeration @Rational, showing @Rational, reading @Rational]
  mapM_ (\cases -> cases total "Ratio") [ordering @(Ratio Int), number @(Ratio Int), fractional @(Ratio Int), realFrac @(Ratio Int)]
  each "read" (reads @Rational) ["1%2", "2 % 4", "-1 % 2", "1 % -2", "(-1) % (-2)", "1 % 0", "1.5", "3"]
  check "realPart" $ \(z :: Complex Double) -> (realPart z, imagPart z, conjugate z)
  edges "polar" $ \(z :: Complex Double) -> (polar z, magnitude z, phase z)
  total "mkPolar" $ \(r :: Double) angle -> (mkPolar r angle, cis angle)
  total "==" $ (==) @(Complex Double)
  mapM_ (\cases -> cases total "Complex") [number @(Complex Double), fractional @(Complex Double), floating @(Complex Double)]
  mapM_ (\cases -> cases total "Complex") [showing @(Complex Double), reading @(Complex Double)]
  each "//large" (\z -> [z / z, recip z, sqrt z, abs z, signum z]) [1e300 :+ 1e300, 1e-300 :+ (-1e-300), 0, (-4) :+ 0 :: Complex Double]
  check "fmap" $ \f (z :: Complex Int) -> (fmap (f :: Int -> Int) z, sum z, traverse (\n -> (show n, n)) z, z >>= \n -> n :+ f n)
