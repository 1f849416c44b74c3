/* What exceptions need of thunks. */
#ifndef RUNTIME_THUNKS_H
#define RUNTIME_THUNKS_H

#include "runtime/core/machine.h"

/* Makes `thunk` evaluated, an alias or raised. `state` covers all that may be read of `content`. */
void anf_overwrite(AnfValue thunk, const AnfInfo *info, AnfValue content, AnfState state);

#endif
