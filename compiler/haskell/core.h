/* GHC's prepared Core, as the exporter prints it.

     line        (define GLOBAL is-polymorphic expression) | (source "file")
     atom        GLOBAL | LOCAL | token | void | (word n) | (float bits) | (bytes "text")
                 | (primop "name" gives-cell) | (primitive "name" gives-cell)
                 | (cell constructor) | (unsupported "what")
     expression  atom | (cell constructor atom ...) | (call atom atom ...)
                 | (lambda (binder ...) expression)
                 | (let (binder expression) expression) | (join (binder lambda) expression)
                 | (letrec ((binder expression) ...) expression)
                 | (case expression binder (label (binder ...) expression) ...)
                 | (at "file" line column "function" expression)
     label       else | (word n) | (float bits) | constructor
     constructor (con GLOBAL tag ("label" ...) (strict-field ...) [refines]), the last for a GADT's
     binder      (LOCAL "name") | token

   A GLOBAL is a string, "package:Module:name". A LOCAL is the number of locals that were in scope
   where it was bound, so it keeps its meaning for as long as a walk stays within its scope. `token`
   is any value of type State#, and `void` any other that is never looked at. */
#ifndef HASKELL_CORE_H
#define HASKELL_CORE_H

#include "form/read/datum.h"

typedef enum {
    CORE_GLOBAL,
    CORE_LOCAL,
    CORE_TOKEN,
    CORE_VOID,
    CORE_ELSE,
    /* The lists. */
    CORE_CALL,
    CORE_CASE,
    CORE_CELL,
    CORE_CONSTRUCTOR,
    CORE_AT,
    CORE_LET,
    CORE_WORD,
    CORE_PRIMOP,
    CORE_LAMBDA,
    CORE_JOIN,
    CORE_LETREC,
    CORE_BYTES,
    CORE_FLOAT,
    CORE_PRIMITIVE,
    CORE_UNSUPPORTED,
} CoreKind;

enum { AT_FILE = 1, AT_LINE, AT_COLUMN, AT_FUNCTION, AT_EXPRESSION };
enum { CASE_SUBJECT = 1, CASE_BINDER, CASE_ALTERNATIVES };

CoreKind core_kind(const Datum *datum);
/* A cell does not count, even if it has no fields. */
bool core_is_atom(const Datum *expression);
/* The expression inside any positions. */
const Datum *core_bare(const Datum *expression);

static inline const char *core_text(const Datum *list, uint32_t item) {
    return list->items[item]->literal.text;
}

static inline int64_t core_number(const Datum *list, uint32_t item) {
    return list->items[item]->literal.integer;
}

/* Whether the last of some binders or arguments is the token. */
static inline bool core_ends_with_token(Datum *const *items, uint32_t count) {
    return count && datum_is_named(items[count - 1], "token");
}

/* A global's name without its package and module. */
const char *core_short_name(Arena *arena, const char *global);
/* The name that the programmer gave to what GHC now calls this, or NULL if GHC made it up. */
const char *core_source_name(Arena *arena, const char *name);

#endif
