libanfc_a_SOURCES += \
	compiler/optimise/copy.c compiler/optimise/copy.h \
	compiler/optimise/edit.c compiler/optimise/edit.h \
	compiler/optimise/flow-passes.h \
	compiler/optimise/optimise.c compiler/optimise/optimise.h \
	compiler/optimise/passes.h \
	compiler/optimise/calls/arguments.c \
	compiler/optimise/calls/curried.c \
	compiler/optimise/calls/inline.c \
	compiler/optimise/calls/results.c \
	compiler/optimise/calls/unbox.c \
	compiler/optimise/calls/unbox-plan.c compiler/optimise/calls/unbox-plan.h \
	compiler/optimise/calls/unpack.c \
	compiler/optimise/calls/workers.c \
	compiler/optimise/local/clean.c \
	compiler/optimise/local/dead-code.c \
	compiler/optimise/local/fold.c \
	compiler/optimise/local/merge.c \
	compiler/optimise/local/ranges.c \
	compiler/optimise/local/reduce.c \
	compiler/optimise/local/reducer.h \
	compiler/optimise/local/sink.c \
	compiler/optimise/local/speculate.c \
	compiler/optimise/local/split.c \
	compiler/optimise/local/thread.c \
	compiler/optimise/local/types.c \
	compiler/optimise/local/unsuspend.c \
	compiler/optimise/specialise/callers.c \
	compiler/optimise/specialise/counted.c \
	compiler/optimise/specialise/floats.c \
	compiler/optimise/specialise/fuse.c \
	compiler/optimise/specialise/fuse-plan.c compiler/optimise/specialise/fuse-plan.h \
	compiler/optimise/specialise/specialiser.c compiler/optimise/specialise/specialiser.h \
	compiler/optimise/specialise/unfold.c \
	compiler/optimise/specialise/values.c \
	compiler/optimise/space/accumulate.c \
	compiler/optimise/space/cached.c \
	compiler/optimise/space/no-trim.c \
	compiler/optimise/space/useless.c \
	compiler/optimise/space/waiting.c compiler/optimise/space/waiting.h \
	compiler/optimise/space/waiting-exits.c \
	compiler/optimise/space/waiting-joins.c \
	compiler/optimise/space/waiting-reports.c \
	compiler/optimise/space/waiting-scans.c \
	compiler/optimise/space/waiting-schedule.c \
	compiler/optimise/space/waiting-survey.c

UNIT_TESTS += tests/unit/flow-passes tests/unit/optimiser
tests_unit_flow_passes_SOURCES = tests/unit/flow-passes.c tests/unit/compiled.c
tests_unit_optimiser_SOURCES = tests/unit/optimiser.c tests/unit/sketch.c tests/unit/sketch.h
