/* Removes unknown calls. An application of a known closure becomes a direct call. A function that
   is given a known closure, and applies it or hands it to one that does, is copied for that
   closure: the copy takes the captured variables in its place, and rebuilds the closure on entry,
   where it is usually dead. Thunks and lambdas are functions too, so they are treated alike.
   Copies are memoised, so a recursive call finds the copy that it stands in. */
#include "analysis/calls.h"
#include "analysis/flow.h"
#include "compiler/optimise/copy.h"
#include "compiler/optimise/flow-passes.h"

enum { BASE_BUDGET = 1500, DEEPEST = 6, MOST_PARAMETERS = 16, LARGEST_FUNCTION = 1000 };

typedef enum {
    USE_PLAIN,
    USE_APPLIED,
    USE_GROWING, /* a continuation that each round of a recursion wraps in another */
} Use;

typedef struct {
    Use *uses;      /* by variable; only those of parameters are read */
    uint32_t depth; /* how deep the closures that it was copied for are nested */
    uint32_t size;
    bool was_copied;
} Profile;

typedef struct {
    Function *function; /* NULL if unknown */
    Atom atom;
    Atoms captured;
} Closure;

typedef struct {
    Program *program;
    Arena arena;
    VEC(Profile) profiles; /* by function */
    Map copies;
    uint64_t budget;
    Closure *closures; /* by variable of the function in hand */
} Specialising;

static Use *parameter_use(const Specialising *pass, const Function *function, uint32_t position) {
    return &pass->profiles.items[function->index]
                .uses[function_parameters(function)->items[position]];
}

/* Which parameters are applied. */

typedef struct {
    Use *uses;         /* for the variables of all functions, in a row */
    Indices *given_by; /* the variables whose values each one takes */
    Indices applied;
} UseGraph;

static void mark_applied(Arena *arena, UseGraph *graph, uint32_t node) {
    if (graph->uses[node] == USE_PLAIN) {
        graph->uses[node] = USE_APPLIED;
        vec_push(arena, &graph->applied, node);
    }
}

static void link_uses(Specialising *pass, UseGraph *graph, const Function *function,
                      const Statement *statement) {
    uint32_t first = (uint32_t)(pass->profiles.items[function->index].uses - graph->uses);
    for (uint32_t i = 0; i < statement->operands.count; i++) {
        Atom operand = statement->operands.items[i];
        if (!atom_is_variable(operand)) {
            continue;
        }
        if (statement->kind == STATEMENT_APPLY && i == 0) {
            mark_applied(&pass->arena, graph, first + operand);
        } else if (statement->kind == STATEMENT_FORCE) {
            vec_push(&pass->arena, &graph->given_by[first + statement->results[0]],
                     first + operand);
        } else if (statement_has_callee(statement)) {
            ptrdiff_t parameter = parameter_use(pass, statement->callee, i) - graph->uses;
            vec_push(&pass->arena, &graph->given_by[parameter], first + operand);
        }
    }
}

/* False if nothing is applied at all. */
static bool find_applied(Specialising *pass) {
    size_t count = 0;
    vec_each (function, &pass->program->functions) {
        count += (*function)->variables.count;
    }
    UseGraph graph = {.uses = arena_array(&pass->arena, Use, count),
                      .given_by = arena_array(&pass->arena, Indices, count)};
    Use *uses = graph.uses;
    vec_each (function, &pass->program->functions) {
        vec_push(&pass->arena, &pass->profiles,
                 (Profile){.uses = uses, .size = function_size(*function)});
        uses += (*function)->variables.count;
    }
    vec_each (function, &pass->program->functions) {
        vec_each (block, &(*function)->blocks) {
            vec_each (statement, &(*block)->statements) {
                link_uses(pass, &graph, *function, statement);
            }
        }
    }
    bool applies = graph.applied.count > 0;
    while (graph.applied.count) {
        const Indices *givers = &graph.given_by[vec_pop(&graph.applied)];
        vec_each (giver, givers) {
            mark_applied(&pass->arena, &graph, *giver);
        }
    }
    return applies;
}

static bool wraps_closure(const Specialising *pass, const Statement *statement) {
    for (uint32_t i = 0; statement->kind == STATEMENT_CLOSURE && i < statement->operands.count;
         i++) {
        if (atom_is_variable(statement->operands.items[i]) &&
            *parameter_use(pass, statement->callee, i) != USE_PLAIN) {
            return true;
        }
    }
    return false;
}

/* Copying for a growing continuation would only unroll the recursion until the budget ran out. */
static void find_growing(Specialising *pass, const Components *groups, const Function *function) {
    bool *wraps = arena_array(&pass->arena, bool, function->variables.count);
    vec_each (block, &function->blocks) {
        vec_each (statement, &(*block)->statements) {
            wraps[statement->results[0]] = wraps_closure(pass, statement);
            bool recurses = statement_has_callee(statement) &&
                            groups->of[statement->callee->index] == groups->of[function->index];
            for (uint32_t i = 0; recurses && i < statement->operands.count; i++) {
                Atom operand = statement->operands.items[i];
                if (atom_is_variable(operand) && wraps[operand]) {
                    *parameter_use(pass, statement->callee, i) = USE_GROWING;
                }
            }
        }
    }
}

/* A variable that can only hold one closure, which captures nothing, is that constant. */
static void name_only_targets(Program *program, const Flow *flow, const Function *function) {
    vec_each (block, &function->blocks) {
        vec_each (statement, &(*block)->statements) {
            vec_each (operand, &statement->operands) {
                Function *target = flow_type(flow, function, *operand) == TYPE_CLOSURE
                                       ? flow_only_target(flow, function, *operand)
                                       : NULL;
                if (target && target->captured_count == 0) {
                    *operand = constant_closure(program, target);
                }
            }
        }
    }
}

/* Copying. */

static Closure known_closure(const Specialising *pass, Atom atom) {
    return atom_is_variable(atom)
               ? pass->closures[atom]
               : (Closure){.function = closure_function(pass->program, atom), .atom = atom};
}

/* Replaces a parameter by the variables that `target` captures, and gives the statement that
   defines it from them. */
static Statement expand_parameter(Specialising *pass, Function *copy, Variable parameter,
                                  Function *target, Atoms *parameters) {
    Program *program = pass->program;
    Origin origin = {.position = target->position};
    if (target->captured_count == 0) {
        Atom constant = constant_closure(program, target);
        return statement_make(program, STATEMENT_FORCE, parameter, &constant, 1, origin);
    }
    Statement rebuild = statement_make(program, STATEMENT_CLOSURE, parameter, NULL, 0, origin);
    rebuild.callee = target;
    for (uint32_t i = 0; i < target->captured_count; i++) {
        VariableInfo info = target->variables.items[function_parameters(target)->items[i]];
        Variable captured = function_add_variable(program, copy, info.name, info.type);
        pass->profiles.items[copy->index].uses[captured] = *parameter_use(pass, target, i);
        vec_push(&program->arena, parameters, captured);
        vec_push(&program->arena, &rebuild.operands, captured);
    }
    return rebuild;
}

/* `targets` has the function of the closure for each parameter, or NULL. */
static Function *copy_for(Specialising *pass, const Function *original, Function *const *targets,
                          uint32_t depth) {
    Program *program = pass->program;
    Function *copy = function_copy(program, original);
    Use *uses = arena_array(&pass->arena, Use, original->variables.count + MOST_PARAMETERS);
    vec_push(&pass->arena, &pass->profiles,
             (Profile){.uses = uses, .depth = depth, .size = function_size(copy)});
    Block *entry = copy->blocks.items[0];
    Atoms parameters = {0};
    Statements statements = {0};
    for (uint32_t i = 0; i < entry->parameters.count; i++) {
        Variable parameter = entry->parameters.items[i];
        if (targets[i]) {
            vec_push(&program->arena, &statements,
                     expand_parameter(pass, copy, parameter, targets[i], &parameters));
        } else {
            uses[parameter] = *parameter_use(pass, original, i);
            vec_push(&program->arena, &parameters, parameter);
        }
        if (i < original->captured_count) {
            copy->captured_count = parameters.count;
        }
    }
    vec_each (statement, &entry->statements) {
        vec_push(&program->arena, &statements, *statement);
    }
    entry->parameters = parameters;
    entry->statements = statements;
    return copy;
}

/* The first copy of a function is free, since it usually replaces the function. */
static bool afford_copy(Specialising *pass, const Function *original) {
    Profile *profile = &pass->profiles.items[original->index];
    uint32_t cost = profile->was_copied || profile->depth ? profile->size : 0;
    if (cost > pass->budget || profile->size > LARGEST_FUNCTION) {
        return false;
    }
    pass->budget -= cost;
    profile->was_copied = true;
    return true;
}

static void specialise_callee(Specialising *pass, Statement *statement) {
    Function *callee = statement->callee;
    uint32_t count = function_parameters(callee)->count;
    if (count > MOST_PARAMETERS) {
        return;
    }
    Function *key[1 + MOST_PARAMETERS] = {callee};
    Function **targets = key + 1;
    Atom operands[MOST_PARAMETERS];
    uint32_t operand_count = 0;
    uint32_t depth = 0;
    for (uint32_t i = 0; i < statement->operands.count; i++) {
        Closure closure = known_closure(pass, statement->operands.items[i]);
        uint32_t nested =
            closure.function ? pass->profiles.items[closure.function->index].depth : 0;
        if (!closure.function || *parameter_use(pass, callee, i) != USE_APPLIED ||
            nested >= DEEPEST || count - 1 + closure.captured.count > MOST_PARAMETERS ||
            (callee->takes_rest && i + 1 == function_parameters(callee)->count)) {
            operands[operand_count++] = statement->operands.items[i];
            continue;
        }
        targets[i] = closure.function;
        count = count - 1 + closure.captured.count;
        depth = nested + 1 > depth ? nested + 1 : depth;
        vec_each (captured, &closure.captured) {
            operands[operand_count++] = *captured;
        }
    }
    if (depth == 0) {
        return;
    }
    MapValue *copy = map_insert(&pass->arena, &pass->copies, key, sizeof key, NULL);
    if (!copy->pointer && afford_copy(pass, callee)) {
        copy->pointer = copy_for(pass, callee, targets, depth);
    }
    if (copy->pointer) {
        statement->callee = copy->pointer;
        statement->operands = atoms_copy(pass->program, operands, operand_count);
    }
}

/* Direct calls. */

/* An application with the wrong number of arguments is left to fail. */
static void call_directly(Specialising *pass, Function *function, Statement *statement,
                          Statements *out) {
    Program *program = pass->program;
    Closure closure = known_closure(pass, statement->operands.items[0]);
    Function *callee = closure.function;
    uint32_t given = statement->operands.count - 1;
    if (!callee || !closure_accepts(callee, given)) {
        return;
    }
    uint32_t wanted = closure_arity(callee);
    Atoms operands = atoms_copy(program, closure.captured.items, closure.captured.count);
    for (uint32_t i = 1; i <= wanted; i++) {
        vec_push(&program->arena, &operands, statement->operands.items[i]);
    }
    if (callee->takes_rest) {
        vec_push(&program->arena, &operands,
                 append_rest_list(program, function, out, statement, callee));
    }
    statement->kind = STATEMENT_CALL;
    statement->callee = callee;
    statement->operands = operands;
}

static void note_closure(Specialising *pass, const Statement *statement) {
    Variable result = statement->results[0];
    if (statement->kind == STATEMENT_FORCE) {
        pass->closures[result] = known_closure(pass, statement->operands.items[0]);
    } else if (statement->kind == STATEMENT_CLOSURE) {
        Atom atom =
            statement->operands.count ? result : constant_closure(pass->program, statement->callee);
        pass->closures[result] = (Closure){statement->callee, atom, statement->operands};
    }
}

/* The function is well formed after each step, since it may be copied meanwhile. */
static void specialise_block(Specialising *pass, Function *function, Block *block) {
    Statements out = {0};
    vec_reserve(&pass->program->arena, &out, block->statements.count);
    vec_each (original, &block->statements) {
        vec_each (operand, &original->operands) {
            Closure closure = known_closure(pass, *operand);
            *operand = closure.function ? closure.atom : *operand;
        }
        Statement statement = *original;
        if (statement.kind == STATEMENT_APPLY) {
            call_directly(pass, function, &statement, &out);
        }
        if (statement_has_callee(&statement)) {
            specialise_callee(pass, &statement);
        }
        note_closure(pass, &statement);
        vec_push(&pass->program->arena, &out, statement);
    }
    block->statements = out;
}

/* Each operand of an application may come to need a cell of a rest list. */
static size_t most_variables(const Function *function) {
    size_t count = function->variables.count;
    vec_each (block, &function->blocks) {
        vec_each (statement, &(*block)->statements) {
            count += statement->kind == STATEMENT_APPLY ? statement->operands.count : 0;
        }
    }
    return count;
}

void specialise_closures(Program *program) {
    Specialising pass = {.program = program, .budget = BASE_BUDGET + program_size(program) / 4};
    if (find_applied(&pass)) {
        const Flow *flow = flow_analyse(&pass.arena, program);
        CallGraph graph = call_graph(&pass.arena, program, FOLLOW_MENTIONS);
        vec_each (function, &program->functions) {
            name_only_targets(program, flow, *function);
            find_growing(&pass, &graph.groups, *function);
        }
    }
    for (uint32_t i = 0; i < program->functions.count; i++) {
        Function *function = program->functions.items[i];
        pass.closures = arena_array(&pass.arena, Closure, most_variables(function));
        vec_each (block, &function->blocks) {
            specialise_block(&pass, function, *block);
        }
    }
    arena_free(&pass.arena);
    program_prune(program);
}
