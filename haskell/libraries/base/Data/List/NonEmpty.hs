-- | Lists of at least one item.
module Data.List.NonEmpty
  ( NonEmpty (..),
    map,
    intersperse,
    scanl,
    scanr,
    scanl1,
    scanr1,
    transpose,
    sortBy,
    sortWith,
    length,
    head,
    tail,
    last,
    init,
    singleton,
    (<|),
    cons,
    uncons,
    unfoldr,
    sort,
    reverse,
    inits,
    tails,
    iterate,
    repeat,
    cycle,
    unfold,
    insert,
    some1,
    take,
    drop,
    splitAt,
    takeWhile,
    dropWhile,
    span,
    break,
    filter,
    partition,
    group,
    groupBy,
    groupWith,
    groupAllWith,
    group1,
    groupBy1,
    groupWith1,
    groupAllWith1,
    isPrefixOf,
    nub,
    nubBy,
    (!!),
    zip,
    zipWith,
    unzip,
    fromList,
    toList,
    nonEmpty,
    xor,
  )
where

import Data.Foldable (Foldable)
import qualified Data.Foldable as Foldable
import Data.Function (on)
import qualified Data.List as List
import Data.Maybe (maybe)
import Data.Ord (comparing)
import Data.Tuple (fst, snd)
import GHC.Base hiding (map)
import GHC.Num

infixr 5 <|

infixl 9 !!

-- * Conversion

nonEmpty :: [a] -> Maybe (NonEmpty a)
nonEmpty [] = Nothing
nonEmpty (x : xs) = Just (x :| xs)

fromList :: [a] -> NonEmpty a
fromList [] = errorWithoutStackTrace "NonEmpty.fromList: empty list"
fromList (x : xs) = x :| xs

toList :: NonEmpty a -> [a]
toList ~(x :| xs) = x : xs

-- | The function gives at least one item.
through :: Foldable f => ([a] -> [b]) -> f a -> NonEmpty b
through f = fromList . f . Foldable.toList

-- * Parts

head, last :: NonEmpty a -> a
head (x :| _) = x
last = List.last . toList

tail, init :: NonEmpty a -> [a]
tail (_ :| xs) = xs
init = List.init . toList

uncons :: NonEmpty a -> (a, Maybe (NonEmpty a))
uncons ~(x :| xs) = (x, nonEmpty xs)

length :: NonEmpty a -> Int
length (_ :| xs) = 1 + List.length xs

(!!) :: NonEmpty a -> Int -> a
items !! index = if index < 0 then errorWithoutStackTrace "NonEmpty.!! negative argument" else toList items List.!! index

xor :: NonEmpty Bool -> Bool
xor (x :| xs) = foldr (/=) x xs

-- * Building

singleton, repeat :: a -> NonEmpty a
singleton x = x :| []
repeat x = x :| List.repeat x

(<|), cons, intersperse :: a -> NonEmpty a -> NonEmpty a
x <| items = x :| toList items
cons = (<|)
intersperse separator ~(x :| xs) = x :| List.concatMap (\y -> [separator, y]) xs

iterate :: (a -> a) -> a -> NonEmpty a
iterate f x = x :| List.iterate f (f x)

unfoldr, unfold :: (a -> (b, Maybe a)) -> a -> NonEmpty b
unfoldr step seed = case step seed of (x, next) -> x :| maybe [] (toList . unfoldr step) next
unfold step seed = case step seed of
  (x, Nothing) -> singleton x
  (x, Just next) -> x <| unfold step next
{-# DEPRECATED unfold "Use unfoldr" #-}

some1 :: Alternative f => f a -> f (NonEmpty a)
some1 item = liftA2 (:|) item (many item)

-- * Transforming

map :: (a -> b) -> NonEmpty a -> NonEmpty b
map = fmap

cycle, reverse :: NonEmpty a -> NonEmpty a
cycle = through List.cycle
reverse = through List.reverse

inits, tails :: Foldable f => f a -> NonEmpty [a]
inits = through List.inits
tails = through List.tails

insert :: (Foldable f, Ord a) => a -> f a -> NonEmpty a
insert = through . List.insert

scanl :: Foldable f => (b -> a -> b) -> b -> f a -> NonEmpty b
scanl step = through . List.scanl step

scanr :: Foldable f => (a -> b -> b) -> b -> f a -> NonEmpty b
scanr step = through . List.scanr step

scanl1, scanr1 :: (a -> a -> a) -> NonEmpty a -> NonEmpty a
scanl1 = through . List.scanl1
scanr1 = through . List.scanr1

transpose :: NonEmpty (NonEmpty a) -> NonEmpty (NonEmpty a)
transpose = fmap fromList . through (List.transpose . fmap toList)

sort :: Ord a => NonEmpty a -> NonEmpty a
sort = through List.sort

sortBy :: (a -> a -> Ordering) -> NonEmpty a -> NonEmpty a
sortBy = through . List.sortBy

sortWith :: Ord o => (a -> o) -> NonEmpty a -> NonEmpty a
sortWith = sortBy . comparing

nub :: Eq a => NonEmpty a -> NonEmpty a
nub = nubBy (==)

nubBy :: (a -> a -> Bool) -> NonEmpty a -> NonEmpty a
nubBy same (x :| xs) = x :| List.nubBy same (List.filter (not . same x) xs)

-- * Sublists

take, drop :: Int -> NonEmpty a -> [a]
take count = List.take count . toList
drop count = List.drop count . toList

splitAt :: Int -> NonEmpty a -> ([a], [a])
splitAt count = List.splitAt count . toList

takeWhile, dropWhile, filter :: (a -> Bool) -> NonEmpty a -> [a]
takeWhile test = List.takeWhile test . toList
dropWhile test = List.dropWhile test . toList
filter test = List.filter test . toList

span, break, partition :: (a -> Bool) -> NonEmpty a -> ([a], [a])
span test = List.span test . toList
break test = List.break test . toList
partition test = List.partition test . toList

isPrefixOf :: Eq a => [a] -> NonEmpty a -> Bool
isPrefixOf [] _ = True
isPrefixOf (x : xs) (y :| ys) = x == y && List.isPrefixOf xs ys

-- * Groups

group :: (Foldable f, Eq a) => f a -> [NonEmpty a]
group = groupBy (==)

groupBy :: Foldable f => (a -> a -> Bool) -> f a -> [NonEmpty a]
groupBy same = fmap fromList . List.groupBy same . Foldable.toList

groupWith :: (Foldable f, Eq b) => (a -> b) -> f a -> [NonEmpty a]
groupWith key = groupBy ((==) `on` key)

groupAllWith :: Ord b => (a -> b) -> [a] -> [NonEmpty a]
groupAllWith key = groupWith key . List.sortBy (comparing key)

group1 :: Eq a => NonEmpty a -> NonEmpty (NonEmpty a)
group1 = groupBy1 (==)

groupBy1 :: (a -> a -> Bool) -> NonEmpty a -> NonEmpty (NonEmpty a)
groupBy1 same (x :| xs) = fromList (groupBy same (x : xs))

groupWith1 :: Eq b => (a -> b) -> NonEmpty a -> NonEmpty (NonEmpty a)
groupWith1 key = groupBy1 ((==) `on` key)

groupAllWith1 :: Ord b => (a -> b) -> NonEmpty a -> NonEmpty (NonEmpty a)
groupAllWith1 key = groupWith1 key . sortWith key

-- * Zips

zip :: NonEmpty a -> NonEmpty b -> NonEmpty (a, b)
zip = zipWith (,)

zipWith :: (a -> b -> c) -> NonEmpty a -> NonEmpty b -> NonEmpty c
zipWith f ~(x :| xs) ~(y :| ys) = f x y :| List.zipWith f xs ys

unzip :: Functor f => f (a, b) -> (f a, f b)
unzip pairs = (fmap fst pairs, fmap snd pairs)
