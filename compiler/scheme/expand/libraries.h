/* Libraries: libraries.c finds and loads them, and import.c brings their names into another.

   Note [A library's names]
   Each library has symbols of its own, and so has the prelude; the program has the plain ones. So
   a symbol needs only one top-level meaning, and a name in a macro's template keeps its library
   wherever the macro is used. An import makes the exported symbol the origin of the importer's,
   which a definition there hides. */
#ifndef EXPAND_LIBRARIES_H
#define EXPAND_LIBRARIES_H

#include "compiler/scheme/expand/expand.h"

typedef struct {
    Symbol *name;   /* plain */
    Symbol *inside; /* the exporter's */
} Export;

typedef VEC(Export) Exports;

struct Library {
    const char *name; /* as it is written */
    Datum *form;
    enum { LIBRARY_DECLARED, LIBRARY_LOADING, LIBRARY_LOADED } state;
    bool is_standard;
    Map symbols;
    Exports exports;
};

/* libraries.c */
/* The library with this name, loaded. NULL after an error or a warning. */
Library *load_library(Expander *expander, const Datum *name);
bool has_standard_name(const Datum *name);
bool library_exists(Expander *expander, const Datum *name);

#endif
