libanfc_a_SOURCES += \
	compiler/anf/anf.h \
	compiler/anf/check.c compiler/anf/check.h \
	compiler/anf/dominators.c compiler/anf/dominators.h \
	compiler/anf/primitive.c compiler/anf/primitive.h \
	compiler/anf/program.c \
	compiler/anf/text.c compiler/anf/text.h \
	compiler/anf/tidy.c \
	compiler/anf/type.h \
	compiler/options.h \
	compiler/pass.c compiler/pass.h \
	compiler/support/arena.c compiler/support/arena.h \
	compiler/support/components.c compiler/support/components.h \
	compiler/support/map.c compiler/support/map.h \
	compiler/support/vec.c compiler/support/vec.h \
	compiler/techniques.def
