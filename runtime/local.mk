anfrtinclude_HEADERS += \
	runtime/anfrt.h runtime/anfrt-bytecode.h runtime/anfrt-code.h \
	runtime/anfrt-fast.h runtime/anfrt-layout.h runtime/anfrt-profile.h \
	runtime/anfrt-primitives.def runtime/anfrt-library.def

libanfrt_a_SOURCES += \
	runtime/apply.c \
	runtime/cells.c \
	runtime/exceptions.c \
	runtime/failure.c runtime/failure.h \
	runtime/machine.h \
	runtime/main.c \
	runtime/numbers.c \
	runtime/options.c runtime/options.h \
	runtime/predicates.c \
	runtime/simplify/interpreter.c runtime/simplify/interpreter.h \
	runtime/simplify/safe.c runtime/simplify/safe.h \
	runtime/simplify/simplify.c runtime/simplify/simplify.h \
	runtime/simplify/survey.c runtime/simplify/survey.h \
	runtime/stack.c runtime/stack.h \
	runtime/thunks.c runtime/thunks.h \
	runtime/trace.c runtime/trace.h \
	runtime/watcher.c runtime/watcher.h
