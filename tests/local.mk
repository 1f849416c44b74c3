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
