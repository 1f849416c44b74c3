-- Produces a climate summary from years of minute-by-minute station readings.
-- test-rts: --max-heap=16m
-- test-size: 2000
{-# LANGUAGE RecordWildCards #-}
module Main (main) where

import Data.Array
import Data.Bits (shiftR, xor)
import Data.Function (on)
import Data.Int (Int64)
import Data.List
import Data.Maybe (mapMaybe)
import Data.Ratio
import Text.Printf (printf)

size :: Int
size = 1500000

data Wind = N | NE | E | SE | S | SW | W | NW deriving (Eq, Ord, Show, Enum, Bounded, Ix)

-- | Temperatures are in tenths of a degree and rain in hundredths of a millimetre.
data Reading = Reading { minute :: Int, temperature :: Int, rain :: Int, wind :: Wind }
  deriving (Eq, Show)

data Summary = Summary
  { count    :: Int
  , spikes   :: Int
  , warmth   :: Int
  , coldest  :: Reading
  , hottest  :: Reading
  , rainfall :: Int
  , frosts   :: Int
  , rose     :: [(Wind, Int)]
  }

jitter :: Int -> Int
jitter n = fromIntegral ((b `xor` (b `shiftR` 31)) `mod` 1000003)
  where
    a = fromIntegral n * 7046029254386353131 :: Int64
    b = (a `xor` (a `shiftR` 27)) * 3935559000370003845

triangle :: Int -> Int -> Int -> Int
triangle period swing t = swing - 4 * swing * abs (t `mod` period - period `div` 2) `div` period

-- | The sensor drops about one sample in two hundred, and now and then reports nonsense.
sample :: Int -> Maybe Reading
sample t
  | j `mod` 200 == 0 = Nothing
  | otherwise = Just Reading
      { minute = t
      , temperature = if j `mod` 331 == 0 then 850 else 95 + triangle 525600 130 t + triangle 1440 45 t + j `mod` 31 - 15
      , rain = if jitter (t `div` 180) `mod` 9 == 0 then j `mod` 4 else 0
      , wind = toEnum ((j `mod` 3 + j `div` 7 `mod` 4 + 3) `mod` 8)
      }
  where j = jitter t

colder, hotter :: Reading -> Reading -> Reading
colder a b = if ((<) `on` temperature) b a then b else a
hotter a b = if ((>) `on` temperature) b a then b else a

plausible :: Reading -> Bool
plausible r = inRange (-600, 600) (temperature r)

summarise :: [Reading] -> Summary
summarise readings = Summary
  { count = length rs
  , spikes = length rejected
  , warmth = sum (map temperature rs)
  , coldest = foldl1 colder rs
  , hottest = foldl1 hotter rs
  , rainfall = sum (map rain rs)
  , frosts = length (filter ((< 0) . temperature) rs)
  , rose = assocs (accumArray (+) 0 (minBound, maxBound) [(wind r, 1) | r <- rs])
  }
  where (rs, rejected) = partition plausible readings

stamp :: Reading -> String
stamp Reading{..} = printf "%.1f C on day %d at %02d:%02d" (fromIntegral temperature / 10 :: Double) day h m
  where
    (day, rest) = minute `divMod` 1440
    (h, m) = rest `divMod` 60

main :: IO ()
main = do
  let Summary{..} = summarise (mapMaybe sample [1 .. size])
      mean = toInteger warmth % toInteger (10 * count)
  printf "%d readings, %d rejected, %d lost\n" count spikes (size - count - spikes)
  putStrLn ("mean " ++ show mean ++ " = " ++ show (fromRational mean :: Double))
  putStrLn ("coldest " ++ stamp coldest)
  putStrLn ("hottest " ++ stamp hottest)
  printf "rain %d mm, %d hours of frost\n" (rainfall `div` 100) (frosts `div` 60)
  putStrLn (intercalate ", " [show w ++ " " ++ show (100 * n `div` count) ++ "%" | (w, n) <- sortOn (negate . snd) rose])
