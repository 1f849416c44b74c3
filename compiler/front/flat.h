/* Reads the ANF form from the text that anf_print writes and docs/anf.md describes. */
#ifndef FRONT_FLAT_H
#define FRONT_FLAT_H

#include "compiler/front/datum.h"

/* Each has names of its own. Those of blocks and variables are a function's. */
typedef enum {
    NAMES_SHAPE,
    NAMES_FUNCTION,
    NAMES_GLOBAL,
    NAMES_CONSTANT,
    NAMES_BLOCK,
    NAMES_VARIABLE,
} Namespace;

typedef struct {
    Front *front;
    Program *program;
    Map names;
    Function *function;
    Block *block;
} FlatReader;

#define flat_error(reader, datum, ...)                                                             \
    diagnose((reader)->front->diagnostics, SEVERITY_ERROR, (datum)->position, __VA_ARGS__)

/* Whether the datums of a source start with the format's version. */
bool is_flat_form(const Datum *forms);
void read_flat_form(Front *front, const Datum *forms);

/* flat.c */
/* A name without the dot and number that keep it distinct. NULL for _. */
const char *flat_spelling(FlatReader *reader, const Datum *name);
void flat_define(FlatReader *reader, Namespace space, const Datum *name, uint32_t index);
/* Each gives false or NULL after an error. */
bool flat_find(FlatReader *reader, Namespace space, const Datum *name, uint32_t *index);
bool flat_count(FlatReader *reader, const Datum *number, uint32_t end, uint32_t *count);
const Shape *flat_shape(FlatReader *reader, const Datum *name);
Function *flat_function(FlatReader *reader, const Datum *name);
Atom flat_atom(FlatReader *reader, const Datum *datum);

/* flat-code.c */
void flat_read_parameters(FlatReader *reader, Block *block, const Datum *list, Type boxed);
void flat_read_blocks(FlatReader *reader, const Datum *form, uint32_t first);

#endif
