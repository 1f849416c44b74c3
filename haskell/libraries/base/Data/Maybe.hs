{-# LANGUAGE ImplicitParams #-}

-- | Optional values.
module Data.Maybe (Maybe (..), maybe, isJust, isNothing, fromJust, fromMaybe, listToMaybe, maybeToList, catMaybes, mapMaybe) where

import Anf.Failure (errorAt)
import GHC.Base
import GHC.Stack.Types (HasCallStack)

maybe :: b -> (a -> b) -> Maybe a -> b
maybe fallback _ Nothing = fallback
maybe _ f (Just x) = f x

isJust, isNothing :: Maybe a -> Bool
isJust = maybe False (const True)
isNothing = not . isJust

fromJust :: HasCallStack => Maybe a -> a
fromJust (Just x) = x
fromJust Nothing = errorAt "Data.Maybe" "libraries/base/Data/Maybe.hs" 148 21 ?callStack "Maybe.fromJust: Nothing"

fromMaybe :: a -> Maybe a -> a
fromMaybe fallback = maybe fallback id

listToMaybe :: [a] -> Maybe a
listToMaybe = foldr (\x _ -> Just x) Nothing
{-# INLINE listToMaybe #-}

maybeToList :: Maybe a -> [a]
maybeToList = maybe [] (: [])

catMaybes :: [Maybe a] -> [a]
catMaybes = mapMaybe id
{-# INLINE catMaybes #-}

mapMaybe :: (a -> Maybe b) -> [a] -> [b]
mapMaybe f xs = [y | x <- xs, Just y <- [f x]]
{-# INLINE mapMaybe #-}
