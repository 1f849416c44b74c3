{-# LANGUAGE GADTs #-}
{-# LANGUAGE MagicHash #-}
{-# LANGUAGE PolyKinds #-}
{-# LANGUAGE RankNTypes #-}
{-# LANGUAGE ScopedTypeVariables #-}
{-# LANGUAGE TypeOperators #-}

-- | Types as values, and casts that are checked when they run.
module Data.Typeable
  ( Typeable,
    typeOf,
    typeRep,
    (:~:) (..),
    (:~~:) (..),
    cast,
    eqT,
    gcast,
    gcast1,
    gcast2,
    Proxy (..),
    TypeRep,
    rnfTypeRep,
    showsTypeRep,
    mkFunTy,
    funResultTy,
    splitTyConApp,
    typeRepArgs,
    typeRepTyCon,
    TyCon,
    tyConPackage,
    tyConModule,
    tyConName,
    rnfTyCon,
    typeOf1,
    typeOf2,
    typeOf3,
    typeOf4,
    typeOf5,
    typeOf6,
    typeOf7,
  )
where

import Data.Proxy
import Data.Tuple (fst, snd)
import Data.Type.Equality
import Data.Typeable.Internal hiding (TypeRep)
import qualified Data.Typeable.Internal as Internal
import GHC.Base
import GHC.Show

type TypeRep = SomeTypeRep

typeRep :: forall proxy a. Typeable a => proxy a -> TypeRep
typeRep _ = SomeTypeRep (typeRep# :: Internal.TypeRep a)

typeOf :: forall a. Typeable a => a -> TypeRep
typeOf _ = typeRep (Proxy :: Proxy a)

typeOf1 :: forall t (a :: Type). Typeable t => t a -> TypeRep
typeOf1 _ = typeRep (Proxy :: Proxy t)

typeOf2 :: forall t (a :: Type) (b :: Type). Typeable t => t a b -> TypeRep
typeOf2 _ = typeRep (Proxy :: Proxy t)

typeOf3 :: forall t (a :: Type) (b :: Type) (c :: Type). Typeable t => t a b c -> TypeRep
typeOf3 _ = typeRep (Proxy :: Proxy t)

typeOf4 :: forall t (a :: Type) (b :: Type) (c :: Type) (d :: Type). Typeable t => t a b c d -> TypeRep
typeOf4 _ = typeRep (Proxy :: Proxy t)

typeOf5 :: forall t (a :: Type) (b :: Type) (c :: Type) (d :: Type) (e :: Type). Typeable t => t a b c d e -> TypeRep
typeOf5 _ = typeRep (Proxy :: Proxy t)

typeOf6 :: forall t (a :: Type) (b :: Type) (c :: Type) (d :: Type) (e :: Type) (f :: Type). Typeable t => t a b c d e f -> TypeRep
typeOf6 _ = typeRep (Proxy :: Proxy t)

typeOf7 :: forall t (a :: Type) (b :: Type) (c :: Type) (d :: Type) (e :: Type) (f :: Type) (g :: Type). Typeable t => t a b c d e f g -> TypeRep
typeOf7 _ = typeRep (Proxy :: Proxy t)

eqT :: forall a b. (Typeable a, Typeable b) => Maybe (a :~: b)
eqT = case compareTypes (typeRep# :: Internal.TypeRep a) (typeRep# :: Internal.TypeRep b) of
  Same -> Just Refl
  Different -> Nothing

cast :: forall a b. (Typeable a, Typeable b) => a -> Maybe b
cast x = case eqT :: Maybe (a :~: b) of
  Just Refl -> Just x
  Nothing -> Nothing

gcast :: forall a b c. (Typeable a, Typeable b) => c a -> Maybe (c b)
gcast x = fmap (\Refl -> x) (eqT :: Maybe (a :~: b))

gcast1 :: forall c t t' a. (Typeable t, Typeable t') => c (t a) -> Maybe (c (t' a))
gcast1 x = fmap (\Refl -> x) (eqT :: Maybe (t :~: t'))

gcast2 :: forall c t t' a b. (Typeable t, Typeable t') => c (t a b) -> Maybe (c (t' a b))
gcast2 x = fmap (\Refl -> x) (eqT :: Maybe (t :~: t'))

showsTypeRep :: TypeRep -> ShowS
showsTypeRep = shows

mkFunTy :: TypeRep -> TypeRep -> TypeRep
mkFunTy = functionOf

funResultTy :: TypeRep -> TypeRep -> Maybe TypeRep
funResultTy function argument = case splitTyConApp function of
  (constructor, [from, to]) | isFunction constructor && from == argument -> Just to
  _ -> Nothing

splitTyConApp :: TypeRep -> (TyCon, [TypeRep])
splitTyConApp (SomeTypeRep (Internal.TypeRep constructor _ arguments)) = (constructor, arguments)

typeRepTyCon :: TypeRep -> TyCon
typeRepTyCon = fst . splitTyConApp

typeRepArgs :: TypeRep -> [TypeRep]
typeRepArgs = snd . splitTyConApp

rnfTypeRep :: TypeRep -> ()
rnfTypeRep (SomeTypeRep (Internal.TypeRep constructor kinds arguments)) = foldr (seq . rnfTypeRep) (rnfTyCon constructor) (kinds ++ arguments)

rnfTyCon :: TyCon -> ()
rnfTyCon constructor = constructor `seq` ()
