-- | Maps from integers, which evaluate a value before they store it.
module Data.IntMap.Strict
  ( module Anf.IntMap.Common,
    singleton,
    insert,
    insertWith,
    insertWithKey,
    insertLookupWithKey,
    adjust,
    adjustWithKey,
    update,
    updateWithKey,
    updateLookupWithKey,
    alter,
    alterF,
    updateMin,
    updateMax,
    updateMinWithKey,
    updateMaxWithKey,
    unionWith,
    unionWithKey,
    unionsWith,
    intersectionWith,
    intersectionWithKey,
    differenceWith,
    differenceWithKey,
    mergeWithKey,
    map,
    mapWithKey,
    traverseWithKey,
    traverseMaybeWithKey,
    mapMaybe,
    mapMaybeWithKey,
    mapEither,
    mapEitherWithKey,
    mapAccum,
    mapAccumWithKey,
    mapAccumRWithKey,
    mapKeysWith,
    fromSet,
    fromList,
    fromListWith,
    fromListWithKey,
    fromAscList,
    fromAscListWith,
    fromAscListWithKey,
    fromDistinctAscList,
  )
where

import Anf.Containers
import Anf.IntMap.Common
import Anf.IntMap.Store
import Anf.IntMap.Tree
import Anf.IntSet (IntSet)
import qualified Data.Foldable as Foldable
import Prelude hiding (map)

singleton :: Key -> a -> IntMap a
singleton k x = storing Strict x (Tip k x)

insert :: Key -> a -> IntMap a -> IntMap a
insert k x tree = insertWithKeyIn Strict (\_ new _ -> new) k x tree

insertWith :: (a -> a -> a) -> Key -> a -> IntMap a -> IntMap a
insertWith f k x tree = insertWithKeyIn Strict (const f) k x tree
{-# INLINE insertWith #-}

insertWithKey :: (Key -> a -> a -> a) -> Key -> a -> IntMap a -> IntMap a
insertWithKey f k x tree = insertWithKeyIn Strict f k x tree

insertLookupWithKey :: (Key -> a -> a -> a) -> Key -> a -> IntMap a -> (Maybe a, IntMap a)
insertLookupWithKey f k x tree = insertLookupIn Strict f k x tree

adjust :: (a -> a) -> Key -> IntMap a -> IntMap a
adjust f k tree = updateIn Strict (\_ x -> Just (f x)) k tree

adjustWithKey :: (Key -> a -> a) -> Key -> IntMap a -> IntMap a
adjustWithKey f key tree = updateIn Strict (\k x -> Just (f k x)) key tree

update :: (a -> Maybe a) -> Key -> IntMap a -> IntMap a
update f = updateWithKey (const f)

updateWithKey :: (Key -> a -> Maybe a) -> Key -> IntMap a -> IntMap a
updateWithKey f k tree = updateIn Strict f k tree

updateLookupWithKey :: (Key -> a -> Maybe a) -> Key -> IntMap a -> (Maybe a, IntMap a)
updateLookupWithKey f k tree = updateLookupIn Strict f k tree

alter :: (Maybe a -> Maybe a) -> Key -> IntMap a -> IntMap a
alter f k tree = alterIn Strict f k tree

alterF :: Functor f => (Maybe a -> f (Maybe a)) -> Key -> IntMap a -> f (IntMap a)
alterF f k tree = alterFIn Strict f k tree
{-# INLINEABLE alterF #-}

updateMin :: (a -> Maybe a) -> IntMap a -> IntMap a
updateMin f = updateMinWithKey (const f)

updateMax :: (a -> Maybe a) -> IntMap a -> IntMap a
updateMax f = updateMaxWithKey (const f)

updateMinWithKey :: (Key -> a -> Maybe a) -> IntMap a -> IntMap a
updateMinWithKey _ Nil = errorAt "IntMap.Strict" 789 16 "updateMinWithKey Nil"
updateMinWithKey f tree = updateMinIn (\k -> storedMaybe Strict . f k) tree

updateMaxWithKey :: (Key -> a -> Maybe a) -> IntMap a -> IntMap a
updateMaxWithKey _ Nil = errorAt "IntMap.Strict" 805 16 "updateMaxWithKey Nil"
updateMaxWithKey f tree = updateMaxIn (\k -> storedMaybe Strict . f k) tree

unionWith :: (a -> a -> a) -> IntMap a -> IntMap a -> IntMap a
unionWith f first second = unite Strict (const f) first second

unionWithKey :: (Key -> a -> a -> a) -> IntMap a -> IntMap a -> IntMap a
unionWithKey f first second = unite Strict f first second

unionsWith :: Foldable f => (a -> a -> a) -> f (IntMap a) -> IntMap a
unionsWith f = Foldable.foldl' (unionWith f) empty
{-# INLINEABLE unionsWith #-}

intersectionWith :: (a -> b -> c) -> IntMap a -> IntMap b -> IntMap c
intersectionWith f = intersectionWithKey (const f)

intersectionWithKey :: (Key -> a -> b -> c) -> IntMap a -> IntMap b -> IntMap c
intersectionWithKey f first second = intersectionIn Strict f first second

differenceWith :: (a -> b -> Maybe a) -> IntMap a -> IntMap b -> IntMap a
differenceWith f = differenceWithKey (const f)

differenceWithKey :: (Key -> a -> b -> Maybe a) -> IntMap a -> IntMap b -> IntMap a
differenceWithKey f first second = differenceIn Strict f first second

mergeWithKey ::
  (Key -> a -> b -> Maybe c) ->
  (IntMap a -> IntMap c) ->
  (IntMap b -> IntMap c) ->
  IntMap a ->
  IntMap b ->
  IntMap c
mergeWithKey both onlyFirst onlySecond = merge (\k x -> storedMaybe Strict . both k x) onlyFirst onlySecond
{-# INLINE mergeWithKey #-}

map :: (a -> b) -> IntMap a -> IntMap b
map f = mapIn Strict (const f)
{-# INLINE map #-}

mapWithKey :: (Key -> a -> b) -> IntMap a -> IntMap b
mapWithKey f = mapIn Strict f
{-# INLINE mapWithKey #-}

traverseWithKey :: Applicative t => (Key -> a -> t b) -> IntMap a -> t (IntMap b)
traverseWithKey f = traverseIn Strict f
{-# INLINE traverseWithKey #-}

traverseMaybeWithKey :: Applicative f => (Key -> a -> f (Maybe b)) -> IntMap a -> f (IntMap b)
traverseMaybeWithKey f = traverseMaybeIn Strict f
{-# INLINEABLE traverseMaybeWithKey #-}

mapMaybe :: (a -> Maybe b) -> IntMap a -> IntMap b
mapMaybe f = mapMaybeWithKey (const f)

mapMaybeWithKey :: (Key -> a -> Maybe b) -> IntMap a -> IntMap b
mapMaybeWithKey f = mapMaybeIn Strict f

mapEither :: (a -> Either b c) -> IntMap a -> (IntMap b, IntMap c)
mapEither f = mapEitherWithKey (const f)

mapEitherWithKey :: (Key -> a -> Either b c) -> IntMap a -> (IntMap b, IntMap c)
mapEitherWithKey f = mapEitherIn Strict f

mapAccum :: (a -> b -> (a, c)) -> a -> IntMap b -> (a, IntMap c)
mapAccum f = mapAccumWithKey (\a _ -> f a)

mapAccumWithKey :: (a -> Key -> b -> (a, c)) -> a -> IntMap b -> (a, IntMap c)
mapAccumWithKey f = mapAccumIn Strict f

mapAccumRWithKey :: (a -> Key -> b -> (a, c)) -> a -> IntMap b -> (a, IntMap c)
mapAccumRWithKey f = mapAccumRIn Strict f

mapKeysWith :: (a -> a -> a) -> (Key -> Key) -> IntMap a -> IntMap a
mapKeysWith combine f = fromListWith combine . foldrWithKey (\k x -> ((f k, x) :)) []

fromSet :: (Key -> a) -> IntSet -> IntMap a
fromSet f = fromSetIn Strict f

fromList :: [(Key, a)] -> IntMap a
fromList = Foldable.foldl' (\tree (k, x) -> insert k x tree) empty
{-# INLINE fromList #-}

fromListWith :: (a -> a -> a) -> [(Key, a)] -> IntMap a
fromListWith f = Foldable.foldl' (\tree (k, x) -> insertWith f k x tree) empty
{-# INLINE fromListWith #-}

fromListWithKey :: (Key -> a -> a -> a) -> [(Key, a)] -> IntMap a
fromListWithKey f = Foldable.foldl' (\tree (k, x) -> insertWithKey f k x tree) empty
{-# INLINE fromListWithKey #-}

fromAscList :: [(Key, a)] -> IntMap a
fromAscList = fromAscListWith const

fromAscListWith :: (a -> a -> a) -> [(Key, a)] -> IntMap a
fromAscListWith f = fromAscListWithKey (const f)

fromAscListWithKey :: (Key -> a -> a -> a) -> [(Key, a)] -> IntMap a
fromAscListWithKey f = fromDistinctAscList . combineAdjacent Strict f

fromDistinctAscList :: [(Key, a)] -> IntMap a
fromDistinctAscList = fromAscending Strict
