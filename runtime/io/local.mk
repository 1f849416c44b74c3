libanfrt_a_SOURCES += \
	runtime/io/codecs.c \
	runtime/io/codecs.h \
	runtime/io/data.c \
	runtime/io/data.h \
	runtime/io/descriptors.c \
	runtime/io/descriptors.h \
	runtime/io/files.c \
	runtime/io/gather.c \
	runtime/io/glimpse.c \
	runtime/io/image.c \
	runtime/io/image.h \
	runtime/io/input.c \
	runtime/io/output.c \
	runtime/io/ports.c \
	runtime/io/ports.h \
	runtime/io/print.c \
	runtime/io/printer.h \
	runtime/io/process.c \
	runtime/io/reader.c \
	runtime/io/reader.h \
	runtime/io/streams.c \
	runtime/io/template.c \
	runtime/io/terminal.c \
	runtime/io/tokens.c \
	runtime/io/tokens.h \
	runtime/io/tracing.c
