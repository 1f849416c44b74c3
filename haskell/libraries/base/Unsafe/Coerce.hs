{-# LANGUAGE DataKinds #-}
{-# LANGUAGE GADTs #-}
{-# LANGUAGE MagicHash #-}
{-# LANGUAGE PolyKinds #-}
{-# LANGUAGE RankNTypes #-}
{-# LANGUAGE ScopedTypeVariables #-}
{-# LANGUAGE TypeApplications #-}

-- | Giving a value another type, with no check.
module Unsafe.Coerce (unsafeCoerce, unsafeCoerceUnlifted, unsafeCoerceAddr, unsafeEqualityProof, UnsafeEquality (..), unsafeCoerce#) where

import Anf.Primitive (primitive)
import GHC.Base

data UnsafeEquality a b where
  UnsafeRefl :: UnsafeEquality a a

unsafeEqualityProof :: forall a b. UnsafeEquality a b
unsafeEqualityProof = primitive @"same" (UnsafeRefl :: UnsafeEquality a a)
{-# NOINLINE unsafeEqualityProof #-}

-- | The coercion may be right only after some test, and early evaluation can run code ahead of
-- that. It stops at an unsafe action, so this passes the value through one.
unsafeCoerce :: forall (a :: Type) (b :: Type). a -> b
unsafeCoerce x = case unsafeEqualityProof @a @b of UnsafeRefl -> primitive @"unsafe" (returnIO x)
{-# INLINE unsafeCoerce #-}

unsafeCoerceUnlifted :: forall (a :: TYPE 'UnliftedRep) (b :: TYPE 'UnliftedRep). a -> b
unsafeCoerceUnlifted x = case unsafeEqualityProof @a @b of UnsafeRefl -> x

unsafeCoerceAddr :: forall (a :: TYPE 'AddrRep) (b :: TYPE 'AddrRep). a -> b
unsafeCoerceAddr x = case unsafeEqualityProof @a @b of UnsafeRefl -> x

-- | Haskell cannot express this, so GHC replaces the definition with its own.
unsafeCoerce# :: forall (q :: RuntimeRep) (r :: RuntimeRep) (a :: TYPE q) (b :: TYPE r). a -> b
unsafeCoerce# = errorWithoutStackTrace "unsafeCoerce# was not replaced"
