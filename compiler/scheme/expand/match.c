/* Compiles match to a decision tree.

   The tree asks the questions that trying each clause in turn would ask, in the same order, so it
   forces nothing more. It remembers the answers on the way to each node and asks none twice. Each
   body is a join point. Such a tree can be exponential, so it has a budget: past that, the clauses
   are split in two, and the first half's tree falls through to the second's. */
#include "compiler/scheme/expand/match.h"

/* The budget, for each test in the clauses and for any tree. */
enum { NODES_PER_TEST = 4, FREE_NODES = 64, STEPS_PER_NODE = 64 };

typedef struct {
    uint32_t first, end;
} RowRange;

/* The next test to look at. */
typedef struct {
    uint32_t row, test;
} Cursor;

/* A node on the way to the current one. */
typedef struct {
    Test *test;
    Cursor cursor;
    Expr *choice;
    bool loads; /* it is the first to look at its part */
} Node;

typedef struct {
    Match *match;
    RowRange rows;
    Label *otherwise; /* NULL in a trial, which only counts */
    Expr *root;
    VEC(Node) path;
    uint64_t nodes, steps;
} Decider;

static Expr *stored_value(const Match *match, const Part *part) {
    Tree *tree = match->expander->tree;
    if (part->value || !part->parent) {
        return make_variable(tree, part->value ? part->value : match->subject);
    }
    return make_access(tree, EXPR_PEEK, part->record, part->field,
                       make_variable(tree, part->parent->value));
}

/* NOLINTNEXTLINE(misc-no-recursion): only the view of a vector has views itself */
static Expr *part_value(const Match *match, const Part *part) {
    if (part->value || !part->view) {
        return stored_value(match, part);
    }
    Tree *tree = match->expander->tree;
    Expr *viewed = part_value(match, part->parent);
    return make_apply(tree, make_variable(tree, part->view), &viewed, 1);
}

static Expr *ask(const Match *match, const Test *test) {
    Expander *expander = match->expander;
    Tree *tree = expander->tree;
    Expr *value = part_value(match, test->part);
    if (test->record) {
        return make_access(tree, EXPR_IS, test->record, 0, value);
    }
    if (test->procedure) {
        return as_test(expander, make_apply(tree, make_variable(tree, test->procedure), &value, 1));
    }
    if (test->predicate) {
        return as_test(expander, expand_call(expander, test->predicate, &value, 1));
    }
    if (atom_constant(expander->front->program, test->literal)->kind == CONSTANT_NIL) {
        return make_primitive(tree, PRIMITIVE_IS_NULL, PARTS(value));
    }
    Expr *literal = make_constant(tree, test->literal);
    return make_primitive(tree, PRIMITIVE_EQV_ANF, PARTS(value, literal));
}

/* Skips what is already answered. Gives the test to make, or NULL if the outcome is settled. */
static Test *next_test(Decider *decider, Cursor *cursor) {
    while (cursor->row < decider->rows.end) {
        const Row *row = &decider->match->rows.items[cursor->row];
        if (cursor->test == row->tests.count) {
            return NULL;
        }
        Test *test = row->tests.items[cursor->test];
        decider->steps++;
        if (test->answer == PASSED) {
            cursor->test++;
        } else if (test->answer == FAILED || (!test->predicate && test->part->passed)) {
            *cursor = (Cursor){cursor->row + 1, 0};
        } else {
            return test;
        }
    }
    return NULL;
}

static Expr *make_leaf(const Decider *decider, Cursor cursor) {
    const Match *match = decider->match;
    Tree *tree = match->expander->tree;
    if (cursor.row == decider->rows.end) {
        return make_jump(tree, decider->otherwise, NULL, 0);
    }
    const Row *row = &match->rows.items[cursor.row];
    Exprs values = {0};
    vec_each (part, &row->bound) {
        vec_push(match->expander->arena, &values, part_value(match, *part));
    }
    return make_jump(tree, row->label, values.items, values.count);
}

static Expr *make_node(const Match *match, Node *node) {
    Tree *tree = match->expander->tree;
    Part *part = node->test->part;
    node->loads = !node->test->predicate && !part->value;
    Expr *load = node->loads ? part_value(match, part) : NULL;
    if (load) {
        part->value = make_binding(tree, NULL);
    }
    node->choice = make_if(tree, ask(match, node->test), NULL, NULL);
    return load ? make_strict_let(tree, part->value, load, node->choice) : node->choice;
}

static void set_answer(Test *test, int answer) {
    if (!test->predicate) {
        test->part->passed = answer == PASSED ? test : NULL;
    }
    test->answer = answer;
}

static void leave_node(Decider *decider) {
    Node node = vec_pop(&decider->path);
    set_answer(node.test, UNANSWERED);
    if (node.loads) {
        node.test->part->value = NULL;
    }
}

/* Puts an expression on the branch of the latest node that is being walked. */
static void attach(Decider *decider, Expr *expr) {
    if (decider->path.count) {
        const Node *node = &vec_last(&decider->path);
        node->choice->parts[node->test->answer == PASSED ? 1 : 2] = expr;
    } else {
        decider->root = expr;
    }
}

/* Walks the tree depth first, and builds it unless this is a trial. False if it is over budget. */
static bool walk(Decider *decider, uint64_t budget) {
    Cursor cursor = {decider->rows.first, 0};
    vec_reserve(decider->match->expander->arena, &decider->path, 1);
    while (decider->nodes + decider->steps / STEPS_PER_NODE <= budget) {
        Node node = {.test = next_test(decider, &cursor)};
        node.cursor = cursor;
        if (decider->otherwise) {
            attach(decider,
                   node.test ? make_node(decider->match, &node) : make_leaf(decider, cursor));
        }
        if (node.test) {
            decider->nodes++;
            set_answer(node.test, PASSED);
            vec_push(decider->match->expander->arena, &decider->path, node);
            continue;
        }
        while (decider->path.count && vec_last(&decider->path).test->answer == FAILED) {
            leave_node(decider);
        }
        if (!decider->path.count) {
            return true;
        }
        set_answer(vec_last(&decider->path).test, FAILED);
        cursor = (Cursor){vec_last(&decider->path).cursor.row + 1, 0};
    }
    while (decider->path.count) {
        leave_node(decider);
    }
    return false;
}

static bool fits_budget(Match *match, RowRange rows) {
    uint64_t budget = FREE_NODES;
    for (uint32_t i = rows.first; i < rows.end; i++) {
        budget += (uint64_t)NODES_PER_TEST * match->rows.items[i].tests.count;
    }
    Decider trial = {.match = match, .rows = rows};
    return rows.end - rows.first <= 1 || walk(&trial, budget);
}

static Expr *decide(Match *match, Expr *failure) {
    Expander *expander = match->expander;
    VEC(RowRange) pending = {0};
    vec_push(expander->arena, &pending, (RowRange){0, match->rows.count});
    Expr *rest = failure;
    while (pending.count) {
        RowRange rows = vec_pop(&pending);
        if (fits_budget(match, rows)) {
            Decider decider = {match, rows, .otherwise = arena_new(expander->arena, Label)};
            walk(&decider, UINT64_MAX);
            rest = make_join(expander->tree, decider.otherwise, decider.root, rest);
        } else {
            uint32_t middle = rows.first + (rows.end - rows.first) / 2;
            vec_push(expander->arena, &pending, (RowRange){rows.first, middle});
            vec_push(expander->arena, &pending, (RowRange){middle, rows.end});
        }
    }
    return rest;
}

/* Whether every value is evaluated by the first test, so that no later one need force it again. */
static bool starts_by_forcing(const Match *match) {
    const Row *first = match->rows.count ? &match->rows.items[0] : NULL;
    const Test *test = first && first->tests.count ? first->tests.items[0] : NULL;
    return test && !test->predicate && !test->part->view;
}

static Expr *make_no_match(const Match *match) {
    Tree *tree = match->expander->tree;
    /* The prelude matches only lists. */
    const char *message =
        tree->position.source->is_prelude ? "expected a list, got" : "no clause matches";
    return make_failure(tree, message, make_variable(tree, match->subject));
}

Match match_new(Expander *expander) {
    return (Match){expander, arena_new(expander->arena, Part),
                   .subject = make_binding(expander->tree, NULL)};
}

static Expr *join_clauses(Match *match, Expr *failure) {
    Tree *tree = match->expander->tree;
    Expr *whole = decide(match, failure);
    vec_each (clause, &match->clauses) {
        whole = make_join(tree, clause->label, whole, clause->body);
    }
    vec_each (helper, &match->helpers) {
        whole = make_let(tree, helper->binding, helper->value, whole);
    }
    return whole;
}

static Expr *bind_subject(const Match *match, Expr *subject, Expr *body) {
    return (starts_by_forcing(match) ? make_strict_let : make_let)(match->expander->tree,
                                                                   match->subject, subject, body);
}

Expr *match_finish(Match *match, Expr *subject, Expr *failure) {
    return bind_subject(match, subject, join_clauses(match, failure));
}

static bool has_guard(const Datum *clause) {
    return clause->count > 3 && is_keyword(clause->items[1], "#:when");
}

/* If the clause has a guard, gives the label for going on past it. */
static Label *expand_clause(Match *match, const Datum *form) {
    Expander *expander = match->expander;
    Clause *clause = add_clause(match, form->items[0], PLAIN);
    Label *next = has_guard(form) ? arena_new(expander->arena, Label) : NULL;
    Binding *outer = expander->scope;
    Binding *scope = outer;
    clause->label->parameters = bind_names(expander, &scope, outer, clause->names);
    Expr *guard = next ? as_test(expander, expand(expander, form->items[2], scope)) : NULL;
    clause->body = expand_body(expander, form, next ? 3 : 1, scope);
    if (next) {
        clause->body =
            make_if(expander->tree, guard, clause->body, make_jump(expander->tree, next, NULL, 0));
    }
    enter_scope(expander, outer);
    return next;
}

/* A clause with a guard ends a tree, which falls through to the tree of the clauses after it. */
Expr *expand_match(Expander *expander, const Datum *form) {
    Tree *tree = expander->tree;
    Match match = match_new(expander);
    Match first = match;
    Expr *subject = expand_here(expander, form->items[1]);
    Expr *whole = NULL;
    Expr **slot = &whole;
    for (uint32_t i = 2; i < form->count; i++) {
        if (!datum_is_list(form->items[i], 2)) {
            return malformed(expander, form, form->items[i]);
        }
        Label *next = expand_clause(&match, form->items[i]);
        first = whole ? first : match;
        if (next) {
            *slot =
                make_join(tree, next, join_clauses(&match, make_jump(tree, next, NULL, 0)), NULL);
            slot = &(*slot)->parts[1];
            match = match_new(expander);
            match.subject = first.subject;
        }
    }
    *slot = join_clauses(&match, make_no_match(&match));
    return bind_subject(&first, subject, whole);
}
