{-# LANGUAGE DataKinds #-}
{-# LANGUAGE PolyKinds #-}
{-# LANGUAGE RankNTypes #-}

-- | Functions that are hints to GHC's optimiser.
module GHC.Magic (inline, noinline, lazy, oneShot) where

import GHC.Types (RuntimeRep, TYPE)

inline :: a -> a
inline value = value
{-# NOINLINE [0] inline #-}

noinline :: a -> a
noinline value = value
{-# NOINLINE noinline #-}

lazy :: a -> a
lazy value = value

oneShot :: forall (q :: RuntimeRep) (r :: RuntimeRep) (a :: TYPE q) (b :: TYPE r). (a -> b) -> a -> b
oneShot function = function
