-- | Pictures of the trees inside sets, for debugging.
module Anf.Drawing (Shape (..), draw) where

data Shape = Leaf String | Branch String Shape Shape

-- | The flags choose a tree that hangs from its root over one that lies on its side, and a wide
-- picture over a narrow one.
draw :: Bool -> Bool -> Shape -> String
draw hanging wide = unlines . if hanging then hang else flatten . rotate
  where
    gap = ["|" | wide]
    hang (Leaf label) = [label]
    hang (Branch label l r) = label : gap ++ below "|  " (hang l) ++ gap ++ below "   " (hang r)
    below rest = zipWith (++) ("+--" : repeat rest)
    flatten (above, middle, under) = above ++ middle : under
    rotate (Leaf label) = ([], label, [])
    rotate (Branch label l r) =
      (indent "   " "|  " (rotate r) ++ gap, label, gap ++ indent "|  " "   " (rotate l))
    indent before after (above, middle, under) =
      flatten (map (before ++) above, "+--" ++ middle, map (after ++) under)
