# Each folder's local.mk adds its files to these lists.
AM_CPPFLAGS = -I$(top_srcdir) -I$(top_builddir) -D_GNU_SOURCE $(CHECK_CFLAGS)
# Only CI sets ANF_WERROR.
AM_CFLAGS = -std=c11 -Wall -Wextra -Wpedantic -ffp-contract=off $(ANF_WERROR)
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

include analysis/local.mk
include compiler/local.mk
include compiler/driver/local.mk
include compiler/emit/local.mk
include compiler/front/local.mk
include compiler/optimise/local.mk
include compiler/prelude/local.mk
include package/local.mk
include runtime/local.mk
include runtime/gc/local.mk
include runtime/library/local.mk
include runtime/profile/local.mk
include samples/local.mk
include tests/local.mk
