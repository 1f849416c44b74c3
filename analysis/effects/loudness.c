/* Loudness is reachability in a graph. A variable is loud if it may hold a thunk of a loud
   function, and a function if it may run a loud statement. The heap has one node for each field of
   each shape, and all closures share one for their arguments. One stands for running any pure
   closure, and one for running any closure at all. Code is guarded if its noise would reach the
   operand of a catch. */
#include "analysis/effects/loudness.h"

enum {
    NODE_QUIET,
    NODE_OUTPUT,
    NODE_EXCEPTION,
    NODE_CAUGHT,
    NODE_APPLIED,
    NODE_APPLYING,
    NODE_PERFORMING,
    NODE_HEAP,
    NODE_FIELDS
};

/* A mark beside those of Noise. */
enum { GUARDED = NOISE_ANY + 1 };

struct Loudness {
    const Program *program;
    Arena *arena;
    uint32_t *first_node; /* of each function: running it, and then its variables */
    Indices *edges, *reversed;
    uint8_t *marks;
    bool catches;
};

static uint32_t run_node(const Loudness *loudness, const Function *function) {
    return loudness->first_node[function->index];
}

static uint32_t atom_node(const Loudness *loudness, const Function *function, Atom atom) {
    bool is_lazy = atom_type(loudness->program, function, atom) & TYPE_THUNK;
    return is_lazy ? run_node(loudness, function) + 1 + atom : NODE_QUIET;
}

static uint32_t field_node(const Shape *shape, uint32_t field) {
    return NODE_FIELDS + shape->first_field + field;
}

/* Vectors and lists of arguments keep their elements where lists do. */
static uint32_t element_node(const Loudness *loudness) {
    return field_node(loudness->program->pair, 0);
}

static uint32_t stored_node(void) {
    return NODE_FIELDS + ANF_FIELD_ELEMENT;
}

static void add_edge(Loudness *loudness, uint32_t from, uint32_t to) {
    if (from != NODE_QUIET && to != NODE_QUIET) {
        vec_push(loudness->arena, &loudness->edges[from], to);
        vec_push(loudness->arena, &loudness->reversed[to], from);
    }
}

/* The node that is loud if running the statement is. */
static uint32_t statement_node(const Loudness *loudness, const Function *function,
                               const Statement *statement) {
    switch (statement->kind) {
    case STATEMENT_FORCE:
        return atom_node(loudness, function, statement->operands.items[0]);
    case STATEMENT_CALL:
        return run_node(loudness, statement->callee);
    case STATEMENT_APPLY:
    case STATEMENT_APPLY_LIST:
        return statement->performs ? NODE_PERFORMING : NODE_APPLYING;
    case STATEMENT_CATCH:
        return NODE_CAUGHT;
    case STATEMENT_PRIMITIVE: {
        unsigned traits = primitives[statement->primitive].traits;
        bool raises =
            statement->primitive == PRIMITIVE_RAISE || statement->primitive == PRIMITIVE_RERAISE;
        return traits & TRAIT_OUTPUT   ? NODE_OUTPUT
               : raises                ? NODE_EXCEPTION
               : traits & TRAIT_FORCES ? NODE_HEAP
                                       : NODE_QUIET;
    }
    default:
        return NODE_QUIET;
    }
}

/* The node that is loud if forcing one of the statement's results is. */
static uint32_t result_source(const Loudness *loudness, const Statement *statement, uint32_t i) {
    switch (statement->kind) {
    case STATEMENT_THUNK:
        return run_node(loudness, statement->callee);
    case STATEMENT_GLOBAL:
        return run_node(loudness, statement->global->function);
    case STATEMENT_FIELD:
        return field_node(statement->shape, statement->field);
    case STATEMENT_CALL:
        return statement->callee->returned_shape ? field_node(statement->callee->returned_shape, i)
                                                 : NODE_QUIET;
    case STATEMENT_PRIMITIVE:
        return statement->primitive == PRIMITIVE_CACHED  ? NODE_APPLYING
               : primitives[statement->primitive].access ? stored_node()
                                                         : element_node(loudness);
    default:
        return NODE_QUIET;
    }
}

static void pass_arguments(Loudness *loudness, const Function *function, const Atoms *arguments,
                           const Function *owner, const Atoms *parameters) {
    for (uint32_t i = 0; i < arguments->count; i++) {
        add_edge(loudness, atom_node(loudness, function, arguments->items[i]),
                 atom_node(loudness, owner, parameters->items[i]));
    }
}

static void store_fields(Loudness *loudness, const Function *function, const Atoms *fields,
                         const Shape *shape) {
    for (uint32_t i = 0; i < fields->count; i++) {
        add_edge(loudness, atom_node(loudness, function, fields->items[i]), field_node(shape, i));
    }
}

static void close_over(Loudness *loudness, const Function *callee) {
    const Atoms *parameters = function_parameters(callee);
    add_edge(loudness, run_node(loudness, callee),
             callee->is_effectful ? NODE_PERFORMING : NODE_APPLYING);
    for (uint32_t i = callee->captured_count; i < parameters->count; i++) {
        add_edge(loudness, NODE_APPLIED, atom_node(loudness, callee, parameters->items[i]));
    }
    if (callee->takes_rest) {
        add_edge(loudness, NODE_APPLIED, element_node(loudness));
    }
}

static void add_closure_constants(Loudness *loudness, const Atoms *atoms) {
    vec_each (atom, atoms) {
        const Function *closed = closure_function(loudness->program, *atom);
        if (closed) {
            close_over(loudness, closed);
        }
    }
}

static void add_statement(Loudness *loudness, const Function *function,
                          const Statement *statement) {
    const Atoms *operands = &statement->operands;
    add_edge(loudness, statement_node(loudness, function, statement), run_node(loudness, function));
    for (uint32_t i = 0; i < statement->result_count; i++) {
        add_edge(loudness, result_source(loudness, statement, i),
                 atom_node(loudness, function, statement->results[i]));
    }
    add_closure_constants(loudness, operands);
    if (statement_has_callee(statement)) {
        pass_arguments(loudness, function, operands, statement->callee,
                       function_parameters(statement->callee));
    }
    if (statement->kind == STATEMENT_CLOSURE) {
        close_over(loudness, statement->callee);
    } else if (statement->kind == STATEMENT_CELL) {
        store_fields(loudness, function, operands, statement->shape);
    } else if (statement->kind == STATEMENT_APPLY) {
        vec_each (operand, operands) {
            add_edge(loudness, atom_node(loudness, function, *operand), NODE_APPLIED);
        }
    } else if (statement->kind == STATEMENT_APPLY_LIST) {
        add_edge(loudness, element_node(loudness), NODE_APPLIED);
    } else if (statement->kind == STATEMENT_PRIMITIVE &&
               primitive_has(statement->primitive, TRAIT_FORCES)) {
        add_edge(loudness, NODE_HEAP, run_node(loudness, function));
    } else if (statement_stores(statement)) {
        add_edge(loudness, atom_node(loudness, function, vec_last(operands)), stored_node());
    } else if (statement->kind == STATEMENT_CATCH) {
        add_edge(loudness, atom_node(loudness, function, operands->items[0]), NODE_CAUGHT);
        loudness->catches = true;
    }
}

static void add_block(Loudness *loudness, const Function *function, const Block *block) {
    vec_each (statement, &block->statements) {
        add_statement(loudness, function, statement);
    }
    const Exit *exit = &block->exit;
    add_closure_constants(loudness, &exit->operands);
    if (exit->kind == EXIT_JUMP) {
        pass_arguments(loudness, function, &exit->operands, function,
                       &function->blocks.items[exit->targets[0]]->parameters);
    } else if (exit->kind == EXIT_RETURN && function->returned_shape) {
        store_fields(loudness, function, &exit->operands, function->returned_shape);
    }
}

static void spread(Loudness *loudness, const Indices *edges, uint32_t source, uint8_t mark) {
    Indices pending = {0};
    loudness->marks[source] |= mark;
    vec_push(loudness->arena, &pending, source);
    while (pending.count) {
        const Indices *neighbours = &edges[vec_pop(&pending)];
        vec_each (next, neighbours) {
            if (!(loudness->marks[*next] & mark)) {
                loudness->marks[*next] |= mark;
                vec_push(loudness->arena, &pending, *next);
            }
        }
    }
}

Loudness *loudness_analyse(Arena *arena, const Program *program) {
    Loudness *loudness = arena_new(arena, Loudness);
    *loudness = (Loudness){.program = program, .arena = arena};
    loudness->first_node = arena_array(arena, uint32_t, program->functions.count);
    uint32_t count = NODE_FIELDS + program->field_count;
    vec_each (function, &program->functions) {
        loudness->first_node[(*function)->index] = count;
        count += 1 + (*function)->variables.count;
    }
    loudness->edges = arena_array(arena, Indices, count);
    loudness->reversed = arena_array(arena, Indices, count);
    loudness->marks = arena_array(arena, uint8_t, count);
    add_edge(loudness, NODE_EXCEPTION, NODE_CAUGHT);
    add_edge(loudness, NODE_APPLYING, NODE_PERFORMING);
    for (uint32_t field = 0; field < program->field_count; field++) {
        add_edge(loudness, NODE_FIELDS + field, NODE_HEAP);
    }
    vec_each (function, &program->functions) {
        vec_each (block, &(*function)->blocks) {
            add_block(loudness, *function, *block);
        }
    }
    spread(loudness, loudness->edges, NODE_OUTPUT, NOISE_OUTPUT);
    spread(loudness, loudness->edges, NODE_EXCEPTION, NOISE_EXCEPTION);
    spread(loudness, loudness->reversed, NODE_CAUGHT, GUARDED);
    return loudness;
}

Noise noise_of_force(const Loudness *loudness, const Function *function, Atom atom) {
    return loudness->marks[atom_node(loudness, function, atom)] & NOISE_ANY;
}

Noise noise_of_run(const Loudness *loudness, const Function *function, const Statement *statement) {
    return loudness->marks[statement_node(loudness, function, statement)] & NOISE_ANY;
}

bool is_guarded(const Loudness *loudness, const Function *function) {
    return loudness->marks[run_node(loudness, function)] & GUARDED;
}

bool program_catches(const Loudness *loudness) {
    return loudness->catches;
}
