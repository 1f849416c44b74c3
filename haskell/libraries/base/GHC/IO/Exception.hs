{-# LANGUAGE ExistentialQuantification #-}
{-# LANGUAGE ImplicitParams #-}
{-# LANGUAGE MagicHash #-}

-- | The exceptions of input and output, and those of the runtime.
module GHC.IO.Exception
  ( IOException (..),
    IOError,
    IOErrorType (..),
    ioError,
    ioException,
    userError,
    ExitCode (..),
    AssertionFailed (..),
    assertError,
    ArrayException (..),
    SomeAsyncException (..),
    AsyncException (..),
    asyncExceptionToException,
    asyncExceptionFromException,
    NonTermination (..),
    FixIOException (..),
    Deadlock (..),
    BlockedIndefinitelyOnMVar (..),
    BlockedIndefinitelyOnSTM (..),
    AllocationLimitExceeded (..),
    CompactionFailed (..),
  )
where

import Anf.Handle.Types
import Anf.Primitive (Raised (Thrown))
import Data.Typeable (cast)
import GHC.Base
import GHC.Exception
import GHC.Read
import GHC.Show

data IOException = IOError
  { ioe_handle :: Maybe Handle,
    ioe_type :: IOErrorType,
    ioe_location :: String,
    ioe_description :: String,
    ioe_errno :: Maybe Int,
    ioe_filename :: Maybe FilePath
  }
  deriving (Eq)

type IOError = IOException

instance Show IOException where
  showsPrec _ (IOError handle kind location description _ path) rest = subject (place (describe kind ++ detail))
    where
      subject = case (path, handle) of
        (Just name, _) -> labelled name
        (_, Just known) -> labelled (show known)
        _ -> id
      place = case location of [] -> id; _ -> labelled location
      detail = case description of [] -> rest; _ -> ' ' : '(' : description ++ ')' : rest
      labelled label text = label ++ ':' : ' ' : text

instance Exception IOException

data IOErrorType
  = AlreadyExists
  | NoSuchThing
  | ResourceBusy
  | ResourceExhausted
  | EOF
  | IllegalOperation
  | PermissionDenied
  | UserError
  | UnsatisfiedConstraints
  | SystemError
  | ProtocolError
  | OtherError
  | InvalidArgument
  | InappropriateType
  | HardwareFault
  | UnsupportedOperation
  | TimeExpired
  | ResourceVanished
  | Interrupted
  deriving (Eq)

instance Show IOErrorType where
  show = describe

describe :: IOErrorType -> String
describe kind = unpackCString# (text kind)
  where
    text AlreadyExists = "already exists"#
    text NoSuchThing = "does not exist"#
    text ResourceBusy = "resource busy"#
    text ResourceExhausted = "resource exhausted"#
    text EOF = "end of file"#
    text IllegalOperation = "illegal operation"#
    text PermissionDenied = "permission denied"#
    text UserError = "user error"#
    text UnsatisfiedConstraints = "unsatisfied constraints"#
    text SystemError = "system error"#
    text ProtocolError = "protocol error"#
    text OtherError = "failed"#
    text InvalidArgument = "invalid argument"#
    text InappropriateType = "inappropriate type"#
    text HardwareFault = "hardware fault"#
    text UnsupportedOperation = "unsupported operation"#
    text TimeExpired = "timeout"#
    text ResourceVanished = "resource vanished"#
    text Interrupted = "interrupted"#
    {-# NOINLINE text #-}

ioError, ioException :: IOError -> IO a
ioError problem = IO (raiseIO# (Thrown (toException problem)))
ioException = ioError

userError :: String -> IOError
userError message = IOError Nothing UserError "" message Nothing Nothing

data ExitCode = ExitSuccess | ExitFailure Int deriving (Eq, Ord, Read, Show)

instance Exception ExitCode

newtype AssertionFailed = AssertionFailed String

instance Show AssertionFailed where
  show (AssertionFailed message) = message

instance Exception AssertionFailed

-- | What GHC puts in the place of @assert@, unless assertions are ignored.
assertError :: (?callStack :: CallStack) => Bool -> a -> a
assertError holds value
  | holds = lazy value
  | otherwise = throw (AssertionFailed ("Assertion failed\n" ++ prettyCallStack ?callStack))

data ArrayException = IndexOutOfBounds String | UndefinedElement String deriving (Eq, Ord)

instance Show ArrayException where
  show problem = case problem of
    IndexOutOfBounds detail -> "array index out of range" ++ suffix detail
    UndefinedElement detail -> "undefined array element" ++ suffix detail
    where
      suffix [] = []
      suffix detail = ": " ++ detail

instance Exception ArrayException

data SomeAsyncException = forall e. Exception e => SomeAsyncException e

instance Show SomeAsyncException where
  showsPrec precedence (SomeAsyncException inner) = showsPrec precedence inner

instance Exception SomeAsyncException

asyncExceptionToException :: Exception e => e -> SomeException
asyncExceptionToException = toException . SomeAsyncException

asyncExceptionFromException :: Exception e => SomeException -> Maybe e
asyncExceptionFromException exception = do
  SomeAsyncException inner <- fromException exception
  cast inner

data AsyncException = StackOverflow | HeapOverflow | ThreadKilled | UserInterrupt deriving (Eq, Ord)

instance Show AsyncException where
  show StackOverflow = "stack overflow"
  show HeapOverflow = "heap overflow"
  show ThreadKilled = "thread killed"
  show UserInterrupt = "user interrupt"

instance Exception AsyncException where
  toException = asyncExceptionToException
  fromException = asyncExceptionFromException

data AllocationLimitExceeded = AllocationLimitExceeded

instance Show AllocationLimitExceeded where
  show _ = "allocation limit exceeded"

instance Exception AllocationLimitExceeded where
  toException = asyncExceptionToException
  fromException = asyncExceptionFromException

newtype CompactionFailed = CompactionFailed String

instance Show CompactionFailed where
  show (CompactionFailed reason) = "compaction failed: " ++ reason

instance Exception CompactionFailed

data NonTermination = NonTermination

instance Show NonTermination where
  show _ = "<<loop>>"

instance Exception NonTermination

data FixIOException = FixIOException

instance Show FixIOException where
  show _ = "cyclic evaluation in fixIO"

instance Exception FixIOException

data Deadlock = Deadlock

instance Show Deadlock where
  show _ = "<<deadlock>>"

instance Exception Deadlock

data BlockedIndefinitelyOnMVar = BlockedIndefinitelyOnMVar

instance Show BlockedIndefinitelyOnMVar where
  show _ = "thread blocked indefinitely in an MVar operation"

instance Exception BlockedIndefinitelyOnMVar

data BlockedIndefinitelyOnSTM = BlockedIndefinitelyOnSTM

instance Show BlockedIndefinitelyOnSTM where
  show _ = "thread blocked indefinitely in an STM transaction"

instance Exception BlockedIndefinitelyOnSTM
