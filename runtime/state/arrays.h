/* The checks that the primitives on arrays share. Each gives false after noting the failure. */
#ifndef STATE_ARRAYS_H
#define STATE_ARRAYS_H

#include "runtime/abi/anfrt.h"

bool anf_expect_array(AnfValue value, AnfKind kind);
/* Whether the current scope may do that to the elements from `start`, and there are `count`. */
bool anf_may_access(AnfValue array, AnfAccess access, AnfValue start, AnfValue count);
/* Of zeros, or ANF_FAILED. */
AnfValue anf_new_bytes(size_t length);

#endif
