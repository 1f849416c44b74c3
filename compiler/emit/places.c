/* Keeps track of where each variable is, and builds the frame at each GC point.

   A variable starts in a C local. The first call that it outlives moves it to its home, a slot that
   it keeps for life, so a run of calls stores it once. A GC point that is seldom reached (a heap
   check, or a force that finds no value) saves the locals in free slots and loads them back, so the
   common path touches no memory. Integers are treated alike, in slots that the descriptor calls
   unused: left in locals, they would make the C compiler save registers on entry, on every path. */
#include "compiler/emit/places.h"
#include "compiler/emit/profile.h"

#include <string.h>

enum { MOST_LOCALS = 14 };
#define NOWHERE UINT32_MAX

typedef struct {
    AnfState state;
    bool is_word, needs_home, in_frame;
    uint32_t home;
    uint32_t position;  /* in `live` */
    uint32_t birthdate; /* the calls that had been passed when it became live */
} Location;

typedef struct {
    Variable variable;
    uint32_t slot;
} Saved;

struct Places {
    Location *of;
    Indices live; /* the variables that later code mentions */
    uint32_t calls, widest, local_count;
    bool **in_frame_on_entry; /* for each block, in the order of its on_entry */
    VEC(Saved) saved;
    VEC(AnfState) slots;
};

void line(Body *body, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    text_format(body->arena, &body->text, "%*s", (int)body->indent * 4, "");
    text_vformat(body->arena, &body->text, format, arguments);
    text_append(body->arena, &body->text, "\n", 1);
    va_end(arguments);
}

const char *local(Body *body, Variable variable) {
    if (!body->names[variable]) {
        body->names[variable] = c_identifier(
            body->arena, body->function->variables.items[variable].name, 'v', variable);
    }
    return body->names[variable];
}

const char *operand(Body *body, Atom atom) {
    if (!atom_is_variable(atom)) {
        return constant_text(body->emitter, atom);
    }
    const Location *location = body->places ? &body->places->of[atom] : NULL;
    return location && location->in_frame ? arena_format(body->arena, "sp[%u]", location->home)
                                          : local(body, atom);
}

Type type_of(const Body *body, Atom atom) {
    return atom_type(body->emitter->program, body->function, atom);
}

static void set_state(Body *body, Atom atom, AnfState state) {
    struct Places *places = body->places;
    if (!atom_is_variable(atom) || !places->of[atom].is_word) {
        return;
    }
    Location *location = &places->of[atom];
    if (location->state == ANF_STATE_UNUSED && state != ANF_STATE_UNUSED) {
        location->position = places->live.count;
        location->birthdate = places->calls;
        location->in_frame = false;
        places->local_count++;
        vec_push(body->arena, &places->live, atom);
    } else if (location->state != ANF_STATE_UNUSED && state == ANF_STATE_UNUSED) {
        Variable moved = vec_pop(&places->live);
        places->live.items[location->position] = moved;
        places->of[moved].position = location->position;
        location->needs_home |= location->birthdate != places->calls;
        places->local_count -= !location->in_frame;
        location->in_frame = false;
    }
    location->state = state;
}

static void set_operands(Body *body, const Statement *statement, const StatementLiveness *after) {
    for (uint32_t i = 0; i < statement->operands.count; i++) {
        set_state(body, statement->operands.items[i], after->operands[i]);
    }
}

static void set_results(Body *body, const Statement *statement, const StatementLiveness *after) {
    for (uint32_t i = 0; i < statement->result_count; i++) {
        set_state(body, statement->results[i], after->results[i]);
    }
}

void places_pass(Body *body, const Statement *statement, const StatementLiveness *after) {
    set_operands(body, statement, after);
    set_results(body, statement, after);
}

static void clear(Body *body) {
    while (body->places->live.count) {
        set_state(body, vec_last(&body->places->live), ANF_STATE_UNUSED);
    }
}

static void move_to_frame(struct Places *places, Variable variable) {
    places->local_count -= !places->of[variable].in_frame;
    places->of[variable].in_frame = true;
}

void places_enter_block(Body *body, uint32_t block) {
    const BlockLiveness *liveness = &body->liveness->blocks[block];
    const bool *in_frame = body->places->in_frame_on_entry[block];
    clear(body);
    body->is_compact = body->emitter->uses[body->function->index].is_compact ||
                       body->function->blocks.items[block]->exit.kind == EXIT_UNREACHABLE;
    for (uint32_t i = 0; i < liveness->on_entry.count; i++) {
        const LiveVariable *live = &liveness->on_entry.items[i];
        set_state(body, live->variable, live->state);
        if (in_frame && in_frame[i]) {
            move_to_frame(body->places, live->variable);
        }
    }
}

/* Marks the variables that outlive a call. Gives the most that are ever live at once. */
static uint32_t find_lasting(Body *body, IsCall *is_call) {
    struct Places *places = body->places;
    uint32_t most = 0;
    for (uint32_t at = 0; at < body->function->blocks.count; at++) {
        const Statements *statements = &body->function->blocks.items[at]->statements;
        places_enter_block(body, at);
        for (uint32_t i = 0; i < statements->count; i++) {
            most = places->live.count > most ? places->live.count : most;
            const StatementLiveness *after = &body->liveness->blocks[at].statements[i];
            places->calls += body->is_compact; /* it may check the heap first */
            set_operands(body, &statements->items[i], after);
            places->calls += is_call(body, &statements->items[i]);
            set_results(body, &statements->items[i], after);
        }
        most = places->live.count > most ? places->live.count : most;
    }
    clear(body);
    return most;
}

typedef struct {
    Variable *owner; /* of each slot, unless that variable is no longer live */
    uint32_t lowest_free;
} Homes;

static bool is_taken(const struct Places *places, const Homes *homes, uint32_t slot) {
    return slot < places->widest && places->of[homes->owner[slot]].state != ANF_STATE_UNUSED;
}

static void give_home(struct Places *places, Homes *homes, Atom atom) {
    if (!atom_is_variable(atom)) {
        return;
    }
    Location *location = &places->of[atom];
    if (location->state == ANF_STATE_UNUSED) {
        homes->lowest_free =
            location->home < homes->lowest_free ? location->home : homes->lowest_free;
    } else if (location->needs_home && location->home == NOWHERE) {
        while (is_taken(places, homes, homes->lowest_free)) {
            homes->lowest_free++;
        }
        location->home = homes->lowest_free;
        homes->owner[location->home] = atom;
        places->widest += location->home == places->widest;
    }
}

/* Definitions dominate uses, so taking the lowest free slot at each definition never clashes. */
static void give_homes(Body *body) {
    struct Places *places = body->places;
    Homes homes = {arena_array(body->arena, Variable, body->function->variables.count), 0};
    for (uint32_t at = 0; at < body->function->blocks.count; at++) {
        places_enter_block(body, at);
        homes.lowest_free = 0;
        vec_each (variable, &places->live) {
            if (places->of[*variable].home != NOWHERE) {
                homes.owner[places->of[*variable].home] = *variable;
            }
        }
        vec_each (variable, &places->live) {
            give_home(places, &homes, *variable);
        }
        const Statements *statements = &body->function->blocks.items[at]->statements;
        for (uint32_t i = 0; i < statements->count; i++) {
            const Statement *statement = &statements->items[i];
            places_pass(body, statement, &body->liveness->blocks[at].statements[i]);
            vec_each (atom, &statement->operands) {
                give_home(places, &homes, *atom);
            }
            for (uint32_t r = 0; r < statement->result_count; r++) {
                give_home(places, &homes, statement->results[r]);
            }
        }
    }
    clear(body);
}

void places_start(Body *body, IsCall *is_call) {
    const Function *function = body->function;
    struct Places *places = body->places = arena_new(body->arena, struct Places);
    places->of = arena_array(body->arena, Location, function->variables.count);
    places->in_frame_on_entry = arena_array(body->arena, bool *, function->blocks.count);
    for (Variable v = 0; v < function->variables.count; v++) {
        Type type = function->variables.items[v].type;
        places->of[v] = (Location){
            .state = ANF_STATE_UNUSED, .is_word = type != TYPE_RAW_FLOAT, .home = NOWHERE};
    }
    if (find_lasting(body, is_call) > MOST_LOCALS) {
        for (Variable v = 0; v < function->variables.count; v++) {
            places->of[v].needs_home = true;
        }
    }
    give_homes(body);
}

uint32_t places_widest_frame(const Body *body) {
    return body->places->widest + MOST_LOCALS;
}

static void store(Body *body, Variable variable, uint32_t slot) {
    line(body, "sp[%u] = %s;", slot, local(body, variable));
}

static void spill_locals(Body *body) {
    struct Places *places = body->places;
    vec_each (variable, &places->live) {
        if (!places->of[*variable].in_frame) {
            store(body, *variable, places->of[*variable].home);
            move_to_frame(places, *variable);
        }
    }
}

void places_relieve(Body *body) {
    if (body->places->local_count > MOST_LOCALS) {
        spill_locals(body);
    }
}

void places_leave_for(Body *body, uint32_t target) {
    struct Places *places = body->places;
    const BlockLiveness *liveness = &body->liveness->blocks[target];
    uint32_t count = liveness->on_entry.count;
    /* The first way into a block decides where it expects things. */
    bool decides = !places->in_frame_on_entry[target];
    if (decides) {
        places->in_frame_on_entry[target] = arena_array(body->arena, bool, count);
    }
    bool *expected = places->in_frame_on_entry[target];
    for (uint32_t i = 0; i < count; i++) {
        Variable variable = liveness->on_entry.items[i].variable;
        const Location *location = &places->of[variable];
        if (decides) {
            expected[i] = location->in_frame;
        } else if (expected[i] && !location->in_frame) {
            store(body, variable, location->home);
        } else if (!expected[i] && location->in_frame) {
            line(body, "%s = sp[%u];", local(body, variable), location->home);
        }
    }
}

static void set_slot(Body *body, uint32_t slot, AnfState state) {
    struct Places *places = body->places;
    while (places->slots.count <= slot) {
        vec_push(body->arena, &places->slots, ANF_STATE_UNUSED);
    }
    places->slots.items[slot] = state;
}

static AnfState traced_state(const Body *body, Variable variable) {
    bool is_reference = !type_within(type_of(body, variable), TYPE_IMMEDIATE | TYPE_RAW);
    return is_reference ? body->places->of[variable].state : ANF_STATE_UNUSED;
}

/* Without `as_traced`, an integer's slot shows as taken. */
static void list_homes(Body *body, bool as_traced) {
    struct Places *places = body->places;
    places->slots.count = 0;
    vec_each (variable, &places->live) {
        if (places->of[*variable].in_frame) {
            set_slot(body, places->of[*variable].home,
                     as_traced ? traced_state(body, *variable) : ANF_STATE_CELL);
        }
    }
}

static void name_slots(Body *body, const char *frame) {
    const struct Places *places = body->places;
    Atom owners[MOST_NAMED_SLOTS];
    memset(owners, 0xFF, sizeof owners);
    vec_each (variable, &places->live) {
        if (places->of[*variable].in_frame && places->of[*variable].home < MOST_NAMED_SLOTS) {
            owners[places->of[*variable].home] = *variable;
        }
    }
    vec_each (saved, &places->saved) {
        if (saved->slot < MOST_NAMED_SLOTS) {
            owners[saved->slot] = saved->variable;
        }
    }
    profile_names(body->emitter, frame, body->function, owners, places->slots.count);
}

static const char *describe_frame(Body *body, GcPoint point) {
    struct Places *places = body->places;
    list_homes(body, true);
    vec_each (saved, &places->saved) {
        set_slot(body, saved->slot, traced_state(body, saved->variable));
    }
    ReadSet reads = point.statement ? body->reads_after : body->reads_before;
    bool forces = point.statement && point.statement->kind == STATEMENT_FORCE;
    AnfState forced = forces ? point.after->results[0] : ANF_STATE_DEAD;
    if (forces && (forced == ANF_STATE_DEAD || forced == ANF_STATE_UNUSED)) {
        forced = ANF_STATE_CELL;
    }
    const char *frame = frame_of(body->emitter, places->slots.items, places->slots.count, reads,
                                 point.origin, forced);
    if (body->emitter->profile) {
        name_slots(body, frame);
    }
    return arena_format(body->arena, "%u, %s", places->slots.count, frame);
}

const char *places_spill(Body *body, GcPoint point) {
    set_operands(body, point.statement, point.after);
    spill_locals(body);
    return describe_frame(body, point);
}

const char *places_spill_before(Body *body, Origin origin) {
    spill_locals(body);
    return describe_frame(body, (GcPoint){.origin = origin});
}

const char *places_save(Body *body, GcPoint point) {
    struct Places *places = body->places;
    /* An operand's slot is not free yet, even if this is its last use. */
    list_homes(body, false);
    if (point.statement) {
        set_operands(body, point.statement, point.after);
    }
    uint32_t slot = 0;
    vec_each (variable, &places->live) {
        if (!places->of[*variable].in_frame) {
            while (slot < places->slots.count && places->slots.items[slot] != ANF_STATE_UNUSED) {
                slot++;
            }
            store(body, *variable, slot);
            vec_push(body->arena, &places->saved, (Saved){*variable, slot++});
        }
    }
    return describe_frame(body, point);
}

void places_restore(Body *body) {
    vec_each (saved, &body->places->saved) {
        line(body, "%s = sp[%u];", local(body, saved->variable), saved->slot);
    }
    body->places->saved.count = 0;
}
