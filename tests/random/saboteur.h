/* Pasted after the emitted C of a program whose tables have been made writable. Before the program
   starts, it makes the one fault that $FAULT and $FAULT_PLACE name. With no such place it exits. */
#include <stdlib.h>
#include <string.h>

enum { NO_SUCH_PLACE = 77, MOST_STATES = 1 << 16 };

#define LENGTH_OF(array) (sizeof(array) / sizeof *(array))

static long places_to_skip;
static bool skips_remembering;

/* The linker's --wrap sends the write barrier here. */
void __real_anf_remember(AnfValue thunk, AnfState state);
void __wrap_anf_remember(AnfValue thunk, AnfState state) {
    if (!skips_remembering) {
        __real_anf_remember(thunk, state);
    }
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
        for (size_t state = 0; infos[i].narrowing && state < STATE_COUNT; state++) {
            rows = infos[i].narrowing[state] < rows ? rows : infos[i].narrowing[state] + 1U;
        }
        if (replace_state(&infos[i].states, rows, infos[i].size, ANF_STATE_DEAD)) {
            return true;
        }
    }
    return false;
}

/* It spares the rows of the three fixed states, which no analysis writes. */
static bool spoil_transition(void) {
    size_t first = (ANF_STATE_CELL + 1) * (LENGTH_OF(transitions) / STATE_COUNT);
    for (size_t i = first; i < LENGTH_OF(transitions); i++) {
        if (is_the_place(transitions[i])) {
            transitions[i] = ANF_STATE_DEAD;
            return true;
        }
    }
    return false;
}

static bool make_fault(const char *kind) {
    if (strcmp(kind, "remembered-set") == 0) {
        skips_remembering = true;
        return places_to_skip == 0;
    }
    if (strcmp(kind, "inclusions") == 0) {
        memset(inclusions, 0xFF, sizeof inclusions);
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
