{-# LANGUAGE TypeApplications #-}
{-# OPTIONS_GHC -Wno-orphans #-}

-- | Trees and graphs.
module Main (main) where

import Classes
import Control.DeepSeq
import Control.Monad.Fix
import Control.Monad.Zip
import Data.Array (Array, Ix, assocs)
import Data.Functor.Classes
import Data.Graph (Graph, SCC (..))
import qualified Data.Graph as Graph
import Data.Tree (Tree)
import qualified Data.Tree as Tree
import Oracle

instance Result a => Result (Tree a) where
  shape (Tree.Node x children) = Node "Node" [shape x, shape children]

instance Argument a => Argument (Tree a) where
  generate = tree 2
    where
      tree depth = Tree.Node <$> argument <*> listOf depth (tree (depth - 1))

instance (Ix i, Result i, Result a) => Result (Array i a) where
  shape = shape . assocs

instance Result a => Result (SCC a) where
  shape (AcyclicSCC v) = Node "AcyclicSCC" [shape v]
  shape (CyclicSCC vs) = Node "CyclicSCC" [shape vs]

instance Argument a => Argument (SCC a) where
  generate = oneOf [AcyclicSCC <$> argument, CyclicSCC <$> argument]

-- | A graph of seven vertices.
newtype Edges = Edges Graph

instance Result Edges where
  shape (Edges graph) = shape graph

instance Argument Edges where
  generate = Edges . Graph.buildG (0, 6) <$> listOf 16 ((,) <$> between 0 6 <*> between 0 6)

-- | A label, and seeds that come to an end.
grow :: (Int -> Int) -> Int -> (Int, [Int])
grow label n = (label n, [n + 2, n + 4 .. 6])

main :: IO ()
main = do
  check "Tree.rootLabel" $ \tree -> (Tree.rootLabel @Int tree, Tree.subForest tree)
  check "Tree.drawForest" Tree.drawForest
  check "Tree.drawTree" Tree.drawTree
  check "Tree.flatten" $ Tree.flatten @Int
  check "Tree.foldTree" $ Tree.foldTree @Int @Int
  check "Tree.levels" $ Tree.levels @Int
  check "Tree.unfoldForest" $ \f -> Tree.unfoldForest @Int @Int (grow f)
  check "Tree.unfoldForestM" $ \f -> Tree.unfoldForestM @Log @Int @Int (\n -> (show n, grow f n))
  check "Tree.unfoldForestM_BF" $ \f -> Tree.unfoldForestM_BF @Log @Int @Int (\n -> (show n, grow f n))
  check "Tree.unfoldTree" $ \f -> Tree.unfoldTree @Int @Int (grow f)
  check "Tree.unfoldTreeM" $ \f -> Tree.unfoldTreeM @Log @Int @Int (\n -> (show n, grow f n))
  check "Tree.unfoldTreeM_BF" $ \f -> Tree.unfoldTreeM_BF @Log @Int @Int (\n -> (show n, grow f n))
  check "Tree.levels/endless" $
    take 3 (Tree.levels (Tree.unfoldTree (\n -> (n, [2 * n, 2 * n + 1])) (1 :: Int)))
  showing @(Tree Int) total "Tree"
  reading @(Tree Int) total "Tree"
  monad @Tree total "Tree"
  traversable @Tree total "Tree"
  total "Eq1@Tree" $ \a b -> (eq1 a (b :: Tree Int), eq1 a a, compare1 a b, showsPrec1 11 a "")
  total "Read1@Tree" $ \a -> readsPrec1 0 (show a) `asTypeOf` [(a :: Tree Int, "")]
  total "mfix" $ \tree -> take 3 <$> mfix (\rest -> (: rest) <$> (tree :: Tree Int))
  total "mzip" $ mzip @Tree @Int @Int
  check "rnf" $ rnf @(Tree Int, SCC Int)
  total "Graph.bcc" $ \(Edges graph) -> Graph.bcc graph
  total "Graph.buildG" $ \list -> Graph.buildG (0, 4) [(v `mod` 5, w) | (v, w) <- list]
  total "Graph.components" $ \(Edges graph) -> Graph.components graph
  total "Graph.dff" $ \(Edges graph) -> Graph.dff graph
  total "Graph.dfs" $ \(Edges graph) -> Graph.dfs graph . map (`mod` 7)
  total "Graph.edges" $ \(Edges graph) -> Graph.edges graph
  check "Graph.flattenSCC" $ Graph.flattenSCC @Int
  check "Graph.flattenSCCs" $ Graph.flattenSCCs @Int
  total "Graph.graphFromEdges" $ \nodes ->
    let (graph, nodeOf, vertexOf) = Graph.graphFromEdges @Int @Int nodes
     in (graph, map nodeOf (Graph.vertices graph), map vertexOf [-2 .. 6])
  total "Graph.graphFromEdges'" $ fst . Graph.graphFromEdges' @Int @Int
  total "Graph.indegree" $ \(Edges graph) -> Graph.indegree graph
  total "Graph.outdegree" $ \(Edges graph) -> Graph.outdegree graph
  total "Graph.path" $ \(Edges graph) v -> Graph.path graph (v `mod` 7)
  total "Graph.reachable" $ \(Edges graph) -> Graph.reachable graph . (`mod` 7)
  total "Graph.reverseTopSort" $ \(Edges graph) -> Graph.reverseTopSort graph
  total "Graph.scc" $ \(Edges graph) -> Graph.scc graph
  total "Graph.stronglyConnComp" $ Graph.stronglyConnComp @Int @Int
  total "Graph.stronglyConnCompR" $ Graph.stronglyConnCompR @Int @Int
  total "Graph.topSort" $ \(Edges graph) -> Graph.topSort graph
  total "Graph.transposeG" $ \(Edges graph) -> Graph.transposeG graph
  total "Graph.vertices" $ \(Edges graph) -> Graph.vertices graph
  total "Show1@SCC" $ \a ->
    let text = showsPrec1 11 (a :: SCC Int) ""
     in (text, map (eq1 a . fst) (readsPrec1 0 text))
