libanfc_a_SOURCES += \
	support/arena.c support/arena.h \
	support/components.c support/components.h \
	support/diagnostics.c support/diagnostics.h \
	support/encoding.c support/encoding.h \
	support/map.c support/map.h \
	support/source.h \
	support/vec.c support/vec.h
