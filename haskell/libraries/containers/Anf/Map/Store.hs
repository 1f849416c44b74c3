{-# LANGUAGE BangPatterns #-}

-- | The algorithms that store values in a map, for either 'Strictness'.
module Anf.Map.Store
  ( search,
    insertWithKeyIn,
    insertLookupIn,
    updateIn,
    updateLookupIn,
    alterIn,
    alterFIn,
    editAt,
    updateMinIn,
    updateMaxIn,
    intersectionIn,
    differenceIn,
    mergeIn,
    mapMaybeIn,
    mapEitherIn,
    traverseMaybeIn,
    mapAccumIn,
    mapAccumRIn,
    fromSetIn,
  )
where

import Anf.Containers
import Anf.Map.Tree
import Anf.Set.Tree (Set)
import qualified Anf.Set.Tree as Set
import Control.Applicative (liftA3)

search :: Ord k => r -> (a -> r) -> k -> Map k a -> r
search missing found !key = go
  where
    go Tip = missing
    go (Bin _ k x l r) = case compare key k of
      LT -> go l
      GT -> go r
      EQ -> found x
{-# INLINE search #-}

insertWithKeyIn :: Ord k => Strictness -> (k -> a -> a -> a) -> k -> a -> Map k a -> Map k a
insertWithKeyIn mode f = insertIn mode (\key new _ old -> (key, f key new old))
{-# INLINE insertWithKeyIn #-}

insertLookupIn :: Ord k => Strictness -> (k -> a -> a -> a) -> k -> a -> Map k a -> (Maybe a, Map k a)
insertLookupIn mode f key new tree =
  toPair (Pair (search Nothing Just key tree) (insertWithKeyIn mode f key new tree))
{-# INLINE insertLookupIn #-}

-- | A node with a new value, or without its entry.
replace :: Maybe a -> Int -> k -> Map k a -> Map k a -> Map k a
replace new n k l r = maybe (glue l r) (\x -> Bin n k x l r) new
{-# INLINE replace #-}

updateIn :: Ord k => Strictness -> (k -> a -> Maybe a) -> k -> Map k a -> Map k a
updateIn mode f = edit Nothing (\n k x -> replace (storedMaybe mode (f k x)) n k)
{-# INLINE updateIn #-}

-- | Gives the new value, or the old one if it was deleted.
updateLookupIn :: Ord k => Strictness -> (k -> a -> Maybe a) -> k -> Map k a -> (Maybe a, Map k a)
updateLookupIn mode f !key = toPair . go
  where
    go Tip = Pair Nothing Tip
    go (Bin n k x l r) = case compare key k of
      LT | Pair found left <- go l -> Pair found (balanceR k x left r)
      GT | Pair found right <- go r -> Pair found (balanceL k x l right)
      EQ -> case storedMaybe mode (f k x) of
        Nothing -> Pair (Just x) (glue l r)
        new -> Pair new (replace new n k l r)
{-# INLINE updateLookupIn #-}

alterIn :: Ord k => Strictness -> (Maybe a -> Maybe a) -> k -> Map k a -> Map k a
alterIn mode f = edit (storedMaybe mode (f Nothing)) (\n k x -> replace (storedMaybe mode (f (Just x))) n k)
{-# INLINE alterIn #-}

alterFIn :: (Functor f, Ord k) => Strictness -> (Maybe a -> f (Maybe a)) -> k -> Map k a -> f (Map k a)
alterFIn mode f key tree = case search Nothing Just key tree of
  !old -> (\new -> if null new && null old then tree else alterIn mode (const new) key tree) <$> f old
{-# INLINE alterFIn #-}

-- | Updates the entry at an index, or gives the first argument if there is none.
editAt :: Map k a -> (k -> a -> Maybe a) -> Int -> Map k a -> Map k a
editAt failure f = go
  where
    go !_ Tip = failure
    go i (Bin n k x l r) = case compare i (size l) of
      LT -> balanceR k x (go i l) r
      GT -> balanceL k x l (go (i - size l - 1) r)
      EQ -> replace (f k x) n k l r

updateMinIn, updateMaxIn :: (k -> a -> Maybe a) -> Map k a -> Map k a
updateMinIn _ Tip = Tip
updateMinIn f (Bin n k x Tip r) = replace (f k x) n k Tip r
updateMinIn f (Bin _ k x l r) = balanceR k x (updateMinIn f l) r
updateMaxIn _ Tip = Tip
updateMaxIn f (Bin n k x l Tip) = replace (f k x) n k l Tip
updateMaxIn f (Bin _ k x l r) = balanceL k x l (updateMaxIn f r)

intersectionIn :: Ord k => Strictness -> (k -> a -> b -> c) -> Map k a -> Map k b -> Map k c
intersectionIn mode f = merge (\k x y -> stored mode (f k x y)) (\_ _ -> Nothing) (const Tip) (const Tip)
{-# INLINE intersectionIn #-}

differenceIn :: Ord k => Strictness -> (k -> a -> b -> Maybe a) -> Map k a -> Map k b -> Map k a
differenceIn mode f first !second =
  merge (\k x y -> storedMaybe mode (f k x y)) (const Just) id (const Tip) first second
{-# INLINE differenceIn #-}

-- | Neither interface evaluates a combined value, as in containers 0.6.4.
mergeIn ::
  Ord k =>
  Strictness ->
  (k -> a -> b -> Maybe c) ->
  (Map k a -> Map k c) ->
  (Map k b -> Map k c) ->
  Map k a ->
  Map k b ->
  Map k c
mergeIn mode both onlyFirst = merge both one onlyFirst
  where
    one k x = case onlyFirst (storing mode x (leaf k x)) of
      Tip -> Nothing
      Bin 1 _ y _ _ -> Just y
      _ ->
        errorWithoutStackTrace "mergeWithKey: Given function only1 does not fulfill required conditions (see documentation)"
{-# INLINE mergeIn #-}

mapMaybeIn :: Strictness -> (k -> a -> Maybe b) -> Map k a -> Map k b
mapMaybeIn mode f = go
  where
    go Tip = Tip
    go (Bin _ k x l r) = linkMaybe k (storedMaybe mode (f k x)) (go l) (go r)
{-# INLINE mapMaybeIn #-}

mapEitherIn :: Strictness -> (k -> a -> Either b c) -> Map k a -> (Map k b, Map k c)
mapEitherIn mode f = toPair . go
  where
    go Tip = Pair Tip Tip
    go (Bin _ k x l r) = case (f k x, go l, go r) of
      (Left y, Pair a b, Pair c d) -> storing mode y (Pair (link k y a c) (link2 b d))
      (Right y, Pair a b, Pair c d) -> storing mode y (Pair (link2 a c) (link k y b d))
{-# INLINE mapEitherIn #-}

traverseMaybeIn :: Applicative f => Strictness -> (k -> a -> f (Maybe b)) -> Map k a -> f (Map k b)
traverseMaybeIn mode f = go
  where
    go Tip = pure Tip
    go (Bin 1 k x _ _) = maybe Tip (leaf k) . storedMaybe mode <$> f k x
    go (Bin _ k x l r) = liftA3 (\left y -> linkMaybe k (storedMaybe mode y) left) (go l) (f k x) (go r)
{-# INLINE traverseMaybeIn #-}

mapAccumIn, mapAccumRIn :: Strictness -> (a -> k -> b -> (a, c)) -> a -> Map k b -> (a, Map k c)
mapAccumIn mode f = go
  where
    go start Tip = (start, Tip)
    go start (Bin n k x l r) =
      let (before, left) = go start l
          (after, y) = f before k x
          (end, right) = go after r
       in storing mode y (end, Bin n k y left right)
{-# INLINE mapAccumIn #-}
mapAccumRIn mode f = go
  where
    go start Tip = (start, Tip)
    go start (Bin n k x l r) =
      let (before, right) = go start r
          (after, y) = f before k x
          (end, left) = go after l
       in storing mode y (end, Bin n k y left right)
{-# INLINE mapAccumRIn #-}

fromSetIn :: Strictness -> (k -> a) -> Set k -> Map k a
fromSetIn mode f = go
  where
    go Set.Tip = Tip
    go (Set.Bin n k l r) = let x = f k in storing mode x (Bin n k x (go l) (go r))
{-# INLINE fromSetIn #-}
