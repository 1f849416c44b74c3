libanfrt_a_SOURCES += \
	runtime/arithmetic/arithmetic.c \
	runtime/arithmetic/bits.c \
	runtime/arithmetic/mathematics.c \
	runtime/arithmetic/raw.c

if HAVE_GMP
libanfrt_a_SOURCES += runtime/arithmetic/gmp.c
endif
