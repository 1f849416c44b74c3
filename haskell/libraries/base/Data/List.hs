{-# LANGUAGE BangPatterns #-}

-- | Lists.
module Data.List
  ( (++),
    head,
    last,
    tail,
    init,
    uncons,
    singleton,
    null,
    length,
    map,
    reverse,
    intersperse,
    intercalate,
    transpose,
    subsequences,
    permutations,
    foldl,
    foldl',
    foldl1,
    foldl1',
    foldr,
    foldr1,
    concat,
    concatMap,
    and,
    or,
    any,
    all,
    sum,
    product,
    maximum,
    minimum,
    scanl,
    scanl',
    scanl1,
    scanr,
    scanr1,
    mapAccumL,
    mapAccumR,
    iterate,
    iterate',
    repeat,
    replicate,
    cycle,
    unfoldr,
    take,
    drop,
    splitAt,
    takeWhile,
    dropWhile,
    dropWhileEnd,
    span,
    break,
    stripPrefix,
    group,
    inits,
    tails,
    isPrefixOf,
    isSuffixOf,
    isInfixOf,
    isSubsequenceOf,
    elem,
    notElem,
    lookup,
    find,
    filter,
    partition,
    (!!),
    elemIndex,
    elemIndices,
    findIndex,
    findIndices,
    zip,
    zip3,
    zip4,
    zip5,
    zip6,
    zip7,
    zipWith,
    zipWith3,
    zipWith4,
    zipWith5,
    zipWith6,
    zipWith7,
    unzip,
    unzip3,
    unzip4,
    unzip5,
    unzip6,
    unzip7,
    lines,
    words,
    unlines,
    unwords,
    nub,
    delete,
    (\\),
    union,
    intersect,
    sort,
    sortOn,
    insert,
    nubBy,
    deleteBy,
    deleteFirstsBy,
    unionBy,
    intersectBy,
    groupBy,
    sortBy,
    insertBy,
    maximumBy,
    minimumBy,
    genericLength,
    genericTake,
    genericDrop,
    genericSplitAt,
    genericIndex,
    genericReplicate,
  )
where

import qualified Anf.Sort
import Anf.Split (splitText)
import Data.Foldable
import Data.Maybe
import Data.Traversable (mapAccumL, mapAccumR)
import GHC.Base hiding (foldr)
import GHC.List hiding (all, and, any, concat, concatMap, elem, foldl, foldl', foldl1, foldr, foldr1, length, maximum, minimum, notElem, null, or, product, sum)
import GHC.Num
import GHC.Real
import GHC.Unicode (isSpace)

infix 5 \\

-- * Building and rearranging

singleton :: a -> [a]
singleton x = [x]

unfoldr :: (b -> Maybe (a, b)) -> b -> [a]
unfoldr step start = build $ \cons nil ->
  let from seed = case step seed of
        Just (x, next) -> cons x (from next)
        Nothing -> nil
   in from start
{-# INLINE unfoldr #-}

intersperse :: a -> [a] -> [a]
intersperse _ [] = []
intersperse separator (x : xs) = x : foldr (\y rest -> separator : y : rest) [] xs

intercalate :: [a] -> [[a]] -> [a]
intercalate _ [] = []
intercalate separator (xs : others) = xs ++ foldr (\ys rest -> separator ++ ys ++ rest) [] others

transpose :: [[a]] -> [[a]]
transpose [] = []
transpose ([] : rows) = transpose rows
transpose ((x : xs) : rows) = (x : firsts) : transpose (xs : rests)
  where
    (firsts, rests) = unzip [(y, ys) | y : ys <- rows]

subsequences :: [a] -> [[a]]
subsequences list = [] : nonEmpty list
  where
    nonEmpty [] = []
    nonEmpty (x : xs) = [x] : [chosen | later <- nonEmpty xs, chosen <- [later, x : later]]

-- | Those that move only the first n items come first, so it works on an endless list.
permutations :: [a] -> [[a]]
permutations list = list : moving [] list
  where
    moving _ [] = []
    moving earlier (x : fixed) = foldr (place []) (moving (x : earlier) fixed) (permutations earlier)
      where
        -- Puts x before each item in turn. The items passed are in reverse.
        place _ [] others = others
        place passed ahead@(y : ys) others = foldl (flip (:)) (x : ahead ++ fixed) passed : place (y : passed) ys others

-- * Sublists

dropWhileEnd :: (a -> Bool) -> [a] -> [a]
dropWhileEnd test = foldr (\x rest -> if test x && null rest then [] else x : rest) []

stripPrefix :: Eq a => [a] -> [a] -> Maybe [a]
stripPrefix [] rest = Just rest
stripPrefix (x : xs) (y : ys) | x == y = stripPrefix xs ys
stripPrefix _ _ = Nothing

group :: Eq a => [a] -> [[a]]
group = groupBy (==)

groupBy :: (a -> a -> Bool) -> [a] -> [[a]]
groupBy _ [] = []
groupBy same (x : xs) = let (alike, rest) = span (same x) xs in (x : alike) : groupBy same rest

inits, tails :: [a] -> [[a]]
inits list = [] : from 1 list
  where
    from !_ [] = []
    from count (_ : rest) = take count list : from (count + 1) rest
tails list = build $ \cons nil ->
  let from rest = cons rest $ case rest of
        [] -> nil
        _ : later -> from later
   in from list
{-# INLINE tails #-}

isPrefixOf, isSuffixOf, isInfixOf, isSubsequenceOf :: Eq a => [a] -> [a] -> Bool
isPrefixOf [] _ = True
isPrefixOf _ [] = False
isPrefixOf (x : xs) (y : ys) = x == y && isPrefixOf xs ys
isSuffixOf suffix list = ahead suffix list
  where
    -- One finger runs ahead of the other by the length of the suffix.
    ahead (_ : xs) (_ : ys) = ahead xs ys
    ahead [] lead = suffix == behind lead list
    ahead _ [] = False
    behind (_ : lead) (_ : rest) = behind lead rest
    behind _ rest = rest
isInfixOf part list = any (isPrefixOf part) (tails list)
isSubsequenceOf [] _ = True
isSubsequenceOf _ [] = False
isSubsequenceOf wanted@(x : xs) (y : ys) = isSubsequenceOf (if x == y then xs else wanted) ys

partition :: (a -> Bool) -> [a] -> ([a], [a])
partition test = foldr (\x ~(yes, no) -> if test x then (x : yes, no) else (yes, x : no)) ([], [])
{-# INLINE partition #-}

-- * Indices

elemIndex :: Eq a => a -> [a] -> Maybe Int
elemIndex x = findIndex (x ==)

elemIndices :: Eq a => a -> [a] -> [Int]
elemIndices x = findIndices (x ==)

findIndex :: (a -> Bool) -> [a] -> Maybe Int
findIndex test = listToMaybe . findIndices test
{-# INLINE findIndex #-}

findIndices :: (a -> Bool) -> [a] -> [Int]
findIndices test xs = build $ \cons nil ->
  foldr (\x next -> oneShot (\ !index -> if test x then cons index (next (index + 1)) else next (index + 1))) (const nil) xs 0
{-# INLINE findIndices #-}

-- * Zips

zip4 :: [a] -> [b] -> [c] -> [d] -> [(a, b, c, d)]
zip4 = zipWith4 (,,,)

zipWith4 :: (a -> b -> c -> d -> r) -> [a] -> [b] -> [c] -> [d] -> [r]
zipWith4 combine (a : as') (b : bs') (c : cs') (d : ds') = combine a b c d : zipWith4 combine as' bs' cs' ds'
zipWith4 _ _ _ _ _ = []

unzip4 :: [(a, b, c, d)] -> ([a], [b], [c], [d])
unzip4 = foldr (\(a, b, c, d) ~(as', bs', cs', ds') -> (a : as', b : bs', c : cs', d : ds')) ([], [], [], [])

zip5 :: [a] -> [b] -> [c] -> [d] -> [e] -> [(a, b, c, d, e)]
zip5 = zipWith5 (,,,,)

zipWith5 :: (a -> b -> c -> d -> e -> r) -> [a] -> [b] -> [c] -> [d] -> [e] -> [r]
zipWith5 combine (a : as') (b : bs') (c : cs') (d : ds') (e : es') = combine a b c d e : zipWith5 combine as' bs' cs' ds' es'
zipWith5 _ _ _ _ _ _ = []

unzip5 :: [(a, b, c, d, e)] -> ([a], [b], [c], [d], [e])
unzip5 = foldr (\(a, b, c, d, e) ~(as', bs', cs', ds', es') -> (a : as', b : bs', c : cs', d : ds', e : es')) ([], [], [], [], [])

zip6 :: [a] -> [b] -> [c] -> [d] -> [e] -> [f] -> [(a, b, c, d, e, f)]
zip6 = zipWith6 (,,,,,)

zipWith6 :: (a -> b -> c -> d -> e -> f -> r) -> [a] -> [b] -> [c] -> [d] -> [e] -> [f] -> [r]
zipWith6 combine (a : as') (b : bs') (c : cs') (d : ds') (e : es') (f : fs') = combine a b c d e f : zipWith6 combine as' bs' cs' ds' es' fs'
zipWith6 _ _ _ _ _ _ _ = []

unzip6 :: [(a, b, c, d, e, f)] -> ([a], [b], [c], [d], [e], [f])
unzip6 = foldr (\(a, b, c, d, e, f) ~(as', bs', cs', ds', es', fs') -> (a : as', b : bs', c : cs', d : ds', e : es', f : fs')) ([], [], [], [], [], [])

zip7 :: [a] -> [b] -> [c] -> [d] -> [e] -> [f] -> [g] -> [(a, b, c, d, e, f, g)]
zip7 = zipWith7 (,,,,,,)

zipWith7 :: (a -> b -> c -> d -> e -> f -> g -> r) -> [a] -> [b] -> [c] -> [d] -> [e] -> [f] -> [g] -> [r]
zipWith7 combine (a : as') (b : bs') (c : cs') (d : ds') (e : es') (f : fs') (g : gs') = combine a b c d e f g : zipWith7 combine as' bs' cs' ds' es' fs' gs'
zipWith7 _ _ _ _ _ _ _ _ = []

unzip7 :: [(a, b, c, d, e, f, g)] -> ([a], [b], [c], [d], [e], [f], [g])
unzip7 = foldr (\(a, b, c, d, e, f, g) ~(as', bs', cs', ds', es', fs', gs') -> (a : as', b : bs', c : cs', d : ds', e : es', f : fs', g : gs')) ([], [], [], [], [], [], [])

-- * Text

lines, words :: String -> [String]
lines [] = []
lines text = line : rest
  where
    -- One pair, taken apart at once, so that the rest does not hold the line.
    (line, rest) = case untilNewline text of (front, back) -> (front, lines back)
words text = case dropWhile isSpace text of
  [] -> []
  start -> let (word, rest) = untilSpace start in word : words rest

untilNewline, untilSpace :: String -> (String, String)
untilNewline = splitText (== '\n')
untilSpace = splitText isSpace

unlines, unwords :: [String] -> String
unlines [] = []
unlines (line : rest) = line ++ '\n' : unlines rest
unwords [] = []
unwords (word : others) = word ++ foldr (\next rest -> ' ' : next ++ rest) [] others

-- * Lists as sets

nub :: Eq a => [a] -> [a]
nub = nubBy (==)

nubBy :: (a -> a -> Bool) -> [a] -> [a]
nubBy same = from []
  where
    from _ [] = []
    from seen (x : xs) = if any (`same` x) seen then from seen xs else x : from (x : seen) xs
{-# INLINE nubBy #-}

delete :: Eq a => a -> [a] -> [a]
delete = deleteBy (==)

deleteBy :: (a -> a -> Bool) -> a -> [a] -> [a]
deleteBy same x = from
  where
    from [] = []
    from (y : ys) = if same x y then ys else y : from ys
{-# INLINE deleteBy #-}

(\\), union, intersect :: Eq a => [a] -> [a] -> [a]
(\\) = foldl (flip delete)
union = unionBy (==)
intersect = intersectBy (==)

deleteFirstsBy, unionBy, intersectBy :: (a -> a -> Bool) -> [a] -> [a] -> [a]
deleteFirstsBy same = foldl (flip (deleteBy same))
unionBy same xs ys = xs ++ deleteFirstsBy same (nubBy same ys) xs
intersectBy _ [] _ = []
intersectBy _ _ [] = []
intersectBy same xs ys = [x | x <- xs, any (same x) ys]

-- * Ordered lists

sort :: Ord a => [a] -> [a]
sort = Anf.Sort.sortBy compare
{-# INLINEABLE sort #-}

sortBy :: (a -> a -> Ordering) -> [a] -> [a]
sortBy order = Anf.Sort.sortBy order

sortOn :: Ord b => (a -> b) -> [a] -> [a]
sortOn key xs = [x | (_, x) <- Anf.Sort.sortBy (\(a, _) (b, _) -> compare a b) (map (\x -> let !k = key x in (k, x)) xs)]
{-# INLINEABLE sortOn #-}

insert :: Ord a => a -> [a] -> [a]
insert = insertBy compare

insertBy :: (a -> a -> Ordering) -> a -> [a] -> [a]
insertBy order x = from
  where
    from (y : ys) | order x y == GT = y : from ys
    from rest = x : rest
{-# INLINE insertBy #-}

-- * Counts of any type

genericLength :: Num i => [a] -> i
genericLength = foldr (\_ rest -> 1 + rest) 0
{-# INLINEABLE [1] genericLength #-}

{-# RULES
"genericLength/Int" genericLength = length
"genericLength/Integer" genericLength = toInteger . length
  #-}

genericTake, genericDrop :: Integral i => i -> [a] -> [a]
genericTake count _ | count <= 0 = []
genericTake _ [] = []
genericTake count (x : xs) = x : genericTake (count - 1) xs
genericDrop count xs | count <= 0 = xs
genericDrop _ [] = []
genericDrop count (_ : xs) = genericDrop (count - 1) xs

genericSplitAt :: Integral i => i -> [a] -> ([a], [a])
genericSplitAt count xs | count <= 0 = ([], xs)
genericSplitAt _ [] = ([], [])
genericSplitAt count (x : xs) = let (front, back) = genericSplitAt (count - 1) xs in (x : front, back)

genericIndex :: Integral i => [a] -> i -> a
genericIndex [] _ = errorWithoutStackTrace "List.genericIndex: index too large."
genericIndex (x : xs) index = case compare index 0 of
  EQ -> x
  GT -> genericIndex xs (index - 1)
  LT -> errorWithoutStackTrace "List.genericIndex: negative argument."

genericReplicate :: Integral i => i -> a -> [a]
genericReplicate count = genericTake count . repeat
