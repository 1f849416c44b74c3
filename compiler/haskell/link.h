/* Finds the definitions that a program needs, in its own modules and in the libraries.

   Note [Unread fields]
   A class dictionary names all of its methods, and a type's description names its kind, so nearly
   all of the libraries can be reached from anywhere. The linker therefore follows a global in a
   constructor's field only once some code that it has reached reads that field of that constructor.
   The other fields are left empty. */
#ifndef HASKELL_LINK_H
#define HASKELL_LINK_H

#include "compiler/haskell/core.h"

typedef struct {
    const char *name;
    Source line;
    const Datum *value; /* NULL until it is needed */
    bool is_library, is_polymorphic;
    struct Top *lowered;
} Definition;

/* See Note [Representation]. */
typedef enum {
    REPRESENT_CELL,
    REPRESENT_CONSTANT,
    REPRESENT_FIELD,    /* as its one field, which is evaluated */
    REPRESENT_NEGATED,  /* as that field's negation */
    REPRESENT_UNSIGNED, /* as that field's bits, read with no sign */
} Representation;

typedef struct {
    bool is_read;
    VEC(struct Visit) waiting; /* the globals that it is given */
} FieldUse;

typedef struct {
    const Datum *description;
    Representation representation;
    bool is_matchable;
    Atom constant;
    const Shape *shape; /* NULL until it is lowered */
    uint32_t field_count;
    FieldUse *fields;
} Constructor;

typedef struct {
    Front *front;
    const char *packages; /* the folder of the libraries */
    Map definitions, modules, constructors, sources;
    Constructor *result; /* the unboxed tuple that an action returns */
    Source *library;     /* where library code stands */

    VEC(struct Visit) visits, reached; /* within the definition in hand, and other definitions */
    VEC(FieldUse *) locals;            /* the field that each is, or NULL */
} Linker;

/* Takes what the exporter wrote of the program's modules. Gives the expression that runs the
   program, or NULL after an error. */
const Datum *link_program(Linker *linker, const char *main, const Text *core);

/* Each is for something that linking has reached. */
Definition *linked_definition(Linker *linker, const Datum *global);
Constructor *linked_constructor(Linker *linker, const Datum *description);
Position linked_position(Linker *linker, const Datum *at);

#endif
