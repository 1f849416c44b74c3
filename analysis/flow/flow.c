/* Turns a program into the constraints of flow-graph.h. Every variable and result is a node, and
   every statement that makes a cell is a site. A thunk is the value of its function plus
   TYPE_THUNK. A closure is a site whose fields are its arguments and its result, so an application
   only stores and loads. A block adds its constraints when it is first found to be reachable, so a
   branch on floats in the prelude brings no floats into a program that has none. */
#include "analysis/flow/flow-private.h"

enum { TYPE_ANY = TYPE_LAZY | TYPE_CACHED };

const FlowGraph *flow_graph_of(const Flow *flow) {
    return &flow->graph;
}

FlowNode flow_node(const Flow *flow, const Function *function, Variable variable) {
    return flow->functions[function->index].variables + variable;
}

static FlowNode result_node(const Flow *flow, const Function *function) {
    return flow->functions[function->index].results;
}

static void reach(Flow *flow, const Function *function, uint32_t block) {
    bool *is_reached = &flow->functions[function->index].is_reached[block];
    if (!*is_reached) {
        *is_reached = true;
        vec_push(flow->arena, &flow->pending_blocks,
                 (FlowPlace){function, function->blocks.items[block], NULL});
    }
}

/* The rest list is a fresh one, or a tail of the list that `apply` was given. */
static void bind_rest(Flow *flow, FlowSite closure, uint32_t position, FlowNode rest) {
    FlowGraph *graph = &flow->graph;
    FlowSite list = flow_graph_site(graph);
    FlowNode item = flow_graph_field(graph, list, ANF_FIELD_CAR);
    FlowNode tail = flow_graph_field(graph, list, ANF_FIELD_CDR);
    for (uint32_t at = argument_label(position); at <= argument_label(LAST_POSITION); at++) {
        flow_graph_copy(graph, flow_graph_field(graph, closure, at), item);
    }
    flow_graph_add(graph, tail, TYPE_PAIR | TYPE_NIL, list);
    flow_graph_copy(graph, flow_graph_field(graph, closure, LABEL_ARGUMENT_LIST), tail);
    flow_graph_copy(graph, tail, rest);
}

static FlowSite closure_site(Flow *flow, const Function *function) {
    FlowGraph *graph = &flow->graph;
    FunctionFlow *known = &flow->functions[function->index];
    if (known->closure) {
        return known->closure;
    }
    FlowSite site = known->closure = flow_graph_site(graph);
    vec_push(flow->arena, &graph->sites.items[site].closures, function->index);
    graph->sites.items[site].signatures = signature_set(closure_signature(function));
    const Atoms *parameters = function_parameters(function);
    for (uint32_t i = function->captured_count; i < parameters->count; i++) {
        FlowNode parameter = flow_node(flow, function, parameters->items[i]);
        uint32_t position = i - function->captured_count;
        if (function->takes_rest && i + 1 == parameters->count) {
            bind_rest(flow, site, position, parameter);
        } else {
            flow_graph_copy(graph, flow_graph_field(graph, site, argument_label(position)),
                            parameter);
        }
    }
    flow_graph_copy(graph, known->results, flow_graph_field(graph, site, ANF_FIELD_RESULT));
    uint32_t least = result_label(closure_arity(function));
    uint32_t most = function->takes_rest ? result_label(LAST_POSITION) : least;
    for (uint32_t label = least; label <= most; label++) {
        flow_graph_copy(graph, known->results, flow_graph_field(graph, site, label));
    }
    reach(flow, function, 0);
    return site;
}

/* The cells of a literal list share a site, and so do its items. */
static FlowSite site_for_part(Flow *flow, FlowSite whole, uint32_t label, FlowNode field) {
    const FlowNodeInfo *node = &flow->graph.nodes.items[field];
    if (label == ANF_FIELD_CDR) {
        return whole;
    }
    return node->site_count ? node->sites[0] : flow_graph_site(&flow->graph);
}

static void describe_parts(Flow *flow, Atom whole, Atoms *pending) {
    const Constant *constant = atom_constant(flow->program, whole);
    FlowSite site = flow->constant_sites[atom_index(whole)];
    bool is_cell = constant->kind == CONSTANT_CELL;
    if (is_cell && constant->shape != flow->program->pair) {
        flow_graph_note_record(&flow->graph, site, constant->shape);
    }
    for (uint32_t i = 0; i < constant->length; i++) {
        Atom part = constant->parts[i];
        uint32_t label = is_cell ? constant->shape->first_field + i : ANF_FIELD_ELEMENT;
        FlowNode field = flow_graph_field(&flow->graph, site, label);
        FlowSite *part_site = &flow->constant_sites[atom_index(part)];
        if (!*part_site && constant_has_parts(atom_constant(flow->program, part))) {
            *part_site = site_for_part(flow, site, label, field);
            vec_push(flow->arena, pending, part);
        }
        flow_graph_add(&flow->graph, field, atom_type(flow->program, NULL, part), *part_site);
    }
}

static FlowSite constant_site(Flow *flow, Atom atom) {
    const Constant *constant = atom_constant(flow->program, atom);
    FlowSite *site = &flow->constant_sites[atom_index(atom)];
    if (constant->kind == CONSTANT_CLOSURE) {
        return closure_site(flow, constant->function);
    }
    if (constant_has_parts(constant) && !*site) {
        *site = flow_graph_site(&flow->graph);
        Atoms pending = {0};
        describe_parts(flow, atom, &pending);
        while (pending.count) {
            describe_parts(flow, vec_pop(&pending), &pending);
        }
    }
    return *site;
}

static FlowNode atom_node(Flow *flow, const Function *function, Atom atom) {
    if (atom_is_variable(atom)) {
        return flow_node(flow, function, atom);
    }
    FlowNode *node = &flow->constant_nodes[atom_index(atom)];
    if (!*node) {
        Type type = atom_type(flow->program, function, atom);
        *node = flow_graph_node(&flow->graph, type);
        flow_graph_add(&flow->graph, *node, type, constant_site(flow, atom));
    }
    return *node;
}

static FlowNode operand_node(Flow *flow, FlowPlace at, uint32_t index) {
    return atom_node(flow, at.function, at.statement->operands.items[index]);
}

static Type atom_type_so_far(Flow *flow, const Function *function, Atom atom) {
    FlowNode node = atom_node(flow, function, atom);
    return flow->graph.nodes.items[node].type;
}

static void watch(Flow *flow, FlowPlace at, const Atoms *operands) {
    vec_push(flow->arena, &flow->watchers, at);
    vec_each (operand, operands) {
        flow_graph_watch(&flow->graph, atom_node(flow, at.function, *operand),
                         flow->watchers.count - 1);
    }
}

static void pass_values(Flow *flow, const Function *from, const Atoms *values, const Function *to,
                        const Atoms *parameters) {
    for (uint32_t i = 0; i < values->count; i++) {
        flow_graph_copy(&flow->graph, atom_node(flow, from, values->items[i]),
                        flow_node(flow, to, parameters->items[i]));
    }
}

static FlowNode evaluated(Flow *flow, FlowNode lazy) {
    FlowNode value = flow_graph_node(&flow->graph, TYPE_VALUE);
    flow_graph_copy(&flow->graph, lazy, value);
    return value;
}

/* Gives a node for the list and all of its tails, and adds its items to `items`. */
static FlowNode walk_list(Flow *flow, FlowNode list, FlowNode items) {
    FlowNode tails = flow_graph_node(&flow->graph, TYPE_ANY);
    flow_graph_copy(&flow->graph, list, tails);
    flow_graph_load(&flow->graph, tails, ANF_FIELD_CDR, tails);
    flow_graph_load(&flow->graph, tails, ANF_FIELD_CAR, items);
    return tails;
}

static void add_cell(Flow *flow, FlowPlace at, FlowNode result) {
    const Shape *shape = at.statement->shape;
    FlowSite site = flow_graph_site(&flow->graph);
    bool is_pair = shape == flow->program->pair;
    if (!is_pair) {
        flow_graph_note_record(&flow->graph, site, shape);
    }
    for (uint32_t i = 0; i < shape->field_count; i++) {
        FlowNode field = flow_graph_field(&flow->graph, site, shape->first_field + i);
        flow_graph_copy(&flow->graph, operand_node(flow, at, i), field);
    }
    flow_graph_add(&flow->graph, result, is_pair ? TYPE_PAIR : TYPE_RECORD, site);
}

static void add_call(Flow *flow, FlowPlace at, const Function *callee) {
    const Statement *statement = at.statement;
    pass_values(flow, at.function, &statement->operands, callee, function_parameters(callee));
    for (uint32_t i = 0; i < statement->result_count; i++) {
        flow_graph_copy(&flow->graph, result_node(flow, callee) + i,
                        flow_node(flow, at.function, statement->results[i]));
    }
    reach(flow, callee, 0);
}

static void add_application(Flow *flow, FlowPlace at, FlowNode result) {
    FlowGraph *graph = &flow->graph;
    FlowNode closure = operand_node(flow, at, 0);
    if (at.statement->kind != STATEMENT_APPLY_LIST) {
        flow_graph_load(graph, closure, result_label(at.statement->operands.count - 1), result);
        for (uint32_t i = 1; i < at.statement->operands.count; i++) {
            flow_graph_store(graph, closure, argument_label(i - 1), operand_node(flow, at, i));
        }
        return;
    }
    flow_graph_load(graph, closure, ANF_FIELD_RESULT, result);
    FlowNode items = flow_graph_node(graph, TYPE_ANY);
    FlowNode tails = walk_list(flow, operand_node(flow, at, 1), items);
    flow_graph_store(graph, closure, LABEL_ARGUMENT_LIST, tails);
    for (uint32_t position = 0; position <= LAST_POSITION; position++) {
        flow_graph_store(graph, closure, argument_label(position), items);
    }
}

static void add_curried(Flow *flow, FlowPlace at, FlowNode result) {
    FlowNode *operands = arena_array(flow->arena, FlowNode, at.statement->operands.count);
    for (uint32_t i = 0; i < at.statement->operands.count; i++) {
        operands[i] = operand_node(flow, at, i);
    }
    flow_add_curried(flow, at.statement, operands, result);
}

/* False if no value flows through it. A copy of an array has the site of the original. */
static bool add_array_primitive(Flow *flow, FlowPlace at, FlowNode result) {
    FlowGraph *graph = &flow->graph;
    Primitive primitive = at.statement->primitive;
    const PrimitiveInfo *info = &primitives[primitive];
    if (primitive_makes_array(primitive)) {
        FlowSite site = flow_graph_site(graph);
        FlowNode elements = flow_graph_field(graph, site, ANF_FIELD_ELEMENT);
        flow_graph_copy(graph, operand_node(flow, at, info->arity - 1), elements);
        flow_graph_add(graph, result, TYPE_ARRAY, site);
    } else if (info->result == TYPE_BYTES) {
        flow_graph_add(graph, result, TYPE_BYTES, 0);
    } else if (info->result == (TYPE_ARRAY | TYPE_BYTES)) {
        FlowNode arrays = flow_graph_node(graph, info->result);
        flow_graph_copy(graph, operand_node(flow, at, 0), arrays);
        flow_graph_copy(graph, arrays, result);
    } else if (info->access && info->result == TYPE_LAZY) {
        flow_graph_load(graph, operand_node(flow, at, 0), ANF_FIELD_ELEMENT, result);
    } else if (statement_stores(at.statement)) {
        FlowNode stored = operand_node(flow, at, info->arity - 1);
        flow_graph_store(graph, operand_node(flow, at, 0), ANF_FIELD_ELEMENT, stored);
        flow_graph_add(graph, result, info->result, 0);
    } else if (primitive == PRIMITIVE_ARRAY_COPY) {
        FlowNode elements = flow_graph_node(graph, TYPE_ANY);
        flow_graph_load(graph, operand_node(flow, at, 0), ANF_FIELD_ELEMENT, elements);
        flow_graph_store(graph, operand_node(flow, at, 2), ANF_FIELD_ELEMENT, elements);
        flow_graph_add(graph, result, info->result, 0);
    } else {
        return false;
    }
    return true;
}

static void add_primitive(Flow *flow, FlowPlace at, FlowNode result) {
    FlowGraph *graph = &flow->graph;
    const PrimitiveInfo *info = &primitives[at.statement->primitive];
    if (add_array_primitive(flow, at, result)) {
        return;
    }
    switch (at.statement->primitive) {
    case PRIMITIVE_VECTOR_REF:
        flow_graph_load(graph, operand_node(flow, at, 0), ANF_FIELD_ELEMENT, result);
        break;
    case PRIMITIVE_LIST_VECTOR: {
        FlowSite site = flow_graph_site(graph);
        FlowNode elements = flow_graph_field(graph, site, ANF_FIELD_ELEMENT);
        walk_list(flow, operand_node(flow, at, 0), elements);
        flow_graph_add(graph, result, TYPE_VECTOR, site);
        break;
    }
    case PRIMITIVE_CACHED:
        add_application(flow, at, result);
        flow_graph_add(graph, result, TYPE_THUNK | TYPE_CACHED, 0);
        break;
    case PRIMITIVE_RAISE:
        flow_graph_copy(graph, operand_node(flow, at, 0), flow->raised);
        break;
    case PRIMITIVE_RERAISE:
        flow_graph_copy(graph, operand_node(flow, at, 0), flow->exception);
        break;
    default:
        if (info->result & TYPE_COMPOUND) {
            Type type = primitive_result(at.statement->primitive, flow->program->is_unbounded);
            FlowNode allowed = flow_graph_node(graph, type);
            flow_graph_copy(graph, flow->data, allowed);
            flow_graph_copy(graph, allowed, result);
            flow_graph_add(graph, result, type, 0);
        } else if (info->arity == 0) {
            flow_graph_add(graph, result, info->result, 0);
        } else {
            watch(flow, at, &at.statement->operands);
        }
    }
}

static void add_statement(Flow *flow, FlowPlace at) {
    FlowGraph *graph = &flow->graph;
    const Statement *statement = at.statement;
    FlowNode result =
        statement->result_count ? flow_node(flow, at.function, statement->results[0]) : 0;
    switch (statement->kind) {
    case STATEMENT_CELL:
        add_cell(flow, at, result);
        break;
    case STATEMENT_THUNK:
    case STATEMENT_GLOBAL:
        add_call(flow, at,
                 statement->kind == STATEMENT_THUNK ? statement->callee
                                                    : statement->global->function);
        flow_graph_add(graph, result, TYPE_THUNK, 0);
        break;
    case STATEMENT_CLOSURE:
        pass_values(flow, at.function, &statement->operands, statement->callee,
                    function_parameters(statement->callee));
        flow_graph_add(graph, result, TYPE_CLOSURE, closure_site(flow, statement->callee));
        break;
    case STATEMENT_FORCE:
        graph->nodes.items[result].allowed &= TYPE_VALUE;
        flow_graph_copy(graph, operand_node(flow, at, 0), result);
        break;
    case STATEMENT_FIELD:
        flow_graph_load(graph, operand_node(flow, at, 0),
                        statement->shape->first_field + statement->field, result);
        break;
    case STATEMENT_IS:
        watch(flow, at, &statement->operands);
        break;
    case STATEMENT_PRIMITIVE:
        add_primitive(flow, at, result);
        break;
    case STATEMENT_CALL:
        add_call(flow, at, statement->callee);
        break;
    case STATEMENT_APPLY:
    case STATEMENT_APPLY_LIST:
        (statement->is_curried ? add_curried : add_application)(flow, at, result);
        break;
    case STATEMENT_CATCH:
        flow_graph_copy(graph, evaluated(flow, operand_node(flow, at, 0)), result);
        flow_graph_copy(graph, flow->exception, result);
        flow_graph_add(graph, flow_node(flow, at.function, statement->results[1]), TYPE_BOOLEAN, 0);
        break;
    }
}

static void add_block(Flow *flow, FlowPlace at) {
    const Function *function = at.function;
    const Exit *exit = &at.block->exit;
    vec_each (statement, &at.block->statements) {
        add_statement(flow, (FlowPlace){function, at.block, statement});
    }
    if (exit->kind == EXIT_RETURN) {
        for (uint32_t i = 0; i < exit->operands.count; i++) {
            flow_graph_copy(&flow->graph, atom_node(flow, function, exit->operands.items[i]),
                            result_node(flow, function) + i);
        }
    } else if (exit->kind == EXIT_JUMP) {
        pass_values(flow, function, &exit->operands, function,
                    &function->blocks.items[exit->targets[0]]->parameters);
        reach(flow, function, exit->targets[0]);
    } else if (exit->kind == EXIT_BRANCH) {
        watch(flow, at, &exit->operands);
    }
}

static void reconsider_branch(Flow *flow, FlowPlace at) {
    const Exit *exit = &at.block->exit;
    Type condition = atom_type_so_far(flow, at.function, exit->operands.items[0]);
    if (condition & TYPE_VALUE & ~TYPE_FALSE) {
        reach(flow, at.function, exit->targets[0]);
    }
    if (condition & TYPE_FALSE) {
        reach(flow, at.function, exit->targets[1]);
    }
}

static void reconsider_statement(Flow *flow, FlowPlace at) {
    const Statement *statement = at.statement;
    TypeTest test;
    Type type;
    if (statement_is_type_test(flow->program, statement, &test)) {
        type = type_test_outcome(test, atom_type_so_far(flow, at.function, test.subject));
    } else {
        Type first = atom_type_so_far(flow, at.function, statement->operands.items[0]);
        Type last = atom_type_so_far(flow, at.function, vec_last(&statement->operands));
        type =
            primitive_result_type(statement->primitive, flow->program->is_unbounded, first, last);
    }
    if (statement->result_count) {
        flow_graph_add(&flow->graph, flow_node(flow, at.function, statement->results[0]), type, 0);
    }
}

static void add_function_nodes(Flow *flow, const Function *function) {
    FunctionFlow *known = &flow->functions[function->index];
    known->is_reached = arena_array(flow->arena, bool, function->blocks.count);
    known->variables = flow->graph.nodes.count;
    vec_each (variable, &function->variables) {
        Type type = variable->type;
        flow_graph_node(&flow->graph, type & TYPE_THUNK ? type | TYPE_CACHED : type);
    }
    if (closure_signature(function) > flow->largest_signature) {
        flow->largest_signature = closure_signature(function);
    }
    known->results = flow->graph.nodes.count;
    for (uint32_t i = 0; i < function_result_count(function); i++) {
        flow_graph_node(&flow->graph, TYPE_ANY | TYPE_RAW);
    }
}

/* The values that the runtime makes: data, built-in errors and exceptions. */
static void add_runtime_values(Flow *flow) {
    FlowGraph *graph = &flow->graph;
    FlowSite data = flow_graph_site(graph);
    Type readable = primitive_result(PRIMITIVE_READ_DATUM, flow->program->is_unbounded);
    flow->data = flow_graph_node(graph, readable);
    flow_graph_add(graph, flow->data, readable, data);
    for (uint32_t label = ANF_FIELD_CAR; label <= ANF_FIELD_ELEMENT; label++) {
        flow_graph_copy(graph, flow->data, flow_graph_field(graph, data, label));
    }

    FlowSite error = flow_graph_site(graph);
    flow_graph_note_record(graph, error, flow->program->error_object);
    flow_graph_add(graph, flow_graph_field(graph, error, ANF_FIELD_MESSAGE), TYPE_STRING, 0);
    flow_graph_add(graph, flow_graph_field(graph, error, ANF_FIELD_IRRITANTS), TYPE_NIL, 0);
    flow_graph_add(graph, flow_graph_field(graph, error, ANF_FIELD_ERROR_KIND), TYPE_INTEGER, 0);

    FlowSite exception = flow_graph_site(graph);
    flow->raised = flow_graph_field(graph, exception, ANF_FIELD_CAR);
    flow_graph_add(graph, flow->raised, TYPE_RECORD, error);
    flow_graph_copy(graph, flow->data, flow_graph_field(graph, exception, ANF_FIELD_CDR));
    flow->exception = flow_graph_node(graph, TYPE_PAIR);
    flow_graph_add(graph, flow->exception, TYPE_PAIR, exception);
}

Flow *flow_analyse(Arena *arena, const Program *program) {
    Flow *flow = arena_new(arena, Flow);
    flow->arena = arena;
    flow->program = program;
    flow->functions = arena_array(arena, FunctionFlow, program->functions.count);
    flow->constant_nodes = arena_array(arena, FlowNode, program->constants.count);
    flow->constant_sites = arena_array(arena, FlowSite, program->constants.count);
    flow_graph_start(&flow->graph, arena);
    vec_each (function, &program->functions) {
        add_function_nodes(flow, *function);
    }
    add_runtime_values(flow);
    reach(flow, program->main, 0);
    while (flow->pending_blocks.count || flow->graph.woken.count || flow_reconsider_curried(flow)) {
        while (flow->pending_blocks.count) {
            add_block(flow, vec_pop(&flow->pending_blocks));
        }
        while (flow->graph.woken.count) {
            FlowPlace at = flow->watchers.items[vec_pop(&flow->graph.woken)];
            (at.statement ? reconsider_statement : reconsider_branch)(flow, at);
        }
        flow_graph_solve(&flow->graph);
    }
    return flow;
}
