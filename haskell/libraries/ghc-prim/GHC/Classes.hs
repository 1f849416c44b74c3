{-# LANGUAGE AllowAmbiguousTypes #-}
{-# LANGUAGE ConstraintKinds #-}
{-# LANGUAGE DataKinds #-}
{-# LANGUAGE FunctionalDependencies #-}
{-# LANGUAGE KindSignatures #-}
{-# LANGUAGE MagicHash #-}
{-# LANGUAGE StandaloneDeriving #-}
{-# LANGUAGE UndecidableSuperClasses #-}
{-# OPTIONS_GHC -Wno-unused-top-binds #-}

-- | Equality, order, and the classes that GHC makes constraints of.
module GHC.Classes
  ( Eq (..),
    Ord (..),
    IP (..),
    (&&),
    (||),
    not,
    divInt#,
    modInt#,
  )
where

import GHC.Magic ()
import GHC.Prim
import GHC.Tuple ()
import GHC.Types

infix 4 ==, /=, <, <=, >=, >

infixr 3 &&

infixr 2 ||

default ()

-- | An implicit parameter.
class IP (name :: Symbol) a | name -> a where
  ip :: a

class Eq a where
  (==), (/=) :: a -> a -> Bool
  x == y = not (x /= y)
  {-# INLINE (==) #-}
  x /= y = not (x == y)
  {-# INLINE (/=) #-}
  {-# MINIMAL (==) | (/=) #-}

class Eq a => Ord a where
  compare :: a -> a -> Ordering
  (<), (<=), (>), (>=) :: a -> a -> Bool
  max, min :: a -> a -> a
  compare x y
    | x == y = EQ
    | x <= y = LT
    | True = GT
  x < y = case compare x y of LT -> True; _ -> False
  x <= y = case compare x y of GT -> False; _ -> True
  x > y = case compare x y of GT -> True; _ -> False
  x >= y = case compare x y of LT -> False; _ -> True
  max x y = if x <= y then y else x
  min x y = if x <= y then x else y
  {-# MINIMAL compare | (<=) #-}

(&&), (||) :: Bool -> Bool -> Bool
first && second = if first then second else False
first || second = if first then True else second

not :: Bool -> Bool
not truth = if truth then False else True

-- | Rounds down. GHC folds this and 'modInt#' by name, so they are inlined last.
divInt# :: Int# -> Int# -> Int#
divInt# x y = quotInt# (x +# isBelow -# isAbove) y -# orI# isBelow isAbove
  where
    -- If the signs differ, one step towards zero makes the quotient exactly one too high.
    isBelow = andI# (x <# 0#) (y ># 0#)
    isAbove = andI# (x ># 0#) (y <# 0#)
{-# INLINE [0] divInt# #-}

modInt# :: Int# -> Int# -> Int#
modInt# x y = left +# andI# y (negateInt# haveOppositeSigns)
  where
    left = remInt# x y
    haveOppositeSigns = orI# (andI# (left <# 0#) (y ># 0#)) (andI# (left ># 0#) (y <# 0#))
{-# INLINE [0] modInt# #-}

instance Eq a => Eq [a] where
  {-# SPECIALIZE instance Eq [Char] #-}
  {-# SPECIALIZE instance Eq [Int] #-}
  [] == [] = True
  (x : xs) == (y : ys) = x == y && xs == ys
  _ == _ = False

instance Ord a => Ord [a] where
  {-# SPECIALIZE instance Ord [Char] #-}
  {-# SPECIALIZE instance Ord [Int] #-}
  compare [] [] = EQ
  compare [] _ = LT
  compare _ [] = GT
  compare (x : xs) (y : ys) = case compare x y of
    EQ -> compare xs ys
    decided -> decided

instance Eq Int where
  I# x == I# y = isTrue# (x ==# y)
  I# x /= I# y = isTrue# (x /=# y)

instance Ord Int where
  compare x y
    | x < y = LT
    | x == y = EQ
    | True = GT
  I# x < I# y = isTrue# (x <# y)
  I# x <= I# y = isTrue# (x <=# y)
  I# x > I# y = isTrue# (x ># y)
  I# x >= I# y = isTrue# (x >=# y)

instance Eq Double where
  D# x == D# y = isTrue# (x ==## y)
  D# x /= D# y = isTrue# (x /=## y)

instance Ord Double where
  compare x y
    | x < y = LT
    | x == y = EQ
    | True = GT
  D# x < D# y = isTrue# (x <## y)
  D# x <= D# y = isTrue# (x <=## y)
  D# x > D# y = isTrue# (x >## y)
  D# x >= D# y = isTrue# (x >=## y)

instance Eq Word where
  W# x == W# y = isTrue# (x `eqWord#` y)
  W# x /= W# y = isTrue# (x `neWord#` y)

instance Ord Word where
  compare x y
    | x < y = LT
    | x == y = EQ
    | True = GT
  W# x < W# y = isTrue# (x `ltWord#` y)
  W# x <= W# y = isTrue# (x `leWord#` y)
  W# x > W# y = isTrue# (x `gtWord#` y)
  W# x >= W# y = isTrue# (x `geWord#` y)

instance Eq Char where
  C# x == C# y = isTrue# (x `eqChar#` y)
  C# x /= C# y = isTrue# (x `neChar#` y)

instance Ord Char where
  compare x y
    | x < y = LT
    | x == y = EQ
    | True = GT
  C# x < C# y = isTrue# (x `ltChar#` y)
  C# x <= C# y = isTrue# (x `leChar#` y)
  C# x > C# y = isTrue# (x `gtChar#` y)
  C# x >= C# y = isTrue# (x `geChar#` y)

instance Eq Float where
  F# x == F# y = isTrue# (x `eqFloat#` y)
  F# x /= F# y = isTrue# (x `neFloat#` y)

instance Ord Float where
  compare x y
    | x < y = LT
    | x == y = EQ
    | True = GT
  F# x < F# y = isTrue# (x `ltFloat#` y)
  F# x <= F# y = isTrue# (x `leFloat#` y)
  F# x > F# y = isTrue# (x `gtFloat#` y)
  F# x >= F# y = isTrue# (x `geFloat#` y)

instance Eq TyCon where
  first == second = identity first == identity second

instance Ord TyCon where
  compare first second = compare (identity first) (identity second)

-- | The constructor of a literal type has no fingerprint, but a name made as the program runs.
identity :: TyCon -> (Word, Word, [Char])
identity (TyCon high low _ name _ _) = (W# high, W# low, case name of TrNameD text -> text; TrNameS _ -> [])

deriving instance Eq ()

deriving instance Ord ()

deriving instance Eq Bool

deriving instance Ord Bool

deriving instance Eq Ordering

deriving instance Ord Ordering

deriving instance (Eq a, Eq b) => Eq (a, b)

deriving instance (Ord a, Ord b) => Ord (a, b)

deriving instance (Eq a, Eq b, Eq c) => Eq (a, b, c)

deriving instance (Ord a, Ord b, Ord c) => Ord (a, b, c)

deriving instance (Eq a, Eq b, Eq c, Eq d) => Eq (a, b, c, d)

deriving instance (Ord a, Ord b, Ord c, Ord d) => Ord (a, b, c, d)

deriving instance (Eq a, Eq b, Eq c, Eq d, Eq e) => Eq (a, b, c, d, e)

deriving instance (Ord a, Ord b, Ord c, Ord d, Ord e) => Ord (a, b, c, d, e)

deriving instance (Eq a, Eq b, Eq c, Eq d, Eq e, Eq f) => Eq (a, b, c, d, e, f)

deriving instance (Ord a, Ord b, Ord c, Ord d, Ord e, Ord f) => Ord (a, b, c, d, e, f)

deriving instance (Eq a, Eq b, Eq c, Eq d, Eq e, Eq f, Eq g) => Eq (a, b, c, d, e, f, g)

deriving instance (Ord a, Ord b, Ord c, Ord d, Ord e, Ord f, Ord g) => Ord (a, b, c, d, e, f, g)

deriving instance (Eq a, Eq b, Eq c, Eq d, Eq e, Eq f, Eq g, Eq h) => Eq (a, b, c, d, e, f, g, h)

deriving instance (Ord a, Ord b, Ord c, Ord d, Ord e, Ord f, Ord g, Ord h) => Ord (a, b, c, d, e, f, g, h)

deriving instance (Eq a, Eq b, Eq c, Eq d, Eq e, Eq f, Eq g, Eq h, Eq i) => Eq (a, b, c, d, e, f, g, h, i)

deriving instance (Ord a, Ord b, Ord c, Ord d, Ord e, Ord f, Ord g, Ord h, Ord i) => Ord (a, b, c, d, e, f, g, h, i)

deriving instance (Eq a, Eq b, Eq c, Eq d, Eq e, Eq f, Eq g, Eq h, Eq i, Eq j) => Eq (a, b, c, d, e, f, g, h, i, j)

deriving instance (Ord a, Ord b, Ord c, Ord d, Ord e, Ord f, Ord g, Ord h, Ord i, Ord j) => Ord (a, b, c, d, e, f, g, h, i, j)

deriving instance (Eq a, Eq b, Eq c, Eq d, Eq e, Eq f, Eq g, Eq h, Eq i, Eq j, Eq k) => Eq (a, b, c, d, e, f, g, h, i, j, k)

deriving instance (Ord a, Ord b, Ord c, Ord d, Ord e, Ord f, Ord g, Ord h, Ord i, Ord j, Ord k) => Ord (a, b, c, d, e, f, g, h, i, j, k)

deriving instance (Eq a, Eq b, Eq c, Eq d, Eq e, Eq f, Eq g, Eq h, Eq i, Eq j, Eq k, Eq l) => Eq (a, b, c, d, e, f, g, h, i, j, k, l)

deriving instance (Ord a, Ord b, Ord c, Ord d, Ord e, Ord f, Ord g, Ord h, Ord i, Ord j, Ord k, Ord l) => Ord (a, b, c, d, e, f, g, h, i, j, k, l)

deriving instance (Eq a, Eq b, Eq c, Eq d, Eq e, Eq f, Eq g, Eq h, Eq i, Eq j, Eq k, Eq l, Eq m) => Eq (a, b, c, d, e, f, g, h, i, j, k, l, m)

deriving instance (Ord a, Ord b, Ord c, Ord d, Ord e, Ord f, Ord g, Ord h, Ord i, Ord j, Ord k, Ord l, Ord m) => Ord (a, b, c, d, e, f, g, h, i, j, k, l, m)

deriving instance (Eq a, Eq b, Eq c, Eq d, Eq e, Eq f, Eq g, Eq h, Eq i, Eq j, Eq k, Eq l, Eq m, Eq n) => Eq (a, b, c, d, e, f, g, h, i, j, k, l, m, n)

deriving instance (Ord a, Ord b, Ord c, Ord d, Ord e, Ord f, Ord g, Ord h, Ord i, Ord j, Ord k, Ord l, Ord m, Ord n) => Ord (a, b, c, d, e, f, g, h, i, j, k, l, m, n)

deriving instance (Eq a, Eq b, Eq c, Eq d, Eq e, Eq f, Eq g, Eq h, Eq i, Eq j, Eq k, Eq l, Eq m, Eq n, Eq o) => Eq (a, b, c, d, e, f, g, h, i, j, k, l, m, n, o)

deriving instance (Ord a, Ord b, Ord c, Ord d, Ord e, Ord f, Ord g, Ord h, Ord i, Ord j, Ord k, Ord l, Ord m, Ord n, Ord o) => Ord (a, b, c, d, e, f, g, h, i, j, k, l, m, n, o)

-- Only this module may declare the tuples of constraints, so the formatter cannot read them.
{- ORMOLU_DISABLE -}
class ()
class (a, b) => (a, b)
class (a, b, c) => (a, b, c)
class (a, b, c, d) => (a, b, c, d)
class (a, b, c, d, e) => (a, b, c, d, e)
class (a, b, c, d, e, f) => (a, b, c, d, e, f)
class (a, b, c, d, e, f, g) => (a, b, c, d, e, f, g)
class (a, b, c, d, e, f, g, h) => (a, b, c, d, e, f, g, h)
class (a, b, c, d, e, f, g, h, i) => (a, b, c, d, e, f, g, h, i)
class (a, b, c, d, e, f, g, h, i, j) => (a, b, c, d, e, f, g, h, i, j)
class (a, b, c, d, e, f, g, h, i, j, k) => (a, b, c, d, e, f, g, h, i, j, k)
class (a, b, c, d, e, f, g, h, i, j, k, l) => (a, b, c, d, e, f, g, h, i, j, k, l)
class (a, b, c, d, e, f, g, h, i, j, k, l, m) => (a, b, c, d, e, f, g, h, i, j, k, l, m)
class (a, b, c, d, e, f, g, h, i, j, k, l, m, n) => (a, b, c, d, e, f, g, h, i, j, k, l, m, n)
class (a, b, c, d, e, f, g, h, i, j, k, l, m, n, o) => (a, b, c, d, e, f, g, h, i, j, k, l, m, n, o)
class (a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p) => (a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p)
{- ORMOLU_ENABLE -}
