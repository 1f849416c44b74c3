/* Which data is recursive, whatever its shape. A stream is recursive data that may be made as it is
   read: a list, a chain of records or a tree with a thunk on its spine. */
#ifndef FLOW_STREAMS_H
#define FLOW_STREAMS_H

#include "analysis/flow/flow.h"

typedef struct Streams Streams;

const Streams *streams_find(Arena *arena, const Flow *flow);

/* Whether that field may lead back to a cell that was made where its own was, as a cdr does. */
bool field_recurs(const Streams *streams, const Shape *shape, uint32_t field);

/* Whether the atom may evaluate to a stream, or to data that has one inside. A cached one
   does not count, since the collector may take it away. */
bool may_hold_stream(const Streams *streams, const Function *function, Atom atom);

#endif
