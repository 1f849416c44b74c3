-- Symbolic differentiation, simplifying as it goes.
module Main (main) where

import Data.List (foldl')

size :: Int
size = 4000

data Formula
  = Number !Int
  | X
  | Sum !Formula !Formula
  | Product !Formula !Formula
  | Power !Formula !Int
  | Sin !Formula
  | Cos !Formula

plus, times :: Formula -> Formula -> Formula
plus (Number a) (Number b) = Number (a + b)
plus (Number 0) b = b
plus a (Number 0) = a
plus a b = Sum a b
times (Number a) (Number b) = Number (a * b)
times (Number 0) _ = Number 0
times _ (Number 0) = Number 0
times (Number 1) b = b
times a (Number 1) = a
times a b = Product a b

power :: Formula -> Int -> Formula
power base 1 = base
power base n = Power base n

derive :: Formula -> Formula
derive (Number _) = Number 0
derive X = Number 1
derive (Sum a b) = plus (derive a) (derive b)
derive (Product a b) = plus (times (derive a) b) (times a (derive b))
derive (Power a n) = times (times (Number n) (power a (n - 1))) (derive a)
derive (Sin a) = times (Cos a) (derive a)
derive (Cos a) = times (times (Number (-1)) (Sin a)) (derive a)

nodes :: Formula -> Int
nodes (Sum a b) = 1 + nodes a + nodes b
nodes (Product a b) = 1 + nodes a + nodes b
nodes (Power a _) = 1 + nodes a
nodes (Sin a) = 1 + nodes a
nodes (Cos a) = 1 + nodes a
nodes _ = 1

derivative :: Int -> Formula -> Formula
derivative 0 f = f
derivative order f = derivative (order - 1) (derive f)

formula :: Int -> Formula
formula k =
  Product
    (Sin (Sum (Power X 2) (Number k)))
    ( Product
        (Power (Sum (Product (Number (k `rem` 97)) X) (Number 1)) (2 + k `rem` 5))
        (Cos (Product X (Sin X)))
    )

main :: IO ()
main = print (foldl' (\total k -> total + nodes (derivative 5 (formula k))) 0 [1 .. size])
