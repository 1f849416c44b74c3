{-# LANGUAGE AllowAmbiguousTypes #-}
{-# LANGUAGE FlexibleContexts #-}
{-# LANGUAGE ScopedTypeVariables #-}
{-# LANGUAGE TypeApplications #-}
{-# OPTIONS_GHC -O0 -fno-ignore-interface-pragmas -fomit-interface-pragmas -fno-expose-all-unfoldings #-}

-- | The cases for every method of a class, at any instance: @ordering \@Int edges "Int"@.
module Classes
  ( Cases,
    method,
    ordering,
    enumeration,
    bounded,
    indexing,
    showing,
    reading,
    number,
    integral,
    bits,
    finiteBits,
    fractional,
    realFrac,
    floating,
    semigroup,
    monoid,
    functor,
    applicative,
    monad,
    alternative,
    foldable,
    traversable,
  )
where

import Control.Applicative
import Data.Bits
import Data.Foldable
import Data.Ix
import Data.Semigroup (sconcat, stimes)
import Numeric
import Oracle

-- | Takes 'check', 'total' or 'edges', and the name of the type.
type Cases = (String -> Shape -> IO ()) -> String -> IO ()

method :: Result r => String -> r -> Cases
method name function run typeName = run (name ++ "@" ++ typeName) (shape function)

together :: [Cases] -> Cases
together cases run typeName = mapM_ (\one -> one run typeName) cases

ordering :: forall a. (Ord a, Argument a) => Cases
ordering =
  together
    [ method "==" $ \(a :: a) b -> [a == b, a /= b, a == a],
      method "compare" $ \(a :: a) b -> (compare a b, [a < b, a <= b, a > b, a >= b], [compare a a]),
      method "max" $ \(a :: a) b -> (max a b, min a b)
    ]

enumeration :: forall a. (Enum a, Argument a) => Cases
enumeration =
  together
    [ method "succ" $ succ @a,
      method "pred" $ pred @a,
      method "toEnum" $ toEnum @a,
      method "fromEnum" $ fromEnum @a,
      method "enumFrom" $ take 6 . enumFrom @a,
      method "enumFromThen" $ \a -> take 6 . enumFromThen @a a,
      method "enumFromTo" $ \a -> take 6 . enumFromTo @a a,
      method "enumFromThenTo" $ \a b -> take 6 . enumFromThenTo @a a b
    ]

bounded :: forall a. (Bounded a, Enum a, Result a) => Cases
bounded =
  together
    [ method "minBound" [low, high, succ low, pred high, pred low, succ high],
      method "enumFrom/bound" $ map (take 4) [[pred high ..], [succ low, low ..], [pred high, high ..], [low, high ..], [high, low ..], [high .. high], [high, high .. high]]
    ]
  where
    (low, high) = (minBound, maxBound) :: (a, a)

indexing :: forall a. (Ix a, Argument a) => Cases
indexing =
  together
    [ method "range" $ range @a,
      method "index" $ index @a,
      method "index/all" $ \limits -> map (index @a limits) (range limits),
      method "inRange" $ inRange @a,
      method "rangeSize" $ rangeSize @a
    ]

showing :: forall a. (Show a, Argument a) => Cases
showing =
  together
    [ method "showsPrec" $ \(a :: a) -> show a : [showsPrec level a "|" | level <- [6, 7, 10, 11]],
      method "showList" $ \(list :: [a]) -> showList list "|"
    ]

reading :: forall a. (Read a, Show a, Argument a) => Cases
reading =
  together
    [ method "readsPrec" $ \(a :: a) -> [readsPrec @a level (show a ++ " x") | level <- [0, 7, 11]],
      method "reads/parentheses" $ \(a :: a) -> reads @a (" (( " ++ show a ++ ") )"),
      method "readList" $ \(list :: [a]) -> readList @a (show list)
    ]

number :: forall a. (Num a, Argument a) => Cases
number =
  together
    [ method "+" $ \(a :: a) b -> [a + b, a - b, a * b, subtract a b],
      method "negate" $ \(a :: a) -> [negate a, abs a, signum a],
      method "fromInteger" $ fromInteger @a,
      method "^" $ \(a :: a) (Small n) -> a ^ (n :: Int)
    ]

integral :: forall a. (Integral a, Argument a) => Cases
integral =
  together
    [ method "quot" divisions,
      method "quot/-1" $ \a -> (divisions a (-1), divisions a 0),
      method "toInteger" $ \(a :: a) -> (toInteger a, Shown (toRational a), even a, odd a),
      method "gcd" $ \(a :: a) b -> (gcd a b, lcm a b)
    ]
  where
    divisions (a :: a) b = ([quot a b, rem a b, div a b, mod a b], both (quotRem a b), both (divMod a b))
    -- A compiler may raise the error of either half for the pair.
    both pair = case pair of (a, b) -> a `seq` b `seq` pair

-- | A position in a word or a little beyond it.
newtype Position = Position Int

instance Result Position where
  shape (Position n) = shape n

instance Argument Position where
  generate = Position <$> oneOf [between 0 9, between 0 70, elements [7, 8, 15, 16, 31, 32, 62, 63, 64, 65, 130]]

bits :: forall a. (Bits a, Argument a) => Cases
bits =
  together
    [ method ".&." $ \(a :: a) b -> [a .&. b, a .|. b, xor a b],
      method "complement" $ \(a :: a) -> (complement a, popCount a),
      method "shift" $ \(a :: a) (Position n) -> [shift a n, shift a (-n), shiftL a n, shiftR a n],
      method "shift/negative" $ \(a :: a) -> [op a (-1) | Just _ <- [bitSizeMaybe a], op <- [shiftL, shiftR]],
      method "unsafeShiftL" $ \(a :: a) (Position n) -> [unsafeShiftL a (n `mod` 8), unsafeShiftR a (n `mod` 8)],
      method "rotate" $ \(a :: a) (Position n) -> [rotate a n, rotate a (-n), rotateL a n, rotateR a n],
      method "bit" $ \(a :: a) (Position n) -> ([bit n, setBit a n, clearBit a n, complementBit a n], testBit a n),
      method "zeroBits" (zeroBits @a, bitSizeMaybe @a zeroBits, isSigned @a zeroBits)
    ]

finiteBits :: forall a. (FiniteBits a, Argument a) => Cases
finiteBits = method "finiteBitSize" $ \(a :: a) -> [finiteBitSize a, countLeadingZeros a, countTrailingZeros a]

fractional :: forall a. (Fractional a, Argument a) => Cases
fractional =
  together
    [ method "/" $ \(a :: a) b -> [a / b, recip a],
      method "fromRational" $ \a b -> fromRational @a (fromInteger a / fromInteger b),
      method "^^" $ \(a :: a) (Small n) -> a ^^ (n :: Int)
    ]

realFrac :: forall a. (RealFrac a, Argument a) => Cases
realFrac =
  together
    [ method "properFraction" $ properFraction @a @Integer,
      method "round" $ \(a :: a) -> [truncate a, round a, ceiling a, floor a :: Integer],
      method "toRational" $ Shown . toRational @a
    ]

floating :: forall a. (Floating a, Argument a) => Cases
floating =
  together
    [ method "pi" $ pi @a,
      method "exp" $ \(a :: a) -> [exp a, log a, sqrt a],
      method "**" $ \(a :: a) b -> [a ** b, logBase a b],
      method "sin" $ \(a :: a) -> [sin a, cos a, tan a],
      method "asin" $ \(a :: a) -> [asin a, acos a, atan a],
      method "sinh" $ \(a :: a) -> [sinh a, cosh a, tanh a],
      method "asinh" $ \(a :: a) -> [asinh a, acosh a, atanh a],
      method "log1p" $ \(a :: a) -> [log1p a, expm1 a, log1pexp a, log1mexp a]
    ]

semigroup :: forall a. (Semigroup a, Argument a) => Cases
semigroup = together [method "<>" $ (<>) @a, method "sconcat" $ sconcat @a, method "stimes" $ stimes @a @Int]

monoid :: forall a. (Monoid a, Argument a) => Cases
monoid = together [semigroup @a, method "mempty" $ mempty @a, method "mappend" $ mappend @a, method "mconcat" $ mconcat @a]

functor :: forall f. (Functor f, Argument (f Int)) => Cases
functor = together [method "fmap" $ fmap @f @Int @Int, method "<$" $ (<$) @f @Int @Int]

applicative :: forall f. (Applicative f, Argument (f Int), Argument (f (Int -> Int))) => Cases
applicative =
  together
    [ method "pure" $ pure @f @Int,
      method "<*>" $ (<*>) @f @Int @Int,
      method "liftA2" $ liftA2 @f @Int @Int @Int,
      method "*>" $ (*>) @f @Int @Int,
      method "<*" $ (<*) @f @Int @Int
    ]

monad :: forall m. (Monad m, Argument (m Int), Argument (m (Int -> Int))) => Cases
monad =
  together
    [functor @m, applicative @m, method ">>=" $ (>>=) @m @Int @Int, method ">>" $ (>>) @m @Int @Int, method "return" $ return @m @Int]

alternative :: forall f. (Alternative f, Argument (f Int)) => Cases
alternative = together [method "empty" $ empty @f @Int, method "<|>" $ (<|>) @f @Int]

foldable :: forall t. (Foldable t, Argument (t Int), Argument (t String)) => Cases
foldable =
  together
    [ method "fold" $ fold @t @String,
      method "foldMap" $ \f t -> (foldMap @t @String @Int f t, foldMap' f t),
      method "foldr" $ \f z t -> (foldr @t @Int @Int f z t, foldr' f z t),
      method "foldl" $ \f z t -> (foldl @t @Int @Int f z t, foldl' f z t),
      method "foldr1" $ \f t -> (foldr1 @t @Int f t, foldl1 f t),
      method "toList" $ \t -> (toList @t @Int t, null t, length t),
      method "elem" $ elem @t @Int,
      method "maximum" $ \t -> [maximum @t @Int t, minimum t, sum t, product t]
    ]

traversable :: forall t. (Traversable t, Argument (t Int), Argument (t String), Argument (t (Log Int))) => Cases
traversable =
  together
    [ functor @t,
      foldable @t,
      method "traverse" $ \f t -> (traverse @t @Log @Int @Int f t, mapM f t),
      method "traverse/Maybe" $ traverse @t @Maybe @Int @Int,
      method "sequenceA" $ \t -> (sequenceA @t @Log @Int t, sequence t)
    ]
