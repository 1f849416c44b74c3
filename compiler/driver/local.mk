libanfc_a_SOURCES += \
	compiler/driver/command.c compiler/driver/command.h \
	compiler/driver/exporter.c compiler/driver/exporter.h \
	compiler/driver/files.c compiler/driver/files.h \
	compiler/driver/installation.c compiler/driver/installation.h \
	compiler/driver/load.c compiler/driver/load.h \
	compiler/driver/process.c compiler/driver/process.h \
	compiler/driver/report.c compiler/driver/report.h

bin_PROGRAMS += anfc
anfc_SOURCES = \
	compiler/driver/main.c \
	compiler/driver/min-heap.c compiler/driver/min-heap.h \
	compiler/driver/toolchain.c compiler/driver/toolchain.h
anfc_LDADD = libanfc.a -lm
EXTRA_anfc_DEPENDENCIES = libanfrt.a

# Made here and not by configure, because the folders may be given to make.
CLEANFILES += compiler/driver/configured.h
$(patsubst %,compiler/driver/%.$(OBJEXT),exporter installation main toolchain): \
		compiler/driver/configured.h
compiler/driver/configured.h: Makefile
	$(AM_V_GEN)$(MKDIR_P) compiler/driver && \
	printf '#define CONFIGURED_%s "%s"\n' \
	    SRCDIR "$(srcdir)" BINDIR "$(bindir)" LIBDIR "$(libdir)" INCLUDEDIR "$(includedir)" \
	    CC "$(CC)" COMPILE_FLAGS "$(PROGRAM_CFLAGS)" FIXED_ADDRESS "$(FIXED_ADDRESS)" \
	    INSTRUMENTS "$(INSTRUMENTS)" GMP_LIBS "$(GMP_LIBS)" VERSION "$(VERSION)" \
	    GHC_LIBDIR "$(GHC_LIBDIR)" HASKELLDIR "$(haskelldir)" \
	    >$@.tmp && \
	echo '#define CONFIGURED_HAS_GMP $(if $(GMP_LIBS),1,0)' >>$@.tmp && mv $@.tmp $@
