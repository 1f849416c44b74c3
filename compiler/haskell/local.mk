libanfc_a_SOURCES += \
	compiler/haskell/calls.c \
	compiler/haskell/cases.c \
	compiler/haskell/core.c compiler/haskell/core.h \
	compiler/haskell/effects.c \
	compiler/haskell/front.c compiler/haskell/front.h \
	compiler/haskell/link.c compiler/haskell/link.h \
	compiler/haskell/lower.c compiler/haskell/lower.h \
	compiler/haskell/operations.c \
	compiler/haskell/primops.c compiler/haskell/primops.def compiler/haskell/primops.h \
	compiler/haskell/statements.c \
	compiler/haskell/values.c
