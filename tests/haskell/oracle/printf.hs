{-# LANGUAGE ScopedTypeVariables #-}
{-# LANGUAGE TypeApplications #-}

-- | Text.Printf.
module Main (main) where

import Data.Int (Int8)
import Data.Word (Word8)
import Numeric.Natural (Natural)
import Oracle
import System.IO (stderr)
import Text.Printf

-- | Prints what the format asks of it.
data Probe = Probe

instance PrintfArg Probe where
  formatArg _ format = shows (fmtWidth format, fmtPrecision format, fmtAlternate format, fmtModifiers format, fmtChar (vFmt 'p' format)) . flags
    where
      flags = showString (maybe "" adjustment (fmtAdjust format) ++ maybe "" sign (fmtSign format))
      adjustment LeftAdjust = "left"
      adjustment ZeroPad = "zero"
      sign SignPlus = "plus"
      sign SignSpace = "space"
  parseFormat _ text = case span (== 'm') text of
    (modifiers, letter : rest) -> FormatParse modifiers letter rest
    _ -> errorShortFormat

formats :: (PrintfArg a, Result a) => String -> String -> [a] -> IO ()
formats name letters values = mapM_ one [concat ["%", flags, size, [letter]] | letter <- letters, flags <- allFlags, size <- sizes]
  where
    one format = check (name ++ ":" ++ format) [printf format value :: String | value <- values]
    allFlags = ["", "-", "+", " ", "0", "#", "-0", "+0", "#0", "+ "]
    sizes = ["", "9", ".0", ".3", "9.2", "."]
{-# NOINLINE formats #-}

main :: IO ()
main = do
  formats @Int "Int" "diuxXobcv" [0, 65, -42, minBound, maxBound]
  formats @Integer "Integer" "dxu" [0, 255, -255, 2 ^ (70 :: Int)]
  formats @Double "Double" "feEgGFv" [0, -0.0, 0.5, 2.5, -3.14159, 0.05, 1234567.5, 1e7, 1e-5, 1e21, 1 / 0, 0 / 0]
  formats @Float "Float" "fg" [0.1, 16777216]
  formats @String "String" "sv" ["", "abcde", "\233\8364"]
  formats @Char "Char" "cvd" "a\8364"
  edges "%f" $ \(x :: Double) -> printf "%f %.2f %e %.3e %g %.3g" x x x x x x :: String
  each "modifiers" (\format -> printf format (-1 :: Int) :: String) ["%hhx", "%hx", "%lx", "%llx", "%Lx", "%hhd", "%hu"]
  check "sized" (printf "%x %u %d %v %d" (-1 :: Int8) (-1 :: Int8) (200 :: Word8) (maxBound :: Word) (7 :: Natural) :: String)
  total "*" $ \(width :: Int) (digits :: Int) -> printf "%*d|%*.*f|%.*s" width digits width digits (pi :: Double) digits "abcd" :: String
  each "errors" (\format -> printf format (1 :: Int) :: String) ["", "%%", "%d%%", "%", "a%d%", "%d %d", "%s", "%f", "%z", "%5", "%*d", "%h"]
  each "errors/String" (\format -> printf format "a" :: String) ["%d", "%c", "%*s"]
  each "formatArg" (\format -> printf format Probe :: String) ["%v", "%-+5.2mmq!", "%0 #x", "%-0d", "%.d"]
  check "fpChar" $ let parsed = parseFormat (1 :: Int) "hhdx" in (fpModifiers parsed, fpChar parsed, fpRest parsed)
  check "formatInt" $ map ($ "|") [formatInt (-1 :: Int8) (field 'x'), formatInteger 12 (field 'd'), formatChar 'a' (field 'c')]
  check "formatString" $ map ($ "|") [formatString "abc" (field 's'), formatRealFloat (1.25 :: Double) (field 'f')]
  check "toChar" (toChar 'a', fromChar 'b' :: Char)
  check "perror" [perror "own", errorBadFormat 'q', errorShortFormat, errorMissingArgument, errorBadArgument :: Int]
  printf "%s to %s, %d\n" "printed" "stdout" (1 :: Int)
  hPrintf stderr "%s to stderr, %.1f\n" "printed" (2 :: Double)
  where
    field = FieldFormat (Just 6) Nothing (Just ZeroPad) (Just SignPlus) False ""
