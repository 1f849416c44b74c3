libanfc_a_SOURCES += \
	compiler/options.h \
	compiler/pass.c compiler/pass.h \
	compiler/techniques.def
