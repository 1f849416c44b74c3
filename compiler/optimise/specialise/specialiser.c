#include "compiler/optimise/specialise/specialiser.h"

/* Enough to copy the prelude's largest procedure with its helpers, and then for its closures. */
enum { ALLOWANCE = 1000 };

static uint32_t *allowance_of(Program *program, Statement *mention) {
    if (!mention->allowance) {
        mention->allowance = arena_array(&program->arena, uint32_t, 1);
        *mention->allowance = ALLOWANCE;
    }
    return mention->allowance;
}

bool mention_pays(Program *program, Statement *mention, uint32_t cost) {
    uint32_t *left = allowance_of(program, mention);
    bool can_pay = cost <= *left;
    *left -= can_pay ? cost : 0;
    return can_pay;
}

static void note_owners(Specialiser *specialiser, Statement *owner) {
    while (specialiser->owners.count < specialiser->program->functions.count) {
        vec_push(&specialiser->arena, &specialiser->owners, owner);
    }
}

static Function *paid_copy(Specialiser *specialiser, const Function *original, Statement *mention) {
    Program *program = specialiser->program;
    if (!mention_pays(program, mention, function_size(original))) {
        return NULL;
    }
    note_owners(specialiser, NULL);
    Function *copy = function_copy(program, original);
    note_owners(specialiser, arena_copy(&specialiser->arena, mention, sizeof *mention));
    vec_each (block, &copy->blocks) {
        vec_each (statement, &(*block)->statements) {
            statement->allowance = mention->allowance;
        }
    }
    return copy;
}

Function *copy_for_caller(Specialiser *specialiser, Function *original, Statement *mention) {
    const void *key[] = {original, allowance_of(specialiser->program, mention)};
    MapValue *entry = map_insert(&specialiser->arena, &specialiser->copies, key, sizeof key, NULL);
    Function *copy = entry->pointer ? NULL : paid_copy(specialiser, original, mention);
    if (copy) {
        entry->pointer = copy;
        copy->position = mention->origin.position;
        vec_each (block, &copy->blocks) {
            vec_each (statement, &(*block)->statements) {
                statement->origin = mention->origin;
            }
        }
    }
    return entry->pointer ? entry->pointer : original;
}

/* What is known of a mention's operands, as words, and the operands that are left to pass. */
typedef struct {
    VEC(uintptr_t) key;
    Atoms operands;
} Pattern;

static const Known *part_of(const Known *known, uint32_t index) {
    static const Known nothing;
    return known->parts ? &known->parts[index] : &nothing;
}

/* NOLINTNEXTLINE(misc-no-recursion): no policy looks more than a few statements deep */
static void describe(Arena *arena, Pattern *pattern, const Known *known, Atom atom) {
    const Statement *made = known->made;
    if (!made) {
        vec_push(arena, &pattern->key, known->constant | known->type);
        if (!known->constant) {
            vec_push(arena, &pattern->operands, atom);
        }
        return;
    }
    vec_push(arena, &pattern->key, UINTPTR_MAX - made->kind);
    vec_push(arena, &pattern->key, made->kind == STATEMENT_FORCE ? 0 : (uintptr_t)made->callee);
    for (uint32_t i = 0; i < made->operands.count; i++) {
        describe(arena, pattern, part_of(known, i), made->operands.items[i]);
    }
}

/* Gives the copy's entry block what defines `variable`: a parameter, or statements. */
/* NOLINTNEXTLINE(misc-no-recursion): as deep as `describe` */
static void remake(Program *program, Function *copy, Block *entry, const Known *known,
                   Variable variable) {
    if (!known->made && !known->constant) {
        *variable_type(copy, variable) = known->type ? known->type : *variable_type(copy, variable);
        vec_push(&program->arena, &entry->parameters, variable);
        return;
    }
    Statement statement =
        statement_make(program, STATEMENT_FORCE, variable, &known->constant, 1, (Origin){0});
    if (known->made) {
        statement = *known->made;
        statement.results[0] = variable;
        statement.operands = (Atoms){0};
        statement.cycle = 0;
    }
    for (uint32_t i = 0; known->made && i < known->made->operands.count; i++) {
        Variable part = statement_has_callee(&statement)
                            ? variable_like(program, copy, statement.callee,
                                            function_parameters(statement.callee)->items[i])
                            : function_add_variable(program, copy, NULL, TYPE_LAZY | TYPE_CACHED);
        remake(program, copy, entry, part_of(known, i), part);
        vec_push(&program->arena, &statement.operands, part);
    }
    vec_push(&program->arena, &entry->statements, statement);
}

static void remake_arguments(Program *program, Function *copy, const Known *arguments,
                             uint32_t count) {
    static const Known nothing;
    Block *entry = copy->blocks.items[0];
    Block old = *entry;
    uint32_t captured = copy->captured_count;
    *entry = (Block){.exit = old.exit};
    for (uint32_t i = 0; i < old.parameters.count; i++) {
        uint32_t before = entry->statements.count;
        remake(program, copy, entry, i < count ? &arguments[i] : &nothing, old.parameters.items[i]);
        copy->captured_count = i < captured ? entry->parameters.count : copy->captured_count;
        if (i + 1 == old.parameters.count && entry->statements.count > before) {
            copy->takes_rest = copy->is_dispatcher = false;
        }
    }
    vec_each (statement, &old.statements) {
        vec_push(&program->arena, &entry->statements, *statement);
    }
}

void specialise(Specialiser *specialiser, Statement *mention, const Known *arguments) {
    Program *program = specialiser->program;
    Arena *arena = &specialiser->arena;
    const Function *original = mention->callee;
    Pattern pattern = {0};
    for (uint32_t i = 0; i < mention->operands.count; i++) {
        describe(arena, &pattern, &arguments[i], mention->operands.items[i]);
    }
    /* A closure lacks the last arguments, and is to share its copy with a call. */
    while (pattern.key.count && !vec_last(&pattern.key)) {
        pattern.key.count--;
    }
    uint32_t unsupplied = function_parameters(original)->count - mention->operands.count;
    if (!pattern.key.count || pattern.operands.count + unsupplied > MOST_PARAMETERS) {
        return;
    }
    vec_push(arena, &pattern.key, (uintptr_t)original);
    MapValue *entry = map_insert(arena, &specialiser->copies, pattern.key.items,
                                 pattern.key.count * sizeof(uintptr_t), NULL);
    if (!entry->pointer && (entry->pointer = paid_copy(specialiser, original, mention))) {
        remake_arguments(program, entry->pointer, arguments, mention->operands.count);
        if (specialiser->prepare) {
            specialiser->prepare(specialiser, entry->pointer, original, arguments);
        }
        clean_function(program, specialiser->options, entry->pointer, NULL);
    }
    if (entry->pointer) {
        mention->callee = entry->pointer;
        mention->operands = atoms_copy(program, pattern.operands.items, pattern.operands.count);
    }
}

static void visit_closures(Specialiser *specialiser, Atoms *atoms, Origin origin) {
    vec_each (atom, atoms) {
        if (specialiser->visit_closure && closure_function(specialiser->program, *atom)) {
            specialiser->visit_closure(specialiser, atom, origin);
        }
    }
}

bool specialiser_run(Specialiser *specialiser) {
    Program *program = specialiser->program;
    uint32_t original_count = program->functions.count;
    for (uint32_t index = 0; index < program->functions.count; index++) {
        Arena scratch = {0};
        Function *caller = specialiser->caller = program->functions.items[index];
        note_owners(specialiser, NULL);
        specialiser->owner = specialiser->owners.items[index];
        specialiser->definitions = function_definitions(&scratch, caller);
        specialiser->uses = function_use_counts(&scratch, caller);
        vec_each (block, &caller->blocks) {
            vec_each (statement, &(*block)->statements) {
                visit_closures(specialiser, &statement->operands, statement->origin);
                if (statement_has_callee(statement)) {
                    allowance_of(program, statement);
                    specialiser->visit(specialiser, statement);
                }
            }
            visit_closures(specialiser, &(*block)->exit.operands, (Origin){0});
        }
        arena_free(&scratch);
    }
    bool has_copied = program->functions.count > original_count;
    arena_free(&specialiser->arena);
    program_prune(program);
    return has_copied;
}
