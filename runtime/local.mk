anfrtinclude_HEADERS += \
	runtime/anfrt.h runtime/anfrt-layout.h \
	runtime/anfrt-primitives.def runtime/anfrt-library.def
