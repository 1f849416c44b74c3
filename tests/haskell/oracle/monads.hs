{-# LANGUAGE TypeApplications #-}

-- | Functors, applicatives and monads.
module Main (main) where

import Classes
import Control.Applicative
import Control.Monad
import Control.Monad.Fix
import Data.Bifunctor
import Data.Functor
import Data.Functor.Identity
import Data.List.NonEmpty (NonEmpty (..))
import Data.Monoid
import Data.Ord (Down)
import Data.Proxy (Proxy)
import qualified Data.Semigroup as S
import Instances ()
import Oracle

-- These hints would remove what is tested.
{- HLINT ignore "Use fmap" -}

-- | Takes a letter from a text. It has only the methods that have no default.
newtype Parser a = Parser {parse :: String -> Maybe (a, String)}

instance Functor Parser where
  fmap = liftA

instance Applicative Parser where
  pure value = Parser $ \text -> Just (value, text)
  liftA2 f p q = Parser $ \text -> do
    (a, rest) <- parse p text
    first (f a) <$> parse q rest

instance Alternative Parser where
  empty = Parser (const Nothing)
  p <|> q = Parser $ \text -> parse p text <|> parse q text

letter :: Parser Char
letter = Parser next
  where
    next (c : rest) | c >= 'a' = Just (c, rest)
    next _ = Nothing

main :: IO ()
main = do
  monad @[] check "[]"
  monad @Maybe check "Maybe"
  monad @(Either Char) check "Either"
  monad @((->) Char) check "->"
  monad @Log check "(,)"
  monad @((,,) String Ordering) check "(,,)"
  monad @((,,,) String Ordering String) check "(,,,)"
  monad @Identity check "Identity"
  monad @Proxy check "Proxy"
  monad @Down check "Down"
  monad @Sum check "Sum"
  monad @Product check "Product"
  monad @Dual check "Dual"
  monad @First check "First"
  monad @Last check "Last"
  monad @S.Min check "Min"
  monad @S.Max check "Max"
  monad @S.First check "Semigroup.First"
  monad @S.Last check "Semigroup.Last"
  applicative @ZipList check "ZipList"
  applicative @(Const String) check "Const"
  alternative @[] check "[]"
  alternative @Maybe check "Maybe"
  alternative @ZipList check "ZipList"
  check "some" $ parse (some letter)
  check "many" $ parse (many letter <* optional letter)
  check "optional" $ optional @[] @Int
  check "<**>" $ (<**>) @Log @Int @Int
  check "liftA" $ liftA @Log @Int @Int
  check "liftA3" $ liftA3 @Log @Int @Int @Int @Int
  check "getZipList" $ getZipList @Int
  check "getConst" $ getConst @Int @Char
  check "runIdentity" $ runIdentity @Int
  check "unwrapMonad" $ \a b -> unwrapMonad @Log @Int (liftA2 (-) (WrapMonad a) (WrapMonad b))
  check "unwrapArrow" $ \f g -> unwrapArrow @(->) @Int @Int (liftA2 (-) (WrapArrow f) (WrapArrow g))
  check "<$>" $ (<$>) @Maybe @Int @Int
  check "<&>" $ (<&>) @Maybe @Int @Int
  check "$>" $ ($>) @[] @Int @Int
  check "void" $ void @[] @Int
  check "<$!>" $ (<$!>) @Maybe @Int @Int
  check "=<<" $ (=<<) @Log @Int @Int
  check ">=>" $ (>=>) @Log @Int @Int @Int
  check "<=<" $ (<=<) @Log @Int @Int @Int
  check "join" $ join @[] @Int
  check "ap" $ ap @Log @Int @Int
  check "liftM" $ liftM @Log @Int @Int
  check "liftM2" $ liftM2 @Log @Int @Int @Int
  check "liftM3" $ liftM3 @Log @Int @Int @Int @Int
  check "liftM4" $ liftM4 @Log @Int @Int @Int @Int @Int
  check "liftM5" $ liftM5 @Log @Int @Int @Int @Int @Int @Int
  check "filterM" $ filterM @Log @Int
  check "filterM/[]" $ filterM @[] @Int (const [True, False])
  check "foldM" $ foldM @[] @Log @Int @Int
  check "foldM_" $ foldM_ @[] @Log @Int @Int
  check "forever" $ parse (forever @Parser @Char @Int letter)
  check "forever/Maybe" $ forever @Maybe @Int @Int Nothing
  check "guard" $ guard @[]
  check "when" $ when @Log
  check "unless" $ unless @Log
  check "mapAndUnzipM" $ mapAndUnzipM @Log @Int @Int @Char
  check "mfilter" $ mfilter @[] @Int
  check "replicateM" $ replicateM @Log @Int
  check "replicateM/[]" $ \n -> replicateM @[] @Int (n `mod` 4)
  check "replicateM_" $ replicateM_ @Log @Int
  check "zipWithM" $ zipWithM @Log @Int @Int @Int
  check "zipWithM_" $ zipWithM_ @Log @Int @Int @Int
  check "mzero" (mzero @Maybe @Int, mzero @[] @Int)
  check "mplus" $ \a b -> (mplus @Maybe @Int a b, mplus @[] [a] [b])
  check "fail" $ \text -> (fail @Maybe @Int text, fail @[] @Int text)
  total "fail/IO" $ fail @IO @Int
  check "mfix/Maybe" $ \n -> mfix (\xs -> (: take 3 xs) <$> (n :: Maybe Int))
  check "mfix/[]" $ \n -> mfix (\xs -> (: take 3 xs) <$> (n :: [Int]))
  check "mfix/Either" $ \n -> mfix (\xs -> (: take 3 xs) <$> (n :: Either Char Int))
  check "mfix/NonEmpty" $ \n -> mfix (\xs -> (: take 3 xs) <$> (n :| [n + 1 :: Int]))
  check "mfix/->" $ mfix (\xs n -> (n :: Int) : take 3 xs)
  check "mfix/Identity" $ \n -> mfix (\xs -> Identity ((n :: Int) : take 3 xs))
  total "mfix/IO" $ \n -> mfix (\xs -> pure @IO ((n :: Int) : take 3 xs))
  check "bimap/(,)" $ \f g p -> (bimap @(,) @Int @Int @Int @Int f g p, first f p, second g p)
  check "bimap/(,,)" $ bimap @((,,) Char) @Int @Int @Int @Int
  check "bimap/Either" $ \f g p -> (bimap @Either @Int @Int @Int @Int f g p, first f p, second g p)
  check "bimap/Const" $ bimap @Const @Int @Int @Int @Int
  check "bimap/Arg" $ bimap @S.Arg @Int @Int @Int @Int
