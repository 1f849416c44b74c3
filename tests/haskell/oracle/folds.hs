{-# LANGUAGE TypeApplications #-}

-- | Data.Foldable and Data.Traversable, their instances and their default methods.
module Main (main) where

import Classes
import Control.Applicative (Const, ZipList)
import Data.Foldable
import Data.Functor.Identity (Identity)
import Data.Monoid
import Data.Ord (Down)
import Data.Proxy (Proxy)
import qualified Data.Semigroup as S
import Data.Traversable
import Instances ()
import Oracle

-- | Has only 'foldr' and 'sequenceA'.
newtype ByFoldr a = ByFoldr [a]

-- | Has only 'traverse'.
newtype ByTraverse a = ByTraverse [a]

instance Functor ByFoldr where
  fmap f (ByFoldr items) = ByFoldr (map f items)

instance Foldable ByFoldr where
  foldr f end (ByFoldr items) = foldr f end items

instance Traversable ByFoldr where
  sequenceA (ByFoldr items) = ByFoldr <$> sequenceA items

instance Functor ByTraverse where
  fmap = fmapDefault

instance Foldable ByTraverse where
  foldMap = foldMapDefault

instance Traversable ByTraverse where
  traverse f (ByTraverse items) = ByTraverse <$> traverse f items

instance Result a => Result (ByFoldr a) where
  shape (ByFoldr items) = shape items

instance Argument a => Argument (ByFoldr a) where
  generate = ByFoldr <$> generate

instance Result a => Result (ByTraverse a) where
  shape (ByTraverse items) = shape items

instance Argument a => Argument (ByTraverse a) where
  generate = ByTraverse <$> generate

main :: IO ()
main = do
  traversable @[] check "[]"
  traversable @Maybe check "Maybe"
  traversable @(Either Char) check "Either"
  traversable @((,) Char) check "(,)"
  traversable @Identity check "Identity"
  traversable @(Const Char) check "Const"
  traversable @Proxy check "Proxy"
  traversable @ZipList check "ZipList"
  traversable @Sum check "Sum"
  traversable @Product check "Product"
  traversable @Dual check "Dual"
  traversable @First check "First"
  traversable @Last check "Last"
  traversable @Down check "Down"
  traversable @S.Min check "Min"
  traversable @S.Max check "Max"
  traversable @(S.Arg Char) check "Arg"
  traversable @ByFoldr check "ByFoldr"
  traversable @ByTraverse check "ByTraverse"
  total "maximum/ties" $ \xs -> (maximum @[] @(S.Arg Bool Int) xs, minimum xs, maximum (ByFoldr xs), minimum (ByFoldr xs))
  edges "sum/Double" $ \xs -> [sum @[] @Double xs, product xs, sum (ByFoldr xs), maximum xs, minimum xs]
  check "foldr/endless" $ \(Endless xs) -> (foldr @[] @Int (:) [] xs, toList (ByTraverse xs), null (ByFoldr xs))
  check "foldrM" $ foldrM @[] @Log @Int @Int
  check "foldlM" $ foldlM @[] @Log @Int @Int
  check "foldlM/Maybe" $ foldlM @[] @Maybe @Int @Int
  check "traverse_" $ traverse_ @[] @Log @Int @Int
  check "for_" $ for_ @[] @Maybe @Int @Int
  check "mapM_" $ mapM_ @[] @Log @Int @Int
  check "forM_" $ forM_ @[] @Maybe @Int @Int
  check "sequenceA_" $ sequenceA_ @[] @Log @Int
  check "sequence_" $ sequence_ @[] @Log @Int
  check "asum" $ asum @[] @Maybe @Int
  check "msum" $ msum @[] @[] @Int
  check "concat" $ concat @Maybe @Int
  check "concatMap" $ concatMap @ByFoldr @Int @Int
  check "and" $ \t -> (and @ByTraverse t, or t)
  check "any" $ \p t -> (any @ByTraverse @Int p t, all p t, find p t)
  check "maximumBy" $ \f t -> (maximumBy @ByFoldr @Int f t, minimumBy f t)
  check "notElem" $ notElem @Maybe @Int
  check "for" $ for @[] @Log @Int @Int
  check "forM" $ forM @[] @Log @Int @Int
  check "mapAccumL" $ \f s t -> (mapAccumL @ByTraverse @Int @Int @Int f s t, mapAccumR f s t)
