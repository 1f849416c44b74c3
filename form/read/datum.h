/* S-expressions with source positions: what the reader gives. */
#ifndef READ_DATUM_H
#define READ_DATUM_H

#include "form/anf.h"
#include "support/diagnostics.h"

enum { DEEPEST_NESTING = 100000, LONGEST_LIST = 1000000 };

/* A name, and what it means just now. An inner meaning hides the ones listed after it. The reader
   makes one plain symbol for each spelling; libraries and macros make twins of it. */
typedef struct Symbol {
    const char *name; /* outlives the front end */
    uint32_t length;
    uint32_t aliased_in; /* the latest use of a macro to rename it, which made `alias` */
    struct Binding *local, *top_level;
    struct Symbol *origin; /* what it was imported as, or is an alias for */
    const struct Builtin *builtin;
    struct Binding *prelude;

    struct Symbol *plain; /* it alone has the last two meanings */
    struct Symbol *type;  /* its twin among the names of record types */
    struct Symbol *alias;
    struct Macro *macro;     /* whose template it comes from, if it is an alias */
    struct Library *library; /* NULL for the program's */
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
            struct Datum *tail;  /* what follows a dot, or NULL; never a list */
            uint32_t generation; /* how many macros made it, one from another */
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
/* A new symbol with the same spelling and library, and no meaning of its own. */
Symbol *symbol_twin(Front *front, const Symbol *symbol);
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
/* Appends the start of a datum's text, for a message. Here its tail may be a list. */
void datum_excerpt(Arena *arena, Text *out, const Datum *datum);
/* The constant that a datum quotes. */
Atom datum_constant(Program *program, const Datum *datum);

/* The list of all the datums in a source, or NULL after an error. */
Datum *read_source(Front *front, const Source *source);

#endif
