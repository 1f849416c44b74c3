-- Replays a season of warehouse orders and prints the closing accounts.
-- test-rts: --max-heap=16m
-- test-size: 1000
{-# LANGUAGE GeneralizedNewtypeDeriving, LambdaCase, RecordWildCards #-}
module Main (main) where

import Control.Monad.Except
import Control.Monad.Reader
import Control.Monad.State.Strict
import Data.Bits (shiftR)
import qualified Data.Map.Strict as Map
import Data.Word (Word64)
import Text.Printf (printf)

size :: Int
size = 1500000

newtype Cents = Cents Int deriving (Eq, Ord, Num)

instance Show Cents where
  show (Cents c) = printf "%s$%d.%02d" (if c < 0 then "-" else "") (abs c `div` 100) (abs c `mod` 100)

data Item = Bolt | Hinge | Latch | Bracket | Castor deriving (Eq, Ord, Show, Enum, Bounded)

data Event = Sale Item Int | Delivery Item Int | Refund Item deriving Show

data Refusal = OutOfStock Item | ShelfFull Item deriving (Eq, Ord, Show)

data Policy = Policy { shelfLimit :: Int, markup :: Int }

data Books = Books
  { stock    :: Map.Map Item Int
  , revenue  :: Cents
  , expenses :: Cents
  , largest  :: Cents
  , shipped  :: Int
  , refusals :: Map.Map Refusal Int
  } deriving Show

type Shop = ExceptT Refusal (ReaderT Policy (State Books))

cost :: Item -> Cents
cost item = Cents (35 + 60 * fromEnum item)

price :: Item -> Shop Cents
price item = asks (\p -> cost item + fromIntegral (markup p * (1 + fromEnum item)))

events :: Word64 -> [Event]
events = map (decode . fromIntegral . (`shiftR` 36)) . tail . iterate (\s -> s * 6364136223846793005 + 99991)
  where
    decode :: Int -> Event
    decode r
      | kind < 15 = Sale item (1 + amount `mod` 12)
      | kind < 19 = Delivery item (10 + amount `mod` 30)
      | otherwise = Refund item
      where
        (rest, kind) = r `divMod` 20
        (amount, which) = rest `divMod` (fromEnum (maxBound :: Item) + 1)
        item = toEnum which

moveStock :: Item -> Int -> Shop ()
moveStock item change = do
  level <- gets ((+ change) . Map.findWithDefault 0 item . stock)
  limit <- asks shelfLimit
  when (level < 0) $ throwError (OutOfStock item)
  when (level > limit) $ throwError (ShelfFull item)
  modify $ \b -> b { stock = Map.insert item level (stock b) }

apply :: Event -> Shop ()
apply = \case
  Sale item n -> do
    moveStock item (negate n)
    amount <- (* fromIntegral n) <$> price item
    modify $ \b -> b { revenue = revenue b + amount, shipped = shipped b + n, largest = max amount (largest b) }
  Delivery item n -> do
    moveStock item n
    modify $ \b -> b { expenses = expenses b + cost item * fromIntegral n }
  Refund item -> do
    moveStock item 1
    amount <- price item
    modify $ \b -> b { revenue = revenue b - amount }

record :: Refusal -> Shop ()
record why = modify $ \b -> b { refusals = Map.insertWith (+) why 1 (refusals b) }

main :: IO ()
main = do
  let season = forM_ (take size (events 2024)) $ \e -> apply e `catchError` record
      opening = Books Map.empty 0 0 0 0 Map.empty
      Books{..} = execState (runReaderT (runExceptT season) (Policy 400 22)) opening
  putStrLn ("revenue   " ++ show revenue)
  putStrLn ("expenses  " ++ show expenses)
  putStrLn ("profit    " ++ show (revenue - expenses))
  putStrLn ("best sale " ++ show largest)
  printf "%d units shipped\n" shipped
  print stock
  forM_ (Map.toList refusals) $ \(why, n) -> printf "%-20s %6d\n" (show why) n
