libanfc_a_SOURCES += \
	analysis/calls.c analysis/calls.h
