{-# LANGUAGE TypeApplications #-}

-- | Data.List.
module Main (main) where

import Data.List
import Oracle

main :: IO ()
main = do
  check "++" $ (++) @Int
  check "head" $ head @Int
  check "last" $ last @Int
  check "tail" $ tail @Int
  check "init" $ init @Int
  check "uncons" $ uncons @Int
  check "singleton" $ singleton @Int
  check "map" $ map @Int @Int
  check "reverse" $ reverse @Int
  check "intersperse" $ intersperse @Int
  check "intercalate" $ intercalate @Int
  check "transpose" $ transpose @Int
  check "transpose/endless" $ \(Endless rows) -> map (take 3) (take 2 (transpose @Int rows))
  check "subsequences" $ subsequences @Int
  check "subsequences/endless" $ \(Endless xs) -> subsequences @Int xs
  check "permutations" $ permutations @Int
  check "permutations/endless" $ \(Endless xs) -> map (take 5) (permutations @Int xs)
  check "foldl1'" $ foldl1' @Int
  check "concat" $ concat @[] @Int
  check "concatMap" $ concatMap @[] @Int @Int
  check "and" $ and @[]
  check "or" $ or @[]
  check "any" $ any @[] @Int
  check "all" $ all @[] @Int
  check "scanl" $ scanl @Int @Int
  check "scanl'" $ scanl' @Int @Int
  check "scanl1" $ scanl1 @Int
  check "scanr" $ scanr @Int @Int
  check "scanr1" $ scanr1 @Int
  check "mapAccumL" $ mapAccumL @[] @Int @Int @Int
  check "mapAccumR" $ mapAccumR @[] @Int @Int @Int
  check "iterate" $ iterate @Int
  check "iterate'" $ iterate' @Int
  check "repeat" $ repeat @Int
  check "replicate" $ replicate @Int
  check "cycle" $ cycle @Int
  check "unfoldr" $ unfoldr @Int @Int
  check "take" $ take @Int
  check "drop" $ drop @Int
  check "splitAt" $ splitAt @Int
  edges "take/edges" $ \n xs -> (take @Int n xs, drop n xs, splitAt n xs)
  check "takeWhile" $ takeWhile @Int
  check "dropWhile" $ dropWhile @Int
  check "dropWhileEnd" $ dropWhileEnd @Int
  check "span" $ span @Int
  check "break" $ break @Int
  check "stripPrefix" $ stripPrefix @Bool
  check "group" $ group @Bool
  check "groupBy" $ groupBy @Int
  check "inits" $ inits @Int
  check "inits/endless" $ \(Endless xs) -> inits @Int xs
  check "tails" $ tails @Int
  check "isPrefixOf" $ isPrefixOf @Bool
  check "isSuffixOf" $ isSuffixOf @Bool
  check "isInfixOf" $ isInfixOf @Bool
  check "isSubsequenceOf" $ isSubsequenceOf @Bool
  check "notElem" $ notElem @[] @Int
  check "lookup" $ lookup @Int @Char
  check "find" $ find @[] @Int
  check "filter" $ filter @Int
  check "partition" $ partition @Int
  check "!!" $ (!!) @Int
  check "elemIndex" $ elemIndex @Int
  check "elemIndices" $ elemIndices @Int
  check "findIndex" $ findIndex @Int
  check "findIndices" $ findIndices @Int
  check "zip" $ zip @Int @Char
  check "zip/endless" $ \(Endless xs) -> zip @Int @Char xs
  check "zip3" $ zip3 @Int @Char @Int
  check "zip4" $ \a b -> Shown (zip4 @Int @Int a b b a)
  check "zip5" $ \a b -> Shown (zip5 @Int @Int a b b a b)
  check "zip6" $ \a b -> Shown (zip6 @Int @Int a b b a b a)
  check "zip7" $ \a b -> Shown (zip7 @Int @Int a b b a b a a)
  check "zipWith" $ zipWith @Int @Int @Int
  check "zipWith3" $ zipWith3 @Int @Int @Int @Int
  check "zipWith4" $ zipWith4 @Int @Int @Int @Int @Int
  check "zipWith5" $ \f a b -> zipWith5 @Int @Int @Int @Int @Int @Int f a b b a
  check "zipWith6" $ \f a b -> zipWith6 @Int @Int @Int @Int @Int @Int @Int f a b b a b
  check "zipWith7" $ \f a b -> zipWith7 @Int @Int @Int @Int @Int @Int @Int @Int f a b b a b a
  check "unzip" $ unzip @Int @Char
  check "unzip/endless" $ \(Endless xs) -> unzip @Int @Int xs
  check "unzip3" $ unzip3 @Int @Char @Int
  check "unzip4" $ unzip4 . map (\n -> (n :: Int, n + 1, n + 2, n + 3))
  check "unzip5" $ Shown . unzip5 . map (\n -> (n :: Int, n + 1, n + 2, n + 3, n + 4))
  check "unzip6" $ Shown . unzip6 . map (\n -> (n :: Int, n + 1, n + 2, n + 3, n + 4, n + 5))
  check "unzip7" $ Shown . unzip7 . map (\n -> (n :: Int, n + 1, n + 2, n + 3, n + 4, n + 5, n + 6))
  check "lines" lines
  check "lines/endless" $ \(Endless text) -> take 3 (lines text)
  each "lines/ends" lines ["", "\n", "a", "a\n", "a\n\n", "\n\na", "a\r\nb"]
  check "words" words
  each "words/spaces" words [" a\tb\nc\rd\fe\vf\160g\8195h\8232i\133j ", "   "]
  check "unlines" unlines
  check "unwords" unwords
  check "nub" $ nub @Int
  check "nubBy" $ nubBy @Int
  check "delete" $ delete @Int
  check "deleteBy" $ deleteBy @Int
  check "\\\\" $ (\\) @Int
  check "deleteFirstsBy" $ deleteFirstsBy @Int
  check "union" $ union @Int
  check "unionBy" $ unionBy @Int
  check "intersect" $ intersect @Int
  check "intersectBy" $ intersectBy @Int
  check "sort" $ sort @Int
  total "sort/long" $ \(Endless xs) -> sort @Int (take 37 xs)
  edges "sort/edges" $ sort @Integer
  total "sortBy" $ \(Endless xs) -> sortBy @(Int, Char) (\a b -> compare (fst b) (fst a)) (take 29 xs)
  check "sortOn" $ sortOn @Int @Char
  check "insert" $ insert @Int
  check "insertBy" $ insertBy @Int
  check "maximumBy" $ maximumBy @[] @Int
  check "minimumBy" $ minimumBy @[] @Int
  check "genericLength" $ genericLength @Integer @Int
  check "genericTake" $ genericTake @Integer @Int
  check "genericDrop" $ genericDrop @Integer @Int
  check "genericSplitAt" $ genericSplitAt @Integer @Int
  check "genericIndex" $ genericIndex @Integer @Int
  check "genericReplicate" $ genericReplicate @Integer @Int
