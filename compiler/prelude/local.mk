prelude_files = \
	$(srcdir)/compiler/prelude/characters.scm \
	$(srcdir)/compiler/prelude/core.scm \
	$(srcdir)/compiler/prelude/dicts.scm \
	$(srcdir)/compiler/prelude/folds.scm \
	$(srcdir)/compiler/prelude/input.scm \
	$(srcdir)/compiler/prelude/lists.scm \
	$(srcdir)/compiler/prelude/numbers.scm \
	$(srcdir)/compiler/prelude/searches.scm \
	$(srcdir)/compiler/prelude/sets.scm \
	$(srcdir)/compiler/prelude/statements.scm \
	$(srcdir)/compiler/prelude/streams.scm \
	$(srcdir)/compiler/prelude/strings.scm \
	$(srcdir)/compiler/prelude/vectors.scm

libanfc_a_SOURCES += compiler/prelude/prelude.h
nodist_libanfc_a_SOURCES += compiler/prelude/sources.c
CLEANFILES += compiler/prelude/sources.c
EXTRA_DIST += compiler/prelude/embed.sh $(prelude_files)

compiler/prelude/sources.c: $(srcdir)/compiler/prelude/embed.sh $(prelude_files) Makefile
	$(AM_V_GEN)$(MKDIR_P) compiler/prelude && \
	$(SHELL) $(srcdir)/compiler/prelude/embed.sh $(prelude_files) >$@.tmp && mv $@.tmp $@
