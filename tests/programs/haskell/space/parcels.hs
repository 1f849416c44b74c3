-- Validates a depot's parcel manifest and summarises the good and the bad rows.
-- The program reads one half of a lazy pair, and what waits for the other half must not overtake it.
-- test-rts: --max-heap=8m
-- test-size: 2000
module Main (main) where

import Data.Either (partitionEithers)
import Data.Function (on)
import Data.List (foldl', groupBy, maximumBy)
import qualified Data.Map.Strict as Map
import Data.Ord (comparing)
import Text.Printf (printf)

size :: Int
size = 1400000

data Row = Row { rowId :: Int, lorry :: Int, grams :: Int, sides :: (Int, Int, Int), zone :: Char }

data Parcel = Parcel { onLorry :: Int, weight :: Int, postage :: Int }

data Problem = Overweight | Oversize | UnknownZone Char deriving (Eq, Ord, Show)

scan :: Int -> Row
scan i = Row i (i `div` 180) (50 + h `mod` 31000) (side 3, side 11, side 47) ("AAABBBCCDX" !! (h `div` 13 `mod` 10))
  where
    h = (i * 39373 `mod` 2147483647) ^ (2 :: Int) `mod` 2147483647
    side k = 5 + h `div` k `mod` 70

zoneRate :: Char -> Maybe Int
zoneRate z = lookup z [('A', 20), ('B', 35), ('C', 55), ('D', 90)]

validate :: Row -> Either (Int, Problem) Parcel
validate r
  | grams r > 30000 = reject Overweight
  | l + w + h > 190 = reject Oversize
  | otherwise = case zoneRate (zone r) of
      Nothing -> reject (UnknownZone (zone r))
      Just rate -> Right (Parcel (lorry r) (grams r) (250 + rate * chargeable `div` 1000))
  where
    (l, w, h) = sides r
    chargeable = max (grams r) (l * w * h `div` 5)
    reject why = Left (rowId r, why)

-- | Lorry number, its load and what it earned.
loads :: [Parcel] -> [(Int, Int, Int)]
loads = map total . groupBy ((==) `on` onLorry)
  where total ps = (onLorry (head ps), sum (map weight ps), sum (map postage ps))

tally :: Ord a => [a] -> [(a, Int)]
tally = Map.toList . foldl' (\m x -> Map.insertWith (+) x 1 m) Map.empty

reportProblems :: [(Int, Problem)] -> IO ()
reportProblems bad = do
  let (ids, reasons) = unzip bad
  putStrLn ("first rejects: " ++ show (take 5 ids))
  mapM_ (\(p, n) -> printf "  %-16s %7d\n" (show p) n) (tally reasons)
  putStrLn ("last reject: " ++ show (last ids))

reportLoads :: [Parcel] -> IO ()
reportLoads good = do
  let (numbers, weights, fees) = unzip3 (loads good)
      (heaviest, load) = maximumBy (comparing snd) (zip numbers weights)
  printf "%d parcels on %d lorries\n" (length good) (length numbers)
  printf "%d kg carried for %d pounds\n" (sum weights `div` 1000) (sum fees `div` 100)
  printf "heaviest was lorry %d with %d kg\n" heaviest (load `div` 1000)

main :: IO ()
main = do
  let (bad, good) = partitionEithers (map (validate . scan) [1 .. size])
  reportProblems bad
  reportLoads good
