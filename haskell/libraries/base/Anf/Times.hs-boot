module Anf.Times (timesBy, timesOrEmpty, timesIdempotent, timesList, timesMaybe) where

import GHC.Maybe (Maybe)
import {-# SOURCE #-} GHC.Real (Integral)

timesBy :: Integral b => (a -> a -> a) -> b -> a -> a
timesOrEmpty :: Integral b => (a -> a -> a) -> a -> b -> a -> a
timesIdempotent :: Integral b => a -> b -> a -> a
timesList :: Integral b => b -> [a] -> [a]
timesMaybe :: Integral b => (b -> a -> a) -> b -> Maybe a -> Maybe a
