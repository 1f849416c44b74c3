libanfc_a_SOURCES += \
	analysis/flow-graph.c analysis/flow-graph.h \
	analysis/flow-private.h \
	analysis/flow-query.c \
	analysis/flow-types.c \
	analysis/flow.c analysis/flow.h \
	compiler/optimise/copy.c compiler/optimise/copy.h \
	compiler/optimise/flow-passes.def compiler/optimise/flow-passes.h
