{-# LANGUAGE DataKinds #-}
{-# LANGUAGE MagicHash #-}
{-# LANGUAGE PolyKinds #-}
{-# LANGUAGE RankNTypes #-}

-- | The failures that GHC puts into programs, such as that of a missing case.
module Control.Exception.Base
  ( PatternMatchFail (..),
    RecSelError (..),
    RecConError (..),
    RecUpdError (..),
    NoMethodError (..),
    TypeError (..),
    patError,
    recSelError,
    recConError,
    noMethodBindingError,
    nonExhaustiveGuardsError,
    typeError,
    runtimeError,
    absentError,
  )
where

import GHC.Base
import GHC.Exception
import GHC.List
import GHC.Show

newtype PatternMatchFail = PatternMatchFail String

instance Show PatternMatchFail where
  showsPrec _ (PatternMatchFail message) = showString message

instance Exception PatternMatchFail

newtype RecSelError = RecSelError String

instance Show RecSelError where
  showsPrec _ (RecSelError message) = showString message

instance Exception RecSelError

newtype RecConError = RecConError String

instance Show RecConError where
  showsPrec _ (RecConError message) = showString message

instance Exception RecConError

newtype RecUpdError = RecUpdError String

instance Show RecUpdError where
  showsPrec _ (RecUpdError message) = showString message

instance Exception RecUpdError

newtype NoMethodError = NoMethodError String

instance Show NoMethodError where
  showsPrec _ (NoMethodError message) = showString message

instance Exception NoMethodError

newtype TypeError = TypeError String

instance Show TypeError where
  showsPrec _ (TypeError message) = showString message

instance Exception TypeError

patError, recSelError, recConError, noMethodBindingError, nonExhaustiveGuardsError, typeError, runtimeError :: forall (r :: RuntimeRep) (a :: TYPE r). Addr# -> a
patError coded = throw (PatternMatchFail (describe "Non-exhaustive patterns in" coded))
recSelError name = throw (RecSelError ("No match in record selector " ++ unpackCStringUtf8# name))
recConError coded = throw (RecConError (describe "Missing field in record construction" coded))
noMethodBindingError coded = throw (NoMethodError (describe "No instance nor default method for class operation" coded))
nonExhaustiveGuardsError coded = throw (PatternMatchFail (describe "Non-exhaustive guards in" coded))
typeError message = throw (TypeError (unpackCStringUtf8# message))
runtimeError message = errorWithoutStackTrace (unpackCStringUtf8# message)

-- | Stands for an argument that GHC has found to be unused.
absentError :: Addr# -> a
absentError name = errorWithoutStackTrace ("Oops!  Entered absent arg " ++ unpackCStringUtf8# name)

-- | GHC gives a place, then a bar and some detail.
describe :: String -> Addr# -> String
describe problem coded = case break (== '|') (unpackCStringUtf8# coded) of
  (place, _ : detail) -> place ++ ": " ++ problem ++ ' ' : detail ++ "\n"
  (place, []) -> place ++ ": " ++ problem ++ "\n"
