{-# LANGUAGE AllowAmbiguousTypes #-}
{-# LANGUAGE FlexibleContexts #-}
{-# LANGUAGE ScopedTypeVariables #-}
{-# LANGUAGE TypeApplications #-}
{-# OPTIONS_GHC -Wno-orphans #-}

-- | Immutable arrays, boxed and unboxed.
module Main (main) where

import Classes
import Data.Array
import Data.Array.Unboxed (IArray, UArray)
import qualified Data.Array.Unboxed as I
import Oracle

instance (Ix i, Result i, Result e) => Result (Array i e) where
  shape items = items `seq` Node "array" [shape (bounds items), shape (elems items)]

instance (Ix i, Argument i, Argument e) => Argument (Array i e) where
  generate = (\(Small limits) (Endless items) -> listArray limits items) <$> generate <*> generate

instance (Ix i, IArray UArray e, Result i, Result e) => Result (UArray i e) where
  shape items = items `seq` Node "array" [shape (I.bounds items), shape (I.elems items)]

instance (Ix i, IArray UArray e, Argument i, Argument e) => Argument (UArray i e) where
  generate = (\(Small limits) (Endless items) -> I.listArray limits items) <$> generate <*> generate

-- | Keeps the associations that lie within the bounds.
within :: Ix i => (i, i) -> [(i, e)] -> [(i, e)]
within limits = filter (inRange limits . fst)

overloaded :: forall a e. (IArray a e, Argument e, Argument (a Int e)) => Cases
overloaded run name =
  mapM_
    (\cases -> cases run name)
    [ method "array" $ \limits z pairs -> I.array @a @e @Int limits (zip (range limits) (repeat z) ++ within limits pairs),
      method "array/outside" $ \z -> I.array @a @e @Int (0, 1) [(0, z), (2, z)],
      method "listArray" $ \limits (Endless items) -> I.listArray @a @e @Int limits items,
      method "accumArray" $ \f z limits -> I.accumArray @a @e @Int @Int f z limits . within limits,
      method "!" $ (I.!) @a @e @Int,
      method "bounds" $ \(items :: a Int e) -> (I.bounds items, I.indices items, I.elems items, I.assocs items),
      method "//" $ \(items :: a Int e) pairs -> (items I.// within (I.bounds items) pairs, items I.// take 1 pairs, items),
      method "accum" $ \f items pairs -> (I.accum @a @e @Int @Int f items (within (I.bounds items) pairs), items),
      method "amap" $ I.amap @a @e @e @Int,
      method "ixmap" $ \(items :: a Int e) -> let (low, high) = I.bounds items in I.ixmap (low, high) (\i -> high + low - i) items
    ]
{-# NOINLINE overloaded #-}

main :: IO ()
main = do
  check "array" $ \limits -> array @Int @Int limits . within limits
  total "array/outside" $ \limits -> array @Int @Int limits . take 1
  check "listArray" $ listArray @Int @Int
  total "listArray/pairs" $ listArray @(Int, Bool) @Int
  check "listArray/knot" $ let table = listArray (0, 30) (0 : 1 : [table ! (i - 1) + table ! (i - 2) | i <- [2 .. 30 :: Int]]) in table ! 30 :: Int
  check "accumArray" $ \f z limits -> accumArray @Int @Int @Int f z limits . within limits
  check "!" $ (!) @Int @Int
  total "!/pairs" $ (!) @(Int, Int) @Int
  total "!/Char" $ (!) @Char @Int
  total "!/Integer" $ (!) @Integer @Int
  check "bounds" $ \(items :: Array (Bool, Int) Int) -> (bounds items, indices items, elems items, assocs items)
  check "//" $ \(items :: Array Int Int) pairs -> (items // within (bounds items) pairs, items // take 1 pairs, items)
  check "accum" $ \f items pairs -> (accum @Int @Int @Int f items (within (bounds items) pairs), items)
  check "ixmap" $ ixmap @Int @Int @Int
  ordering @(Array Int Bool) check "Array"
  showing @(Array Int Int) total "Array"
  reading @(Array Int Int) total "Array"
  traversable @(Array Int) check "Array"
  overloaded @Array @Int check "Array"
  overloaded @UArray @Int total "UArray/Int"
  overloaded @UArray @Bool total "UArray/Bool"
  overloaded @UArray @Char total "UArray/Char"
  overloaded @UArray @Double total "UArray/Double"
  total "listArray/short" $ I.listArray @UArray @Int @Int
  total "!/UArray/pairs" $ (I.!) @UArray @Int @(Int, Int)
  check "listArray/strict" $ I.bounds (I.listArray @UArray @Int @Int (0, 1) [1, error "element"])
  ordering @(UArray Int Bool) total "UArray"
  showing @(UArray Int Int) total "UArray"
  reading @(UArray Int Int) total "UArray"
