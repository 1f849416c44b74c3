{-# LANGUAGE AllowAmbiguousTypes #-}
{-# LANGUAGE ScopedTypeVariables #-}
{-# LANGUAGE TypeApplications #-}

-- | Double and Float, and how they are shown and read.
module Main (main) where

import Classes
import Instances ()
import Numeric
import Oracle

realFloat :: forall a. (RealFloat a, Enum a, Read a, Show a, Argument a) => String -> IO ()
realFloat name =
  mapM_
    (\cases -> cases edges name)
    [ ordering @a,
      showing @a,
      reading @a,
      number @a,
      fractional @a,
      floating @a,
      \_ -> enumeration @a total,
      \_ -> realFrac @a total,
      method "round/edges" . finite $ \a -> ([truncate a, round a, ceiling a, floor a :: Integer], properFraction @a @Integer a),
      method "toRational/edges" . finite $ \a -> (toRational a, fromRational @a (toRational a), fromRat @a (toRational a / 3)),
      method "floatRadix" (floatRadix @a 0, floatDigits @a 0, floatRange @a 0),
      method "decodeFloat" . finite $ \a -> (decodeFloat a, exponent a, significand a),
      method "encodeFloat" $ \(m :: Int) (Small n) -> [encodeFloat @a (toInteger m `quot` 2 ^ (40 :: Int)) (n * k) | k <- [1, 25, 170, -75, -540]],
      method "scaleFloat" $ \n (Small m) a -> [scaleFloat @a n a, scaleFloat m a],
      method "isNaN" $ \(a :: a) -> [isNaN a, isInfinite a, isDenormalized a, isNegativeZero a, isIEEE a],
      method "atan2" $ atan2 @a,
      method "showEFloat" $ \(Small digits) (a :: a) -> [showEFloat digits a "", showFloat a ""],
      method "showFFloat" $ \(Small digits) (a :: a) -> [showFFloat digits a "", showFFloatAlt digits a ""],
      method "showGFloat" $ \(Small digits) (a :: a) -> [showGFloat digits a "", showGFloatAlt digits a ""],
      method "showHFloat" $ \(a :: a) -> showHFloat a "",
      method "floatToDigits" . finite $ \a -> [floatToDigits base (abs a) | base <- [10, 2, 16]]
    ]
  where
    -- The sign of a NaN depends on the processor, and these functions show it.
    finite :: (a -> r) -> a -> Maybe r
    finite function a = if isNaN a then Nothing else Just (function a)
{-# NOINLINE realFloat #-}

main :: IO ()
main = do
  realFloat @Double "Double"
  realFloat @Float "Float"
  total "round/Int" $ \(a :: Double) -> ([truncate a, round a, ceiling a, floor a :: Int], properFraction @_ @Int a)
  total "round/Float" $ \(a :: Float) -> ([truncate a, round a, ceiling a, floor a :: Int], properFraction @_ @Int a)
  each "round/large" (\a -> [truncate a, round a, ceiling a, floor a :: Int]) [0.49999999999999994, 4503599627370497, -2251799813685248.5, 9.2e18, -5e-324 :: Double]
  edges "round/Integer" $ \(a :: Double) -> [op a :: Integer | not (isNaN a), op <- [truncate, round, ceiling, floor]]
  edges "fromIntegral" $ \(a :: Int) -> (fromIntegral a :: Double, fromIntegral (a `quot` 4096) :: Float)
  edges "realToFrac" $ \(a :: Double) (b :: Float) -> ([realToFrac a :: Float | plain a], [realToFrac b :: Double | plain b])
  each "show" (show @Double) [0.1, 0.099, 1e7, 9999999.999, 1e22, 1e23, 5e-324, 2.2250738585072014e-308, 1.7976931348623157e308, 9007199254740993, 1 / 3]
  each "showFFloat/half" (\a -> [showFFloat (Just n) a "" | n <- [0 .. 3]]) [0.5, 1.5, 2.5, 0.125, 0.375, 0.0005, 9.9995, 99.5, 0 :: Double]
  each "showEFloat/half" (\a -> [showEFloat (Just n) a "" | n <- [0 .. 3]]) [0.5, 1.5, 2.5, 1.25, 9.5, 9.9995, 0 :: Double]
  each "read" (\text -> (reads @Double text, reads @Float text)) numerals
  each "readFloat" (readFloat @Double) (filter ((< 13) . length) numerals)
  each "enumFromThenTo/tenths" (\step -> [0, step .. 1 :: Double]) [0.1, 0.3, 0.7, 1.9, 2.1]
  where
    plain a = not (isNaN a || isInfinite a || isNegativeZero a)

numerals :: [String]
numerals =
  words "1 1. .5 1.5 -1.5 +1.5 1e3 1E+3 1e-3 1e 1e+ 1.5e3x 0x1F 0o17 0b11 NaN Infinity -Infinity nan -0.0 1_000 007.50"
    ++ words "1e400 1e-400 1e1000000000000 1e-1000000000000 0e999999999999 2.4703282292062327e-324 2.4703282292062328e-324"
    ++ words "1.7976931348623158e308 1.7976931348623159e308 9007199254740993 9007199254740993.0000001 16777217 3.4028236e38"
    ++ ["", " 1.5 ", "- 1.5", "( 1.5)", "--1"]
