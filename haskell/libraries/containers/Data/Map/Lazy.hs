-- | Maps from ordered keys, which store values unevaluated.
module Data.Map.Lazy
  ( module Anf.Map.Common,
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
    updateAt,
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
    fromDescList,
    fromDescListWith,
    fromDescListWithKey,
    fromDistinctDescList,
  )
where

import Anf.Containers
import Anf.Map.Common
import Anf.Map.Store
import Anf.Map.Tree
import Anf.Set.Tree (Set)
import qualified Data.Foldable as Foldable
import Prelude hiding (map)

singleton :: k -> a -> Map k a
singleton k x = storing Lazy x (leaf k x)

insert :: Ord k => k -> a -> Map k a -> Map k a
insert k x tree = insertWithKeyIn Lazy (\_ new _ -> new) k x tree
{-# INLINEABLE insert #-}

insertWith :: Ord k => (a -> a -> a) -> k -> a -> Map k a -> Map k a
insertWith f k x tree = insertWithKeyIn Lazy (const f) k x tree
{-# INLINE insertWith #-}

insertWithKey :: Ord k => (k -> a -> a -> a) -> k -> a -> Map k a -> Map k a
insertWithKey f k x tree = insertWithKeyIn Lazy f k x tree
{-# INLINEABLE insertWithKey #-}

insertLookupWithKey :: Ord k => (k -> a -> a -> a) -> k -> a -> Map k a -> (Maybe a, Map k a)
insertLookupWithKey f k x tree = insertLookupIn Lazy f k x tree
{-# INLINEABLE insertLookupWithKey #-}

adjust :: Ord k => (a -> a) -> k -> Map k a -> Map k a
adjust f k tree = updateIn Lazy (\_ x -> Just (f x)) k tree
{-# INLINEABLE adjust #-}

adjustWithKey :: Ord k => (k -> a -> a) -> k -> Map k a -> Map k a
adjustWithKey f key tree = updateIn Lazy (\k x -> Just (f k x)) key tree
{-# INLINEABLE adjustWithKey #-}

update :: Ord k => (a -> Maybe a) -> k -> Map k a -> Map k a
update f = updateWithKey (const f)
{-# INLINEABLE update #-}

updateWithKey :: Ord k => (k -> a -> Maybe a) -> k -> Map k a -> Map k a
updateWithKey f k tree = updateIn Lazy f k tree
{-# INLINEABLE updateWithKey #-}

updateLookupWithKey :: Ord k => (k -> a -> Maybe a) -> k -> Map k a -> (Maybe a, Map k a)
updateLookupWithKey f k tree = updateLookupIn Lazy f k tree
{-# INLINEABLE updateLookupWithKey #-}

alter :: Ord k => (Maybe a -> Maybe a) -> k -> Map k a -> Map k a
alter f k tree = alterIn Lazy f k tree
{-# INLINEABLE alter #-}

alterF :: (Functor f, Ord k) => (Maybe a -> f (Maybe a)) -> k -> Map k a -> f (Map k a)
alterF f k tree = alterFIn Lazy f k tree
{-# INLINEABLE alterF #-}

updateAt :: (k -> a -> Maybe a) -> Int -> Map k a -> Map k a
updateAt f = editAt (errorAt "Map" 1595 12 "Map.updateAt: index out of range") (\k -> storedMaybe Lazy . f k)

updateMin :: (a -> Maybe a) -> Map k a -> Map k a
updateMin f = updateMinWithKey (const f)

updateMax :: (a -> Maybe a) -> Map k a -> Map k a
updateMax f = updateMaxWithKey (const f)

updateMinWithKey :: (k -> a -> Maybe a) -> Map k a -> Map k a
updateMinWithKey f tree = updateMinIn (\k -> storedMaybe Lazy . f k) tree

updateMaxWithKey :: (k -> a -> Maybe a) -> Map k a -> Map k a
updateMaxWithKey f tree = updateMaxIn (\k -> storedMaybe Lazy . f k) tree

unionWith :: Ord k => (a -> a -> a) -> Map k a -> Map k a -> Map k a
unionWith f first second = unite Lazy (const f) first second
{-# INLINEABLE unionWith #-}

unionWithKey :: Ord k => (k -> a -> a -> a) -> Map k a -> Map k a -> Map k a
unionWithKey f first second = unite Lazy f first second
{-# INLINEABLE unionWithKey #-}

unionsWith :: (Foldable f, Ord k) => (a -> a -> a) -> f (Map k a) -> Map k a
unionsWith f = Foldable.foldl' (unionWith f) empty
{-# INLINEABLE unionsWith #-}

intersectionWith :: Ord k => (a -> b -> c) -> Map k a -> Map k b -> Map k c
intersectionWith f = intersectionWithKey (const f)
{-# INLINEABLE intersectionWith #-}

intersectionWithKey :: Ord k => (k -> a -> b -> c) -> Map k a -> Map k b -> Map k c
intersectionWithKey f first second = intersectionIn Lazy f first second
{-# INLINEABLE intersectionWithKey #-}

differenceWith :: Ord k => (a -> b -> Maybe a) -> Map k a -> Map k b -> Map k a
differenceWith f = differenceWithKey (const f)
{-# INLINEABLE differenceWith #-}

differenceWithKey :: Ord k => (k -> a -> b -> Maybe a) -> Map k a -> Map k b -> Map k a
differenceWithKey f first second = differenceIn Lazy f first second
{-# INLINEABLE differenceWithKey #-}

mergeWithKey ::
  Ord k =>
  (k -> a -> b -> Maybe c) ->
  (Map k a -> Map k c) ->
  (Map k b -> Map k c) ->
  Map k a ->
  Map k b ->
  Map k c
mergeWithKey both onlyFirst = mergeIn Lazy both onlyFirst
{-# INLINE mergeWithKey #-}

map :: (a -> b) -> Map k a -> Map k b
map f = mapIn Lazy (const f)
{-# INLINE map #-}

mapWithKey :: (k -> a -> b) -> Map k a -> Map k b
mapWithKey f = mapIn Lazy f
{-# INLINE mapWithKey #-}

traverseWithKey :: Applicative t => (k -> a -> t b) -> Map k a -> t (Map k b)
traverseWithKey f = traverseIn Lazy f
{-# INLINE traverseWithKey #-}

traverseMaybeWithKey :: Applicative f => (k -> a -> f (Maybe b)) -> Map k a -> f (Map k b)
traverseMaybeWithKey f = traverseMaybeIn Lazy f
{-# INLINEABLE traverseMaybeWithKey #-}

mapMaybe :: (a -> Maybe b) -> Map k a -> Map k b
mapMaybe f = mapMaybeWithKey (const f)

mapMaybeWithKey :: (k -> a -> Maybe b) -> Map k a -> Map k b
mapMaybeWithKey f = mapMaybeIn Lazy f

mapEither :: (a -> Either b c) -> Map k a -> (Map k b, Map k c)
mapEither f = mapEitherWithKey (const f)

mapEitherWithKey :: (k -> a -> Either b c) -> Map k a -> (Map k b, Map k c)
mapEitherWithKey f = mapEitherIn Lazy f

mapAccum :: (a -> b -> (a, c)) -> a -> Map k b -> (a, Map k c)
mapAccum f = mapAccumWithKey (\a _ -> f a)

mapAccumWithKey :: (a -> k -> b -> (a, c)) -> a -> Map k b -> (a, Map k c)
mapAccumWithKey f = mapAccumIn Lazy f

mapAccumRWithKey :: (a -> k -> b -> (a, c)) -> a -> Map k b -> (a, Map k c)
mapAccumRWithKey f = mapAccumRIn Lazy f

mapKeysWith :: Ord k2 => (a -> a -> a) -> (k1 -> k2) -> Map k1 a -> Map k2 a
mapKeysWith combine f = fromListWith combine . foldrWithKey (\k x -> ((f k, x) :)) []
{-# INLINEABLE mapKeysWith #-}

fromSet :: (k -> a) -> Set k -> Map k a
fromSet f = fromSetIn Lazy f

fromList :: Ord k => [(k, a)] -> Map k a
fromList = fromListIn Lazy
{-# INLINEABLE fromList #-}

fromListWith :: Ord k => (a -> a -> a) -> [(k, a)] -> Map k a
fromListWith f = Foldable.foldl' (\tree (k, x) -> insertWith f k x tree) empty
{-# INLINE fromListWith #-}

fromListWithKey :: Ord k => (k -> a -> a -> a) -> [(k, a)] -> Map k a
fromListWithKey f = Foldable.foldl' (\tree (k, x) -> insertWithKey f k x tree) empty
{-# INLINE fromListWithKey #-}

fromAscList :: Eq k => [(k, a)] -> Map k a
fromAscList = fromAscListWith const
{-# INLINEABLE fromAscList #-}

fromAscListWith :: Eq k => (a -> a -> a) -> [(k, a)] -> Map k a
fromAscListWith f = fromAscListWithKey (const f)
{-# INLINEABLE fromAscListWith #-}

fromAscListWithKey :: Eq k => (k -> a -> a -> a) -> [(k, a)] -> Map k a
fromAscListWithKey f = fromDistinctAscList . combineAdjacent Lazy f
{-# INLINEABLE fromAscListWithKey #-}

fromDistinctAscList :: [(k, a)] -> Map k a
fromDistinctAscList = fromAscending Lazy

fromDescList :: Eq k => [(k, a)] -> Map k a
fromDescList = fromDescListWith const
{-# INLINEABLE fromDescList #-}

fromDescListWith :: Eq k => (a -> a -> a) -> [(k, a)] -> Map k a
fromDescListWith f = fromDescListWithKey (const f)
{-# INLINEABLE fromDescListWith #-}

fromDescListWithKey :: Eq k => (k -> a -> a -> a) -> [(k, a)] -> Map k a
fromDescListWithKey f = fromDistinctDescList . combineAdjacent Lazy f
{-# INLINEABLE fromDescListWithKey #-}

fromDistinctDescList :: [(k, a)] -> Map k a
fromDistinctDescList = fromDescending Lazy
