{-# LANGUAGE AllowAmbiguousTypes #-}
{-# LANGUAGE DerivingStrategies #-}
{-# LANGUAGE FlexibleContexts #-}
{-# LANGUAGE GeneralizedNewtypeDeriving #-}
{-# LANGUAGE MonoLocalBinds #-}
{-# LANGUAGE ScopedTypeVariables #-}
{-# LANGUAGE StandaloneDeriving #-}
{-# LANGUAGE TypeApplications #-}
{-# LANGUAGE UndecidableInstances #-}
{-# OPTIONS_GHC -Wno-orphans #-}

-- | Each monad transformer, over a monad that shows the order of its effects.
module Main (main) where

import Classes
import Control.Monad
import Control.Monad.Fix
import Control.Monad.IO.Class
import Control.Monad.Trans.Class
import qualified Control.Monad.Trans.Cont as Cont
import qualified Control.Monad.Trans.Except as Except
import qualified Control.Monad.Trans.Identity as Identity
import qualified Control.Monad.Trans.Maybe as Maybe
import qualified Control.Monad.Trans.RWS.Lazy as LazyRWS
import qualified Control.Monad.Trans.RWS.Strict as StrictRWS
import qualified Control.Monad.Trans.Reader as Reader
import qualified Control.Monad.Trans.State.Lazy as LazyState
import qualified Control.Monad.Trans.State.Strict as StrictState
import qualified Control.Monad.Trans.Writer.Lazy as LazyWriter
import qualified Control.Monad.Trans.Writer.Strict as StrictWriter
import Control.Monad.Zip
import Oracle

deriving newtype instance Result (s -> m (a, s)) => Result (LazyState.StateT s m a)

deriving newtype instance Argument (s -> m (a, s)) => Argument (LazyState.StateT s m a)

deriving newtype instance Result (s -> m (a, s)) => Result (StrictState.StateT s m a)

deriving newtype instance Argument (s -> m (a, s)) => Argument (StrictState.StateT s m a)

deriving newtype instance Result (m (a, w)) => Result (LazyWriter.WriterT w m a)

deriving newtype instance Argument (m (a, w)) => Argument (LazyWriter.WriterT w m a)

deriving newtype instance Result (m (a, w)) => Result (StrictWriter.WriterT w m a)

deriving newtype instance Argument (m (a, w)) => Argument (StrictWriter.WriterT w m a)

deriving newtype instance Result (r -> s -> m (a, s, w)) => Result (LazyRWS.RWST r w s m a)

deriving newtype instance Argument (r -> s -> m (a, s, w)) => Argument (LazyRWS.RWST r w s m a)

deriving newtype instance Result (r -> s -> m (a, s, w)) => Result (StrictRWS.RWST r w s m a)

deriving newtype instance Argument (r -> s -> m (a, s, w)) => Argument (StrictRWS.RWST r w s m a)

deriving newtype instance Result (r -> m a) => Result (Reader.ReaderT r m a)

deriving newtype instance Argument (r -> m a) => Argument (Reader.ReaderT r m a)

deriving newtype instance Result (m (Either e a)) => Result (Except.ExceptT e m a)

deriving newtype instance Argument (m (Either e a)) => Argument (Except.ExceptT e m a)

deriving newtype instance Result (m (Maybe a)) => Result (Maybe.MaybeT m a)

deriving newtype instance Argument (m (Maybe a)) => Argument (Maybe.MaybeT m a)

deriving newtype instance Result (m a) => Result (Identity.IdentityT m a)

deriving newtype instance Argument (m a) => Argument (Identity.IdentityT m a)

deriving newtype instance Result ((a -> m r) -> m r) => Result (Cont.ContT r m a)

deriving newtype instance Argument ((a -> m r) -> m r) => Argument (Cont.ContT r m a)

-- | The classes of every transformer but the continuations, beyond 'monad'.
others ::
  forall t.
  (MonadTrans t, MonadPlus (t []), MonadFail (t []), MonadFix (t []), MonadIO (t IO), Argument (t [] Int), Result (t IO Int)) =>
  String ->
  IO ()
others name = do
  method "lift" (lift @t @[] @Int) check name
  method "mplus" (\a b -> [mplus @(t []) @Int a b, mzero]) check name
  method "fail" (fail @(t []) @Int) check name
  method "mfix" (\action -> (!! 2) <$> mfix (\rest -> (: rest) <$> (action :: t [] Int))) total name
  method "liftIO" (liftIO @(t IO) @Int . pure) total name

-- | The classes of a transformer that holds no function.
structure ::
  forall f. (Traversable f, Ord (f Int), Show (f Int), Read (f Int), Argument (f Int)) => String -> IO ()
structure name = do
  method "compare" (\(a :: f Int) b -> (a == b, a == a, compare a b)) check name
  method "show" (\(a :: f Int) -> (showsPrec 11 a "", reads @(f Int) (show a))) total name
  method "traverse" (\f a -> (traverse @f @Log @Int @Int f a, sum a, length a)) check name

main :: IO ()
main =
  sequence_ [lazyStateT, strictStateT, lazyWriterT, strictWriterT, lazyRWST, strictRWST, readerT, exceptT, maybeT, identityT, contT]

lazyStateT :: IO ()
lazyStateT = do
  monad @(LazyState.StateT Int Log) check "LazyState.StateT"
  alternative @(LazyState.StateT Int []) check "LazyState.StateT"
  others @(LazyState.StateT Int) "LazyState.StateT"
  check "LazyState.state" $ LazyState.state @Log @Int @Int
  check "LazyState.runState" $ LazyState.runState @Int @Int
  check "LazyState.evalState" $ LazyState.evalState @Int @Int
  check "LazyState.execState" $ LazyState.execState @Int @Int
  check "LazyState.mapState" $ LazyState.mapState @Int @Int @Int
  check "LazyState.withState" $ LazyState.withState @Int @Int
  check "LazyState.runStateT" $ LazyState.runStateT @Int @Log @Int
  check "LazyState.evalStateT" $ LazyState.evalStateT @Log @Int @Int
  check "LazyState.execStateT" $ LazyState.execStateT @Log @Int @Int
  check "LazyState.mapStateT" $ LazyState.mapStateT @Log @Int @Int @Log @Int
  check "LazyState.withStateT" $ LazyState.withStateT @Int @Log @Int
  check "LazyState.get" $ LazyState.get @Log @Int
  check "LazyState.gets" $ LazyState.gets @Log @Int @Int
  check "LazyState.put" $ LazyState.put @Log @Int
  check "LazyState.modify" $ LazyState.modify @Log @Int
  check "LazyState.modify'" $ LazyState.modify' @Log @Int
  check "LazyState.liftCallCC" $ LazyState.liftCallCC @Log @Int @Int @Int
  check "LazyState.liftCallCC'" $ LazyState.liftCallCC' @Log @Int @Int @Int
  check "LazyState.liftCatch" $ LazyState.liftCatch @Int @Log @Int @Int
  check "LazyState.liftListen" $ LazyState.liftListen @Log @Int @Int @Int
  check "LazyState.liftPass" $ LazyState.liftPass @Log @Int @Int @Int
  check "LazyState.modify/endless" $
    take 3 (LazyState.evalState (mapM (\n -> LazyState.modify (+ n) >> LazyState.get) [1 ..]) (0 :: Int))

strictStateT :: IO ()
strictStateT = do
  monad @(StrictState.StateT Int Log) check "StrictState.StateT"
  alternative @(StrictState.StateT Int []) check "StrictState.StateT"
  others @(StrictState.StateT Int) "StrictState.StateT"
  check "StrictState.state" $ StrictState.state @Log @Int @Int
  check "StrictState.runState" $ StrictState.runState @Int @Int
  check "StrictState.evalState" $ StrictState.evalState @Int @Int
  check "StrictState.execState" $ StrictState.execState @Int @Int
  check "StrictState.mapState" $ StrictState.mapState @Int @Int @Int
  check "StrictState.withState" $ StrictState.withState @Int @Int
  check "StrictState.runStateT" $ StrictState.runStateT @Int @Log @Int
  check "StrictState.evalStateT" $ StrictState.evalStateT @Log @Int @Int
  check "StrictState.execStateT" $ StrictState.execStateT @Log @Int @Int
  check "StrictState.mapStateT" $ StrictState.mapStateT @Log @Int @Int @Log @Int
  check "StrictState.withStateT" $ StrictState.withStateT @Int @Log @Int
  check "StrictState.get" $ StrictState.get @Log @Int
  check "StrictState.gets" $ StrictState.gets @Log @Int @Int
  check "StrictState.put" $ StrictState.put @Log @Int
  check "StrictState.modify" $ StrictState.modify @Log @Int
  check "StrictState.modify'" $ StrictState.modify' @Log @Int
  check "StrictState.liftCallCC" $ StrictState.liftCallCC @Log @Int @Int @Int
  check "StrictState.liftCallCC'" $ StrictState.liftCallCC' @Log @Int @Int @Int
  check "StrictState.liftCatch" $ StrictState.liftCatch @Int @Log @Int @Int
  check "StrictState.liftListen" $ StrictState.liftListen @Log @Int @Int @Int
  check "StrictState.liftPass" $ StrictState.liftPass @Log @Int @Int @Int

lazyWriterT :: IO ()
lazyWriterT = do
  monad @(LazyWriter.WriterT String Log) check "LazyWriter.WriterT"
  alternative @(LazyWriter.WriterT String []) check "LazyWriter.WriterT"
  others @(LazyWriter.WriterT String) "LazyWriter.WriterT"
  structure @(LazyWriter.WriterT Int []) "LazyWriter.WriterT"
  check "LazyWriter.mzip" $ mzip @(LazyWriter.WriterT String []) @Int @Int
  check "LazyWriter.writer" $ LazyWriter.writer @Log @Int @Int
  check "LazyWriter.runWriter" $ LazyWriter.runWriter @Int @Int
  check "LazyWriter.execWriter" $ LazyWriter.execWriter @Int @Int
  check "LazyWriter.mapWriter" $ LazyWriter.mapWriter @Int @Int @Int @Int
  check "LazyWriter.runWriterT" $ LazyWriter.runWriterT @Int @Log @Int
  check "LazyWriter.execWriterT" $ LazyWriter.execWriterT @Log @Int @Int
  check "LazyWriter.mapWriterT" $ LazyWriter.mapWriterT @Log @Int @Int @Log @Int @Int
  check "LazyWriter.tell" $ LazyWriter.tell @Log @Int
  check "LazyWriter.listen" $ LazyWriter.listen @Log @Int @Int
  check "LazyWriter.listens" $ LazyWriter.listens @Log @Int @Int @Int
  check "LazyWriter.pass" $ LazyWriter.pass @Log @Int @Int
  check "LazyWriter.censor" $ LazyWriter.censor @Log @Int @Int
  check "LazyWriter.liftCallCC" $ LazyWriter.liftCallCC @String @Log @Int @Int
  check "LazyWriter.liftCatch" $ LazyWriter.liftCatch @Int @Log @Int @Int
  check "LazyWriter.tell/endless" $
    take 3 (LazyWriter.execWriter (mapM (LazyWriter.tell . show) [1 :: Int ..]))

strictWriterT :: IO ()
strictWriterT = do
  monad @(StrictWriter.WriterT String Log) check "StrictWriter.WriterT"
  alternative @(StrictWriter.WriterT String []) check "StrictWriter.WriterT"
  others @(StrictWriter.WriterT String) "StrictWriter.WriterT"
  structure @(StrictWriter.WriterT Int []) "StrictWriter.WriterT"
  check "StrictWriter.mzip" $ mzip @(StrictWriter.WriterT String []) @Int @Int
  check "StrictWriter.writer" $ StrictWriter.writer @Log @Int @Int
  check "StrictWriter.runWriter" $ StrictWriter.runWriter @Int @Int
  check "StrictWriter.execWriter" $ StrictWriter.execWriter @Int @Int
  check "StrictWriter.mapWriter" $ StrictWriter.mapWriter @Int @Int @Int @Int
  check "StrictWriter.runWriterT" $ StrictWriter.runWriterT @Int @Log @Int
  check "StrictWriter.execWriterT" $ StrictWriter.execWriterT @Log @Int @Int
  check "StrictWriter.mapWriterT" $ StrictWriter.mapWriterT @Log @Int @Int @Log @Int @Int
  check "StrictWriter.tell" $ StrictWriter.tell @Log @Int
  check "StrictWriter.listen" $ StrictWriter.listen @Log @Int @Int
  check "StrictWriter.listens" $ StrictWriter.listens @Log @Int @Int @Int
  check "StrictWriter.pass" $ StrictWriter.pass @Log @Int @Int
  check "StrictWriter.censor" $ StrictWriter.censor @Log @Int @Int
  check "StrictWriter.liftCallCC" $ StrictWriter.liftCallCC @String @Log @Int @Int
  check "StrictWriter.liftCatch" $ StrictWriter.liftCatch @Int @Log @Int @Int

lazyRWST :: IO ()
lazyRWST = do
  monad @(LazyRWS.RWST Int String Int Log) check "LazyRWS.RWST"
  alternative @(LazyRWS.RWST Int String Int []) check "LazyRWS.RWST"
  others @(LazyRWS.RWST Int String Int) "LazyRWS.RWST"
  check "LazyRWS.rws" $ LazyRWS.rws @Int @Int @Int @Int
  check "LazyRWS.runRWS" $ LazyRWS.runRWS @Int @Int @Int @Int
  check "LazyRWS.evalRWS" $ LazyRWS.evalRWS @Int @Int @Int @Int
  check "LazyRWS.execRWS" $ LazyRWS.execRWS @Int @Int @Int @Int
  check "LazyRWS.mapRWS" $ LazyRWS.mapRWS @Int @Int @Int @Int @Int @Int
  check "LazyRWS.withRWS" $ LazyRWS.withRWS @Int @Int @Int @Int @Int
  check "LazyRWS.runRWST" $ LazyRWS.runRWST @Int @Int @Int @Log @Int
  check "LazyRWS.evalRWST" $ LazyRWS.evalRWST @Log @Int @Int @Int @Int
  check "LazyRWS.execRWST" $ LazyRWS.execRWST @Log @Int @Int @Int @Int
  check "LazyRWS.mapRWST" $ LazyRWS.mapRWST @Log @Int @Int @Int @Log @Int @Int @Int
  check "LazyRWS.withRWST" $ LazyRWS.withRWST @Int @Int @Int @Int @Log @Int
  check "LazyRWS.reader" $ LazyRWS.reader @String @Log @Int @Int @Int
  check "LazyRWS.ask" $ LazyRWS.ask @String @Log @Int @Int
  check "LazyRWS.asks" $ LazyRWS.asks @String @Log @Int @Int @Int
  check "LazyRWS.local" $ LazyRWS.local @Int @Int @Int @Log @Int
  check "LazyRWS.writer" $ LazyRWS.writer @Log @Int @Int @Int @Int
  check "LazyRWS.tell" $ LazyRWS.tell @Log @Int @Int @Int
  check "LazyRWS.listen" $ LazyRWS.listen @Log @Int @Int @Int @Int
  check "LazyRWS.listens" $ LazyRWS.listens @Log @Int @Int @Int @Int @Int
  check "LazyRWS.pass" $ LazyRWS.pass @Log @Int @Int @Int @Int
  check "LazyRWS.censor" $ LazyRWS.censor @Log @Int @Int @Int @Int
  check "LazyRWS.state" $ LazyRWS.state @String @Log @Int @Int @Int
  check "LazyRWS.get" $ LazyRWS.get @String @Log @Int @Int
  check "LazyRWS.gets" $ LazyRWS.gets @String @Log @Int @Int @Int
  check "LazyRWS.put" $ LazyRWS.put @String @Log @Int @Int
  check "LazyRWS.modify" $ LazyRWS.modify @String @Log @Int @Int
  check "LazyRWS.liftCallCC" $ LazyRWS.liftCallCC @String @Log @Int @Int @Int @Int
  check "LazyRWS.liftCallCC'" $ LazyRWS.liftCallCC' @String @Log @Int @Int @Int @Int
  check "LazyRWS.liftCatch" $ LazyRWS.liftCatch @Int @Log @Int @Int @Int @Int

strictRWST :: IO ()
strictRWST = do
  monad @(StrictRWS.RWST Int String Int Log) check "StrictRWS.RWST"
  alternative @(StrictRWS.RWST Int String Int []) check "StrictRWS.RWST"
  others @(StrictRWS.RWST Int String Int) "StrictRWS.RWST"
  check "StrictRWS.rws" $ StrictRWS.rws @Int @Int @Int @Int
  check "StrictRWS.runRWS" $ StrictRWS.runRWS @Int @Int @Int @Int
  check "StrictRWS.evalRWS" $ StrictRWS.evalRWS @Int @Int @Int @Int
  check "StrictRWS.execRWS" $ StrictRWS.execRWS @Int @Int @Int @Int
  check "StrictRWS.mapRWS" $ StrictRWS.mapRWS @Int @Int @Int @Int @Int @Int
  check "StrictRWS.withRWS" $ StrictRWS.withRWS @Int @Int @Int @Int @Int
  check "StrictRWS.runRWST" $ StrictRWS.runRWST @Int @Int @Int @Log @Int
  check "StrictRWS.evalRWST" $ StrictRWS.evalRWST @Log @Int @Int @Int @Int
  check "StrictRWS.execRWST" $ StrictRWS.execRWST @Log @Int @Int @Int @Int
  check "StrictRWS.mapRWST" $ StrictRWS.mapRWST @Log @Int @Int @Int @Log @Int @Int @Int
  check "StrictRWS.withRWST" $ StrictRWS.withRWST @Int @Int @Int @Int @Log @Int
  check "StrictRWS.reader" $ StrictRWS.reader @String @Log @Int @Int @Int
  check "StrictRWS.ask" $ StrictRWS.ask @String @Log @Int @Int
  check "StrictRWS.asks" $ StrictRWS.asks @String @Log @Int @Int @Int
  check "StrictRWS.local" $ StrictRWS.local @Int @Int @Int @Log @Int
  check "StrictRWS.writer" $ StrictRWS.writer @Log @Int @Int @Int @Int
  check "StrictRWS.tell" $ StrictRWS.tell @Log @Int @Int @Int
  check "StrictRWS.listen" $ StrictRWS.listen @Log @Int @Int @Int @Int
  check "StrictRWS.listens" $ StrictRWS.listens @Log @Int @Int @Int @Int @Int
  check "StrictRWS.pass" $ StrictRWS.pass @Log @Int @Int @Int @Int
  check "StrictRWS.censor" $ StrictRWS.censor @Log @Int @Int @Int @Int
  check "StrictRWS.state" $ StrictRWS.state @String @Log @Int @Int @Int
  check "StrictRWS.get" $ StrictRWS.get @String @Log @Int @Int
  check "StrictRWS.gets" $ StrictRWS.gets @String @Log @Int @Int @Int
  check "StrictRWS.put" $ StrictRWS.put @String @Log @Int @Int
  check "StrictRWS.modify" $ StrictRWS.modify @String @Log @Int @Int
  check "StrictRWS.liftCallCC" $ StrictRWS.liftCallCC @String @Log @Int @Int @Int @Int
  check "StrictRWS.liftCallCC'" $ StrictRWS.liftCallCC' @String @Log @Int @Int @Int @Int
  check "StrictRWS.liftCatch" $ StrictRWS.liftCatch @Int @Log @Int @Int @Int @Int

readerT :: IO ()
readerT = do
  monad @(Reader.ReaderT Int Log) check "ReaderT"
  alternative @(Reader.ReaderT Int []) check "ReaderT"
  others @(Reader.ReaderT Int) "ReaderT"
  check "Reader.mzip" $ mzip @(Reader.ReaderT Int []) @Int @Int
  check "Reader.reader" $ Reader.reader @Log @Int @Int
  check "Reader.runReader" $ Reader.runReader @Int @Int
  check "Reader.mapReader" $ Reader.mapReader @Int @Int @Int
  check "Reader.withReader" $ Reader.withReader @Int @Int @Int
  check "Reader.runReaderT" $ Reader.runReaderT @Int @Log @Int
  check "Reader.mapReaderT" $ Reader.mapReaderT @Log @Int @Log @Int @Int
  check "Reader.withReaderT" $ Reader.withReaderT @Int @Int @Log @Int
  check "Reader.ask" $ Reader.ask @Log @Int
  check "Reader.asks" $ Reader.asks @Log @Int @Int
  check "Reader.local" $ Reader.local @Int @Log @Int
  check "Reader.liftCallCC" $ Reader.liftCallCC @Log @Int @Int @Int
  check "Reader.liftCatch" $ Reader.liftCatch @Int @Log @Int @Int

exceptT :: IO ()
exceptT = do
  monad @(Except.ExceptT Int Log) check "ExceptT"
  alternative @(Except.ExceptT String Log) check "ExceptT"
  others @(Except.ExceptT String) "ExceptT"
  structure @(Except.ExceptT Int []) "ExceptT"
  check "Except.mzip" $ mzip @(Except.ExceptT Int []) @Int @Int
  check "Except.except" $ Except.except @Log @Int @Int
  check "Except.runExcept" $ Except.runExcept @Int @Int
  check "Except.mapExcept" $ Except.mapExcept @Int @Int @Int @Int
  check "Except.withExcept" $ Except.withExcept @Int @Int @Int
  check "Except.runExceptT" $ Except.runExceptT @Int @Log @Int
  check "Except.mapExceptT" $ Except.mapExceptT @Log @Int @Int @Log @Int @Int
  check "Except.withExceptT" $ Except.withExceptT @Log @Int @Int @Int
  check "Except.throwE" $ Except.throwE @Log @Int @Int
  check "Except.catchE" $ Except.catchE @Log @Int @Int @Int
  check "Except.liftCallCC" $ Except.liftCallCC @Log @Int @Int @Int
  check "Except.liftListen" $ Except.liftListen @Log @Int @Int @Int
  check "Except.liftPass" $ Except.liftPass @Log @Int @Int @Int

maybeT :: IO ()
maybeT = do
  monad @(Maybe.MaybeT Log) check "MaybeT"
  alternative @(Maybe.MaybeT Log) check "MaybeT"
  others @Maybe.MaybeT "MaybeT"
  structure @(Maybe.MaybeT []) "MaybeT"
  check "Maybe.mzip" $ mzip @(Maybe.MaybeT []) @Int @Int
  check "Maybe.runMaybeT" $ Maybe.runMaybeT @Log @Int
  check "Maybe.mapMaybeT" $ Maybe.mapMaybeT @Log @Int @Log @Int
  check "Maybe.maybeToExceptT" $ Maybe.maybeToExceptT @Log @Int @Int
  check "Maybe.exceptToMaybeT" $ Maybe.exceptToMaybeT @Log @Int @Int
  check "Maybe.liftCallCC" $ Maybe.liftCallCC @Log @Int @Int
  check "Maybe.liftCatch" $ Maybe.liftCatch @Int @Log @Int
  check "Maybe.liftListen" $ Maybe.liftListen @Log @Int @Int
  check "Maybe.liftPass" $ Maybe.liftPass @Log @Int @Int

identityT :: IO ()
identityT = do
  monad @(Identity.IdentityT Log) check "IdentityT"
  others @Identity.IdentityT "IdentityT"
  structure @(Identity.IdentityT []) "IdentityT"
  check "Identity.runIdentityT" $ Identity.runIdentityT @Log @Int
  check "Identity.mapIdentityT" $ Identity.mapIdentityT @Log @Int @Log @Int
  check "Identity.liftCallCC" $ Identity.liftCallCC @Log @Int @Int
  check "Identity.liftCatch" $ Identity.liftCatch @Int @Log @Int

contT :: IO ()
contT = do
  monad @(Cont.ContT Int Log) check "ContT"
  check "lift@ContT" $ lift @(Cont.ContT Int) @Log @Int
  check "Cont.cont" $ Cont.cont @Int @Int
  check "Cont.runCont" $ Cont.runCont @Int @Int
  check "Cont.evalCont" $ Cont.evalCont @Int
  check "Cont.mapCont" $ Cont.mapCont @Int @Int
  check "Cont.withCont" $ Cont.withCont @Int @Int @Int
  check "Cont.reset" $ Cont.reset @Int @Int
  check "Cont.shift" $ Cont.shift @Int @Int
  check "Cont.runContT" $ Cont.runContT @Int @Log @Int
  check "Cont.evalContT" $ Cont.evalContT @Log @Int
  check "Cont.mapContT" $ Cont.mapContT @Log @Int @Int
  check "Cont.withContT" $ Cont.withContT @Int @Log @Int @Int
  check "Cont.callCC" $ Cont.callCC @Int @Int @Log @Int
  check "Cont.resetT" $ Cont.resetT @Log @Int @Int
  check "Cont.shiftT" $ Cont.shiftT @Log @Int @Int
  check "Cont.liftLocal" $ Cont.liftLocal @Log @Int @Int @Int
