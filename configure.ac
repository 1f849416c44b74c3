AC_PREREQ([2.70])
AC_INIT([anfc], [0.2.0])
# The date of this version, for the man pages.
AC_SUBST([VERSION_DATE], [2026-12-25])
AC_CONFIG_SRCDIR([form/anf.h])
AC_CONFIG_AUX_DIR([build-aux])
AC_CONFIG_MACRO_DIRS([m4])
AM_INIT_AUTOMAKE([1.16 foreign subdir-objects -Wall -Wno-portability])
AM_SILENT_RULES([yes])

AC_PROG_CC
AM_PROG_AR
AC_PROG_RANLIB
AC_PROG_LEX([noyywrap])
AC_PROG_YACC
ANF_PROGRAM_FLAGS
ANF_GMP
ANF_GHC

# Only the tests need these.
AC_ARG_VAR([DEFAULT_TESTS], [patterns that choose what make check runs (default: every test)])
AM_PATH_PYTHON([3.9], [], [:])
PKG_CHECK_MODULES([CHECK], [check], [have_check=yes], [have_check=no])
AC_SUBST([have_check])
AM_CONDITIONAL([HAVE_CHECK], [test "$have_check" = yes])

AC_CONFIG_FILES([Makefile])
AC_OUTPUT
