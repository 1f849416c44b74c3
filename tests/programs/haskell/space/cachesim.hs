-- Simulates a two-level processor cache under several memory access patterns.
-- test-rts: --max-heap=16m
-- test-size: 300
{-# LANGUAGE RecordWildCards #-}
module Main (main) where

import Control.Exception (Exception, finally, throwIO, try)
import Control.Monad
import Data.Bits
import Data.IORef
import qualified Data.IntMap.Strict as IntMap
import Data.List (delete)
import Data.Ratio ((%))
import Data.Word (Word32)
import System.IO (hPutStrLn, stderr)
import Text.Printf (printf)

size :: Int
size = 700000

data Level = Level
  { label   :: String
  , setBits :: Int
  , ways    :: Int
  , latency :: Int
  , sets    :: IORef (IntMap.IntMap [Word32])
  , hits    :: IORef Int
  , misses  :: IORef Int
  }

data Machine = Machine { levels :: [Level], cycles :: IORef Integer, signature :: IORef Word32 }

data Pattern = Stream | Stride Int | Scatter { footprint :: Word32 } | Runaway deriving Show

newtype BusError = BusError Word32 deriving Show

instance Exception BusError

newLevel :: String -> Int -> Int -> Int -> IO Level
newLevel name bits w l = Level name bits w l <$> newIORef IntMap.empty <*> newIORef 0 <*> newIORef 0

address :: Pattern -> Int -> Word32
address Stream i = fromIntegral (i * 8) .&. 0xfffff
address (Stride k) i = fromIntegral (i * k) .&. 0x3ffff
address (Scatter span') i = let h = fromIntegral i * 0x9e3779b1 in ((h `xor` (h `shiftR` 13)) * 0x85ebca6b) `mod` span'
address Runaway i = bit (i `div` 3)

-- | Look a line up in one level, making it the most recently used.
probe :: Level -> Word32 -> IO Bool
probe Level{..} line = do
  let slot = fromIntegral line .&. (bit setBits - 1)
  resident <- IntMap.findWithDefault [] slot <$> readIORef sets
  let found = line `elem` resident
      kept = if found then delete line resident else take (ways - 1) resident
  modifyIORef sets (IntMap.insert slot (line : kept))
  modifyIORef (if found then hits else misses) (+ 1)
  return found

access :: Machine -> Word32 -> IO ()
access Machine{..} addr = do
  when (addr >= 0x10000000) $ throwIO (BusError addr)
  wait <- descend levels
  modifyIORef cycles (+ toInteger wait)
  modifyIORef signature (\s -> rotateL s 3 `xor` (addr + fromIntegral wait))
  where
    descend [] = return 180
    descend (l : ls) = do
      found <- probe l (addr `shiftR` 6)
      if found then return (latency l) else (+ latency l) <$> descend ls

replay :: Machine -> Pattern -> IO ()
replay machine p = go 1
  where go i = when (i <= size) $ access machine (address p i) >> go (i + 1)

summarise :: Machine -> IO ()
summarise Machine{..} = do
  forM_ levels $ \Level{..} -> do
    h <- readIORef hits
    m <- readIORef misses
    printf "  %s %8d hits %8d misses  %s\n" label h m (show (fromRational (toInteger h % toInteger (h + m)) :: Float))
  join (printf "  %d cycles, signature %08X\n" <$> readIORef cycles <*> readIORef signature)

main :: IO ()
main = forM_ [Stream, Stride 200, Scatter 150000, Runaway] $ \p -> do
  hPutStrLn stderr ("running " ++ show p)
  print p
  ls <- sequence [newLevel "L1" 6 4 3, newLevel "L2" 8 8 14]
  machine <- Machine ls <$> newIORef 0 <*> newIORef 1
  outcome <- try (replay machine p `finally` summarise machine)
  case outcome of
    Left err@(BusError _) -> putStrLn ("  stopped by " ++ show err)
    Right () -> return ()
