# A program that sets no LDADD of its own is a Check suite.
LDADD = tests/unit/libunit.a libanfc.a libanfrt.a $(CHECK_LIBS) -lm

if HAVE_CHECK
check_LIBRARIES = tests/unit/libunit.a
tests_unit_libunit_a_SOURCES = tests/unit/main.c tests/unit/unit.h
check_PROGRAMS += $(UNIT_TESTS)
endif

check_PROGRAMS += tests/reference/evaluate
tests_reference_evaluate_SOURCES = \
	tests/reference/evaluate.c \
	tests/reference/heap.c \
	tests/reference/library.c \
	tests/reference/main.c \
	tests/reference/primitives.c \
	tests/reference/reference.h \
	tests/reference/values.c
tests_reference_evaluate_LDADD = libanfc.a libanfrt.a -lm

# `make check ONLY='space/ test_driver' MATRIX=full`: see docs/testing.md.
.PHONY: check-programs
check-programs: all $(check_PROGRAMS)

check-local: all-am $(check_PROGRAMS)
	@if test '$(PYTHON)' = :; then \
	    echo 'SKIP all tests: Python 3.9 or later is not installed'; \
	    echo '0 passed, 0 failed, 1 skipped'; \
	else \
	    ANF_BUILD=. HAVE_CHECK=$(have_check) MATRIX='$(MATRIX)' \
	    $(PYTHON) $(srcdir)/tests/run.py --units='$(UNIT_TESTS)' $(ONLY); \
	fi

EXTRA_DIST += tests/programs
