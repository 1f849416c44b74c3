-- | Equality, order and text for type constructors, given those of their arguments.
module Data.Functor.Classes
  ( Eq1 (..),
    eq1,
    Ord1 (..),
    compare1,
    Read1 (..),
    readsPrec1,
    readPrec1,
    liftReadListDefault,
    liftReadListPrecDefault,
    Show1 (..),
    showsPrec1,
    Eq2 (..),
    eq2,
    Ord2 (..),
    compare2,
    Read2 (..),
    readsPrec2,
    readPrec2,
    liftReadList2Default,
    liftReadListPrec2Default,
    Show2 (..),
    showsPrec2,
    readsData,
    readData,
    readsUnaryWith,
    readUnaryWith,
    readsBinaryWith,
    readBinaryWith,
    showsUnaryWith,
    showsBinaryWith,
    readsUnary,
    readsUnary1,
    readsBinary1,
    showsUnary,
    showsUnary1,
    showsBinary1,
  )
where

import Data.Either
import Data.Functor.Const
import Data.Functor.Identity
import Data.Ord
import Data.Proxy
import GHC.Base
import GHC.Read
import GHC.Show
import Text.ParserCombinators.ReadPrec
import Text.Read.Lex (Lexeme (Ident, Punc, Symbol))

-- * One argument

class Eq1 f where
  liftEq :: (a -> b -> Bool) -> f a -> f b -> Bool

class Eq1 f => Ord1 f where
  liftCompare :: (a -> b -> Ordering) -> f a -> f b -> Ordering

class Read1 f where
  liftReadsPrec :: (Int -> ReadS a) -> ReadS [a] -> Int -> ReadS (f a)
  liftReadsPrec one several = readPrec_to_S (withParsers liftReadPrec one several)
  liftReadList :: (Int -> ReadS a) -> ReadS [a] -> ReadS [f a]
  liftReadList one several = readPrec_to_S (list (withParsers liftReadPrec one several)) 0
  liftReadPrec :: ReadPrec a -> ReadPrec [a] -> ReadPrec (f a)
  liftReadPrec one several = readS_to_Prec (withReaders liftReadsPrec one several)
  liftReadListPrec :: ReadPrec a -> ReadPrec [a] -> ReadPrec [f a]
  liftReadListPrec one several = readS_to_Prec (const (withReaders liftReadList one several))
  {-# MINIMAL liftReadsPrec | liftReadPrec #-}

class Show1 f where
  liftShowsPrec :: (Int -> a -> ShowS) -> ([a] -> ShowS) -> Int -> f a -> ShowS
  liftShowList :: (Int -> a -> ShowS) -> ([a] -> ShowS) -> [f a] -> ShowS
  liftShowList one several = showList__ (liftShowsPrec one several 0)

withParsers :: (ReadPrec a -> ReadPrec [a] -> r) -> (Int -> ReadS a) -> ReadS [a] -> r
withParsers use one several = use (readS_to_Prec one) (readS_to_Prec (const several))

withReaders :: ((Int -> ReadS a) -> ReadS [a] -> r) -> ReadPrec a -> ReadPrec [a] -> r
withReaders use one several = use (readPrec_to_S one) (readPrec_to_S several 0)

eq1 :: (Eq1 f, Eq a) => f a -> f a -> Bool
eq1 = liftEq (==)

compare1 :: (Ord1 f, Ord a) => f a -> f a -> Ordering
compare1 = liftCompare compare

readsPrec1 :: (Read1 f, Read a) => Int -> ReadS (f a)
readsPrec1 = liftReadsPrec readsPrec readList

readPrec1 :: (Read1 f, Read a) => ReadPrec (f a)
readPrec1 = liftReadPrec readPrec readListPrec

liftReadListDefault :: Read1 f => (Int -> ReadS a) -> ReadS [a] -> ReadS [f a]
liftReadListDefault one several = readPrec_to_S (withParsers liftReadListPrec one several) 0

liftReadListPrecDefault :: Read1 f => ReadPrec a -> ReadPrec [a] -> ReadPrec [f a]
liftReadListPrecDefault one several = list (liftReadPrec one several)

showsPrec1 :: (Show1 f, Show a) => Int -> f a -> ShowS
showsPrec1 = liftShowsPrec showsPrec showList

-- * Two arguments

class Eq2 f where
  liftEq2 :: (a -> b -> Bool) -> (c -> d -> Bool) -> f a c -> f b d -> Bool

class Eq2 f => Ord2 f where
  liftCompare2 :: (a -> b -> Ordering) -> (c -> d -> Ordering) -> f a c -> f b d -> Ordering

class Read2 f where
  liftReadsPrec2 :: (Int -> ReadS a) -> ReadS [a] -> (Int -> ReadS b) -> ReadS [b] -> Int -> ReadS (f a b)
  liftReadsPrec2 x xs y ys = readPrec_to_S (withParsers (withParsers liftReadPrec2 x xs) y ys)
  liftReadList2 :: (Int -> ReadS a) -> ReadS [a] -> (Int -> ReadS b) -> ReadS [b] -> ReadS [f a b]
  liftReadList2 x xs y ys = readPrec_to_S (list (withParsers (withParsers liftReadPrec2 x xs) y ys)) 0
  liftReadPrec2 :: ReadPrec a -> ReadPrec [a] -> ReadPrec b -> ReadPrec [b] -> ReadPrec (f a b)
  liftReadPrec2 x xs y ys = readS_to_Prec (withReaders (withReaders liftReadsPrec2 x xs) y ys)
  liftReadListPrec2 :: ReadPrec a -> ReadPrec [a] -> ReadPrec b -> ReadPrec [b] -> ReadPrec [f a b]
  liftReadListPrec2 x xs y ys = readS_to_Prec (const (withReaders (withReaders liftReadList2 x xs) y ys))
  {-# MINIMAL liftReadsPrec2 | liftReadPrec2 #-}

class Show2 f where
  liftShowsPrec2 :: (Int -> a -> ShowS) -> ([a] -> ShowS) -> (Int -> b -> ShowS) -> ([b] -> ShowS) -> Int -> f a b -> ShowS
  liftShowList2 :: (Int -> a -> ShowS) -> ([a] -> ShowS) -> (Int -> b -> ShowS) -> ([b] -> ShowS) -> [f a b] -> ShowS
  liftShowList2 x xs y ys = showList__ (liftShowsPrec2 x xs y ys 0)

eq2 :: (Eq2 f, Eq a, Eq b) => f a b -> f a b -> Bool
eq2 = liftEq2 (==) (==)

compare2 :: (Ord2 f, Ord a, Ord b) => f a b -> f a b -> Ordering
compare2 = liftCompare2 compare compare

readsPrec2 :: (Read2 f, Read a, Read b) => Int -> ReadS (f a b)
readsPrec2 = liftReadsPrec2 readsPrec readList readsPrec readList

readPrec2 :: (Read2 f, Read a, Read b) => ReadPrec (f a b)
readPrec2 = liftReadPrec2 readPrec readListPrec readPrec readListPrec

liftReadList2Default :: Read2 f => (Int -> ReadS a) -> ReadS [a] -> (Int -> ReadS b) -> ReadS [b] -> ReadS [f a b]
liftReadList2Default x xs y ys = readPrec_to_S (withParsers (withParsers liftReadListPrec2 x xs) y ys) 0

liftReadListPrec2Default :: Read2 f => ReadPrec a -> ReadPrec [a] -> ReadPrec b -> ReadPrec [b] -> ReadPrec [f a b]
liftReadListPrec2Default x xs y ys = list (liftReadPrec2 x xs y ys)

showsPrec2 :: (Show2 f, Show a, Show b) => Int -> f a b -> ShowS
showsPrec2 = liftShowsPrec2 showsPrec showList showsPrec showList

-- * Helpers for instances

readsData :: (String -> ReadS a) -> Int -> ReadS a
readsData reader precedence = readParen (precedence > appPrec) (\text -> [result | (name, rest) <- lex text, result <- reader name rest])

readData :: ReadPrec a -> ReadPrec a
readData = parens . prec appPrec

readsUnaryWith :: (Int -> ReadS a) -> String -> (a -> t) -> String -> ReadS t
readsUnaryWith field name make found text = [(make x, rest) | found == name, (x, rest) <- field appPrec1 text]

readUnaryWith :: ReadPrec a -> String -> (a -> t) -> ReadPrec t
readUnaryWith field name make = expectP (Ident name) >> fmap make (step field)

readsBinaryWith :: (Int -> ReadS a) -> (Int -> ReadS b) -> String -> (a -> b -> t) -> String -> ReadS t
readsBinaryWith first second name make found text = [(f y, rest) | (f, middle) <- readsUnaryWith first name make found text, (y, rest) <- second appPrec1 middle]

readBinaryWith :: ReadPrec a -> ReadPrec b -> String -> (a -> b -> t) -> ReadPrec t
readBinaryWith first second name make = readUnaryWith first name make <*> step second

showsUnaryWith :: (Int -> a -> ShowS) -> String -> Int -> a -> ShowS
showsUnaryWith field name precedence x = showParen (precedence > appPrec) (showString name . showSpace . field appPrec1 x)

showsBinaryWith :: (Int -> a -> ShowS) -> (Int -> b -> ShowS) -> String -> Int -> a -> b -> ShowS
showsBinaryWith first second name precedence x = showsUnaryWith (\inner y -> first inner x . showSpace . second inner y) name precedence

{-# DEPRECATED readsUnary, readsUnary1 "Use 'readsUnaryWith' to define 'liftReadsPrec'" #-}

{-# DEPRECATED readsBinary1 "Use 'readsBinaryWith' to define 'liftReadsPrec'" #-}

{-# DEPRECATED showsUnary, showsUnary1 "Use 'showsUnaryWith' to define 'liftShowsPrec'" #-}

{-# DEPRECATED showsBinary1 "Use 'showsBinaryWith' to define 'liftShowsPrec'" #-}

readsUnary :: Read a => String -> (a -> t) -> String -> ReadS t
readsUnary = readsUnaryWith readsPrec

readsUnary1 :: (Read1 f, Read a) => String -> (f a -> t) -> String -> ReadS t
readsUnary1 = readsUnaryWith readsPrec1

readsBinary1 :: (Read1 f, Read1 g, Read a) => String -> (f a -> g a -> t) -> String -> ReadS t
readsBinary1 = readsBinaryWith readsPrec1 readsPrec1

showsUnary :: Show a => String -> Int -> a -> ShowS
showsUnary = showsUnaryWith showsPrec

showsUnary1 :: (Show1 f, Show a) => String -> Int -> f a -> ShowS
showsUnary1 = showsUnaryWith showsPrec1

showsBinary1 :: (Show1 f, Show1 g, Show a) => String -> Int -> f a -> g a -> ShowS
showsBinary1 = showsBinaryWith showsPrec1 showsPrec1

-- * Instances

instance Eq1 Maybe where
  liftEq same (Just x) (Just y) = same x y
  liftEq _ Nothing Nothing = True
  liftEq _ _ _ = False

instance Ord1 Maybe where
  liftCompare _ Nothing Nothing = EQ
  liftCompare _ Nothing _ = LT
  liftCompare _ _ Nothing = GT
  liftCompare order (Just x) (Just y) = order x y

instance Read1 Maybe where
  liftReadPrec one _ = parens (Nothing <$ expectP (Ident "Nothing")) +++ readData (readUnaryWith one "Just" Just)

instance Show1 Maybe where
  liftShowsPrec _ _ _ Nothing = showString "Nothing"
  liftShowsPrec one _ precedence (Just x) = showsUnaryWith one "Just" precedence x

instance Eq1 [] where
  liftEq same (x : xs) (y : ys) = same x y && liftEq same xs ys
  liftEq _ [] [] = True
  liftEq _ _ _ = False

instance Ord1 [] where
  liftCompare _ [] [] = EQ
  liftCompare _ [] _ = LT
  liftCompare _ _ [] = GT
  liftCompare order (x : xs) (y : ys) = order x y <> liftCompare order xs ys

instance Read1 [] where
  liftReadPrec _ several = several

instance Show1 [] where
  liftShowsPrec _ several _ = several

instance Eq1 NonEmpty where
  liftEq same (x :| xs) (y :| ys) = liftEq same (x : xs) (y : ys)

instance Ord1 NonEmpty where
  liftCompare order (x :| xs) (y :| ys) = liftCompare order (x : xs) (y : ys)

instance Read1 NonEmpty where
  liftReadPrec one several = parens (prec 5 (liftA2 (:|) (step one) (expectP (Symbol ":|") >> several)))

instance Show1 NonEmpty where
  liftShowsPrec one several precedence (x :| xs) = showParen (precedence > 5) (one 6 x . showString " :| " . several xs)

instance Eq1 Identity where
  liftEq same (Identity x) (Identity y) = same x y

instance Ord1 Identity where
  liftCompare order (Identity x) (Identity y) = order x y

instance Read1 Identity where
  liftReadPrec one _ = readData (readUnaryWith one "Identity" Identity)

instance Show1 Identity where
  liftShowsPrec one _ precedence (Identity x) = showsUnaryWith one "Identity" precedence x

instance Eq1 Down where
  liftEq same (Down x) (Down y) = same x y

instance Ord1 Down where
  liftCompare order (Down x) (Down y) = order x y

instance Read1 Down where
  liftReadPrec one _ = readData (readUnaryWith one "Down" Down)

instance Show1 Down where
  liftShowsPrec one _ precedence (Down x) = showsUnaryWith one "Down" precedence x

instance Eq1 Proxy where
  liftEq _ _ _ = True

instance Ord1 Proxy where
  liftCompare _ _ _ = EQ

instance Read1 Proxy where
  liftReadPrec _ _ = readPrec

instance Show1 Proxy where
  liftShowsPrec _ _ = showsPrec

instance Eq2 (,) where
  liftEq2 first second (x, y) (x', y') = first x x' && second y y'

instance Ord2 (,) where
  liftCompare2 first second (x, y) (x', y') = first x x' <> second y y'

instance Read2 (,) where
  liftReadPrec2 first _ second _ = parens (paren (liftA2 (,) first (expectP (Punc ",") >> second)))

instance Show2 (,) where
  liftShowsPrec2 first _ second _ _ (x, y) = showParen True (first 0 x . showChar ',' . second 0 y)

instance Eq2 Either where
  liftEq2 same _ (Left x) (Left y) = same x y
  liftEq2 _ same (Right x) (Right y) = same x y
  liftEq2 _ _ _ _ = False

instance Ord2 Either where
  liftCompare2 order _ (Left x) (Left y) = order x y
  liftCompare2 _ order (Right x) (Right y) = order x y
  liftCompare2 _ _ x _ = if isLeft x then LT else GT

instance Read2 Either where
  liftReadPrec2 first _ second _ = readData (readUnaryWith first "Left" Left +++ readUnaryWith second "Right" Right)

instance Show2 Either where
  liftShowsPrec2 first _ second _ precedence = either (showsUnaryWith first "Left" precedence) (showsUnaryWith second "Right" precedence)

instance Eq2 Const where
  liftEq2 same _ (Const x) (Const y) = same x y

instance Ord2 Const where
  liftCompare2 order _ (Const x) (Const y) = order x y

instance Read2 Const where
  liftReadPrec2 one _ _ _ = readData (readUnaryWith one "Const" Const)

instance Show2 Const where
  liftShowsPrec2 one _ _ _ precedence (Const x) = showsUnaryWith one "Const" precedence x

instance Eq a => Eq1 ((,) a) where
  liftEq = liftEq2 (==)

instance Ord a => Ord1 ((,) a) where
  liftCompare = liftCompare2 compare

instance Read a => Read1 ((,) a) where
  liftReadPrec = liftReadPrec2 readPrec readListPrec

instance Show a => Show1 ((,) a) where
  liftShowsPrec = liftShowsPrec2 showsPrec showList

instance Eq a => Eq1 (Either a) where
  liftEq = liftEq2 (==)

instance Ord a => Ord1 (Either a) where
  liftCompare = liftCompare2 compare

instance Read a => Read1 (Either a) where
  liftReadPrec = liftReadPrec2 readPrec readListPrec

instance Show a => Show1 (Either a) where
  liftShowsPrec = liftShowsPrec2 showsPrec showList

instance Eq a => Eq1 (Const a) where
  liftEq = liftEq2 (==)

instance Ord a => Ord1 (Const a) where
  liftCompare = liftCompare2 compare

instance Read a => Read1 (Const a) where
  liftReadPrec = liftReadPrec2 readPrec readListPrec

instance Show a => Show1 (Const a) where
  liftShowsPrec = liftShowsPrec2 showsPrec showList
