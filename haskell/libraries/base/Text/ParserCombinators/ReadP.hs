{-# LANGUAGE RankNTypes #-}
-- Every program that reaches this compiles it again, so it is kept small.
{-# OPTIONS_GHC -funfolding-use-threshold=10 #-}

-- | Parsers that try all their alternatives side by side, after Claessen's parallel parsing processes.
module Text.ParserCombinators.ReadP
  ( ReadP,
    get,
    look,
    (+++),
    (<++),
    gather,
    pfail,
    eof,
    satisfy,
    char,
    string,
    munch,
    munch1,
    skipSpaces,
    choice,
    count,
    between,
    option,
    optional,
    many,
    many1,
    skipMany,
    skipMany1,
    sepBy,
    sepBy1,
    endBy,
    endBy1,
    chainr,
    chainl,
    chainl1,
    chainr1,
    manyTill,
    ReadS,
    readP_to_S,
    readS_to_P,
  )
where

import Control.Monad.Fail
import GHC.Base hiding (many)
import GHC.List
import GHC.Num
import GHC.Unicode (isSpace)

infixr 5 +++, <++

type ReadS a = String -> [(a, String)]

-- | What a parser does next.
data Process a
  = Take (Char -> Process a)
  | Peek (String -> Process a)
  | Yield a (Process a)
  | -- | All the remaining results, of which there is at least one.
    Finish [(a, String)]
  | Stop

newtype ReadP a = ReadP (forall b. (a -> Process b) -> Process b)

finish :: [(a, String)] -> Process a
finish [] = Stop
finish found = Finish found

results :: Process a -> ReadS a
results process text = case process of
  Take next | c : rest <- text -> results (next c) rest
  Peek next -> results (next text) text
  Yield x others -> (x, text) : results others text
  Finish found -> found
  _ -> []

merge :: Process a -> Process a -> Process a
merge (Take first) (Take second) = Take (\c -> merge (first c) (second c))
merge (Yield x others) second = Yield x (merge others second)
merge first (Yield x others) = Yield x (merge first others)
merge Stop second = second
merge first Stop = first
merge (Finish first) (Finish second) = Finish (first ++ second)
merge (Finish first) second = Peek (\text -> Finish (first ++ results second text))
merge first (Finish second) = Peek (\text -> Finish (results first text ++ second))
merge (Peek first) (Peek second) = Peek (\text -> merge (first text) (second text))
merge (Peek first) second = Peek (\text -> merge (first text) second)
merge first (Peek second) = Peek (merge first . second)

-- | Follows each result with another process.
continue :: Process a -> (a -> Process b) -> Process b
continue process next = case process of
  Take more -> Take (\c -> continue (more c) next)
  Peek more -> Peek (\text -> continue (more text) next)
  Yield x others -> merge (next x) (continue others next)
  Finish found -> resume found next
  Stop -> Stop

resume :: [(a, String)] -> (a -> Process b) -> Process b
resume found next = finish [result | (x, rest) <- found, result <- results (next x) rest]

start :: ReadP a -> Process a
start (ReadP parser) = parser (`Yield` Stop)

instance Functor ReadP where
  fmap f (ReadP parser) = ReadP (\next -> parser (next . f))

instance Applicative ReadP where
  pure x = ReadP ($ x)
  ReadP first <*> second = ReadP (\next -> first (\f -> case second of ReadP parser -> parser (next . f)))

instance Monad ReadP where
  ReadP parser >>= f = ReadP (\next -> parser (\x -> case f x of ReadP second -> second next))

instance MonadFail ReadP where
  fail _ = pfail

instance Alternative ReadP where
  empty = pfail
  (<|>) = (+++)

instance MonadPlus ReadP

readP_to_S :: ReadP a -> ReadS a
readP_to_S = results . start

readS_to_P :: ReadS a -> ReadP a
readS_to_P reader = ReadP (\next -> Peek (\text -> resume (reader text) next))

get :: ReadP Char
get = ReadP Take

look :: ReadP String
look = ReadP Peek

pfail :: ReadP a
pfail = ReadP (const Stop)

eof :: ReadP ()
eof = look >>= \rest -> if null rest then pure () else pfail

(+++) :: ReadP a -> ReadP a -> ReadP a
ReadP first +++ ReadP second = ReadP (\next -> merge (first next) (second next))
{-# NOINLINE (+++) #-}

-- | Tries the second only if the first has no result.
(<++) :: ReadP a -> ReadP a -> ReadP a
first <++ second = look >>= ahead 0 (start first)
  where
    ahead taken process text =
      taken `seq` case process of
        Take next | c : rest <- text -> ahead (taken + 1) (next c) rest
        Peek next -> ahead taken (next text) text
        Yield _ _ -> skip taken >> ReadP (continue process)
        Finish _ -> ReadP (continue process)
        _ -> second

skip :: Int -> ReadP ()
skip total = ReadP (\next -> let from left = if left == 0 then next () else Take (\_ -> from (left - 1)) in from total)

-- | Also gives the text that was read. The parser may not use 'readS_to_P'.
gather :: ReadP a -> ReadP (String, a)
gather (ReadP parser) = ReadP (\next -> record [] (parser (\x -> Yield (\text -> next (text, x)) Stop)))
  where
    record :: String -> Process (String -> Process b) -> Process b
    record taken process = case process of
      Take next -> Take (\c -> record (c : taken) (next c))
      Peek next -> Peek (record taken . next)
      Yield next others -> merge (next (reverse taken)) (record taken others)
      Finish _ -> errorWithoutStackTrace "do not use readS_to_P in gather!"
      Stop -> Stop

satisfy :: (Char -> Bool) -> ReadP Char
satisfy test = ReadP (\next -> Take (\c -> if test c then next c else Stop))

char :: Char -> ReadP Char
char c = satisfy (c ==)
{-# NOINLINE char #-}

string :: String -> ReadP String
string wanted = look >>= match wanted
  where
    match [] _ = pure wanted
    match (c : cs) (d : ds) | c == d = get >> match cs ds
    match _ _ = pfail

munch, munch1 :: (Char -> Bool) -> ReadP String
munch test = look >>= from []
  where
    from taken (c : rest) | test c = get >> from (c : taken) rest
    from taken _ = pure (reverse taken)
munch1 test = liftM2 (:) (satisfy test) (munch test)

skipSpaces :: ReadP ()
skipSpaces = look >>= from
  where
    from (c : rest) | isSpace c = get >> from rest
    from _ = pure ()
{-# NOINLINE skipSpaces #-}

choice :: [ReadP a] -> ReadP a
choice [] = pfail
choice parsers = foldr1 (+++) parsers

count :: Int -> ReadP a -> ReadP [a]
count times item = sequence (replicate times item)

between :: ReadP open -> ReadP close -> ReadP a -> ReadP a
between open close inner = open >> inner >>= \x -> close >> pure x

option :: a -> ReadP a -> ReadP a
option fallback parser = parser +++ pure fallback

optional :: ReadP a -> ReadP ()
optional parser = option () (parser >> pure ())

many, many1 :: ReadP a -> ReadP [a]
many item = pure [] +++ many1 item
many1 item = liftM2 (:) item (many item)

skipMany, skipMany1 :: ReadP a -> ReadP ()
skipMany item = pure () +++ skipMany1 item
skipMany1 item = item >> skipMany item

sepBy, sepBy1, endBy, endBy1 :: ReadP a -> ReadP sep -> ReadP [a]
sepBy item separator = option [] (sepBy1 item separator)
sepBy1 item separator = liftM2 (:) item (many (separator >> item))
endBy item end = many (item <* end)
endBy1 item end = many1 (item <* end)

chainr, chainl :: ReadP a -> ReadP (a -> a -> a) -> a -> ReadP a
chainr item operator fallback = option fallback (chainr1 item operator)
chainl item operator fallback = option fallback (chainl1 item operator)

chainr1, chainl1 :: ReadP a -> ReadP (a -> a -> a) -> ReadP a
chainr1 item operator = item >>= \x -> option x (liftM2 ($ x) operator (chainr1 item operator))
chainl1 item operator = item >>= from
  where
    from x = option x (liftM2 ($ x) operator item >>= from)

manyTill :: ReadP a -> ReadP end -> ReadP [a]
manyTill item end = ([] <$ end) <++ liftM2 (:) item (manyTill item end)
