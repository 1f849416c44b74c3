#include "runtime/simplify/survey.h"

#include <stdlib.h>

enum { NEIGHBOURS = 16, DEEPEST_PIPELINE = 8, MOST_SETTLED = 256 };

bool anf_is_costly(const AnfSurvey *survey, AnfValue value) {
    return anf_open_thunk(survey->workspace, value) && !anf_is_surely_cheap(anf_thunk_info(value));
}

/* Adds the first few references in a cell to a list that has room for NEIGHBOURS. */
static size_t add_parts(const AnfSurvey *survey, AnfValue *list, size_t count, AnfValue cell) {
    const AnfValue *words = anf_cell(cell);
    size_t first = 0;
    size_t size = 2;
    if (!anf_is_pair(cell)) {
        const AnfInfo *info = (const AnfInfo *)(words[0] & ~(AnfValue)ANF_TRIED);
        first = info->kind == ANF_VECTOR ? 2 : 1;
        size = info->kind == ANF_VECTOR ? words[1] : info->size;
    }
    for (size_t i = 0; i < size && i < NEIGHBOURS && count < NEIGHBOURS; i++) {
        AnfValue part = anf_current(words[first + i]);
        if (anf_is_pointer(part) && anf_workspace_condemns(survey->workspace, part)) {
            list[count++] = part;
        }
    }
    return count;
}

/* Lists the thunks that a thunk leads to through a few cells, nearest first, unless one is `same`
   as it, which is then the only one. */
static size_t list_neighbours(const AnfSurvey *survey, AnfValue thunk, const AnfInfo *same,
                              AnfValue *found) {
    AnfValue near[NEIGHBOURS];
    size_t found_count = 0;
    for (size_t at = 0, count = add_parts(survey, near, 0, thunk); at < count; at++) {
        const AnfInfo *info = anf_open_thunk(survey->workspace, near[at]);
        if (info && info == same) {
            found[0] = near[at];
            return 1;
        }
        if (info) {
            found[found_count++] = near[at];
        } else if (!anf_is_thunk(near[at])) {
            count = add_parts(survey, near, count, near[at]);
        }
    }
    return found_count;
}

/* The thunk that most looks like the next link of a chain, or 0. */
static AnfValue next_link(const AnfSurvey *survey, AnfValue thunk, const AnfInfo *info) {
    AnfValue found[NEIGHBOURS];
    AnfValue further[NEIGHBOURS];
    size_t count = list_neighbours(survey, thunk, info, found);
    AnfValue best = count ? found[0] : 0;
    bool best_leads_on = false;
    for (size_t i = 0; count > 1 && i < count; i++) {
        size_t further_count = list_neighbours(survey, found[i], info, further);
        if (further_count && anf_thunk_info(further[0]) == info) {
            return found[i];
        }
        /* The rest of an input stream is near each link too, but leads to no earlier one. */
        if (further_count && !best_leads_on) {
            best = found[i];
            best_leads_on = true;
        }
    }
    return best;
}

/* The links are marked meanwhile, for cycles. */
size_t anf_list_chain(AnfSurvey *survey, AnfValue thunk) {
    size_t count = 0;
    while (thunk) {
        if (count == survey->link_room) {
            size_t room = 2 * count + ANF_LONG_CHAIN;
            AnfValue *larger = realloc(survey->links, room * sizeof *larger);
            if (!larger) {
                break;
            }
            survey->links = larger;
            survey->link_room = room;
        }
        const AnfInfo *info = anf_thunk_info(thunk);
        anf_thunk_words(thunk)[0] |= ANF_TRIED;
        survey->links[count++] = thunk;
        thunk = next_link(survey, thunk, info);
    }
    for (size_t i = 0; i < count; i++) {
        anf_thunk_words(survey->links[i])[0] &= ~(AnfValue)ANF_TRIED;
    }
    return count;
}

AnfValue anf_next_cell(AnfValue cell) {
    if (anf_is_pair(cell)) {
        return anf_current(anf_pair_words(cell)[1]);
    }
    for (uint32_t i = anf_has_kind(cell, ANF_RECORD) ? anf_object_info(cell)->size : 0; i > 0;
         i--) {
        AnfValue field = anf_current(anf_object_words(cell)[i]);
        if (anf_has_info(field, anf_object_info(cell))) {
            return field;
        }
    }
    return 0;
}

typedef struct {
    AnfValue thunks[DEEPEST_PIPELINE];
    size_t count;
} Pipeline;

/* A value that is only a few cells is followed on, to the thunk that produces the rest. */
static bool is_long_run(const AnfSurvey *survey, Pipeline *pipeline, AnfValue value) {
    int condemned = 0;
    int others = 0; /* another holder may have had the first few copied */
    for (value = anf_current(value); value && !anf_is_thunk(value); value = anf_next_cell(value)) {
        ++*(anf_workspace_condemns(survey->workspace, value) ? &condemned : &others);
        if (condemned == ANF_LONG_RUN || others == MOST_SETTLED) {
            return condemned == ANF_LONG_RUN;
        }
    }
    if (value && pipeline->count < DEEPEST_PIPELINE && anf_open_thunk(survey->workspace, value)) {
        pipeline->thunks[pipeline->count++] = value;
    }
    return false;
}

bool anf_holds_long_run(const AnfSurvey *survey, AnfValue thunk) {
    Pipeline pipeline = {{thunk}, 1};
    for (size_t at = 0; at < pipeline.count; at++) {
        const AnfInfo *info = anf_thunk_info(pipeline.thunks[at]);
        for (uint32_t i = 1; i <= info->size; i++) {
            if (is_long_run(survey, &pipeline, anf_thunk_words(pipeline.thunks[at])[i])) {
                return true;
            }
        }
        const AnfReads *reads = info->reads;
        for (int i = 0; reads && i < NEIGHBOURS; i++, reads = reads->first) {
            if (reads->state != ANF_STATE_UNUSED &&
                is_long_run(survey, &pipeline, anf_program->globals[reads->global])) {
                return true;
            }
        }
    }
    return false;
}

bool anf_is_costly_chain(const AnfSurvey *survey, size_t links) {
    size_t costly = 0;
    for (size_t i = 0; i < links && costly < ANF_LONG_CHAIN / 3; i++) {
        costly += anf_is_costly(survey, survey->links[i]);
    }
    return links >= ANF_LONG_CHAIN && costly == ANF_LONG_CHAIN / 3;
}
