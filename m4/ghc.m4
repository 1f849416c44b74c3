# ANF_GHC
# -------
# Looks for GHC 9.0, which only Haskell programs need. It comes after ANF_GMP.
#   GHC, GHC_PKG: the programs. GHC_LIBDIR: their folder, or nothing if there is no Haskell support.
#   GHC_LINK: how to link the exporter. HAVE_GHC: for Automake.
AC_DEFUN([ANF_GHC], [
AC_ARG_WITH([ghc], [AS_HELP_STRING([--without-ghc], [leave out support for Haskell])])
AC_ARG_VAR([GHC], [GHC 9.0, for Haskell support])
anf_no_haskell=
GHC_LIBDIR=
AS_IF([test "$with_ghc" = no], [anf_no_haskell='--without-ghc was given'],
      [test "$cross_compiling" = yes], [anf_no_haskell='this is a cross build'],
      [test "$have_gmp" = no], [anf_no_haskell='it needs GMP (libgmp-dev)'], [
  AC_PATH_PROGS([GHC], [ghc-9.0 ghc-9.0.2 ghc])
  anf_ghc_version=$("$GHC" --numeric-version 2>/dev/null)
  AS_CASE([$anf_ghc_version],
    [9.0.*], [GHC_LIBDIR=$("$GHC" --print-libdir)],
    [''], [anf_no_haskell='it needs GHC 9.0 (ghc)'],
    [anf_no_haskell="it needs GHC 9.0, and $GHC is $anf_ghc_version"])
])
AS_IF([test -z "$anf_no_haskell"], [
  AC_PATH_PROG([GHC_PKG], [ghc-pkg], [ghc-pkg], [$GHC_LIBDIR/bin$PATH_SEPARATOR$PATH])
  # Linking statically takes a minute and 100 MB.
  AS_IF(["$GHC" --info | grep -q '"GHC Dynamic","YES"'], [GHC_LINK=-dynamic])
  AC_MSG_NOTICE([Haskell support will be built, with GHC $anf_ghc_version])
], [test "$with_ghc" = yes], [
  AC_MSG_ERROR([Haskell support cannot be built: $anf_no_haskell])
], [
  AC_MSG_NOTICE([Haskell support is left out: $anf_no_haskell])
])
AC_SUBST([GHC_LIBDIR])
AC_SUBST([GHC_LINK])
AM_CONDITIONAL([HAVE_GHC], [test -z "$anf_no_haskell"])
])
