-- | Monad transformers, after Liang, Hudak and Jones, "Monad transformers and modular
-- interpreters" (1995).
module Control.Monad.Trans.Class (MonadTrans (..)) where

class MonadTrans t where
  lift :: Monad m => m a -> t m a
