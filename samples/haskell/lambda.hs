-- Reduces lambda terms with de Bruijn indices to normal form, in normal order, by substitution.
{-# LANGUAGE BangPatterns #-}
module Main (main) where

import Data.List (foldl')

size :: Int
size = 21

data Term = Variable !Int | Function !Term | !Term :@ !Term

infixl 9 :@

shift :: Int -> Int -> Term -> Term
shift !amount !depth term = case term of
  Variable index -> if index < depth then term else Variable (index + amount)
  Function body -> Function (shift amount (depth + 1) body)
  f :@ x -> shift amount depth f :@ shift amount depth x

substitute :: Term -> Int -> Term -> Term
substitute value !depth term = case term of
  Variable index
    | index < depth -> term
    | index > depth -> Variable (index - 1)
    | otherwise -> shift depth 0 value
  Function body -> Function (substitute value (depth + 1) body)
  f :@ x -> substitute value depth f :@ substitute value depth x

headNormal, normal :: Term -> Term
headNormal (f :@ x) = case headNormal f of
  Function body -> headNormal (substitute x 0 body)
  stuck -> stuck :@ x
headNormal term = term
normal term = case headNormal term of
  Function body -> Function (normal body)
  f :@ x -> normal f :@ normal x
  other -> other

numeral :: Int -> Term
numeral n = Function (Function (iterate (Variable 1 :@) (Variable 0) !! n))

numeralValue :: Term -> Int
numeralValue = go 0
  where
    go !n (Function body) = go n body
    go n (_ :@ rest) = go (n + 1) rest
    go n (Variable _) = n

-- \n. n predecessor (\f. n (n f))
program :: Term
program = Function (Variable 0 :@ predecessor :@ Function (Variable 1 :@ (Variable 1 :@ Variable 0)))
  where
    -- \m f x. m (\g h. h (g f)) (\u. x) (\u. u)
    predecessor =
      Function . Function . Function $
        Variable 2
          :@ Function (Function (Variable 0 :@ (Variable 1 :@ Variable 3)))
          :@ Function (Variable 1)
          :@ Function (Variable 0)

main :: IO ()
main = print (foldl' (\total n -> total + numeralValue (normal (program :@ numeral n))) 0 [1 .. size])
