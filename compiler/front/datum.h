/* S-expressions with source positions: what the reader gives. */
#ifndef FRONT_DATUM_H
#define FRONT_DATUM_H

#include "compiler/front/diagnostics.h"

enum { DEEPEST_NESTING = 100000, LONGEST_LIST = 1000000 };

/* A name, and what it means just now. An inner meaning hides the ones listed after it. */
typedef struct {
    const char *name; /* outlives the front end */
    uint32_t length;
    struct Binding *local, *top_level;
    const struct Builtin *builtin;
    struct Binding *prelude;
} Symbol;

typedef enum { DATUM_LITERAL, DATUM_SYMBOL, DATUM_LIST, DATUM_VECTOR } DatumKind;

typedef struct Datum {
    DatumKind kind;
    uint32_t count; /* of the items */
    Position position;
    union {
        Constant literal;
        Symbol *symbol;
        struct {
            struct Datum **items;
            struct Datum *tail; /* what follows a dot, or NULL; never a list */
        };
    };
} Datum;

typedef VEC(Datum *) Datums;

/* What all stages of the front end share. */
typedef struct {
    Arena *arena; /* freed when the front end ends */
    Program *program;
    Diagnostics *diagnostics;
    Map symbol_table;
    VEC(Symbol *) symbols;
} Front;

Symbol *symbol_intern(Front *front, const char *name, size_t length);
Symbol *symbol_named(Front *front, const char *name);
Atom symbol_atom(Program *program, const Symbol *symbol);
Atom string_atom(Program *program, const char *text);

bool datum_is_named(const Datum *datum, const char *name);
/* Whether it is a proper list of at least `least` items. */
bool datum_is_list(const Datum *datum, uint32_t least);
/* Whether it is a proper list of `name` and at least `least` more items. */
bool datum_is_headed(const Datum *datum, const char *name, uint32_t least);
bool datum_is_literal(const Datum *datum, ConstantKind kind);
/* Whether it is `<-`, in either spelling. */
bool datum_is_arrow(const Datum *datum);
/* A list without its first `count` items. It may be the tail alone. */
Datum *datum_drop(Arena *arena, const Datum *list, uint32_t count);
/* The constant that a datum quotes. */
Atom datum_constant(Program *program, const Datum *datum);

/* The list of all the datums in a source, or NULL after an error. */
Datum *read_source(Front *front, const Source *source);

#endif
