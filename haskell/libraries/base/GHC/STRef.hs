{-# LANGUAGE MagicHash #-}
{-# LANGUAGE UnboxedTuples #-}

-- | Mutable cells in 'ST', with their representation.
module GHC.STRef (STRef (..), newSTRef, readSTRef, writeSTRef) where

import GHC.Base
import GHC.ST

data STRef s a = STRef (MutVar# s a)

instance Eq (STRef s a) where
  STRef x == STRef y = isTrue# (sameMutVar# x y)

newSTRef :: a -> ST s (STRef s a)
newSTRef value = ST (\state -> case newMutVar# value state of (# later, cell #) -> (# later, STRef cell #))

readSTRef :: STRef s a -> ST s a
readSTRef (STRef cell) = ST (readMutVar# cell)

writeSTRef :: STRef s a -> a -> ST s ()
writeSTRef (STRef cell) value = ST (\state -> case writeMutVar# cell value state of later -> (# later, () #))
