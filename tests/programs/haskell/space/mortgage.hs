-- Posts transactions to an offset mortgage, printing occasional statement lines.
-- The program reads one half of a lazy pair, and what waits for the other half must not overtake it.
-- test-rts: --max-heap=8m
-- test-size: 2000
module Main (main) where

import Control.Monad (forM_, when)
import Data.List (mapAccumL)
import Data.Ratio ((%))
import Text.Printf (printf)

size :: Int
size = 450000

data Txn = Salary Integer | Spend Category Integer | Interest Rational deriving Show

data Category = Food | Fuel | Leisure deriving (Eq, Show, Enum)

data Account = Account
  { serial   :: Int
  , balance  :: Integer
  , charged  :: Integer
  , cashback :: Rational
  , lowest   :: Integer
  , budget   :: [(Category, Integer)]
  }

data Line = Line { lineNo :: Int, what :: Txn, after :: Integer }

transaction :: Int -> Txn
transaction i
  | i `mod` 60 == 0 = Salary 290000
  | i `mod` 60 == 59 = Interest (toInteger (30 + i `div` 6000 `mod` 25) % 12000)
  | otherwise = Spend (toEnum (h `mod` 3)) (toInteger (200 + h `mod` 8000))
  where h = i * i `mod` 999331 * 31 + i

reward :: Category -> Rational
reward Food = 1 % 100
reward Fuel = 3 % 200
reward Leisure = 1 % 400

post :: Account -> Txn -> (Account, Line)
post acct txn = (next { serial = n, lowest = min (lowest acct) (balance next) }, Line n txn (balance next))
  where
    n = serial acct + 1
    next = case txn of
      Salary x -> acct { balance = balance acct + x }
      Spend c x -> acct
        { balance = balance acct - x
        , cashback = cashback acct + reward c * fromInteger x
        , budget = [(k, if k == c then v + x else v) | (k, v) <- budget acct]
        }
      Interest rate ->
        let due = round (rate * fromInteger (max 0 (negate (balance acct))))
        in acct { balance = balance acct - due, charged = charged acct + due }

pounds :: Integer -> String
pounds p = printf "%s%d.%02d" (if p < 0 then "-" else "") (abs p `div` 100) (abs p `mod` 100)

opening :: Account
opening = Account 0 (-12000000) 0 0 0 [(c, 0) | c <- [Food ..]]

main :: IO ()
main = do
  let (closing, statement) = mapAccumL post opening (map transaction [1 .. size])
  forM_ statement $ \l ->
    when (lineNo l `mod` (size `div` 7 + 1) == 0) $
      printf "%8d %-24s %14s\n" (lineNo l) (show (what l)) (pounds (after l))
  putStrLn ("closing balance " ++ pounds (balance closing))
  putStrLn ("deepest debt    " ++ pounds (lowest closing))
  putStrLn ("interest paid   " ++ pounds (charged closing))
  putStrLn ("cashback        " ++ pounds (floor (cashback closing)))
  forM_ (budget closing) $ \(c, v) -> printf "  %-8s %s\n" (show c) (pounds v)
