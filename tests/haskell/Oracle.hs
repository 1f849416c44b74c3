{-# LANGUAGE DefaultSignatures #-}
{-# LANGUAGE DerivingStrategies #-}
{-# LANGUAGE GeneralizedNewtypeDeriving #-}
{-# LANGUAGE LambdaCase #-}
{-# LANGUAGE StandaloneDeriving #-}
-- With no unfoldings to inline or specialise, a case costs little more code than its function.
{-# OPTIONS_GHC -O0 -fno-ignore-interface-pragmas -fomit-interface-pragmas -fno-expose-all-unfoldings #-}

-- | Calls functions on seeded arguments, and prints each call on a line, for comparing two builds.
module Oracle
  ( -- * Cases
    check,
    total,
    edges,
    each,

    -- * Arguments
    Argument (..),
    Gen,
    argument,
    between,
    elements,
    oneOf,
    listOf,
    Endless (..),
    Small (..),
    Log,

    -- * Results
    Result (..),
    Shape (..),
    Shown (..),
  )
where

import Control.Exception (SomeException, evaluate, try)
import Control.Monad (ap, liftM, replicateM, unless)
import Data.Bits (shiftR, xor)
import Data.Char (chr, ord)
import Data.Functor.Identity (Identity (..))
import Data.List (foldl', isPrefixOf)
import Data.List.NonEmpty (NonEmpty (..))

-- | Calls a function on small arguments, and then on some with undefined parts. Any other value
-- is printed once, and an action is run.
check :: Result a => String -> a -> IO ()
check name = calls name (replicate 24 Plain ++ replicate 32 Partial) . shape

-- | As 'check', with no undefined parts.
total :: Result a => String -> a -> IO ()
total name = calls name (replicate 32 Plain) . shape

-- | As 'total', with extreme numbers and characters.
edges :: Result a => String -> a -> IO ()
edges name = calls name (replicate 8 Plain ++ replicate 72 Extreme) . shape

-- | Calls a function on each of these first arguments. Any others are seeded.
each :: (Result a, Result b) => String -> (a -> b) -> [a] -> IO ()
each name function = mapM_ $ \first ->
  let result = shape (function first)
   in seeds name (replicate 6 Plain) result >>= mapM_ (\seed -> call name seed (Function (const (shape first, result))))

calls :: String -> [Mode] -> Shape -> IO ()
calls name modes value = seeds name modes value >>= mapM_ (\seed -> call name seed value)

-- | The seeds follow from the name, so that a new case changes no other.
seeds :: String -> [Mode] -> Shape -> IO [Seed]
seeds name modes value = do
  let many = zipWith Seed modes (iterate (mix 1) (mixText 0 name))
  attempt value >>= \case
    Right (Function _) -> pure many
    _ -> pure (take 1 many)

call :: String -> Seed -> Shape -> IO ()
call name first@(Seed mode _) value = putStr name >> go first value >> putStrLn ""
  where
    go seed result =
      attempt result >>= \case
        Right (Function apply) -> do
          let (given, rest) = apply (branch 1 seed)
          putStr " " >> display mode 0 given
          go (branch 2 seed) rest
        _ -> putStr " = " >> display mode 0 result

data Mode = Plain | Partial | Extreme deriving (Eq)

data Seed = Seed !Mode !Int

mix :: Int -> Int -> Int
mix a b = fold (fold (a * 7046029254386353131 + b + 1) * 4658895280553007687)
  where
    fold n = n `xor` (n `shiftR` 29)

mixText :: Int -> String -> Int
mixText = foldl' (\state -> mix state . ord)

branch :: Int -> Seed -> Seed
branch number (Seed mode state) = Seed mode (mix number state)

newtype Gen a = Gen {runGen :: Seed -> a}

instance Functor Gen where
  fmap = liftM

instance Applicative Gen where
  pure = Gen . const
  (<*>) = ap

instance Monad Gen where
  first >>= next = Gen $ \seed -> runGen (next (runGen first (branch 3 seed))) (branch 4 seed)

between :: Int -> Int -> Gen Int
between low high = Gen $ \(Seed _ state) -> low + (state `shiftR` 8) `mod` (high - low + 1)

elements :: [a] -> Gen a
elements choices = (choices !!) <$> between 0 (length choices - 1)

oneOf :: [Gen a] -> Gen a
oneOf choices = between 0 (length choices - 1) >>= (choices !!)

-- | A list of at most this length, always with a whole spine.
listOf :: Int -> Gen a -> Gen [a]
listOf most item = between 0 most >>= (`replicateM` item)

-- | The second generator in that mode, and otherwise the first.
orIn :: Gen a -> (Mode, Gen a) -> Gen a
orIn usual (wanted, special) = Gen $ \seed@(Seed mode _) -> runGen (if mode == wanted then special else usual) seed

class Result a => Argument a where
  -- | A value whose parts come from 'argument'.
  generate :: Gen a

-- | As 'generate', but at times undefined.
argument :: Argument a => Gen a
argument = generate `orIn` (Partial, between 0 7 >>= \n -> if n == 0 then undefined else generate)

-- | A list that never ends.
newtype Endless a = Endless [a] deriving newtype (Result)

instance Argument a => Argument (Endless a) where
  generate = Endless <$> go where go = (:) <$> argument <*> go

-- | An argument that stays small and defined in every kind of case.
newtype Small a = Small a deriving newtype (Result)

instance Argument a => Argument (Small a) where
  generate = Gen $ \(Seed _ state) -> Small (runGen generate (Seed Plain state))

-- | A monad that shows the order of its effects.
type Log = (,) String

instance Argument Integer where
  generate = small `orIn` (Extreme, oneOf [small, signed nearPower, signed nearPower, signed digits])
    where
      small = toInteger <$> between (-2) 6
      signed magnitude = (*) <$> elements [1, -1] <*> magnitude
      nearPower = (\power offset -> 2 ^ power + offset) <$> elements powers <*> elements [-1, 0, 0, 1]
      powers = [0, 7, 8, 15, 16, 31, 32, 53, 60, 61, 62, 63, 63, 64, 64, 128 :: Int]
      digits = foldl' (\n digit -> n * 1000000 + toInteger digit) 1 <$> listOf 7 (between 0 999999)

instance Argument Int where
  generate = fromInteger <$> generate

instance Argument Word where
  generate = fromInteger <$> generate

instance Argument Double where
  generate = floating

instance Argument Float where
  generate = floating

floating :: RealFloat a => Gen a
floating = small `orIn` (Extreme, oneOf [small, special, special, scaled (-30) 30, scaled (low - width) high])
  where
    small = (\n -> fromIntegral n / 4) <$> between (-10) 14
    special = (*) <$> elements [1, -1] <*> elements (extremes ++ [0, 1, 0.1, 0.5, 2.5, 0.05, 1e7, 9999999, 1e21, 1e23])
    extremes = [1 / 0, 0 / 0, encodeFloat 1 (low - width), encodeFloat 1 (low - 1), encodeFloat (2 ^ width - 1) (high - width)]
    scaled from to = do
      bits <- between (2 ^ (width - 1)) (2 ^ width - 1)
      sign <- elements [1, -1]
      power <- between from to
      pure (encodeFloat (sign * toInteger bits) (power - width) `asTypeOf` one)
    (low, high) = floatRange one
    width = floatDigits one
    one = runGen small (Seed Plain 0)

instance Argument Char where
  generate = elements "aabbcZ1  \n" `orIn` (Extreme, chr <$> oneOf (elements rare : map (between 0) [127, 127, 255, 0x2fff, 0x1ffff]))
    where
      rare = [0, 14, 34, 39, 72, 92, 127, 160, 223, 0x1c5, 0x2028, 0xd800, 0xffff, 0x10ffff]

instance Argument () where
  generate = pure ()

instance Argument Bool where
  generate = elements [False, True]

instance Argument Ordering where
  generate = elements [LT, EQ, GT]

instance Argument a => Argument (Maybe a) where
  generate = oneOf [pure Nothing, Just <$> argument, Just <$> argument]

instance (Argument a, Argument b) => Argument (Either a b) where
  generate = oneOf [Left <$> argument, Right <$> argument, Right <$> argument]

instance Argument a => Argument [a] where
  generate = (++) <$> listOf 5 argument <*> pure [] `orIn` (Partial, elements [[], undefined])

instance Argument a => Argument (NonEmpty a) where
  generate = (:|) <$> argument <*> argument

instance Argument a => Argument (Identity a) where
  generate = Identity <$> generate

instance (Argument a, Argument b) => Argument (a, b) where
  generate = (,) <$> argument <*> argument

instance (Argument a, Argument b, Argument c) => Argument (a, b, c) where
  generate = (,,) <$> argument <*> argument <*> argument

-- | A function hashes its argument. Among undefined values, some look at little or none of it.
instance (Argument a, Argument b) => Argument (a -> b) where
  generate = do
    depth <- pure 4 `orIn` (Partial, elements [0, 0, 1, 4])
    Gen $ \seed given -> runGen argument (branch (hash depth (shape given)) seed)

hash :: Int -> Shape -> Int
hash 0 _ = 0
hash depth value = case value of
  Atom text -> mixText 0 text
  Node name parts -> foldl' mix (mixText 0 name) (map inner parts)
  Items items -> foldl' mix 1 (map inner (take depth items))
  Text text -> mixText 2 (take depth text)
  Function apply -> inner (snd (apply (Seed Plain 0)))
  Action _ -> 3
  where
    inner = hash (depth - 1)

-- | A value as it is printed. It is as lazy as the value.
data Shape
  = Atom String
  | Node String [Shape]
  | Items [Shape]
  | Text String
  | -- | Gives an argument, and the result for it.
    Function (Seed -> (Shape, Shape))
  | Action (IO Shape)

class Result a where
  -- | By default what 'show' gives, if all of that is defined.
  shape :: a -> Shape
  default shape :: Show a => a -> Shape
  shape value = Atom (showsPrec 11 value "")

  shapeList :: [a] -> Shape
  shapeList = Items . map shape

-- | A result of any type that can be shown.
newtype Shown a = Shown a

instance Show a => Result (Shown a) where
  shape (Shown value) = Text (show value)

instance Result Shape where
  shape = id

instance Result ()

instance Result Bool

instance Result Ordering

instance Result Int

instance Result Word

instance Result Integer

instance Result Float

instance Result Double

instance Result Char where
  shapeList = Text

instance Result a => Result [a] where
  shape = shapeList

instance Result a => Result (NonEmpty a) where
  shape (first :| rest) = Node ":|" [shape first, shape rest]

instance Result a => Result (Maybe a) where
  shape = maybe (Atom "Nothing") (\value -> Node "Just" [shape value])

instance (Result a, Result b) => Result (Either a b) where
  shape = either (\value -> Node "Left" [shape value]) (\value -> Node "Right" [shape value])

deriving newtype instance Result a => Result (Identity a)

instance (Result a, Result b) => Result (a, b) where
  shape (a, b) = Node "," [shape a, shape b]

instance (Result a, Result b, Result c) => Result (a, b, c) where
  shape (a, b, c) = Node "," [shape a, shape b, shape c]

instance (Result a, Result b, Result c, Result d) => Result (a, b, c, d) where
  shape (a, b, c, d) = Node "," [shape a, shape b, shape c, shape d]

instance (Argument a, Result b) => Result (a -> b) where
  shape function = Function $ \seed -> let given = runGen argument seed in (shape given, shape (function given))

instance Result a => Result (IO a) where
  shape action = Action (shape <$> action)

attempt :: a -> IO (Either SomeException a)
attempt = try . evaluate

-- | Prints a shape as far as it is defined, and less of it the deeper it lies.
display :: Mode -> Int -> Shape -> IO ()
display mode depth value
  | depth > 8 = putStr "..."
  | otherwise = defined value $ \case
    Atom text -> defined (length text) (const (putStr text))
    Node name parts -> putStr ('(' : name) >> mapM_ (\part -> putStr " " >> inner part) parts >> putStr ")"
    Items items -> putStr "[" >> list (max 6 (40 `div` (depth + 1))) items >> putStr "]"
    Text text -> string (2000 `div` (depth + 1)) "" text
    Function apply -> do
      let (given, result) = apply (Seed Plain depth)
      putStr "{" >> inner given >> putStr " -> " >> inner result >> putStr "}"
    Action action -> try action >>= either failure inner
  where
    inner = display mode (depth + 1)
    defined :: a -> (a -> IO ()) -> IO ()
    defined part next = attempt part >>= either failure next
    list :: Int -> [Shape] -> IO ()
    list 0 _ = putStr "..."
    list room items = defined items $ \case
      [] -> pure ()
      item : rest -> inner item >> putStr ";" >> list (room - 1) rest
    string :: Int -> String -> String -> IO ()
    string room seen text = do
      let flush = putStr (show (reverse seen))
      attempt (case text of c : _ -> c `seq` text; [] -> []) >>= \case
        Right (c : rest) | room > 0 -> string (room - 1) (c : seen) rest
        Right rest -> flush >> unless (null rest) (putStr "...")
        Left problem -> flush >> failure problem
    -- Where an argument is undefined too, a compiler may choose which exception comes first.
    failure :: SomeException -> IO ()
    failure problem
      | mode == Partial = putStr "_|_"
      | otherwise = putStr ("<" ++ show (beforeCallStack (show problem)) ++ ">")

beforeCallStack :: String -> String
beforeCallStack (c : rest) | not ("\nCallStack" `isPrefixOf` (c : rest)) = c : beforeCallStack rest
beforeCallStack _ = []
