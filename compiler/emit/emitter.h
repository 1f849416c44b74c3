/* What the parts of the emitter share. Each table is a section of text that grows as the code asks
   for entries; emit.c puts the sections in order at the end. */
#ifndef EMIT_EMITTER_H
#define EMIT_EMITTER_H

#include "analysis/cheap.h"
#include "analysis/form.h"
#include "compiler/emit/emit.h"

/* A static array under construction, whose equal entries are shared. */
typedef struct {
    Text text;
    uint32_t count;
    Map index;
} Table;

/* A set of top-level values with their states. 0 is the empty set. */
typedef uint32_t ReadSet;

typedef struct {
    bool is_called, is_suspended, is_closed_over;
    bool is_in_thunk;         /* its thunk's code has its body, and does not call it */
    const Function *follower; /* a small function that its thunk goes on into, without a call */
    bool is_attempt_decided, attempt_boxes;
    const char *name, *attempt;
} FunctionUse;

typedef struct {
    Arena *arena;
    const Program *program;
    const Liveness *liveness;
    const Options *options;
    const Cheapness *cheapness;
    FunctionUse *uses;
    struct Reads *reads;
    struct Constants *constants;
    struct Bytecode *bytecode;
    struct Profile *profile; /* NULL without --profile */
    Table sites, states, parts, frames, narrowings, infos;
    Text code;
    Indices function_ends; /* in `code` */
    Map declarations;      /* by the C name */
    uint32_t unit_count;
    bool primitive_used[PRIMITIVE_COUNT];
    uint32_t extra_count;
} Emitter;

/* names.c: the user's text as C. */

/* Letters, digits and underscores that recall `name`, then `kind` and `number`. */
const char *c_identifier(Arena *arena, const char *name, char kind, uint32_t number);
const char *c_string(Arena *arena, const char *bytes, size_t length);
/* A string literal, or NULL for NULL. */
const char *c_name(Arena *arena, const char *name);
/* Text that is safe inside a comment. */
const char *c_comment(Arena *arena, const char *text);
const char *c_position(Arena *arena, Position position);

/* tables.c: sites, frame descriptors and infos. */

/* The index of the entry with this text. */
uint32_t table_intern(Emitter *emitter, Table *table, const char *entry);
uint32_t site_of(Emitter *emitter, Origin origin);
/* The address of a frame descriptor. */
const char *frame_of(Emitter *emitter, const AnfState *states, uint32_t count, ReadSet reads,
                     Origin origin);
/* The address of the info of a thunk or closure. `capture` is NULL if it has no variables. */
const char *thunk_info(Emitter *emitter, const Function *function, const Capture *capture,
                       Origin origin);
const char *closure_info(Emitter *emitter, const Function *function, const Capture *capture,
                         Origin origin);
const char *record_info(const Emitter *emitter, const Shape *shape);
/* The layout of what an allocating statement builds. A pair's header is NULL. */
const char *cell_header(Emitter *emitter, const Statement *statement, const Capture *capture);
uint32_t cell_tag(const Emitter *emitter, const Statement *statement);
uint32_t cell_words(const Emitter *emitter, const Statement *statement);
/* The name of a primitive's C function, which will be declared. */
const char *primitive_function(Emitter *emitter, Primitive primitive);
void write_tables(Emitter *emitter, Text *out);

/* constants.c: literal data. */

void constants_start(Emitter *emitter);
/* An expression for a constant: a double if it is an unboxed float, or else an AnfValue. */
const char *constant_text(Emitter *emitter, Atom atom);
/* Must come after all other use of constants, and may ask for infos. Gives the symbol count. */
uint32_t write_constants(Emitter *emitter, Text *out);

/* reads.c: which top-level values each piece of code may read. */

void reads_start(Emitter *emitter);
ReadSet reads_of_function(const Emitter *emitter, const Function *function);
/* For each block: the set before each statement, and then the set before its exit. */
ReadSet **reads_within(Emitter *emitter, Arena *arena, const Function *function);
/* The address of the set, or NULL. */
const char *reads_text(Emitter *emitter, ReadSet set);
uint32_t write_reads(Emitter *emitter, Text *out);

/* bytecode.c: the program again, for the simplifier. */

void bytecode_start(Emitter *emitter);
/* The function's number in the bytecode, or 0 if the simplifier has no use for it. */
uint32_t bytecode_routine(const Emitter *emitter, const Function *function);
void write_bytecode(Emitter *emitter, Text *out);

/* attempt.c: cheap eagerness. */

/* The C function that tries to compute a thunk at once, or NULL if there is none. */
const char *attempt_of(Emitter *emitter, const Function *function);

/* uses.c: the ways that each function is entered, and so the C functions that it needs. */

void find_uses(Emitter *emitter);

/* function.c */

void emit_function(Emitter *emitter, const Function *function);

#endif
