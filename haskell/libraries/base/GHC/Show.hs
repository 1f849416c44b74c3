{-# LANGUAGE BangPatterns #-}
{-# LANGUAGE MagicHash #-}
{-# LANGUAGE StandaloneDeriving #-}

-- | Values as text.
module GHC.Show
  ( Show (..),
    ShowS,
    shows,
    showChar,
    showString,
    showParen,
    showList__,
    showCommaSpace,
    showSpace,
    showLitChar,
    showLitString,
    protectEsc,
    intToDigit,
    showSignedInt,
    appPrec,
    appPrec1,
    asciiTab,
  )
where

import Anf.Numeral (showNumber)
import GHC.Base
import GHC.List
import GHC.Num
import GHC.Num.Integer
import GHC.Stack.Types
import GHC.Tuple (Solo (..))

type ShowS = String -> String

class Show a where
  showsPrec :: Int -> a -> ShowS
  showsPrec _ x rest = show x ++ rest
  show :: a -> String
  show x = shows x ""
  showList :: [a] -> ShowS
  showList xs rest = showList__ shows xs rest
  {-# MINIMAL showsPrec | show #-}

shows :: Show a => a -> ShowS
shows = showsPrec 0

showChar :: Char -> ShowS
showChar = (:)

showString :: String -> ShowS
showString = (++)

showParen :: Bool -> ShowS -> ShowS
showParen needed inner = if needed then showChar '(' . inner . showChar ')' else inner

showSpace, showCommaSpace :: ShowS
showSpace rest = ' ' : rest
showCommaSpace rest = ',' : ' ' : rest

showList__ :: (a -> ShowS) -> [a] -> ShowS
showList__ _ [] rest = '[' : ']' : rest
showList__ showItem (first : others) rest = '[' : showItem first (from others)
  where
    from [] = ']' : rest
    from (x : xs) = ',' : showItem x (from xs)

-- | The precedence of application, and of its arguments.
appPrec, appPrec1 :: Int
appPrec = 10
appPrec1 = 11

-- * Numbers

intToDigit :: Int -> Char
intToDigit digit
  | digit >= 0 && digit < 10 = unsafeChr (ord '0' + digit)
  | digit >= 10 && digit < 16 = unsafeChr (ord 'a' + digit - 10)
  | otherwise = errorWithoutStackTrace ("Char.intToDigit: not a digit " ++ show digit)

showSignedInt :: Int -> Int -> ShowS
showSignedInt !precedence number rest
  | number >= 0 = digitsOfNegated (negate number) rest
  | precedence > 6 = '(' : '-' : digitsOfNegated number (')' : rest)
  | otherwise = '-' : digitsOfNegated number rest

-- | It works below zero, where there is room for the least Int.
digitsOfNegated :: Int -> ShowS
digitsOfNegated number rest = if higher == 0 then digit : rest else digitsOfNegated higher (digit : rest)
  where
    higher = quotInt number 10
    !digit = unsafeChr (ord '0' + higher * 10 - number)

instance Show Int where
  showsPrec = showSignedInt

instance Show Word where
  showsPrec _ (W# x) = shows (integerFromWord# x)

instance Show Integer where
  showsPrec precedence number rest
    | abs number < 1000000000000000000 = showSignedInt precedence (fromInteger number) rest
    | number < 0 && precedence > 6 = '(' : showNumber number (')' : rest)
    | otherwise = showNumber number rest

instance Show Natural where
  showsPrec precedence = showsPrec precedence . integerFromNatural

-- * Characters

instance Show Char where
  showsPrec _ '\'' = showString "'\\''"
  showsPrec _ c = showChar '\'' . showLitChar c . showChar '\''
  showList text = showChar '"' . showLitString text . showChar '"'

showLitChar :: Char -> ShowS
showLitChar c rest
  | c == '\\' = '\\' : '\\' : rest
  | c >= ' ' && c < '\DEL' = c : rest
  | otherwise = '\\' : escape
  where
    escape
      | c > '\DEL' = protectEsc (\next -> next >= '0' && next <= '9') (shows (ord c)) rest
      | c == '\DEL' = "DEL" ++ rest
      | c >= '\a' && c <= '\r' = "abtnvfr" !! (ord c - ord '\a') : rest
      | c == '\SO' = protectEsc (== 'H') (showString "SO") rest
      | otherwise = asciiTab !! ord c ++ rest

showLitString :: String -> ShowS
showLitString [] rest = rest
showLitString ('"' : text) rest = '\\' : '"' : showLitString text rest
showLitString (c : text) rest = showLitChar c (showLitString text rest)

-- | Ends an escape with @\\&@ if the next character would be taken as a part of it.
protectEsc :: (Char -> Bool) -> ShowS -> ShowS
protectEsc continues escape rest = escape $ case rest of
  next : _ | continues next -> '\\' : '&' : rest
  _ -> rest

-- | The names of the characters up to the space.
asciiTab :: [String]
asciiTab = names "NUL SOH STX ETX EOT ENQ ACK BEL BS HT LF VT FF CR SO SI DLE DC1 DC2 DC3 DC4 NAK SYN ETB CAN EM SUB ESC FS GS RS US SP"
  where
    names [] = []
    names text = case break (== ' ') text of (name, rest) -> name : names (drop 1 rest)

-- * Other types

instance Show a => Show [a] where
  showsPrec _ = showList

deriving instance Show a => Show (Solo a)

instance Show TyCon where
  showsPrec _ (TyCon _ _ _ (TrNameS bytes) _ _) = showString (unpackCStringUtf8# bytes)
  showsPrec _ (TyCon _ _ _ (TrNameD name) _ _) = showString name

deriving instance Show ()

deriving instance Show Bool

deriving instance Show Ordering

deriving instance Show a => Show (Maybe a)

deriving instance Show a => Show (NonEmpty a)

deriving instance Show SrcLoc

instance Show CallStack where
  showsPrec _ = shows . getCallStack

showTuple :: ShowS -> [ShowS] -> ShowS
showTuple first others rest = '(' : first (foldr (\item later -> ',' : item later) (')' : rest) others)
{-# NOINLINE showTuple #-}

instance (Show a, Show b) => Show (a, b) where
  showsPrec _ (a, b) = showTuple (shows a) [shows b]

instance (Show a, Show b, Show c) => Show (a, b, c) where
  showsPrec _ (a, b, c) = showTuple (shows a) [shows b, shows c]

instance (Show a, Show b, Show c, Show d) => Show (a, b, c, d) where
  showsPrec _ (a, b, c, d) = showTuple (shows a) [shows b, shows c, shows d]

instance (Show a, Show b, Show c, Show d, Show e) => Show (a, b, c, d, e) where
  showsPrec _ (a, b, c, d, e) = showTuple (shows a) [shows b, shows c, shows d, shows e]

instance (Show a, Show b, Show c, Show d, Show e, Show f) => Show (a, b, c, d, e, f) where
  showsPrec _ (a, b, c, d, e, f) = showTuple (shows a) [shows b, shows c, shows d, shows e, shows f]

instance (Show a, Show b, Show c, Show d, Show e, Show f, Show g) => Show (a, b, c, d, e, f, g) where
  showsPrec _ (a, b, c, d, e, f, g) = showTuple (shows a) [shows b, shows c, shows d, shows e, shows f, shows g]

instance (Show a, Show b, Show c, Show d, Show e, Show f, Show g, Show h) => Show (a, b, c, d, e, f, g, h) where
  showsPrec _ (a, b, c, d, e, f, g, h) = showTuple (shows a) [shows b, shows c, shows d, shows e, shows f, shows g, shows h]

instance (Show a, Show b, Show c, Show d, Show e, Show f, Show g, Show h, Show i) => Show (a, b, c, d, e, f, g, h, i) where
  showsPrec _ (a, b, c, d, e, f, g, h, i) = showTuple (shows a) [shows b, shows c, shows d, shows e, shows f, shows g, shows h, shows i]

instance (Show a, Show b, Show c, Show d, Show e, Show f, Show g, Show h, Show i, Show j) => Show (a, b, c, d, e, f, g, h, i, j) where
  showsPrec _ (a, b, c, d, e, f, g, h, i, j) = showTuple (shows a) [shows b, shows c, shows d, shows e, shows f, shows g, shows h, shows i, shows j]

instance (Show a, Show b, Show c, Show d, Show e, Show f, Show g, Show h, Show i, Show j, Show k) => Show (a, b, c, d, e, f, g, h, i, j, k) where
  showsPrec _ (a, b, c, d, e, f, g, h, i, j, k) = showTuple (shows a) [shows b, shows c, shows d, shows e, shows f, shows g, shows h, shows i, shows j, shows k]

instance (Show a, Show b, Show c, Show d, Show e, Show f, Show g, Show h, Show i, Show j, Show k, Show l) => Show (a, b, c, d, e, f, g, h, i, j, k, l) where
  showsPrec _ (a, b, c, d, e, f, g, h, i, j, k, l) = showTuple (shows a) [shows b, shows c, shows d, shows e, shows f, shows g, shows h, shows i, shows j, shows k, shows l]

instance (Show a, Show b, Show c, Show d, Show e, Show f, Show g, Show h, Show i, Show j, Show k, Show l, Show m) => Show (a, b, c, d, e, f, g, h, i, j, k, l, m) where
  showsPrec _ (a, b, c, d, e, f, g, h, i, j, k, l, m) = showTuple (shows a) [shows b, shows c, shows d, shows e, shows f, shows g, shows h, shows i, shows j, shows k, shows l, shows m]

instance (Show a, Show b, Show c, Show d, Show e, Show f, Show g, Show h, Show i, Show j, Show k, Show l, Show m, Show n) => Show (a, b, c, d, e, f, g, h, i, j, k, l, m, n) where
  showsPrec _ (a, b, c, d, e, f, g, h, i, j, k, l, m, n) = showTuple (shows a) [shows b, shows c, shows d, shows e, shows f, shows g, shows h, shows i, shows j, shows k, shows l, shows m, shows n]

instance (Show a, Show b, Show c, Show d, Show e, Show f, Show g, Show h, Show i, Show j, Show k, Show l, Show m, Show n, Show o) => Show (a, b, c, d, e, f, g, h, i, j, k, l, m, n, o) where
  showsPrec _ (a, b, c, d, e, f, g, h, i, j, k, l, m, n, o) = showTuple (shows a) [shows b, shows c, shows d, shows e, shows f, shows g, shows h, shows i, shows j, shows k, shows l, shows m, shows n, shows o]
