{-# LANGUAGE FlexibleContexts #-}
{-# LANGUAGE FlexibleInstances #-}
{-# LANGUAGE GeneralizedNewtypeDeriving #-}
{-# LANGUAGE MultiParamTypeClasses #-}
{-# LANGUAGE TupleSections #-}
{-# LANGUAGE TypeApplications #-}

-- | The classes of mtl, lifted through each transformer.
module Main (main) where

import Control.Exception (IOException)
import Control.Monad.Cont
import Control.Monad.Except
import Control.Monad.Identity
import Control.Monad.RWS
import qualified Control.Monad.RWS.Strict as Strict
import Control.Monad.Reader
import Control.Monad.State
import qualified Control.Monad.State.Strict as Strict
import Control.Monad.Trans.Maybe (runMaybeT)
import Control.Monad.Writer
import qualified Control.Monad.Writer.Strict as Strict
import Oracle

-- | A monad that has every class.
type Base = ExceptT Int (RWST Int String Int (Cont Shape))

runBase :: Result a => Base a -> Shape
runBase action = runCont (runRWST (runExceptT action) 10 20) shape

reading :: MonadReader Int m => Int -> m [Int]
reading n = sequence [ask, local (+ n) (asks (* 2)), reader negate]

counting :: MonadState Int m => Int -> m [Int]
counting n =
  sequence [get, put n >> gets negate, modify (* 2) >> get, state (\s -> (s + 1, 3)), modify' (+ n) >> pure 0]

writing :: MonadWriter String m => Int -> m [Int]
writing n =
  sequence [writer (n, "a"), length . snd <$> listen (tell "bc"), snd <$> listens length (censor reverse (tell "def")), pass (tell "gh" >> pure (n, take 1))]

-- | The step shows which effects outlast a jump or an exception.
jumping :: MonadCont m => m () -> Int -> m [Int]
jumping step n = step >> callCC (\jump -> step >> when (n > 2) (jump [n]) >> step >> pure [])

failing :: MonadError Int m => m () -> Int -> m [Int]
failing step n =
  step >> catchError (step >> liftEither (if n > 2 then Left n else Right [])) (\e -> [e] <$ when (e > 4) (throwError 0))

everything ::
  (MonadReader Int m, MonadState Int m, MonadWriter String m, MonadCont m, MonadError Int m) =>
  String ->
  (m [Int] -> Shape) ->
  IO ()
everything name run =
  check name $ \n -> map (run . ($ n)) [reading, counting, writing, jumping step, failing step]
  where
    step = modify (+ 1) >> tell "s"

together :: MonadRWS Int String Int m => m [Int]
together = ask >>= counting >>= writing . sum

-- | These two have the fewest methods that the classes allow.
newtype Primitive a = Primitive (RWS Int String Int a) deriving (Functor, Applicative, Monad)

newtype Embedded a = Embedded (RWS Int String Int a) deriving (Functor, Applicative, Monad)

instance MonadReader Int Primitive where
  ask = Primitive ask
  local f (Primitive action) = Primitive (local f action)

instance MonadState Int Primitive where
  get = Primitive get
  put = Primitive . put

instance MonadWriter String Primitive where
  tell = Primitive . tell
  listen (Primitive action) = Primitive (listen action)
  pass (Primitive action) = Primitive (pass action)

instance MonadReader Int Embedded where
  reader = Embedded . reader
  local f (Embedded action) = Embedded (local f action)

instance MonadState Int Embedded where
  state = Embedded . state

instance MonadWriter String Embedded where
  writer = Embedded . writer
  listen (Embedded action) = Embedded (listen action)
  pass (Embedded action) = Embedded (pass action)

main :: IO ()
main = do
  everything "ExceptT" runBase
  everything "ReaderT" $ runBase . (`runReaderT` 1)
  everything "StateT" $ runBase . (`runStateT` 1)
  everything "Strict.StateT" $ runBase . (`Strict.runStateT` 1)
  everything "WriterT" $ runBase . runWriterT
  everything "Strict.WriterT" $ runBase . Strict.runWriterT
  everything "RWST" $ \action -> runBase (runRWST action 1 2)
  everything "Strict.RWST" $ \action -> runBase (Strict.runRWST action 1 2)
  everything "MaybeT" $ runBase . runMaybeT
  everything "IdentityT" $ runBase . runIdentityT
  check "ContT" $ \n ->
    runRWS (runContT (sequence [reading n, counting n, jumping (put 0) n]) (\a -> asks (a,))) 1 2 `asTypeOf` (undefined, 0, "")
  check "MonadRWS" $ runRWS (runMaybeT (runIdentityT (runExceptT @Int together)))
  check "Primitive" $ \n ->
    let Primitive action = mapM ($ n) [reading, counting, writing]
     in runRWS action 1 2
  check "Embedded" $ \n -> let Embedded action = mapM ($ n) [reading, counting, writing] in runRWS action 1 2
  check "MonadReader@->" $ reading @((->) Int)
  check "MonadWriter@," $ writing @Log
  check "listen@," $ \action ->
    (listen @String @Log @Int action, listens length action, censor reverse action)
  check "pass@," $ pass @String @Log @Int
  check "writer@," $ writer @String @Log @Int
  check "MonadError@Either" $ failing @(Either Int) (pure ())
  check "MonadError@Maybe" $ \action handler ->
    (catchError @() @Maybe @Int action handler, throwError @() @Maybe @Int)
  total "MonadError@IO" $ \text ->
    throwError (userError text) `catchError` \e -> pure @IO (show (e :: IOException))
  check "modify'" $ \f -> runState (modify' @Int f)
  check "Strict.modify" $ \f -> Strict.runState (modify @Int f >> gets (const ()))
