# A program that sets no LDADD of its own is a Check suite.
LDADD = tests/unit/libunit.a libanfc.a libanfrt.a $(CHECK_LIBS) -lm

if HAVE_CHECK
check_LIBRARIES = tests/unit/libunit.a
tests_unit_libunit_a_SOURCES = tests/unit/main.c tests/unit/unit.h
check_PROGRAMS += $(UNIT_TESTS)
endif
