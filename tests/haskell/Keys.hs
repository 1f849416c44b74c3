-- | Keys for the cases of the containers.
module Keys (Tagged (..), wideKey, keysOf, inAnyOrder, stream, digest) where

import Control.DeepSeq
import Data.Bits (shiftR)
import Data.List (foldl', isPrefixOf)
import Oracle

-- | Only the number is compared, so the letter shows which of two equal keys was kept.
data Tagged = Tagged Int Char deriving (Show, Read)

instance Eq Tagged where
  Tagged a _ == Tagged b _ = a == b

instance Ord Tagged where
  compare (Tagged a _) (Tagged b _) = compare a b

instance NFData Tagged where
  rnf (Tagged n tag) = rnf (n, tag)

instance Result Tagged where
  shape (Tagged n tag) = Atom (shows n [tag])

instance Argument Tagged where
  generate = Tagged <$> between 0 11 <*> elements "abc"

-- | At times from another word of a bitmap.
wideKey :: Gen Int
wideKey = oneOf [generate, generate, between (-70) 130]

-- | Few keys or many, all of them defined.
keysOf :: Gen k -> Gen [k]
keysOf key = oneOf [listOf 2 key, listOf 12 key]

-- | As 'check', but 'elem' may search a tree in any order, so it is given no undefined values.
inAnyOrder :: String -> Shape -> IO ()
inAnyOrder name = if "elem@" `isPrefixOf` name then total name else check name

-- | Endless numbers from 0 to below a bound, for a long run of operations.
stream :: Int -> Int -> [Int]
stream bound =
  map (\n -> shiftR n 12 `mod` bound) . tail . iterate (\n -> (n * 1103515245 + 12345) `mod` 2147483648)

digest :: [Int] -> Int
digest = foldl' (\hash n -> (hash * 31 + n) `mod` 1000000007) 0
