libanfrt_a_SOURCES += \
	runtime/library/atoms.c \
	runtime/library/buffer.c \
	runtime/library/buffer.h \
	runtime/library/cases.c \
	runtime/library/categories.c \
	runtime/library/cells.c \
	runtime/library/classes.c \
	runtime/library/deep.c \
	runtime/library/directives.c \
	runtime/library/directives.h \
	runtime/library/format.c \
	runtime/library/hash.c \
	runtime/library/integers.c \
	runtime/library/integers.h \
	runtime/library/library.h \
	runtime/library/limbs.c \
	runtime/library/limbs.h \
	runtime/library/notation.h \
	runtime/library/numerals.c \
	runtime/library/numerals.h \
	runtime/library/parse.c \
	runtime/library/predicates.c \
	runtime/library/primitive.h \
	runtime/library/sink.c \
	runtime/library/sink.h \
	runtime/library/strings.c \
	runtime/library/symbols.c \
	runtime/library/text.c \
	runtime/library/text.h \
	runtime/library/unbounded.c \
	runtime/library/unbounded.h \
	runtime/library/unicode.h \
	runtime/library/utf8.c \
	runtime/library/utf8.h \
	runtime/library/walk.h \
	$(unicode_tables)

# The tables are distributed, so a release builds without the Unicode Character Database.
UCD = /usr/share/unicode
unicode_tables = runtime/library/unicode-cases.c runtime/library/unicode-categories.c \
	runtime/library/unicode-classes.c
unicode_script = $(srcdir)/runtime/library/unicode.awk
make_unicode_table = $(MKDIR_P) runtime/library && \
	$(AWK) -v folder='$(UCD)' -v part=$$part -f $(unicode_script) >$@.tmp && mv $@.tmp $@
EXTRA_DIST += runtime/library/unicode.awk
MAINTAINERCLEANFILES = $(unicode_tables)

runtime/library/unicode-cases.c: $(unicode_script)
	$(AM_V_GEN)part=cases && $(make_unicode_table)
runtime/library/unicode-categories.c: $(unicode_script)
	$(AM_V_GEN)part=categories && $(make_unicode_table)
runtime/library/unicode-classes.c: $(unicode_script)
	$(AM_V_GEN)part=classes && $(make_unicode_table)
