anfrtinclude_HEADERS += \
	runtime/abi/anfrt.h \
	runtime/abi/anfrt-code.h \
	runtime/abi/anfrt-compact.h \
	runtime/abi/anfrt-fast.h \
	runtime/abi/anfrt-flags.h \
	runtime/abi/anfrt-layout.h \
	runtime/abi/anfrt-library.def \
	runtime/abi/anfrt-primitives.def \
	runtime/abi/anfrt-profile.h \
	runtime/abi/anfrt-raw.def \
	runtime/abi/anfrt-raw.h \
	runtime/abi/anfrt-state.def \
	runtime/abi/anfrt-state.h

libanfrt_a_SOURCES += \
	runtime/core/context.c runtime/core/context.h \
	runtime/core/machine.h \
	runtime/core/options.h \
	runtime/core/parking.c runtime/core/parking.h \
	runtime/core/stack.c runtime/core/stack.h \
	runtime/core/thunks.h \
	runtime/core/trace.c runtime/core/trace.h \
	runtime/core/watcher.c runtime/core/watcher.h \
	runtime/program/apply.c \
	runtime/program/exceptions.c \
	runtime/program/failure.c runtime/program/failure.h \
	runtime/program/main.c \
	runtime/program/options.c \
	runtime/program/thunks.c
