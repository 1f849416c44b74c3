libanfc_a_SOURCES += \
	compiler/lift/environments.c \
	compiler/lift/lift.c compiler/lift/lift.h \
	compiler/options.h \
	compiler/pass.c compiler/pass.h \
	compiler/techniques.def
