{-# LANGUAGE DeriveTraversable #-}

-- | Trees in which a node has any number of children.
module Data.Tree
  ( Tree (..),
    Forest,
    flatten,
    levels,
    foldTree,
    unfoldTree,
    unfoldForest,
    unfoldTreeM,
    unfoldForestM,
    unfoldTreeM_BF,
    unfoldForestM_BF,
    drawTree,
    drawForest,
  )
where

import Control.DeepSeq
import Control.Monad (ap)
import Control.Monad.Fix
import Control.Monad.Zip
import Data.Foldable (toList)
import Data.Functor.Classes
import Data.List (mapAccumL)

data Tree a = Node {rootLabel :: a, subForest :: [Tree a]}
  deriving (Eq, Read, Show, Functor, Foldable, Traversable)

type Forest a = [Tree a]

instance Applicative Tree where
  pure x = Node x []
  (<*>) = ap

instance Monad Tree where
  Node x children >>= f = case f x of
    Node y first -> Node y (first ++ map (>>= f) children)

instance MonadFix Tree where
  mfix f = case fix (f . rootLabel) of
    Node x children -> Node x [mfix ((!! i) . subForest . f) | (i, _) <- zip [0 ..] children]

instance MonadZip Tree where
  mzipWith f (Node x xs) (Node y ys) = Node (f x y) (zipWith (mzipWith f) xs ys)

instance Eq1 Tree where
  liftEq equal (Node x xs) (Node y ys) = equal x y && liftEq (liftEq equal) xs ys

instance Ord1 Tree where
  liftCompare order (Node x xs) (Node y ys) = order x y <> liftCompare (liftCompare order) xs ys

instance Show1 Tree where
  liftShowsPrec one list precedence (Node x children) =
    showParen (precedence > 10) $
      showString "Node {rootLabel = " . one 0 x . showString ", subForest = " . liftShowList one list children . showChar '}'

instance Read1 Tree where
  liftReadsPrec one list precedence = readParen (precedence > 10) $ \text -> do
    (x, middle) <- expect ["Node", "{", "rootLabel", "="] text >>= one 0
    (children, end) <- expect [",", "subForest", "="] middle >>= liftReadList one list
    (,) (Node x children) <$> expect ["}"] end
    where
      expect [] text = [text]
      expect (word : others) text =
        [end | (found, rest) <- lex text, found == word, end <- expect others rest]

instance NFData a => NFData (Tree a) where
  rnf (Node x children) = rnf x `seq` rnf children

flatten :: Tree a -> [a]
flatten = toList

levels :: Tree a -> [[a]]
levels tree = go [tree]
  where
    go [] = []
    go level = map rootLabel level : go (concatMap subForest level)

foldTree :: (a -> [b] -> b) -> Tree a -> b
foldTree f (Node x children) = f x (map (foldTree f) children)

unfoldTree :: (b -> (a, [b])) -> b -> Tree a
unfoldTree f seed = let (x, seeds) = f seed in Node x (unfoldForest f seeds)

unfoldForest :: (b -> (a, [b])) -> [b] -> [Tree a]
unfoldForest = map . unfoldTree

unfoldTreeM :: Monad m => (b -> m (a, [b])) -> b -> m (Tree a)
unfoldTreeM f seed = f seed >>= \(x, seeds) -> Node x <$> unfoldForestM f seeds

unfoldForestM :: Monad m => (b -> m (a, [b])) -> [b] -> m [Tree a]
unfoldForestM = mapM . unfoldTreeM

-- | Runs the actions level by level.
unfoldTreeM_BF :: Monad m => (b -> m (a, [b])) -> b -> m (Tree a)
unfoldTreeM_BF f seed = f seed >>= \(x, seeds) -> Node x <$> unfoldForestM_BF f seeds

unfoldForestM_BF :: Monad m => (b -> m (a, [b])) -> [b] -> m [Tree a]
unfoldForestM_BF _ [] = return []
unfoldForestM_BF f seeds = do
  level <- mapM f seeds
  below <- unfoldForestM_BF f (concatMap snd level)
  return (snd (mapAccumL adopt below level))
  where
    adopt trees (x, own) = let (children, rest) = splitAt (length own) trees in (rest, Node x children)

drawTree :: Tree String -> String
drawTree = unlines . picture
  where
    picture (Node label children) = lines label ++ branches children
    branches [] = []
    branches [final] = branch "`- " "   " final
    branches (child : rest) = branch "+- " "|  " child ++ branches rest
    branch first others child = "|" : zipWith (++) (first : repeat others) (picture child)

drawForest :: [Tree String] -> String
drawForest = unlines . map drawTree
