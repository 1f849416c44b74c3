libanfc_a_SOURCES += \
	compiler/anf/check.c compiler/anf/check.h \
	compiler/anf/dominators.c compiler/anf/dominators.h \
	compiler/pass.c compiler/pass.h
