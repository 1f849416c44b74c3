libanfc_a_SOURCES += \
	analysis/automata.c analysis/automata.h \
	analysis/calls.c analysis/calls.h \
	analysis/demands.c analysis/demands.h \
	analysis/determinise.c \
	analysis/expression.c \
	analysis/grammar.c analysis/grammar.h \
	analysis/liveness-dump.c \
	analysis/liveness-private.h \
	analysis/liveness.c analysis/liveness.h \
	analysis/minimise.c \
	analysis/narrowing.c \
	analysis/nfa.c analysis/nfa.h \
	analysis/rules.c analysis/rules.h \
	analysis/states.c analysis/states.h \
	analysis/tabulate.c

UNIT_TESTS += tests/unit/automata
UNIT_TESTS += tests/unit/liveness
tests_unit_liveness_SOURCES = tests/unit/liveness.c tests/unit/sketch.c tests/unit/sketch.h
