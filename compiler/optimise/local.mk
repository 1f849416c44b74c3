libanfc_a_SOURCES += \
	analysis/effects.c analysis/effects.h \
	analysis/strictness.c analysis/strictness.h \
	compiler/optimise/arguments.c \
	compiler/optimise/base-case.c \
	compiler/optimise/recursion.c \
	compiler/optimise/cached.c \
	compiler/optimise/dead-code.c \
	compiler/optimise/edit.c compiler/optimise/edit.h \
	compiler/optimise/fold.c \
	compiler/optimise/inline.c \
	compiler/optimise/optimise.c compiler/optimise/optimise.h \
	compiler/optimise/passes.def compiler/optimise/passes.h \
	compiler/optimise/reduce.c compiler/optimise/reducer.h \
	compiler/optimise/results.c \
	compiler/optimise/speculate.c \
	compiler/optimise/thread.c \
	compiler/optimise/unpack.c \
	compiler/optimise/unsuspend.c \
	compiler/optimise/workers.c

UNIT_TESTS += tests/unit/optimiser
tests_unit_optimiser_SOURCES = tests/unit/optimiser.c tests/unit/sketch.c tests/unit/sketch.h

include compiler/optimise/flow.mk
