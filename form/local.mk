libanfc_a_SOURCES += \
	form/anf.h \
	form/check.c form/check.h \
	form/dominators.c form/dominators.h \
	form/effects.c form/effects.h \
	form/numbers.c form/numbers.h \
	form/primitive.c form/primitive.h \
	form/program.c \
	form/switch.c form/switch.h \
	form/text.c form/text.h \
	form/tidy.c \
	form/type.h \
	form/read/datum.c form/read/datum.h \
	form/read/excerpt.c \
	form/read/flat.c form/read/flat.h \
	form/read/flat-code.c \
	form/read/flat-positions.c \
	form/read/flat-switch.c \
	form/read/format-1.c \
	form/read/flat-effects.c \
	form/read/literal.c \
	form/read/parser.y \
	form/read/reader.c form/read/reader.h \
	form/read/scanner.l

# Source and a program's data are read by the same rules for numbers and for case.
libanfc_a_SOURCES += runtime/library/limbs.c runtime/library/parse.c runtime/library/unicode-cases.c

AM_YFLAGS = -d -Wall -Wno-yacc
form/read/scanner.$(OBJEXT): form/read/parser.h
