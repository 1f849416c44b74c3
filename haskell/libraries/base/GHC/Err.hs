{-# LANGUAGE DataKinds #-}
{-# LANGUAGE ImplicitParams #-}
{-# LANGUAGE MagicHash #-}
{-# LANGUAGE PolyKinds #-}
{-# LANGUAGE RankNTypes #-}

-- | Stopping with a message.
module GHC.Err (error, errorWithoutStackTrace, undefined) where

import Anf.Primitive (Raised (Thrown))
import {-# SOURCE #-} GHC.Exception (errorCallException, errorCallWithCallStackException)
import GHC.Prim (raise#)
import GHC.Stack.Types
import GHC.Types

error :: forall (r :: RuntimeRep) (a :: TYPE r). HasCallStack => [Char] -> a
error message = raise# (Thrown (errorCallWithCallStackException message ?callStack))

errorWithoutStackTrace :: forall (r :: RuntimeRep) (a :: TYPE r). [Char] -> a
errorWithoutStackTrace message = raise# (Thrown (errorCallException message))

undefined :: forall (r :: RuntimeRep) (a :: TYPE r). HasCallStack => a
undefined = raise# (Thrown (errorCallWithCallStackException "Prelude.undefined" (pushCallStack ("error", place) ?callStack)))
  where
    -- The text names the place where GHC's own library calls error.
    place = SrcLoc "base" "GHC.Err" "libraries/base/GHC/Err.hs" (I# 75#) (I# 14#) (I# 75#) (I# 39#)
