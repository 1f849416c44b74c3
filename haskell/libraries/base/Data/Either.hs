-- | Values of one of two types.
module Data.Either (Either (..), either, lefts, rights, partitionEithers, isLeft, isRight, fromLeft, fromRight) where

import GHC.Base
import GHC.Read
import GHC.Show

data Either a b = Left a | Right b
  deriving (Eq, Ord, Read, Show)

instance Functor (Either a) where
  fmap _ (Left e) = Left e
  fmap f (Right x) = Right (f x)

instance Applicative (Either e) where
  pure = Right
  Left e <*> _ = Left e
  Right f <*> argument = fmap f argument

instance Monad (Either e) where
  Left e >>= _ = Left e
  Right x >>= next = next x

instance Semigroup (Either a b) where
  Left _ <> other = other
  found <> _ = found
  stimes count x = if count <= 0 then errorWithoutStackTrace "stimes: positive multiplier expected" else x

either :: (a -> c) -> (b -> c) -> Either a b -> c
either onLeft _ (Left x) = onLeft x
either _ onRight (Right y) = onRight y

lefts :: [Either a b] -> [a]
lefts items = [x | Left x <- items]
{-# INLINE lefts #-}

rights :: [Either a b] -> [b]
rights items = [y | Right y <- items]
{-# INLINE rights #-}

partitionEithers :: [Either a b] -> ([a], [b])
partitionEithers = foldr (\item ~(xs, ys) -> either (\x -> (x : xs, ys)) (\y -> (xs, y : ys)) item) ([], [])

isLeft, isRight :: Either a b -> Bool
isLeft = either (const True) (const False)
isRight = not . isLeft

fromLeft :: a -> Either a b -> a
fromLeft fallback = either id (const fallback)

fromRight :: b -> Either a b -> b
fromRight fallback = either (const fallback) id
