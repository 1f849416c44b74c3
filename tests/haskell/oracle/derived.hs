{-# LANGUAGE DeriveTraversable #-}
{-# LANGUAGE EmptyDataDeriving #-}
{-# LANGUAGE MagicHash #-}
{-# LANGUAGE TypeApplications #-}

-- | Derived instances, whose code calls into the libraries.
module Main (main) where

import Classes
import Data.Ix (Ix)
import Oracle
import Text.Read (readEither)

data Colour = Red | Green | Blue | Grey deriving (Eq, Ord, Show, Read, Enum, Bounded, Ix)

-- | With this many constructors, GHC compares their tags.
data Month = Jan | Feb | Mar | Apr | May | Jun | Jul | Aug | Sep | Oct | Nov | Dec | Leap Int deriving (Eq, Ord, Show, Read)

data Point = Point Colour Bool deriving (Eq, Ord, Show, Read, Bounded, Ix)

data Record = Record {size :: Int, label' :: Maybe String, (%%) :: Double, _x# :: ()} deriving (Eq, Ord, Show, Read)

newtype Wrapper = Wrapper {unwrap :: Int} deriving (Eq, Ord, Show, Read)

infixr 5 :+:

infixl 6 `Times`

data Term = Term :+: Term | Term `Times` Term | (:-) Int Int | Number !Int | Unit {} deriving (Eq, Ord, Show, Read)

data Tree a = Leaf | Branch (Tree a) a [a] (Int, Maybe a) deriving (Functor, Foldable, Traversable)

data Empty deriving (Eq, Ord, Show, Read)

instance Result Colour

instance Result Month

instance Result Point

instance Result Record

instance Result Wrapper

instance Result Term

instance Result a => Result (Tree a) where
  shape Leaf = Atom "Leaf"
  shape (Branch a b c d) = Node "Branch" [shape a, shape b, shape c, shape d]

instance Argument Colour where
  generate = elements [Red, Green, Blue, Grey]

instance Argument Month where
  generate = oneOf [elements [Jan, Feb, Jun, Nov, Dec], Leap <$> argument]

instance Argument Point where
  generate = Point <$> argument <*> argument

instance Argument Record where
  generate = Record <$> argument <*> argument <*> argument <*> argument

instance Argument Wrapper where
  generate = Wrapper <$> argument

instance Argument Term where
  generate = oneOf [(:+:) <$> pair <*> leaf, Times <$> leaf <*> pair, pair, leaf]
    where
      -- Reading infix constructors takes exponential time, so these stay shallow.
      pair = oneOf [(:+:) <$> leaf <*> leaf, Times <$> leaf <*> leaf, leaf]
      leaf = oneOf [(:-) <$> argument <*> argument, Number <$> argument, pure Unit]

instance Argument a => Argument (Tree a) where
  generate = oneOf [pure Leaf, Branch <$> argument <*> argument <*> argument <*> argument]

main :: IO ()
main = do
  mapM_ (\cases -> cases check "Colour") [ordering @Colour, enumeration @Colour, bounded @Colour, showing @Colour]
  mapM_ (\cases -> cases total "Colour") [indexing @Colour, reading @Colour]
  mapM_ (\cases -> cases total "Point") [ordering @Point, indexing @Point, showing @Point, reading @Point]
  check "minBound@Point" [minBound, maxBound :: Point]
  ordering @Month check "Month" >> reading @Month total "Month"
  ordering @Record check "Record" >> showing @Record check "Record" >> reading @Record total "Record"
  showing @Wrapper check "Wrapper" >> reading @Wrapper total "Wrapper"
  ordering @Term check "Term" >> showing @Term check "Term" >> reading @Term total "Term"
  traversable @Tree check "Tree"
  check "fields" $ \record -> (size record, label' record, (%%) record, _x# record)
  each "read@Wrapper" (fmap unwrap . readEither) ["Wrapper{unwrap=-1}", "(Wrapper { unwrap = (1) })", "Wrapper 1", "Wrapper {}", "Wrapper {unwrap = 1,}", "Wrapper {size = 1}"]
  each "read@Term" (readEither @Term) ["Unit :+: Unit :+: Unit", "Unit `Times` Unit :+: Unit", "(:-) 1 2", "1 :- 2", "Number -1", "Unit {}", "Times Unit Unit"]
  check "read@Empty" (Shown (readEither @Empty "x"))
