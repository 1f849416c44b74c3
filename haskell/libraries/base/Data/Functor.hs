-- | Types that can be mapped over.
module Data.Functor (Functor (..), ($>), (<$>), (<&>), void) where

import GHC.Base

infixl 4 <$>, $>

infixl 1 <&>

(<$>) :: Functor f => (a -> b) -> f a -> f b
(<$>) = fmap

(<&>) :: Functor f => f a -> (a -> b) -> f b
items <&> f = fmap f items

($>) :: Functor f => f a -> b -> f b
items $> x = x <$ items

void :: Functor f => f a -> f ()
void items = () <$ items
