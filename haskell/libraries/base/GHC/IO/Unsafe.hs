{-# LANGUAGE DataKinds #-}
{-# LANGUAGE TypeApplications #-}
{-# LANGUAGE UnboxedTuples #-}
{-# OPTIONS_GHC -fno-full-laziness -fno-strictness #-}

-- | Actions that run when their results are needed, and never early.
module GHC.IO.Unsafe (unsafePerformIO, unsafeDupablePerformIO, unsafeInterleaveIO, unsafeDupableInterleaveIO) where

import Anf.Primitive (primitive)
import GHC.Base

unsafePerformIO, unsafeDupablePerformIO :: IO a -> a
unsafePerformIO (IO action) = primitive @"unsafe" action
{-# NOINLINE unsafePerformIO #-}
unsafeDupablePerformIO = unsafePerformIO

-- | Each run makes a thunk of its own. The pragmas keep GHC from sharing one between runs.
unsafeInterleaveIO, unsafeDupableInterleaveIO :: IO a -> IO a
unsafeInterleaveIO (IO action) = IO (\state -> (# state, primitive @"unsafe" action #))
{-# NOINLINE unsafeInterleaveIO #-}
unsafeDupableInterleaveIO = unsafeInterleaveIO
