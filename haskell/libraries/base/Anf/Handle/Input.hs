{-# LANGUAGE BangPatterns #-}

-- | Reading text.
module Anf.Handle.Input (hGetChar, hLookAhead, hIsEOF, hWaitForInput, hGetLine, hGetContents, hGetContents', getLazily) where

import Anf.Handle.Core
import Anf.Handle.Types
import Anf.Stream
import Anf.Text
import GHC.Base
import GHC.IO
import GHC.IO.Exception
import GHC.IORef
import GHC.List
import GHC.Num

-- | How many characters are made into a list at once. More would leave the cache before they are used.
pieceSize :: Int
pieceSize = 1024

-- | Every read goes here, and is taken out before any other code runs.
scratch :: Codes
scratch = unsafePerformIO (newCodes pieceSize)
{-# NOINLINE scratch #-}

-- | Gives the number of characters, which is 0 at the end.
fill :: String -> Handle -> Int -> Manner -> IO Int
fill operation handle limit manner = do
  count <- readCodes (handleStream handle) scratch limit manner
  if count < 0 then failToRead operation handle count else pure count

failToRead :: String -> Handle -> Int -> IO a
failToRead operation handle result
  | result == negate textFault = failOn operation handle InvalidArgument "invalid byte sequence"
  | otherwise = failWith operation handle result

nextCharacter :: String -> Manner -> Handle -> IO Char
nextCharacter operation manner handle = do
  _ <- expectReadable operation handle
  count <- fill operation handle 1 manner
  if count == 0 then failOn operation handle EOF "" else readCode scratch 0

hGetChar, hLookAhead :: Handle -> IO Char
hGetChar = nextCharacter "hGetChar" TakeAll
hLookAhead = nextCharacter "hLookAhead" Peek

-- | Bytes that are not text are still something to read.
hIsEOF :: Handle -> IO Bool
hIsEOF handle = do
  _ <- expectReadable "hIsEOF" handle
  count <- readCodes (handleStream handle) scratch 1 Peek
  if count < 0 && count /= negate textFault then failWith "hIsEOF" handle count else pure $! count == 0

hWaitForInput :: Handle -> Int -> IO Bool
hWaitForInput handle milliseconds = do
  _ <- expectReadable "hWaitForInput" handle
  ready <- checked "hWaitForInput" handle (`wait` milliseconds)
  if ready == 0 then pure False else nextCharacter "hWaitForInput" Peek handle >> pure True

hGetLine :: Handle -> IO String
hGetLine handle = expectReadable "hGetLine" handle >> collect []
  where
    collect pieces = do
      count <- fill "hGetLine" handle pieceSize TakeLine
      if count == 0
        then if null pieces then failOn "hGetLine" handle EOF "" else pure (joinPieces pieces [])
        else do
          final <- readCode scratch (count - 1)
          if final == '\n'
            then unpackCodes scratch (count - 1) [] >>= \piece -> pure $! joinPieces pieces piece
            else unpackCodes scratch count [] >>= \piece -> collect (piece : pieces)

-- | Puts pieces, of which the last is first, before a string.
joinPieces :: [String] -> String -> String
joinPieces pieces rest = foldl (flip (++)) rest pieces

hGetContents' :: Handle -> IO String
hGetContents' handle = expectReadable "hGetContents'" handle >> collect []
  where
    collect pieces = do
      count <- fill "hGetContents'" handle pieceSize TakeAll
      if count == 0
        then hClose handle >> pure (joinPieces pieces [])
        else unpackCodes scratch count [] >>= \piece -> collect (piece : pieces)

hGetContents :: Handle -> IO String
hGetContents = getLazily (pure ())

-- | Runs the action before each read.
getLazily :: IO () -> Handle -> IO String
getLazily prepare handle = do
  _ <- expectReadable operation handle
  writeIORef (handleAccess handle) SemiClosed
  unsafeInterleaveIO next
  where
    operation = "hGetContents"
    next = do
      access <- readIORef (handleAccess handle)
      when (access == Closed) (failOn operation handle IllegalOperation "delayed read on closed handle")
      prepare
      !count <- readCodes (handleStream handle) scratch pieceSize TakeAll
      if count > 0
        then unsafeInterleaveIO next >>= unpackCodes scratch count
        else hClose handle >> if count == 0 then pure [] else failToRead operation handle count
{-# INLINE getLazily #-}
