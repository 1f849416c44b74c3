-- | The balance of the trees of "Data.Set" and "Data.Map", which know their sizes.
--
-- The trees are those of Adams, "Efficient sets: a balancing act" (1993). Not every pair of
-- constants keeps them balanced: see Hirai and Yamamoto, "Balancing weight-balanced trees" (2011).
-- Operations on two trees split one and join the parts, after Blelloch, Ferizovic and Sun,
-- "Just join for parallel ordered sets" (2016).
module Anf.Weight (outweighs, tooHeavy, singleRotation) where

outweighs :: Int -> Int -> Bool
outweighs one other = one > 3 * other
{-# INLINE outweighs #-}

-- | Whether a tree of the first size may not be the sibling of one of the second.
tooHeavy :: Int -> Int -> Bool
tooHeavy one other = one `outweighs` other && one > 1
{-# INLINE tooHeavy #-}

-- | Whether one rotation is enough, by the sizes of the heavy tree's inner and outer child.
singleRotation :: Int -> Int -> Bool
singleRotation inner outer = inner < 2 * outer
{-# INLINE singleRotation #-}
