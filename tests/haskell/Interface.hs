-- | Prints what modules export and which instances there are for it, in a form that does not
-- depend on where things are defined, or on how their types are spelled.
--
-- A line has a module (or @instance@), a name, the defining module and a description, between tabs.
module Main (main) where

import Control.Monad (forM, forM_, when)
import Control.Monad.IO.Class (liftIO)
import Data.List (elemIndex, intercalate, nub, sort)
import Data.Maybe (catMaybes, fromMaybe, isJust)
import GHC
import GHC.Builtin.Types (listTyCon)
import GHC.Core.Class (classOpItems, classTyCon)
import GHC.Core.ConLike (ConLike (..))
import GHC.Core.DataCon (dataConImplBangs, dataConWrapperType, isBanged)
import GHC.Core.InstEnv (instEnvElts, instanceSig)
import GHC.Core.TyCo.Rep (Type (..))
import GHC.Core.TyCon (isBoxedTupleTyCon)
import GHC.Core.Type (coreView, filterOutInvisibleTypes, isLiftedTypeKind, tyCoVarsOfTypesWellScoped)
import GHC.Driver.Finder (findImportedModule)
import GHC.Driver.Main (hscGetModuleInterface)
import GHC.Driver.Types (Dependencies (..), ExternalPackageState (..), FindResult (..), hscEPS, mi_fix_fn)
import GHC.Types.Avail (availNamesWithSelectors)
import GHC.Types.Basic (Fixity (..))
import GHC.Types.Name (getOccString, nameOccName)
import GHC.Types.Name.Set (NameSet, elemNameSet, mkNameSet)
import GHC.Types.Var (AnonArgFlag (..), ArgFlag (Inferred), VarBndr (..), tyVarKind)
import GHC.Utils.Outputable (ppr, showSDocUnsafe)
import System.Environment (getArgs)

-- | The arguments are GHC's folder, a package database or @-@ for GHC's own, and the modules.
main :: IO ()
main = do
  folder : database : names <- getArgs
  runGhc (Just folder) $ do
    initial <- getSessionDynFlags
    let choice = if database == "-" then [] else ["-clear-package-db", "-package-db", database]
    (flags, _, _) <- parseDynamicFlags initial (map noLoc ("-package-env" : "-" : choice))
    _ <- setSessionDynFlags flags
    modules <- catMaybes <$> mapM exportsOf names
    let public = mkNameSet (concatMap snd modules)
    forM_ modules $ \(name, exports) -> mapM_ (printExport public name) exports
    loaded <- liftIO . hscEPS =<< getSession
    mapM_ (printInstance public) (instEnvElts (eps_inst_env loaded))

interface :: Module -> Ghc ModIface
interface wanted = getSession >>= \session -> liftIO (hscGetModuleInterface session wanted)

-- | Also loads the orphan instances that come with the module.
exportsOf :: String -> Ghc (Maybe (String, [Name]))
exportsOf name = do
  session <- getSession
  found <- liftIO (findImportedModule session (mkModuleName name) Nothing)
  forM (case found of Found _ it -> Just it; _ -> Nothing) $ \it -> do
    loaded <- interface it
    mapM_ interface (dep_orphs (mi_deps loaded))
    pure (name, concatMap availNamesWithSelectors (mi_exports loaded))

printLine :: [String] -> Ghc ()
printLine = liftIO . putStrLn . intercalate "\t"

printExport :: NameSet -> String -> Name -> Ghc ()
printExport public exporter name = do
  home <- interface (nameModule name)
  thing <- fromMaybe (error ("no definition of " ++ getOccString name)) <$> lookupName name
  let Fixity _ level direction = fromMaybe defaultFixity (mi_fix_fn (mi_final_exts home) (nameOccName name))
      space = case thing of ATyCon _ -> "type "; _ -> ""
  printLine
    [ exporter,
      space ++ getOccString name,
      moduleNameString (moduleName (nameModule name)),
      unwords [describe public thing ++ ",", showSDocUnsafe (ppr direction), show level]
    ]

describe :: NameSet -> TyThing -> String
describe public thing = case thing of
  AnId value -> role value ++ " :: " ++ closed (idType value)
  AConLike (RealDataCon constructor) ->
    unwords (["newtype" | isNewTyCon (dataConTyCon constructor)] ++ "constructor" : map bang (dataConImplBangs constructor))
      ++ (" :: " ++ closed (dataConWrapperType constructor))
  AConLike (PatSynCon _) -> "pattern"
  ATyCon constructor
    | Just it <- tyConClass_maybe constructor ->
      let (variables, dependencies) = classTvsFds it
          each = unwords . map (render public variables . TyVarTy)
       in unwords (("class " ++ context public variables (classSCTheta it) ++ closed (tyConKind constructor)) : sort ["| " ++ each a ++ " -> " ++ each b | (a, b) <- dependencies])
    | Just (variables, meaning) <- synTyConDefn_maybe constructor,
      isPublic public meaning ->
      "synonym = " ++ render public variables meaning
    | otherwise -> "type :: " ++ closed (tyConKind constructor)
  ACoAxiom _ -> "axiom"
  where
    closed = render public []
    bang field = if isBanged field then "!" else "_"
    role value = case isClassOpId_maybe value of
      Just owner -> if any isJust (lookup value (classOpItems owner)) then "method with a default" else "method"
      Nothing -> if isRecordSelector value then "field" else "function"

-- | Only an instance whose class and types a program can name.
printInstance :: NameSet -> ClsInst -> Ghc ()
printInstance public it =
  when (getName owner `elemNameSet` public && all (isPublic public) types) $
    printLine ["instance", unwords (getOccString owner : map headName types), "", context public variables needs ++ whole]
  where
    (bound, needs, owner, arguments) = instanceSig it
    types = filterOutInvisibleTypes (classTyCon owner) arguments
    variables = nub (concatMap occurrences types ++ tyCoVarsOfTypesWellScoped (map TyVarTy bound))
    whole = unwords (map (render public variables) types)
    headName given = case expand public given of
      TyConApp constructor _ -> getOccString constructor
      FunTy {} -> "FUN"
      _ -> "_"
    occurrences given = case expand public given of
      TyVarTy variable -> [variable]
      AppTy function argument -> occurrences function ++ occurrences argument
      TyConApp constructor parts -> concatMap occurrences (filterOutInvisibleTypes constructor parts)
      FunTy _ _ from to -> occurrences from ++ occurrences to
      _ -> []

isPublic :: NameSet -> Type -> Bool
isPublic public given = case given of
  TyConApp constructor parts ->
    (getName constructor `elemNameSet` public || isBuiltIn constructor)
      && all (isPublic public) (filterOutInvisibleTypes constructor parts)
  _ -> True
  where
    isBuiltIn constructor = constructor == listTyCon || isBoxedTupleTyCon constructor || getOccString constructor == "FUN"

-- | Looks through synonyms, except those that stand for a private type.
expand :: NameSet -> Type -> Type
expand public given = case (given, coreView given) of
  (CastTy inner _, _) -> expand public inner
  (TyConApp constructor _, Just meaning)
    | not (getName constructor `elemNameSet` public) || maybe True (isPublic public . snd) (synTyConDefn_maybe constructor) ->
      expand public meaning
  _ -> given

context :: NameSet -> [TyVar] -> [Type] -> String
context public variables = concatMap (++ " => ") . sort . map (render public variables)

-- | Variables are named in the order of their binding, which type applications depend on.
render :: NameSet -> [TyVar] -> Type -> String
render public variables given
  | isLiftedTypeKind given = "Type"
  | otherwise = case expand public given of
    TyVarTy variable -> maybe "?" (\number -> [toEnum (fromEnum 'a' + number)]) (elemIndex variable variables)
    AppTy function argument -> applied (again function) [argument]
    TyConApp constructor parts -> applied (getOccString constructor) (filterOutInvisibleTypes constructor parts)
    ForAllTy (Bndr variable flag) body ->
      let inside = render public (variables ++ [variable])
          kind = if isLiftedTypeKind (tyVarKind variable) then "" else "::" ++ again (tyVarKind variable)
          binder = inside (TyVarTy variable) ++ kind
       in "forall " ++ (if flag == Inferred then "{" ++ binder ++ "}" else binder) ++ ". " ++ inside body
    constrained@(FunTy InvisArg _ _ _) -> constraints [] constrained
    FunTy VisArg _ from to -> "(" ++ again from ++ " -> " ++ again to ++ ")"
    other -> showSDocUnsafe (ppr other)
  where
    again = render public variables
    applied function [] = function
    applied function arguments = "(" ++ unwords (function : map again arguments) ++ ")"
    constraints found (FunTy InvisArg _ need body) = constraints (need : found) body
    constraints found body = context public variables found ++ again body
