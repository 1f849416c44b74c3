{-# LANGUAGE DeriveFunctor #-}

-- | Computations with an input and an output.
module Control.Arrow
  ( Arrow (..),
    Kleisli (..),
    returnA,
    (^>>),
    (>>^),
    (>>>),
    (<<<),
    (<<^),
    (^<<),
    ArrowZero (..),
    ArrowPlus (..),
    ArrowChoice (..),
    ArrowApply (..),
    ArrowMonad (..),
    leftApp,
    ArrowLoop (..),
  )
where

import Control.Category
import Control.Monad ((>=>))
import Control.Monad.Fix
import Data.Either
import Data.Tuple
import GHC.Base hiding (id, (.))

infixr 5 <+>

infixr 3 ***, &&&

infixr 2 +++, |||

infixr 1 ^>>, >>^, ^<<, <<^

class Category a => Arrow a where
  arr :: (b -> c) -> a b c
  first :: a b c -> a (b, d) (c, d)
  first f = f *** id
  second :: a b c -> a (d, b) (d, c)
  second f = id *** f
  (***) :: a b c -> a b' c' -> a (b, b') (c, c')
  f *** g = first f >>> arr turn >>> first g >>> arr turn
    where
      turn :: (x, y) -> (y, x)
      turn ~(x, y) = (y, x)
  (&&&) :: a b c -> a b c' -> a b (c, c')
  f &&& g = arr (\x -> (x, x)) >>> f *** g
  {-# MINIMAL arr, (first | (***)) #-}

class Arrow a => ArrowZero a where
  zeroArrow :: a b c

class ArrowZero a => ArrowPlus a where
  (<+>) :: a b c -> a b c -> a b c

class Arrow a => ArrowChoice a where
  left :: a b c -> a (Either b d) (Either c d)
  left f = f +++ id
  right :: a b c -> a (Either d b) (Either d c)
  right f = id +++ f
  (+++) :: a b c -> a b' c' -> a (Either b b') (Either c c')
  f +++ g = left f >>> arr (either Right Left) >>> left g >>> arr (either Right Left)
  (|||) :: a b d -> a c d -> a (Either b c) d
  f ||| g = f +++ g >>> arr (either id id)
  {-# MINIMAL left | (+++) #-}

class Arrow a => ArrowApply a where
  app :: a (a b c, b) c

class Arrow a => ArrowLoop a where
  loop :: a (b, d) (c, d) -> a b c

returnA :: Arrow a => a b b
returnA = id

(^>>) :: Arrow a => (b -> c) -> a c d -> a b d
f ^>> g = arr f >>> g

(>>^) :: Arrow a => a b c -> (c -> d) -> a b d
f >>^ g = f >>> arr g

(<<^) :: Arrow a => a c d -> (b -> c) -> a b d
g <<^ f = f ^>> g

(^<<) :: Arrow a => (c -> d) -> a b c -> a b d
g ^<< f = f >>^ g

leftApp :: ArrowApply a => a b c -> a (Either b d) (Either c d)
leftApp f = arr (\input -> (either (\x -> const x ^>> f >>^ Left) (arr . const . Right) input, ())) >>> app

-- * Functions

instance Arrow (->) where
  arr = id
  (***) f g ~(x, y) = (f x, g y)

instance ArrowChoice (->) where
  f +++ g = either (Left . f) (Right . g)
  (|||) = either

instance ArrowApply (->) where
  app (f, x) = f x

instance ArrowLoop (->) where
  loop f x = let (y, fedBack) = f (x, fedBack) in y

-- * Functions that give actions

newtype Kleisli m a b = Kleisli {runKleisli :: a -> m b}
  deriving (Functor)

instance Applicative m => Applicative (Kleisli m a) where
  pure = Kleisli . const . pure
  Kleisli f <*> Kleisli g = Kleisli (liftA2 (<*>) f g)

instance Alternative m => Alternative (Kleisli m a) where
  empty = Kleisli (const empty)
  Kleisli f <|> Kleisli g = Kleisli (liftA2 (<|>) f g)

instance Monad m => Monad (Kleisli m a) where
  Kleisli f >>= next = Kleisli (\input -> f input >>= \x -> runKleisli (next x) input)

instance MonadPlus m => MonadPlus (Kleisli m a) where
  mzero = zeroArrow
  mplus = (<+>)

instance Monad m => Category (Kleisli m) where
  id = Kleisli return
  Kleisli g . Kleisli f = Kleisli (f >=> g)

instance Monad m => Arrow (Kleisli m) where
  arr f = Kleisli (return . f)
  first (Kleisli f) = Kleisli (\ ~(x, other) -> f x >>= \y -> return (y, other))
  second (Kleisli f) = Kleisli (\ ~(other, x) -> f x >>= \y -> return (other, y))

instance MonadPlus m => ArrowZero (Kleisli m) where
  zeroArrow = Kleisli (const mzero)

instance MonadPlus m => ArrowPlus (Kleisli m) where
  Kleisli f <+> Kleisli g = Kleisli (liftA2 mplus f g)

instance Monad m => ArrowChoice (Kleisli m) where
  f +++ g = (f >>^ Left) ||| (g >>^ Right)
  Kleisli f ||| Kleisli g = Kleisli (either f g)

instance Monad m => ArrowApply (Kleisli m) where
  app = Kleisli (\(Kleisli f, x) -> f x)

instance MonadFix m => ArrowLoop (Kleisli m) where
  loop (Kleisli f) = Kleisli (\x -> fmap fst (mfix (\result -> f (x, snd result))))

-- * Arrows as monads

newtype ArrowMonad a b = ArrowMonad (a () b)

instance Arrow a => Functor (ArrowMonad a) where
  fmap f (ArrowMonad action) = ArrowMonad (action >>^ f)

instance Arrow a => Applicative (ArrowMonad a) where
  pure = ArrowMonad . arr . const
  ArrowMonad f <*> ArrowMonad x = ArrowMonad (f &&& x >>^ uncurry id)

instance ArrowApply a => Monad (ArrowMonad a) where
  ArrowMonad action >>= next = ArrowMonad (action >>> arr (\x -> let ArrowMonad rest = next x in (rest, ())) >>> app)

instance ArrowPlus a => Alternative (ArrowMonad a) where
  empty = ArrowMonad zeroArrow
  ArrowMonad x <|> ArrowMonad y = ArrowMonad (x <+> y)

instance (ArrowApply a, ArrowPlus a) => MonadPlus (ArrowMonad a)
