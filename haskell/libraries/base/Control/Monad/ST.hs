-- | Computations with private mutable state.
module Control.Monad.ST (ST, runST, fixST, RealWorld, stToIO) where

import GHC.Base
import GHC.Exception
import GHC.IO
import GHC.IO.Exception
import GHC.ST
import GHC.STRef

fixST :: (a -> ST s a) -> ST s a
fixST action = do
  ref <- newSTRef (throw NonTermination)
  result <- unsafeInterleaveST (readSTRef ref) >>= action
  writeSTRef ref result
  pure result
