{-# LANGUAGE BangPatterns #-}
{-# LANGUAGE RankNTypes #-}

-- | The algorithms that store values in an integer map, for either 'Strictness'.
module Anf.IntMap.Store
  ( insertLookupIn,
    updateIn,
    updateLookupIn,
    alterIn,
    alterFIn,
    intersectionIn,
    differenceIn,
    mapEitherIn,
    traverseMaybeIn,
    mapAccumIn,
    mapAccumRIn,
    fromSetIn,
  )
where

import Anf.Containers
import Anf.IntMap.Tree
import Anf.IntSet (IntSet)
import qualified Anf.IntSet as IntSet
import Control.Applicative (liftA2)

-- | A changed map, with the value that a key had before.
withOld :: Strictness -> Key -> IntMap a -> IntMap a -> (Maybe a, IntMap a)
withOld mode !key !old new = storing mode new (search Nothing Just key old, new)
{-# INLINE withOld #-}

insertLookupIn :: Strictness -> (Key -> a -> a -> a) -> Key -> a -> IntMap a -> (Maybe a, IntMap a)
insertLookupIn mode f key new tree = withOld mode key tree (insertWithKeyIn mode f key new tree)
{-# INLINE insertLookupIn #-}

updateIn :: Strictness -> (Key -> a -> Maybe a) -> Key -> IntMap a -> IntMap a
updateIn mode f key = edit Nothing (storedMaybe mode . f key) key
{-# INLINE updateIn #-}

updateLookupIn :: Strictness -> (Key -> a -> Maybe a) -> Key -> IntMap a -> (Maybe a, IntMap a)
updateLookupIn mode f key tree = withOld Strict key tree (updateIn mode f key tree)
{-# INLINE updateLookupIn #-}

alterIn :: Strictness -> (Maybe a -> Maybe a) -> Key -> IntMap a -> IntMap a
alterIn mode f = edit (storedMaybe mode (f Nothing)) (storedMaybe mode . f . Just)
{-# INLINE alterIn #-}

alterFIn :: Functor f => Strictness -> (Maybe a -> f (Maybe a)) -> Key -> IntMap a -> f (IntMap a)
alterFIn mode f key tree = (\new -> alterIn mode (const new) key tree) <$> f (search Nothing Just key tree)
{-# INLINE alterFIn #-}

intersectionIn :: Strictness -> (Key -> a -> b -> c) -> IntMap a -> IntMap b -> IntMap c
intersectionIn mode f = merge (\k x y -> stored mode (f k x y)) (const Nil) (const Nil)
{-# INLINE intersectionIn #-}

differenceIn :: Strictness -> (Key -> a -> b -> Maybe a) -> IntMap a -> IntMap b -> IntMap a
differenceIn mode f = merge (\k x y -> storedMaybe mode (f k x y)) id (const Nil)
{-# INLINE differenceIn #-}

mapEitherIn :: Strictness -> (Key -> a -> Either b c) -> IntMap a -> (IntMap b, IntMap c)
mapEitherIn mode f = toPair . go
  where
    go (Bin p l r) = case (go l, go r) of (Pair a b, Pair c d) -> Pair (bin p a c) (bin p b d)
    go (Tip k x) = case f k x of
      Left y -> storing mode y (Pair (Tip k y) Nil)
      Right y -> storing mode y (Pair Nil (Tip k y))
    go Nil = Pair Nil Nil
{-# INLINE mapEitherIn #-}

traverseMaybeIn :: Applicative f => Strictness -> (Key -> a -> f (Maybe b)) -> IntMap a -> f (IntMap b)
traverseMaybeIn mode f = go
  where
    go (Bin p l r) = liftA2 (bin p) (go l) (go r)
    go (Tip k x) = tipMaybe k . storedMaybe mode <$> f k x
    go Nil = pure Nil
{-# INLINE traverseMaybeIn #-}

mapAccumIn, mapAccumRIn :: Strictness -> (a -> Key -> b -> (a, c)) -> a -> IntMap b -> (a, IntMap c)
mapAccumIn mode = accumulate mode id
{-# INLINE mapAccumIn #-}
mapAccumRIn mode = accumulate mode flip
{-# INLINE mapAccumRIn #-}

-- | 'mapAccumIn', with the children of each branch in the order that the first function gives.
accumulate ::
  Strictness ->
  (forall t r. (t -> t -> r) -> t -> t -> r) ->
  (a -> Key -> b -> (a, c)) ->
  a ->
  IntMap b ->
  (a, IntMap c)
accumulate mode order f = go
  where
    go start (Bin p l r) = order (branch start p) l r
    go start (Tip k x) = let (end, y) = f start k x in storing mode y (both end (Tip k y))
    go start Nil = both start Nil
    branch start p earlier later =
      let (middle, first) = go start earlier
          (end, second) = go middle later
       in both end (order (Bin p) first second)
    both end tree = storing mode end (storing mode tree (end, tree))
{-# INLINE accumulate #-}

fromSetIn :: Strictness -> (Key -> a) -> IntSet -> IntMap a
fromSetIn mode f = fromAscending mode . map (\k -> (k, f k)) . IntSet.toAscList
{-# INLINE fromSetIn #-}
