# ANF_GMP
# -------
# Looks for GMP 6 or later, which only programs with unbounded integers need.
#   GMP_LIBS: what links it, or nothing if it is missing. HAVE_GMP: the same, for Automake.
AC_DEFUN([ANF_GMP], [
AC_ARG_WITH([gmp], [AS_HELP_STRING([--without-gmp], [leave out unbounded integers])])
AC_ARG_VAR([GMP_LIBS], [linker flags for GMP (default: -lgmp)])
have_gmp=no
AS_IF([test "$with_gmp" != no], [
  AC_MSG_CHECKING([for GMP])
  GMP_LIBS=${GMP_LIBS:--lgmp}
  anf_saved_LIBS=$LIBS
  LIBS="$GMP_LIBS $LIBS"
  AC_LINK_IFELSE([AC_LANG_PROGRAM([[#include <gmp.h>]],
    [[mpz_t zero; mp_limb_t limb = 0; return mpz_sgn(mpz_roinit_n(zero, &limb, 1));]])],
    [have_gmp=yes])
  LIBS=$anf_saved_LIBS
  AC_MSG_RESULT([$have_gmp])
])
AS_IF([test "$have_gmp" = no], [
  GMP_LIBS=
  AS_CASE([$with_gmp],
    [yes], [AC_MSG_ERROR([GMP is missing: install libgmp-dev])],
    [''], [AC_MSG_NOTICE([GMP (libgmp-dev) is missing, so --integers=unbounded will not work])])
])
AM_CONDITIONAL([HAVE_GMP], [test "$have_gmp" = yes])
])
