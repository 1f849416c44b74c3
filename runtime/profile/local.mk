libanfrt_a_SOURCES += \
	runtime/profile/census.c \
	runtime/profile/explain.c \
	runtime/profile/holders.c \
	runtime/profile/hp.c \
	runtime/profile/json.c \
	runtime/profile/page.c \
	runtime/profile/plot.c \
	runtime/profile/profile.h \
	runtime/profile/replay.c \
	runtime/profile/report.c runtime/profile/report.h \
	runtime/profile/samples.c \
	runtime/profile/text.c \
	runtime/profile/watch.c
