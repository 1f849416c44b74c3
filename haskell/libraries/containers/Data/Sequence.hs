{-# LANGUAGE BangPatterns #-}
{-# LANGUAGE DeriveTraversable #-}
{-# LANGUAGE PatternSynonyms #-}
{-# LANGUAGE TypeFamilies #-}
{-# LANGUAGE ViewPatterns #-}

-- | Finite sequences, as finger trees: quick at both ends, and logarithmic to index, split and join.
module Data.Sequence
  ( Seq (Empty, (:<|), (:|>)),
    ViewL (..),
    ViewR (..),
    empty,
    singleton,
    (<|),
    (|>),
    (><),
    null,
    length,
    viewl,
    viewr,
    fromList,
    fromFunction,
    fromArray,
    replicate,
    replicateA,
    replicateM,
    cycleTaking,
    iterateN,
    unfoldr,
    unfoldl,
    lookup,
    (!?),
    index,
    adjust,
    adjust',
    update,
    insertAt,
    deleteAt,
    splitAt,
    take,
    drop,
    tails,
    inits,
    chunksOf,
    mapWithIndex,
    traverseWithIndex,
    foldMapWithIndex,
    foldrWithIndex,
    foldlWithIndex,
    reverse,
    intersperse,
    scanl,
    scanr,
    scanl1,
    scanr1,
    findIndicesL,
    findIndicesR,
    findIndexL,
    findIndexR,
    elemIndicesL,
    elemIndicesR,
    elemIndexL,
    elemIndexR,
    breakl,
    breakr,
    spanl,
    spanr,
    takeWhileL,
    takeWhileR,
    dropWhileL,
    dropWhileR,
    filter,
    partition,
    sort,
    sortBy,
    sortOn,
    unstableSort,
    unstableSortBy,
    unstableSortOn,
    zipWith,
    zipWith3,
    zipWith4,
    zip,
    zip3,
    zip4,
    unzip,
    unzipWith,
  )
where

import Anf.Containers
import Anf.Sequence.Tree
import Control.Applicative (Alternative, liftA2)
import qualified Control.Applicative as Applicative
import Control.DeepSeq
import Control.Monad (MonadPlus)
import Control.Monad.Fix
import Control.Monad.Zip
import Data.Array (Array, Ix)
import Data.Foldable (foldl', toList)
import qualified Data.Foldable as Foldable
import Data.Functor.Classes
import Data.Functor.Identity
import qualified Data.List as List
import Data.Maybe (fromMaybe, listToMaybe)
import Data.Semigroup (stimes)
import Data.String (IsString (..))
import Data.Traversable (mapAccumL, mapAccumR)
import qualified GHC.Exts as Exts
import Text.Read (Read (..), readListPrecDefault)
import Prelude hiding
  ( drop,
    filter,
    length,
    lookup,
    null,
    replicate,
    reverse,
    scanl,
    scanl1,
    scanr,
    scanr1,
    splitAt,
    take,
    unzip,
    zip,
    zip3,
    zipWith,
    zipWith3,
  )

infixr 5 <|, ><, :<, :<|

infixl 5 |>, :>, :|>

newtype Seq a = Seq (Tree a) deriving (Functor, Traversable)

data ViewL a = EmptyL | a :< Seq a deriving (Eq, Ord, Show, Read, Functor, Traversable)

data ViewR a = EmptyR | Seq a :> a deriving (Eq, Ord, Show, Read, Functor, Traversable)

{-# COMPLETE Empty, (:<|) #-}

{-# COMPLETE Empty, (:|>) #-}

pattern Empty :: Seq a
pattern Empty = Seq Nil

pattern (:<|) :: a -> Seq a -> Seq a
pattern x :<| rest <- (viewl -> x :< rest) where x :<| rest = x <| rest

pattern (:|>) :: Seq a -> a -> Seq a
pattern rest :|> x <- (viewr -> rest :> x) where rest :|> x = rest |> x

empty :: Seq a
empty = Seq Nil

singleton :: a -> Seq a
singleton = Seq . Single

(<|) :: a -> Seq a -> Seq a
x <| Seq tree = Seq (cons Top x tree)

(|>) :: Seq a -> a -> Seq a
Seq tree |> x = Seq (snoc Top tree x)

(><) :: Seq a -> Seq a -> Seq a
Seq first >< Seq second = Seq (append Top first [] second)

null :: Seq a -> Bool
null (Seq Nil) = True
null _ = False

length :: Seq a -> Int
length (Seq tree) = size Top tree

viewl :: Seq a -> ViewL a
viewl (Seq tree) = case viewL Top tree of
  NoView -> EmptyL
  View x rest -> x :< Seq rest
{-# INLINE viewl #-}

viewr :: Seq a -> ViewR a
viewr (Seq tree) = case viewR Top tree of
  NoView -> EmptyR
  View x rest -> Seq rest :> x
{-# INLINE viewr #-}

-- | '|>' for a sequence that is being built.
add :: Seq a -> a -> Seq a
add (Seq tree) = Seq . snocNow Top tree

fromList :: [a] -> Seq a
fromList = foldl' add empty
{-# INLINE fromList #-}

fromFunction :: Int -> (Int -> a) -> Seq a
fromFunction n f
  | n < 0 = errorAt "Sequence" 3321 32 "Data.Sequence.fromFunction called with negative len"
  | otherwise = mapWithIndex (\i () -> f i) (replicate n ())

fromArray :: Ix i => Array i a -> Seq a
fromArray = fromList . toList

replicate :: Int -> a -> Seq a
replicate n x
  | n < 0 = errorAt "Sequence" 1697 19 "replicate takes a nonnegative integer argument"
  | otherwise = runIdentity (replicateA n (Identity x))

replicateA :: Applicative f => Int -> f a -> f (Seq a)
replicateA n action
  | n < 0 = errorAt "Sequence" 1706 19 "replicateA takes a nonnegative integer argument"
  | otherwise = Seq <$> replicated n 1 action
{-# INLINEABLE replicateA #-}

replicateM :: Applicative m => Int -> m a -> m (Seq a)
replicateM = replicateA
{-# INLINEABLE replicateM #-}

cycleTaking :: Int -> Seq a -> Seq a
cycleTaking n xs
  | n <= 0 = xs `seq` empty
  | null xs =
    errorAt "Sequence" 1738 32 "cycleTaking cannot take a positive number of elements from an empty cycle."
  | otherwise = stimes (n `quot` length xs) xs >< take (n `rem` length xs) xs

iterateN :: Int -> (a -> a) -> a -> Seq a
iterateN n f x
  | n < 0 = errorAt "Sequence" 2150 19 "iterateN takes a nonnegative integer argument"
  | otherwise = fromList (List.take n (iterate f x))

unfoldr :: (b -> Maybe (a, b)) -> b -> Seq a
unfoldr f = fromList . List.unfoldr f

unfoldl :: (b -> Maybe (b, a)) -> b -> Seq a
unfoldl f = go empty
  where
    go !done = maybe done (\(seed, x) -> go (x <| done) seed) . f

inRange :: Int -> Seq a -> Bool
inRange i !xs = i >= 0 && i < length xs

lookup :: Int -> Seq a -> Maybe a
lookup i xs@(Seq tree)
  | inRange i xs, Place _ x <- locate Top i tree = Just x
  | otherwise = Nothing
{-# INLINE lookup #-}

(!?) :: Seq a -> Int -> Maybe a
(!?) = flip lookup

index :: Seq a -> Int -> a
index xs i =
  fromMaybe (errorAt "Sequence" 2358 7 ("index out of bounds in call to: Data.Sequence.index " ++ show i)) (lookup i xs)

changeAt :: (a -> Box a) -> Int -> Seq a -> Seq a
changeAt f i xs@(Seq tree) = if inRange i xs then Seq (change Top (const f) i tree) else xs
{-# INLINE changeAt #-}

adjust :: (a -> a) -> Int -> Seq a -> Seq a
adjust f = changeAt (Box . f)

adjust' :: (a -> a) -> Int -> Seq a -> Seq a
adjust' f = changeAt (\x -> Box $! f x)

update :: Int -> a -> Seq a -> Seq a
update i x = changeAt (const (Box x)) i

insertAt :: Int -> a -> Seq a -> Seq a
insertAt i x xs@(Seq tree)
  | inRange i xs = Seq (splice 1 (\old -> [x, old]) i tree)
  | i <= 0 = x <| xs
  | otherwise = xs |> x

deleteAt :: Int -> Seq a -> Seq a
deleteAt i xs@(Seq tree)
  | inRange i xs = Seq (splice (-1) (const []) i tree)
  | otherwise = xs

splitAt :: Int -> Seq a -> (Seq a, Seq a)
splitAt i xs = toPair (cut i xs)

cut :: Int -> Seq a -> Pair (Seq a) (Seq a)
cut i xs@(Seq tree)
  | i <= 0 = Pair empty xs
  | i >= length xs = Pair xs empty
  | Split before x after <- split Top i tree = Pair (Seq before) (x <| Seq after)

take :: Int -> Seq a -> Seq a
take i = fst . splitAt i

drop :: Int -> Seq a -> Seq a
drop i = snd . splitAt i

-- | One copy of 'spread', for the seeds that cost more to divide than a call does.
spreadOver :: (Int -> Int -> s -> Pair s s) -> (s -> a -> b) -> s -> Seq a -> Seq b
spreadOver divide f seed (Seq tree) = Seq (spread divide f seed tree)
{-# NOINLINE spreadOver #-}

-- | A sequence of a given length, of the shares of a seed.
shares :: Int -> (Int -> Int -> s -> Pair s s) -> s -> Seq s
shares n divide seed = spreadOver divide const seed (replicate n ())

tails :: Seq a -> Seq (Seq a)
tails xs = shares (length xs + 1) (\before _ suffix -> Pair suffix (drop before suffix)) xs

inits :: Seq a -> Seq (Seq a)
inits xs = shares (length xs + 1) (\_ after prefix -> Pair (take (length prefix - after) prefix) prefix) xs

chunksOf :: Int -> Seq a -> Seq (Seq a)
chunksOf !n xs
  | null xs = empty
  | n <= 0 =
    errorAt "Sequence" 3902 10 "chunksOf: A non-empty sequence can only be broken up into positively-sized chunks."
  | otherwise = shares ((length xs - 1) `quot` n + 1) (\before _ -> cut (before * n)) xs

mapWithIndex :: (Int -> a -> b) -> Seq a -> Seq b
mapWithIndex f (Seq tree) = Seq (spread (\before _ i -> Pair i (i + before)) f 0 tree)

traverseWithIndex :: Applicative f => (Int -> a -> f b) -> Seq a -> f (Seq b)
traverseWithIndex f = sequenceA . mapWithIndex f
{-# INLINEABLE traverseWithIndex #-}

foldMapWithIndex :: Monoid m => (Int -> a -> m) -> Seq a -> m
foldMapWithIndex f = foldrWithIndex (\i x -> mappend (f i x)) mempty
{-# INLINEABLE foldMapWithIndex #-}

foldrWithIndex :: (Int -> a -> b -> b) -> b -> Seq a -> b
foldrWithIndex f z xs = foldr (\x rest !i -> f i x (rest (i + 1))) (const z) xs 0

foldlWithIndex :: (b -> Int -> a -> b) -> b -> Seq a -> b
foldlWithIndex f z xs = foldl (\rest x !i -> f (rest (i - 1)) i x) (const z) xs (length xs - 1)

reverse :: Seq a -> Seq a
reverse (Seq tree) = Seq (mirror id tree)

intersperse :: a -> Seq a -> Seq a
intersperse separator xs =
  drop 1 (liftA2 (\x own -> if own then x else separator) xs (fromList [False, True]))

scanl :: (a -> b -> a) -> a -> Seq b -> Seq a
scanl f z xs = z <| snd (mapAccumL (\before x -> let y = f before x in (y, y)) z xs)

scanr :: (a -> b -> b) -> b -> Seq a -> Seq b
scanr f z xs = snd (mapAccumR (\after x -> let y = f x after in (y, y)) z xs) |> z

scanl1 :: (a -> a -> a) -> Seq a -> Seq a
scanl1 f (x :<| rest) = scanl f x rest
scanl1 _ Empty = errorAt "Sequence" 2326 24 "scanl1 takes a nonempty sequence as an argument"

scanr1 :: (a -> a -> a) -> Seq a -> Seq a
scanr1 f (rest :|> x) = scanr f x rest
scanr1 _ Empty = errorAt "Sequence" 2336 24 "scanr1 takes a nonempty sequence as an argument"

findIndicesL :: (a -> Bool) -> Seq a -> [Int]
findIndicesL wanted = foldrWithIndex (\i x rest -> if wanted x then i : rest else rest) []

findIndicesR :: (a -> Bool) -> Seq a -> [Int]
findIndicesR wanted = foldlWithIndex (\rest i x -> if wanted x then i : rest else rest) []

findIndexL :: (a -> Bool) -> Seq a -> Maybe Int
findIndexL wanted = listToMaybe . findIndicesL wanted

findIndexR :: (a -> Bool) -> Seq a -> Maybe Int
findIndexR wanted = listToMaybe . findIndicesR wanted

elemIndicesL :: Eq a => a -> Seq a -> [Int]
elemIndicesL x = findIndicesL (x ==)
{-# INLINEABLE elemIndicesL #-}

elemIndicesR :: Eq a => a -> Seq a -> [Int]
elemIndicesR x = findIndicesR (x ==)
{-# INLINEABLE elemIndicesR #-}

elemIndexL :: Eq a => a -> Seq a -> Maybe Int
elemIndexL x = findIndexL (x ==)
{-# INLINEABLE elemIndexL #-}

elemIndexR :: Eq a => a -> Seq a -> Maybe Int
elemIndexR x = findIndexR (x ==)
{-# INLINEABLE elemIndexR #-}

breakl :: (a -> Bool) -> Seq a -> (Seq a, Seq a)
breakl stop xs = maybe (xs, empty) (`splitAt` xs) (findIndexL stop xs)

breakr :: (a -> Bool) -> Seq a -> (Seq a, Seq a)
breakr stop xs = case splitAt (maybe 0 (+ 1) (findIndexR stop xs)) xs of (before, after) -> (after, before)

spanl :: (a -> Bool) -> Seq a -> (Seq a, Seq a)
spanl keep = breakl (not . keep)

spanr :: (a -> Bool) -> Seq a -> (Seq a, Seq a)
spanr keep = breakr (not . keep)

takeWhileL :: (a -> Bool) -> Seq a -> Seq a
takeWhileL keep = fst . spanl keep

takeWhileR :: (a -> Bool) -> Seq a -> Seq a
takeWhileR keep = fst . spanr keep

dropWhileL :: (a -> Bool) -> Seq a -> Seq a
dropWhileL skip = snd . spanl skip

dropWhileR :: (a -> Bool) -> Seq a -> Seq a
dropWhileR skip = snd . spanr skip

filter :: (a -> Bool) -> Seq a -> Seq a
filter keep = foldl' (\kept x -> if keep x then add kept x else kept) empty

partition :: (a -> Bool) -> Seq a -> (Seq a, Seq a)
partition keep = toPair . foldl' place (Pair empty empty)
  where
    place (Pair kept others) x = if keep x then Pair (add kept x) others else Pair kept (add others x)

sort :: Ord a => Seq a -> Seq a
sort = sortBy compare
{-# INLINEABLE sort #-}

sortBy :: (a -> a -> Ordering) -> Seq a -> Seq a
sortBy order = fromList . List.sortBy order . toList

sortOn :: Ord b => (a -> b) -> Seq a -> Seq a
sortOn key = fmap snd . sortBy (\a b -> compare (fst a) (fst b)) . fmap (\x -> (key x, x))
{-# INLINEABLE sortOn #-}

unstableSort :: Ord a => Seq a -> Seq a
unstableSort = sort
{-# INLINEABLE unstableSort #-}

unstableSortBy :: (a -> a -> Ordering) -> Seq a -> Seq a
unstableSortBy = sortBy

unstableSortOn :: Ord b => (a -> b) -> Seq a -> Seq a
unstableSortOn = sortOn
{-# INLINEABLE unstableSortOn #-}

zipWith :: (a -> b -> c) -> Seq a -> Seq b -> Seq c
zipWith f xs ys = spreadOver (\before _ -> cut before) (\y x -> f x (index y 0)) (take n ys) (take n xs)
  where
    n = min (length xs) (length ys)

zipWith3 :: (a -> b -> c -> d) -> Seq a -> Seq b -> Seq c -> Seq d
zipWith3 f as bs = zipWith id (zipWith f as bs)

zipWith4 :: (a -> b -> c -> d -> e) -> Seq a -> Seq b -> Seq c -> Seq d -> Seq e
zipWith4 f as bs cs = zipWith id (zipWith3 f as bs cs)

zip :: Seq a -> Seq b -> Seq (a, b)
zip = zipWith (,)

zip3 :: Seq a -> Seq b -> Seq c -> Seq (a, b, c)
zip3 = zipWith3 (,,)

zip4 :: Seq a -> Seq b -> Seq c -> Seq d -> Seq (a, b, c, d)
zip4 = zipWith4 (,,,)

unzip :: Seq (a, b) -> (Seq a, Seq b)
unzip = unzipWith id

unzipWith :: (a -> (b, c)) -> Seq a -> (Seq b, Seq c)
unzipWith f xs = let pairs = fmap f xs in toPair (Pair (fmap fst pairs) (fmap snd pairs))

instance Foldable Seq where
  foldr f z (Seq tree) = foldr f z tree
  foldl f z (Seq tree) = foldl f z tree
  foldl' f z (Seq tree) = foldl' f z tree
  foldr1 f (rest :|> x) = foldr f x rest
  foldr1 _ Empty = errorAt "Sequence" 1140 23 "foldr1: empty sequence"
  foldl1 f (x :<| rest) = foldl f x rest
  foldl1 _ Empty = errorAt "Sequence" 1145 23 "foldl1: empty sequence"
  sum = foldl' (+) 0
  product = foldl' (*) 1
  length = length
  null = null

instance Foldable ViewL where
  foldr _ z EmptyL = z
  foldr f z (x :< rest) = f x (foldr f z rest)
  foldl1 _ EmptyL = errorAt "Sequence" 2200 23 "foldl1: empty view"
  foldl1 f (x :< rest) = foldl f x rest
  length EmptyL = 0
  length (_ :< rest) = 1 + length rest

instance Foldable ViewR where
  foldr _ z EmptyR = z
  foldr f z (rest :> x) = foldr f (f x z) rest
  foldr1 _ EmptyR = errorAt "Sequence" 2268 23 "foldr1: empty view"
  foldr1 f (rest :> x) = foldr f x rest
  length EmptyR = 0
  length (rest :> _) = length rest + 1

instance Applicative Seq where
  pure = singleton
  (<*>) = liftA2 id
  xs *> ys = stimes (length xs) ys

  -- A part's seed is the elements of xs whose rows it overlaps, and where in the first it starts.
  liftA2 f xs ys
    | null xs || null ys = empty
    | otherwise = spreadOver divide (\(Pair _ rows) -> f (index rows 0)) (Pair 0 xs) (xs *> ys)
    where
      divide before _ seed@(Pair start rows)
        | length rows == 1 = Pair seed seed
        | otherwise =
          let (whole, part) = (start + before) `quotRem` length ys
           in Pair (Pair start (take (whole + signum part) rows)) (Pair part (drop whole rows))

instance Monad Seq where
  xs >>= f = foldl' (\done x -> done >< f x) empty xs
  (>>) = (*>)

instance Alternative Seq where
  empty = empty
  (<|>) = (><)

instance MonadPlus Seq

instance MonadFix Seq where
  mfix f = fromFunction (length (f strict)) (\i -> fix (\x -> index (f x) i))
    where
      strict = errorWithoutStackTrace "mfix for Data.Sequence.Seq applied to strict function."

instance MonadZip Seq where
  mzipWith = zipWith
  munzip = unzip

instance Semigroup (Seq a) where
  (<>) = (><)
  stimes times = go (fromIntegral times :: Int)
    where
      go n !xs
        | n <= 0 = empty
        | n == 1 = xs
        | even n = go (n `quot` 2) (xs >< xs)
        | otherwise = xs >< go (n - 1) xs

instance Monoid (Seq a) where
  mempty = empty

instance Eq1 Seq where
  liftEq equal xs ys = length xs == length ys && liftEq equal (toList xs) (toList ys)

instance Eq a => Eq (Seq a) where
  (==) = eq1

instance Ord1 Seq where
  liftCompare order xs ys = liftCompare order (toList xs) (toList ys)

instance Ord a => Ord (Seq a) where
  compare = compare1

instance Show1 Seq where
  liftShowsPrec _ list precedence = showsFromList list precedence . toList

instance Show a => Show (Seq a) where
  showsPrec = showsPrec1

instance Read1 Seq where
  liftReadsPrec _ list = readsFromList list fromList

instance Read a => Read (Seq a) where
  readPrec = readFromList fromList
  readListPrec = readListPrecDefault

instance Exts.IsList (Seq a) where
  type Item (Seq a) = a
  fromList = fromList
  toList = toList

instance a ~ Char => IsString (Seq a) where
  fromString = fromList

instance NFData a => NFData (Seq a) where
  rnf = foldl' (\() -> rnf) ()
