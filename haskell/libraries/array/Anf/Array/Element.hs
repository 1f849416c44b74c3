{-# LANGUAGE AllowAmbiguousTypes #-}
{-# LANGUAGE MagicHash #-}
{-# LANGUAGE ScopedTypeVariables #-}
{-# LANGUAGE UnboxedTuples #-}

-- | How each type of element lies in an array of bytes.
module Anf.Array.Element (Element (..)) where

import Anf.Array.Classes (eachOffset, errorIn)
import Data.Bits (complement, unsafeShiftL, unsafeShiftR, (.&.), (.|.))
import GHC.Exts
import GHC.Int
import GHC.ST
import GHC.Word

class Element e where
  -- | Of that many elements.
  byteCount :: Int -> Int

  indexBytes :: ByteArray# -> Int -> e
  readBytes :: MutableByteArray# s -> Int -> ST s e
  writeBytes :: MutableByteArray# s -> Int -> e -> ST s ()

  -- | Sets that many elements of a new array.
  fillBytes :: MutableByteArray# s -> Int -> e -> ST s ()
  fillBytes bytes count x = eachOffset count (\offset -> writeBytes bytes offset x)

scaled :: Int -> Int -> Int
scaled width count
  | count <= maxBound `quot` width = width * count
  | otherwise = errorIn "1361:20" ("Data.Array.Base.safe_scale: Overflow; scale: " ++ show width ++ ", n: " ++ show count)

effect :: (State# s -> State# s) -> ST s ()
effect action = ST (\state -> case action state of later -> (# later, () #))
{-# INLINE effect #-}

-- | Eight to a byte.
instance Element Bool where
  byteCount count = byteOf (count - 1) + 1
  indexBytes bytes offset = indexBytes bytes (byteOf offset) .&. bitOf offset /= 0
  {-# INLINE indexBytes #-}
  readBytes bytes offset = readBytes bytes (byteOf offset) >>= \byte -> pure $! byte .&. bitOf offset /= 0
  {-# INLINE readBytes #-}
  writeBytes bytes offset x = do
    byte <- readBytes bytes (byteOf offset)
    writeBytes bytes (byteOf offset) (if x then byte .|. bitOf offset else byte .&. complement (bitOf offset))
  {-# INLINE writeBytes #-}
  fillBytes bytes count x = if count > 0 && x then effect (setByteArray# bytes 0# (sizeofMutableByteArray# bytes) 255#) else pure ()

byteOf :: Int -> Int
byteOf offset = offset `unsafeShiftR` 3

bitOf :: Int -> Word8
bitOf offset = 1 `unsafeShiftL` (offset .&. 7)

instance Element Char where
  byteCount = scaled 4
  indexBytes bytes (I# offset) = C# (indexWideCharArray# bytes offset)
  readBytes bytes (I# offset) = ST (\state -> case readWideCharArray# bytes offset state of (# later, x #) -> (# later, C# x #))
  writeBytes bytes (I# offset) (C# x) = effect (writeWideCharArray# bytes offset x)

instance Element Float where
  byteCount = scaled 4
  indexBytes bytes (I# offset) = F# (indexFloatArray# bytes offset)
  readBytes bytes (I# offset) = ST (\state -> case readFloatArray# bytes offset state of (# later, x #) -> (# later, F# x #))
  writeBytes bytes (I# offset) (F# x) = effect (writeFloatArray# bytes offset x)

instance Element Double where
  byteCount = scaled 8
  indexBytes bytes (I# offset) = D# (indexDoubleArray# bytes offset)
  readBytes bytes (I# offset) = ST (\state -> case readDoubleArray# bytes offset state of (# later, x #) -> (# later, D# x #))
  writeBytes bytes (I# offset) (D# x) = effect (writeDoubleArray# bytes offset x)

instance Element Int where
  byteCount = scaled 8
  indexBytes bytes (I# offset) = I# (indexIntArray# bytes offset)
  readBytes bytes (I# offset) = ST (\state -> case readIntArray# bytes offset state of (# later, x #) -> (# later, I# x #))
  writeBytes bytes (I# offset) (I# x) = effect (writeIntArray# bytes offset x)

instance Element Int8 where
  byteCount = scaled 1
  indexBytes bytes (I# offset) = I8# (indexInt8Array# bytes offset)
  readBytes bytes (I# offset) = ST (\state -> case readInt8Array# bytes offset state of (# later, x #) -> (# later, I8# x #))
  writeBytes bytes (I# offset) (I8# x) = effect (writeInt8Array# bytes offset x)

instance Element Int16 where
  byteCount = scaled 2
  indexBytes bytes (I# offset) = I16# (indexInt16Array# bytes offset)
  readBytes bytes (I# offset) = ST (\state -> case readInt16Array# bytes offset state of (# later, x #) -> (# later, I16# x #))
  writeBytes bytes (I# offset) (I16# x) = effect (writeInt16Array# bytes offset x)

instance Element Int32 where
  byteCount = scaled 4
  indexBytes bytes (I# offset) = I32# (indexInt32Array# bytes offset)
  readBytes bytes (I# offset) = ST (\state -> case readInt32Array# bytes offset state of (# later, x #) -> (# later, I32# x #))
  writeBytes bytes (I# offset) (I32# x) = effect (writeInt32Array# bytes offset x)

instance Element Int64 where
  byteCount = scaled 8
  indexBytes bytes (I# offset) = I64# (indexInt64Array# bytes offset)
  readBytes bytes (I# offset) = ST (\state -> case readInt64Array# bytes offset state of (# later, x #) -> (# later, I64# x #))
  writeBytes bytes (I# offset) (I64# x) = effect (writeInt64Array# bytes offset x)

instance Element Word where
  byteCount = scaled 8
  indexBytes bytes (I# offset) = W# (indexWordArray# bytes offset)
  readBytes bytes (I# offset) = ST (\state -> case readWordArray# bytes offset state of (# later, x #) -> (# later, W# x #))
  writeBytes bytes (I# offset) (W# x) = effect (writeWordArray# bytes offset x)

instance Element Word8 where
  byteCount = scaled 1
  indexBytes bytes (I# offset) = W8# (indexWord8Array# bytes offset)
  readBytes bytes (I# offset) = ST (\state -> case readWord8Array# bytes offset state of (# later, x #) -> (# later, W8# x #))
  writeBytes bytes (I# offset) (W8# x) = effect (writeWord8Array# bytes offset x)

instance Element Word16 where
  byteCount = scaled 2
  indexBytes bytes (I# offset) = W16# (indexWord16Array# bytes offset)
  readBytes bytes (I# offset) = ST (\state -> case readWord16Array# bytes offset state of (# later, x #) -> (# later, W16# x #))
  writeBytes bytes (I# offset) (W16# x) = effect (writeWord16Array# bytes offset x)

instance Element Word32 where
  byteCount = scaled 4
  indexBytes bytes (I# offset) = W32# (indexWord32Array# bytes offset)
  readBytes bytes (I# offset) = ST (\state -> case readWord32Array# bytes offset state of (# later, x #) -> (# later, W32# x #))
  writeBytes bytes (I# offset) (W32# x) = effect (writeWord32Array# bytes offset x)

instance Element Word64 where
  byteCount = scaled 8
  indexBytes bytes (I# offset) = W64# (indexWord64Array# bytes offset)
  readBytes bytes (I# offset) = ST (\state -> case readWord64Array# bytes offset state of (# later, x #) -> (# later, W64# x #))
  writeBytes bytes (I# offset) (W64# x) = effect (writeWord64Array# bytes offset x)
