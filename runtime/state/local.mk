libanfrt_a_SOURCES += \
	runtime/state/arrays.c \
	runtime/state/arrays.h \
	runtime/state/scopes.c
