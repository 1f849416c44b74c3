libanfrt_a_SOURCES += \
	runtime/gc/allowance.c runtime/gc/allowance.h \
	runtime/gc/baker.c runtime/gc/baker.h \
	runtime/gc/cached.c runtime/gc/cached.h \
	runtime/gc/cells.h \
	runtime/gc/collector.h \
	runtime/gc/copy.c runtime/gc/copy.h \
	runtime/gc/generational.c \
	runtime/gc/heap.c runtime/gc/heap.h \
	runtime/gc/inclusion.c runtime/gc/inclusion.h \
	runtime/gc/incremental.c \
	runtime/gc/large.c runtime/gc/large.h \
	runtime/gc/marks.c runtime/gc/marks.h \
	runtime/gc/minor.c runtime/gc/minor.h \
	runtime/gc/reads.c runtime/gc/reads.h \
	runtime/gc/recipes.c runtime/gc/recipes.h \
	runtime/gc/semispace.c \
	runtime/gc/space.c runtime/gc/space.h \
	runtime/gc/statistics.c runtime/gc/statistics.h \
	runtime/gc/trace.c runtime/gc/trace.h \
	runtime/gc/verify.c runtime/gc/verify.h \
	runtime/gc/visits.c runtime/gc/visits.h \
	runtime/gc/writes.c \
	runtime/gc/young.c runtime/gc/young.h

UNIT_TESTS += tests/unit/collectors
tests_unit_collectors_SOURCES = \
	tests/unit/collectors.c tests/unit/toy-heap.c tests/unit/toy-heap.h

UNIT_TESTS += tests/unit/mutator
tests_unit_mutator_SOURCES = tests/unit/mutator.c tests/unit/toy-heap.c tests/unit/toy-heap.h
