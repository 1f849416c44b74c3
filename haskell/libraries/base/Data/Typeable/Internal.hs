{-# LANGUAGE BangPatterns #-}
{-# LANGUAGE DataKinds #-}
{-# LANGUAGE GADTs #-}
{-# LANGUAGE LinearTypes #-}
{-# LANGUAGE MagicHash #-}
{-# LANGUAGE PolyKinds #-}
{-# LANGUAGE RankNTypes #-}
{-# LANGUAGE RoleAnnotations #-}
{-# LANGUAGE ScopedTypeVariables #-}
{-# LANGUAGE TypeApplications #-}

-- | Descriptions of types. GHC builds them with the functions named @mkTr@.
module Data.Typeable.Internal
  ( Typeable (..),
    TypeRep (..),
    SomeTypeRep (..),
    mkTrCon,
    mkTrApp,
    mkTrFun,
    mkTrType,
    typeNatTypeRep,
    typeSymbolTypeRep,
    sameType,
    Verdict (..),
    compareTypes,
    isFunction,
    functionOf,
    tyConName,
    tyConModule,
    tyConPackage,
  )
where

import Anf.Primitive (primitive)
import GHC.Base
import GHC.List
import GHC.Show
import GHC.TypeLits (KnownNat, KnownSymbol, natVal', symbolVal')

type role TypeRep nominal

-- | A constructor, the kinds that it is used at, and its arguments.
data TypeRep (a :: k) = TypeRep TyCon [SomeTypeRep] [SomeTypeRep]

data SomeTypeRep where
  SomeTypeRep :: forall k (a :: k). !(TypeRep a) -> SomeTypeRep

class Typeable (a :: k) where
  typeRep# :: TypeRep a

mkTrCon :: forall k (a :: k). TyCon -> [SomeTypeRep] -> TypeRep a
mkTrCon constructor kinds = TypeRep constructor kinds []

-- | A whole function type keeps only its multiplicity, since 'mkTrFun' is given no other kind.
mkTrApp :: forall k1 k2 (a :: k1 -> k2) (b :: k1). TypeRep a -> TypeRep b -> TypeRep (a b)
mkTrApp (TypeRep constructor kinds arguments) argument = case arguments of
  [first] | isFunction constructor -> TypeRep constructor (take 1 kinds) [first, SomeTypeRep argument]
  _ -> TypeRep constructor kinds (arguments ++ [SomeTypeRep argument])

mkTrFun :: forall (m :: Multiplicity) (r1 :: RuntimeRep) (r2 :: RuntimeRep) (a :: TYPE r1) (b :: TYPE r2). TypeRep m -> TypeRep a -> TypeRep b -> TypeRep (FUN m a b)
mkTrFun multiplicity from to = TypeRep functionTyCon [SomeTypeRep multiplicity] [SomeTypeRep from, SomeTypeRep to]

mkTrType :: TypeRep Type
mkTrType = mkTrApp (typeRep# :: TypeRep TYPE) (typeRep# :: TypeRep 'LiftedRep)
{-# NOINLINE mkTrType #-}

typeNatTypeRep :: forall a. KnownNat a => Proxy# a -> TypeRep a
typeNatTypeRep proxy = literalType TypeLitNat (show (natVal' proxy))

typeSymbolTypeRep :: forall a. KnownSymbol a => Proxy# a -> TypeRep a
typeSymbolTypeRep proxy = literalType TypeLitSymbol (show (symbolVal' proxy))

literalType :: TypeLitSort -> String -> TypeRep a
literalType sort text = mkTrCon (TyCon 0## 0## home (TrNameD text) 0# (KindRepTypeLitD sort text)) []
  where
    home = Module (TrNameD "base") (TrNameD "GHC.TypeLits")

functionTyCon :: TyCon
functionTyCon = case typeRep# :: TypeRep (FUN 'Many :: Type -> Type -> Type) of TypeRep constructor _ _ -> constructor

isFunction :: TyCon -> Bool
isFunction = (== functionTyCon)

functionOf :: SomeTypeRep -> SomeTypeRep -> SomeTypeRep
functionOf from to = SomeTypeRep (TypeRep functionTyCon [SomeTypeRep (typeRep# :: TypeRep 'Many)] [from, to] :: TypeRep ())

sameType :: TypeRep a -> TypeRep b -> Bool
sameType (TypeRep constructor kinds arguments) (TypeRep constructor' kinds' arguments') =
  constructor == constructor' && kinds == kinds' && arguments == arguments'

data Verdict (a :: k) (b :: k) where
  Different :: Verdict a b
  Same :: Verdict a a

-- | The proof is the test's own result, so GHC moves nothing that relies on it ahead of the test.
-- A constructor without fields is its number.
compareTypes :: TypeRep a -> TypeRep b -> Verdict a b
compareTypes a b = let !tag = if sameType a b then 1 else 0 :: Int in primitive @"same" tag
{-# NOINLINE compareTypes #-}

instance Eq SomeTypeRep where
  SomeTypeRep a == SomeTypeRep b = sameType a b

instance Ord SomeTypeRep where
  compare (SomeTypeRep (TypeRep constructor kinds arguments)) (SomeTypeRep (TypeRep constructor' kinds' arguments')) =
    compare constructor constructor' <> compare kinds kinds' <> compare arguments arguments'

instance Show SomeTypeRep where
  showsPrec precedence whole@(SomeTypeRep (TypeRep constructor kinds arguments)) = case (name, arguments) of
    _ | whole == SomeTypeRep mkTrType -> showChar '*'
    ("[]", [item]) -> showChar '[' . shows item . showChar ']'
    ('(' : ',' : commas, first : others) | length commas == length others -> showParen True (showsPrec 10 first . each ',' 10 others)
    (_, [from, to]) | isFunction constructor -> showParen (precedence > 8) (showsPrec 9 from . showString " -> " . showsPrec 8 to)
    _ | null kinds && null arguments -> showName
    _ -> showParen (precedence > 9) (showName . each ' ' 10 (kinds ++ arguments))
    where
      name = tyConName constructor
      showName = showParen (any (`elem` "!#$%&*+./<=>?@\\^|-~:") (take 1 name)) (showString name)
      each separator inner items rest = foldr (\item later -> separator : showsPrec inner item later) rest items

tyConName, tyConModule, tyConPackage :: TyCon -> String
tyConName (TyCon _ _ _ name _ _) = spelling name
tyConModule (TyCon _ _ (Module _ name) _ _ _) = spelling name
tyConPackage (TyCon _ _ (Module name _) _ _ _) = spelling name

spelling :: TrName -> String
spelling (TrNameS bytes) = unpackCStringUtf8# bytes
spelling (TrNameD name) = name
