{-# LANGUAGE DataKinds #-}
{-# LANGUAGE TypeApplications #-}

-- | The processor time that the program has used, in picoseconds.
module System.CPUTime (getCPUTime, cpuTimePrecision) where

import Anf.Primitive (primitive)
import GHC.Base
import GHC.Num

getCPUTime :: IO Integer
getCPUTime = IO (primitive @"cpu-time") >>= \nanoseconds -> pure $! nanoseconds * cpuTimePrecision

cpuTimePrecision :: Integer
cpuTimePrecision = 1000
