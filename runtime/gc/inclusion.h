/* Whether one state of the liveness automaton wants all that another does. */
#ifndef GC_INCLUSION_H
#define GC_INCLUSION_H

#include "runtime/abi/anfrt-layout.h"

/* Never wrongly true. */
bool anf_state_includes(AnfState larger, AnfState smaller);

#endif
