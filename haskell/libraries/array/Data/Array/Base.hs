{-# LANGUAGE FlexibleContexts #-}

-- | The functions on arrays of every kind, with the methods that take offsets and check nothing of their own.
module Data.Array.Base
  ( IArray (..),
    UArray (..),
    array,
    listArray,
    (!),
    indices,
    elems,
    assocs,
    accumArray,
    (//),
    accum,
    amap,
    ixmap,
    safeIndex,
    safeRangeSize,
    arrEleBottom,
    MArray (..),
    STUArray (..),
    newListArray,
    readArray,
    writeArray,
    getElems,
    getAssocs,
    mapArray,
    mapIndices,
    freeze,
    unsafeFreeze,
    thaw,
    unsafeThaw,
    castSTUArray,
    freezeSTUArray,
    unsafeFreezeSTUArray,
    thawSTUArray,
    unsafeThawSTUArray,
    freezeIOArray,
    unsafeFreezeIOArray,
    thawIOArray,
    unsafeThawIOArray,
  )
where

import Anf.Array.Classes
import Anf.Array.Unboxed
import Anf.Elements (numbered)
import Control.Monad.ST (ST, stToIO)
import GHC.Arr (Array, Ix (..), safeIndex)
import qualified GHC.Arr as Boxed

infixl 9 !, //

-- * Immutable arrays

atOffsets :: Ix i => (i, i) -> Int -> [(i, e)] -> [(Int, e)]
atOffsets limits count pairs = [(safeIndex limits count i, x) | (i, x) <- pairs]
{-# INLINE atOffsets #-}

array :: (IArray a e, Ix i) => (i, i) -> [(i, e)] -> a i e
array limits pairs = unsafeArray limits (atOffsets limits (safeRangeSize limits) pairs)
{-# INLINE array #-}

listArray :: (IArray a e, Ix i) => (i, i) -> [e] -> a i e
listArray limits items = unsafeArray limits (numbered (safeRangeSize limits) items)
{-# INLINE listArray #-}

accumArray :: (IArray a e, Ix i) => (e -> e' -> e) -> e -> (i, i) -> [(i, e')] -> a i e
accumArray f start limits pairs = unsafeAccumArray f start limits (atOffsets limits (safeRangeSize limits) pairs)
{-# INLINE accumArray #-}

(!) :: (IArray a e, Ix i) => a i e -> i -> e
items ! i = unsafeAt items (safeIndex (bounds items) (numElements items) i)
{-# INLINE (!) #-}

indices :: (IArray a e, Ix i) => a i e -> [i]
indices items = range (bounds items)
{-# INLINE indices #-}

elems :: (IArray a e, Ix i) => a i e -> [e]
elems items = [unsafeAt items offset | offset <- [0 .. numElements items - 1]]
{-# INLINE elems #-}

assocs :: (IArray a e, Ix i) => a i e -> [(i, e)]
assocs items = [(i, items ! i) | i <- indices items]
{-# INLINE assocs #-}

(//) :: (IArray a e, Ix i) => a i e -> [(i, e)] -> a i e
items // pairs = unsafeReplace items (atOffsets (bounds items) (numElements items) pairs)
{-# INLINE (//) #-}

accum :: (IArray a e, Ix i) => (e -> e' -> e) -> a i e -> [(i, e')] -> a i e
accum f items pairs = unsafeAccum f items (atOffsets (bounds items) (numElements items) pairs)
{-# INLINE accum #-}

amap :: (IArray a e', IArray a e, Ix i) => (e' -> e) -> a i e' -> a i e
amap f items = unsafeArray (bounds items) [(offset, f (unsafeAt items offset)) | offset <- [0 .. numElements items - 1]]
{-# INLINE amap #-}

ixmap :: (IArray a e, Ix i, Ix j) => (i, i) -> (i -> j) -> a j e -> a i e
ixmap limits f items = array limits [(i, items ! f i) | i <- range limits]
{-# INLINE ixmap #-}

-- * Mutable arrays

newListArray :: (MArray a e m, Ix i) => (i, i) -> [e] -> m (a i e)
newListArray limits list = do
  items <- newArray_ limits
  mapM_ (uncurry (unsafeWrite items)) (numbered (safeRangeSize limits) list)
  pure items
{-# INLINE newListArray #-}

offsetOf :: (MArray a e m, Ix i) => a i e -> i -> m Int
offsetOf items i = do
  limits <- getBounds items
  count <- getNumElements items
  pure (safeIndex limits count i)
{-# INLINE offsetOf #-}

readArray :: (MArray a e m, Ix i) => a i e -> i -> m e
readArray items i = offsetOf items i >>= unsafeRead items
{-# INLINE readArray #-}

writeArray :: (MArray a e m, Ix i) => a i e -> i -> e -> m ()
writeArray items i x = offsetOf items i >>= \offset -> unsafeWrite items offset x
{-# INLINE writeArray #-}

getElems :: (MArray a e m, Ix i) => a i e -> m [e]
getElems items = getNumElements items >>= below []
  where
    below later count = if count <= 0 then pure later else unsafeRead items (count - 1) >>= \x -> below (x : later) (count - 1)
{-# INLINEABLE getElems #-}

getAssocs :: (MArray a e m, Ix i) => a i e -> m [(i, e)]
getAssocs items = zip . range <$> getBounds items <*> getElems items
{-# INLINEABLE getAssocs #-}

mapArray :: (MArray a e' m, MArray a e m, Ix i) => (e' -> e) -> a i e' -> m (a i e)
mapArray f items = do
  fresh <- getBounds items >>= newArray_
  count <- getNumElements items
  eachOffset count (\offset -> unsafeRead items offset >>= unsafeWrite fresh offset . f)
  pure fresh
{-# INLINE mapArray #-}

mapIndices :: (MArray a e m, Ix i, Ix j) => (i, i) -> (i -> j) -> a j e -> m (a i e)
mapIndices limits f items = do
  fresh <- newArray_ limits
  mapM_ (\i -> readArray items (f i) >>= writeArray fresh i) (range limits)
  pure fresh
{-# INLINE mapIndices #-}

-- * From one kind to the other

freeze, unsafeFreeze :: (Ix i, MArray a e m, IArray b e) => a i e -> m (b i e)
freeze items = do
  limits <- getBounds items
  list <- getElems items
  pure $! listArray limits list
{-# INLINEABLE [1] freeze #-}
unsafeFreeze = freeze
{-# INLINE [1] unsafeFreeze #-}

-- | Both copy, since a frozen array stays frozen.
thaw, unsafeThaw :: (Ix i, IArray a e, MArray b e m) => a i e -> m (b i e)
thaw items = newListArray (bounds items) (elems items)
{-# INLINEABLE [1] thaw #-}
unsafeThaw = thaw
{-# INLINE unsafeThaw #-}

unsafeThawSTUArray :: UArray i e -> ST s (STUArray s i e)
unsafeThawSTUArray = thawSTUArray

freezeIOArray, unsafeFreezeIOArray :: IOArray ix e -> IO (Array ix e)
freezeIOArray (IOArray items) = stToIO (Boxed.freezeSTArray items)
unsafeFreezeIOArray (IOArray items) = stToIO (Boxed.unsafeFreezeSTArray items)

thawIOArray, unsafeThawIOArray :: Array ix e -> IO (IOArray ix e)
thawIOArray items = IOArray <$> stToIO (Boxed.thawSTArray items)
unsafeThawIOArray = thawIOArray

freezeIOUArray, unsafeFreezeIOUArray :: IOUArray ix e -> IO (UArray ix e)
freezeIOUArray (IOUArray items) = stToIO (freezeSTUArray items)
unsafeFreezeIOUArray (IOUArray items) = stToIO (unsafeFreezeSTUArray items)

thawIOUArray :: UArray ix e -> IO (IOUArray ix e)
thawIOUArray items = IOUArray <$> stToIO (thawSTUArray items)

{-# RULES
"freeze/STArray" freeze = Boxed.freezeSTArray
"freeze/STUArray" freeze = freezeSTUArray
"freeze/IOArray" freeze = freezeIOArray
"freeze/IOUArray" freeze = freezeIOUArray
"unsafeFreeze/STArray" unsafeFreeze = Boxed.unsafeFreezeSTArray
"unsafeFreeze/STUArray" unsafeFreeze = unsafeFreezeSTUArray
"unsafeFreeze/IOArray" unsafeFreeze = unsafeFreezeIOArray
"unsafeFreeze/IOUArray" unsafeFreeze = unsafeFreezeIOUArray
"thaw/STArray" thaw = Boxed.thawSTArray
"thaw/STUArray" thaw = thawSTUArray
"thaw/IOArray" thaw = thawIOArray
"thaw/IOUArray" thaw = thawIOUArray
  #-}
