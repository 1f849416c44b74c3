/* Shorthand for defining primitives: see Note [Primitives] in anfrt.h. */
#ifndef LIBRARY_PRIMITIVE_H
#define LIBRARY_PRIMITIVE_H

#include "runtime/core/machine.h"
#include "runtime/gc/heap.h"

/* The head of a primitive's definition, with a name for each operand that it takes. */
#define ANF_PRIMITIVE_3(name, a, b, c)                                                             \
    AnfValue anf_primitive_##name(AnfValue a ANF_UNUSED, AnfValue b ANF_UNUSED,                    \
                                  AnfValue c ANF_UNUSED)
#define ANF_PRIMITIVE_2(name, a, b) ANF_PRIMITIVE_3(name, a, b, no_third)
#define ANF_PRIMITIVE_1(name, a) ANF_PRIMITIVE_2(name, a, no_second)
#define ANF_PRIMITIVE_0(name) ANF_PRIMITIVE_1(name, no_first)

/* The same for one that forces. */
#define ANF_FORCING_3(name, a, b, c)                                                               \
    AnfResult anf_primitive_##name(AnfValue *sp, AnfValue *hp, AnfValue a, AnfValue b ANF_UNUSED,  \
                                   AnfValue c ANF_UNUSED, AnfValue site ANF_UNUSED)
#define ANF_FORCING_2(name, a, b) ANF_FORCING_3(name, a, b, no_third)
#define ANF_FORCING_1(name, a) ANF_FORCING_2(name, a, no_second)

/* An object of a header and one word, or ANF_FAILED. */
static inline AnfValue anf_new_box(const AnfInfo *info, AnfValue word) {
    AnfValue *words = anf_allocate(2);
    if (!words) {
        return ANF_FAILED;
    }
    words[0] = (AnfValue)info;
    words[1] = word;
    return ANF_OBJECT_AT(words);
}

static inline AnfValue anf_new_float(double number) {
    return anf_new_box(&anf_float_info, anf_bits_of_double(number));
}

/* False after noting the failure. */
static inline bool anf_to_real(AnfValue number, double *real) {
    if (anf_unbox_any(number, real)) {
        return true;
    }
    anf_expected("a number", number);
    return false;
}

#endif
