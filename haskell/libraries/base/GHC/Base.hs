{-# LANGUAGE BangPatterns #-}
{-# LANGUAGE DataKinds #-}
{-# LANGUAGE MagicHash #-}
{-# LANGUAGE PolyKinds #-}
{-# LANGUAGE RankNTypes #-}
{-# LANGUAGE UnboxedTuples #-}
{-# OPTIONS_GHC -Wno-orphans #-}

-- | The basic classes and functions, on which all the rest is built.
module GHC.Base
  ( module GHC.Classes,
    module GHC.CString,
    module GHC.Magic,
    module GHC.Types,
    module GHC.Prim,
    module GHC.Err,
    module GHC.Maybe,
    TYPE,
    FUN,
    Multiplicity (..),
    String,
    NonEmpty (..),
    Semigroup (..),
    Monoid (..),
    Functor (..),
    Applicative (..),
    Monad (..),
    Alternative (..),
    MonadPlus (..),
    (<**>),
    liftA,
    liftA3,
    join,
    (=<<),
    when,
    sequence,
    mapM,
    liftM,
    liftM2,
    liftM3,
    liftM4,
    liftM5,
    ap,
    foldr,
    build,
    augment,
    map,
    (++),
    eqString,
    otherwise,
    id,
    const,
    (.),
    flip,
    ($),
    ($!),
    until,
    asTypeOf,
    assert,
    ord,
    unsafeChr,
    minInt,
    maxInt,
    getTag,
    quotInt,
    remInt,
    divInt,
    modInt,
    quotRemInt,
    divModInt,
    shiftL#,
    shiftRL#,
    iShiftL#,
    iShiftRA#,
    iShiftRL#,
    returnIO,
    bindIO,
    thenIO,
    unIO,
    failIO,
  )
where

import {-# SOURCE #-} Anf.Times
import GHC.CString
import GHC.Classes
import GHC.Err
import {-# SOURCE #-} GHC.IO (failIO, mplusIO)
import GHC.Magic
import GHC.Maybe
import GHC.Prim
import {-# SOURCE #-} GHC.Real (Integral)
import GHC.Tuple (Solo (..))
import GHC.Types

infixr 9 .

infixr 6 <>

infixr 5 ++, :|

infixl 4 <$, <*>, <*, *>, <**>

infixl 3 <|>

infixl 1 >>, >>=

infixr 1 =<<

infixr 0 $, $!

default ()

type String = [Char]

data NonEmpty a = a :| [a]
  deriving (Eq, Ord)

-- * Classes

class Semigroup a where
  (<>) :: a -> a -> a
  sconcat :: NonEmpty a -> a
  sconcat (first :| others) = from first others
    where
      from x [] = x
      from x (y : ys) = x <> from y ys
  stimes :: Integral b => b -> a -> a
  stimes = timesBy (<>)

class Semigroup a => Monoid a where
  mempty :: a
  mappend :: a -> a -> a
  mappend = (<>)
  {-# INLINE mappend #-}
  mconcat :: [a] -> a
  mconcat = foldr mappend mempty
  {-# INLINE mconcat #-}

class Functor f where
  fmap :: (a -> b) -> f a -> f b
  (<$) :: a -> f b -> f a
  (<$) x = fmap (const x)

class Functor f => Applicative f where
  pure :: a -> f a
  (<*>) :: f (a -> b) -> f a -> f b
  (<*>) = liftA2 id
  liftA2 :: (a -> b -> c) -> f a -> f b -> f c
  liftA2 f first = (<*>) (fmap f first)
  (*>) :: f a -> f b -> f b
  first *> second = (id <$ first) <*> second
  (<*) :: f a -> f b -> f a
  (<*) = liftA2 const
  {-# MINIMAL pure, ((<*>) | liftA2) #-}

class Applicative m => Monad m where
  (>>=) :: forall a b. m a -> (a -> m b) -> m b
  (>>) :: forall a b. m a -> m b -> m b
  first >> second = first >>= const second
  {-# INLINE (>>) #-}
  return :: a -> m a
  return = pure

class Applicative f => Alternative f where
  empty :: f a
  (<|>) :: f a -> f a -> f a
  some :: f a -> f [a]
  some item = let several = liftA2 (:) item (several <|> pure []) in several
  many :: f a -> f [a]
  many item = let several = liftA2 (:) item several <|> pure [] in several

class (Alternative m, Monad m) => MonadPlus m where
  mzero :: m a
  mzero = empty
  mplus :: m a -> m a -> m a
  mplus = (<|>)

(<**>) :: Applicative f => f a -> f (a -> b) -> f b
(<**>) = liftA2 (\x f -> f x)

liftA :: Applicative f => (a -> b) -> f a -> f b
liftA f action = pure f <*> action

liftA3 :: Applicative f => (a -> b -> c -> d) -> f a -> f b -> f c -> f d
liftA3 f a b c = liftA2 f a b <*> c

join :: Monad m => m (m a) -> m a
join outer = outer >>= id

(=<<) :: Monad m => (a -> m b) -> m a -> m b
next =<< action = action >>= next

when :: Applicative f => Bool -> f () -> f ()
when wanted action = if wanted then action else pure ()
{-# INLINE when #-}

sequence :: Monad m => [m a] -> m [a]
sequence = mapM id
{-# INLINE sequence #-}

mapM :: Monad m => (a -> m b) -> [a] -> m [b]
mapM f = foldr (\x rest -> liftM2 (:) (f x) rest) (return [])
{-# INLINE mapM #-}

liftM :: Monad m => (a1 -> r) -> m a1 -> m r
liftM f action = action >>= \x -> return (f x)
{-# INLINE liftM #-}

liftM2 :: Monad m => (a1 -> a2 -> r) -> m a1 -> m a2 -> m r
liftM2 f a b = a >>= \x -> liftM (f x) b
{-# INLINE liftM2 #-}

liftM3 :: Monad m => (a1 -> a2 -> a3 -> r) -> m a1 -> m a2 -> m a3 -> m r
liftM3 f a b c = a >>= \x -> liftM2 (f x) b c
{-# INLINEABLE liftM3 #-}

liftM4 :: Monad m => (a1 -> a2 -> a3 -> a4 -> r) -> m a1 -> m a2 -> m a3 -> m a4 -> m r
liftM4 f a b c d = a >>= \x -> liftM3 (f x) b c d

liftM5 :: Monad m => (a1 -> a2 -> a3 -> a4 -> a5 -> r) -> m a1 -> m a2 -> m a3 -> m a4 -> m a5 -> m r
liftM5 f a b c d e = a >>= \x -> liftM4 (f x) b c d e

ap :: Monad m => m (a -> b) -> m a -> m b
ap function argument = function >>= \f -> liftM f argument
{-# INLINE ap #-}

-- * Functions

otherwise :: Bool
otherwise = True

id :: a -> a
id x = x

const :: a -> b -> a
const x _ = x

(.) :: (b -> c) -> (a -> b) -> a -> c
(.) f g = \x -> f (g x)
{-# INLINE (.) #-}

flip :: (a -> b -> c) -> b -> a -> c
flip f x y = f y x

($) :: forall r a (b :: TYPE r). (a -> b) -> a -> b
f $ x = f x
{-# INLINE ($) #-}

($!) :: forall r a (b :: TYPE r). (a -> b) -> a -> b
($!) f !x = f x
{-# INLINE ($!) #-}

until :: (a -> Bool) -> (a -> a) -> a -> a
until isDone step = from
  where
    from x = if isDone x then x else from (step x)
{-# INLINE until #-}

asTypeOf :: a -> a -> a
asTypeOf = const

-- | Unless it optimises, GHC puts a check in the place of this.
assert :: Bool -> a -> a
assert _ x = x

-- * Lists

-- Note [Fusion]
-- Until phase 1, a rule rewrites each producer of lists as a 'build', and each consumer as a
-- 'foldr', and the two cancel. What a function does for one item is then named by a "step", which
-- is not inlined until phase 0. So in phase 1 another rule can find a use that met no partner, and
-- turn it back into a call of the plain function, which keeps programs small.

foldr :: (a -> b -> b) -> b -> [a] -> b
foldr step end = from
  where
    from [] = end
    from (x : xs) = step x (from xs)
{-# INLINE [0] foldr #-}

build :: forall a. (forall b. (a -> b -> b) -> b -> b) -> [a]
build produce = produce (:) []
{-# INLINE [1] build #-}

augment :: forall a. (forall b. (a -> b -> b) -> b -> b) -> [a] -> [a]
augment produce rest = produce (:) rest
{-# INLINE [1] augment #-}

map :: (a -> b) -> [a] -> [b]
map _ [] = []
map f (x : xs) = f x : map f xs
{-# NOINLINE [0] map #-}

mapStep :: (b -> r -> r) -> (a -> b) -> a -> r -> r
mapStep cons f = \x rest -> cons (f x) rest
{-# INLINE [0] mapStep #-}

(++) :: [a] -> [a] -> [a]
[] ++ ys = ys
(x : xs) ++ ys = x : xs ++ ys
{-# NOINLINE [1] (++) #-}

{-# RULES
"foldr/build" forall step end (produce :: forall b. (a -> b -> b) -> b -> b). foldr step end (build produce) = produce step end
"foldr/augment" forall step end rest (produce :: forall b. (a -> b -> b) -> b -> b). foldr step end (augment produce rest) = produce step (foldr step end rest)
"foldr/none" forall step end. foldr step end [] = end
"foldr/one" forall step end x. foldr step end [x] = step x end
"foldr/cons" forall step end x (produce :: forall b. (a -> b -> b) -> b -> b). foldr step end (x : build produce) = step x (produce step end)
"foldr/copy" foldr (:) [] = \xs -> xs
"augment/build" forall (front :: forall b. (a -> b -> b) -> b -> b) (back :: forall b. (a -> b -> b) -> b -> b). augment front (build back) = build (\cons nil -> front cons (back cons nil))
"augment/none" forall (produce :: forall b. (a -> b -> b) -> b -> b). augment produce [] = build produce
"map" [~1] forall f xs. map f xs = build (\cons nil -> foldr (mapStep cons f) nil xs)
"map/back" [1] forall f. foldr (mapStep (:) f) [] = map f
"map/map" forall cons f g. mapStep (mapStep cons f) g = mapStep cons (f . g)
"map/coerce" [1] map coerce = coerce
"++" [~1] forall xs ys. xs ++ ys = augment (\cons nil -> foldr cons nil xs) ys
"++/back" [1] forall ys. foldr (:) ys = (++ ys)
"literal" [~1] forall bytes. unpackCString# bytes = build (unpackFoldrCString# bytes)
"literal/back" [1] forall bytes. unpackFoldrCString# bytes (:) [] = unpackCString# bytes
"literal/append" forall bytes rest. unpackFoldrCString# bytes (:) rest = unpackAppendCString# bytes rest
"literal/end" forall bytes. unpackAppendCString# bytes [] = unpackCString# bytes
  #-}

-- | GHC matches string patterns with this.
eqString :: String -> String -> Bool
eqString (x : xs) (y : ys) = x == y && eqString xs ys
eqString [] [] = True
eqString _ _ = False
{-# NOINLINE eqString #-}

-- * Machine values

ord :: Char -> Int
ord (C# c) = I# (ord# c)

unsafeChr :: Int -> Char
unsafeChr (I# code) = C# (chr# code)

minInt, maxInt :: Int
minInt = I# -0x8000000000000000#
maxInt = I# 0x7FFFFFFFFFFFFFFF#

getTag :: a -> Int#
getTag !x = dataToTag# x
{-# INLINE getTag #-}

-- | These do not check their divisors.
quotInt, remInt, divInt, modInt :: Int -> Int -> Int
quotInt (I# x) (I# y) = I# (quotInt# x y)
{-# INLINE quotInt #-}
remInt (I# x) (I# y) = I# (remInt# x y)
{-# INLINE remInt #-}
divInt (I# x) (I# y) = I# (divInt# x y)
{-# INLINE divInt #-}
modInt (I# x) (I# y) = I# (modInt# x y)
{-# INLINE modInt #-}

quotRemInt, divModInt :: Int -> Int -> (Int, Int)
quotRemInt x y = let !whole = quotInt x y; !left = remInt x y in (whole, left)
{-# INLINE quotRemInt #-}
divModInt x y = let !whole = divInt x y; !left = modInt x y in (whole, left)
{-# INLINE divModInt #-}

-- | These shift by any amount that is not negative.
shiftL#, shiftRL# :: Word# -> Int# -> Word#
shiftL# x amount = if isTrue# (amount >=# 64#) then 0## else uncheckedShiftL# x amount
shiftRL# x amount = if isTrue# (amount >=# 64#) then 0## else uncheckedShiftRL# x amount

iShiftL#, iShiftRA#, iShiftRL# :: Int# -> Int# -> Int#
iShiftL# x amount = if isTrue# (amount >=# 64#) then 0# else uncheckedIShiftL# x amount
iShiftRA# x amount = if isTrue# (amount >=# 64#) then uncheckedIShiftRA# x 63# else uncheckedIShiftRA# x amount
iShiftRL# x amount = if isTrue# (amount >=# 64#) then 0# else uncheckedIShiftRL# x amount

-- * Instances

unIO :: IO a -> State# RealWorld -> (# State# RealWorld, a #)
unIO (IO action) = action

returnIO :: a -> IO a
returnIO x = IO (\world -> (# world, x #))

bindIO :: IO a -> (a -> IO b) -> IO b
bindIO (IO action) next = IO (\world -> case action world of (# later, x #) -> unIO (next x) later)

thenIO :: IO a -> IO b -> IO b
thenIO (IO action) next = IO (\world -> case action world of (# later, _ #) -> unIO next later)

instance Functor IO where
  fmap f action = bindIO action (returnIO . f)

instance Applicative IO where
  pure = returnIO
  {-# INLINE pure #-}
  first <*> second = bindIO first (`fmap` second)
  {-# INLINE (<*>) #-}
  liftA2 f first second = bindIO first (\x -> fmap (f x) second)
  {-# INLINE liftA2 #-}
  (*>) = thenIO
  {-# INLINE (*>) #-}

instance Alternative IO where
  empty = failIO "mzero"
  (<|>) = mplusIO

instance MonadPlus IO

instance Monad IO where
  (>>=) = bindIO
  {-# INLINE (>>=) #-}
  (>>) = (*>)
  {-# INLINE (>>) #-}

instance Semigroup a => Semigroup (IO a) where
  (<>) = liftA2 (<>)

instance Monoid a => Monoid (IO a) where
  mempty = pure mempty

instance Semigroup [a] where
  (<>) = (++)
  {-# INLINE (<>) #-}
  stimes = timesList

instance Monoid [a] where
  mempty = []
  {-# INLINE mempty #-}
  mconcat lists = [x | xs <- lists, x <- xs]
  {-# INLINE mconcat #-}

instance Functor [] where
  fmap = map
  {-# INLINE fmap #-}

instance Applicative [] where
  pure x = [x]
  {-# INLINE pure #-}
  fs <*> xs = [f x | f <- fs, x <- xs]
  {-# INLINE (<*>) #-}
  liftA2 f xs ys = [f x y | x <- xs, y <- ys]
  {-# INLINE liftA2 #-}
  xs *> ys = [y | _ <- xs, y <- ys]
  {-# INLINE (*>) #-}

instance Monad [] where
  xs >>= f = [y | x <- xs, y <- f x]
  {-# INLINE (>>=) #-}
  (>>) = (*>)
  {-# INLINE (>>) #-}

instance Alternative [] where
  empty = []
  (<|>) = (++)

instance MonadPlus []

instance Semigroup (NonEmpty a) where
  (x :| xs) <> ~(y :| ys) = x :| xs ++ y : ys

instance Functor NonEmpty where
  fmap f ~(x :| xs) = f x :| map f xs

instance Applicative NonEmpty where
  pure x = x :| []
  (<*>) = ap
  liftA2 = liftM2

instance Monad NonEmpty where
  ~(x :| xs) >>= f = y :| ys ++ [z | later <- xs, let first :| others = f later, z <- first : others]
    where
      y :| ys = f x

instance Semigroup a => Semigroup (Maybe a) where
  Nothing <> other = other
  other <> Nothing = other
  Just x <> Just y = Just (x <> y)
  stimes = timesMaybe stimes

instance Semigroup a => Monoid (Maybe a) where
  mempty = Nothing

instance Functor Maybe where
  fmap _ Nothing = Nothing
  fmap f (Just x) = Just (f x)

instance Applicative Maybe where
  pure = Just
  Nothing <*> _ = Nothing
  Just f <*> second = fmap f second
  liftA2 _ Nothing _ = Nothing
  liftA2 f (Just x) second = fmap (f x) second
  Nothing *> _ = Nothing
  Just _ *> next = next

instance Monad Maybe where
  Nothing >>= _ = Nothing
  Just x >>= next = next x
  (>>) = (*>)

instance Alternative Maybe where
  empty = Nothing
  Nothing <|> other = other
  found <|> _ = found

instance MonadPlus Maybe

instance Semigroup b => Semigroup (a -> b) where
  f <> g = \x -> f x <> g x
  stimes count f x = stimes count (f x)

instance Monoid b => Monoid (a -> b) where
  mempty _ = mempty

instance Functor ((->) r) where
  fmap = (.)

instance Applicative ((->) r) where
  pure = const
  (<*>) f g x = f x (g x)
  liftA2 combine f g x = combine (f x) (g x)

instance Monad ((->) r) where
  f >>= next = \x -> next (f x) x

instance Semigroup Ordering where
  EQ <> other = other
  decided <> _ = decided
  stimes = timesIdempotent EQ

instance Monoid Ordering where
  mempty = EQ

instance Semigroup () where
  _ <> _ = ()
  sconcat _ = ()
  stimes _ _ = ()

instance Monoid () where
  mempty = ()
  mconcat _ = ()

instance (Semigroup a, Semigroup b) => Semigroup (a, b) where
  (a, b) <> (a', b') = (a <> a', b <> b')
  stimes count (a, b) = (stimes count a, stimes count b)

instance (Monoid a, Monoid b) => Monoid (a, b) where
  mempty = (mempty, mempty)

instance (Semigroup a, Semigroup b, Semigroup c) => Semigroup (a, b, c) where
  (a, b, c) <> (a', b', c') = (a <> a', b <> b', c <> c')
  stimes count (a, b, c) = (stimes count a, stimes count b, stimes count c)

instance (Monoid a, Monoid b, Monoid c) => Monoid (a, b, c) where
  mempty = (mempty, mempty, mempty)

instance (Semigroup a, Semigroup b, Semigroup c, Semigroup d) => Semigroup (a, b, c, d) where
  (a, b, c, d) <> (a', b', c', d') = (a <> a', b <> b', c <> c', d <> d')
  stimes count (a, b, c, d) = (stimes count a, stimes count b, stimes count c, stimes count d)

instance (Monoid a, Monoid b, Monoid c, Monoid d) => Monoid (a, b, c, d) where
  mempty = (mempty, mempty, mempty, mempty)

instance (Semigroup a, Semigroup b, Semigroup c, Semigroup d, Semigroup e) => Semigroup (a, b, c, d, e) where
  (a, b, c, d, e) <> (a', b', c', d', e') = (a <> a', b <> b', c <> c', d <> d', e <> e')
  stimes count (a, b, c, d, e) = (stimes count a, stimes count b, stimes count c, stimes count d, stimes count e)

instance (Monoid a, Monoid b, Monoid c, Monoid d, Monoid e) => Monoid (a, b, c, d, e) where
  mempty = (mempty, mempty, mempty, mempty, mempty)

instance Functor ((,) a) where
  fmap f (a, x) = (a, f x)

instance Monoid a => Applicative ((,) a) where
  pure x = (mempty, x)
  (a, f) <*> (a', x) = (a <> a', f x)
  liftA2 f (a, x) (a', y) = (a <> a', f x y)

instance Monoid a => Monad ((,) a) where
  (a, x) >>= next = case next x of (a', y) -> (a <> a', y)

instance Functor ((,,) a b) where
  fmap f (a, b, x) = (a, b, f x)

instance (Monoid a, Monoid b) => Applicative ((,,) a b) where
  pure x = (mempty, mempty, x)
  (a, b, f) <*> (a', b', x) = (a <> a', b <> b', f x)

instance (Monoid a, Monoid b) => Monad ((,,) a b) where
  (a, b, x) >>= next = case next x of (a', b', y) -> (a <> a', b <> b', y)

instance Functor ((,,,) a b c) where
  fmap f (a, b, c, x) = (a, b, c, f x)

instance (Monoid a, Monoid b, Monoid c) => Applicative ((,,,) a b c) where
  pure x = (mempty, mempty, mempty, x)
  (a, b, c, f) <*> (a', b', c', x) = (a <> a', b <> b', c <> c', f x)

instance (Monoid a, Monoid b, Monoid c) => Monad ((,,,) a b c) where
  (a, b, c, x) >>= next = case next x of (a', b', c', y) -> (a <> a', b <> b', c <> c', y)

instance Semigroup a => Semigroup (Solo a) where
  Solo x <> Solo y = Solo (x <> y)
  stimes count (Solo x) = Solo (stimes count x)

instance Monoid a => Monoid (Solo a) where
  mempty = Solo mempty

instance Functor Solo where
  fmap f (Solo x) = Solo (f x)

instance Applicative Solo where
  pure = Solo
  Solo f <*> Solo x = Solo (f x)

instance Monad Solo where
  Solo x >>= next = next x
