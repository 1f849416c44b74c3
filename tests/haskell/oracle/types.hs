{-# LANGUAGE DataKinds #-}
{-# LANGUAGE GADTs #-}
{-# LANGUAGE KindSignatures #-}
{-# LANGUAGE TypeApplications #-}
{-# LANGUAGE TypeOperators #-}

-- | Data.Typeable, Data.Coerce, Data.Proxy and Data.Void.
module Main (main) where

import Data.Coerce (coerce)
import Data.Functor.Identity (Identity (..))
import Data.Kind (Type)
import Data.Maybe (isJust)
import Data.Monoid (Sum (..))
import Data.Proxy
import Data.Typeable
import Data.Void
import Oracle

-- These hints would remove what is tested.
{- HLINT ignore "Use typeRep" -}
{- HLINT ignore "Evaluate" -}
{- HLINT ignore "Redundant compare" -}

data Pair (f :: Type -> Type) a = Pair (f a) a

data Seven a b c d e f g = Seven

data a :+ b

data Dynamic where
  Dynamic :: Typeable a => a -> Dynamic

representations :: [TypeRep]
representations =
  [typeOf 'a', typeOf "a", typeOf (), typeOf (1 :: Integer, [True]), typeOf not, typeOf (map @Int @Double), typeOf (Just (Just LT))]
    ++ [typeOf (Left 'a' :: Either Char [Word]), typeOf (pure () :: IO ()), typeOf (Pair [()] ()), typeOf (Just not), typeOf ((), (), ())]
    ++ [typeRep (Proxy @Maybe), typeRep (Proxy @[]), typeRep (Proxy @(Either Int)), typeRep (Proxy @(,)), typeRep (Proxy @(Int :+ Bool))]
    ++ [typeRep (Proxy @'True), typeRep (Proxy @3), typeRep (Proxy @"text"), typeRep (Proxy @Type), typeOf (Proxy @Int)]

main :: IO ()
main = do
  forEach "show" $ \it -> (show it, showsPrec 11 it "", showsTypeRep it "", rnfTypeRep it)
  forEach "==" $ \it -> [(it == other, compare it other == EQ) | other <- representations]
  each "splitTyConApp" (\n -> let it = representations !! n in (Shown (splitTyConApp it), Shown (typeRepArgs it), tyConName (typeRepTyCon it))) [0 .. 16]
  check "tyConModule" $ let it = typeRepTyCon (typeOf seven) in (tyConModule it, tyConPackage it, rnfTyCon it)
  check "funResultTy" [Shown (funResultTy (typeOf not) it) | it <- [typeOf True, typeOf 'a']]
  check "mkFunTy" (Shown (mkFunTy (typeOf not) (typeOf 'a')), mkFunTy (typeOf True) (typeOf True) == typeOf not)
  check "typeOf1" $ map Shown [typeOf1 seven, typeOf2 seven, typeOf3 seven, typeOf4 seven, typeOf5 seven, typeOf6 seven, typeOf7 seven]
  check "cast" [(cast it :: Maybe Int, cast it :: Maybe [Char], cast it :: Maybe [Int]) | Dynamic it <- [Dynamic (1 :: Int), Dynamic "a", Dynamic [2 :: Int], Dynamic not]]
  check "eqT" (Shown (eqT @Int @Int), Shown (eqT @Int @Word), Shown (HRefl :: Int :~~: Int))
  check "gcast" (gcast "a" :: Maybe String, gcast "a" :: Maybe [Int])
  check "gcast1" (gcast1 [Just 'a'] :: Maybe [Maybe Char], gcast1 [Just 'a'] :: Maybe [String])
  check "gcast2" (gcast2 [('a', 'b')] :: Maybe [(Char, Char)], isJust (gcast2 [('a', 'b')] :: Maybe [Either Char Char]))
  check "coerce" $ \xs -> (getSum (mconcat (coerce (xs :: [Int]))) :: Int, map Identity xs)
  check "asProxyTypeOf" $ asProxyTypeOf 1 (Proxy @Double)
  check "absurd" $ either absurd (+ (1 :: Int)) . Right
  check "vacuous" (vacuous Nothing :: Maybe Int, Shown ([] :: [Void]))
  where
    forEach :: Result r => String -> (TypeRep -> r) -> IO ()
    forEach name function = each name (function . (representations !!)) [0 .. length representations - 1]
    seven = Seven :: Seven Int Char Bool () Word Float Double
