{-# LANGUAGE BangPatterns #-}
{-# LANGUAGE DeriveTraversable #-}
{-# LANGUAGE GADTs #-}
{-# LANGUAGE ScopedTypeVariables #-}
-- anfc copies these functions for each use, so they are kept small.
{-# OPTIONS_GHC -fno-spec-constr -fno-liberate-case #-}

-- | 2-3 finger trees that know their sizes, after Hinze and Paterson, "Finger trees: a simple
-- general-purpose data structure" (2006).
module Anf.Sequence.Tree
  ( Tree (Nil, Single),
    Level (Top),
    size,
    cons,
    snoc,
    snocNow,
    View (..),
    viewL,
    viewR,
    append,
    Place (..),
    locate,
    Box (..),
    change,
    Split (..),
    split,
    splice,
    mirror,
    replicated,
    spread,
  )
where

import Anf.Containers (Pair (..))
import Control.Applicative (liftA2, liftA3)
import Data.Foldable

-- | The middle is lazy, which is what makes the amortised bounds hold for shared trees.
data Tree e = Nil | Single e | Deep {-# UNPACK #-} !Int !(Digit e) (Tree (Node e)) !(Digit e)
  deriving (Functor, Traversable)

-- | 'Zero' is only a step on the way: no tree holds it.
data Digit e = Zero | One e | Two e e | Three e e e | Four e e e e
  deriving (Functor, Traversable)

data Node e = Node2 {-# UNPACK #-} !Int e e | Node3 {-# UNPACK #-} !Int e e e
  deriving (Functor, Traversable)

-- | Whether a tree holds elements or nodes. A class in its place would cost an unknown call for
-- each size, or a second copy of every function.
data Level e where
  Top :: Level e
  Inner :: Level (Node e)

weight :: Level e -> e -> Int
weight Top _ = 1
weight Inner (Node2 n _ _) = n
weight Inner (Node3 n _ _ _) = n
{-# NOINLINE weight #-}

digitSize :: Level e -> Digit e -> Int
digitSize !level = foldl' (\n e -> n + weight level e) 0

size :: Level e -> Tree e -> Int
size _ Nil = 0
size level (Single e) = weight level e
size _ (Deep n _ _ _) = n
{-# INLINE size #-}

node2 :: Level e -> e -> e -> Node e
node2 level a b = Node2 (weight level a + weight level b) a b

node3 :: Level e -> e -> e -> e -> Node e
node3 level a b c = Node3 (weight level a + weight level b + weight level c) a b c

nodeDigit :: Node e -> Digit e
nodeDigit (Node2 _ a b) = Two a b
nodeDigit (Node3 _ a b c) = Three a b c

-- | The tree of a digit, whose size is given.
digitTree :: Int -> Digit e -> Tree e
digitTree !n digit = case digit of
  Zero -> Nil
  One a -> Single a
  Two a b -> Deep n (One a) Nil (One b)
  Three a b c -> Deep n (Two a b) Nil (One c)
  Four a b c d -> Deep n (Two a b) Nil (Two c d)

cons :: Level e -> e -> Tree e -> Tree e
cons !_ e Nil = Single e
cons level e (Single a) = Deep (weight level e + weight level a) (One e) Nil (One a)
cons level e (Deep n front middle back) = case front of
  Zero -> deep (One e) middle
  One a -> deep (Two e a) middle
  Two a b -> deep (Three e a b) middle
  Three a b c -> deep (Four e a b c) middle
  -- Evaluating the old middle keeps suspensions from piling up.
  Four a b c d | !node <- node3 level b c d -> middle `seq` deep (Two e a) (cons Inner node middle)
  where
    deep digit inner = Deep (n + weight level e) digit inner back

-- | 'snocNow' suspends nothing, for building a tree whose earlier versions are not used again.
snoc, snocNow :: Level e -> Tree e -> e -> Tree e
snoc level tree e = snocWith (\middle node deep -> deep (snoc Inner middle node)) level tree e
snocNow level tree e = snocWith (\middle node deep -> deep $! snocNow Inner middle node) level tree e

snocWith ::
  (Tree (Node e) -> Node e -> (Tree (Node e) -> Tree e) -> Tree e) -> Level e -> Tree e -> e -> Tree e
snocWith _ !_ Nil e = Single e
snocWith _ level (Single a) e = Deep (weight level a + weight level e) (One a) Nil (One e)
snocWith overflow level (Deep n front middle back) e = case back of
  Zero -> deep (One e) middle
  One a -> deep (Two a e) middle
  Two a b -> deep (Three a b e) middle
  Three a b c -> deep (Four a b c e) middle
  Four a b c d | !node <- node3 level a b c -> middle `seq` overflow middle node (deep (Two d e))
  where
    deep digit inner = Deep (n + weight level e) front inner digit
{-# INLINE snocWith #-}

data View e = NoView | View e (Tree e)

viewL, viewR :: Level e -> Tree e -> View e
viewL !_ Nil = NoView
viewL _ (Single e) = View e Nil
viewL level (Deep n front middle back) = case front of
  Zero -> NoView
  One a -> View a (deepL (n - weight level a) Zero middle back)
  Two a b -> rest a (One b)
  Three a b c -> rest a (Two b c)
  Four a b c d -> rest a (Three b c d)
  where
    rest a digit = View a $! Deep (n - weight level a) digit middle back
viewR !_ Nil = NoView
viewR _ (Single e) = View e Nil
viewR level (Deep n front middle back) = case back of
  Zero -> NoView
  One a -> View a (deepR (n - weight level a) front middle Zero)
  Two a b -> rest b (One a)
  Three a b c -> rest c (Two a b)
  Four a b c d -> rest d (Three a b c)
  where
    rest a digit = View a $! Deep (n - weight level a) front middle digit

-- | 'Deep' with a front, or a back, that may be 'Zero'.
deepL, deepR :: Int -> Digit e -> Tree (Node e) -> Digit e -> Tree e
deepL !n Zero middle back = case viewL Inner middle of
  NoView -> digitTree n back
  View node rest -> Deep n (nodeDigit node) rest back
deepL n front middle back = Deep n front middle back
deepR !n front middle Zero = case viewR Inner middle of
  NoView -> digitTree n front
  View node rest -> Deep n front rest (nodeDigit node)
deepR n front middle back = Deep n front middle back

-- | Joins two trees, with a few items between them.
append :: Level e -> Tree e -> [e] -> Tree e -> Tree e
append !level first between second = case (first, second) of
  (Nil, _) -> foldr' (cons level) second between
  (_, Nil) -> foldl' (snoc level) first between
  (Single e, _) -> cons level e (append level Nil between second)
  (_, Single e) -> snoc level (append level first between Nil) e
  (Deep m front left inner, Deep n inner' right back) ->
    let !middle = append Inner left (nodes level (inner `onto` between ++ inner' `onto` [])) right
     in Deep (foldl' (\total e -> total + weight level e) (m + n) between) front middle back

-- | The items of a digit, before some others.
onto :: Digit e -> [e] -> [e]
onto digit !rest = foldr (:) rest digit

infixr 5 `onto`

-- | Groups two items or more.
nodes :: Level e -> [e] -> [Node e]
nodes !level items = case items of
  [a, b, c, d] -> node2 level a b !: node2 level c d !: []
  a : b : c : rest -> node3 level a b c !: nodes level rest
  a : b : _ -> node2 level a b !: []
  _ -> []
  where
    infixr 5 !:
    (!:) !node !rest = node : rest

-- | An item, and a position within it.
data Place e = Place {-# UNPACK #-} !Int e

-- | Finds a position among the items of a digit. The function gets the position within the item,
-- the item, those before and after it, and the digit with another item in its place.
pick :: Level e -> Int -> Digit e -> (Int -> e -> Digit e -> Digit e -> (e -> Digit e) -> r) -> r
pick level i digit found = case digit of
  Zero -> outOfRange
  One a -> found i a Zero Zero One
  Two a b
    | j < 0 -> found i a Zero (One b) (`Two` b)
    | otherwise -> found j b (One a) Zero (Two a)
    where
      j = i - weight level a
  Three a b c
    | j < 0 -> found i a Zero (Two b c) (\e -> Three e b c)
    | k < 0 -> found j b (One a) (One c) (\e -> Three a e c)
    | otherwise -> found k c (Two a b) Zero (Three a b)
    where
      j = i - weight level a
      k = j - weight level b
  Four a b c d
    | j < 0 -> found i a Zero (Three b c d) (\e -> Four e b c d)
    | k < 0 -> found j b (One a) (Two c d) (\e -> Four a e c d)
    | l < 0 -> found k c (Two a b) (One d) (\e -> Four a b e d)
    | otherwise -> found l d (Three a b c) Zero (Four a b c)
    where
      j = i - weight level a
      k = j - weight level b
      l = k - weight level c
{-# INLINE pick #-}

-- | 'pick' among the children of a node.
pickChild :: Level e -> Int -> Node e -> (Int -> e -> (e -> Node e) -> r) -> r
pickChild level i node found = case node of
  Node2 n a b
    | j < 0 -> found i a (\e -> Node2 n e b)
    | otherwise -> found j b (Node2 n a)
    where
      j = i - weight level a
  Node3 n a b c
    | j < 0 -> found i a (\e -> Node3 n e b c)
    | k < 0 -> found j b (\e -> Node3 n a e c)
    | otherwise -> found k c (Node3 n a b)
    where
      j = i - weight level a
      k = j - weight level b
{-# INLINE pickChild #-}

-- | The callers of 'locate', 'change', 'split' and 'splice' check the position first.
outOfRange :: a
outOfRange = errorWithoutStackTrace "Data.Sequence: a position outside its tree"

locate :: Level e -> Int -> Tree e -> Place e
locate !_ !_ Nil = outOfRange
locate _ i (Single e) = Place i e
locate level i (Deep _ front middle back)
  | i < start = inDigit i front
  | i >= end = inDigit (i - end) back
  | Place j node <- locate Inner (i - start) middle = pickChild level j node (\k e _ -> Place k e)
  where
    start = digitSize level front
    end = start + size Inner middle
    inDigit j digit = pick level j digit (\k e _ _ _ -> Place k e)

-- | Lets a function do its work now and still give an unevaluated result.
data Box e = Box e

-- | Replaces the item at a position by one of the same size.
change :: Level e -> (Int -> e -> Box e) -> Int -> Tree e -> Tree e
change !_ _ !_ Nil = outOfRange
change _ f i (Single e) = case f i e of Box new -> Single new
change level f i (Deep n front middle back)
  | i < start = Deep n (inDigit i front) middle back
  | i >= end = Deep n front middle (inDigit (i - end) back)
  | !inner <- change Inner inNode (i - start) middle = Deep n front inner back
  where
    start = digitSize level front
    end = start + size Inner middle
    inDigit j digit = pick level j digit (\ !k e _ _ put -> case f k e of Box new -> put new)
    inNode j node = Box $! pickChild level j node (\ !k e put -> case f k e of Box new -> put new)

data Split t e = Split !t e !t

split :: Level e -> Int -> Tree e -> Split (Tree e) e
split !_ !_ Nil = outOfRange
split _ _ (Single e) = Split Nil e Nil
split level i (Deep n front middle back)
  | i < start,
    Split before e after <- splitDigit i front =
    let m = digitSize level before
     in Split (digitTree m before) e (deepL (n - m - weight level e) after middle back)
  | i >= end,
    Split before e after <- splitDigit (i - end) back =
    let m = digitSize level after
     in Split (deepR (n - m - weight level e) front middle before) e (digitTree m after)
  | Split left node right <- split Inner (i - start) middle,
    Split before e after <- splitDigit (i - start - size Inner left) (nodeDigit node) =
    let m = start + size Inner left + digitSize level before
     in Split (deepR m front left before) e (deepL (n - m - weight level e) after right back)
  where
    start = digitSize level front
    end = start + size Inner middle
    splitDigit j digit = pick level j digit (\_ e before after _ -> Split before e after)

-- | What an item has become: none, one or two, or too little to stand alone. Then a function adds
-- it to a neighbour, and is told whether that one follows it.
data Edit e = Items ![e] | Remains (Bool -> e -> [e])

-- | Replaces the element at a position by none or two, given how much the size changes.
splice :: Int -> (e -> [e]) -> Int -> Tree e -> Tree e
splice growth replace = go Top (\_ -> Items . replace)
  where
    go :: Level e -> (Int -> e -> Edit e) -> Int -> Tree e -> Tree e
    go !level f !i (Deep n front middle@Deep {} back)
      | j <- i - digitSize level front,
        j >= 0 && j < size Inner middle,
        !inner <- go Inner (inNode level f) j middle =
        Deep (n + growth) front inner back
    -- The position is now near an end, where splitting and joining take constant time.
    go level f i tree | Split before e after <- split level i tree = case f (i - size level before) e of
      Items new -> append level before new after
      Remains join
        | View next rest <- viewL level after -> append level before (join True next) rest
        | View previous rest <- viewR level before -> append level rest (join False previous) Nil
        | otherwise -> outOfRange
    inNode :: Level e -> (Int -> e -> Edit e) -> Int -> Node e -> Edit (Node e)
    inNode level f i node =
      pick level i (nodeDigit node) $ \ !j e before after _ -> regroup level $ case (f j e, before, after) of
        (Items new, _, _) -> before `onto` new ++ after `onto` []
        (Remains join, _, One a) -> before `onto` join True a
        (Remains join, _, Two a b) -> join True a ++ [b]
        (Remains join, One a, _) -> join False a
        (Remains join, Two a b, _) -> a : join False b
        _ -> outOfRange
    regroup :: Level e -> [e] -> Edit (Node e)
    regroup level [lone] =
      Remains $ \follows node -> nodes level (if follows then lone : toList node else nodeDigit node `onto` [lone])
    regroup level items = Items (nodes level items)

-- | Reverses a tree, and each item with the function.
mirror :: (e -> e) -> Tree e -> Tree e
mirror _ Nil = Nil
mirror f (Single e) = Single (f e)
mirror f (Deep n front middle back) = Deep n (digit back) (mirror node middle) (digit front)
  where
    digit Zero = Zero
    digit (One a) = One (f a)
    digit (Two a b) = Two (f b) (f a)
    digit (Three a b c) = Three (f c) (f b) (f a)
    digit (Four a b c d) = Four (f d) (f c) (f b) (f a)
    node (Node2 m a b) = Node2 m (f b) (f a)
    node (Node3 m a b c) = Node3 m (f c) (f b) (f a)

-- | A number of items of a given size, from a logarithmic number of applicative operations.
replicated :: Applicative f => Int -> Int -> f e -> f (Tree e)
replicated 0 !_ _ = pure Nil
replicated 1 _ item = Single <$> item
replicated count each item = liftA3 (Deep (count * each)) front middle (One <$> item)
  where
    (triples, extra) = (count - 2) `quotRem` 3
    middle = replicated triples (3 * each) (liftA3 (Node3 (3 * each)) item item item)
    front = case extra of
      0 -> One <$> item
      1 -> liftA2 Two item item
      _ -> liftA3 Three item item item
{-# INLINEABLE replicated #-}

-- | Maps over a tree, and hands each element its share of a seed. The first function divides a
-- seed between two neighbouring parts, given their sizes. Only the parts that are used are built.
spread :: forall s a b. (Int -> Int -> s -> Pair s s) -> (s -> a -> b) -> s -> Tree a -> Tree b
spread divide = tree Top
  where
    tree :: Level e -> (s -> e -> r) -> s -> Tree e -> Tree r
    tree !_ _ _ Nil = Nil
    tree _ f seed (Single e) = Single (f seed e)
    tree level f seed (Deep n front middle back) =
      let start = digitSize level front
          end = digitSize level back
       in three start (n - start - end) end seed $ \s t u ->
            Deep n (digit level f s front) (tree Inner (node level f) t middle) (digit level f u back)
    digit :: Level e -> (s -> e -> r) -> s -> Digit e -> Digit r
    digit level f seed items = case items of
      Zero -> Zero
      One a -> One (f seed a)
      Two a b | Pair s t <- divide (w a) (w b) seed -> Two (f s a) (f t b)
      Three a b c -> three (w a) (w b) (w c) seed $ \s t u -> Three (f s a) (f t b) (f u c)
      Four a b c d | Pair rest v <- divide (w a + w b + w c) (w d) seed ->
        three (w a) (w b) (w c) rest $ \s t u -> Four (f s a) (f t b) (f u c) (f v d)
      where
        w = weight level
    node :: Level e -> (s -> e -> r) -> s -> Node e -> Node r
    node level f seed items = case items of
      Node2 n a b | Pair s t <- divide (w a) (w b) seed -> Node2 n (f s a) (f t b)
      Node3 n a b c -> three (w a) (w b) (w c) seed $ \s t u -> Node3 n (f s a) (f t b) (f u c)
      where
        w = weight level
    three :: Int -> Int -> Int -> s -> (s -> s -> s -> r) -> r
    three i j k seed use = case divide i (j + k) seed of
      Pair s rest | Pair t u <- divide j k rest -> use s t u
    {-# INLINE three #-}
{-# INLINE spread #-}

instance Foldable Digit where
  foldr f z digit = case digit of
    Zero -> z
    One a -> f a z
    Two a b -> f a (f b z)
    Three a b c -> f a (f b (f c z))
    Four a b c d -> f a (f b (f c (f d z)))
  {-# INLINE foldr #-}
  foldl f z digit = foldr (\e rest done -> rest (f done e)) id digit z
  foldl' f !z digit = case digit of
    Zero -> z
    One a -> z & a
    Two a b -> z & a & b
    Three a b c -> z & a & b & c
    Four a b c d -> z & a & b & c & d
    where
      (&) !done = f done
  {-# INLINE foldl' #-}

instance Foldable Node where
  foldr f z (Node2 _ a b) = f a (f b z)
  foldr f z (Node3 _ a b c) = f a (f b (f c z))
  foldl f z (Node2 _ a b) = f (f z a) b
  foldl f z (Node3 _ a b c) = f (f (f z a) b) c
  foldl' f !z (Node2 _ a b) = (f $! f z a) b
  foldl' f !z (Node3 _ a b c) = (f $! (f $! f z a) b) c

instance Foldable Tree where
  foldr _ z Nil = z
  foldr f z (Single e) = f e z
  foldr f z (Deep _ front middle back) = foldr f (foldr (flip (foldr f)) (foldr f z back) middle) front
  foldl _ z Nil = z
  foldl f z (Single e) = f z e
  foldl f z (Deep _ front middle back) = foldl f (foldl (foldl f) (foldl f z front) middle) back
  foldl' _ !z Nil = z
  foldl' f z (Single e) = f z e
  foldl' f z (Deep _ front middle back) = foldl' f (foldl' (foldl' f) (foldl' f z front) middle) back
