{-# LANGUAGE ConstraintKinds #-}
{-# LANGUAGE DataKinds #-}
{-# LANGUAGE GADTs #-}
{-# LANGUAGE MagicHash #-}
{-# LANGUAGE MultiParamTypeClasses #-}
{-# LANGUAGE PolyKinds #-}
{-# LANGUAGE TypeFamilies #-}
{-# LANGUAGE TypeOperators #-}
{-# LANGUAGE UnboxedTuples #-}

-- | The types that are built into GHC. It dictates their names and their constructors.
module GHC.Types
  ( Bool (..),
    Char (..),
    Int (..),
    Word (..),
    Float (..),
    Double (..),
    Ordering (..),
    IO (..),
    isTrue#,
    SPEC (..),
    Nat,
    Symbol,
    Any,
    type (~~),
    Coercible,
    TYPE,
    RuntimeRep (..),
    Type,
    Constraint,
    VecCount (..),
    VecElem (..),
    Multiplicity (..),
    MultMul,
    Module (..),
    TrName (..),
    TyCon (..),
    TypeLitSort (..),
    KindRep (..),
    KindBndr,
  )
where

import GHC.Prim

infixr 5 :

infix 4 ~, ~~

data Constraint

type Type = TYPE 'LiftedRep

data Multiplicity = One | Many

type family MultMul (a :: Multiplicity) (b :: Multiplicity) :: Multiplicity where
  MultMul 'One b = b
  MultMul a 'One = a
  MultMul 'Many _ = 'Many

data Nat

data Symbol

type family Any :: k where

data [] a = [] | a : [a]

data Ordering = LT | EQ | GT

data Bool = False | True

data Char = C# Char#

data Int = I# Int#

data Word = W# Word#

data Float = F# Float#

data Double = D# Double#

newtype IO a = IO (State# RealWorld -> (# State# RealWorld, a #))

class a ~~ b

class a ~ b

class Coercible (a :: k) (b :: k)

isTrue# :: Int# -> Bool
isTrue# flag = tagToEnum# flag
{-# INLINE isTrue# #-}

data SPEC = SPEC | SPEC2

data RuntimeRep
  = VecRep VecCount VecElem
  | TupleRep [RuntimeRep]
  | SumRep [RuntimeRep]
  | LiftedRep
  | UnliftedRep
  | IntRep
  | Int8Rep
  | Int16Rep
  | Int32Rep
  | Int64Rep
  | WordRep
  | Word8Rep
  | Word16Rep
  | Word32Rep
  | Word64Rep
  | AddrRep
  | FloatRep
  | DoubleRep

data VecCount = Vec2 | Vec4 | Vec8 | Vec16 | Vec32 | Vec64

data VecElem
  = Int8ElemRep
  | Int16ElemRep
  | Int32ElemRep
  | Int64ElemRep
  | Word8ElemRep
  | Word16ElemRep
  | Word32ElemRep
  | Word64ElemRep
  | FloatElemRep
  | DoubleElemRep

-- | A package and a module in it. GHC describes every type with this and what follows.
data Module = Module TrName TrName

data TrName = TrNameS Addr# | TrNameD [Char]

type KindBndr = Int

data KindRep
  = KindRepTyConApp TyCon [KindRep]
  | KindRepVar !KindBndr
  | KindRepApp KindRep KindRep
  | KindRepFun KindRep KindRep
  | KindRepTYPE !RuntimeRep
  | KindRepTypeLitS TypeLitSort Addr#
  | KindRepTypeLitD TypeLitSort [Char]

data TypeLitSort = TypeLitSymbol | TypeLitNat

-- | A fingerprint in two halves, a module, a name, the number of kind variables, and a kind.
data TyCon = TyCon Word# Word# Module TrName Int# KindRep
