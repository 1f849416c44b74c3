{-# LANGUAGE FlexibleInstances #-}
{-# LANGUAGE MultiParamTypeClasses #-}
{-# LANGUAGE RoleAnnotations #-}

-- | The classes of arrays, and their instances for boxed elements.
module Anf.Array.Classes (IArray (..), MArray (..), IOArray (..), arrEleBottom, safeRangeSize, errorIn, eachOffset) where

import Control.Exception (ErrorCall (..), throw)
import Control.Monad.ST (RealWorld, ST, stToIO)
import qualified Control.Monad.ST.Lazy as Lazy
import GHC.Arr (Array, Ix (..), STArray)
import qualified GHC.Arr as Boxed

-- | Fails as if from a line and column of the real "Data.Array.Base", which the error's text names.
errorIn :: String -> String -> a
errorIn place message =
  throw (ErrorCallWithLocation message ("CallStack (from HasCallStack):\n  error, called at libraries/array/Data/Array/Base.hs:" ++ place ++ " in array-0.5.4.0:Data.Array.Base"))
{-# NOINLINE errorIn #-}

arrEleBottom :: a
arrEleBottom = errorIn "812:16" "MArray: undefined array element"
{-# NOINLINE arrEleBottom #-}

safeRangeSize :: Ix i => (i, i) -> Int
safeRangeSize limits = let count = rangeSize limits in if count < 0 then errorIn "87:40" "Negative range size" else count
{-# INLINE safeRangeSize #-}

eachOffset :: Monad m => Int -> (Int -> m ()) -> m ()
eachOffset count action = from 0
  where
    from offset = if offset < count then action offset >> from (offset + 1) else pure ()
{-# INLINE eachOffset #-}

class IArray a e where
  bounds :: Ix i => a i e -> (i, i)
  numElements :: Ix i => a i e -> Int
  unsafeArray :: Ix i => (i, i) -> [(Int, e)] -> a i e
  unsafeAt :: Ix i => a i e -> Int -> e
  unsafeReplace :: Ix i => a i e -> [(Int, e)] -> a i e
  unsafeReplace items = fromBoxed . Boxed.unsafeReplace (toBoxed items)
  unsafeAccum :: Ix i => (e -> e' -> e) -> a i e -> [(Int, e')] -> a i e
  unsafeAccum f items = fromBoxed . Boxed.unsafeAccum f (toBoxed items)
  unsafeAccumArray :: Ix i => (e -> e' -> e) -> e -> (i, i) -> [(Int, e')] -> a i e
  unsafeAccumArray f start limits = fromBoxed . Boxed.unsafeAccumArray f start limits

toBoxed :: (IArray a e, Ix i) => a i e -> Array i e
toBoxed items = Boxed.listArray (bounds items) (map (unsafeAt items) [0 .. numElements items - 1])

fromBoxed :: (IArray a e, Ix i) => Array i e -> a i e
fromBoxed items = unsafeArray (Boxed.bounds items) (zip [0 ..] (Boxed.elems items))

instance IArray Array e where
  bounds = Boxed.bounds
  numElements = Boxed.numElements
  unsafeArray = Boxed.unsafeArray
  {-# INLINE unsafeArray #-}
  unsafeAt = Boxed.unsafeAt
  unsafeReplace = Boxed.unsafeReplace
  {-# INLINE unsafeReplace #-}
  unsafeAccum = Boxed.unsafeAccum
  {-# INLINE unsafeAccum #-}
  unsafeAccumArray = Boxed.unsafeAccumArray
  {-# INLINE unsafeAccumArray #-}

class Monad m => MArray a e m where
  getBounds :: Ix i => a i e -> m (i, i)
  getNumElements :: Ix i => a i e -> m Int
  newArray :: Ix i => (i, i) -> e -> m (a i e)
  newArray limits x = do
    items <- unsafeNewArray_ limits
    eachOffset (safeRangeSize limits) (\offset -> unsafeWrite items offset x)
    pure items
  newArray_, unsafeNewArray_ :: Ix i => (i, i) -> m (a i e)
  newArray_ limits = newArray limits arrEleBottom
  unsafeNewArray_ limits = newArray limits arrEleBottom
  unsafeRead :: Ix i => a i e -> Int -> m e
  unsafeWrite :: Ix i => a i e -> Int -> e -> m ()

instance MArray (STArray s) e (ST s) where
  getBounds items = pure $! Boxed.boundsSTArray items
  getNumElements items = pure $! Boxed.numElementsSTArray items
  newArray = Boxed.newSTArray
  {-# INLINE newArray #-}
  unsafeRead = Boxed.unsafeReadSTArray
  unsafeWrite = Boxed.unsafeWriteSTArray

instance MArray (STArray s) e (Lazy.ST s) where
  getBounds = Lazy.strictToLazyST . getBounds
  getNumElements = Lazy.strictToLazyST . getNumElements
  newArray limits = Lazy.strictToLazyST . newArray limits
  unsafeRead items = Lazy.strictToLazyST . unsafeRead items
  unsafeWrite items offset = Lazy.strictToLazyST . unsafeWrite items offset

type role IOArray nominal representational

newtype IOArray i e = IOArray (STArray RealWorld i e) deriving (Eq)

instance MArray IOArray e IO where
  getBounds (IOArray items) = stToIO (getBounds items)
  getNumElements (IOArray items) = stToIO (getNumElements items)
  newArray limits x = IOArray <$> stToIO (newArray limits x)
  {-# INLINE newArray #-}
  unsafeRead (IOArray items) offset = stToIO (unsafeRead items offset)
  unsafeWrite (IOArray items) offset x = stToIO (unsafeWrite items offset x)
