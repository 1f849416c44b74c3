-- | Prints prepared Core without its types. @compiler/haskell/core.h@ has the syntax.
module Core (definitions) where

import qualified Data.ByteString.Char8 as Bytes
import Data.Char (ord)
import Data.List (foldl', intersperse)
import GHC.Builtin.PrimOps (PrimOp (DataToTagOp, TagToEnumOp))
import GHC.Builtin.Types.Prim (statePrimTyCon)
import GHC.Core.Multiplicity (scaledThing)
import GHC.Core.Predicate (isEqPred, isEqPrimPred)
import GHC.Float (castDoubleToWord64, float2Double)
import GHC.Plugins hiding (float, integer, keyword, text, (<>))
import GHC.Types.ForeignCall (CCallSpec (..), CCallTarget (..), ForeignCall (..))
import GHC.Types.RepType (isVoidTy, unwrapType)
import GHC.Types.Unique (getKey)
import Text

-- | The module that is being printed, the number of local variables in scope, and theirs.
data Scope = Scope Module Int (IdEnv Int)

within :: Scope -> [Id] -> Scope
within = foldl' (\(Scope this depth locals) name -> Scope this (depth + 1) (extendVarEnv locals name depth))

-- | One line for each top-level binding.
definitions :: Module -> CoreProgram -> Text
definitions this program = foldMap define (flattenBinds program)
  where
    top = Scope this 0 emptyVarEnv
    define (name, value) = form "define" [variable top name, boolean (isForAllTy (idType name)), expression top value] <> symbol "\n"

qualified :: Module -> String -> String
qualified owner name =
  unitString (moduleUnit owner) ++ ":" ++ moduleNameString (moduleName owner) ++ ":" ++ name

fullName :: NamedThing a => a -> String
fullName thing = maybe id qualified (nameModule_maybe (getName thing)) (getOccString thing)

isToken :: Type -> Bool
isToken t = tyConAppTyCon_maybe (unwrapType t) == Just statePrimTyCon

-- | Whether its values take room, as those of coercions and of the token do not.
hasBits :: Type -> Bool
hasBits t = isTypeLevPoly t || not (isVoidTy t)

variable :: Scope -> Id -> Text
variable (Scope this _ locals) name
  | Just level <- lookupVarEnv locals name = integer level
  | isExternalName (idName name) = string (fullName name)
  | otherwise = string (qualified this (getOccString name ++ " " ++ show (getKey (getUnique name))))

-- | Takes the scope that the variable is in.
binder :: Scope -> Id -> Text
binder scope name
  | isToken (idType name) = symbol "token"
  | otherwise = list [variable scope name, string (getOccString name)]

expression :: Scope -> CoreExpr -> Text
expression scope e = case e of
  Lit value -> literal value
  Cast inner _ -> expression scope inner
  Tick (SourceNote place name) inner ->
    let start = [integer (srcSpanStartLine place), integer (srcSpanStartCol place)]
     in form "at" (string (unpackFS (srcSpanFile place)) : start ++ [string name, expression scope inner])
  Tick _ inner -> expression scope inner
  Lam {} -> case lambdas e of
    ([], body) -> expression scope body
    (parameters, body) -> lambda scope parameters body
  Let bound body ->
    let inner = within scope (bindersOf bound)
        member outer (name, value) = list [binder inner name, memberValue outer name value]
     in case bound of
          NonRec name value ->
            form (if isJoinId name then "join" else "let") [member scope (name, value), expression inner body]
          Rec members -> form "letrec" [list (map (member inner) members), expression inner body]
  Case subject name _ alternatives ->
    let inner = within scope [name]
     in form "case" (expression scope subject : binder inner name : map (alternative inner) alternatives)
  Type _ -> symbol "void"
  Coercion _ -> symbol "void"
  _ -> application scope e []

lambdas :: CoreExpr -> ([Id], CoreExpr)
lambdas e = case stripTicksTop (const True) e of
  (ticks, Lam name body) ->
    let (names, inner) = lambdas body in (filter isId [name] ++ names, foldr Tick inner ticks)
  (ticks, Cast inner _) | (names@(_ : _), body) <- lambdas inner -> (names, foldr Tick body ticks)
  _ -> ([], e)

lambda :: Scope -> [Id] -> CoreExpr -> Text
lambda scope parameters body = form "lambda" [list (map (binder inner) parameters), expression inner body]
  where
    inner = within scope parameters

-- | A join point is always a lambda, even of no parameters.
memberValue :: Scope -> Id -> CoreExpr -> Text
memberValue scope name value = case isJoinId_maybe name of
  Just arity | (names, body) <- collectNBinders arity value -> lambda scope (filter isId names) body
  Nothing -> expression scope value

alternative :: Scope -> CoreAlt -> Text
alternative scope (test, names, body) = list [label, list (map (binder inner) fields), expression inner body]
  where
    fields = filter (hasBits . idType) (filter isId names)
    inner = within scope fields
    label = case test of
      DEFAULT -> symbol "else"
      LitAlt value -> literal value
      DataAlt con -> constructor con (map idType fields)

literal :: Literal -> Text
literal value = case value of
  LitChar c -> form "word" [integer (ord c)]
  LitNumber _ n -> form "word" [integer (fromInteger n :: Int)]
  LitFloat x -> float (float2Double (fromRational x))
  LitDouble x -> float (fromRational x)
  LitString bytes -> form "bytes" [string (Bytes.unpack bytes)]
  LitLabel name _ _ -> unsupported ("the foreign import of &" ++ unpackFS name)
  LitNullAddr -> symbol "void"
  LitRubbish -> symbol "void"
  where
    float x = form "float" [integer (fromIntegral (castDoubleToWord64 x) :: Int)]

unsupported :: String -> Text
unsupported what = form "unsupported" [string what]

-- | Takes the types of the fields that have bits.
constructor :: DataCon -> [Type] -> Text
constructor con types
  | isUnboxedTupleCon con = describe tuple blanks []
  | isUnboxedSumCon con = describe ("::(#" ++ show (dataConTag con) ++ "|#)") blanks []
  | otherwise = describe (fullName con) labels [integer i | (i, MarkedStrict) <- zip [0 :: Int ..] marks]
  where
    describe name fields strict = form "con" ([string name, integer (dataConTagZ con), list fields, list strict] ++ [symbol "refines" | refines])
    refines = not (isClassTyCon (dataConTyCon con)) && any (\t -> isEqPred t || isEqPrimPred t) (dataConTheta con)
    blanks = string "" <$ types
    tuple
      | map isUnliftedType types == [True] = "::unlifted"
      | otherwise = "::(#" ++ intersperse ',' ('_' <$ types) ++ "#)"
    written = map (string . unpackFS . flLabel) (dataConFieldLabels con)
    labels = if length written == length types then written else blanks
    marks = [mark | (t, mark) <- zip (dataConRepArgTys con) (dataConRepStrictness con), hasBits (scaledThing t)]

application :: Scope -> CoreExpr -> [CoreExpr] -> Text
application scope e arguments = case e of
  App function argument -> application scope function (argument : arguments)
  Cast function _ -> application scope function arguments
  Tick _ function -> application scope function arguments
  Var name -> named scope name [t | Type t <- arguments] (filter isValArg arguments)
  _ -> call scope (expression scope e) (filter isValArg arguments)

call :: Scope -> Text -> [CoreExpr] -> Text
call _ function [] = function
call scope function values = form "call" (function : map (atom scope) values)

atom :: Scope -> CoreExpr -> Text
atom scope = expression scope . stripTicksE (const True)

named :: Scope -> Id -> [Type] -> [CoreExpr] -> Text
named scope name types values
  | isJoinId name = form "call" (variable scope name : map (atom scope) values)
  | isToken (idType name) = symbol "token"
  | name == aBSENT_ERROR_ID = symbol "void"
  | hasNoValue = symbol "void"
  | Just con <- isDataConWorkId_maybe name,
    length values == dataConRepArity con =
    let fields = filter (hasBits . exprType) values
     in form "cell" (constructor con (map exprType fields) : map (atom scope) fields)
  | isPrimOpId_maybe name == Just DataToTagOp || fullName name == "base:GHC.Base:getTag",
    ([t], [value]) <- (types, values) =
    tagOf t (atom scope value)
  | isPrimOpId_maybe name == Just TagToEnumOp,
    any (eqType boolTy . unwrapType) types =
    call scope (operation "primop" "isTrue#" boolTy) values
  | isPrimOpId name = call scope (operation "primop" (getOccString name) (idType name)) values
  | fullName name == "ghc-prim:Anf.Primitive:primitive",
    [label, t] <- types,
    Just text <- isStrLitTy label =
    call scope (operation "primitive" (unpackFS text) t) values
  | Just (CCall (CCallSpec target _ _)) <- isFCallId_maybe name = unsupported (foreignImport target)
  | otherwise = call scope (variable scope name) values
  where
    hasNoValue = null values && not (hasBits (piResultTys (idType name) types))
    foreignImport (StaticTarget _ function _ _) = "the foreign import of " ++ unpackFS function
    foreignImport DynamicTarget = "a dynamic foreign import"

operation :: String -> String -> Type -> Text
operation keyword name t = form keyword [string name, boolean (givesCell t)]

-- | Whether a function's last result is an unboxed tuple that has a lifted part.
givesCell :: Type -> Bool
givesCell t
  | Just (_, _, result) <- splitFunTy_maybe plain = givesCell result
  | otherwise = maybe False isUnboxedTupleTyCon (tyConAppTyCon_maybe plain) && any mightBeLifted (dropRuntimeRepArgs (tyConAppArgs plain))
  where
    plain = unwrapType t
    mightBeLifted part = isTypeLevPoly part || not (isUnliftedType part)

-- | The number of a value's constructor. Cells do not hold it, so this tests for each.
tagOf :: Type -> Text -> Text
tagOf t value = case tyConAppTyCon_maybe (unwrapType t) of
  Just owner
    | isEnumerationTyCon owner && owner /= boolTyCon -> value
    | Just constructors <- tyConDataCons_maybe owner -> form "case" (value : symbol "token" : map arm constructors)
  _ -> unsupported "dataToTag# on a value whose type is not known"
  where
    arm con =
      let types = filter hasBits (map scaledThing (dataConRepArgTys con))
       in list [constructor con types, list [], form "word" [integer (dataConTagZ con)]]
