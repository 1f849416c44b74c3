{-# LANGUAGE BangPatterns #-}

-- | Mutable cells in 'IO'. There is one thread, so every change is atomic.
module Data.IORef (IORef, newIORef, readIORef, writeIORef, modifyIORef, modifyIORef', atomicModifyIORef, atomicModifyIORef', atomicWriteIORef) where

import GHC.Base
import GHC.IO (evaluate)
import GHC.IORef

modifyIORef, modifyIORef' :: IORef a -> (a -> a) -> IO ()
modifyIORef ref change = readIORef ref >>= \old -> writeIORef ref (change old)
modifyIORef' ref change = readIORef ref >>= \old -> writeIORef ref $! change old

-- | The cell is written before the function is run, so it keeps any failure of that.
atomicModifyIORef :: IORef a -> (a -> (a, b)) -> IO b
atomicModifyIORef ref change = do
  old <- readIORef ref
  let outcome = change old
  writeIORef ref (case outcome of (new, _) -> new)
  (_, result) <- evaluate outcome
  pure result

atomicModifyIORef' :: IORef a -> (a -> (a, b)) -> IO b
atomicModifyIORef' ref change = do
  !result <- atomicModifyIORef ref (\old -> case change old of outcome@(!_, _) -> outcome)
  pure result

atomicWriteIORef :: IORef a -> a -> IO ()
atomicWriteIORef = writeIORef
