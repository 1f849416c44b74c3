libanfc_a_SOURCES += \
	compiler/optimise/arguments.c \
	compiler/optimise/base-case.c \
	compiler/optimise/cached.c \
	compiler/optimise/clone.c \
	compiler/optimise/consumers.c compiler/optimise/consumers.h \
	compiler/optimise/copy.c compiler/optimise/copy.h \
	compiler/optimise/dead-code.c \
	compiler/optimise/edit.c compiler/optimise/edit.h \
	compiler/optimise/flow-passes.h \
	compiler/optimise/fold.c \
	compiler/optimise/fuse.c \
	compiler/optimise/fuse-plan.c compiler/optimise/fuse-plan.h \
	compiler/optimise/inline.c \
	compiler/optimise/merge.c \
	compiler/optimise/no-trim.c \
	compiler/optimise/optimise.c compiler/optimise/optimise.h \
	compiler/optimise/passes.def compiler/optimise/passes.h \
	compiler/optimise/recursion.c \
	compiler/optimise/reduce.c \
	compiler/optimise/reducer.h \
	compiler/optimise/results.c \
	compiler/optimise/sink.c \
	compiler/optimise/specialise.c \
	compiler/optimise/speculate.c \
	compiler/optimise/split.c \
	compiler/optimise/thread.c \
	compiler/optimise/types.c \
	compiler/optimise/unbox-plan.c compiler/optimise/unbox-plan.h \
	compiler/optimise/unbox.c \
	compiler/optimise/unpack.c \
	compiler/optimise/unroll.c \
	compiler/optimise/unsuspend.c \
	compiler/optimise/waiting-lift.c \
	compiler/optimise/waiting-search.c \
	compiler/optimise/waiting.c compiler/optimise/waiting.h \
	compiler/optimise/workers.c

UNIT_TESTS += tests/unit/flow-passes tests/unit/optimiser
tests_unit_flow_passes_SOURCES = tests/unit/flow-passes.c tests/unit/compiled.c
tests_unit_optimiser_SOURCES = tests/unit/optimiser.c tests/unit/sketch.c tests/unit/sketch.h
