libanfrt_a_SOURCES += \
	runtime/options.c runtime/options.h \
	runtime/gc/allowance.c runtime/gc/allowance.h \
	runtime/gc/heap.h
