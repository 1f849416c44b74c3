/* Reads the ANF form from the text that anf_print writes and docs/anf.md describes. */
#ifndef READ_FLAT_H
#define READ_FLAT_H

#include "form/read/datum.h"

/* Each has names of its own. Those of blocks and variables are a function's. */
typedef enum {
    NAMES_SHAPE,
    NAMES_FUNCTION,
    NAMES_GLOBAL,
    NAMES_CONSTANT,
    NAMES_BLOCK,
    NAMES_VARIABLE,
} Namespace;

typedef struct Mark Mark;

typedef struct {
    Front *front;
    Program *program;
    uint32_t format; /* the version that the text starts with */
    Map names;
    Function *function;
    Block *block;
    Map exits;  /* the datum of each block's exit */
    Mark *mark; /* the function's last (at ...), or NULL */
    Map marks, sources;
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

/* format-1.c. Each gives false after an error. */
bool flat_needs_format(FlatReader *reader, const Datum *where, uint32_t format,
                       const char *feature);
bool flat_allows_primitive(FlatReader *reader, const Datum *where, Primitive primitive);

/* flat-effects.c */
/* False if the operation is none of its own. */
bool flat_read_effect_kind(FlatReader *reader, const Datum *head, Statement *statement);
/* Appends what the operation stands for. False if that is just the statement. */
bool flat_append_effect(FlatReader *reader, const Datum *head, const Statement *statement);
/* Computing a value again might repeat an unsafe effect, or make an array twice. So if the program
   has brackets, this makes each %cached a plain thunk. */
void flat_keep_cached_values(Program *program);

/* flat-positions.c */
void flat_read_mark(FlatReader *reader, const Datum *form);
/* What stands at the datum comes under the last mark. */
void flat_note_mark(FlatReader *reader, const Datum *datum);
/* Goes back to the mark that the datum came under. */
void flat_resume_mark(FlatReader *reader, const Datum *datum);
/* Each statement's origin must come from here. */
Origin flat_origin(FlatReader *reader, const Datum *datum, const char *operation);
void flat_apply_marks(FlatReader *reader);

/* flat-switch.c */
/* How many blocks must follow one that has this exit. */
uint32_t flat_switch_block_count(const Datum *exit);
void flat_read_switch(FlatReader *reader, const Datum *form, uint32_t index);

/* flat-code.c */
/* An atom, after adding any force that it needs, and any unboxing if it must be a word. */
Atom flat_subject(FlatReader *reader, const Datum *datum, bool is_word);
/* A block after `from`, or 0 after an error. */
uint32_t flat_target(FlatReader *reader, const Datum *name, uint32_t from);
void flat_append_failure(FlatReader *reader, Origin origin, const char *message, Atom at_fault);
/* Where the block's exit stands in the text, or NULL if the reader made the block. */
const Datum *flat_exit_of(const FlatReader *reader, const Block *block);
void flat_read_parameters(FlatReader *reader, Block *block, const Datum *list, Type boxed);
void flat_read_blocks(FlatReader *reader, const Datum *form, uint32_t first);

#endif
