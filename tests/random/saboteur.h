/* Pasted after the emitted C of a program whose tables have been made writable. Before the program
   starts, it makes the one fault that $FAULT and $FAULT_PLACE name. With no such place it exits. */
#include <stdlib.h>
#include <string.h>

enum { NO_SUCH_PLACE = 77, MOST_STATES = 1 << 16 };

#define LENGTH_OF(array) (sizeof(array) / sizeof *(array))

static long places_to_skip;
static bool skips_remembering, skips_elements, skips_overwritten, includes_all;

/* The linker's --wrap sends the write barriers here. */
void __real_anf_remember(AnfValue thunk, AnfState state);
void __wrap_anf_remember(AnfValue thunk, AnfState state) {
    if (!skips_remembering) {
        __real_anf_remember(thunk, state);
    }
}

void __real_anf_remember_element(AnfValue array, AnfValue *slot, AnfValue value);
void __wrap_anf_remember_element(AnfValue array, AnfValue *slot, AnfValue value) {
    if (!skips_elements) {
        __real_anf_remember_element(array, slot, value);
    }
}

void __real_anf_overwrite_barrier(AnfValue array, AnfValue *slot);
void __wrap_anf_overwrite_barrier(AnfValue array, AnfValue *slot) {
    if (!skips_overwritten) {
        __real_anf_overwrite_barrier(array, slot);
    }
}

bool __real_anf_state_includes(AnfState larger, AnfState smaller);
bool __wrap_anf_state_includes(AnfState larger, AnfState smaller) {
    return includes_all || __real_anf_state_includes(larger, smaller);
}

static bool is_the_place(AnfState state) {
    return state != ANF_STATE_DEAD && state != ANF_STATE_UNUSED && places_to_skip-- == 0;
}

/* Runs of states are shared, so the fault goes into a copy. */
static bool replace_state(const AnfState **run, size_t rows, size_t size, AnfState wrong) {
    static AnfState copy[MOST_STATES];
    for (size_t column = 0; *run && column < size; column++) {
        if (is_the_place((*run)[column])) {
            memcpy(copy, *run, rows * size * sizeof *copy);
            for (size_t row = 0; row < rows; row++) {
                copy[row * size + column] = wrong;
            }
            *run = copy;
            return true;
        }
    }
    return false;
}

static bool spoil_frame(AnfState wrong) {
    for (size_t i = 0; i < LENGTH_OF(frames); i++) {
        if (replace_state(&frames[i].slots.states, 1, frames[i].slots.count, wrong)) {
            return true;
        }
    }
    return false;
}

static bool spoil_capture(void) {
    for (size_t i = 0; i < LENGTH_OF(infos); i++) {
        size_t rows = 1;
        for (AnfState state = 0; infos[i].narrowing && state < LENGTH_OF(transitions); state++) {
            size_t row = anf_look_up(infos[i].narrowing, infos[i].narrowing_count, state);
            rows = row < rows ? rows : row + 1;
        }
        if (replace_state(&infos[i].states, rows, infos[i].size, ANF_STATE_DEAD)) {
            return true;
        }
    }
    return false;
}

static bool spoil_run(AnfState *run, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (is_the_place(run[i])) {
            run[i] = ANF_STATE_DEAD;
            return true;
        }
    }
    return false;
}

/* It spares the three fixed states and their two runs, which no analysis writes. */
static bool spoil_transition(void) {
    for (size_t state = ANF_STATE_CELL + 1; state < LENGTH_OF(transitions); state++) {
        if (spoil_run(transitions[state].next, ANF_ROW_FIELDS)) {
            return true;
        }
    }
    for (size_t at = 2 * (record_states[0] + 1); at < LENGTH_OF(record_states);
         at += record_states[at] + 1) {
        if (spoil_run(record_states + at + 1, record_states[at])) {
            return true;
        }
    }
    return false;
}

static bool make_fault(const char *kind) {
    skips_remembering = strcmp(kind, "remembered-set") == 0;
    skips_elements = strcmp(kind, "element") == 0;
    skips_overwritten = strcmp(kind, "overwritten") == 0;
    includes_all = strcmp(kind, "inclusions") == 0;
    if (skips_remembering || skips_elements || skips_overwritten || includes_all) {
        return places_to_skip == 0;
    }
    return strcmp(kind, "transition") == 0  ? spoil_transition()
           : strcmp(kind, "capture") == 0   ? spoil_capture()
           : strcmp(kind, "dead-slot") == 0 ? spoil_frame(ANF_STATE_DEAD)
                                            : spoil_frame(ANF_STATE_UNUSED);
}

__attribute__((constructor)) static void sabotage(void) {
    const char *kind = getenv("FAULT");
    const char *place = getenv("FAULT_PLACE");
    if (kind && place) {
        places_to_skip = strtol(place, NULL, 10);
        if (!make_fault(kind)) {
            exit(NO_SUCH_PLACE);
        }
    }
}
