/* Cuts a large program into several C files, which the driver compiles side by side. The first
   holds the tables, and each of the others declares only the names that its own code uses. */
#ifndef EMIT_UNITS_H
#define EMIT_UNITS_H

#include "compiler/emit/emitter.h"

/* Settles the number of files, once the code has been written. */
void units_plan(Emitter *emitter, bool may_cut);
/* Gives the start of the definition of something that code may name. */
const char *shared(Emitter *emitter, const char *name, const char *declarator);
const char *shared_array(Emitter *emitter, const char *type, const char *name, uint32_t length);
/* Adds an inline function, which each file that calls it gets a copy of. It calls no other. */
void share_inline(Emitter *emitter, const char *name, const char *definition);
/* Every file starts with `head`. The first has `tables` before its code, and `rest` after it. */
CFiles units_write(Arena *arena, Emitter *emitter, const Text *head, const Text *tables,
                   const Text *rest);

#endif
