libanfc_a_SOURCES += \
	analysis/calls.c analysis/calls.h \
	analysis/liveness.c analysis/liveness.h
