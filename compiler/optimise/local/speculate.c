/* Static cheap eagerness (Faxén's term). A thunk is not built if its code is short, straight, and
   cannot fail given what is known where it would be built: the code runs there instead. If the code
   ends by forcing a variable, that variable stands for the thunk. If it ends with a call, only the
   call is suspended. */
#include "analysis/effects/risk.h"
#include "compiler/optimise/local/reducer.h"

enum { MOST_STATEMENTS = 8, MOST_ALLOCATIONS = 3, MOST_VARIABLES = 48 };

typedef struct {
    const Reducer *reducer;
    const Function *callee;
    Fact facts[MOST_VARIABLES]; /* of the callee's variables, on this occasion */
} Trial;

static Fact trial_fact(const Trial *trial, Atom atom) {
    return atom_is_variable(atom) ? trial->facts[atom] : reducer_fact(trial->reducer, atom);
}

static bool try_statement(Trial *trial, const Statement *statement) {
    Type types[MOST_PRIMITIVE_OPERANDS] = {0};
    Fact first = {0};
    for (uint32_t i = 0; i < statement->operands.count && i < COUNT_OF(types); i++) {
        types[i] = trial_fact(trial, statement->operands.items[i]).type;
    }
    if (statement->operands.count) {
        first = trial_fact(trial, statement->operands.items[0]);
    }
    Variable result = statement->results[0];
    Fact declared = {NO_ATOM, *variable_type(trial->callee, result), NULL};
    trial->facts[result] = statement->kind == STATEMENT_FORCE ? first : declared;
    bool has_shape = statement->kind == STATEMENT_FIELD && first.shape == statement->shape;
    return declared.type != TYPE_NOTHING && !statement->cycle &&
           (has_shape ||
            statement_risk_given(trial->reducer->program, statement, types) == RISK_NONE);
}

static bool can_suspend(const Statement *call, const Statement *thunk) {
    vec_each (parameter, function_parameters(call->callee)) {
        if (type_is_raw(*variable_type(call->callee, *parameter))) {
            return false;
        }
    }
    return call->callee != thunk->callee && !call->callee->returned_shape &&
           call->operands.count <= thunk->operands.count;
}

static bool is_safe(const Reducer *reducer, const Statement *thunk, const Statement *tail) {
    const Block *body = thunk->callee->blocks.items[0];
    Trial trial = {.reducer = reducer, .callee = thunk->callee};
    for (uint32_t i = 0; i < thunk->operands.count; i++) {
        trial.facts[body->parameters.items[i]] = reducer_fact(reducer, thunk->operands.items[i]);
    }
    /* Moving code that makes thunks comes to an end, but copying it might unroll a stream. */
    bool may_make_thunks = reducer->mentioned[thunk->callee->index].all.count == 1;
    uint32_t allocations = 0;
    vec_each (statement, &body->statements) {
        if (statement != tail && (!try_statement(&trial, statement) ||
                                  (statement->kind == STATEMENT_THUNK && !may_make_thunks))) {
            return false;
        }
        allocations += statement_allocates(statement);
    }
    if (!tail) {
        return allocations <= MOST_ALLOCATIONS;
    }
    if (tail->kind == STATEMENT_FORCE) {
        return allocations == 0 &&
               !(trial_fact(&trial, tail->operands.items[0]).type & TYPE_CACHED);
    }
    return tail->kind == STATEMENT_CALL && allocations == 0 && can_suspend(tail, thunk);
}

bool speculate_thunk(Reducer *reducer, const Statement *thunk) {
    const Function *callee = thunk->callee;
    const Block *body = callee->blocks.items[0];
    const Statement *tail = block_tail_call(body);
    if (!reducer->mentioned || callee == reducer->function || body->exit.kind != EXIT_RETURN ||
        body->statements.count > MOST_STATEMENTS || callee->variables.count > MOST_VARIABLES ||
        !is_safe(reducer, thunk, tail)) {
        return false;
    }
    Program *program = reducer->program;
    Atom renamed[MOST_VARIABLES];
    for (uint32_t i = 0; i < thunk->operands.count; i++) {
        renamed[body->parameters.items[i]] = thunk->operands.items[i];
    }
    Atom value = body->exit.operands.items[0];
    vec_each (statement, &body->statements) {
        if (statement == tail && tail->kind == STATEMENT_FORCE) {
            value = tail->operands.items[0];
            break;
        }
        Statement copy = statement_renamed(program, reducer->function, callee, statement, renamed);
        if (statement == tail) {
            copy.kind = STATEMENT_THUNK;
            *variable_type(reducer->function, copy.results[0]) |= TYPE_THUNK;
        }
        copy.waits |= thunk->waits && copy.kind == STATEMENT_THUNK;
        reducer_add(reducer, copy);
    }
    reducer_replace(reducer, thunk->results[0], atom_is_variable(value) ? renamed[value] : value);
    return true;
}
