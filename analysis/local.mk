libanfc_a_SOURCES += \
	analysis/calls.c analysis/calls.h \
	analysis/cold.c analysis/cold.h \
	analysis/mentions.c analysis/mentions.h \
	analysis/form.h \
	analysis/automata/automata.c analysis/automata/automata.h \
	analysis/automata/cancel.c \
	analysis/automata/determinise.c \
	analysis/automata/grammar.c analysis/automata/grammar.h \
	analysis/automata/guards.c \
	analysis/automata/minimise.c \
	analysis/automata/nfa.c analysis/automata/nfa.h \
	analysis/automata/pool.h \
	analysis/automata/product.c \
	analysis/effects/cheap.c analysis/effects/cheap.h \
	analysis/effects/continuations.c analysis/effects/continuations.h \
	analysis/effects/loudness.c analysis/effects/loudness.h \
	analysis/effects/risk.c analysis/effects/risk.h \
	analysis/effects/strictness.c analysis/effects/strictness.h \
	analysis/flow/flow.c analysis/flow/flow.h \
	analysis/flow/flow-curried.c \
	analysis/flow/flow-graph.c analysis/flow/flow-graph.h \
	analysis/flow/flow-private.h \
	analysis/flow/flow-query.c \
	analysis/flow/flow-types.c \
	analysis/flow/useful.c analysis/flow/useful.h \
	analysis/liveness/contents.c analysis/liveness/contents.h \
	analysis/liveness/counters.c analysis/liveness/counters.h \
	analysis/liveness/counts.c analysis/liveness/counts.h \
	analysis/flow/streams.c analysis/flow/streams.h \
	analysis/liveness/demands.c analysis/liveness/demands.h \
	analysis/liveness/expression.c \
	analysis/liveness/floor.c \
	analysis/liveness/liveness.c analysis/liveness/liveness.h \
	analysis/liveness/liveness-dump.c \
	analysis/liveness/liveness-private.h \
	analysis/liveness/lookup.c analysis/liveness/lookup.h \
	analysis/liveness/narrowing.c \
	analysis/liveness/rounds.c \
	analysis/liveness/rules.c analysis/liveness/rules.h \
	analysis/liveness/states.c analysis/liveness/states.h \
	analysis/liveness/tabulate.c \
	analysis/liveness/warnings.c

UNIT_TESTS += tests/unit/automata tests/unit/flow tests/unit/liveness
tests_unit_flow_SOURCES = tests/unit/flow.c tests/unit/compiled.c tests/unit/compiled.h
tests_unit_liveness_SOURCES = tests/unit/liveness.c tests/unit/sketch.c tests/unit/sketch.h
