/* A case is a chain of tests: see Note [Switches]. GHC's cases cover every value, so the last
   alternative needs none. */
#include "compiler/haskell/lower.h"

/* The order of the tests. Those that need no load come first. */
typedef enum { LABEL_CONSTANT, LABEL_CELL, LABEL_ELSE, LABEL_KINDS } LabelKind;

static Constructor *label_constructor(Lowering *lowering, const Datum *label) {
    return core_kind(label) == CORE_CONSTRUCTOR ? linked_constructor(lowering->linker, label)
                                                : NULL;
}

static LabelKind label_kind(Lowering *lowering, const Datum *label) {
    const Constructor *constructor = label_constructor(lowering, label);
    return core_kind(label) == CORE_ELSE                 ? LABEL_ELSE
           : constructor && constructor->field_count > 0 ? LABEL_CELL
                                                         : LABEL_CONSTANT;
}

static void open_constructor(Lowering *lowering, const Task *task, Constructor *constructor) {
    const Datum *label = task->datum->items[0];
    const Datum *binders = task->datum->items[1];
    if (datum_is_named(label->items[label->count - 1], "refines")) {
        lowering->program->marks_proofs = true;
        add_primitive(lowering, PRIMITIVE_KEEP, (Atom[]){constant_integer(lowering->program, 0)});
    }
    for (uint32_t i = 0; i < binders->count; i++) {
        Atom field = task->subject;
        if (!constructor->fields[i].is_read) {
            field = constant_integer(lowering->program, 0);
        } else if (constructor->representation == REPRESENT_CELL) {
            field = add_field(lowering, constructor_shape(lowering, constructor), i, task->subject);
        }
        bind_atom_to(lowering, binders->items[i], field);
    }
}

static void enter_alternative(Lowering *lowering, const Task *task) {
    Constructor *constructor = label_constructor(lowering, task->datum->items[0]);
    if (constructor) {
        open_constructor(lowering, task, constructor);
    }
    evaluate(lowering, &(Task){.datum = task->datum->items[2]});
}

/* Sets `is_reversed` if the test is true of the other values. */
static Atom add_test(Lowering *lowering, const Datum *label, Value subject, bool *is_reversed) {
    Program *program = lowering->program;
    Constructor *constructor = label_constructor(lowering, label);
    if (constructor && constructor->field_count) {
        Statement *test = add_statement(lowering, STATEMENT_IS, &subject.atom, 1, TYPE_BOOLEAN);
        test->shape = constructor_shape(lowering, constructor);
        return test->results[0];
    }
    Atom operands[] = {subject.atom,
                       constructor ? constructor->constant : lower_atom(lowering, label)};
    Type type = atom_type(program, NULL, operands[1]);
    if (type & TYPE_BOOLEAN) {
        *is_reversed = type == TYPE_FALSE;
        return subject.atom;
    }
    if (subject.has_truth && !constructor && (uint64_t)core_number(label, 1) <= 1) {
        *is_reversed = core_number(label, 1) == 0;
        return subject.truth;
    }
    return add_primitive(lowering,
                         type == TYPE_NIL     ? PRIMITIVE_IS_NULL
                         : constructor        ? PRIMITIVE_EQV_ANF
                         : type == TYPE_FLOAT ? PRIMITIVE_RAW_EQUAL
                                              : PRIMITIVE_WORD_EQUAL,
                         operands);
}

static void select_alternative(Lowering *lowering, const Datum *expression, Value subject) {
    bind_meaning(lowering, expression->items[CASE_BINDER],
                 (Meaning){.owner = lowering->at.unit, .value = subject});
    uint32_t left = expression->count - CASE_ALTERNATIVES;
    for (LabelKind kind = 0; kind < LABEL_KINDS; kind++) {
        for (uint32_t i = CASE_ALTERNATIVES; i < expression->count; i++) {
            const Datum *label = expression->items[i]->items[0];
            if (label_kind(lowering, label) != kind) {
                continue;
            }
            Task task = {enter_alternative, lowering->at, expression->items[i],
                         .subject = subject.atom};
            if (--left) {
                bool is_reversed = false;
                Block *no = add_branch(lowering, add_test(lowering, label, subject, &is_reversed));
                task.cursor.block = is_reversed ? no : lowering->at.block;
                lowering->at.block = is_reversed ? lowering->at.block : no;
            }
            later(lowering, task);
        }
    }
}

static void select_on_parameter(Lowering *lowering, const Task *task) {
    select_alternative(lowering, task->datum,
                       (Value){.atom = lowering->at.block->parameters.items[0]});
}

void lower_case(Lowering *lowering, const Datum *expression) {
    Origin origin = lowering->at.origin;
    const Datum *subject = enter_positions(lowering, expression->items[CASE_SUBJECT]);
    CoreKind kind = core_kind(subject);
    if (expression->count == CASE_ALTERNATIVES) { /* the subject never returns */
        later(lowering, (Task){evaluate, lowering->at, .datum = subject});
    } else if (core_is_atom(subject) || kind == CORE_CALL || kind == CORE_CELL) {
        Value value = lower_call(lowering, subject);
        lowering->at.origin = origin;
        select_alternative(lowering, expression, value);
    } else {
        Cursor inner = lowering->at;
        inner.to = add_block(lowering, 1, TYPE_VALUE);
        Cursor after = {inner.unit, block_numbered(lowering, inner.to), lowering->at.to, origin};
        later(lowering, (Task){select_on_parameter, after, .datum = expression});
        later(lowering, (Task){evaluate, inner, .datum = subject});
    }
}
