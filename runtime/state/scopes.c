/* The brackets around effects: see Note [Scopes]. */
#include "runtime/library/primitive.h"

static AnfValue enter(AnfValue scope) {
    AnfValue outer = anf_scope;
    anf_scope = scope;
    return outer;
}

ANF_PRIMITIVE_0(enter_private) {
    static uint64_t last;
    last++;
    return enter(ANF_INTEGER(last));
}

ANF_PRIMITIVE_0(enter_world) {
    return enter(ANF_WORLD);
}

ANF_PRIMITIVE_1(leave, outer) {
    anf_scope = outer;
    return ANF_UNSPECIFIED;
}

ANF_PRIMITIVE_0(sequence) {
    return ANF_UNSPECIFIED;
}

AnfValue anf_fail_in_private(void) {
    return anf_fail("a private call cannot have an effect on the world");
}
