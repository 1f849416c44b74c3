# Each folder's local.mk adds its files to these lists.
AM_CPPFLAGS = -I$(top_srcdir) -I$(top_builddir) -D_GNU_SOURCE $(CHECK_CFLAGS)
# Only CI sets ANF_WERROR.
AM_CFLAGS = -std=c11 -Wall -Wextra -Wpedantic $(ANF_WERROR)
ARFLAGS = cr
AM_MAKEFLAGS = --no-print-directory

bin_PROGRAMS =
check_PROGRAMS =
BUILT_SOURCES =
CLEANFILES =
EXTRA_DIST =
# `UNIT_TESTS += tests/unit/NAME` builds tests/unit/NAME.c as a Check suite.
UNIT_TESTS =

noinst_LIBRARIES = libanfc.a
libanfc_a_SOURCES =
nodist_libanfc_a_SOURCES =
lib_LIBRARIES = libanfrt.a
libanfrt_a_SOURCES =
anfrtincludedir = $(includedir)/anfrt
anfrtinclude_HEADERS =

# These come after the user's flags. Floats must be exact in the compiler's constants too, and a
# runtime that is optimised at link time would be compiled again for every program.
%.$(OBJEXT): override CFLAGS += -fno-fast-math -ffp-contract=off
$(libanfrt_a_OBJECTS): override CFLAGS += -fno-lto

include analysis/local.mk
include compiler/driver/local.mk
include compiler/emit/local.mk
include compiler/haskell/local.mk
include compiler/local.mk
include compiler/optimise/local.mk
include compiler/scheme/local.mk
include compiler/scheme/prelude/local.mk
include compiler/scheme/libraries/local.mk
include form/local.mk
include haskell/local.mk
include package/local.mk
include runtime/arithmetic/local.mk
include runtime/gc/local.mk
include runtime/io/local.mk
include runtime/library/local.mk
include runtime/local.mk
include runtime/profile/local.mk
include runtime/simplify/local.mk
include runtime/state/local.mk
include samples/local.mk
include support/local.mk
include tests/local.mk
