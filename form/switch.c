#include "form/switch.h"

typedef struct {
    Arena *arena;
    const Program *program;
    const Function *function;
    uint32_t *uses;
    Map seen; /* the labels of each chain */
} Finder;

/* Whether a primitive compares a variable with an immediate constant, by their words alone. */
static bool read_comparison(const Finder *finder, const Statement *test, Atom *subject,
                            Atom *constant) {
    const Atom *operands = test->operands.items;
    bool is_on_words = test->primitive == PRIMITIVE_WORD_EQUAL;
    if (!is_on_words && !primitive_has(test->primitive, TRAIT_SAMENESS)) {
        return false;
    }
    bool is_swapped = !atom_is_variable(operands[0]);
    *subject = operands[is_swapped];
    *constant = operands[!is_swapped];
    Type words = is_on_words ? TYPE_RAW_WORD : TYPE_IMMEDIATE | TYPE_SYMBOL;
    return !atom_is_variable(*constant) &&
           type_within(atom_type(finder->program, NULL, *constant), words) &&
           (primitive_has(test->primitive, TRAIT_IDENTITY) ||
            type_within(atom_type(finder->program, finder->function, *subject), words));
}

/* Whether the block ends by branching on a test that nothing else uses. */
static bool read_case(const Finder *finder, const Block *block, Atom *subject, Case *found) {
    if (block->exit.kind != EXIT_BRANCH || block->statements.count == 0) {
        return false;
    }
    const Statement *test = &vec_last(&block->statements);
    if (test->results[0] != block->exit.operands.items[0] || finder->uses[test->results[0]] != 1) {
        return false;
    }
    *found = (Case){.test = test, .target = block->exit.targets[0]};
    if (test->kind == STATEMENT_IS) {
        *subject = test->operands.items[0];
        found->shape = test->shape;
    } else if (test->kind != STATEMENT_PRIMITIVE ||
               !read_comparison(finder, test, subject, &found->constant)) {
        return false;
    }
    return atom_is_variable(*subject);
}

static bool is_new_label(Finder *finder, uint32_t head, const Case *found) {
    uint32_t key[] = {head, found->shape ? found->shape->index : found->constant};
    bool added;
    map_insert(finder->arena, &finder->seen, key, sizeof key, &added);
    return added;
}

static Switch follow_chain(Finder *finder, uint32_t head) {
    Switch chain = {.otherwise = head};
    for (;;) {
        const Block *block = finder->function->blocks.items[chain.otherwise];
        Atom subject = 0;
        Case next;
        if (!read_case(finder, block, &subject, &next) ||
            (chain.cases.count && (subject != chain.subject || block->statements.count > 1)) ||
            !is_new_label(finder, head, &next)) {
            return chain;
        }
        chain.subject = subject;
        chain.otherwise = block->exit.targets[1];
        vec_push(finder->arena, &chain.cases, next);
    }
}

const Switch *function_switches(Arena *arena, const Program *program, const Function *function) {
    Finder finder = {.arena = arena, .program = program, .function = function};
    Block *const *blocks = function->blocks.items;
    finder.uses = function_use_counts(arena, function);
    Switch *switches = arena_array(arena, Switch, function->blocks.count);
    for (uint32_t head = 0; head < function->blocks.count; head++) {
        Switch chain = switches[head].is_link ? (Switch){0} : follow_chain(&finder, head);
        if (chain.cases.count >= SHORTEST_SWITCH) {
            switches[head] = chain;
            for (uint32_t at = head; (at = blocks[at]->exit.targets[1]) != chain.otherwise;) {
                switches[at].is_link = true;
            }
        }
    }
    return switches;
}
