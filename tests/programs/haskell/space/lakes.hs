-- Follows a pollutant and the trout stock through a chain of lakes, hour by hour.
-- test-rts: --max-heap=16m
-- test-size: 100
{-# LANGUAGE RecordWildCards #-}
module Main (main) where

import Data.List (intercalate, zipWith4)
import Data.List.NonEmpty (NonEmpty (..))
import qualified Data.List.NonEmpty as NE
import Data.Monoid (All (..), Sum (..))
import Data.Semigroup (Arg (..), Max (..), sconcat)
import Text.Printf (printf)

size :: Int
size = 150000

data Season = Winter | Spring | Summer | Autumn deriving (Eq, Show, Enum, Bounded)

-- | Pollutant is in milligrams and trout in grams, so the books balance exactly.
data Lake = Lake
  { name      :: String
  , volume    :: Int
  , pollutant :: Int
  , sediment  :: Int
  , trout     :: Int
  } deriving Show

data Valley = Valley { hour :: Int, lakes :: [Lake], spilled :: Int, toSea :: Int }

season :: Int -> Season
season h = toEnum (h `div` 2190 `mod` 4)

flow :: Season -> Int
flow Winter = 4
flow Spring = 19
flow Summer = 6
flow Autumn = 11

-- | The mill on the top lake runs two shifts, five days a week.
discharge :: Int -> Int
discharge h
  | h `div` 24 `mod` 7 < 5 && h `mod` 24 `elem` [6 .. 21] = 90000 + 37 * (h `mod` 101)
  | otherwise = 0

concentration :: Lake -> Int
concentration Lake{..} = pollutant `div` volume

update :: Season -> Lake -> Int -> Int -> Int -> Lake
update s lake@Lake{..} inflow outflow settled = lake
  { pollutant = pollutant + inflow - outflow - settled
  , sediment = sediment + settled
  , trout = max 1000 (trout + births - deaths)
  }
  where
    capacity = volume * 500
    births = if s == Winter then 0 else trout * (capacity - trout) `div` (capacity * 900)
    deaths = trout * concentration lake `div` 9000000

advance :: Valley -> Valley
advance Valley{..} = Valley
  { hour = hour + 1
  , lakes = zipWith4 (update now) lakes (discharge hour : outflows) outflows (map ((`div` 4000) . pollutant) lakes)
  , spilled = spilled + discharge hour
  , toSea = toSea + last outflows
  }
  where
    now = season hour
    outflows = [concentration l * flow now | l <- lakes]

pristine :: Valley
pristine = Valley 0 [Lake n v 0 0 (v * 300) | (n, v) <- zip names [4000, 12000, 2500, 30000, 8000, 15000]] 0 0
  where names = words "Millpond Longwater Kettle Broadmere Heron Tidemark"

main :: IO ()
main = do
  let final = iterate advance pristine !! size
      Sum held = foldMap (\l -> Sum (pollutant l + sediment l)) (lakes final)
  printf "after %d hours (%s)\n" (hour final) (show (season (hour final)))
  mapM_ (\l -> printf "%-10s %6d mg/Ml %10.1f kg of trout\n" (name l) (concentration l) (fromIntegral (trout l) / 1000 :: Double)) (lakes final)
  putStrLn (intercalate " + " (map show [held, toSea final]) ++ " = " ++ show (spilled final))
  print (All (held + toSea final == spilled final))
  case lakes final of
    [] -> return ()
    l : ls -> print (getMax (sconcat (NE.map (\x -> Max (Arg (sediment x) x)) (l :| ls))))
