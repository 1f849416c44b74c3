libanfrt_a_SOURCES += \
	runtime/simplify/agenda.c runtime/simplify/agenda.h \
	runtime/simplify/early.c runtime/simplify/early.h \
	runtime/simplify/measure.c runtime/simplify/measure.h \
	runtime/simplify/session.c runtime/simplify/session.h \
	runtime/simplify/simplify.c runtime/simplify/simplify.h
