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
	tests/reference/raw.c \
	tests/reference/reference.h \
	tests/reference/state.c \
	tests/reference/values.c
tests/reference/main.$(OBJEXT): compiler/driver/configured.h
tests_reference_evaluate_LDADD = libanfc.a libanfrt.a $(GMP_LIBS) -lm

UNIT_TESTS += tests/unit/well-formed

# `make check ONLY='space/ test_driver' MATRIX=full`: see docs/testing.md.
run_tests = ANF_BUILD=. HAVE_CHECK=$(have_check) MATRIX=$(MATRIX) \
	$(PYTHON) $(srcdir)/tests/run.py --units='$(UNIT_TESTS)'

.PHONY: check-programs check-command check-aarch64
check-programs: all
	$(MAKE) $(AM_MAKEFLAGS) $(check_PROGRAMS)

check-command:
	@echo "$(run_tests) $(ONLY)"

check-local: all-am $(check_PROGRAMS)
	@if test '$(PYTHON)' = :; then \
	    echo 'SKIP all tests: Python 3.9 or later is not installed'; \
	    echo '0 passed, 0 failed, 1 skipped'; \
	    test -z "$$ALLOWED_SKIPS"; \
	else \
	    only='$(ONLY)'; $(run_tests) $${only:-$(DEFAULT_TESTS)}; \
	fi

# The whole programs, built against a runtime for aarch64 and run under qemu-user.
check-aarch64: check-programs
	$(MKDIR_P) aarch64 && cd aarch64 && { test -e Makefile || \
	    '$(abs_top_srcdir)/configure' --quiet --host=aarch64-linux-gnu CC=aarch64-linux-gnu-gcc; }
	cd aarch64 && $(MAKE) $(AM_MAKEFLAGS) libanfrt.a
	@only='$(ONLY)'; EMULATOR='qemu-aarch64 -L /usr/aarch64-linux-gnu' \
	CROSS_FLAGS="--cc=aarch64-linux-gnu-gcc '--runtime=$(abs_builddir)/aarch64/libanfrt.a'" \
	$(run_tests) $${only:-programs/ samples/}

# Longer runs of what `make check` samples: see docs/testing.md.
.PHONY: check-random check-haskell check-forms check-mutants check-faults fuzz
check-random: check-programs
	ANF_BUILD=. $(PYTHON) $(srcdir)/tests/random/search.py $(RANDOM_FLAGS)

check-haskell: all
	ANF_BUILD=. $(PYTHON) $(srcdir)/tests/random/search_haskell.py $(RANDOM_FLAGS)

check-forms: check-programs
	ANF_BUILD=. $(PYTHON) $(srcdir)/tests/random/search_forms.py $(RANDOM_FLAGS)

check-mutants: check-programs
	ANF_BUILD=. $(PYTHON) $(srcdir)/tests/random/mutate.py $(RANDOM_FLAGS)

check-faults: check-programs
	ANF_BUILD=. $(PYTHON) $(srcdir)/tests/random/inject.py

.PHONY: haskell-missing
haskell-missing: all
	ANF_BUILD=. $(PYTHON) $(srcdir)/tests/haskell_interface.py --write

FUZZ_SECONDS = 120
fuzz: all
	FUZZ_SECONDS=$(FUZZ_SECONDS) $(run_tests) test_fuzz

distclean-local:
	rm -rf aarch64 tests/cache

# The tests that show that a release is whole. `make check` runs the others.
AM_DISTCHECK_CONFIGURE_FLAGS = \
	DEFAULT_TESTS='tests/unit/ :reference programs/soundness/ test_manuals test_install'

EXTRA_DIST += tests/fuzz tests/haskell tests/oracle.ss tests/programs tests/random tests/state \
	$(srcdir)/tests/*.py
