{-# LANGUAGE BangPatterns #-}
{-# LANGUAGE MagicHash #-}
{-# LANGUAGE RankNTypes #-}
{-# LANGUAGE RoleAnnotations #-}
{-# LANGUAGE UnboxedTuples #-}

-- | Arrays of any values. An @Int@ in an unsafe function is an offset from the first element.
module GHC.Arr
  ( Ix (..),
    Array (..),
    STArray (..),
    arrEleBottom,
    array,
    listArray,
    (!),
    safeRangeSize,
    negRange,
    safeIndex,
    badSafeIndex,
    lessSafeIndex,
    bounds,
    numElements,
    numElementsSTArray,
    indices,
    elems,
    assocs,
    accumArray,
    (//),
    accum,
    amap,
    ixmap,
    eqArray,
    cmpArray,
    cmpIntArray,
    newSTArray,
    boundsSTArray,
    readSTArray,
    writeSTArray,
    freezeSTArray,
    thawSTArray,
    foldlElems,
    foldlElems',
    foldl1Elems,
    foldrElems,
    foldrElems',
    foldr1Elems,
    unsafeArray,
    unsafeArray',
    unsafeAt,
    unsafeReplace,
    unsafeAccumArray,
    unsafeAccumArray',
    unsafeAccum,
    unsafeReadSTArray,
    unsafeWriteSTArray,
    unsafeFreezeSTArray,
    unsafeThawSTArray,
  )
where

import Anf.Elements
import Data.Foldable (Foldable (..), mapM_)
import Data.Traversable (Traversable (..))
import GHC.Base hiding (foldr)
import GHC.Ix
import GHC.List (zip)
import GHC.Num
import GHC.Read
import GHC.ST
import GHC.Show

infixl 9 !, //

type role Array nominal representational

-- | The bounds, the number of elements, and those.
data Array i e = Array !i !i {-# UNPACK #-} !Int (Array# e)

type role STArray nominal nominal representational

data STArray s i e = STArray !i !i {-# UNPACK #-} !Int (MutableArray# s e)

arrEleBottom :: a
arrEleBottom = errorWithoutStackTrace "(Array.!): undefined array element"
{-# NOINLINE arrEleBottom #-}

-- * Indices

safeRangeSize :: Ix i => (i, i) -> Int
safeRangeSize limits = let count = rangeSize limits in if count < 0 then negRange else count
{-# INLINE safeRangeSize #-}

negRange :: Int
negRange = errorWithoutStackTrace "Negative range size"
{-# NOINLINE negRange #-}

-- | Does not trust the instance to keep within the number of elements.
safeIndex, lessSafeIndex :: Ix i => (i, i) -> Int -> i -> Int
safeIndex limits count i = let offset = index limits i in if offset >= 0 && offset < count then offset else badSafeIndex offset count
{-# INLINE [1] safeIndex #-}
lessSafeIndex limits _ i = index limits i
{-# INLINE lessSafeIndex #-}

{-# RULES
"safeIndex/Int" safeIndex = lessSafeIndex :: (Int, Int) -> Int -> Int -> Int
"safeIndex/pair" safeIndex = lessSafeIndex :: ((Int, Int), (Int, Int)) -> Int -> (Int, Int) -> Int
"safeIndex/triple" safeIndex = lessSafeIndex :: ((Int, Int, Int), (Int, Int, Int)) -> Int -> (Int, Int, Int) -> Int
  #-}

badSafeIndex :: Int -> Int -> Int
badSafeIndex !offset !count = errorWithoutStackTrace ("Error in array index; " ++ shows offset (" not in range [0.." ++ shows count ")"))
{-# NOINLINE badSafeIndex #-}

atOffsets :: Ix i => (i, i) -> Int -> [(i, e)] -> [(Int, e)]
atOffsets limits count pairs = [(safeIndex limits count i, x) | (i, x) <- pairs]
{-# INLINE atOffsets #-}

-- * Mutable arrays

allocate :: (i, i) -> Int -> e -> ST s (STArray s i e)
allocate (low, high) count@(I# size) x = ST (\state -> case newArray# size x state of (# later, cells #) -> let !made = STArray low high count cells in (# later, made #))
{-# INLINE allocate #-}

newSTArray :: Ix i => (i, i) -> e -> ST s (STArray s i e)
newSTArray limits x = allocate limits (safeRangeSize limits) x
{-# INLINE newSTArray #-}

boundsSTArray :: STArray s i e -> (i, i)
boundsSTArray (STArray low high _ _) = (low, high)

numElementsSTArray :: STArray s i e -> Int
numElementsSTArray (STArray _ _ count _) = count

readSTArray :: Ix i => STArray s i e -> i -> ST s e
readSTArray items@(STArray low high count _) i = unsafeReadSTArray items (safeIndex (low, high) count i)
{-# INLINE readSTArray #-}

writeSTArray :: Ix i => STArray s i e -> i -> e -> ST s ()
writeSTArray items@(STArray low high count _) i x = unsafeWriteSTArray items (safeIndex (low, high) count i) x
{-# INLINE writeSTArray #-}

unsafeReadSTArray :: STArray s i e -> Int -> ST s e
unsafeReadSTArray (STArray _ _ _ cells) (I# offset) = ST (readArray# cells offset)
{-# INLINE unsafeReadSTArray #-}

unsafeWriteSTArray :: STArray s i e -> Int -> e -> ST s ()
unsafeWriteSTArray (STArray _ _ _ cells) (I# offset) x = ST (\state -> case writeArray# cells offset x state of later -> (# later, () #))
{-# INLINE unsafeWriteSTArray #-}

-- | After the unsafe one, a write to the original is an error.
freezeSTArray, unsafeFreezeSTArray :: STArray s i e -> ST s (Array i e)
freezeSTArray (STArray low high count@(I# size) cells) = do
  copy@(STArray _ _ _ fresh) <- allocate (low, high) count arrEleBottom
  ST (\state -> case copyMutableArray# cells 0# fresh 0# size state of later -> (# later, () #))
  unsafeFreezeSTArray copy
unsafeFreezeSTArray (STArray low high count cells) =
  ST (\state -> case unsafeFreezeArray# cells state of (# later, frozen #) -> (# later, Array low high count frozen #))
{-# INLINE unsafeFreezeSTArray #-}

-- | Both copy, since a frozen array stays frozen.
thawSTArray, unsafeThawSTArray :: Array i e -> ST s (STArray s i e)
thawSTArray (Array low high count@(I# size) cells) =
  ST (\state -> case thawArray# cells 0# size state of (# later, fresh #) -> (# later, STArray low high count fresh #))
unsafeThawSTArray = thawSTArray

-- * Making arrays

-- | Takes a new array, and what to do to it for each pair.
filled :: (forall s. ST s (STArray s i e)) -> (forall s. STArray s i e -> Int -> a -> ST s ()) -> [(Int, a)] -> Array i e
filled start step pairs = runST (start >>= \items -> mapM_ (\(offset, x) -> step items offset x) pairs >> unsafeFreezeSTArray items)
{-# INLINE filled #-}

combine :: (e -> a -> e) -> STArray s i e -> Int -> a -> ST s ()
combine f items offset x = unsafeReadSTArray items offset >>= \old -> unsafeWriteSTArray items offset $! f old x
{-# INLINE combine #-}

array :: Ix i => (i, i) -> [(i, e)] -> Array i e
array limits pairs = let count = safeRangeSize limits in unsafeArray' limits count (atOffsets limits count pairs)
{-# INLINE array #-}

listArray :: Ix i => (i, i) -> [e] -> Array i e
listArray limits items = let count = safeRangeSize limits in unsafeArray' limits count (numbered count items)
{-# INLINE listArray #-}

unsafeArray :: Ix i => (i, i) -> [(Int, e)] -> Array i e
unsafeArray limits pairs = unsafeArray' limits (safeRangeSize limits) pairs
{-# INLINE unsafeArray #-}

unsafeArray' :: (i, i) -> Int -> [(Int, e)] -> Array i e
unsafeArray' limits count pairs = filled (allocate limits count arrEleBottom) unsafeWriteSTArray pairs
{-# INLINE unsafeArray' #-}

accumArray :: Ix i => (e -> a -> e) -> e -> (i, i) -> [(i, a)] -> Array i e
accumArray f start limits pairs = let count = safeRangeSize limits in unsafeAccumArray' f start limits count (atOffsets limits count pairs)
{-# INLINE accumArray #-}

unsafeAccumArray :: Ix i => (e -> a -> e) -> e -> (i, i) -> [(Int, a)] -> Array i e
unsafeAccumArray f start limits pairs = unsafeAccumArray' f start limits (safeRangeSize limits) pairs
{-# INLINE unsafeAccumArray #-}

unsafeAccumArray' :: (e -> a -> e) -> e -> (i, i) -> Int -> [(Int, a)] -> Array i e
unsafeAccumArray' f start limits count pairs = filled (allocate limits count start) (combine f) pairs
{-# INLINE unsafeAccumArray' #-}

(//) :: Ix i => Array i e -> [(i, e)] -> Array i e
items@(Array low high count _) // pairs = unsafeReplace items (atOffsets (low, high) count pairs)
{-# INLINE (//) #-}

unsafeReplace :: Array i e -> [(Int, e)] -> Array i e
unsafeReplace items pairs = filled (thawSTArray items) unsafeWriteSTArray pairs
{-# INLINE unsafeReplace #-}

accum :: Ix i => (e -> a -> e) -> Array i e -> [(i, a)] -> Array i e
accum f items@(Array low high count _) pairs = unsafeAccum f items (atOffsets (low, high) count pairs)
{-# INLINE accum #-}

unsafeAccum :: (e -> a -> e) -> Array i e -> [(Int, a)] -> Array i e
unsafeAccum f items pairs = filled (thawSTArray items) (combine f) pairs
{-# INLINE unsafeAccum #-}

amap :: (a -> b) -> Array i a -> Array i b
amap f items@(Array low high count _) = unsafeArray' (low, high) count (numbered count (map f (elems items)))

ixmap :: (Ix i, Ix j) => (i, i) -> (i -> j) -> Array j e -> Array i e
ixmap limits f items = array limits [(i, items ! f i) | i <- range limits]
{-# INLINEABLE ixmap #-}

-- * Reading arrays

(!) :: Ix i => Array i e -> i -> e
items@(Array low high count _) ! i = unsafeAt items (safeIndex (low, high) count i)
{-# INLINE (!) #-}

unsafeAt :: Array i e -> Int -> e
unsafeAt items offset = withElement items offset id
{-# INLINE unsafeAt #-}

-- | Takes the element out now, so that no thunk holds the array, but does not evaluate it.
withElement :: Array i e -> Int -> (e -> r) -> r
withElement (Array _ _ _ cells) (I# offset) use = case indexArray# cells offset of (# x #) -> use x
{-# INLINE withElement #-}

bounds :: Array i e -> (i, i)
bounds (Array low high _ _) = (low, high)

numElements :: Array i e -> Int
numElements (Array _ _ count _) = count

indices :: Ix i => Array i e -> [i]
indices (Array low high _ _) = range (low, high)
{-# INLINE indices #-}

elems :: Array i e -> [e]
elems items = build (\cons nil -> foldrElems cons nil items)
{-# INLINE elems #-}

assocs :: Ix i => Array i e -> [(i, e)]
assocs items = zip (indices items) (elems items)
{-# INLINE assocs #-}

-- | These take the first offset and the last.
upwards, downwards :: Array i a -> Int -> Int -> (a -> b -> b) -> b -> b
upwards !items first !final step end = from first
  where
    from offset = if offset > final then end else withElement items offset (\x -> step x (from (offset + 1)))
{-# INLINE upwards #-}
downwards !items first !final step end = from first
  where
    from offset = if offset < final then end else withElement items offset (\x -> step x (from (offset - 1)))
{-# INLINE downwards #-}

foldrElems, foldrElems' :: (a -> b -> b) -> b -> Array i a -> b
foldrElems step end items = upwards items 0 (numElements items - 1) step end
{-# INLINE foldrElems #-}
foldrElems' step end items = foldlElems (\next x -> oneShot (\ !later -> next (step x later))) id items end
{-# INLINE foldrElems' #-}

foldlElems, foldlElems' :: (b -> a -> b) -> b -> Array i a -> b
foldlElems step start items = downwards items (numElements items - 1) 0 (flip step) start
{-# INLINE foldlElems #-}
foldlElems' step start items = foldrElems (\x next -> oneShot (\ !done -> next (step done x))) id items start
{-# INLINE foldlElems' #-}

foldr1Elems, foldl1Elems :: (a -> a -> a) -> Array i a -> a
foldr1Elems step items@(Array _ _ count _)
  | count == 0 = errorWithoutStackTrace "foldr1: empty Array"
  | otherwise = upwards items 0 (count - 2) step (unsafeAt items (count - 1))
foldl1Elems step items@(Array _ _ count _)
  | count == 0 = errorWithoutStackTrace "foldl1: empty Array"
  | otherwise = downwards items (count - 1) 1 (flip step) (unsafeAt items 0)

-- * Instances

eqArray :: (Ix i, Eq e) => Array i e -> Array i e -> Bool
eqArray x y = sameElements (bounds x, numElements x, unsafeAt x) (bounds y, numElements y, unsafeAt y)
{-# INLINEABLE eqArray #-}

cmpArray :: (Ix i, Ord e) => Array i e -> Array i e -> Ordering
cmpArray x y = compare (assocs x) (assocs y)
{-# INLINEABLE cmpArray #-}

cmpIntArray :: Ord e => Array Int e -> Array Int e -> Ordering
cmpIntArray = cmpArray

instance Eq (STArray s i e) where
  STArray _ _ _ x == STArray _ _ _ y = isTrue# (sameMutableArray# x y)

instance (Ix i, Eq e) => Eq (Array i e) where
  (==) = eqArray

instance (Ix i, Ord e) => Ord (Array i e) where
  compare = cmpArray

instance (Ix a, Show a, Show b) => Show (Array a b) where
  showsPrec precedence items = showsArray precedence (bounds items) (assocs items)

instance (Ix a, Read a, Read b) => Read (Array a b) where
  readPrec = readArrayWith array
  readListPrec = readListPrecDefault

instance Functor (Array i) where
  fmap = amap

instance Foldable (Array i) where
  foldr = foldrElems
  {-# INLINE foldr #-}
  foldr' = foldrElems'
  foldl = foldlElems
  foldl' = foldlElems'
  {-# INLINE foldl' #-}
  foldr1 = foldr1Elems
  foldl1 = foldl1Elems
  toList = elems
  {-# INLINE toList #-}
  length = numElements
  null items = numElements items == 0

instance Ix i => Traversable (Array i) where
  traverse f items = fmap (listArray (bounds items)) (traverse f (elems items))
