/* Looks below a thunk, without evaluating anything, for the long, thin structures that the safe
   phase can shorten. */
#ifndef SIMPLIFY_SURVEY_H
#define SIMPLIFY_SURVEY_H

#include "runtime/simplify/interpreter.h"

enum { ANF_LONG_CHAIN = 24, ANF_LONG_RUN = 48 };

typedef struct {
    const AnfWorkspace *workspace;
    AnfValue *links; /* the chain that was listed last; the owner frees it */
    size_t link_room;
} AnfSurvey;

/* Whether the value is a thunk that may be attempted, and is not surely cheap. */
bool anf_is_costly(const AnfSurvey *survey, AnfValue value);
/* Lists the chain of thunks that starts at `thunk`, outermost first, and gives its length. */
size_t anf_list_chain(AnfSurvey *survey, AnfValue thunk);
/* A chain that is cheap but for its head is only a list that has yet to be selected. */
bool anf_is_costly_chain(const AnfSurvey *survey, size_t links);
/* Looks at the variables and top-level values of the thunks of a short pipeline. */
bool anf_holds_long_run(const AnfSurvey *survey, AnfValue thunk);
/* The field that a list of this kind of cell most likely goes on in, or 0. */
AnfValue anf_next_cell(AnfValue cell);

#endif
