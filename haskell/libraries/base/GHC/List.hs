{-# LANGUAGE BangPatterns #-}
{-# LANGUAGE LambdaCase #-}
{-# LANGUAGE RankNTypes #-}
{-# LANGUAGE ScopedTypeVariables #-}

-- | The Prelude's functions on lists. See Note [Fusion] in "GHC.Base".
module GHC.List
  ( map,
    (++),
    filter,
    concat,
    head,
    last,
    tail,
    init,
    uncons,
    null,
    length,
    (!!),
    foldl,
    foldl',
    foldl1,
    foldl1',
    scanl,
    scanl1,
    scanl',
    foldr,
    foldr1,
    scanr,
    scanr1,
    iterate,
    iterate',
    repeat,
    replicate,
    cycle,
    take,
    drop,
    sum,
    product,
    maximum,
    minimum,
    splitAt,
    takeWhile,
    dropWhile,
    span,
    break,
    reverse,
    and,
    or,
    any,
    all,
    elem,
    notElem,
    lookup,
    concatMap,
    zip,
    zip3,
    zipWith,
    zipWith3,
    unzip,
    unzip3,
    errorEmptyList,
  )
where

import GHC.Base
import GHC.Num

infixl 9 !!

infix 4 `elem`, `notElem`

errorEmptyList :: String -> a
errorEmptyList name = errorWithoutStackTrace ("Prelude." ++ name ++ ": empty list")
{-# NOINLINE errorEmptyList #-}

-- * Parts

head :: [a] -> a
head (x : _) = x
head [] = noHead
{-# INLINE [1] head #-}

noHead :: a
noHead = errorEmptyList "head"
{-# NOINLINE noHead #-}

{-# RULES "head" forall (produce :: forall b. (a -> b -> b) -> b -> b). head (build produce) = produce const noHead #-}

tail :: [a] -> [a]
tail (_ : xs) = xs
tail [] = errorEmptyList "tail"

uncons :: [a] -> Maybe (a, [a])
uncons [] = Nothing
uncons (x : xs) = Just (x, xs)

last :: [a] -> a
last [] = errorEmptyList "last"
last (first : others) = from first others
  where
    from x [] = x
    from _ (x : xs) = from x xs

init :: [a] -> [a]
init [] = errorEmptyList "init"
init (first : others) = from first others
  where
    from _ [] = []
    from x (y : ys) = x : from y ys

null :: [a] -> Bool
null [] = True
null _ = False

length :: [a] -> Int
length xs = lengthFrom xs 0
{-# NOINLINE [1] length #-}

lengthFrom :: [a] -> Int -> Int
lengthFrom [] !count = count
lengthFrom (_ : xs) count = lengthFrom xs (count + 1)

lengthStep :: a -> (Int -> Int) -> Int -> Int
lengthStep _ next = oneShot (\ !count -> next (count + 1))
{-# INLINE [0] lengthStep #-}

lengthEnd :: Int -> Int
lengthEnd count = count
{-# INLINE [0] lengthEnd #-}

{-# RULES
"length" [~1] forall xs. length xs = foldr lengthStep lengthEnd xs 0
"length/back" [1] foldr lengthStep lengthEnd = lengthFrom
  #-}

(!!) :: [a] -> Int -> a
list !! index
  | index < 0 = errorWithoutStackTrace "Prelude.!!: negative index"
  | otherwise = from list index
  where
    from :: [a] -> Int -> a
    from [] !_ = errorWithoutStackTrace "Prelude.!!: index too large"
    from (x : xs) left = if left == 0 then x else from xs (left - 1)

-- * Folds

foldl :: forall a b. (b -> a -> b) -> b -> [a] -> b
foldl step start xs = foldr (\x next -> oneShot (\done -> next (step done x))) id xs start
{-# INLINE foldl #-}

foldl' :: forall a b. (b -> a -> b) -> b -> [a] -> b
foldl' step start xs = foldr (\x next -> oneShot (\ !done -> next (step done x))) id xs start
{-# INLINE foldl' #-}

foldl1, foldl1', foldr1 :: (a -> a -> a) -> [a] -> a
foldl1 step (x : xs) = foldl step x xs
foldl1 _ [] = errorEmptyList "foldl1"
{-# INLINE foldl1 #-}
foldl1' step (x : xs) = foldl' step x xs
foldl1' _ [] = errorEmptyList "foldl1'"
{-# INLINE foldl1' #-}
foldr1 _ [] = errorEmptyList "foldr1"
foldr1 step (first : others) = from first others
  where
    from x [] = x
    from x (y : ys) = step x (from y ys)
{-# INLINE foldr1 #-}

sum, product :: Num a => [a] -> a
sum = foldl (+) 0
{-# INLINE sum #-}
product = foldl (*) 1
{-# INLINE product #-}

maximum, minimum :: Ord a => [a] -> a
maximum [] = errorEmptyList "maximum"
maximum (x : xs) = foldl max x xs
{-# INLINEABLE maximum #-}
{-# SPECIALIZE maximum :: [Int] -> Int #-}
{-# SPECIALIZE maximum :: [Integer] -> Integer #-}
minimum [] = errorEmptyList "minimum"
minimum (x : xs) = foldl min x xs
{-# INLINEABLE minimum #-}
{-# SPECIALIZE minimum :: [Int] -> Int #-}
{-# SPECIALIZE minimum :: [Integer] -> Integer #-}

and, or :: [Bool] -> Bool
and = foldr (&&) True
{-# INLINE and #-}
or = foldr (||) False
{-# INLINE or #-}

any, all :: (a -> Bool) -> [a] -> Bool
any test = foldr (\x rest -> test x || rest) False
{-# INLINE any #-}
all test = foldr (\x rest -> test x && rest) True
{-# INLINE all #-}

elem, notElem :: Eq a => a -> [a] -> Bool
elem _ [] = False
elem x (y : ys) = x == y || elem x ys
{-# INLINEABLE [1] elem #-}
notElem _ [] = True
notElem x (y : ys) = x /= y && notElem x ys
{-# INLINEABLE [1] notElem #-}

{-# RULES
"elem" forall x (produce :: forall b. (a -> b -> b) -> b -> b). elem x (build produce) = produce (\y rest -> x == y || rest) False
"notElem" forall x (produce :: forall b. (a -> b -> b) -> b -> b). notElem x (build produce) = produce (\y rest -> x /= y && rest) True
  #-}

lookup :: Eq a => a -> [(a, b)] -> Maybe b
lookup _ [] = Nothing
lookup wanted ((key, value) : rest) = if wanted == key then Just value else lookup wanted rest
{-# INLINEABLE lookup #-}

reverse :: [a] -> [a]
reverse = onto []
  where
    onto done [] = done
    onto done (x : xs) = onto (x : done) xs

concat :: [[a]] -> [a]
concat [] = []
concat (xs : rest) = xs ++ concat rest
{-# NOINLINE [1] concat #-}

concatStep :: (a -> r -> r) -> [a] -> r -> r
concatStep cons = \xs rest -> foldr cons rest xs
{-# INLINE concatStep #-}

{-# RULES "concat" [~1] forall lists. concat lists = build (\cons nil -> foldr (concatStep cons) nil lists) #-}

concatMap :: (a -> [b]) -> [a] -> [b]
concatMap f xs = build (\cons nil -> foldr (\x rest -> foldr cons rest (f x)) nil xs)
{-# INLINE concatMap #-}

-- * Scans

scanl, scanl' :: (b -> a -> b) -> b -> [a] -> [b]
scanl step = from
  where
    from done list =
      done : case list of
        [] -> []
        x : xs -> from (step done x) xs
{-# INLINE scanl #-}
scanl' step = from
  where
    from !done list =
      done : case list of
        [] -> []
        x : xs -> from (step done x) xs
{-# INLINE scanl' #-}

scanl1, scanr1 :: (a -> a -> a) -> [a] -> [a]
scanl1 _ [] = []
scanl1 step (x : xs) = scanl step x xs
scanr1 _ [] = []
scanr1 _ [x] = [x]
scanr1 step (x : xs) = let later = scanr1 step xs in step x (head later) : later

scanr :: (a -> b -> b) -> b -> [a] -> [b]
scanr _ end [] = [end]
scanr step end (x : xs) = let later = scanr step end xs in step x (head later) : later

-- * Endless lists

iterate, iterate' :: (a -> a) -> a -> [a]
iterate f x = x : iterate f (f x)
{-# NOINLINE [1] iterate #-}
iterate' f x = let !next = f x in x : iterate' f next

iterateWith :: (a -> r -> r) -> (a -> a) -> a -> r
iterateWith cons f start = from start
  where
    from x = cons x (from (f x))
{-# INLINE [0] iterateWith #-}

repeat :: a -> [a]
repeat x = let xs = x : xs in xs
{-# INLINE [0] repeat #-}

repeatWith :: (a -> r -> r) -> a -> r
repeatWith cons x = let xs = cons x xs in xs
{-# INLINE [0] repeatWith #-}

replicate :: Int -> a -> [a]
replicate count x = if count <= 0 then [] else x : replicate (count - 1) x
{-# NOINLINE [1] replicate #-}

replicateWith :: (a -> r -> r) -> r -> Int -> a -> r
replicateWith cons nil count x = from count
  where
    from left = if left <= 0 then nil else cons x (from (left - 1))
{-# INLINE [0] replicateWith #-}

{-# RULES
"iterate" [~1] forall f x. iterate f x = build (\cons _ -> iterateWith cons f x)
"iterate/back" [1] iterateWith (:) = iterate
"repeat" [~1] forall x. repeat x = build (\cons _ -> repeatWith cons x)
"repeat/back" [1] repeatWith (:) = repeat
"replicate" [~1] forall count x. replicate count x = build (\cons nil -> replicateWith cons nil count x)
"replicate/back" [1] replicateWith (:) [] = replicate
  #-}

cycle :: [a] -> [a]
cycle [] = errorEmptyList "cycle"
cycle xs = let endless = xs ++ endless in endless

-- * Sublists

filter :: (a -> Bool) -> [a] -> [a]
filter _ [] = []
filter test (x : xs) = if test x then x : filter test xs else filter test xs
{-# NOINLINE [1] filter #-}

filterStep :: (a -> r -> r) -> (a -> Bool) -> a -> r -> r
filterStep cons test = \x rest -> if test x then cons x rest else rest
{-# INLINE [0] filterStep #-}

takeWhile :: (a -> Bool) -> [a] -> [a]
takeWhile test (x : xs) | test x = x : takeWhile test xs
takeWhile _ _ = []
{-# NOINLINE [1] takeWhile #-}

takeWhileStep :: (a -> r -> r) -> r -> (a -> Bool) -> a -> r -> r
takeWhileStep cons nil test = \x rest -> if test x then cons x rest else nil
{-# INLINE [0] takeWhileStep #-}

take :: Int -> [a] -> [a]
take count xs = if count > 0 then takeSome xs count else []
{-# INLINE [1] take #-}

-- | The count is positive.
takeSome :: [a] -> Int -> [a]
takeSome [] !_ = []
takeSome (x : xs) left = if left == 1 then [x] else x : takeSome xs (left - 1)

takeStep :: (a -> r -> r) -> r -> a -> (Int -> r) -> Int -> r
takeStep cons nil = \x next -> oneShot (\left -> if left == 1 then cons x nil else cons x (next (left - 1)))
{-# INLINE [0] takeStep #-}

takeEnd :: r -> Int -> r
takeEnd nil !_ = nil
{-# INLINE [0] takeEnd #-}

{-# RULES
"filter" [~1] forall test xs. filter test xs = build (\cons nil -> foldr (filterStep cons test) nil xs)
"filter/back" [1] forall test. foldr (filterStep (:) test) [] = filter test
"takeWhile" [~1] forall test xs. takeWhile test xs = build (\cons nil -> foldr (takeWhileStep cons nil test) nil xs)
"takeWhile/back" [1] forall test. foldr (takeWhileStep (:) [] test) [] = takeWhile test
"take" [~1] forall count xs. take count xs = build (\cons nil -> if count > 0 then foldr (takeStep cons nil) (takeEnd nil) xs count else nil)
"take/back" [1] foldr (takeStep (:) []) (takeEnd []) = takeSome
  #-}

drop :: Int -> [a] -> [a]
drop count xs | count <= 0 = xs
drop _ [] = []
drop count (_ : xs) = drop (count - 1) xs

dropWhile :: (a -> Bool) -> [a] -> [a]
dropWhile test = from
  where
    from (x : xs) | test x = from xs
    from rest = rest
{-# INLINE dropWhile #-}

splitAt :: Int -> [a] -> ([a], [a])
splitAt count xs | count <= 0 = ([], xs)
splitAt _ [] = ([], [])
splitAt count (x : xs) = let (front, back) = splitAt (count - 1) xs in (x : front, back)

span, break :: (a -> Bool) -> [a] -> ([a], [a])
span test (x : xs) | test x = let (front, back) = span test xs in (x : front, back)
span _ rest = ([], rest)
break test (x : xs) | not (test x) = let (front, back) = break test xs in (x : front, back)
break _ rest = ([], rest)

-- * Zips

zip :: [a] -> [b] -> [(a, b)]
zip (x : xs) (y : ys) = (x, y) : zip xs ys
zip _ _ = []
{-# NOINLINE [1] zip #-}

zipWith :: (a -> b -> c) -> [a] -> [b] -> [c]
zipWith f = from
  where
    from (x : xs) (y : ys) = f x y : from xs ys
    from _ _ = []
{-# INLINE [0] zipWith #-}

-- | Folds two lists in step. It fuses with the first only, which keeps it as lazy in the second.
foldBoth :: (a -> b -> r -> r) -> r -> [a] -> [b] -> r
foldBoth step end = from
  where
    from (x : xs) (y : ys) = step x y (from xs ys)
    from _ _ = end
{-# INLINE [0] foldBoth #-}

withSecond :: (a -> b -> r -> r) -> r -> a -> ([b] -> r) -> [b] -> r
withSecond step end = \x next -> oneShot $ \case
  [] -> end
  y : ys -> step x y (next ys)
{-# INLINE withSecond #-}

zipStep :: ((a, b) -> r -> r) -> a -> b -> r -> r
zipStep cons = \x y rest -> cons (x, y) rest
{-# INLINE [0] zipStep #-}

{-# RULES
"zip" [~1] forall xs ys. zip xs ys = build (\cons nil -> foldBoth (zipStep cons) nil xs ys)
"zip/back" [1] foldBoth (zipStep (:)) [] = zip
"zipWith" [~1] forall f xs ys. zipWith f xs ys = build (\cons nil -> foldBoth (\x y -> cons (f x y)) nil xs ys)
"foldBoth/build" forall step end ys (produce :: forall r. (a -> r -> r) -> r -> r). foldBoth step end (build produce) ys = produce (withSecond step end) (const end) ys
  #-}

zip3 :: [a] -> [b] -> [c] -> [(a, b, c)]
zip3 = zipWith3 (,,)

zipWith3 :: (a -> b -> c -> d) -> [a] -> [b] -> [c] -> [d]
zipWith3 f = from
  where
    from (x : xs) (y : ys) (z : zs) = f x y z : from xs ys zs
    from _ _ _ = []
{-# INLINE zipWith3 #-}

unzip :: [(a, b)] -> ([a], [b])
unzip = foldr (\(x, y) ~(xs, ys) -> (x : xs, y : ys)) ([], [])
{-# INLINE unzip #-}

unzip3 :: [(a, b, c)] -> ([a], [b], [c])
unzip3 = foldr (\(x, y, z) ~(xs, ys, zs) -> (x : xs, y : ys, z : zs)) ([], [], [])
