{-# LANGUAGE MagicHash #-}
{-# LANGUAGE TypeFamilies #-}

-- | GHC's own types and operations, and what some of its extensions use.
module GHC.Exts
  ( Int (..),
    Word (..),
    Float (..),
    Double (..),
    Char (..),
    module GHC.Prim,
    module GHC.CString,
    module GHC.Magic,
    isTrue#,
    shiftL#,
    shiftRL#,
    iShiftL#,
    iShiftRA#,
    iShiftRL#,
    build,
    augment,
    IsString (..),
    IsList (..),
    Down (Down),
    groupWith,
    sortWith,
    the,
    SPEC (..),
    Constraint,
    Any,
    Coercible,
    type (~~),
    TYPE,
    FUN,
    RuntimeRep (..),
    VecCount (..),
    VecElem (..),
    unsafeCoerce#,
    maxTupleSize,
  )
where

import Control.Applicative (ZipList (..))
import Data.Function (on)
import Data.List (all, groupBy, sortBy)
import qualified Data.List.NonEmpty as NonEmpty
import Data.Ord
import Data.String
import GHC.Base
import GHC.CString
import GHC.Magic
import GHC.Prim
import GHC.Stack.Types
import Unsafe.Coerce (unsafeCoerce#)

maxTupleSize :: Int
maxTupleSize = 62

-- | The item of a list whose items are all equal.
the :: Eq a => [a] -> a
the [] = errorWithoutStackTrace "GHC.Exts.the: empty list"
the (x : xs) = if all (== x) xs then x else errorWithoutStackTrace "GHC.Exts.the: non-identical list"

sortWith :: Ord b => (a -> b) -> [a] -> [a]
sortWith = sortBy . comparing

groupWith :: Ord b => (a -> b) -> [a] -> [[a]]
groupWith key = groupBy ((==) `on` key) . sortWith key

class IsList l where
  type Item l
  fromList :: [Item l] -> l
  fromListN :: Int -> [Item l] -> l
  fromListN _ = fromList
  toList :: l -> [Item l]

instance IsList [a] where
  type Item [a] = a
  fromList = id
  toList = id

instance IsList (ZipList a) where
  type Item (ZipList a) = a
  fromList = ZipList
  toList = getZipList

instance IsList (NonEmpty a) where
  type Item (NonEmpty a) = a
  fromList = NonEmpty.fromList
  toList = NonEmpty.toList

instance IsList CallStack where
  type Item CallStack = (String, SrcLoc)
  fromList = fromCallSiteList
  toList = getCallStack
