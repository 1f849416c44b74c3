{-# LANGUAGE DeriveTraversable #-}

-- | Graph algorithms on depth-first forests, after King and Launchbury, "Structuring depth-first
-- search algorithms in Haskell" (1995).
module Data.Graph
  ( Graph,
    Bounds,
    Edge,
    Vertex,
    Table,
    SCC (..),
    Tree (Node),
    Forest,
    flattenSCC,
    flattenSCCs,
    vertices,
    edges,
    buildG,
    transposeG,
    outdegree,
    indegree,
    graphFromEdges,
    graphFromEdges',
    dfs,
    dff,
    reverseTopSort,
    topSort,
    components,
    scc,
    reachable,
    path,
    stronglyConnComp,
    stronglyConnCompR,
    bcc,
  )
where

import Control.DeepSeq
import Control.Monad.ST
import Data.Array
import Data.Array.ST (STUArray, newArray, readArray, writeArray)
import Data.Functor.Classes
import Data.List (sortOn)
import Data.Maybe (mapMaybe)
import Data.Tree
import Data.Tuple (swap)

type Vertex = Int

type Edge = (Vertex, Vertex)

type Bounds = (Vertex, Vertex)

type Table a = Array Vertex a

-- | The successors of each vertex.
type Graph = Array Vertex [Vertex]

-- | A strongly connected component.
data SCC vertex = AcyclicSCC vertex | CyclicSCC [vertex]
  deriving (Eq, Show, Read, Functor, Foldable, Traversable)

instance Eq1 SCC where
  liftEq equal (AcyclicSCC a) (AcyclicSCC b) = equal a b
  liftEq equal (CyclicSCC as) (CyclicSCC bs) = liftEq equal as bs
  liftEq _ _ _ = False

instance Show1 SCC where
  liftShowsPrec one _ precedence (AcyclicSCC v) = showsUnaryWith one "AcyclicSCC" precedence v
  liftShowsPrec _ list precedence (CyclicSCC vs) = showsUnaryWith (const list) "CyclicSCC" precedence vs

instance Read1 SCC where
  liftReadsPrec one list =
    readsData (readsUnaryWith one "AcyclicSCC" AcyclicSCC <> readsUnaryWith (const list) "CyclicSCC" CyclicSCC)

instance NFData a => NFData (SCC a) where
  rnf = rnf . flattenSCC

flattenSCC :: SCC vertex -> [vertex]
flattenSCC (AcyclicSCC v) = [v]
flattenSCC (CyclicSCC vs) = vs

flattenSCCs :: [SCC a] -> [a]
flattenSCCs = concatMap flattenSCC

vertices :: Graph -> [Vertex]
vertices = indices

edges :: Graph -> [Edge]
edges graph = [(v, w) | (v, successors) <- assocs graph, w <- successors]

buildG :: Bounds -> [Edge] -> Graph
buildG = accumArray (flip (:)) []

transposeG :: Graph -> Graph
transposeG graph = buildG (bounds graph) (map swap (edges graph))

outdegree :: Graph -> Array Vertex Int
outdegree = fmap length

indegree :: Graph -> Array Vertex Int
indegree graph = accumArray (+) 0 (bounds graph) [(w, 1) | (_, w) <- edges graph]

-- | Numbers the nodes in the order of their keys. Edges to unknown keys are left out.
graphFromEdges ::
  Ord key => [(node, key, [key])] -> (Graph, Vertex -> (node, key, [key]), key -> Maybe Vertex)
graphFromEdges nodes = (fmap (\(_, _, keys) -> mapMaybe vertexOf keys) table, (table !), vertexOf)
  where
    table = listArray (0, length nodes - 1) (sortOn keyOf nodes)
    keyOf (_, key, _) = key
    vertexOf key = uncurry between (bounds table)
      where
        between low high
          | low > high = Nothing
          | otherwise = case compare key (keyOf (table ! middle)) of
            LT -> between low (middle - 1)
            EQ -> Just middle
            GT -> between (middle + 1) high
          where
            middle = low + (high - low) `div` 2

graphFromEdges' :: Ord key => [(node, key, [key])] -> (Graph, Vertex -> (node, key, [key]))
graphFromEdges' nodes = let (graph, nodeOf, _) = graphFromEdges nodes in (graph, nodeOf)

-- | The depth-first forest from some vertices, in their order.
dfs :: Graph -> [Vertex] -> Forest Vertex
dfs graph roots = runST (newArray (bounds graph) False >>= \seen -> visit seen roots)
  where
    visit :: STUArray s Vertex Bool -> [Vertex] -> ST s (Forest Vertex)
    visit _ [] = return []
    visit seen (v : rest) = do
      old <- readArray seen v
      if old
        then visit seen rest
        else do
          writeArray seen v True
          children <- visit seen (graph ! v)
          (Node v children :) <$> visit seen rest

dff :: Graph -> Forest Vertex
dff graph = dfs graph (vertices graph)

reverseTopSort :: Graph -> [Vertex]
reverseTopSort graph = foldr postorder [] (dff graph)
  where
    postorder (Node v children) after = foldr postorder (v : after) children

topSort :: Graph -> [Vertex]
topSort = reverse . reverseTopSort

components :: Graph -> Forest Vertex
components graph = dff (buildG (bounds graph) (edges graph ++ map swap (edges graph)))

-- | The strongly connected components, in reverse topological order.
scc :: Graph -> Forest Vertex
scc graph = dfs graph (topSort (transposeG graph))

reachable :: Graph -> Vertex -> [Vertex]
reachable graph v = concatMap flatten (dfs graph [v])

path :: Graph -> Vertex -> Vertex -> Bool
path graph v w = w `elem` reachable graph v

stronglyConnComp :: Ord key => [(node, key, [key])] -> [SCC node]
stronglyConnComp = map (fmap (\(node, _, _) -> node)) . stronglyConnCompR

stronglyConnCompR :: Ord key => [(node, key, [key])] -> [SCC (node, key, [key])]
stronglyConnCompR nodes = map (fmap nodeOf . component) (scc graph)
  where
    (graph, nodeOf) = graphFromEdges' nodes
    component (Node v []) | v `notElem` graph ! v = AcyclicSCC v
    component tree = CyclicSCC (flatten tree)

-- | The biconnected components of an undirected graph.
bcc :: Graph -> Forest [Vertex]
bcc graph = [Node (v : vs) below | Node v children <- forest, (_, vs, below) <- map climb children]
  where
    forest = dff graph
    order = array (bounds graph) (zip (concatMap flatten forest) [0 :: Int ..])
    -- The earliest vertex that a subtree has an edge to, its vertices that are in the component of
    -- its parent, and the components that hang from those.
    climb (Node v children) =
      (earliest, v : concat [vs | (low, vs, _) <- parts, joined low], concatMap hanging parts)
      where
        parts = map climb children
        earliest = minimum (map (order !) (v : graph ! v) ++ [low | (low, _, _) <- parts])
        joined low = low < order ! v
        hanging (low, vs, below) = if joined low then below else [Node (v : vs) below]
