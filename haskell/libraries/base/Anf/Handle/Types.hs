-- | What a handle is made of.
module Anf.Handle.Types (FilePath, Handle (..), Access (..), BufferMode (..), Newline (..), NewlineMode (..), TextEncoding (..)) where

import Anf.Stream (Recovery, Scheme, Stream)
import GHC.Base
import GHC.IORef
import GHC.Read
import GHC.Show

type FilePath = String

data Handle = Handle
  { handlePath :: FilePath,
    -- | Its number may be another file's once the handle is closed.
    handleStream :: !Stream,
    handleAccess :: !(IORef Access),
    handleBuffering :: !(IORef BufferMode),
    -- | There is none in binary mode.
    handleEncoding :: !(IORef (Maybe TextEncoding)),
    handleNewlines :: !(IORef NewlineMode)
  }

instance Eq Handle where
  x == y = handleAccess x == handleAccess y

instance Show Handle where
  showsPrec _ handle = showString "{handle: " . showString (handlePath handle) . showChar '}'

data Access = Closed | SemiClosed | Readable | Writable | Appendable | ReadWritable deriving (Eq)

data BufferMode = NoBuffering | LineBuffering | BlockBuffering (Maybe Int) deriving (Eq, Ord, Read, Show)

data Newline = LF | CRLF deriving (Eq, Ord, Read, Show)

data NewlineMode = NewlineMode {inputNL :: Newline, outputNL :: Newline} deriving (Eq, Ord, Read, Show)

data TextEncoding = TextEncoding {textEncodingName :: String, encodingScheme :: Scheme, encodingRecovery :: Recovery}

instance Show TextEncoding where
  show = textEncodingName
