{-# LANGUAGE BangPatterns #-}
{-# LANGUAGE MagicHash #-}

-- | Types whose values can be counted.
module GHC.Enum (Bounded (..), Enum (..), boundedEnumFrom, boundedEnumFromThen, toEnumError, fromEnumError, succError, predError, mapStrictly) where

import Anf.Sequences
import GHC.Base
import GHC.Char
import GHC.Num
import GHC.Num.Integer
import GHC.Show

default ()

class Bounded a where
  minBound, maxBound :: a

class Enum a where
  succ, pred :: a -> a
  succ x = toEnum (fromEnum x + 1)
  pred x = toEnum (fromEnum x - 1)
  toEnum :: Int -> a
  fromEnum :: a -> Int
  enumFrom :: a -> [a]
  enumFrom first = map toEnum [fromEnum first ..]
  enumFromThen :: a -> a -> [a]
  enumFromThen first second = map toEnum [fromEnum first, fromEnum second ..]
  enumFromTo :: a -> a -> [a]
  enumFromTo first limit = map toEnum [fromEnum first .. fromEnum limit]
  enumFromThenTo :: a -> a -> a -> [a]
  enumFromThenTo first second limit = map toEnum [fromEnum first, fromEnum second .. fromEnum limit]

boundedEnumFrom :: (Enum a, Bounded a) => a -> [a]
boundedEnumFrom first = map toEnum [fromEnum first .. fromEnum (maxBound `asTypeOf` first)]

boundedEnumFromThen :: (Enum a, Bounded a) => a -> a -> [a]
boundedEnumFromThen first second = map toEnum [fromEnum first, fromEnum second .. fromEnum (limit `asTypeOf` first)]
  where
    limit = if fromEnum second >= fromEnum first then maxBound else minBound

-- | Converts each item as its cell is made, for conversions that are cheaper than a thunk.
mapStrictly :: (a -> b) -> [a] -> [b]
mapStrictly f xs = [y | x <- xs, let !y = f x]
{-# INLINE mapStrictly #-}

toEnumError :: Show a => String -> Int -> (a, a) -> b
toEnumError name number (low, high) =
  enumError "toEnum" name ("tag (" ++ show number ++ ") is outside of bounds (" ++ show low ++ "," ++ show high ++ ")")
{-# NOINLINE toEnumError #-}

fromEnumError :: Show a => String -> a -> b
fromEnumError name value =
  enumError "fromEnum" name ("value (" ++ show value ++ ") is outside of Int's bounds (" ++ show minInt ++ "," ++ show maxInt ++ ")")
{-# NOINLINE fromEnumError #-}

succError, predError :: String -> a
succError name = enumError "succ" name "tried to take `succ' of maxBound"
predError name = enumError "pred" name "tried to take `pred' of minBound"

enumError :: String -> String -> String -> a
enumError method name problem = errorWithoutStackTrace ("Enum." ++ method ++ "{" ++ name ++ "}: " ++ problem)
{-# NOINLINE enumError #-}

badArgument :: String -> a
badArgument method = errorWithoutStackTrace ("Prelude.Enum." ++ method ++ ": bad argument")
{-# NOINLINE badArgument #-}

instance Bounded () where
  minBound = ()
  maxBound = ()

instance Bounded Bool where
  minBound = False
  maxBound = True

instance Bounded Ordering where
  minBound = LT
  maxBound = GT

instance Bounded Char where
  minBound = '\0'
  maxBound = '\x10FFFF'

instance Bounded Int where
  minBound = minInt
  maxBound = maxInt

instance Bounded Word where
  minBound = 0
  maxBound = W# 0xFFFFFFFFFFFFFFFF##

instance Enum () where
  succ _ = badArgument "().succ"
  pred _ = badArgument "().pred"
  toEnum number = if number == 0 then () else badArgument "().toEnum"
  fromEnum () = 0
  enumFrom = boundedEnumFrom
  enumFromThen = boundedEnumFromThen

instance Enum Bool where
  succ x = not x || badArgument "Bool.succ"
  pred x = not x && badArgument "Bool.pred"
  toEnum 0 = False
  toEnum 1 = True
  toEnum _ = badArgument "Bool.toEnum"
  fromEnum x = if x then 1 else 0
  enumFrom = boundedEnumFrom
  enumFromThen = boundedEnumFromThen

instance Enum Ordering where
  succ x = if x == GT then badArgument "Ordering.succ" else toEnum (fromEnum x + 1)
  pred x = if x == LT then badArgument "Ordering.pred" else toEnum (fromEnum x - 1)
  toEnum 0 = LT
  toEnum 1 = EQ
  toEnum 2 = GT
  toEnum _ = badArgument "Ordering.toEnum"
  fromEnum LT = 0
  fromEnum EQ = 1
  fromEnum GT = 2
  enumFrom = boundedEnumFrom
  enumFromThen = boundedEnumFromThen

instance Enum Char where
  succ c = if c == maxBound then badArgument "Char.succ" else unsafeChr (ord c + 1)
  pred c = if c == minBound then badArgument "Char.pred" else unsafeChr (ord c - 1)
  toEnum = chr
  fromEnum = ord
  enumFrom first = enumFromTo first maxBound
  {-# INLINE enumFrom #-}
  enumFromThen first second = enumFromThenTo first second (if second >= first then maxBound else minBound)
  enumFromTo first limit = mapStrictly unsafeChr [ord first .. ord limit]
  {-# INLINE enumFromTo #-}
  enumFromThenTo first second limit = mapStrictly unsafeChr [ord first, ord second .. ord limit]

instance Enum Int where
  succ x = if x == maxBound then errorWithoutStackTrace "Prelude.Enum.succ{Int}: tried to take `succ' of maxBound" else x + 1
  pred x = if x == minBound then errorWithoutStackTrace "Prelude.Enum.pred{Int}: tried to take `pred' of minBound" else x - 1
  toEnum x = x
  fromEnum x = x
  enumFrom first = intsTo first maxInt
  {-# INLINE enumFrom #-}
  enumFromThen first second = intsThenTo first second (if second >= first then maxInt else minInt)
  {-# INLINE enumFromThen #-}
  enumFromTo first limit = intsTo first limit
  {-# INLINE enumFromTo #-}
  enumFromThenTo first second limit = intsThenTo first second limit
  {-# INLINE enumFromThenTo #-}

-- | The Int that has the same place in order, and back.
rank :: Word -> Int
rank (W# x) = I# (word2Int# x) + minInt

unrank :: Int -> Word
unrank place = case place - minInt of I# x -> W# (int2Word# x)

instance Enum Word where
  succ x = if x == maxBound then succError "Word" else x + 1
  pred x = if x == minBound then predError "Word" else x - 1
  toEnum number@(I# x) = if number >= 0 then W# (int2Word# x) else toEnumError "Word" number (minBound :: Word, maxBound)
  fromEnum word@(W# x) = if rank word < 0 then I# (word2Int# x) else fromEnumError "Word" word
  enumFrom first = enumFromTo first maxBound
  {-# INLINE enumFrom #-}
  enumFromThen first second = enumFromThenTo first second (if second >= first then maxBound else minBound)
  enumFromTo first limit = mapStrictly unrank [rank first .. rank limit]
  {-# INLINE enumFromTo #-}
  enumFromThenTo first second limit = mapStrictly unrank [rank first, rank second .. rank limit]

instance Enum Integer where
  succ x = x + 1
  pred x = x - 1
  toEnum (I# x) = IS x
  fromEnum = fromInteger
  enumFrom first = integersBy first 1
  {-# INLINE enumFrom #-}
  enumFromThen first second = integersBy first (second - first)
  {-# INLINE enumFromThen #-}
  enumFromTo first limit = integersTo first limit
  {-# INLINE enumFromTo #-}
  enumFromThenTo first second limit = integersByTo first (second - first) limit
  {-# INLINE enumFromThenTo #-}

instance Enum Natural where
  succ x = x + 1
  pred x = x - 1
  toEnum number = if number < 0 then errorWithoutStackTrace "toEnum: unexpected negative Int" else integerToNatural (toEnum number)
  fromEnum x = case fromInteger (integerFromNatural x) of
    -- As in GHC, a number beyond a word wraps with no error.
    number | number < 0 && x <= 0xffffffffffffffff -> errorWithoutStackTrace "fromEnum: out of Int range"
    number -> number
  enumFrom first = mapStrictly integerToNatural [integerFromNatural first ..]
  enumFromThen first second
    | second >= first = mapStrictly integerToNatural [integerFromNatural first, integerFromNatural second ..]
    | otherwise = enumFromThenTo first second 0
  enumFromTo first limit = mapStrictly integerToNatural [integerFromNatural first .. integerFromNatural limit]
  {-# INLINE enumFromTo #-}
  enumFromThenTo first second limit = mapStrictly integerToNatural [integerFromNatural first, integerFromNatural second .. integerFromNatural limit]

instance (Bounded a, Bounded b) => Bounded (a, b) where
  minBound = (minBound, minBound)
  maxBound = (maxBound, maxBound)

instance (Bounded a, Bounded b, Bounded c) => Bounded (a, b, c) where
  minBound = (minBound, minBound, minBound)
  maxBound = (maxBound, maxBound, maxBound)

instance (Bounded a, Bounded b, Bounded c, Bounded d) => Bounded (a, b, c, d) where
  minBound = (minBound, minBound, minBound, minBound)
  maxBound = (maxBound, maxBound, maxBound, maxBound)

instance (Bounded a, Bounded b, Bounded c, Bounded d, Bounded e) => Bounded (a, b, c, d, e) where
  minBound = (minBound, minBound, minBound, minBound, minBound)
  maxBound = (maxBound, maxBound, maxBound, maxBound, maxBound)

instance (Bounded a, Bounded b, Bounded c, Bounded d, Bounded e, Bounded f) => Bounded (a, b, c, d, e, f) where
  minBound = (minBound, minBound, minBound, minBound, minBound, minBound)
  maxBound = (maxBound, maxBound, maxBound, maxBound, maxBound, maxBound)

instance (Bounded a, Bounded b, Bounded c, Bounded d, Bounded e, Bounded f, Bounded g) => Bounded (a, b, c, d, e, f, g) where
  minBound = (minBound, minBound, minBound, minBound, minBound, minBound, minBound)
  maxBound = (maxBound, maxBound, maxBound, maxBound, maxBound, maxBound, maxBound)

instance (Bounded a, Bounded b, Bounded c, Bounded d, Bounded e, Bounded f, Bounded g, Bounded h) => Bounded (a, b, c, d, e, f, g, h) where
  minBound = (minBound, minBound, minBound, minBound, minBound, minBound, minBound, minBound)
  maxBound = (maxBound, maxBound, maxBound, maxBound, maxBound, maxBound, maxBound, maxBound)

instance (Bounded a, Bounded b, Bounded c, Bounded d, Bounded e, Bounded f, Bounded g, Bounded h, Bounded i) => Bounded (a, b, c, d, e, f, g, h, i) where
  minBound = (minBound, minBound, minBound, minBound, minBound, minBound, minBound, minBound, minBound)
  maxBound = (maxBound, maxBound, maxBound, maxBound, maxBound, maxBound, maxBound, maxBound, maxBound)

instance (Bounded a, Bounded b, Bounded c, Bounded d, Bounded e, Bounded f, Bounded g, Bounded h, Bounded i, Bounded j) => Bounded (a, b, c, d, e, f, g, h, i, j) where
  minBound = (minBound, minBound, minBound, minBound, minBound, minBound, minBound, minBound, minBound, minBound)
  maxBound = (maxBound, maxBound, maxBound, maxBound, maxBound, maxBound, maxBound, maxBound, maxBound, maxBound)

instance (Bounded a, Bounded b, Bounded c, Bounded d, Bounded e, Bounded f, Bounded g, Bounded h, Bounded i, Bounded j, Bounded k) => Bounded (a, b, c, d, e, f, g, h, i, j, k) where
  minBound = (minBound, minBound, minBound, minBound, minBound, minBound, minBound, minBound, minBound, minBound, minBound)
  maxBound = (maxBound, maxBound, maxBound, maxBound, maxBound, maxBound, maxBound, maxBound, maxBound, maxBound, maxBound)

instance (Bounded a, Bounded b, Bounded c, Bounded d, Bounded e, Bounded f, Bounded g, Bounded h, Bounded i, Bounded j, Bounded k, Bounded l) => Bounded (a, b, c, d, e, f, g, h, i, j, k, l) where
  minBound = (minBound, minBound, minBound, minBound, minBound, minBound, minBound, minBound, minBound, minBound, minBound, minBound)
  maxBound = (maxBound, maxBound, maxBound, maxBound, maxBound, maxBound, maxBound, maxBound, maxBound, maxBound, maxBound, maxBound)

instance (Bounded a, Bounded b, Bounded c, Bounded d, Bounded e, Bounded f, Bounded g, Bounded h, Bounded i, Bounded j, Bounded k, Bounded l, Bounded m) => Bounded (a, b, c, d, e, f, g, h, i, j, k, l, m) where
  minBound = (minBound, minBound, minBound, minBound, minBound, minBound, minBound, minBound, minBound, minBound, minBound, minBound, minBound)
  maxBound = (maxBound, maxBound, maxBound, maxBound, maxBound, maxBound, maxBound, maxBound, maxBound, maxBound, maxBound, maxBound, maxBound)

instance (Bounded a, Bounded b, Bounded c, Bounded d, Bounded e, Bounded f, Bounded g, Bounded h, Bounded i, Bounded j, Bounded k, Bounded l, Bounded m, Bounded n) => Bounded (a, b, c, d, e, f, g, h, i, j, k, l, m, n) where
  minBound = (minBound, minBound, minBound, minBound, minBound, minBound, minBound, minBound, minBound, minBound, minBound, minBound, minBound, minBound)
  maxBound = (maxBound, maxBound, maxBound, maxBound, maxBound, maxBound, maxBound, maxBound, maxBound, maxBound, maxBound, maxBound, maxBound, maxBound)

instance (Bounded a, Bounded b, Bounded c, Bounded d, Bounded e, Bounded f, Bounded g, Bounded h, Bounded i, Bounded j, Bounded k, Bounded l, Bounded m, Bounded n, Bounded o) => Bounded (a, b, c, d, e, f, g, h, i, j, k, l, m, n, o) where
  minBound = (minBound, minBound, minBound, minBound, minBound, minBound, minBound, minBound, minBound, minBound, minBound, minBound, minBound, minBound, minBound)
  maxBound = (maxBound, maxBound, maxBound, maxBound, maxBound, maxBound, maxBound, maxBound, maxBound, maxBound, maxBound, maxBound, maxBound, maxBound, maxBound)
