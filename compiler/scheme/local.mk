libanfc_a_SOURCES += \
	compiler/scheme/front.c compiler/scheme/front.h \
	compiler/scheme/expand/bindings.c \
	compiler/scheme/expand/body.c \
	compiler/scheme/expand/builtins.c \
	compiler/scheme/expand/control.c \
	compiler/scheme/expand/expand.c compiler/scheme/expand/expand.h \
	compiler/scheme/expand/features.c \
	compiler/scheme/expand/import.c \
	compiler/scheme/expand/formats.c \
	compiler/scheme/expand/include.c \
	compiler/scheme/expand/keywords.c \
	compiler/scheme/expand/libraries.c compiler/scheme/expand/libraries.h \
	compiler/scheme/expand/macros.c compiler/scheme/expand/macros.h \
	compiler/scheme/expand/match.c compiler/scheme/expand/match.h \
	compiler/scheme/expand/order.c \
	compiler/scheme/expand/pattern.c \
	compiler/scheme/expand/quasiquote.c \
	compiler/scheme/expand/records.c \
	compiler/scheme/expand/scan.c \
	compiler/scheme/expand/scope.c \
	compiler/scheme/expand/syntax-rules.c \
	compiler/scheme/expand/top-level.c \
	compiler/scheme/expand/transcribe.c \
	compiler/scheme/expand/unbound.c \
	compiler/scheme/expand/views.c \
	compiler/scheme/lower/lower.c compiler/scheme/lower/lower.h \
	compiler/scheme/lower/statements.c \
	compiler/scheme/lower/units.c \
	compiler/scheme/tree/calls.c \
	compiler/scheme/tree/output.c \
	compiler/scheme/tree/tree.c compiler/scheme/tree/tree.h

UNIT_TESTS += tests/unit/front

# The runtime's own rules for a template.
libanfc_a_SOURCES += runtime/library/directives.c
