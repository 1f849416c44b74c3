{-# LANGUAGE MagicHash #-}

-- | Numbers that can be added and multiplied.
module GHC.Num (Num (..), Integer, Natural, subtract) where

import Anf.Failure (underflowError)
import GHC.Base
import GHC.Num.Integer
import GHC.Num.Natural

infixl 7 *

infixl 6 +, -

default ()

class Num a where
  (+), (-), (*) :: a -> a -> a
  negate, abs, signum :: a -> a
  fromInteger :: Integer -> a
  x - y = x + negate y
  {-# INLINE (-) #-}
  negate x = 0 - x
  {-# INLINE negate #-}
  {-# MINIMAL (+), (*), abs, signum, fromInteger, (negate | (-)) #-}

subtract :: Num a => a -> a -> a
subtract x y = y - x
{-# INLINE subtract #-}

instance Num Int where
  I# x + I# y = I# (x +# y)
  I# x - I# y = I# (x -# y)
  I# x * I# y = I# (x *# y)
  negate (I# x) = I# (negateInt# x)
  abs x = if x < 0 then negate x else x
  signum (I# x) = I# ((x ># 0#) -# (x <# 0#))
  fromInteger x = I# (integerToInt# x)
  {-# INLINE fromInteger #-}

instance Num Word where
  W# x + W# y = W# (plusWord# x y)
  W# x - W# y = W# (minusWord# x y)
  W# x * W# y = W# (timesWord# x y)
  negate (W# x) = W# (minusWord# 0## x)
  abs x = x
  signum x = if x == 0 then 0 else 1
  fromInteger x = W# (integerToWord# x)
  {-# INLINE fromInteger #-}

instance Num Integer where
  (+) = integerAdd
  (-) = integerSub
  (*) = integerMul
  negate = integerNegate
  abs = integerAbs
  signum = integerSignum
  fromInteger x = x

instance Num Natural where
  (+) = naturalAdd
  x - y = fromInteger (integerFromNatural x - integerFromNatural y)
  (*) = naturalMul
  negate x = fromInteger (negate (integerFromNatural x))
  abs x = x
  signum x = integerToNatural (signum (integerFromNatural x))
  fromInteger x = if x < 0 then underflowError else integerToNatural x
  {-# INLINE fromInteger #-}
