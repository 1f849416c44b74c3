/* What compiled code needs of the runtime. */
#ifndef ANFRT_H
#define ANFRT_H

#include "anfrt-layout.h"

/* The name carries the version of everything in these headers, so that C emitted for another
   runtime refuses to link. */
int anf_main_v2(const AnfProgram *program, int argc, char **argv);

extern const AnfCollector anf_semispace, anf_generational, anf_incremental;
/* A runtime that was built without GMP lacks this. */
extern const AnfUnbounded anf_gmp;

extern const AnfInfo anf_black_hole_info, anf_evaluated_info, anf_alias_info, anf_raised_info,
    anf_parked_info, anf_cached_info, anf_vector_info, anf_string_info, anf_wide_string_info,
    anf_float_info, anf_long_info, anf_big_info, anf_negative_big_info, anf_fresh_symbol_info,
    anf_error_object_info;

/* These hold the thunk under evaluation: as a cell alone, or whole for -fno-blackhole. */
extern const AnfFrame anf_update_frame, anf_keeping_update_frame;

typedef struct {
    AnfValue start, bytes;
} AnfRange;

ANF_INLINE bool anf_range_has(const AnfRange *range, AnfValue address) {
    return address - range->start < range->bytes;
}

/* Note [The heap, seen from compiled code]
   Code allocates upwards from hp, and calls anf_collect first if that would pass anf_heap_limit.
   The collector may lower the limit to be called early, as --collect-every does. A thunk outside
   anf_young is reported to anf_remember after its update. The only other mutation is that of
   Note [Writing to an array]. */
extern AnfValue *anf_heap_limit;
extern AnfRange anf_young;

/* Gives a new hp with room for `words` after it, or ends the program with exit code 3. */
AnfValue *anf_collect(AnfValue *sp, AnfValue *hp, size_t words);
/* Whatever the thunk now points to is a root, in `state`. */
void anf_remember(AnfValue thunk, AnfState state);

/* Note [Barriers]
   Only code that is compiled for the incremental collector calls these. It loads every field,
   variable and top-level value through anf_read_barrier if it finds it in anf_from_space; calls
   anf_enter_barrier before it reads the variables of a thunk that it enters; and calls
   anf_return_barrier, with the sp that it passed, when a call returns to a frame that ends at or
   below anf_unscanned. Between cycles the range is empty, and the return barrier serves the
   nursery: see Note [A nursery between cycles]. */
extern AnfRange anf_from_space;
extern AnfValue *anf_unscanned;
AnfValue anf_read_barrier(AnfValue *slot);
void anf_enter_barrier(AnfValue thunk);
void anf_return_barrier(AnfValue *sp);

/* Note [Primitives]
   A primitive never collects, raises or moves anything. It takes evaluated operands, allocates
   with anf_allocate, and either gives its result or gives ANF_FAILED after noting why. Its caller
   then raises the error, or collects and runs it again, so it must do nothing before it is sure to
   succeed. That spares its C code all rooting.

   A primitive that forces is an AnfCode instead, and follows Note [Frames]. Its fourth argument is
   the number of its site. */
typedef AnfValue AnfPrimitive(AnfValue first, AnfValue second, AnfValue third);

#include "anfrt-code.h"
#include "anfrt-fast.h"
#include "anfrt-state.h"

#endif
