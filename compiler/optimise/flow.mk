libanfc_a_SOURCES += \
	analysis/flow-graph.c analysis/flow-graph.h \
	analysis/flow-private.h \
	analysis/flow-query.c \
	analysis/flow-types.c \
	analysis/flow.c analysis/flow.h \
	compiler/optimise/clone.c \
	compiler/optimise/consumers.c compiler/optimise/consumers.h \
	compiler/optimise/copy.c compiler/optimise/copy.h \
	compiler/optimise/flow-passes.def compiler/optimise/flow-passes.h \
	compiler/optimise/no-trim.c \
	compiler/optimise/sink.c \
	compiler/optimise/specialise.c \
	compiler/optimise/split.c \
	compiler/optimise/types.c \
	compiler/optimise/unbox-plan.c compiler/optimise/unbox-plan.h \
	compiler/optimise/unbox.c \
	compiler/optimise/unroll.c \
	compiler/optimise/waiting-lift.c \
	compiler/optimise/waiting-search.c \
	compiler/optimise/waiting.c compiler/optimise/waiting.h

UNIT_TESTS += tests/unit/flow tests/unit/flow-passes
tests_unit_flow_SOURCES = tests/unit/flow.c tests/unit/compiled.c tests/unit/compiled.h
tests_unit_flow_passes_SOURCES = tests/unit/flow-passes.c tests/unit/compiled.c
