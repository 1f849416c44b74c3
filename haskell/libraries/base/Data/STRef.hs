-- | Mutable cells in 'ST'.
module Data.STRef (STRef, newSTRef, readSTRef, writeSTRef, modifySTRef, modifySTRef') where

import GHC.Base
import GHC.ST
import GHC.STRef

modifySTRef, modifySTRef' :: STRef s a -> (a -> a) -> ST s ()
modifySTRef ref change = readSTRef ref >>= \old -> writeSTRef ref (change old)
modifySTRef' ref change = readSTRef ref >>= \old -> writeSTRef ref $! change old
