{-# LANGUAGE BangPatterns #-}
{-# LANGUAGE DataKinds #-}
{-# LANGUAGE MagicHash #-}
{-# LANGUAGE TypeApplications #-}
{-# LANGUAGE UnboxedTuples #-}

-- | What string literals are turned into. GHC's own rules join the calls of these.
module GHC.CString
  ( unpackCString#,
    unpackAppendCString#,
    unpackFoldrCString#,
    unpackCStringUtf8#,
    unpackAppendCStringUtf8#,
    unpackFoldrCStringUtf8#,
    cstringLength#,
  )
where

import Anf.Primitive (primitive)
import GHC.Prim
import GHC.Types

cstringLength# :: Addr# -> Int#
cstringLength# bytes = case primitive @"string-length" bytes of I# count -> count
{-# INLINE [0] cstringLength# #-}

byteAt :: Addr# -> Int# -> Int#
byteAt bytes index = case primitive @"string-ref" bytes index of
  !byte -> case primitive @"char->integer" (byte :: Char) of I# code -> code
{-# INLINE byteAt #-}

-- | Takes a decoder, which gives the character at an index and the index after it.
foldCharacters :: (Int# -> (# Int#, Int# #)) -> Addr# -> (Char -> a -> a) -> a -> a
foldCharacters decode bytes step end = from 0#
  where
    from index
      | isTrue# (index >=# cstringLength# bytes) = end
      | (# code, next #) <- decode index = step (C# (chr# code)) (from next)
{-# INLINE foldCharacters #-}

ascii, utf8 :: Addr# -> Int# -> (# Int#, Int# #)
ascii bytes index = (# byteAt bytes index, index +# 1# #)
{-# INLINE ascii #-}
utf8 bytes index = case byteAt bytes index of
  lead
    | isTrue# (lead <# 0xC0#) -> (# lead, index +# 1# #)
    | isTrue# (lead <# 0xE0#) -> continue (lead -# 0xC0#) (index +# 1#) 1#
    | isTrue# (lead <# 0xF0#) -> continue (lead -# 0xE0#) (index +# 1#) 2#
    | True -> continue (lead -# 0xF0#) (index +# 1#) 3#
  where
    continue code at 0# = (# code, at #)
    continue code at left = continue (code *# 64# +# byteAt bytes at -# 0x80#) (at +# 1#) (left -# 1#)

unpackCString# :: Addr# -> [Char]
unpackCString# bytes = unpackAppendCString# bytes []
{-# NOINLINE CONLIKE unpackCString# #-}

unpackAppendCString# :: Addr# -> [Char] -> [Char]
unpackAppendCString# bytes rest = foldCharacters (ascii bytes) bytes (:) rest
{-# NOINLINE unpackAppendCString# #-}

unpackFoldrCString# :: Addr# -> (Char -> a -> a) -> a -> a
unpackFoldrCString# bytes step end = foldCharacters (ascii bytes) bytes step end
{-# INLINE [0] unpackFoldrCString# #-}

unpackCStringUtf8# :: Addr# -> [Char]
unpackCStringUtf8# bytes = unpackAppendCStringUtf8# bytes []
{-# NOINLINE CONLIKE unpackCStringUtf8# #-}

unpackAppendCStringUtf8# :: Addr# -> [Char] -> [Char]
unpackAppendCStringUtf8# bytes rest = foldCharacters (utf8 bytes) bytes (:) rest
{-# NOINLINE unpackAppendCStringUtf8# #-}

unpackFoldrCStringUtf8# :: Addr# -> (Char -> a -> a) -> a -> a
unpackFoldrCStringUtf8# bytes step end = foldCharacters (utf8 bytes) bytes step end
{-# NOINLINE unpackFoldrCStringUtf8# #-}
