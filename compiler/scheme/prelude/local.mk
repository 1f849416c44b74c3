prelude_files = \
	$(srcdir)/compiler/scheme/prelude/characters.scm \
	$(srcdir)/compiler/scheme/prelude/core.scm \
	$(srcdir)/compiler/scheme/prelude/dicts.scm \
	$(srcdir)/compiler/scheme/prelude/folds.scm \
	$(srcdir)/compiler/scheme/prelude/input.scm \
	$(srcdir)/compiler/scheme/prelude/lists.scm \
	$(srcdir)/compiler/scheme/prelude/numbers.scm \
	$(srcdir)/compiler/scheme/prelude/output.scm \
	$(srcdir)/compiler/scheme/prelude/searches.scm \
	$(srcdir)/compiler/scheme/prelude/sets.scm \
	$(srcdir)/compiler/scheme/prelude/statements.scm \
	$(srcdir)/compiler/scheme/prelude/streams.scm \
	$(srcdir)/compiler/scheme/prelude/strings.scm \
	$(srcdir)/compiler/scheme/prelude/syntax.scm \
	$(srcdir)/compiler/scheme/prelude/vectors.scm

embed = $(srcdir)/compiler/scheme/prelude/embed.sh

libanfc_a_SOURCES += compiler/scheme/prelude/prelude.h
nodist_libanfc_a_SOURCES += compiler/scheme/prelude/sources.c
CLEANFILES += compiler/scheme/prelude/sources.c
EXTRA_DIST += compiler/scheme/prelude/embed.sh $(prelude_files)

compiler/scheme/prelude/sources.c: $(embed) $(prelude_files) Makefile
	$(AM_V_GEN)$(MKDIR_P) compiler/scheme/prelude && \
	$(SHELL) $(embed) prelude $(prelude_files) >$@.tmp && mv $@.tmp $@
