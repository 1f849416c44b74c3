/* What the parts of the emitter share. Each table is a section of text that grows as the code asks
   for entries; emit.c puts the sections in order at the end. */
#ifndef EMIT_EMITTER_H
#define EMIT_EMITTER_H

#include "analysis/effects/cheap.h"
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
    bool has_own_entry;       /* its thunks do not use the entry that compact ones share */
    bool is_in_thunk;         /* its thunk's code has its body, and does not call it */
    const Function *follower; /* a small function that its thunk goes on into, without a call */
    bool is_repeated;         /* it may run many times */
    bool is_compact;          /* see Note [Compact code] */
    bool polls;
    bool is_attempt_decided, attempt_boxes;
    bool is_shared;          /* see Note [Shared code] */
    const Function *written; /* itself, or the like one whose C serves for it */
    Origin origin;           /* if it is shared: that of all its statements */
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
    struct Profile *profile; /* NULL without --profile */
    Table sites, states, parts, frames, narrowings, infos, compact_thunks;
    Text code;
    Indices function_ends; /* in `code` */
    Map declarations;      /* by the C name */
    uint32_t unit_count;
    bool primitive_used[PRIMITIVE_COUNT];
    bool has_private_scopes;
    bool computes_on_raw; /* it needs anfrt-raw.h */
    uint32_t extra_count;
    const Function *shared; /* the function in hand, if it is shared */
} Emitter;

/* The profiler follows each thunk's own entry, so it has no compact functions. */
static inline bool is_all_compact(const Emitter *emitter) {
    return emitter->options->builds_quickly && !emitter->options->profile;
}

/* The profiler counts by the site. */
static inline bool may_share(const Emitter *emitter) {
    return !emitter->options->profile && !emitter->options->disabled[TECHNIQUE_SHARE];
}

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
                     Origin origin, AnfState forced);
/* The address of the info of a thunk or closure. `capture` is NULL if it has no variables. */
const char *thunk_info(Emitter *emitter, const Function *function, const Capture *capture,
                       Origin origin);
const char *closure_info(Emitter *emitter, const Function *function, const Capture *capture,
                         Origin origin);
const char *array_info(Emitter *emitter, AnfState contents, Origin origin);
/* As AnfInfo has it. */
uint32_t shape_number(const Program *program, const Shape *shape);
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

/* polls.c: where a loop that allocates nothing lets an early evaluation stop. */

void find_polls(Emitter *emitter);

/* attempt.c: cheap eagerness. */

/* The C function that tries to compute a thunk at once, or NULL if there is none. */
const char *attempt_of(Emitter *emitter, const Function *function);

/* uses.c: the ways that each function is entered, and so the C functions that it needs. */

void find_uses(Emitter *emitter);

/* share.c */

void share_functions(Emitter *emitter);

/* alike.c */

void merge_alike(Emitter *emitter);

/* function.c */

void emit_function(Emitter *emitter, const Function *function);

#endif
