/* Before types are inferred, and in the code that a pass adds, a variable that may hold a cached
   thunk has the type that says nothing. The passes look for TYPE_CACHED, so this adds it. */
#include "compiler/optimise/passes.h"

void flag_cached_variables(Program *program) {
    vec_each (function, &program->functions) {
        vec_each (variable, &(*function)->variables) {
            variable->type |= variable->type == TYPE_LAZY ? TYPE_CACHED : 0;
        }
    }
}
