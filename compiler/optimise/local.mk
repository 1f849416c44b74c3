libanfc_a_SOURCES += \
	compiler/optimise/optimise.c compiler/optimise/optimise.h \
	compiler/optimise/passes.def

include compiler/optimise/flow.mk
