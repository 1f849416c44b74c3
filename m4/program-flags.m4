# ANF_PROGRAM_FLAGS
# -----------------
# Finds what anfc passes to the C compiler for the programs that it builds.
#   PROGRAM_CFLAGS, FIXED_ADDRESS: for speed, where they work. Code at a fixed address reaches
#     its tables without relocations.
#   INSTRUMENTS: those of the user's flags that a program needs to link with this runtime.
AC_DEFUN([ANF_PROGRAM_FLAGS], [
PROGRAM_CFLAGS= FIXED_ADDRESS= INSTRUMENTS=
_ANF_IF_LINKS([-pipe], [PROGRAM_CFLAGS=-pipe])
_ANF_IF_LINKS([-fno-pie -no-pie], [FIXED_ADDRESS='-fno-pie -no-pie'])
for anf_flag in $CFLAGS $LDFLAGS; do
  AS_CASE([$anf_flag],
    [-fsanitize=* | -fno-sanitize=* | --coverage | -fprofile-arcs | -fprofile-*generate*],
    [INSTRUMENTS="${INSTRUMENTS:+$INSTRUMENTS }$anf_flag"])
done
AC_SUBST([PROGRAM_CFLAGS])
AC_SUBST([FIXED_ADDRESS])
AC_SUBST([INSTRUMENTS])
])

# _ANF_IF_LINKS(FLAGS, ACTION)
# ----------------------------
AC_DEFUN([_ANF_IF_LINKS], [
AC_MSG_CHECKING([whether $CC accepts $1])
anf_saved_CFLAGS=$CFLAGS
CFLAGS="$CFLAGS $1"
AC_LINK_IFELSE([AC_LANG_PROGRAM], [AC_MSG_RESULT([yes]); $2], [AC_MSG_RESULT([no])])
CFLAGS=$anf_saved_CFLAGS
])
