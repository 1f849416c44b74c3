libanfc_a_SOURCES += \
	compiler/emit/alike.c \
	compiler/emit/allocate.c \
	compiler/emit/arrays.c compiler/emit/arrays.h \
	compiler/emit/attempt.c \
	compiler/emit/constants.c \
	compiler/emit/emit.c compiler/emit/emit.h compiler/emit/emitter.h \
	compiler/emit/fast.c compiler/emit/fast.h \
	compiler/emit/function.c \
	compiler/emit/likeness.c compiler/emit/likeness.h \
	compiler/emit/names.c \
	compiler/emit/places.c compiler/emit/places.h \
	compiler/emit/polls.c \
	compiler/emit/profile.c compiler/emit/profile.h \
	compiler/emit/reads.c \
	compiler/emit/share.c \
	compiler/emit/singles.c \
	compiler/emit/statement.c compiler/emit/statement.h \
	compiler/emit/switch.c \
	compiler/emit/tables.c \
	compiler/emit/units.c compiler/emit/units.h \
	compiler/emit/uses.c
