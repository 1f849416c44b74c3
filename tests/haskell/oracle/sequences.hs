{-# LANGUAGE TypeApplications #-}
{-# OPTIONS_GHC -Wno-orphans #-}

-- | Sequences, and their views.
module Main (main) where

import Classes
import Control.Applicative (liftA2)
import Control.DeepSeq
import Control.Monad.Fix
import Control.Monad.Zip
import Data.Array (listArray)
import Data.Foldable (toList)
import Data.Functor.Classes
import Data.Ord (comparing)
import Data.Sequence (Seq (..), ViewL (..), ViewR (..))
import qualified Data.Sequence as Seq
import Data.String (fromString)
import qualified GHC.Exts as Exts
import Keys
import Oracle

instance Result a => Result (Seq a) where
  shape xs = xs `seq` Node (show (length xs)) [shape (toList xs)]

instance Argument a => Argument (Seq a) where
  generate = Seq.fromList <$> keysOf argument

instance Result a => Result (ViewL a) where
  shape EmptyL = Atom "EmptyL"
  shape (x :< rest) = Node ":<" [shape x, shape rest]

instance Result a => Result (ViewR a) where
  shape EmptyR = Atom "EmptyR"
  shape (rest :> x) = Node ":>" [shape rest, shape x]

main :: IO ()
main = do
  check "Seq.!?" $ (Seq.!?) @Int
  check "Seq.<|" $ (Seq.<|) @Int
  check "Seq.><" $ (Seq.><) @Int
  check "Seq.adjust" $ Seq.adjust @Int
  check "Seq.adjust'" $ Seq.adjust' @Int
  check "Seq.breakl" $ Seq.breakl @Int
  check "Seq.breakr" $ Seq.breakr @Int
  check "Seq.chunksOf" $ Seq.chunksOf @Int
  check "Seq.cycleTaking" $ Seq.cycleTaking @Int
  check "Seq.deleteAt" $ Seq.deleteAt @Int
  check "Seq.drop" $ Seq.drop @Int
  check "Seq.dropWhileL" $ Seq.dropWhileL @Int
  check "Seq.dropWhileR" $ Seq.dropWhileR @Int
  check "Seq.elemIndexL" $ Seq.elemIndexL @Int
  check "Seq.elemIndexR" $ Seq.elemIndexR @Int
  check "Seq.elemIndicesL" $ Seq.elemIndicesL @Int
  check "Seq.elemIndicesR" $ Seq.elemIndicesR @Int
  check "Seq.empty" $ Seq.empty @Int
  check "Seq.filter" $ Seq.filter @Int
  check "Seq.findIndexL" $ Seq.findIndexL @Int
  check "Seq.findIndexR" $ Seq.findIndexR @Int
  check "Seq.findIndicesL" $ Seq.findIndicesL @Int
  check "Seq.findIndicesR" $ Seq.findIndicesR @Int
  total "Seq.foldMapWithIndex" $ Seq.foldMapWithIndex @String @Int
  check "Seq.foldlWithIndex" $ Seq.foldlWithIndex @Int @Int
  check "Seq.foldrWithIndex" $ Seq.foldrWithIndex @Int @Int
  check "Seq.fromArray" $ \xs -> Seq.fromArray @Int @Int (listArray (1, length xs) xs)
  check "Seq.fromFunction" $ Seq.fromFunction @Int
  check "Seq.fromList" $ Seq.fromList @Int
  check "Seq.index" $ Seq.index @Int
  check "Seq.inits" $ Seq.inits @Int
  check "Seq.insertAt" $ Seq.insertAt @Int
  check "Seq.intersperse" $ Seq.intersperse @Int
  check "Seq.iterateN" $ Seq.iterateN @Int
  check "Seq.length" $ Seq.length @Int
  check "Seq.lookup" $ Seq.lookup @Int
  check "Seq.mapWithIndex" $ Seq.mapWithIndex @Int @Int
  check "Seq.null" $ Seq.null @Int
  check "Seq.partition" $ Seq.partition @Int
  check "Seq.replicate" $ Seq.replicate @Int
  check "Seq.replicateA" $ Seq.replicateA @Log @Int
  check "Seq.replicateM" $ Seq.replicateM @Log @Int
  check "Seq.reverse" $ Seq.reverse @Int
  check "Seq.scanl" $ Seq.scanl @Int @Int
  check "Seq.scanl1" $ Seq.scanl1 @Int
  check "Seq.scanr" $ Seq.scanr @Int @Int
  check "Seq.scanr1" $ Seq.scanr1 @Int
  check "Seq.singleton" $ Seq.singleton @Int
  total "Seq.sort" $ Seq.sort @Int
  total "Seq.sortBy" $ Seq.sortBy @Int (comparing (`div` 2))
  total "Seq.sortOn" $ Seq.sortOn @Int @Int
  check "Seq.spanl" $ Seq.spanl @Int
  check "Seq.spanr" $ Seq.spanr @Int
  check "Seq.splitAt" $ Seq.splitAt @Int
  check "Seq.tails" $ Seq.tails @Int
  check "Seq.take" $ Seq.take @Int
  check "Seq.takeWhileL" $ Seq.takeWhileL @Int
  check "Seq.takeWhileR" $ Seq.takeWhileR @Int
  check "Seq.traverseWithIndex" $ Seq.traverseWithIndex @Log @Int @Int
  total "Seq.unfoldl" $ \f -> Seq.unfoldl @Int @Int (\n -> if n > 8 then Nothing else Just (n + 1, f n))
  total "Seq.unfoldr" $ \f -> Seq.unfoldr @Int @Int (\n -> if n > 8 then Nothing else Just (f n, n + 1))
  total "Seq.unstableSort" $ Seq.unstableSort @Int
  total "Seq.unstableSortBy" $ Seq.unstableSortBy @Int (flip compare)
  total "Seq.unstableSortOn" $ Seq.unstableSortOn @Int @Int negate
  check "Seq.unzip" $ Seq.unzip @Int @Int
  check "Seq.unzipWith" $ Seq.unzipWith @Int @Int @Int
  check "Seq.update" $ Seq.update @Int
  check "Seq.viewl" $ Seq.viewl @Int
  check "Seq.viewr" $ Seq.viewr @Int
  check "Seq.zip" $ Seq.zip @Int @Int
  check "Seq.zip3" $ Seq.zip3 @Int @Int @Int
  check "Seq.zip4" $ Seq.zip4 @Int @Int @Int @Int
  check "Seq.zipWith" $ Seq.zipWith @Int @Int @Int
  check "Seq.zipWith3" $ Seq.zipWith3 @Int @Int @Int @Int
  check "Seq.zipWith4" $ Seq.zipWith4 @Int @Int @Int @Int @Int
  check "Seq.|>" $ (Seq.|>) @Int
  check ":<|" $ \xs -> case xs :: Seq Int of Empty -> Empty; x :<| rest -> rest :|> x
  check ":|>" $ \xs -> case xs :: Seq Int of Empty -> Empty; rest :|> x -> x :<| rest
  total "ViewL" $ \xs ->
    let view = Seq.viewl @Int xs
     in (show view, (length view, foldl1 (-) view), traverse (\x -> (show x, x + 1)) view)
  total "ViewR" $ \xs ->
    let view = Seq.viewr @Int xs
     in (show view, (length view, foldr1 (-) view), traverse (\x -> (show x, x + 1)) view)
  ordering @(Seq Int) check "Seq"
  showing @(Seq Int) total "Seq"
  reading @(Seq Int) total "Seq"
  monoid @(Seq Int) check "Seq"
  traversable @Seq inAnyOrder "Seq"
  check "rnf@Seq" $ rnf @(Seq Int)
  check "IsList@Seq" $ Exts.toList . Exts.fromList @(Seq Int)
  total "Eq1@Seq" $ \a b -> (eq1 a (b :: Seq Int), eq1 a a, compare1 a b, showsPrec1 11 a "")
  total "Read1@Seq" $ \a -> readsPrec1 0 (show a) `asTypeOf` [(a :: Seq Int, "")]
  monad @Seq check "Seq"
  alternative @Seq check "Seq"
  total "mfix" $ \xs -> take 3 <$> mfix (\rest -> (: rest) <$> (xs :: Seq Int))
  total "mzip" $ \xs -> munzip . mzip @Seq @Int @Int xs
  total "fromString" $ fromString @(Seq Char)
  total "a long run" longRun
  total "huge sequences" $ map (`Seq.index` 123456789) huge

-- | These fit in memory only if no more is built than is looked at.
huge :: [Seq Int]
huge =
  [ Seq.replicate n 1,
    numbers,
    Seq.reverse numbers,
    Seq.zipWith (+) numbers (Seq.drop 5 numbers),
    Seq.cycleTaking n (Seq.fromList [1 .. 7]),
    liftA2 (-) numbers (Seq.take 1000 numbers),
    length <$> Seq.tails numbers,
    length <$> Seq.inits numbers,
    sum <$> Seq.chunksOf 3 numbers,
    Seq.intersperse 0 numbers,
    Seq.mapWithIndex (+) numbers,
    fst (Seq.unzipWith (`divMod` 7) numbers)
  ]
  where
    n = 1000000000000
    numbers = Seq.fromFunction n id

-- | What long sequences hold along a run of operations.
longRun :: [Int]
longRun = [digest (concatMap summary (take 400 (run seed))) | seed <- [1 .. 8]]
  where
    run seed = scanl step Empty (zip (stream 12 seed) (stream 1000 (-seed)))
    summary xs = [length xs, digest (toList xs), digest (map (Seq.index xs) [0, 7 .. length xs - 1])]
    step xs (operation, n) = case operation of
      0 -> n :<| xs
      1 -> xs :|> n
      2 -> Seq.take 600 (xs <> Seq.fromFunction (n `mod` 90) (+ n))
      3 -> uncurry (flip (<>)) (Seq.splitAt i xs)
      4 -> Seq.insertAt i n xs
      5 -> Seq.deleteAt i xs
      6 -> Seq.adjust' (+ n) i xs
      7 -> Seq.reverse xs
      8 -> Seq.zipWith (-) xs (Seq.drop 1 (Seq.mapWithIndex const xs))
      9 -> iterate (\ys -> case ys of y :<| rest -> rest :|> y; _ -> ys) xs !! (n `mod` 40)
      10 -> iterate (\ys -> case ys of rest :|> y -> y :<| rest; _ -> ys) xs !! (n `mod` 40)
      _ -> Seq.take 600 (liftA2 (+) (Seq.take (n `mod` 9) xs) (Seq.drop i xs)) <> Seq.drop i xs
      where
        i = n `mod` (length xs + 1)
