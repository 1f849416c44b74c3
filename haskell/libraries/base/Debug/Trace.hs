-- | Messages on standard error, for debugging. There is no event log, so an event's text is only evaluated.
module Debug.Trace (trace, traceId, traceShow, traceShowId, traceStack, traceIO, traceM, traceShowM, putTraceMsg, traceEvent, traceEventIO, traceMarker, traceMarkerIO) where

import Anf.Text (putDiagnostic)
import GHC.Base
import GHC.IO
import GHC.List
import GHC.Show

traceIO, putTraceMsg, traceEventIO, traceMarkerIO :: String -> IO ()
traceIO message = do
  putDiagnostic (filter (/= '\0') message)
  when ('\0' `elem` message) (putDiagnostic "WARNING: previous trace message had null bytes")
putTraceMsg = traceIO
traceEventIO = foldr ((>>) . evaluate) (pure ())
traceMarkerIO = traceEventIO

trace, traceStack, traceEvent, traceMarker :: String -> a -> a
trace message value = unsafePerformIO (traceIO message >> pure value)
{-# NOINLINE trace #-}
traceStack = trace
traceEvent message value = unsafePerformIO (traceEventIO message >> pure value)
{-# NOINLINE traceEvent #-}
traceMarker = traceEvent

traceId :: String -> String
traceId message = trace message message

traceShow :: Show a => a -> b -> b
traceShow = trace . show

traceShowId :: Show a => a -> a
traceShowId value = traceShow value value

traceM :: Applicative f => String -> f ()
traceM message = trace message (pure ())

traceShowM :: (Show a, Applicative f) => a -> f ()
traceShowM = traceM . show
