{-# LANGUAGE AllowAmbiguousTypes #-}
{-# LANGUAGE DataKinds #-}
{-# LANGUAGE KindSignatures #-}
{-# LANGUAGE ScopedTypeVariables #-}
{-# LANGUAGE TypeApplications #-}
{-# OPTIONS_GHC -fomit-interface-pragmas -Wno-unused-foralls -Wno-unused-top-binds #-}

-- | The way from Haskell to the primitives of the ANF form.
module Anf.Primitive (primitive, Text, Raised (..)) where

import GHC.Types (Any, Int, Symbol)

-- | @primitive \@"name"@ is @%name@, at whatever type it is given. The linker puts that in its
-- place, and the pragma above keeps GHC from seeing that this definition loops.
--
-- The type has one argument for each operand, and an effect takes the state token last. Operands
-- are evaluated, but GHC does not know that, so give it a bang. A number may be an @Int@, @Word@,
-- @Char@, @Integer@, @Double@ or @Float@, boxed or not. There are three more names:
--
-- * @"same"@ gives its operand, evaluated.
-- * @"private"@ runs an @ST@ action, and gives its result.
-- * @"unsafe"@ does so for an @IO@ action.
primitive :: forall (name :: Symbol) a. a
primitive = primitive @name

-- | A string of the runtime's. So is an @Addr#@ literal, with one character for each byte.
-- GHC would take a value of an empty type for one that never returns.
newtype Text = Text Any

-- | What is given to @raise#@, and what the handler of @catch#@ gets.
data Raised exception
  = Thrown exception
  | -- | The runtime's own error, such as @\<\<loop\>\>@: its message, nothing, and its kind.
    BuiltIn Text [Text] Int
