/* Cuts giant functions into pieces, because a C compiler is superlinear in the size of a function.
   A piece is a subtree of the dominator tree, and pieces are cut from the leaves up. One that only
   returns is reached by a tail call, so its own tail calls still take no stack. One that only leads
   to a join point is an ordinary call, and the variables that are live across it stay in the
   caller's frame. For any other, the join points that it leads to are cut out first, and the jumps
   to them become tail calls. A piece takes at most a few arguments for each of its statements, so
   the total size stays linear. */
#include "compiler/optimise/copy.h"
#include "compiler/optimise/flow-passes.h"
#include "form/dominators.h"
#include "form/effects.h"

enum {
    LARGEST_WHOLE = 600,
    PIECE = 300,
    LONGEST_BLOCK = 100,
    ARGUMENTS_PER_STATEMENT = 2,
    DEEPEST_JOIN = 8,
};

typedef struct {
    Program *program;
    Function *function;
    Arena scratch;
    const Dominator *tree;
} Splitting;

typedef struct {
    Arena arena;
    Indices blocks; /* its head first */
    Map places;     /* of each block in that list */
    Indices joins;  /* the other blocks that it leads to */
    bool returns;
    uint32_t size;
} Region;

static void chop_block(Program *program, Function *function, Block *block) {
    Statements all = block->statements;
    Exit exit = block->exit;
    uint32_t start = 0;
    for (uint32_t at = 0; at < all.count; at += statement_span(&all.items[at])) {
        if (at - start >= LONGEST_BLOCK) {
            uint32_t next = function_add_block(program, function);
            block->statements = (Statements){all.items + start, at - start, at - start};
            block->exit = (Exit){.kind = EXIT_JUMP, .targets = {next}};
            block = function->blocks.items[next];
            block->statements = (Statements){all.items + at, all.count - at, all.count - at};
            block->exit = exit;
            start = at;
        }
    }
}

/* A join point that small is copied into each piece that leads to it. */
static bool is_stub(const Block *block) {
    return block->statements.count <= 1 && exit_target_count(&block->exit) == 0;
}

static Region find_region(const Splitting *splitting, uint32_t head, bool takes_stubs) {
    Block **blocks = splitting->function->blocks.items;
    Region region = {0};
    vec_push(&region.arena, &region.blocks, head);
    for (uint32_t i = 0; i < region.blocks.count; i++) {
        const Block *block = blocks[region.blocks.items[i]];
        region.size += 1 + block->statements.count;
        region.returns |= block->exit.kind == EXIT_RETURN;
        for (uint32_t t = 0; t < exit_target_count(&block->exit); t++) {
            uint32_t target = block->exit.targets[t];
            bool added;
            MapValue *place =
                map_insert(&region.arena, &region.places, &target, sizeof target, &added);
            bool is_inside = block_dominates(splitting->tree, head, target) ||
                             (takes_stubs && is_stub(blocks[target]));
            if (added && is_inside) {
                place->number = region.blocks.count;
                vec_push(&region.arena, &region.blocks, target);
            } else if (added) {
                vec_push(&region.arena, &region.joins, target);
            }
        }
    }
    return region;
}

/* Sets how a piece returns the parameters of a join point. False if it cannot. */
static bool choose_results(const Splitting *splitting, const Atoms *parameters, Function *form) {
    Type all = TYPE_NOTHING;
    vec_each (parameter, parameters) {
        all |= splitting->function->variables.items[*parameter].type;
    }
    bool needs_fields = parameters->count > 1 || all & TYPE_THUNK;
    form->returned_shape = needs_fields ? splitting->program->pair : NULL;
    form->raw_result = all & TYPE_RAW;
    return !needs_fields || (parameters->count <= 2 && !form->raw_result);
}

/* The region's blocks, in which each jump to the join point has become a return. */
static const Block *detach_blocks(const Splitting *splitting, Region *region, uint32_t results) {
    Program *program = splitting->program;
    Block *blocks = arena_array(&region->arena, Block, region->blocks.count);
    for (uint32_t i = 0; i < region->blocks.count; i++) {
        blocks[i] = *splitting->function->blocks.items[region->blocks.items[i]];
        Exit *exit = &blocks[i].exit;
        for (uint32_t t = 0; t < exit_target_count(exit); t++) {
            uint32_t *target = &exit->targets[t];
            *target = (uint32_t)map_find(&region->places, target, sizeof *target)->number;
        }
        if (exit->kind == EXIT_JUMP && exit->targets[0] == 0) {
            exit->kind = EXIT_RETURN;
            exit->operands = atoms_copy(program, exit->operands.items, exit->operands.count);
            while (exit->operands.count < results) {
                vec_push(&program->arena, &exit->operands,
                         constant_of_kind(program, CONSTANT_UNSPECIFIED));
            }
        }
    }
    blocks[0].parameters = (Atoms){0};
    return blocks;
}

/* Makes the call that ends `block` lead to a join point, and not return. */
static void continue_at(Function *function, Block *block, uint32_t join) {
    const Atoms *parameters = &function->blocks.items[join]->parameters;
    block->exit.kind = EXIT_JUMP;
    block->exit.targets[0] = join;
    block->exit.operands.count = parameters->count;
    for (uint32_t i = 0; i < parameters->count; i++) {
        function->variables.items[block->exit.operands.items[i]] =
            function->variables.items[parameters->items[i]];
    }
}

/* The region leads to one join point at most. `form` says how the piece returns. */
static bool cut_region(const Splitting *splitting, Region *region, const Function *form) {
    Program *program = splitting->program;
    Function *function = splitting->function;
    const Block *blocks = detach_blocks(splitting, region, function_result_count(form));
    Atoms arguments;
    Function *piece = function_outline(program, function, blocks, region->blocks.count, &arguments);
    if (arguments.count > ARGUMENTS_PER_STATEMENT * (region->size + DEEPEST_JOIN)) {
        program->functions.count--;
        return false;
    }
    piece->returned_shape = form->returned_shape;
    piece->raw_result = form->raw_result;
    function_tidy(program, piece);
    Block *head = function->blocks.items[region->blocks.items[0]];
    Origin origin = function_origin(function);
    head->statements = (Statements){0};
    block_end_with_call(program, function, head, piece, arguments, origin);
    if (region->joins.count) {
        continue_at(function, head, region->joins.items[0]);
    }
    return true;
}

/* NOLINTNEXTLINE(misc-no-recursion): at most DEEPEST_JOIN deep */
static bool cut_as_tail_call(const Splitting *splitting, uint32_t head, uint32_t depth) {
    Region region = find_region(splitting, head, true);
    bool is_closed = region.joins.count == 0 || depth < DEEPEST_JOIN;
    vec_each (join, &region.joins) {
        is_closed = is_closed && (is_stub(splitting->function->blocks.items[*join]) ||
                                  cut_as_tail_call(splitting, *join, depth + 1));
    }
    if (is_closed && region.joins.count) {
        arena_free(&region.arena);
        region = find_region(splitting, head, true);
    }
    bool was_cut = is_closed && cut_region(splitting, &region, splitting->function);
    arena_free(&region.arena);
    return was_cut;
}

static bool cut_at(const Splitting *splitting, uint32_t head) {
    Region region = find_region(splitting, head, false);
    Block **blocks = splitting->function->blocks.items;
    Function form = {0};
    bool is_call = region.joins.count == 1 && !region.returns &&
                   choose_results(splitting, &blocks[region.joins.items[0]]->parameters, &form);
    bool was_cut =
        is_call ? cut_region(splitting, &region, &form) : cut_as_tail_call(splitting, head, 0);
    arena_free(&region.arena);
    return was_cut;
}

/* By block: how many brackets are open at its start. A piece that starts with none closes its own.
 */
static const uint32_t *count_open_brackets(Arena *arena, const Function *function) {
    uint32_t *counts = arena_array(arena, uint32_t, function->blocks.count);
    for (uint32_t at = 0; at < function->blocks.count; at++) {
        const Block *block = function->blocks.items[at];
        uint32_t open = counts[at];
        vec_each (statement, &block->statements) {
            open += statement_opens_bracket(statement);
            open -= statement_is_primitive(statement, PRIMITIVE_LEAVE);
        }
        for (uint32_t i = 0; i < exit_target_count(&block->exit); i++) {
            counts[block->exit.targets[i]] = open;
        }
    }
    return counts;
}

static void split_function(Program *program, Function *function) {
    function_note_evaluated(function);
    for (uint32_t at = function->blocks.count; at-- > 0;) {
        chop_block(program, function, function->blocks.items[at]);
    }
    function_tidy(program, function);
    Splitting splitting = {.program = program, .function = function};
    uint32_t count = function->blocks.count;
    splitting.tree = function_dominators(&splitting.scratch, function);
    const uint32_t *open = count_open_brackets(&splitting.scratch, function);
    uint32_t *sizes = arena_array(&splitting.scratch, uint32_t, count);
    /* After a failure the subtree must grow by a fraction, so the attempts take linear time. */
    uint32_t *next_try = arena_array(&splitting.scratch, uint32_t, count);
    for (uint32_t at = count; at-- > 1;) {
        sizes[at] += 1 + function->blocks.items[at]->statements.count;
        if (sizes[at] >= PIECE && sizes[at] >= next_try[at] && !open[at]) {
            bool was_cut = cut_at(&splitting, at);
            sizes[at] = was_cut ? 2 : sizes[at];
            next_try[at] = sizes[at] + sizes[at] / 4;
        }
        uint32_t parent = splitting.tree[at].parent;
        sizes[parent] += sizes[at];
        next_try[parent] = next_try[at] > next_try[parent] ? next_try[at] : next_try[parent];
    }
    function_tidy(program, function);
    arena_free(&splitting.scratch);
}

void split_functions(Program *program) {
    for (uint32_t i = program->functions.count; i-- > 0;) {
        Function *function = program->functions.items[i];
        if (function_size(function) > LARGEST_WHOLE) {
            split_function(program, function);
        }
    }
    program_prune(program);
}
