library_files = \
	$(srcdir)/compiler/scheme/libraries/r7rs.sld \
	$(srcdir)/compiler/scheme/libraries/srfi-1.sld \
	$(srcdir)/compiler/scheme/libraries/srfi-41.sld \
	$(srcdir)/compiler/scheme/libraries/srfi-small.sld

nodist_libanfc_a_SOURCES += compiler/scheme/libraries/sources.c
CLEANFILES += compiler/scheme/libraries/sources.c
EXTRA_DIST += $(library_files)

compiler/scheme/libraries/sources.c: $(embed) $(library_files) Makefile
	$(AM_V_GEN)$(MKDIR_P) compiler/scheme/libraries && \
	$(SHELL) $(embed) library $(library_files) >$@.tmp && mv $@.tmp $@
