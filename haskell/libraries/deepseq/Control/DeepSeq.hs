{-# LANGUAGE DataKinds #-}
{-# LANGUAGE DefaultSignatures #-}
{-# LANGUAGE FlexibleInstances #-}
{-# LANGUAGE MonoLocalBinds #-}
{-# LANGUAGE TypeOperators #-}
{-# LANGUAGE UndecidableInstances #-}

-- | Evaluating a value all the way down, to its normal form.
module Control.DeepSeq
  ( NFData (rnf),
    deepseq,
    force,
    ($!!),
    (<$!!>),
    rwhnf,
    NFData1 (liftRnf),
    rnf1,
    NFData2 (liftRnf2),
    rnf2,
  )
where

import Control.Applicative
import Control.Exception (MaskingState)
import Data.Array
import Data.Complex
import Data.Functor.Identity
import Data.IORef
import Data.Int
import Data.List.NonEmpty (NonEmpty (..))
import qualified Data.Monoid as Monoid
import Data.Ord
import Data.Proxy
import Data.Ratio
import Data.STRef
import Data.Semigroup
import Data.Typeable (TyCon, TypeRep, rnfTyCon, rnfTypeRep, (:~:), (:~~:))
import Data.Void
import Data.Word
import GHC.Stack (CallStack, SrcLoc (..), getCallStack)
import GHC.TypeLits (ErrorMessage (Text), TypeError)
import Numeric.Natural
import System.Exit (ExitCode (..))

infixr 0 $!!

infixl 4 <$!!>

class NFData a where
  -- | Reduces to normal form.
  rnf :: a -> ()
  default rnf :: Generic a => a -> ()
  rnf = rwhnf

class NFData1 f where
  liftRnf :: (a -> ()) -> f a -> ()
  default liftRnf :: Generic (f ()) => (a -> ()) -> f a -> ()
  liftRnf _ = rwhnf

-- | No type meets this, so an instance without its method is refused when it is compiled.
class Generic a

instance TypeError ('Text "Generic is not supported yet: this instance must define its method") => Generic a

class NFData2 p where
  liftRnf2 :: (a -> ()) -> (b -> ()) -> p a b -> ()

-- | Reduces to weak head normal form.
rwhnf :: a -> ()
rwhnf a = a `seq` ()

rnf1 :: (NFData1 f, NFData a) => f a -> ()
rnf1 = liftRnf rnf

rnf2 :: (NFData2 p, NFData a, NFData b) => p a b -> ()
rnf2 = liftRnf2 rnf rnf

deepseq :: NFData a => a -> b -> b
deepseq a b = rnf a `seq` b

force :: NFData a => a -> a
force a = a `deepseq` a

($!!) :: NFData a => (a -> b) -> a -> b
f $!! a = a `deepseq` f a

(<$!!>) :: (Monad m, NFData b) => (a -> b) -> m a -> m b
f <$!!> action = action >>= \a -> return $!! f a

instance NFData1 [] where
  liftRnf reduce = foldr (seq . reduce) ()
  {-# INLINE liftRnf #-}

instance NFData1 Maybe where liftRnf = maybe ()

instance NFData1 NonEmpty where liftRnf reduce (a :| rest) = liftRnf reduce (a : rest)

instance NFData1 ZipList where liftRnf reduce = liftRnf reduce . getZipList

instance NFData1 Ratio where liftRnf reduce r = reduce (numerator r) `seq` reduce (denominator r)

instance NFData1 Monoid.First where liftRnf reduce = liftRnf reduce . Monoid.getFirst

instance NFData1 Monoid.Last where liftRnf reduce = liftRnf reduce . Monoid.getLast

instance NFData2 Either where liftRnf2 = either

instance NFData2 Const where liftRnf2 reduce _ = reduce . getConst

instance NFData2 Arg where liftRnf2 f g (Arg a b) = f a `seq` g b

instance NFData2 Array where
  liftRnf2 f g table = liftRnf2 f f (bounds table) `seq` liftRnf g (elems table)

instance NFData2 (:~:) where liftRnf2 _ _ = rwhnf

instance NFData1 ((:~:) a) where liftRnf _ = rwhnf

instance NFData (a :~: b) where rnf = rwhnf

instance NFData2 (:~~:) where liftRnf2 _ _ = rwhnf

instance NFData1 ((:~~:) a) where liftRnf _ = rwhnf

instance NFData (a :~~: b) where rnf = rwhnf

instance NFData2 STRef where liftRnf2 _ _ = rwhnf

instance NFData a => NFData (Const a b) where rnf = rnf . getConst

instance NFData a => NFData (Complex a) where rnf (a :+ b) = rnf (a, b)

instance NFData TypeRep where rnf = rnfTypeRep

instance NFData TyCon where rnf = rnfTyCon

instance NFData CallStack where rnf = rnf . getCallStack

instance NFData SrcLoc where rnf (SrcLoc a b c d e f g) = rnf (a, b, c, d, e, f, g)

instance NFData ExitCode where
  rnf ExitSuccess = ()
  rnf (ExitFailure code) = rnf code

instance NFData Bool where rnf = rwhnf

instance NFData Char where rnf = rwhnf

instance NFData Ordering where rnf = rwhnf

instance NFData () where rnf = rwhnf

instance NFData Int where rnf = rwhnf

instance NFData Int8 where rnf = rwhnf

instance NFData Int16 where rnf = rwhnf

instance NFData Int32 where rnf = rwhnf

instance NFData Int64 where rnf = rwhnf

instance NFData Word where rnf = rwhnf

instance NFData Word8 where rnf = rwhnf

instance NFData Word16 where rnf = rwhnf

instance NFData Word32 where rnf = rwhnf

instance NFData Word64 where rnf = rwhnf

instance NFData Integer where rnf = rwhnf

instance NFData Natural where rnf = rwhnf

instance NFData Float where rnf = rwhnf

instance NFData Double where rnf = rwhnf

instance NFData Void where rnf = rwhnf

instance NFData All where rnf = rwhnf

instance NFData Any where rnf = rwhnf

instance NFData MaskingState where rnf = rwhnf

instance NFData (a -> b) where rnf = rwhnf

instance NFData (Proxy a) where rnf = rwhnf

instance NFData (IORef a) where rnf = rwhnf

instance NFData (STRef s a) where rnf = rwhnf

instance NFData1 Proxy where liftRnf _ = rwhnf

instance NFData1 IORef where liftRnf _ = rwhnf

instance NFData1 (STRef s) where liftRnf _ = rwhnf

instance NFData1 Identity where liftRnf reduce (Identity a) = reduce a

instance NFData1 Down where liftRnf reduce (Down a) = reduce a

instance NFData1 Dual where liftRnf reduce (Dual a) = reduce a

instance NFData1 Sum where liftRnf reduce (Sum a) = reduce a

instance NFData1 Product where liftRnf reduce (Product a) = reduce a

instance NFData1 Min where liftRnf reduce (Min a) = reduce a

instance NFData1 Max where liftRnf reduce (Max a) = reduce a

instance NFData1 First where liftRnf reduce (First a) = reduce a

instance NFData1 Last where liftRnf reduce (Last a) = reduce a

instance NFData1 WrappedMonoid where liftRnf reduce (WrapMonoid a) = reduce a

instance NFData a => NFData [a] where rnf = rnf1

instance NFData a => NFData (Identity a) where rnf = rnf1

instance NFData a => NFData (Down a) where rnf = rnf1

instance NFData a => NFData (Dual a) where rnf = rnf1

instance NFData a => NFData (Sum a) where rnf = rnf1

instance NFData a => NFData (Product a) where rnf = rnf1

instance NFData a => NFData (Min a) where rnf = rnf1

instance NFData a => NFData (Max a) where rnf = rnf1

instance NFData a => NFData (First a) where rnf = rnf1

instance NFData a => NFData (Last a) where rnf = rnf1

instance NFData a => NFData (WrappedMonoid a) where rnf = rnf1

instance NFData a => NFData (Maybe a) where rnf = rnf1

instance NFData a => NFData (NonEmpty a) where rnf = rnf1

instance NFData a => NFData (ZipList a) where rnf = rnf1

instance NFData a => NFData (Ratio a) where rnf = rnf1

instance NFData a => NFData (Monoid.First a) where rnf = rnf1

instance NFData a => NFData (Monoid.Last a) where rnf = rnf1

instance NFData a => NFData1 (Either a) where liftRnf = liftRnf2 rnf

instance (NFData a, NFData b) => NFData (Either a b) where rnf = rnf2

instance NFData a => NFData1 (Const a) where liftRnf = liftRnf2 rnf

instance NFData a => NFData1 (Arg a) where liftRnf = liftRnf2 rnf

instance (NFData a, NFData b) => NFData (Arg a b) where rnf = rnf2

instance NFData a => NFData1 (Array a) where liftRnf = liftRnf2 rnf

instance (NFData a, NFData b) => NFData (Array a b) where rnf = rnf2

instance NFData2 (,) where
  liftRnf2 one other (a, b) = one a `seq` other b

instance NFData a => NFData1 ((,) a) where
  liftRnf = liftRnf2 rnf

instance (NFData a, NFData b) => NFData (a, b) where
  rnf = rnf2

instance NFData a => NFData2 ((,,) a) where
  liftRnf2 one other (a, b, c) = rnf a `seq` one b `seq` other c

instance (NFData a, NFData b) => NFData1 ((,,) a b) where
  liftRnf = liftRnf2 rnf

instance (NFData a, NFData b, NFData c) => NFData (a, b, c) where
  rnf = rnf2

instance (NFData a, NFData b) => NFData2 ((,,,) a b) where
  liftRnf2 one other (a, b, c, d) = rnf a `seq` rnf b `seq` one c `seq` other d

instance (NFData a, NFData b, NFData c) => NFData1 ((,,,) a b c) where
  liftRnf = liftRnf2 rnf

instance (NFData a, NFData b, NFData c, NFData d) => NFData (a, b, c, d) where
  rnf = rnf2

instance (NFData a, NFData b, NFData c) => NFData2 ((,,,,) a b c) where
  liftRnf2 one other (a, b, c, d, e) = rnf a `seq` rnf b `seq` rnf c `seq` one d `seq` other e

instance (NFData a, NFData b, NFData c, NFData d) => NFData1 ((,,,,) a b c d) where
  liftRnf = liftRnf2 rnf

instance (NFData a, NFData b, NFData c, NFData d, NFData e) => NFData (a, b, c, d, e) where
  rnf = rnf2

instance (NFData a, NFData b, NFData c, NFData d) => NFData2 ((,,,,,) a b c d) where
  liftRnf2 one other (a, b, c, d, e, f) = rnf a `seq` rnf b `seq` rnf c `seq` rnf d `seq` one e `seq` other f

instance (NFData a, NFData b, NFData c, NFData d, NFData e) => NFData1 ((,,,,,) a b c d e) where
  liftRnf = liftRnf2 rnf

instance (NFData a, NFData b, NFData c, NFData d, NFData e, NFData f) => NFData (a, b, c, d, e, f) where
  rnf = rnf2

instance (NFData a, NFData b, NFData c, NFData d, NFData e) => NFData2 ((,,,,,,) a b c d e) where
  liftRnf2 one other (a, b, c, d, e, f, g) =
    rnf a `seq` rnf b `seq` rnf c `seq` rnf d `seq` rnf e `seq` one f `seq` other g

instance (NFData a, NFData b, NFData c, NFData d, NFData e, NFData f) => NFData1 ((,,,,,,) a b c d e f) where
  liftRnf = liftRnf2 rnf

instance
  (NFData a, NFData b, NFData c, NFData d, NFData e, NFData f, NFData g) =>
  NFData (a, b, c, d, e, f, g)
  where
  rnf = rnf2

instance (NFData a, NFData b, NFData c, NFData d, NFData e, NFData f) => NFData2 ((,,,,,,,) a b c d e f) where
  liftRnf2 one other (a, b, c, d, e, f, g, h) =
    rnf a `seq` rnf b `seq` rnf c `seq` rnf d `seq` rnf e `seq` rnf f `seq` one g `seq` other h

instance
  (NFData a, NFData b, NFData c, NFData d, NFData e, NFData f, NFData g) =>
  NFData1 ((,,,,,,,) a b c d e f g)
  where
  liftRnf = liftRnf2 rnf

instance
  (NFData a, NFData b, NFData c, NFData d, NFData e, NFData f, NFData g, NFData h) =>
  NFData (a, b, c, d, e, f, g, h)
  where
  rnf = rnf2

instance
  (NFData a, NFData b, NFData c, NFData d, NFData e, NFData f, NFData g) =>
  NFData2 ((,,,,,,,,) a b c d e f g)
  where
  liftRnf2 one other (a, b, c, d, e, f, g, h, i) =
    rnf a `seq` rnf b `seq` rnf c `seq` rnf d `seq` rnf e `seq` rnf f `seq` rnf g `seq` one h `seq` other i

instance
  (NFData a, NFData b, NFData c, NFData d, NFData e, NFData f, NFData g, NFData h) =>
  NFData1 ((,,,,,,,,) a b c d e f g h)
  where
  liftRnf = liftRnf2 rnf

instance
  (NFData a, NFData b, NFData c, NFData d, NFData e, NFData f, NFData g, NFData h, NFData i) =>
  NFData (a, b, c, d, e, f, g, h, i)
  where
  rnf = rnf2
