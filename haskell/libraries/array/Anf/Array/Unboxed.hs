{-# LANGUAGE BangPatterns #-}
{-# LANGUAGE FlexibleContexts #-}
{-# LANGUAGE FlexibleInstances #-}
{-# LANGUAGE MagicHash #-}
{-# LANGUAGE MultiParamTypeClasses #-}
{-# LANGUAGE RankNTypes #-}
{-# LANGUAGE RoleAnnotations #-}
{-# LANGUAGE ScopedTypeVariables #-}
{-# LANGUAGE TypeApplications #-}
{-# LANGUAGE UnboxedTuples #-}
{-# LANGUAGE UndecidableInstances #-}

-- | Arrays of unboxed elements. Each type of element has instances of its own, so that a program may add more.
module Anf.Array.Unboxed (UArray (..), STUArray (..), IOUArray (..), freezeSTUArray, unsafeFreezeSTUArray, thawSTUArray, castSTUArray, castIOUArray) where

import Anf.Array.Classes
import Anf.Array.Element
import Anf.Elements
import Control.Monad.ST (stToIO)
import Data.Int
import Data.Word
import GHC.Arr (Ix (..), safeIndex)
import GHC.Exts
import GHC.ST
import Text.Read (Read (..), readListPrecDefault)

type role UArray nominal nominal

-- | The bounds, the number of elements, and those.
data UArray i e = UArray !i !i {-# UNPACK #-} !Int ByteArray#

type role STUArray nominal nominal nominal

data STUArray s i e = STUArray !i !i {-# UNPACK #-} !Int (MutableByteArray# s)

type role IOUArray nominal nominal

newtype IOUArray i e = IOUArray (STUArray RealWorld i e) deriving (Eq)

instance Eq (STUArray s i e) where
  STUArray _ _ _ x == STUArray _ _ _ y = isTrue# (sameMutableByteArray# x y)

instance (Ix ix, Eq e, IArray UArray e) => Eq (UArray ix e) where
  x == y = sameElements (bounds x, numElements x, unsafeAt x) (bounds y, numElements y, unsafeAt y)
  {-# INLINEABLE (==) #-}

instance (Ix ix, Ord e, IArray UArray e) => Ord (UArray ix e) where
  compare x y = compare (pairsOf x) (pairsOf y)
  {-# INLINEABLE compare #-}

instance (Ix ix, Show ix, Show e, IArray UArray e) => Show (UArray ix e) where
  showsPrec precedence items = showsArray precedence (bounds items) (pairsOf items)

instance (Ix ix, Read ix, Read e, IArray UArray e) => Read (UArray ix e) where
  readPrec = readArrayWith (\limits pairs -> unsafeArray limits [(safeIndex limits (safeRangeSize limits) i, x) | (i, x) <- pairs])
  readListPrec = readListPrecDefault

pairsOf :: (Ix i, IArray UArray e) => UArray i e -> [(i, e)]
pairsOf items = zip (range (bounds items)) (map (unsafeAt items) [0 .. numElements items - 1])
{-# INLINEABLE pairsOf #-}

-- | Takes the bounds, the number of elements and the number of bytes, which are zeros.
allocate :: i -> i -> Int -> Int -> ST s (STUArray s i e)
allocate !low !high !count (I# size) = ST (\state -> case newByteArray# size state of (# later, bytes #) -> (# later, STUArray low high count bytes #))
{-# INLINE allocate #-}

-- | After the unsafe one, a write to the original is an error.
freezeSTUArray, unsafeFreezeSTUArray :: STUArray s i e -> ST s (UArray i e)
freezeSTUArray (STUArray low high count bytes) = do
  copy@(STUArray _ _ _ fresh) <- allocate low high count (I# (sizeofMutableByteArray# bytes))
  ST (\state -> case copyMutableByteArray# bytes 0# fresh 0# (sizeofMutableByteArray# bytes) state of later -> (# later, () #))
  unsafeFreezeSTUArray copy
unsafeFreezeSTUArray (STUArray low high count bytes) =
  ST (\state -> case unsafeFreezeByteArray# bytes state of (# later, frozen #) -> (# later, UArray low high count frozen #))
{-# INLINE unsafeFreezeSTUArray #-}

thawSTUArray :: UArray i e -> ST s (STUArray s i e)
thawSTUArray (UArray low high count bytes) = do
  copy@(STUArray _ _ _ fresh) <- allocate low high count (I# (sizeofByteArray# bytes))
  ST (\state -> case copyByteArray# bytes 0# fresh 0# (sizeofByteArray# bytes) state of later -> (# later, copy #))

castSTUArray :: STUArray s ix a -> ST s (STUArray s ix b)
castSTUArray (STUArray low high count bytes) = pure (STUArray low high count bytes)

castIOUArray :: IOUArray ix a -> IO (IOUArray ix b)
castIOUArray (IOUArray items) = IOUArray <$> stToIO (castSTUArray items)

-- * The methods, for any element

limitsOf :: UArray i e -> (i, i)
limitsOf (UArray low high _ _) = (low, high)

countOf :: UArray i e -> Int
countOf (UArray _ _ count _) = count

elementOf :: Element e => UArray i e -> Int -> e
elementOf (UArray _ _ _ bytes) = indexBytes bytes
{-# INLINE elementOf #-}

-- | Takes a new array, and what to do to it for each pair.
filled :: (forall s. ST s (STUArray s i e)) -> (forall s. STUArray s i e -> Int -> a -> ST s ()) -> [(Int, a)] -> UArray i e
filled start step pairs = runST (start >>= \items -> mapM_ (\(offset, x) -> step items offset x) pairs >> unsafeFreezeSTUArray items)
{-# INLINE filled #-}

combine :: Element e => (e -> a -> e) -> STUArray s i e -> Int -> a -> ST s ()
combine f items offset x = readAt items offset >>= \old -> writeAt items offset (f old x)
{-# INLINE combine #-}

fromPairs :: (Element e, Ix i) => (i, i) -> [(Int, e)] -> UArray i e
fromPairs limits pairs = filled (newZeros limits) writeAt pairs
{-# INLINE fromPairs #-}

replaced :: Element e => UArray i e -> [(Int, e)] -> UArray i e
replaced items pairs = filled (thawSTUArray items) writeAt pairs
{-# INLINE replaced #-}

accumulated :: Element e => (e -> a -> e) -> UArray i e -> [(Int, a)] -> UArray i e
accumulated f items pairs = filled (thawSTUArray items) (combine f) pairs
{-# INLINE accumulated #-}

accumulatedFrom :: (Element e, Ix i) => (e -> a -> e) -> e -> (i, i) -> [(Int, a)] -> UArray i e
accumulatedFrom f start limits pairs = filled (newFilled limits start) (combine f) pairs
{-# INLINE accumulatedFrom #-}

getLimits :: Applicative m => STUArray s i e -> m (i, i)
getLimits (STUArray low high _ _) = pure (low, high)
{-# INLINE getLimits #-}

getCount :: Applicative m => STUArray s i e -> m Int
getCount (STUArray _ _ count _) = pure count
{-# INLINE getCount #-}

newZeros :: forall e i s. (Element e, Ix i) => (i, i) -> ST s (STUArray s i e)
newZeros limits@(low, high) = let count = safeRangeSize limits in allocate low high count (byteCount @e count)
{-# INLINE newZeros #-}

newFilled :: (Element e, Ix i) => (i, i) -> e -> ST s (STUArray s i e)
newFilled limits x = newZeros limits >>= \items@(STUArray _ _ count bytes) -> items <$ fillBytes bytes count x
{-# INLINE newFilled #-}

readAt :: Element e => STUArray s i e -> Int -> ST s e
readAt (STUArray _ _ _ bytes) offset = readBytes bytes offset
{-# INLINE readAt #-}

writeAt :: Element e => STUArray s i e -> Int -> e -> ST s ()
writeAt (STUArray _ _ _ bytes) offset x = writeBytes bytes offset x
{-# INLINE writeAt #-}

-- | This and the next make a method of 'IOUArray' from one of 'STUArray'.
onIO :: (STUArray RealWorld i e -> ST RealWorld r) -> IOUArray i e -> IO r
onIO method (IOUArray items) = stToIO (method items)
{-# INLINE onIO #-}

newIO :: ST RealWorld (STUArray RealWorld i e) -> IO (IOUArray i e)
newIO = stToIO . fmap IOUArray
{-# INLINE newIO #-}

-- * The instances

instance IArray UArray Bool where
  bounds = limitsOf
  numElements = countOf
  unsafeAt = elementOf
  unsafeArray = fromPairs
  {-# INLINE unsafeArray #-}
  unsafeReplace = replaced
  unsafeAccum = accumulated
  {-# INLINE unsafeAccum #-}
  unsafeAccumArray = accumulatedFrom
  {-# INLINE unsafeAccumArray #-}

instance MArray (STUArray s) Bool (ST s) where
  getBounds = getLimits
  getNumElements = getCount
  newArray = newFilled
  newArray_ = newZeros
  unsafeNewArray_ = newZeros
  unsafeRead = readAt
  unsafeWrite = writeAt

instance MArray IOUArray Bool IO where
  getBounds = onIO getLimits
  getNumElements = onIO getCount
  newArray limits = newIO . newArray limits
  newArray_ = newIO . newArray_
  unsafeNewArray_ = newArray_
  unsafeRead items offset = onIO (`readAt` offset) items
  unsafeWrite items offset x = onIO (\inner -> writeAt inner offset x) items

instance IArray UArray Char where
  bounds = limitsOf
  numElements = countOf
  unsafeAt = elementOf
  unsafeArray = fromPairs
  {-# INLINE unsafeArray #-}
  unsafeReplace = replaced
  unsafeAccum = accumulated
  {-# INLINE unsafeAccum #-}
  unsafeAccumArray = accumulatedFrom
  {-# INLINE unsafeAccumArray #-}

instance MArray (STUArray s) Char (ST s) where
  getBounds = getLimits
  getNumElements = getCount
  newArray = newFilled
  newArray_ = newZeros
  unsafeNewArray_ = newZeros
  unsafeRead = readAt
  unsafeWrite = writeAt

instance MArray IOUArray Char IO where
  getBounds = onIO getLimits
  getNumElements = onIO getCount
  newArray limits = newIO . newArray limits
  newArray_ = newIO . newArray_
  unsafeNewArray_ = newArray_
  unsafeRead items offset = onIO (`readAt` offset) items
  unsafeWrite items offset x = onIO (\inner -> writeAt inner offset x) items

instance IArray UArray Float where
  bounds = limitsOf
  numElements = countOf
  unsafeAt = elementOf
  unsafeArray = fromPairs
  {-# INLINE unsafeArray #-}
  unsafeReplace = replaced
  unsafeAccum = accumulated
  {-# INLINE unsafeAccum #-}
  unsafeAccumArray = accumulatedFrom
  {-# INLINE unsafeAccumArray #-}

instance MArray (STUArray s) Float (ST s) where
  getBounds = getLimits
  getNumElements = getCount
  newArray = newFilled
  newArray_ = newZeros
  unsafeNewArray_ = newZeros
  unsafeRead = readAt
  unsafeWrite = writeAt

instance MArray IOUArray Float IO where
  getBounds = onIO getLimits
  getNumElements = onIO getCount
  newArray limits = newIO . newArray limits
  newArray_ = newIO . newArray_
  unsafeNewArray_ = newArray_
  unsafeRead items offset = onIO (`readAt` offset) items
  unsafeWrite items offset x = onIO (\inner -> writeAt inner offset x) items

instance IArray UArray Double where
  bounds = limitsOf
  numElements = countOf
  unsafeAt = elementOf
  unsafeArray = fromPairs
  {-# INLINE unsafeArray #-}
  unsafeReplace = replaced
  unsafeAccum = accumulated
  {-# INLINE unsafeAccum #-}
  unsafeAccumArray = accumulatedFrom
  {-# INLINE unsafeAccumArray #-}

instance MArray (STUArray s) Double (ST s) where
  getBounds = getLimits
  getNumElements = getCount
  newArray = newFilled
  newArray_ = newZeros
  unsafeNewArray_ = newZeros
  unsafeRead = readAt
  unsafeWrite = writeAt

instance MArray IOUArray Double IO where
  getBounds = onIO getLimits
  getNumElements = onIO getCount
  newArray limits = newIO . newArray limits
  newArray_ = newIO . newArray_
  unsafeNewArray_ = newArray_
  unsafeRead items offset = onIO (`readAt` offset) items
  unsafeWrite items offset x = onIO (\inner -> writeAt inner offset x) items

instance IArray UArray Int where
  bounds = limitsOf
  numElements = countOf
  unsafeAt = elementOf
  unsafeArray = fromPairs
  {-# INLINE unsafeArray #-}
  unsafeReplace = replaced
  unsafeAccum = accumulated
  {-# INLINE unsafeAccum #-}
  unsafeAccumArray = accumulatedFrom
  {-# INLINE unsafeAccumArray #-}

instance MArray (STUArray s) Int (ST s) where
  getBounds = getLimits
  getNumElements = getCount
  newArray = newFilled
  newArray_ = newZeros
  unsafeNewArray_ = newZeros
  unsafeRead = readAt
  unsafeWrite = writeAt

instance MArray IOUArray Int IO where
  getBounds = onIO getLimits
  getNumElements = onIO getCount
  newArray limits = newIO . newArray limits
  newArray_ = newIO . newArray_
  unsafeNewArray_ = newArray_
  unsafeRead items offset = onIO (`readAt` offset) items
  unsafeWrite items offset x = onIO (\inner -> writeAt inner offset x) items

instance IArray UArray Int8 where
  bounds = limitsOf
  numElements = countOf
  unsafeAt = elementOf
  unsafeArray = fromPairs
  {-# INLINE unsafeArray #-}
  unsafeReplace = replaced
  unsafeAccum = accumulated
  {-# INLINE unsafeAccum #-}
  unsafeAccumArray = accumulatedFrom
  {-# INLINE unsafeAccumArray #-}

instance MArray (STUArray s) Int8 (ST s) where
  getBounds = getLimits
  getNumElements = getCount
  newArray = newFilled
  newArray_ = newZeros
  unsafeNewArray_ = newZeros
  unsafeRead = readAt
  unsafeWrite = writeAt

instance MArray IOUArray Int8 IO where
  getBounds = onIO getLimits
  getNumElements = onIO getCount
  newArray limits = newIO . newArray limits
  newArray_ = newIO . newArray_
  unsafeNewArray_ = newArray_
  unsafeRead items offset = onIO (`readAt` offset) items
  unsafeWrite items offset x = onIO (\inner -> writeAt inner offset x) items

instance IArray UArray Int16 where
  bounds = limitsOf
  numElements = countOf
  unsafeAt = elementOf
  unsafeArray = fromPairs
  {-# INLINE unsafeArray #-}
  unsafeReplace = replaced
  unsafeAccum = accumulated
  {-# INLINE unsafeAccum #-}
  unsafeAccumArray = accumulatedFrom
  {-# INLINE unsafeAccumArray #-}

instance MArray (STUArray s) Int16 (ST s) where
  getBounds = getLimits
  getNumElements = getCount
  newArray = newFilled
  newArray_ = newZeros
  unsafeNewArray_ = newZeros
  unsafeRead = readAt
  unsafeWrite = writeAt

instance MArray IOUArray Int16 IO where
  getBounds = onIO getLimits
  getNumElements = onIO getCount
  newArray limits = newIO . newArray limits
  newArray_ = newIO . newArray_
  unsafeNewArray_ = newArray_
  unsafeRead items offset = onIO (`readAt` offset) items
  unsafeWrite items offset x = onIO (\inner -> writeAt inner offset x) items

instance IArray UArray Int32 where
  bounds = limitsOf
  numElements = countOf
  unsafeAt = elementOf
  unsafeArray = fromPairs
  {-# INLINE unsafeArray #-}
  unsafeReplace = replaced
  unsafeAccum = accumulated
  {-# INLINE unsafeAccum #-}
  unsafeAccumArray = accumulatedFrom
  {-# INLINE unsafeAccumArray #-}

instance MArray (STUArray s) Int32 (ST s) where
  getBounds = getLimits
  getNumElements = getCount
  newArray = newFilled
  newArray_ = newZeros
  unsafeNewArray_ = newZeros
  unsafeRead = readAt
  unsafeWrite = writeAt

instance MArray IOUArray Int32 IO where
  getBounds = onIO getLimits
  getNumElements = onIO getCount
  newArray limits = newIO . newArray limits
  newArray_ = newIO . newArray_
  unsafeNewArray_ = newArray_
  unsafeRead items offset = onIO (`readAt` offset) items
  unsafeWrite items offset x = onIO (\inner -> writeAt inner offset x) items

instance IArray UArray Int64 where
  bounds = limitsOf
  numElements = countOf
  unsafeAt = elementOf
  unsafeArray = fromPairs
  {-# INLINE unsafeArray #-}
  unsafeReplace = replaced
  unsafeAccum = accumulated
  {-# INLINE unsafeAccum #-}
  unsafeAccumArray = accumulatedFrom
  {-# INLINE unsafeAccumArray #-}

instance MArray (STUArray s) Int64 (ST s) where
  getBounds = getLimits
  getNumElements = getCount
  newArray = newFilled
  newArray_ = newZeros
  unsafeNewArray_ = newZeros
  unsafeRead = readAt
  unsafeWrite = writeAt

instance MArray IOUArray Int64 IO where
  getBounds = onIO getLimits
  getNumElements = onIO getCount
  newArray limits = newIO . newArray limits
  newArray_ = newIO . newArray_
  unsafeNewArray_ = newArray_
  unsafeRead items offset = onIO (`readAt` offset) items
  unsafeWrite items offset x = onIO (\inner -> writeAt inner offset x) items

instance IArray UArray Word where
  bounds = limitsOf
  numElements = countOf
  unsafeAt = elementOf
  unsafeArray = fromPairs
  {-# INLINE unsafeArray #-}
  unsafeReplace = replaced
  unsafeAccum = accumulated
  {-# INLINE unsafeAccum #-}
  unsafeAccumArray = accumulatedFrom
  {-# INLINE unsafeAccumArray #-}

instance MArray (STUArray s) Word (ST s) where
  getBounds = getLimits
  getNumElements = getCount
  newArray = newFilled
  newArray_ = newZeros
  unsafeNewArray_ = newZeros
  unsafeRead = readAt
  unsafeWrite = writeAt

instance MArray IOUArray Word IO where
  getBounds = onIO getLimits
  getNumElements = onIO getCount
  newArray limits = newIO . newArray limits
  newArray_ = newIO . newArray_
  unsafeNewArray_ = newArray_
  unsafeRead items offset = onIO (`readAt` offset) items
  unsafeWrite items offset x = onIO (\inner -> writeAt inner offset x) items

instance IArray UArray Word8 where
  bounds = limitsOf
  numElements = countOf
  unsafeAt = elementOf
  unsafeArray = fromPairs
  {-# INLINE unsafeArray #-}
  unsafeReplace = replaced
  unsafeAccum = accumulated
  {-# INLINE unsafeAccum #-}
  unsafeAccumArray = accumulatedFrom
  {-# INLINE unsafeAccumArray #-}

instance MArray (STUArray s) Word8 (ST s) where
  getBounds = getLimits
  getNumElements = getCount
  newArray = newFilled
  newArray_ = newZeros
  unsafeNewArray_ = newZeros
  unsafeRead = readAt
  unsafeWrite = writeAt

instance MArray IOUArray Word8 IO where
  getBounds = onIO getLimits
  getNumElements = onIO getCount
  newArray limits = newIO . newArray limits
  newArray_ = newIO . newArray_
  unsafeNewArray_ = newArray_
  unsafeRead items offset = onIO (`readAt` offset) items
  unsafeWrite items offset x = onIO (\inner -> writeAt inner offset x) items

instance IArray UArray Word16 where
  bounds = limitsOf
  numElements = countOf
  unsafeAt = elementOf
  unsafeArray = fromPairs
  {-# INLINE unsafeArray #-}
  unsafeReplace = replaced
  unsafeAccum = accumulated
  {-# INLINE unsafeAccum #-}
  unsafeAccumArray = accumulatedFrom
  {-# INLINE unsafeAccumArray #-}

instance MArray (STUArray s) Word16 (ST s) where
  getBounds = getLimits
  getNumElements = getCount
  newArray = newFilled
  newArray_ = newZeros
  unsafeNewArray_ = newZeros
  unsafeRead = readAt
  unsafeWrite = writeAt

instance MArray IOUArray Word16 IO where
  getBounds = onIO getLimits
  getNumElements = onIO getCount
  newArray limits = newIO . newArray limits
  newArray_ = newIO . newArray_
  unsafeNewArray_ = newArray_
  unsafeRead items offset = onIO (`readAt` offset) items
  unsafeWrite items offset x = onIO (\inner -> writeAt inner offset x) items

instance IArray UArray Word32 where
  bounds = limitsOf
  numElements = countOf
  unsafeAt = elementOf
  unsafeArray = fromPairs
  {-# INLINE unsafeArray #-}
  unsafeReplace = replaced
  unsafeAccum = accumulated
  {-# INLINE unsafeAccum #-}
  unsafeAccumArray = accumulatedFrom
  {-# INLINE unsafeAccumArray #-}

instance MArray (STUArray s) Word32 (ST s) where
  getBounds = getLimits
  getNumElements = getCount
  newArray = newFilled
  newArray_ = newZeros
  unsafeNewArray_ = newZeros
  unsafeRead = readAt
  unsafeWrite = writeAt

instance MArray IOUArray Word32 IO where
  getBounds = onIO getLimits
  getNumElements = onIO getCount
  newArray limits = newIO . newArray limits
  newArray_ = newIO . newArray_
  unsafeNewArray_ = newArray_
  unsafeRead items offset = onIO (`readAt` offset) items
  unsafeWrite items offset x = onIO (\inner -> writeAt inner offset x) items

instance IArray UArray Word64 where
  bounds = limitsOf
  numElements = countOf
  unsafeAt = elementOf
  unsafeArray = fromPairs
  {-# INLINE unsafeArray #-}
  unsafeReplace = replaced
  unsafeAccum = accumulated
  {-# INLINE unsafeAccum #-}
  unsafeAccumArray = accumulatedFrom
  {-# INLINE unsafeAccumArray #-}

instance MArray (STUArray s) Word64 (ST s) where
  getBounds = getLimits
  getNumElements = getCount
  newArray = newFilled
  newArray_ = newZeros
  unsafeNewArray_ = newZeros
  unsafeRead = readAt
  unsafeWrite = writeAt

instance MArray IOUArray Word64 IO where
  getBounds = onIO getLimits
  getNumElements = onIO getCount
  newArray limits = newIO . newArray limits
  newArray_ = newIO . newArray_
  unsafeNewArray_ = newArray_
  unsafeRead items offset = onIO (`readAt` offset) items
  unsafeWrite items offset x = onIO (\inner -> writeAt inner offset x) items
