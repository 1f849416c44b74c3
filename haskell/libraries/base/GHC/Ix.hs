-- | The types that index arrays.
module GHC.Ix (Ix (..), indexError, hopelessIndexError) where

import GHC.Base
import GHC.Enum
import GHC.Num
import GHC.Real
import GHC.Show

class Ord a => Ix a where
  range :: (a, a) -> [a]
  index, unsafeIndex :: (a, a) -> a -> Int
  index bounds i = if inRange bounds i then unsafeIndex bounds i else hopelessIndexError
  {-# INLINE index #-}
  unsafeIndex bounds i = index bounds i
  inRange :: (a, a) -> a -> Bool
  rangeSize, unsafeRangeSize :: (a, a) -> Int
  rangeSize bounds@(_, high) = if inRange bounds high then unsafeIndex bounds high + 1 else 0
  unsafeRangeSize bounds@(_, high) = unsafeIndex bounds high + 1
  {-# MINIMAL range, (index | unsafeIndex), inRange #-}

indexError :: Show a => (a, a) -> a -> String -> b
indexError bounds i name =
  errorWithoutStackTrace ("Ix{" ++ name ++ "}.index: Index (" ++ shows i (") out of range (" ++ shows bounds ")"))
{-# NOINLINE indexError #-}

hopelessIndexError :: Int
hopelessIndexError = errorWithoutStackTrace "Error in array index"
{-# NOINLINE hopelessIndexError #-}

instance Ix Int where
  range (low, high) = [low .. high]
  {-# INLINE range #-}
  unsafeIndex (low, _) i = i - low
  index (low, high) i = if inRange (low, high) i then i - low else intIndexError low high i
  {-# INLINE index #-}
  inRange (low, high) i = high `seq` low <= i && i <= high

intIndexError :: Int -> Int -> Int -> a
intIndexError low high i = low `seq` high `seq` i `seq` indexError (low, high) i "Int"
{-# NOINLINE intIndexError #-}

instance Ix Word where
  range (low, high) = [low .. high]
  unsafeIndex (low, _) i = fromIntegral (i - low)
  inRange (low, high) i = low <= i && i <= high

instance Ix Char where
  range (low, high) = [low .. high]
  unsafeIndex (low, _) i = fromEnum i - fromEnum low
  index bounds i = if inRange bounds i then unsafeIndex bounds i else indexError bounds i "Char"
  inRange (low, high) i = low <= i && i <= high

instance Ix Bool where
  range (low, high) = [low .. high]
  unsafeIndex (low, _) i = fromEnum i - fromEnum low
  index bounds i = if inRange bounds i then unsafeIndex bounds i else indexError bounds i "Bool"
  inRange (low, high) i = low <= i && i <= high

instance Ix Ordering where
  range (low, high) = [low .. high]
  unsafeIndex (low, _) i = fromEnum i - fromEnum low
  index bounds i = if inRange bounds i then unsafeIndex bounds i else indexError bounds i "Ordering"
  inRange (low, high) i = low <= i && i <= high

instance Ix Integer where
  range (low, high) = [low .. high]
  unsafeIndex (low, _) i = fromInteger (i - low)
  index bounds i = if inRange bounds i then unsafeIndex bounds i else indexError bounds i "Integer"
  inRange (low, high) i = low <= i && i <= high

instance Ix Natural where
  range (low, high) = [low .. high]
  unsafeIndex (low, _) i = fromIntegral (i - low)
  index bounds i = if inRange bounds i then unsafeIndex bounds i else indexError bounds i "Natural"
  inRange (low, high) i = low <= i && i <= high

instance Ix () where
  range ((), ()) = [()]
  unsafeIndex ((), ()) () = 0
  inRange ((), ()) () = True

instance (Ix a, Ix b) => Ix (a, b) where
  range ((a0, b0), (a1, b1)) = [(a, b) | a <- range (a0, a1), b <- range (b0, b1)]
  {-# INLINE range #-}
  unsafeIndex ((a0, b0), (a1, b1)) (a, b) = within (b0, b1) b (unsafeIndex (a0, a1) a)
  {-# INLINE unsafeIndex #-}
  inRange ((a0, b0), (a1, b1)) (a, b) = inRange (a0, a1) a && inRange (b0, b1) b
  {-# INLINE inRange #-}

-- | Adds a dimension to the offset in those before it.
within :: Ix a => (a, a) -> a -> Int -> Int
within bounds i outer = outer * unsafeRangeSize bounds + unsafeIndex bounds i
{-# INLINE within #-}

instance (Ix a, Ix b, Ix c) => Ix (a, b, c) where
  range ((a0, b0, c0), (a1, b1, c1)) = [(a, b, c) | a <- range (a0, a1), b <- range (b0, b1), c <- range (c0, c1)]
  unsafeIndex ((a0, b0, c0), (a1, b1, c1)) (a, b, c) = within (c0, c1) c (within (b0, b1) b (unsafeIndex (a0, a1) a))
  {-# INLINE unsafeIndex #-}
  inRange ((a0, b0, c0), (a1, b1, c1)) (a, b, c) = inRange (a0, a1) a && inRange (b0, b1) b && inRange (c0, c1) c
  {-# INLINE inRange #-}

-- | A longer tuple indexes as the pair of its first item and the others.
rangeVia :: Ix b => (a -> b) -> (b -> a) -> (a, a) -> [a]
rangeVia split unsplit (low, high) = map unsplit (range (split low, split high))
{-# NOINLINE rangeVia #-}

via :: ((b, b) -> b -> c) -> (a -> b) -> (a, a) -> a -> c
via method split (low, high) i = method (split low, split high) (split i)
{-# NOINLINE via #-}

instance (Ix a, Ix b, Ix c, Ix d) => Ix (a, b, c, d) where
  range = rangeVia (\(a, b, c, d) -> (a, (b, c, d))) (\(a, (b, c, d)) -> (a, b, c, d))
  unsafeIndex = via unsafeIndex (\(a, b, c, d) -> (a, (b, c, d)))
  inRange = via inRange (\(a, b, c, d) -> (a, (b, c, d)))

instance (Ix a, Ix b, Ix c, Ix d, Ix e) => Ix (a, b, c, d, e) where
  range = rangeVia (\(a, b, c, d, e) -> (a, (b, c, d, e))) (\(a, (b, c, d, e)) -> (a, b, c, d, e))
  unsafeIndex = via unsafeIndex (\(a, b, c, d, e) -> (a, (b, c, d, e)))
  inRange = via inRange (\(a, b, c, d, e) -> (a, (b, c, d, e)))

instance (Ix a, Ix b, Ix c, Ix d, Ix e, Ix f) => Ix (a, b, c, d, e, f) where
  range = rangeVia (\(a, b, c, d, e, f) -> (a, (b, c, d, e, f))) (\(a, (b, c, d, e, f)) -> (a, b, c, d, e, f))
  unsafeIndex = via unsafeIndex (\(a, b, c, d, e, f) -> (a, (b, c, d, e, f)))
  inRange = via inRange (\(a, b, c, d, e, f) -> (a, (b, c, d, e, f)))

instance (Ix a, Ix b, Ix c, Ix d, Ix e, Ix f, Ix g) => Ix (a, b, c, d, e, f, g) where
  range = rangeVia (\(a, b, c, d, e, f, g) -> (a, (b, c, d, e, f, g))) (\(a, (b, c, d, e, f, g)) -> (a, b, c, d, e, f, g))
  unsafeIndex = via unsafeIndex (\(a, b, c, d, e, f, g) -> (a, (b, c, d, e, f, g)))
  inRange = via inRange (\(a, b, c, d, e, f, g) -> (a, (b, c, d, e, f, g)))

instance (Ix a, Ix b, Ix c, Ix d, Ix e, Ix f, Ix g, Ix h) => Ix (a, b, c, d, e, f, g, h) where
  range = rangeVia (\(a, b, c, d, e, f, g, h) -> (a, (b, c, d, e, f, g, h))) (\(a, (b, c, d, e, f, g, h)) -> (a, b, c, d, e, f, g, h))
  unsafeIndex = via unsafeIndex (\(a, b, c, d, e, f, g, h) -> (a, (b, c, d, e, f, g, h)))
  inRange = via inRange (\(a, b, c, d, e, f, g, h) -> (a, (b, c, d, e, f, g, h)))

instance (Ix a, Ix b, Ix c, Ix d, Ix e, Ix f, Ix g, Ix h, Ix i) => Ix (a, b, c, d, e, f, g, h, i) where
  range = rangeVia (\(a, b, c, d, e, f, g, h, i) -> (a, (b, c, d, e, f, g, h, i))) (\(a, (b, c, d, e, f, g, h, i)) -> (a, b, c, d, e, f, g, h, i))
  unsafeIndex = via unsafeIndex (\(a, b, c, d, e, f, g, h, i) -> (a, (b, c, d, e, f, g, h, i)))
  inRange = via inRange (\(a, b, c, d, e, f, g, h, i) -> (a, (b, c, d, e, f, g, h, i)))

instance (Ix a, Ix b, Ix c, Ix d, Ix e, Ix f, Ix g, Ix h, Ix i, Ix j) => Ix (a, b, c, d, e, f, g, h, i, j) where
  range = rangeVia (\(a, b, c, d, e, f, g, h, i, j) -> (a, (b, c, d, e, f, g, h, i, j))) (\(a, (b, c, d, e, f, g, h, i, j)) -> (a, b, c, d, e, f, g, h, i, j))
  unsafeIndex = via unsafeIndex (\(a, b, c, d, e, f, g, h, i, j) -> (a, (b, c, d, e, f, g, h, i, j)))
  inRange = via inRange (\(a, b, c, d, e, f, g, h, i, j) -> (a, (b, c, d, e, f, g, h, i, j)))

instance (Ix a, Ix b, Ix c, Ix d, Ix e, Ix f, Ix g, Ix h, Ix i, Ix j, Ix k) => Ix (a, b, c, d, e, f, g, h, i, j, k) where
  range = rangeVia (\(a, b, c, d, e, f, g, h, i, j, k) -> (a, (b, c, d, e, f, g, h, i, j, k))) (\(a, (b, c, d, e, f, g, h, i, j, k)) -> (a, b, c, d, e, f, g, h, i, j, k))
  unsafeIndex = via unsafeIndex (\(a, b, c, d, e, f, g, h, i, j, k) -> (a, (b, c, d, e, f, g, h, i, j, k)))
  inRange = via inRange (\(a, b, c, d, e, f, g, h, i, j, k) -> (a, (b, c, d, e, f, g, h, i, j, k)))

instance (Ix a, Ix b, Ix c, Ix d, Ix e, Ix f, Ix g, Ix h, Ix i, Ix j, Ix k, Ix l) => Ix (a, b, c, d, e, f, g, h, i, j, k, l) where
  range = rangeVia (\(a, b, c, d, e, f, g, h, i, j, k, l) -> (a, (b, c, d, e, f, g, h, i, j, k, l))) (\(a, (b, c, d, e, f, g, h, i, j, k, l)) -> (a, b, c, d, e, f, g, h, i, j, k, l))
  unsafeIndex = via unsafeIndex (\(a, b, c, d, e, f, g, h, i, j, k, l) -> (a, (b, c, d, e, f, g, h, i, j, k, l)))
  inRange = via inRange (\(a, b, c, d, e, f, g, h, i, j, k, l) -> (a, (b, c, d, e, f, g, h, i, j, k, l)))

instance (Ix a, Ix b, Ix c, Ix d, Ix e, Ix f, Ix g, Ix h, Ix i, Ix j, Ix k, Ix l, Ix m) => Ix (a, b, c, d, e, f, g, h, i, j, k, l, m) where
  range = rangeVia (\(a, b, c, d, e, f, g, h, i, j, k, l, m) -> (a, (b, c, d, e, f, g, h, i, j, k, l, m))) (\(a, (b, c, d, e, f, g, h, i, j, k, l, m)) -> (a, b, c, d, e, f, g, h, i, j, k, l, m))
  unsafeIndex = via unsafeIndex (\(a, b, c, d, e, f, g, h, i, j, k, l, m) -> (a, (b, c, d, e, f, g, h, i, j, k, l, m)))
  inRange = via inRange (\(a, b, c, d, e, f, g, h, i, j, k, l, m) -> (a, (b, c, d, e, f, g, h, i, j, k, l, m)))

instance (Ix a, Ix b, Ix c, Ix d, Ix e, Ix f, Ix g, Ix h, Ix i, Ix j, Ix k, Ix l, Ix m, Ix n) => Ix (a, b, c, d, e, f, g, h, i, j, k, l, m, n) where
  range = rangeVia (\(a, b, c, d, e, f, g, h, i, j, k, l, m, n) -> (a, (b, c, d, e, f, g, h, i, j, k, l, m, n))) (\(a, (b, c, d, e, f, g, h, i, j, k, l, m, n)) -> (a, b, c, d, e, f, g, h, i, j, k, l, m, n))
  unsafeIndex = via unsafeIndex (\(a, b, c, d, e, f, g, h, i, j, k, l, m, n) -> (a, (b, c, d, e, f, g, h, i, j, k, l, m, n)))
  inRange = via inRange (\(a, b, c, d, e, f, g, h, i, j, k, l, m, n) -> (a, (b, c, d, e, f, g, h, i, j, k, l, m, n)))

instance (Ix a, Ix b, Ix c, Ix d, Ix e, Ix f, Ix g, Ix h, Ix i, Ix j, Ix k, Ix l, Ix m, Ix n, Ix o) => Ix (a, b, c, d, e, f, g, h, i, j, k, l, m, n, o) where
  range = rangeVia (\(a, b, c, d, e, f, g, h, i, j, k, l, m, n, o) -> (a, (b, c, d, e, f, g, h, i, j, k, l, m, n, o))) (\(a, (b, c, d, e, f, g, h, i, j, k, l, m, n, o)) -> (a, b, c, d, e, f, g, h, i, j, k, l, m, n, o))
  unsafeIndex = via unsafeIndex (\(a, b, c, d, e, f, g, h, i, j, k, l, m, n, o) -> (a, (b, c, d, e, f, g, h, i, j, k, l, m, n, o)))
  inRange = via inRange (\(a, b, c, d, e, f, g, h, i, j, k, l, m, n, o) -> (a, (b, c, d, e, f, g, h, i, j, k, l, m, n, o)))
