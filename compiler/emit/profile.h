/* What --profile adds to the code and the tables. Without it, none of these writes anything. */
#ifndef EMIT_PROFILE_H
#define EMIT_PROFILE_H

#include "compiler/emit/places.h"

void profile_start(Emitter *emitter);
/* The statement has built a cell at `offset` from hp. */
void profile_birth(Body *body, const Statement *statement, uint32_t offset);
/* The same, for a float at hp. */
void profile_box(Body *body, Origin origin, Type type);
/* The code reads the cell that an atom refers to, or needs it to be there. */
void profile_use(Body *body, Atom atom, Origin origin);
void profile_thunk_entry(Body *body);
/* The statement calls something that may allocate in the runtime. */
void profile_call(Body *body, const Statement *statement);
/* Names the slots of a frame descriptor or an info. Anything but a variable has no name. */
void profile_names(Emitter *emitter, const char *descriptor, const Function *function,
                   const Atom *slots, uint32_t count);
enum { MOST_NAMED_SLOTS = 32 };
/* The statement reads a top-level value. */
void profile_global(Body *body, const Statement *statement);

/* These go before the code, and after it. */
void write_profile_counters(Emitter *emitter, Text *out);
void write_profile_tables(Emitter *emitter, Text *out);

#endif
