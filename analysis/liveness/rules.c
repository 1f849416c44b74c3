/* Turns each function into rules, from its last statement to its first.

   A strict statement reads its operands whenever the function runs, whatever becomes of its
   result: those rules start from SLOT_RUNS. An allocation reads nothing, and passes on only what
   is asked of its result, so a thunk that is never forced asks for nothing. Calling a closure is
   the path symbol ANF_FIELD_RESULT, which lets a closure be treated like a thunk. */
#include "analysis/liveness/rules.h"
#include "analysis/form.h"
#include "analysis/liveness/contents.h"
#include "runtime/abi/anfrt-layout.h"

#define FROM_LIST UINT32_MAX /* as a number of arguments */

typedef struct {
    const Targets *targets;
    uint32_t argument_count;
} Dispatch;

typedef struct {
    Arena *arena;
    Automata *automata;
    const Program *program;
    Flow *flow;
    Counts *counts;
    const Dfa *contents;
    RuleSet body;
    uint32_t block, call, call_count;
    VEC(Dispatch) dispatches;
    Map dispatchers;
    Dfa reads[READS_RAW + 1];
    Dfa list_to_vector;
} Builder;

static Slot new_slot(Builder *builder) {
    return builder->body.slot_count++;
}

static void add_rule(Builder *builder, Rule rule) {
    rule.block = builder->block;
    rule.call = rule.kind == RULE_ARGUMENT ? builder->call : NO_CALL;
    if (rule.call != NO_CALL) {
        rule.round = counts_open(builder->counts, builder->body.function, NULL)->calls[rule.call];
    }
    vec_push(builder->arena, &builder->body.rules, rule);
}

static void add_operation(Builder *builder, Slot target, Dfa operation, Slot source) {
    add_rule(builder, (Rule){RULE_OPERATION, target, source, operation, .use = NO_USE});
}

static void add_argument(Builder *builder, Slot target, uint32_t callee, uint32_t parameter,
                         Slot source) {
    add_rule(builder,
             (Rule){RULE_ARGUMENT, target, source, DFA_EMPTY, callee, parameter, .use = NO_USE});
}

static void add_result(Builder *builder, uint32_t callee, Slot source) {
    add_rule(builder, (Rule){RULE_RESULT, .source = source, .callee = callee, .use = NO_USE});
}

static Dfa pop(Builder *builder, uint32_t field) {
    return dfa_letter(builder->automata, letter_pop(field));
}

/* The touch makes the result closed under prefixes. */
static Dfa selection(Builder *builder, uint32_t field) {
    Transition both[] = {{LETTER_TOUCH, DFA_IDENTITY}, {letter_push(field), DFA_IDENTITY}};
    return dfa_make(builder->automata, false, both, COUNT_OF(both));
}

static void use(Builder *builder, const Atoms *operands, uint32_t index, Dfa operation,
                Slot source) {
    Atom atom = operands->items[index];
    if (atom_is_variable(atom)) {
        if (type_is_atomic(flow_type(builder->flow, builder->body.function, atom))) {
            operation = dfa_concatenate(builder->automata, DFA_CELL, operation);
        }
        add_operation(builder, SLOT_VARIABLES + atom, operation, source);
        vec_last(&builder->body.rules).use = builder->body.use_count + index;
    }
}

static void read_operand(Builder *builder, const Atoms *operands, uint32_t index, Dfa demand) {
    use(builder, operands, index, demand, SLOT_RUNS);
}

/* Passes the operands from `first` on to the parameters of a body. */
static void pass(Builder *builder, const Atoms *operands, uint32_t first, uint32_t callee,
                 Slot source) {
    for (uint32_t i = first; i < operands->count; i++) {
        if (atom_is_variable(operands->items[i])) {
            add_argument(builder, SLOT_VARIABLES + operands->items[i], callee, i - first, source);
            vec_last(&builder->body.rules).use = builder->body.use_count + i;
        }
    }
}

static uint32_t dispatcher(Builder *builder, Atom closure, uint32_t argument_count) {
    const Targets *targets = flow_targets(builder->flow, builder->body.function, closure);
    uint32_t key[] = {targets->id, argument_count};
    bool added;
    MapValue *body = map_insert(builder->arena, &builder->dispatchers, key, sizeof key, &added);
    if (added) {
        body->number = builder->program->functions.count + builder->dispatches.count;
        vec_push(builder->arena, &builder->dispatches, (Dispatch){targets, argument_count});
    }
    return (uint32_t)body->number;
}

/* The slot for the demand on what a call returns, which is at least touched. */
static Slot call_value(Builder *builder, const Statement *statement, bool is_tail) {
    const Shape *shape =
        statement->kind == STATEMENT_CALL ? statement->callee->returned_shape : NULL;
    if (is_tail && shape == builder->body.function->returned_shape) {
        return SLOT_RESULT;
    }
    Slot value = shape ? new_slot(builder) : SLOT_VARIABLES + statement->results[0];
    add_operation(builder, value, DFA_CELL, SLOT_RUNS);
    for (uint32_t i = 0; shape && i < shape->field_count; i++) {
        add_operation(builder, value, selection(builder, shape->first_field + i),
                      SLOT_VARIABLES + statement->results[i]);
    }
    return value;
}

static void add_application(Builder *builder, const Statement *statement, bool is_tail) {
    const Atoms *operands = &statement->operands;
    Slot value = call_value(builder, statement, is_tail);
    uint32_t count = statement->kind == STATEMENT_APPLY ? operands->count - 1 : FROM_LIST;
    uint32_t callee = dispatcher(builder, operands->items[0], count);
    use(builder, operands, 0, selection(builder, ANF_FIELD_RESULT), value);
    pass(builder, operands, 1, callee, value);
    add_result(builder, callee, value);
}

/* See Note [Contents]. */
static Dfa storing(Builder *builder, const Statement *statement) {
    Atom array = primitive_makes_array(statement->primitive) ? statement->results[0]
                                                             : statement->operands.items[0];
    Dfa paths = contents_of(builder->automata, builder->flow, builder->contents,
                            builder->body.function, array);
    return paths == DFA_EMPTY ? paths : dfa_letter(builder->automata, letter_give(paths));
}

static void add_primitive(Builder *builder, const Statement *statement, Slot result) {
    const Atoms *operands = &statement->operands;
    for (uint32_t i = 0; i < operands->count; i++) {
        Reads reads = primitives[statement->primitive].reads[i];
        read_operand(builder, operands, i,
                     reads == READS_STORED ? storing(builder, statement) : builder->reads[reads]);
    }
    if (statement->primitive == PRIMITIVE_VECTOR_REF) {
        use(builder, operands, 0, selection(builder, ANF_FIELD_ELEMENT), result);
    } else if (statement->primitive == PRIMITIVE_LIST_VECTOR) {
        use(builder, operands, 0, builder->list_to_vector, result);
    } else if (statement->primitive == PRIMITIVE_CACHED) {
        Slot value = new_slot(builder);
        add_operation(builder, value, DFA_EVERYTHING, SLOT_RUNS);
        add_result(builder, dispatcher(builder, operands->items[0], 0), value);
    }
}

static void add_fields(Builder *builder, const Atoms *operands, const Shape *shape, Slot cell) {
    for (uint32_t i = 0; i < operands->count; i++) {
        use(builder, operands, i, pop(builder, shape->first_field + i), cell);
    }
}

static void add_statement(Builder *builder, const Statement *statement, bool is_tail) {
    const Atoms *operands = &statement->operands;
    Slot result = SLOT_VARIABLES + statement->results[0];
    Slot value = result;
    builder->call = statement_has_callee(statement) ? builder->call_count++ : NO_CALL;
    switch (statement->kind) {
    case STATEMENT_CELL:
        add_fields(builder, operands, statement->shape, result);
        break;
    case STATEMENT_CLOSURE:
        value = new_slot(builder);
        add_operation(builder, value, pop(builder, ANF_FIELD_RESULT), result);
        pass(builder, operands, 0, statement->callee->index, value);
        break;
    case STATEMENT_CALL:
        value = call_value(builder, statement, is_tail);
        /* fall through */
    case STATEMENT_THUNK:
        pass(builder, operands, 0, statement->callee->index, value);
        add_result(builder, statement->callee->index, value);
        break;
    case STATEMENT_GLOBAL:
        add_result(builder, statement->global->function->index, result);
        break;
    case STATEMENT_FORCE:
    case STATEMENT_CATCH:
        read_operand(builder, operands, 0, DFA_CELL);
        use(builder, operands, 0, DFA_IDENTITY, result);
        break;
    case STATEMENT_FIELD:
        read_operand(builder, operands, 0, DFA_CELL);
        use(builder, operands, 0,
            selection(builder, statement->shape->first_field + statement->field), result);
        break;
    case STATEMENT_IS:
        read_operand(builder, operands, 0, DFA_CELL);
        break;
    case STATEMENT_PRIMITIVE:
        add_primitive(builder, statement, result);
        break;
    case STATEMENT_APPLY:
    case STATEMENT_APPLY_LIST:
        add_application(builder, statement, is_tail);
        break;
    }
    builder->body.use_count += operands->count;
}

static void add_exit(Builder *builder, const Exit *exit) {
    const Function *function = builder->body.function;
    const Atoms *operands = &exit->operands;
    if (exit->kind == EXIT_BRANCH) {
        read_operand(builder, operands, 0, DFA_CELL);
    } else if (exit->kind == EXIT_JUMP) {
        const Atoms *parameters = &function->blocks.items[exit->targets[0]]->parameters;
        for (uint32_t i = 0; i < operands->count; i++) {
            use(builder, operands, i, DFA_IDENTITY, SLOT_VARIABLES + parameters->items[i]);
        }
    } else if (exit->kind == EXIT_RETURN && function->returned_shape) {
        add_fields(builder, operands, function->returned_shape, SLOT_RESULT);
    } else if (exit->kind == EXIT_RETURN) {
        use(builder, operands, 0, DFA_IDENTITY, SLOT_RESULT);
    }
    builder->body.use_count += operands->count;
}

static void add_block(Builder *builder, const Block *block) {
    vec_each (statement, &block->statements) {
        if (statement->cycle) {
            Slot member = SLOT_VARIABLES + statement->results[0];
            add_rule(builder, (Rule){RULE_CYCLE, member, .use = NO_USE});
        }
    }
    add_exit(builder, &block->exit);
    const Statement *tail = block_tail_call(block);
    for (uint32_t i = block->statements.count; i-- > 0;) {
        add_statement(builder, &block->statements.items[i], &block->statements.items[i] == tail);
    }
}

static void build_function(Builder *builder, const Function *function) {
    builder->body = (RuleSet){function, .slot_count = SLOT_VARIABLES + function->variables.count};
    vec_each (parameter, function_parameters(function)) {
        vec_push(builder->arena, &builder->body.parameters, SLOT_VARIABLES + *parameter);
    }
    builder->call_count = 0;
    for (builder->block = function->blocks.count; builder->block-- > 0;) {
        add_block(builder, function->blocks.items[builder->block]);
    }
}

static Slot parameter_slot(Builder *builder, const Function *target, uint32_t argument) {
    Slot slot = new_slot(builder);
    add_argument(builder, slot, target->index, target->captured_count + argument, SLOT_RESULT);
    return slot;
}

/* The arguments past the fixed ones become the elements of the rest list. */
static void add_target(Builder *builder, const Function *target, uint32_t count) {
    uint32_t fixed = closure_arity(target);
    if (!closure_accepts(target, count)) {
        return;
    }
    add_result(builder, target->index, SLOT_RESULT);
    for (uint32_t i = 0; i < fixed; i++) {
        add_argument(builder, SLOT_VARIABLES + i, target->index, target->captured_count + i,
                     SLOT_RESULT);
    }
    Slot list = count > fixed ? parameter_slot(builder, target, fixed) : SLOT_RUNS;
    for (uint32_t i = fixed; i < count; i++) {
        add_operation(builder, SLOT_VARIABLES + i, pop(builder, ANF_FIELD_CAR), list);
        Slot tail = new_slot(builder);
        add_operation(builder, tail, pop(builder, ANF_FIELD_CDR), list);
        list = tail;
    }
}

/* The list is taken apart into the fixed arguments, and what remains is the rest list. */
static void add_list_target(Builder *builder, const Function *target) {
    uint32_t fixed = closure_arity(target);
    add_result(builder, target->index, SLOT_RESULT);
    Slot tail = target->takes_rest ? parameter_slot(builder, target, fixed) : SLOT_RUNS;
    for (uint32_t i = fixed; i-- > 0;) {
        Slot list = new_slot(builder);
        add_operation(builder, list, selection(builder, ANF_FIELD_CDR), tail);
        add_operation(builder, list, selection(builder, ANF_FIELD_CAR),
                      parameter_slot(builder, target, i));
        tail = list;
    }
    add_operation(builder, SLOT_VARIABLES, DFA_IDENTITY, tail);
}

static void build_dispatcher(Builder *builder, Dispatch dispatch) {
    bool from_list = dispatch.argument_count == FROM_LIST;
    builder->body = (RuleSet){.slot_count = SLOT_VARIABLES};
    builder->call = NO_CALL;
    for (uint32_t i = 0; i < (from_list ? 1 : dispatch.argument_count); i++) {
        vec_push(builder->arena, &builder->body.parameters, new_slot(builder));
    }
    if (from_list) {
        add_operation(builder, SLOT_VARIABLES, builder->reads[READS_SPINE], SLOT_RUNS);
    }
    for (uint32_t i = 0; i < dispatch.targets->count; i++) {
        if (from_list) {
            add_list_target(builder, dispatch.targets->functions[i]);
        } else {
            add_target(builder, dispatch.targets->functions[i], dispatch.argument_count);
        }
    }
}

static void make_operations(Builder *builder) {
    Automata *automata = builder->automata;
    Dfa tails = dfa_repeat(automata, ANF_FIELD_CDR);
    Dfa items = dfa_concatenate(automata, tails, selection(builder, ANF_FIELD_CAR));
    builder->reads[READS_CELL] = builder->reads[READS_WORD] = builder->reads[READS_RAW] = DFA_CELL;
    builder->reads[READS_SPINE] = dfa_concatenate(automata, tails, DFA_CELL);
    builder->reads[READS_ITEMS] = dfa_concatenate(automata, items, DFA_CELL);
    builder->reads[READS_ALL] = DFA_EVERYTHING;
    builder->list_to_vector = dfa_concatenate(automata, items, pop(builder, ANF_FIELD_ELEMENT));
}

static void finish_body(Builder *builder, Rules *rules) {
    builder->body.first_slot = rules->slot_count;
    rules->slot_count += builder->body.slot_count;
    rules->rule_count += builder->body.rules.count;
    vec_push(builder->arena, &rules->bodies, builder->body);
}

Rules rules_make(Arena *arena, Automata *automata, const Program *program, Flow *flow,
                 Counts *counts, const Dfa *contents) {
    Builder builder = {.contents = contents,
                       .arena = arena,
                       .automata = automata,
                       .program = program,
                       .flow = flow,
                       .counts = counts};
    Rules rules = {0};
    make_operations(&builder);
    vec_each (function, &program->functions) {
        build_function(&builder, *function);
        finish_body(&builder, &rules);
    }
    vec_each (dispatch, &builder.dispatches) {
        build_dispatcher(&builder, *dispatch);
        finish_body(&builder, &rules);
    }
    return rules;
}
