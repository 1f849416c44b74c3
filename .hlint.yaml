# A library cannot define a function by itself, nor by one from a later module.
- ignore: {name: Use otherwise, within: [GHC.Classes, GHC.CString, GHC.Num.*]}
- ignore: {name: Redundant if, within: GHC.Classes}
- ignore: {name: Use &&, within: GHC.Classes}
- ignore: {name: "Use /=", within: GHC.Classes}
- ignore: {name: "Use ==", within: GHC.Classes}
- ignore: {name: Use max, within: GHC.Classes}
- ignore: {name: Use min, within: GHC.Classes}
- ignore: {name: Use first, within: [Control.Arrow, Data.Bifunctor]}
- ignore: {name: Use second, within: Control.Arrow}
- ignore: {name: Use bimap, within: Data.Bifunctor}
- ignore: {name: Use fold, within: [Data.Foldable, GHC.Base]}
- ignore: {name: Use elem, within: Data.Foldable}
- ignore: {name: Use foldr, within: GHC.List}
- ignore: {name: Use traverse, within: Data.Traversable}
- ignore: {name: Use sequenceA, within: Data.Traversable}
- ignore: {name: "Use <$>", within: GHC.Base}
- ignore: {name: Use fmap, within: GHC.Base}
- ignore: {name: Use sqrt, within: GHC.Float}
- ignore: {name: Use logBase, within: GHC.Float}
- ignore: {name: Use tan, within: GHC.Float}
- ignore: {name: Use -, within: GHC.Num}
- ignore: {name: Use negate, within: GHC.Num}
- ignore: {name: Use isDigit, within: GHC.Show}
- ignore: {name: Use replicateM, within: Text.ParserCombinators.ReadP}
- ignore: {name: Use isAsciiLower, within: GHC.IO.Encoding}
- ignore: {name: Use putChar, within: System.IO}
- ignore: {name: Use putStr, within: System.IO}
- ignore: {name: Use putStrLn, within: System.IO}
# These would change what is evaluated, or which of a user's methods is called.
- ignore: {name: Use void, within: Control.Monad}
- ignore: {name: Use newtype instead of data, within: GHC.Tuple}
- ignore: {name: Use sortOn, within: Data.List.NonEmpty}
- ignore: {name: Use uncurry, within: [Anf.Array.Unboxed, GHC.Arr]}
# The argument that it would drop is polymorphic.
- ignore: {name: Use const, within: GHC.IO}
# The names are the real library's.
- ignore: {name: Use camelCase, within: Text.ParserCombinators.*}
# An action reads better with its state token named.
- ignore: {name: Use tuple-section, within: [GHC.Base, GHC.IO.Unsafe, GHC.ST]}
# GHC inlines a function once it has all the arguments that its definition names.
- ignore: {name: Eta reduce}
- ignore: {name: Redundant lambda, within: [Data.Function, GHC.Base, GHC.List]}
- ignore: {name: Avoid lambda, within: [Data.Traversable, GHC.Base, GHC.IO, GHC.List]}
# The box is there to be evaluated without its content.
- ignore: {name: Use newtype instead of data, within: Anf.Sequence.Tree}
# The names are those of the real package.
- ignore: {name: Use camelCase, within: Data.Tree}
# Unlike these lambdas, `first` does not evaluate the pair.
- ignore: {name: Use first, within: "Control.Monad.Trans.**"}
# These name what only GHC's runtime uses.
- ignore: {name: Use nonTermination}
- ignore: {name: Use nestedAtomically}
