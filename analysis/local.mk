libanfc_a_SOURCES += \
	analysis/automata.c analysis/automata.h \
	analysis/calls.c analysis/calls.h \
	analysis/census.c analysis/census.h \
	analysis/cheap.c analysis/cheap.h \
	analysis/demands.c analysis/demands.h \
	analysis/determinise.c \
	analysis/expression.c \
	analysis/flow-graph.c analysis/flow-graph.h \
	analysis/flow-private.h \
	analysis/flow-query.c \
	analysis/flow-types.c \
	analysis/flow.c analysis/flow.h \
	analysis/form.h \
	analysis/grammar.c analysis/grammar.h \
	analysis/liveness-dump.c \
	analysis/liveness-private.h \
	analysis/liveness.c analysis/liveness.h \
	analysis/loudness.c analysis/loudness.h \
	analysis/minimise.c \
	analysis/narrowing.c \
	analysis/nfa.c analysis/nfa.h \
	analysis/risk.c analysis/risk.h \
	analysis/rules.c analysis/rules.h \
	analysis/states.c analysis/states.h \
	analysis/strictness.c analysis/strictness.h \
	analysis/tabulate.c

UNIT_TESTS += tests/unit/automata tests/unit/flow tests/unit/liveness
tests_unit_flow_SOURCES = tests/unit/flow.c tests/unit/compiled.c tests/unit/compiled.h
tests_unit_liveness_SOURCES = tests/unit/liveness.c tests/unit/sketch.c tests/unit/sketch.h
