/* Effects and mutable state, as compiled code sees them. */
#ifndef ANFRT_STATE_H
#define ANFRT_STATE_H

#include "anfrt-fast.h"

/* Note [Scopes]
   Effects run in a scope: the world's, or a new one for each %enter-private. An array belongs to
   the scope that made it. A private scope may use only its own arrays, and has no output, so nobody
   can tell when it ran, and it may run early. The world's scope may use any array. A scope is an
   integer. Each stack has its own current one, and a handler restores that which it began in. */
extern AnfValue anf_scope;
#define ANF_WORLD ANF_INTEGER(0)

/* Notes that an effect on the world is out of place, as a primitive notes its failure. */
ANF_COLD AnfValue anf_fail_in_private(void);
#define ANF_CHECK_WORLD(site)                                                                      \
    if (ANF_UNLIKELY(anf_scope != ANF_WORLD))                                                      \
    anf_fail_in_private(), anf_raise_failure(sp, hp, site)

/* An array's third word is the scope that owns it, or this once it can no longer change. */
#define ANF_FROZEN ANF_FALSE
#define ANF_OWNER(array) anf_object_words(array)[2]
#define ANF_ELEMENTS(array) (anf_object_words(array) + ANF_ARRAY_HEADER)

#define ANF_NEW_REF(result, info, value)                                                           \
    (hp[0] = (AnfValue)(info), hp[1] = 1, hp[2] = anf_scope, hp[3] = (value),                      \
     (result) = ANF_OBJECT_AT(hp), hp += ANF_ARRAY_HEADER + 1)

#define ANF_IS_KIND(value, wanted)                                                                 \
    (anf_is_object(value) && anf_object_info(value)->kind == (wanted))
#define ANF_IS_ARRAY(value) ANF_IS_KIND(value, ANF_ARRAY)
#define ANF_IS_BYTES(value) ANF_IS_KIND(value, ANF_BYTES)
#define ANF_IS_ANY_ARRAY(value) (ANF_IS_ARRAY(value) || ANF_IS_BYTES(value))

#define ANF_MAY_INDEX(array) (ANF_OWNER(array) == ANF_FROZEN)
#define ANF_MAY_READ(array)                                                                        \
    (ANF_LIKELY(ANF_OWNER(array) == anf_scope) || anf_scope == ANF_WORLD || ANF_MAY_INDEX(array))
#define ANF_MAY_WRITE(array)                                                                       \
    (ANF_LIKELY(ANF_OWNER(array) == anf_scope) || (anf_scope == ANF_WORLD && !ANF_MAY_INDEX(array)))

/* Notes why an access is refused. `width` is that of an element of bytes, and 0 for values. */
ANF_COLD AnfValue anf_fail_access(AnfValue array, int64_t index, AnfAccess access, size_t width);
#define ANF_CHECK_ACCESS(is_allowed, array, index, access, width, site)                            \
    if (ANF_UNLIKELY(!(is_allowed)))                                                               \
    anf_fail_access(array, (int64_t)(index), access, width), anf_raise_failure(sp, hp, site)

/* See Note [Writing to an array]. Both come before the store. */
void anf_remember_element(AnfValue array, AnfValue *slot, AnfValue value);
void anf_overwrite_barrier(AnfValue array, AnfValue *slot);

#ifdef ANF_INCREMENTAL
#define ANF_OVERWRITING(array, slot)                                                               \
    (ANF_UNLIKELY(anf_from_space.bytes) ? anf_overwrite_barrier(array, slot) : (void)0)
#else
#define ANF_OVERWRITING(array, slot) ((void)0)
#endif

#define ANF_STORE(array, index, value, may_be_pointer)                                             \
    do {                                                                                           \
        AnfValue *written = ANF_ELEMENTS(array) + (index);                                         \
        ANF_OVERWRITING(array, written);                                                           \
        if ((may_be_pointer) && anf_is_pointer(value) && !anf_range_has(&anf_young, array)) {      \
            anf_remember_element(array, written, value);                                           \
        }                                                                                          \
        *written = (value);                                                                        \
    } while (0)

#endif
