{-# LANGUAGE BangPatterns #-}

-- | What the containers have in common.
module Anf.Containers
  ( Strictness (..),
    storing,
    stored,
    storedMaybe,
    combineAdjacent,
    Pair (..),
    toPair,
    showsFromList,
    readFromList,
    readsFromList,
    errorAt,
    extreme,
  )
where

import Control.Exception (ErrorCall (..), throw)
import Data.Foldable (foldl', toList)
import Data.Functor.Classes
import Text.Read

-- | Whether a map evaluates a value before it stores it. Every function that takes one is
-- inlined where it is known, so the lazy and the strict interface share source but not code.
data Strictness = Lazy | Strict

-- | @storing mode value result@ evaluates the value first, if the mode says so.
storing :: Strictness -> a -> b -> b
storing Lazy _ result = result
storing Strict !_ result = result
{-# INLINE storing #-}

stored :: Strictness -> a -> Maybe a
stored mode x = storing mode x (Just x)
{-# INLINE stored #-}

storedMaybe :: Strictness -> Maybe a -> Maybe a
storedMaybe mode = (>>= stored mode)
{-# INLINE storedMaybe #-}

-- | Makes one entry of each run of equal keys. The function gets the later value first.
combineAdjacent :: Eq k => Strictness -> (k -> a -> a -> a) -> [(k, a)] -> [(k, a)]
combineAdjacent mode f = start
  where
    start [] = []
    start ((k, x) : rest) = go k x rest
    go k x ((next, y) : rest)
      | next == k = let z = f next y x in storing mode z (go next z rest)
      | otherwise = (k, x) : go next y rest
    go k x [] = [(k, x)]
{-# INLINE combineAdjacent #-}

data Pair a b = Pair !a !b

toPair :: Pair a b -> (a, b)
toPair (Pair a b) = (a, b)
{-# INLINE toPair #-}

showsFromList :: ([a] -> ShowS) -> Int -> [a] -> ShowS
showsFromList list = showsUnaryWith (const list) "fromList"

readFromList :: Read a => ([a] -> c) -> ReadPrec c
readFromList make = parens . prec 10 $ do
  Ident "fromList" <- lexP
  make <$> readPrec

readsFromList :: ReadS [a] -> ([a] -> c) -> Int -> ReadS c
readsFromList list make = readsData (readsUnaryWith (const list) "fromList" make)

-- | Calls @error@ as if from a line and column of GHC's own @containers@, which its text names.
errorAt :: String -> Int -> Int -> String -> a
errorAt structure line column message = throw (ErrorCallWithLocation message place)
  where
    place = "CallStack (from HasCallStack):\n  error, called at " ++ position ++ " in containers-0.6.4.1:" ++ home
    position = file ++ ':' : show line ++ ':' : show column
    home = "Data." ++ structure ++ ".Internal"
    file = "libraries/containers/containers/src/" ++ map (\c -> if c == '.' then '/' else c) home ++ ".hs"
{-# NOINLINE errorAt #-}

-- | The maximum or the minimum of a map's values, given the result for an empty one.
extreme :: Foldable t => (a -> a -> a) -> a -> t a -> a
extreme pick none values = case toList values of
  [] -> none
  first : rest -> foldl' pick first rest
{-# INLINE extreme #-}
