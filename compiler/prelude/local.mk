prelude_files = \
	$(srcdir)/compiler/prelude/core.scm \
	$(srcdir)/compiler/prelude/statements.scm

libanfc_a_SOURCES += compiler/prelude/prelude.h
nodist_libanfc_a_SOURCES += compiler/prelude/sources.c
CLEANFILES += compiler/prelude/sources.c
EXTRA_DIST += compiler/prelude/embed.sh $(prelude_files)

compiler/prelude/sources.c: $(srcdir)/compiler/prelude/embed.sh $(prelude_files) Makefile
	$(AM_V_GEN)$(MKDIR_P) compiler/prelude && \
	$(SHELL) $(srcdir)/compiler/prelude/embed.sh $(prelude_files) >$@.tmp && mv $@.tmp $@
