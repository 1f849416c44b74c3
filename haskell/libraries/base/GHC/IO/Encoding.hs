-- | The encodings of handles. That of the locale is UTF-8, whatever the environment says.
module GHC.IO.Encoding
  ( TextEncoding (textEncodingName),
    latin1,
    char8,
    utf8,
    utf8_bom,
    utf16,
    utf16le,
    utf16be,
    utf32,
    utf32le,
    utf32be,
    initLocaleEncoding,
    getLocaleEncoding,
    setLocaleEncoding,
    mkTextEncoding,
  )
where

import Anf.Handle.Types
import Anf.Stream
import GHC.Base
import GHC.IO.Exception
import GHC.IO.Unsafe
import GHC.IORef
import GHC.List
import GHC.Num

latin1, char8, utf8, utf8_bom, utf16, utf16le, utf16be, utf32, utf32le, utf32be, initLocaleEncoding :: TextEncoding
latin1 = TextEncoding "ISO-8859-1" Latin1 Refuse
char8 = TextEncoding "ISO-8859-1" LowByte Refuse
utf8 = TextEncoding "UTF-8" Utf8 Refuse
utf8_bom = TextEncoding "UTF-8BOM" Utf8Marked Refuse
utf16 = TextEncoding "UTF-16" Utf16Marked Refuse
utf16le = TextEncoding "UTF16-LE" Utf16Little Refuse
utf16be = TextEncoding "UTF-16BE" Utf16Big Refuse
utf32 = TextEncoding "UTF-32" Utf32Marked Refuse
utf32le = TextEncoding "UTF-32LE" Utf32Little Refuse
utf32be = TextEncoding "UTF-32BE" Utf32Big Refuse
initLocaleEncoding = utf8

locale :: IORef TextEncoding
locale = unsafePerformIO (newIORef initLocaleEncoding)
{-# NOINLINE locale #-}

getLocaleEncoding :: IO TextEncoding
getLocaleEncoding = readIORef locale

setLocaleEncoding :: TextEncoding -> IO ()
setLocaleEncoding = writeIORef locale

mkTextEncoding :: String -> IO TextEncoding
mkTextEncoding name = case (lookup [upper letter | letter <- family, letter /= '-'] encodings, lookup suffix recoveries) of
  (Just encoding, Just recovery) -> pure encoding {encodingRecovery = recovery}
  _ -> ioError (IOError Nothing NoSuchThing "mkTextEncoding" ("unknown encoding:" ++ name) Nothing Nothing)
  where
    (family, suffix) = break (== '/') name
    upper letter = if letter >= 'a' && letter <= 'z' then unsafeChr (ord letter - ord 'a' + ord 'A') else letter
    recoveries = [("", Refuse), ("//IGNORE", Drop), ("//TRANSLIT", Replace), ("//ROUNDTRIP", Escape)]
    encodings =
      [("UTF8", utf8), ("UTF16", utf16), ("UTF16LE", utf16le), ("UTF16BE", utf16be), ("UTF32", utf32), ("UTF32LE", utf32le), ("UTF32BE", utf32be)]
        ++ [(alias, latin1) | alias <- ["ISO88591", "ISO_88591", "LATIN1", "L1"]]
        ++ [(alias, TextEncoding "ASCII" Ascii Refuse) | alias <- ["ASCII", "USASCII", "ANSI_X3.41968"]]
