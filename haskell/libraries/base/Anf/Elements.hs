{-# LANGUAGE BangPatterns #-}

-- | What arrays of every kind have in common.
module Anf.Elements (numbered, sameElements, showsArray, readArrayWith) where

import GHC.Base
import GHC.Num
import GHC.Read
import GHC.Show
import Text.Read (Lexeme (Ident), ReadPrec, prec, step)

-- | Pairs at most that many items with their offsets, and does not look past them. It fuses on both sides.
numbered :: Int -> [e] -> [(Int, e)]
numbered count items = build $ \cons nil ->
  let pair x next = oneShot (\ !offset -> cons (offset, x) (if offset == count - 1 then nil else next (offset + 1)))
   in if count <= 0 then nil else foldr pair (`seq` nil) items 0
{-# INLINE numbered #-}

-- | Takes each array's bounds, its size and its element at an offset. All empty arrays are equal.
sameElements :: (Eq i, Eq e) => ((i, i), Int, Int -> e) -> ((i, i), Int, Int -> e) -> Bool
sameElements (limits, count, at) (otherLimits, otherCount, otherAt) = if count == 0 then otherCount == 0 else limits == otherLimits && from 0
  where
    from offset = offset >= count || at offset == otherAt offset && from (offset + 1)
{-# INLINE sameElements #-}

showsArray :: (Show i, Show e) => Int -> (i, i) -> [(i, e)] -> ShowS
showsArray precedence limits pairs = showParen (precedence > appPrec) (showString "array " . shows limits . showSpace . shows pairs)

readArrayWith :: (Read i, Read e) => ((i, i) -> [(i, e)] -> a) -> ReadPrec a
readArrayWith make = parens (prec appPrec (expectP (Ident "array") >> liftM2 make (step readPrec) (step readPrec)))
