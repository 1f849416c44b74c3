-- | Mutable cells in the lazy 'ST'.
module Data.STRef.Lazy (STRef, newSTRef, readSTRef, writeSTRef, modifySTRef) where

import Control.Monad.ST.Lazy
import Data.STRef (STRef)
import qualified Data.STRef as Strict

newSTRef :: a -> ST s (STRef s a)
newSTRef value = strictToLazyST (Strict.newSTRef value)

readSTRef :: STRef s a -> ST s a
readSTRef ref = strictToLazyST (Strict.readSTRef ref)

writeSTRef :: STRef s a -> a -> ST s ()
writeSTRef ref value = strictToLazyST (Strict.writeSTRef ref value)

modifySTRef :: STRef s a -> (a -> a) -> ST s ()
modifySTRef ref change = strictToLazyST (Strict.modifySTRef ref change)
