{-# LANGUAGE ScopedTypeVariables #-}
{-# LANGUAGE TypeApplications #-}
{-# OPTIONS_GHC -Wno-deprecations -fno-ignore-asserts #-}

-- | Exceptions, mutable cells, the environment, tracing and call stacks.
module Main (main) where

import Control.Applicative (empty, (<|>))
import Control.Exception
import Control.Monad (forM_, replicateM)
import Control.Monad.Fix (mfix)
import Control.Monad.IO.Class (liftIO)
import Control.Monad.ST
import qualified Control.Monad.ST.Lazy as Lazy
import Control.Monad.ST.Unsafe
import Data.IORef
import Data.STRef
import qualified Data.STRef.Lazy as Lazy
import Debug.Trace
import GHC.Stack
import System.CPUTime
import System.Environment
import System.Exit
import System.IO.Unsafe

data Own = Own deriving (Show)

instance Exception Own where
  displayException _ = "displayed"

data Alarm = Alarm deriving (Show)

instance Exception Alarm where
  toException = asyncExceptionToException
  fromException = asyncExceptionFromException

say :: Show a => String -> IO a -> IO ()
say name action = handle failed (action >>= evaluate >>= \result -> putStrLn (name ++ " = " ++ show result))
  where
    failed problem = putStrLn (name ++ " ! " ++ displayException (problem :: SomeException))
{-# NOINLINE say #-}

stop :: a
stop = throw Own

exceptions :: IO ()
exceptions = do
  forM_ thrown $ \exception ->
    say (show exception) $
      throwIO exception
        `catches` [ Handler (\Alarm -> pure "alarm"),
                    Handler (\(_ :: AsyncException) -> pure "async"),
                    Handler (\(SomeAsyncException _) -> pure "other async"),
                    reverse <$> Handler (\(ErrorCall message) -> pure message)
                  ]
  say "try" (try @ArithException (evaluate (1 `div` length (drop 1 "a"))))
  say "try/other" (try @ArithException (evaluate (stop :: ())))
  forM_ [Overflow, Underflow] $ \problem -> do
    let select found = if found == Overflow then Just "selected" else Nothing
    say "tryJust" (tryJust select (throwIO problem :: IO ()))
    say "catchJust" (catchJust select (throwIO problem) pure)
    say "handleJust" (handleJust select pure (throwIO problem))
  say "catch/action" (catch stop (\Own -> pure ()))
  say "catch/lazy" (length <$> catch (pure [stop :: ()]) (\Own -> pure []))
  say "mapException" (pure (mapException (\Own -> Overflow) (stop :: ())))
  say "assert" (pure (assert (null (show Own)) ()))
  say "loop" (let knot = knot + length (show Own) in pure knot)
  say "ioError" (ioError (userError "first") <|> fail "second" :: IO ())
  say "empty" (empty :: IO ())
  forM_ [pure (), throwIO Own] $ \body -> do
    say "bracket" (bracket ("release" <$ masking "acquire") masking (const (masking "use" >> body)))
    say "bracket_" (bracket_ (masking "acquire") (masking "release") body)
    say "bracketOnError" (bracketOnError (masking "acquire") (const (masking "release")) (const body))
    say "finally" (body `finally` masking "finally")
    say "onException" (uninterruptibleMask_ body `onException` masking "onException")
    masking "after"
  forM_ [id, mask_, uninterruptibleMask_] $ \outer -> outer $ do
    mask (\restore -> masking "mask" >> restore (masking "restore"))
    uninterruptibleMask (\restore -> masking "uninterruptibleMask" >> restore (masking "restore"))
    interruptible (masking "interruptible") >> allowInterrupt
    throwIO Own `catch` \Own -> masking "handler"
  where
    masking name = say name getMaskingState
    thrown =
      map toException [StackOverflow, HeapOverflow, ThreadKilled, UserInterrupt]
        ++ map toException [IndexOutOfBounds "", IndexOutOfBounds "x", UndefinedElement "x"]
        ++ [ toException Own,
             toException Alarm,
             toException (ErrorCall "call"),
             toException NonTermination,
             toException NestedAtomically,
             toException BlockedIndefinitelyOnMVar,
             toException BlockedIndefinitelyOnSTM,
             toException Deadlock,
             toException AllocationLimitExceeded,
             toException (CompactionFailed "x"),
             toException (AssertionFailed "x"),
             toException (ExitFailure (-1))
           ]

cells :: IO ()
cells = do
  ref <- liftIO (newIORef (1 :: Int))
  other <- newIORef 1
  print (ref == ref, ref == other)
  forM_ [(+ 1), const stop] $ \change ->
    forM_
      [ writeIORef ref (change 0),
        atomicWriteIORef ref (change 0),
        modifyIORef ref change,
        modifyIORef' ref change,
        atomicModifyIORef ref (\old -> (change old, ())),
        atomicModifyIORef' ref (\old -> (change old, ())),
        atomicModifyIORef ref (\old -> change old `seq` (old, ())),
        atomicModifyIORef' ref (\old -> (old, change old `seq` ()))
      ]
      (\action -> writeIORef ref 5 >> say "change" action >> say "readIORef" (readIORef ref))
  forM_ [(+ 1), const stop] $ \change -> do
    say "modifySTRef" (pure (runST (newSTRef (1 :: Int) >>= \cell -> modifySTRef cell change >> writeSTRef cell 7 >> readSTRef cell)))
    say "modifySTRef'" (stToIO (newSTRef 1 >>= \cell -> modifySTRef' cell change >> (== cell) <$> newSTRef 2))
  say "fixST" (pure (take 3 (runST (fixST (pure . ('x' :))))))
  say "fixST/soon" (pure (runST (mfix (\unit -> unit `seq` pure ()))))
  say "unsafeFixIO" (take 3 <$> unsafeFixIO (pure . ('x' :)))
  let next = atomicModifyIORef' other (\old -> (old + 1, old))
  say "unsafeInterleaveIO" (reverse <$> replicateM 3 (unsafeInterleaveIO next))
  say "unsafeInterleaveST" (reverse <$> unsafeSTToIO (replicateM 3 (unsafeInterleaveST (unsafeIOToST next))))
  say "unsafeIOToST" (pure (runST (replicateM 3 (unsafeIOToST next))))
  say "unsafePerformIO" (pure (unsafePerformIO next))
  say "unsafeDupablePerformIO" (pure (unsafeDupablePerformIO (negate <$> next)))
  say "lazy/endless" (pure (take 4 (Lazy.runST (Lazy.newSTRef (0 :: Int) >>= counting))))
  say "lazy/last" (pure (Lazy.runST (Lazy.newSTRef (0 :: Int) >>= counting) !! 5))
  say "lazy/unused" (pure (Lazy.runST (Lazy.strictToLazyST stop >> Lazy.fixST (pure . const 'x'))))
  say "lazy/strict" (pure (runST (newSTRef 'a' >>= \cell -> Lazy.lazyToStrictST (Lazy.writeSTRef cell 'b') >> readSTRef cell)))
  say "lazy/IO" (Lazy.stToIO (Lazy.newSTRef 'a' >>= Lazy.readSTRef))
  where
    counting cell = Lazy.modifySTRef cell (+ 1) >> (:) <$> Lazy.readSTRef cell <*> counting cell

environment :: IO ()
environment = do
  say "getArgs" ((,) <$> withArgs ["a", "\233"] getArgs <*> getArgs)
  say "getProgName" ((,) <$> withProgName "a/b" getProgName <*> getProgName)
  say "getExecutablePath" (take 8 . reverse <$> getExecutablePath)
  say "getEnv" (getEnv "NO_SUCH_VARIABLE")
  forM_ [("ONE", "1"), ("ONE", "a=b"), ("ONE", "x\0y"), ("ONE", ""), ("", "a"), ("a=b", "c")] $ \(name, value) -> do
    say "setEnv" (setEnv name value >> (,) <$> lookupEnv name <*> fmap (filter ((== name) . fst)) getEnvironment)
  forM_ ["PATH", "", "a=b"] $ \name -> say "unsetEnv" ((,) . null <$> lookupEnv name <*> (unsetEnv name >> lookupEnv name))
  say "getCPUTime" ((\time -> (time > 0, time `mod` cpuTimePrecision)) <$> getCPUTime)
  mapM_ (say "exit") [exitSuccess, exitFailure, exitWith (ExitFailure 0), die "dying" :: IO ()]

tracing :: IO ()
tracing = do
  traceIO "\955\xD800\0x" >> putTraceMsg "message" >> traceEventIO "event" >> traceMarkerIO "marker"
  traceM "traceM" >> traceShowM (Just 'm')
  mapM_ (say "trace" . pure) [trace "trace" "a", traceId "b", traceShow Own "c", traceShowId "d", traceStack "stack" "e", traceEvent "f" "f", traceMarker "g" "g"]
  say "trace/lazy" (pure (length [trace "never" ()]))
  putStrLn ("outer " ++ unsafePerformIO ("end" <$ putStrLn "inner"))

stacks :: HasCallStack => IO ()
stacks = do
  putStrLn (prettyCallStack inner)
  mapM_ (print . map fst . getCallStack) [popCallStack inner, withFrozenCallStack inner, emptyCallStack, pushCallStack call (freezeCallStack inner), pushCallStack call inner]
  print (fromCallSiteList [call], prettySrcLoc place, map ($ place) [srcLocPackage, srcLocModule, srcLocFile], map ($ place) [srcLocStartLine, srcLocStartCol, srcLocEndLine, srcLocEndCol])
  say "currentCallStack" (clearCCS ((,) <$> currentCallStack <*> whoCreated ()))
  say "renderStack" (pure (renderStack ["a", "b"]))
  say "errorWithStackTrace" (pure (errorWithStackTrace "traced" :: ()))
  where
    inner :: HasCallStack => CallStack
    inner = callStack
    place = SrcLoc "package" "Module" "file" 1 2 3 4
    call = ("name", place)

main :: IO ()
main = exceptions >> cells >> environment >> tracing >> stacks >> putStr "unfinished" >> throwIO Own
