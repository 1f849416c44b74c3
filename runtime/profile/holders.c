/* Finds what holds the heap, just after a full collection. It traces as the collector does, by the
   tables, from the outermost frame in, and changes nothing. Each cell is charged to the last
   variable on the way to it: that of a frame, a thunk or a closure, or a top-level value. */
#include "runtime/core/parking.h"
#include "runtime/gc/cells.h"
#include "runtime/gc/reads.h"
#include "runtime/gc/visits.h"
#include "runtime/profile/profile.h"

#include <stdlib.h>

enum { CHUNK_BYTES = 1 << 18, CELL_BYTES = 16, BUCKETS = 1 << 14 };

typedef struct Chunk {
    struct Chunk *next;
    AnfValue number;
    AnfVisits visits[CHUNK_BYTES / CELL_BYTES];
} Chunk;

typedef struct {
    AnfValue value;
    uint32_t path;
    AnfState state;
    uint32_t depth; /* as in AnfHolder */
} Visit;

static struct {
    Chunk *chunks[BUCKETS];
    uint32_t first_holder[BUCKETS];
    ANF_LIST(uint32_t) next_holder;
    ANF_LIST(Visit) waiting;
} search;

/* The linker puts all static cells between these two. */
/* NOLINTNEXTLINE(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */
extern const char __executable_start[], end[];

static AnfVisits *visits_of(AnfValue value) {
    AnfValue number = value / CHUNK_BYTES;
    Chunk **link = &search.chunks[number % BUCKETS];
    while (*link && (*link)->number != number) {
        link = &(*link)->next;
    }
    if (!*link) {
        *link = anf_profile_array(0, sizeof **link);
        (*link)->number = number;
    }
    return &(*link)->visits[value % CHUNK_BYTES / CELL_BYTES];
}

static void tally(uint32_t *list, uint32_t key, uint64_t words) {
    uint32_t at = *list;
    while (at && anf_profile.tallies.items[at].key != key) {
        at = anf_profile.tallies.items[at].next;
    }
    if (!at) {
        at = *list = ANF_APPEND(&anf_profile.tallies, (AnfTally){key, *list, 0});
    }
    anf_profile.tallies.items[at].words += words;
}

const AnfTally *anf_heaviest(uint32_t tally) {
    const AnfTally *tallies = anf_profile.tallies.items;
    const AnfTally *best = &tallies[tally];
    for (; tally; tally = tallies[tally].next) {
        best = tallies[tally].words > best->words ? &tallies[tally] : best;
    }
    return best;
}

/* The site of the frame that now starts at `start`, if that is in the user's source. */
static uint32_t call_from(const AnfValue *start, const AnfValue *sp, uint32_t otherwise) {
    uint32_t site = 0;
    for (; sp && start >= anf_stack->floor && sp > start;
         sp -= anf_frame_below(sp)->slots.count + 1) {
        site = anf_frame_below(sp)->site;
    }
    return sp == start && anf_program->sites[site].file ? site : otherwise;
}

void anf_holder_note_read(const AnfSample *sample, const AnfValue *sp, uint32_t site) {
    AnfHolder *holder = &anf_profile.holders.items[sample->holder];
    if (holder->kind == ANF_IN_FRAME && holder->instances == 1 && !holder->later_sites) {
        holder->waiting_call = call_from(holder->frame, sp, site);
    }
    holder->read_later += sample->weight;
    tally(&holder->later_sites, site, sample->weight);
    if (sample->was_read && !sample->words) {
        holder->read_twice += sample->weight;
        tally(&holder->earlier_sites, sample->last_site, sample->weight);
    }
}

/* Gives the empty path of the holder like this one. */
static uint32_t hold(AnfHolder like) {
    uint32_t *first = &search.first_holder[((AnfValue)like.descriptor / 8 + like.slot) % BUCKETS];
    uint32_t at = *first;
    while (at && (anf_profile.holders.items[at].descriptor != like.descriptor ||
                  anf_profile.holders.items[at].slot != like.slot)) {
        at = search.next_holder.items[at];
    }
    if (!at) {
        (void)ANF_APPEND(&search.next_holder, *first);
        like.root_path = like.heaviest_path = ANF_APPEND(
            &anf_profile.paths, (AnfPath){.holder = (uint32_t)anf_profile.holders.count});
        at = *first = ANF_APPEND(&anf_profile.holders, like);
    }
    AnfHolder *holder = &anf_profile.holders.items[at];
    holder->instances++;
    holder->depth = like.depth > holder->depth ? like.depth : holder->depth;
    return holder->root_path;
}

static uint32_t extend(uint32_t path, uint32_t field) {
    AnfPath from = anf_profile.paths.items[path];
    bool repeats = from.runs && from.field == field;
    if ((repeats && from.repeats) || from.field == ANF_ANY_PATH) {
        return path;
    }
    uint32_t parent = repeats ? from.parent : path;
    AnfPath *paths = anf_profile.paths.items;
    field = paths[parent].runs == ANF_MOST_RUNS ? ANF_ANY_PATH : field;
    for (uint32_t at = paths[parent].child; at; at = paths[at].sibling) {
        if (paths[at].field == field && paths[at].repeats == repeats) {
            return at;
        }
    }
    AnfPath longer = {.parent = parent,
                      .sibling = paths[parent].child,
                      .holder = from.holder,
                      .field = field,
                      .runs = (uint8_t)(paths[parent].runs + 1),
                      .repeats = repeats};
    uint32_t added = ANF_APPEND(&anf_profile.paths, longer);
    anf_profile.paths.items[parent].child = added;
    return added;
}

static bool is_followed(AnfValue value, AnfState state) {
    if (state == ANF_STATE_DEAD || !anf_is_reference(value)) {
        return false;
    }
    bool is_static = value >= (AnfValue)__executable_start && value < (AnfValue)end;
    if (is_static && anf_has_kind(value, ANF_CLOSURE)) {
        anf_reads_mark(anf_object_info(value)->reads);
    }
    return !is_static;
}

static uint32_t path_to_field(const Visit *visit, const AnfShape *shape, uint32_t field) {
    uint32_t path = visit->path;
    const AnfInfo *info = shape->info;
    if (!info) {
        return extend(path, field);
    }
    switch (info->kind) {
    case ANF_SUSPENDED:
    case ANF_CLOSURE:
        return hold((AnfHolder){.descriptor = info,
                                .slot = field,
                                .site = info->site,
                                .depth = visit->depth,
                                .kind = info->kind == ANF_CLOSURE ? ANF_IN_CLOSURE : ANF_IN_THUNK,
                                .state = anf_shape_state(shape, field)});
    case ANF_RECORD:
        return extend(path, info->first_field + field);
    case ANF_VECTOR:
        return extend(path, ANF_FIELD_ELEMENT);
    case ANF_ARRAY:
        path = extend(path, ANF_FIELD_ELEMENT);
        anf_profile.paths.items[path].contents = shape->other_state;
        return path;
    default:
        return path;
    }
}

static void charge(const Visit *visit, size_t words) {
    AnfPath *path = &anf_profile.paths.items[visit->path];
    AnfHolder *holder = &anf_profile.holders.items[path->holder];
    path->words += words;
    holder->words += words;
    if (path->words >= anf_profile.paths.items[holder->heaviest_path].words) {
        holder->heaviest_path = visit->path;
    }
    AnfSample *sample = anf_armed_sample(visit->value);
    if (sample) {
        sample->holder = path->holder;
        holder->sampled += sample->weight;
        tally(&holder->accounts, sample->account, sample->weight);
    }
}

static void add_root(AnfValue value, AnfHolder holder) {
    if (holder.state == ANF_STATE_UNUSED) {
        return;
    }
    holder.state = anf_root_state(holder.state);
    if (is_followed(value, holder.state)) {
        (void)ANF_APPEND(&search.waiting, (Visit){value, hold(holder), holder.state, holder.depth});
    }
}

/* The outermost is visited first. A parked evaluation's frames stand for the thunk that began it.
 */
static void add_frames(const AnfValue *bottom, const AnfValue *top, const AnfEvaluation *evaluation,
                       uint32_t depth) {
    bool is_parked = evaluation && !evaluation->is_running;
    for (const AnfValue *sp = top; sp > bottom; sp -= anf_frame_below(sp)->slots.count + 1) {
        depth += anf_is_update_frame(anf_frame_below(sp));
    }
    for (const AnfValue *sp = top; sp > bottom;) {
        const AnfFrame *frame = anf_frame_below(sp);
        sp -= frame->slots.count + 1;
        depth -= anf_is_update_frame(frame);
        anf_reads_mark(frame->reads);
        for (uint32_t i = frame->slots.count; i-- > 0;) {
            add_root(sp[i], (AnfHolder){.descriptor = frame,
                                        .slot = i,
                                        .site = is_parked ? evaluation->site : frame->site,
                                        .kind = is_parked ? ANF_IN_THUNK : ANF_IN_FRAME,
                                        .state = anf_slot_state(&frame->slots, i),
                                        .depth = depth,
                                        .is_parked = is_parked,
                                        .frame = sp});
        }
    }
}

static void add_segment(Visit visit) {
    const AnfEvaluation *evaluation = anf_evaluation_of(visit.value);
    size_t segment = anf_segment_of(visit.value);
    if (evaluation && segment + 1 < evaluation->count) {
        visit.value = evaluation->segments[segment + 1].thunk;
        (void)ANF_APPEND(&search.waiting, visit);
    }
    if (evaluation) {
        add_frames(evaluation->segments[segment].frames, anf_segment_end(evaluation, segment),
                   evaluation, visit.depth);
    }
}

static void scan(Visit visit) {
    AnfVisits *visits = visits_of(visit.value);
    bool is_first = *visits == ANF_UNVISITED;
    AnfState state = is_first ? visit.state : anf_visits_add(visits, visit.state);
    if (state == ANF_STATE_DEAD) {
        return;
    }
    AnfShape shape = anf_shape(visit.value, state);
    if (is_first) {
        *visits = anf_visit_worth(&shape, state);
        charge(&visit, shape.words);
        anf_reads_mark(shape.info ? shape.info->reads : NULL);
    }
    visit.depth += anf_is_thunk(visit.value);
    if (shape.info == &anf_parked_info) {
        add_segment(visit);
    }
    const AnfValue *fields = anf_cell(visit.value) + shape.first;
    for (size_t i = shape.count; i-- > 0;) {
        if (is_followed(fields[i], anf_shape_state(&shape, i))) {
            uint32_t path = path_to_field(&visit, &shape, (uint32_t)i);
            (void)ANF_APPEND(&search.waiting,
                             (Visit){fields[i], path, anf_shape_state(&shape, i), visit.depth});
        }
    }
}

static void scan_waiting(void) {
    while (search.waiting.count) {
        scan(search.waiting.items[--search.waiting.count]);
    }
}

static void trace_globals(void) {
    for (const AnfReads *reads; (reads = anf_reads_next());) {
        if (reads->state != ANF_STATE_UNUSED) {
            add_root(anf_program->globals[reads->global],
                     (AnfHolder){.descriptor = &anf_program->globals[reads->global],
                                 .site = anf_program->global_thunks[reads->global]->site,
                                 .kind = ANF_IN_GLOBAL,
                                 .state = reads->state});
            scan_waiting();
        }
    }
}

void anf_holders_find(AnfValue *sp) {
    anf_samples_forget_holders();
    anf_profile.holders.count = anf_profile.paths.count = anf_profile.tallies.count = 0;
    search.next_holder.count = 0;
    (void)ANF_APPEND(&anf_profile.holders, (AnfHolder){0});
    (void)ANF_APPEND(&anf_profile.paths, (AnfPath){0});
    (void)ANF_APPEND(&anf_profile.tallies, (AnfTally){0});
    (void)ANF_APPEND(&search.next_holder, 0);
    anf_visits_begin();
    anf_reads_begin();
    anf_stack->sp = sp;
    add_frames(anf_main_stack.base, anf_main_stack.sp, NULL, 0);
    scan_waiting();
    trace_globals();
    for (size_t i = 0; i < BUCKETS; i++) {
        search.first_holder[i] = 0;
        while (search.chunks[i]) {
            Chunk *chunk = search.chunks[i];
            search.chunks[i] = chunk->next;
            free(chunk);
        }
    }
}
