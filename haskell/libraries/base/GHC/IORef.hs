-- | Mutable cells in 'IO', with their representation.
module GHC.IORef (IORef (..), newIORef, readIORef, writeIORef) where

import GHC.Base
import GHC.ST
import GHC.STRef

newtype IORef a = IORef (STRef RealWorld a) deriving (Eq)

newIORef :: a -> IO (IORef a)
newIORef value = case fmap IORef (newSTRef value) of ST action -> IO action

readIORef :: IORef a -> IO a
readIORef (IORef ref) = case readSTRef ref of ST action -> IO action

writeIORef :: IORef a -> a -> IO ()
writeIORef (IORef ref) value = case writeSTRef ref value of ST action -> IO action
