AM_YFLAGS = -d -Wall -Wno-yacc

libanfc_a_SOURCES += \
	compiler/front/bindings.c \
	compiler/front/body.c \
	compiler/front/builtins.c \
	compiler/front/calls.c \
	compiler/front/control.c \
	compiler/front/datum.c compiler/front/datum.h \
	compiler/front/diagnostics.c compiler/front/diagnostics.h \
	compiler/front/encoding.c compiler/front/encoding.h \
	compiler/front/expand.c compiler/front/expand.h \
	compiler/front/flat.c compiler/front/flat-code.c compiler/front/flat.h \
	compiler/front/front.c compiler/front/front.h \
	compiler/front/include.c \
	compiler/front/keywords.c \
	compiler/front/lift.c \
	compiler/front/literal.c \
	compiler/front/lower.c compiler/front/lower.h \
	compiler/front/match.c compiler/front/match.h compiler/front/views.c \
	compiler/front/order.c \
	compiler/front/output.c \
	compiler/front/parser.y \
	compiler/front/pattern.c \
	compiler/front/quasiquote.c \
	compiler/front/reader.c compiler/front/reader.h \
	compiler/front/records.c \
	compiler/front/scanner.l \
	compiler/front/scope.c \
	compiler/front/statements.c \
	compiler/front/top-level.c \
	compiler/front/tree.c compiler/front/tree.h \
	compiler/front/units.c

compiler/front/scanner.$(OBJEXT): compiler/front/parser.h

UNIT_TESTS += tests/unit/front
