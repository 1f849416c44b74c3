/* The interpreter has a stack of its own, so a chain of any length takes no C stack. It changes the
   heap in only two ways: it updates a thunk whose value it has found, and it steps one, making it
   an alias of a later call of the same loop. Both leave every value as it was, so it can give up at
   any instruction: at a thunk that it may not run, a dead value, an error, or a lack of fuel or of
   space. */
#include "runtime/simplify/interpreter.h"

#include "runtime/failure.h"

#include <stdlib.h>
#include <string.h>

enum {
    FULL_TANK = 1024,     /* instructions between two old cells or thunks */
    RESERVED_WORDS = 512, /* left for the stepped thunks that giving up builds */
    KEPT_STACK_WORDS = 1 << 13,
};

/* A call under way. Its registers follow it on the stack. */
typedef struct {
    const AnfRoutine *routine;
    const uint32_t *resume; /* in the caller: the registers that take the results */
    AnfValue thunk;         /* that this call evaluates, or 0 */
    uint32_t caller_words;  /* how far below the caller starts; 0 if there is none */
    bool has_stepped, is_paid_for;
    AnfValue registers[];
} Call;

enum { CALL_WORDS = sizeof(Call) / sizeof(AnfValue) };

typedef struct {
    AnfAttempt *attempt;
    const AnfValue *literals;
    Call *call;
    const uint32_t *next;
    int fuel;
    size_t depth;
} Machine;

typedef enum { GOES_ON, FINISHED, GIVES_UP } Outcome;

static struct {
    AnfValue *words;
    size_t room;
} stack;

/* Arguments and results on their way between two calls. */
static AnfValue passing[ANF_MOST_REGISTERS];

void anf_interpreter_rest(void) {
    if (stack.room > KEPT_STACK_WORDS) {
        free(stack.words);
        stack.words = NULL;
        stack.room = 0;
    }
}

ANF_INLINE AnfValue next_value(Machine *machine) {
    uint32_t operand = *machine->next++;
    return (operand & 1 ? machine->literals : machine->call->registers)[operand / 2];
}

ANF_INLINE AnfValue *next_register(Machine *machine) {
    return &machine->call->registers[*machine->next++];
}

ANF_INLINE uint32_t next_list(Machine *machine, AnfValue *values) {
    uint32_t count = *machine->next++;
    for (uint32_t i = 0; i < count; i++) {
        values[i] = next_value(machine);
    }
    return count;
}

ANF_INLINE bool is_fresh(const AnfAttempt *attempt, AnfValue pointer) {
    return pointer >= (AnfValue)attempt->fresh && pointer < (AnfValue)attempt->workspace->scratch;
}

/* Work is paid for by the old cells and thunks that it gets past. */
ANF_INLINE bool refuel(Machine *machine, AnfValue pointer) {
    if (is_fresh(machine->attempt, pointer) || machine->attempt->reach == 0) {
        return false;
    }
    machine->attempt->reach--;
    machine->fuel = FULL_TANK;
    return true;
}

ANF_INLINE bool may_run(const Machine *machine, const AnfRoutine *routine) {
    return routine->is_cheap || (machine->attempt->runs_loops && routine->start);
}

static bool grow_stack(Machine *machine, size_t words) {
    size_t offset = machine->call ? (size_t)((AnfValue *)machine->call - stack.words) : 0;
    AnfValue *larger = realloc(stack.words, 2 * words * sizeof *larger);
    if (larger) {
        stack.words = larger;
        stack.room = 2 * words;
        machine->call = machine->call ? (Call *)(larger + offset) : NULL;
    }
    return larger;
}

/* Makes sure that a call of `routine` fits at that offset in the stack. */
ANF_INLINE bool has_room(Machine *machine, size_t offset, const AnfRoutine *routine) {
    size_t words = offset + CALL_WORDS + routine->registers;
    return words <= stack.room || grow_stack(machine, words);
}

ANF_INLINE void begin(Machine *machine, const AnfRoutine *routine, const AnfValue *arguments) {
    machine->call->routine = routine;
    for (uint32_t i = 0; i < routine->parameters; i++) {
        machine->call->registers[i] = anf_current(arguments[i]);
    }
    machine->next = anf_program->bytecode->code + routine->start;
}

static Outcome push(Machine *machine, const AnfRoutine *routine, const AnfValue *arguments,
                    AnfValue thunk) {
    const Call *caller = machine->call;
    uint32_t caller_words = caller ? CALL_WORDS + caller->routine->registers : 0;
    size_t offset = caller ? (size_t)((const AnfValue *)caller - stack.words) + caller_words : 0;
    if (!may_run(machine, routine) || !has_room(machine, offset, routine)) {
        return GIVES_UP;
    }
    machine->call = (Call *)(stack.words + offset);
    *machine->call = (Call){.resume = machine->next, .thunk = thunk, .caller_words = caller_words};
    begin(machine, routine, arguments);
    AnfAttempt *attempt = machine->attempt;
    if (++machine->depth == attempt->loop_depth && !attempt->runs_loops) {
        attempt->runs_loops = true;
        attempt->reach = attempt->loop_reach;
    }
    return GOES_ON;
}

static const AnfRoutine *routine_of(const AnfInfo *info) {
    return &anf_program->bytecode->routines[info->routine];
}

static AnfSimplifier *simplifier_for(const AnfInfo *info) {
    return &anf_simplifiers[info->flags & ANF_SELECTOR ? ANF_SIMPLIFY_SELECTORS
                                                       : ANF_SIMPLIFY_CHEAP];
}

/* The routine of a thunk that may be evaluated now, or NULL. */
static const AnfRoutine *thunk_routine(const Machine *machine, AnfValue thunk) {
    const AnfInfo *info = anf_open_thunk(machine->attempt->workspace, thunk);
    if (!info || !may_run(machine, routine_of(info)) ||
        !(machine->attempt->runs_loops || simplifier_for(info)->enabled)) {
        return NULL;
    }
    return routine_of(info);
}

/* The mark also stands for a black hole while the thunk is being evaluated here. */
static void claim(Machine *machine, AnfValue thunk) {
    anf_thunk_words(anf_used(thunk))[0] |= ANF_TRIED;
    machine->call->is_paid_for |= refuel(machine, thunk);
}

static Outcome enter(Machine *machine, AnfValue thunk) {
    const AnfRoutine *routine = thunk_routine(machine, thunk);
    if (!routine || push(machine, routine, anf_thunk_words(thunk) + 1, thunk) == GIVES_UP) {
        return GIVES_UP;
    }
    claim(machine, thunk);
    return GOES_ON;
}

static void overwrite(AnfValue thunk, AnfValue value) {
    anf_thunk_words(thunk)[0] =
        (AnfValue)(anf_is_thunk(value) ? &anf_alias_info : &anf_evaluated_info);
    anf_thunk_words(thunk)[1] = value;
}

static void update(Machine *machine, AnfValue thunk, AnfValue value) {
    const AnfInfo *info = (const AnfInfo *)(anf_thunk_words(thunk)[0] & ~(AnfValue)ANF_TRIED);
    if (info->flags & ANF_CHEAP) {
        simplifier_for(info)->count++;
    } else {
        machine->attempt->thunks_evaluated++;
    }
    overwrite(thunk, value);
}

ANF_INLINE void note_built(const Call *call, AnfValue *cell, size_t words, bool is_thunk) {
    ANF_NOTIFY(simplifier_allocated, cell, words,
               (uint32_t)(call->routine - anf_program->bytecode->routines), is_thunk);
}

/* Keeps the turns that a waiting loop has made. */
static void keep_steps(AnfAttempt *attempt, Call *call) {
    const AnfInfo *info = call->routine->step;
    AnfValue *later = call->has_stepped && anf_simplifiers[ANF_SIMPLIFY_STEPPING].enabled
                          ? anf_scratch_allocate(attempt->workspace, anf_cell_size(info, 0))
                          : NULL;
    call->has_stepped = false;
    if (later) {
        note_built(call, later, anf_cell_size(info, 0), true);
        later[0] = (AnfValue)info | ANF_TRIED;
        memcpy(later + 1, call->registers, info->size * sizeof *later);
        overwrite(call->thunk, ANF_THUNK_AT(later));
        call->thunk = ANF_THUNK_AT(later);
        attempt->steps_kept++;
    }
}

static Call *caller_of(Call *call) {
    return call->caller_words ? (Call *)((AnfValue *)call - call->caller_words) : NULL;
}

static Outcome give_back(Machine *machine, uint32_t count) {
    Call *call = machine->call;
    if (call->thunk) {
        update(machine, call->thunk, passing[0]);
    }
    /* On the way back up a chain, each link was paid for on the way down. */
    machine->fuel = call->is_paid_for ? FULL_TANK : machine->fuel;
    machine->next = call->resume;
    machine->call = caller_of(call);
    machine->depth--;
    if (!machine->call) {
        return FINISHED;
    }
    for (uint32_t i = 0; i < count; i++) {
        *next_register(machine) = passing[i];
    }
    return GOES_ON;
}

static Outcome replace(Machine *machine, const AnfRoutine *routine, const AnfValue *arguments) {
    if (!may_run(machine, routine) ||
        !has_room(machine, (size_t)((AnfValue *)machine->call - stack.words), routine)) {
        return GIVES_UP;
    }
    Call *call = machine->call;
    if (!routine->step) {
        keep_steps(machine->attempt, call);
    }
    call->has_stepped = call->thunk && routine->step && call->routine->step;
    begin(machine, routine, arguments);
    return GOES_ON;
}

static Outcome force_last(Machine *machine, AnfValue value) {
    Call *call = machine->call;
    if (!anf_is_thunk(value)) {
        passing[0] = value;
        return give_back(machine, 1);
    }
    if (value == call->thunk) {
        return GIVES_UP;
    }
    /* See Note [Thunks that take another's value]. */
    if (call->thunk) {
        update(machine, call->thunk, value);
        call->thunk = 0;
        call->has_stepped = false;
    }
    const AnfRoutine *routine = thunk_routine(machine, value);
    if (!routine || replace(machine, routine, anf_thunk_words(value) + 1) == GIVES_UP) {
        return GIVES_UP;
    }
    machine->call->thunk = value;
    claim(machine, value);
    return GOES_ON;
}

static Outcome force(Machine *machine) {
    AnfValue value = anf_current(next_value(machine));
    if (anf_is_thunk(value)) {
        return enter(machine, value);
    }
    *next_register(machine) = value;
    return anf_has_byte(value, ANF_DEAD_BYTE) ? GIVES_UP : GOES_ON;
}

static AnfValue *allocate(const Machine *machine, size_t words, bool is_thunk) {
    AnfWorkspace *workspace = machine->attempt->workspace;
    bool fits = (size_t)(workspace->scratch_end - workspace->scratch) >= words + RESERVED_WORDS;
    if (!fits) {
        return NULL;
    }
    note_built(machine->call, workspace->scratch, words, is_thunk);
    return anf_scratch_allocate(workspace, words);
}

/* Replaces the arguments from `first` on by a list of them. */
static bool gather_rest(const Machine *machine, AnfValue *arguments, uint32_t first,
                        uint32_t count) {
    AnfValue rest = ANF_NIL;
    while (count > first) {
        AnfValue *pair = allocate(machine, 2, false);
        if (!pair) {
            return false;
        }
        pair[0] = arguments[--count];
        pair[1] = rest;
        rest = ANF_PAIR_AT(pair);
    }
    arguments[first] = rest;
    return true;
}

static Outcome apply(Machine *machine, bool is_last) {
    AnfValue closure = next_value(machine);
    const AnfInfo *info = anf_has_kind(closure, ANF_CLOSURE) ? anf_object_info(closure) : NULL;
    if (!info || !info->routine || info->size + *machine->next >= ANF_MOST_REGISTERS) {
        return GIVES_UP;
    }
    memcpy(passing, anf_object_words(closure) + 1, info->size * sizeof *passing);
    uint32_t count = next_list(machine, passing + info->size);
    bool fits =
        info->flags & ANF_TAKES_REST
            ? count >= info->arity && gather_rest(machine, passing + info->size, info->arity, count)
            : count == info->arity;
    if (!fits) {
        return GIVES_UP;
    }
    return is_last ? replace(machine, routine_of(info), passing)
                   : push(machine, routine_of(info), passing, 0);
}

static Outcome reserve(Machine *machine) {
    AnfValue *result = next_register(machine);
    uint32_t tag = *machine->next++;
    AnfValue *cell = allocate(machine, *machine->next++, tag == ANF_THUNK_TAG);
    *result = (AnfValue)cell + tag;
    return cell ? GOES_ON : GIVES_UP;
}

static void fill(Machine *machine) {
    AnfAttempt *attempt = machine->attempt;
    AnfValue cell = next_value(machine);
    next_list(machine, anf_cell(cell));
    if (attempt->runs_loops && anf_is_thunk(cell) && !anf_is_surely_cheap(anf_thunk_info(cell)) &&
        attempt->built_count++ < attempt->built_room) {
        attempt->built[attempt->built_count - 1] = cell;
    }
}

static Outcome box(Machine *machine) {
    AnfValue *result = next_register(machine);
    AnfValue *cell = allocate(machine, ANF_SMALLEST_CELL, false);
    if (!cell) {
        return GIVES_UP;
    }
    ANF_BOX(*result, cell, anf_double_of_bits(next_value(machine)));
    return GOES_ON;
}

static Outcome copy_list(Machine *machine) {
    AnfValue *end = next_register(machine);
    AnfValue list = next_value(machine);
    for (; anf_is_pair(list); list = anf_current(anf_pair_words(list)[1])) {
        AnfValue *cell = machine->fuel-- > 0 ? allocate(machine, 2, false) : NULL;
        if (!cell) {
            return GIVES_UP;
        }
        cell[0] = anf_current(anf_pair_words(list)[0]);
        *end = ANF_PAIR_AT(cell);
        end = &cell[1];
    }
    *end = list;
    return list == ANF_NIL ? GOES_ON : GIVES_UP;
}

ANF_INLINE bool has_shape(AnfValue value, AnfValue shape) {
    return shape == ANF_NIL ? anf_is_pair(value) : anf_has_info(value, (const AnfInfo *)shape);
}

static Outcome select_field(Machine *machine) {
    AnfValue *result = next_register(machine);
    AnfValue cell = next_value(machine);
    if (!has_shape(cell, next_value(machine))) {
        return GIVES_UP;
    }
    *result = anf_current(anf_cell(anf_used(cell))[*machine->next++]);
    if (machine->attempt->runs_loops) {
        machine->attempt->cells_passed += refuel(machine, cell);
    }
    return GOES_ON;
}

static Outcome test_shape(Machine *machine) {
    AnfValue *result = next_register(machine);
    AnfValue value = next_value(machine);
    *result = anf_boolean(has_shape(value, next_value(machine)));
    return anf_has_byte(value, ANF_DEAD_BYTE) ? GIVES_UP : GOES_ON;
}

static Outcome run_primitive(Machine *machine) {
    AnfValue *result = next_register(machine);
    AnfPrimitive *primitive = (AnfPrimitive *)next_value(machine);
    AnfValue operands[3] = {0};
    for (uint32_t i = next_list(machine, operands); i-- > 0;) {
        /* Such a symbol's name may have been moved. */
        if (anf_has_byte(operands[i], ANF_DEAD_BYTE) ||
            anf_has_info(operands[i], &anf_fresh_symbol_info)) {
            return GIVES_UP;
        }
    }
    *result = primitive(operands[0], operands[1], operands[2]);
    if (*result == ANF_FAILED) {
        return GIVES_UP;
    }
    *result = anf_current(*result);
    return GOES_ON;
}

static Outcome call(Machine *machine, bool is_last) {
    const AnfRoutine *routine = &anf_program->bytecode->routines[*machine->next++];
    next_list(machine, passing);
    return is_last ? replace(machine, routine, passing) : push(machine, routine, passing, 0);
}

static Outcome jump(Machine *machine, AnfValue condition) {
    uint32_t offset = *machine->next++;
    if (condition == ANF_FALSE) {
        machine->next = anf_program->bytecode->code + machine->call->routine->start + offset;
    }
    return anf_has_byte(condition, ANF_DEAD_BYTE) ? GIVES_UP : GOES_ON;
}

ANF_INLINE Outcome execute(Machine *machine) {
    AnfOpcode opcode = *machine->next++;
    AnfValue *result;
    switch (opcode) {
    case ANF_OP_MOVE:
        result = next_register(machine);
        *result = next_value(machine);
        return GOES_ON;
    case ANF_OP_FLOAT:
        return box(machine);
    case ANF_OP_GLOBAL:
        result = next_register(machine);
        *result = anf_current(anf_program->globals[*machine->next++]);
        return GOES_ON;
    case ANF_OP_RESERVE:
        return reserve(machine);
    case ANF_OP_FILL:
        fill(machine);
        return GOES_ON;
    case ANF_OP_FORCE:
        return force(machine);
    case ANF_OP_FORCE_LAST:
        return force_last(machine, anf_current(next_value(machine)));
    case ANF_OP_FIELD:
        return select_field(machine);
    case ANF_OP_IS:
        return test_shape(machine);
    case ANF_OP_COPY_LIST:
        return copy_list(machine);
    case ANF_OP_PRIMITIVE:
        return run_primitive(machine);
    case ANF_OP_CALL:
    case ANF_OP_TAIL_CALL:
        return call(machine, opcode == ANF_OP_TAIL_CALL);
    case ANF_OP_APPLY:
    case ANF_OP_TAIL_APPLY:
        return apply(machine, opcode == ANF_OP_TAIL_APPLY);
    case ANF_OP_RETURN:
        return give_back(machine, next_list(machine, passing));
    case ANF_OP_BRANCH:
        return jump(machine, next_value(machine));
    case ANF_OP_JUMP:
        return jump(machine, ANF_FALSE);
    default:
        return GIVES_UP;
    }
}

__attribute__((flatten)) bool anf_attempt(AnfAttempt *attempt, AnfValue thunk) {
    Machine machine = {
        .attempt = attempt, .literals = anf_program->bytecode->constants, .fuel = FULL_TANK};
    anf_simplifying = attempt->workspace;
    anf_failure.is_silent = true;
    /* A primitive's loads must not reach the read barrier, which could move a thunk under way. */
    AnfRange from_space = anf_from_space;
    anf_from_space = (AnfRange){0, 0};
    Outcome outcome = enter(&machine, thunk);
    if (outcome == GIVES_UP) {
        anf_thunk_words(thunk)[0] |= ANF_TRIED;
    }
    while (outcome == GOES_ON) {
        outcome = machine.fuel-- > 0 ? execute(&machine) : GIVES_UP;
    }
    for (Call *open = machine.call; open && attempt->runs_loops; open = caller_of(open)) {
        keep_steps(attempt, open);
    }
    anf_from_space = from_space;
    anf_simplifying = NULL;
    anf_failure.is_silent = false;
    return outcome == FINISHED;
}
