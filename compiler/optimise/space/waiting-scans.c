/* Splits a loop that prints on only some of its turns, such as one that lists the faults in a log.
   It cannot be suspended as it is. So a pure copy, the finder, runs the silent turns and gives a
   stream of the others' arguments, and that can wait like any walk. A second copy does those turns.

   The finder stops short of a turn's output. The rest of that turn is run again, without its
   output, only after the real one has ended, so failures keep their order. */
#include "compiler/optimise/copy.h"
#include "compiler/optimise/space/waiting.h"

typedef struct {
    Program *program;
    Function *loop;
    bool *prints; /* by variable: whether the statement that defines it does */
    const Shape *turn;
    Function *finder, *skipper;
} Split;

Statement *loop_next_turn(const Function *loop, const Block *block) {
    const Statement *call = block_tail_call(block);
    return call && call->kind == STATEMENT_CALL && call->callee == loop
               ? &vec_last(&block->statements)
               : NULL;
}

static Statement *next_turn(const Split *split, const Block *block) {
    return loop_next_turn(split->loop, block);
}

static bool block_prints(const Split *split, const Block *block) {
    vec_each (statement, &block->statements) {
        if (split->prints[statement->results[0]]) {
            return true;
        }
    }
    return false;
}

static bool any_printed(const Split *split, const Atoms *atoms) {
    vec_each (atom, atoms) {
        if (atom_is_variable(*atom) && split->prints[*atom]) {
            return true;
        }
    }
    return false;
}

/* What is computed from the result of output counts as output. False if the loop recurs in some
   other way, if its course depends on that, or if the rest, which the copies do again, may differ.
 */
static bool find_output(const Survey *survey, Split *split) {
    const Function *loop = split->loop;
    bool fits = !loop->returned_shape && !loop->raw_result;
    vec_each (parameter, function_parameters(loop)) {
        fits &= !type_is_raw(*variable_type(loop, *parameter));
    }
    vec_each (block, &loop->blocks) {
        vec_each (statement, &(*block)->statements) {
            bool follows = any_printed(split, &statement->operands);
            if (statement == next_turn(split, *block)) {
                fits &= !follows;
                continue;
            }
            Habits habits = statement_habits(survey, loop, statement);
            bool prints = follows || habits.conduct & MAY_PRINT;
            split->prints[statement->results[0]] = prints;
            fits &= habits.group != survey->habits[loop->index].group &&
                    (prints ? statement->result_count == 1 && !statement->cycle
                            : !(habits.conduct & MAY_DIFFER));
        }
        fits &= (*block)->exit.kind == EXIT_RETURN || !any_printed(split, &(*block)->exit.operands);
    }
    return fits;
}

static bool has_silent_turn(Arena *arena, const Split *split) {
    bool *is_silent = arena_array(arena, bool, split->loop->blocks.count); /* on some way there */
    is_silent[0] = true;
    for (uint32_t at = 0; at < split->loop->blocks.count; at++) {
        const Block *block = split->loop->blocks.items[at];
        bool stays_silent = is_silent[at] && !block_prints(split, block);
        if (stays_silent && next_turn(split, block)) {
            return true;
        }
        for (uint32_t i = 0; i < exit_target_count(&block->exit); i++) {
            is_silent[block->exit.targets[i]] |= stays_silent;
        }
    }
    return false;
}

Function *loop_copy(Program *program, const Function *loop) {
    Function *copy = function_copy(program, loop);
    copy->captured_count = 0;
    copy->takes_rest = false;
    return copy;
}

static void end_with(const Split *split, Block *block, Atom value) {
    block->exit = (Exit){.kind = EXIT_RETURN, .operands = atoms_copy(split->program, &value, 1)};
}

static void redirect_turn(const Split *split, Function *copy, Block *block, Function *callee,
                          const Atoms *arguments) {
    Statement call = vec_pop(&block->statements);
    block_end_with_call(split->program, copy, block, callee, arguments ? *arguments : call.operands,
                        call.origin);
}

/* Appends a new variable's definition, with a thunk's callee or a cell's shape still to be set. */
static Statement *append(const Split *split, Function *function, Block *block, StatementKind kind,
                         const Atoms *operands) {
    Variable result = function_add_variable(split->program, function, NULL, TYPE_LAZY);
    vec_push(&split->program->arena, &block->statements,
             statement_make(split->program, kind, result, operands->items, operands->count,
                            function_origin(function)));
    return &vec_last(&block->statements);
}

/* The last turn counts as one that prints. */
static void make_finder(const Split *split) {
    Function *finder = split->finder;
    Atoms arguments = *function_parameters(finder);
    vec_each (block, &finder->blocks) {
        if (block_prints(split, *block) ||
            ((*block)->exit.kind == EXIT_RETURN && !next_turn(split, *block))) {
            (*block)->statements.count = 0;
            Statement *rest = append(split, finder, *block, STATEMENT_THUNK, &arguments);
            rest->callee = split->skipper;
            Variable later = rest->results[0];
            Statement *turn = append(split, finder, *block, STATEMENT_CELL, &arguments);
            turn->shape = split->turn;
            vec_push(&split->program->arena, &turn->operands, later);
            end_with(split, *block, turn->results[0]);
        } else if (next_turn(split, *block)) {
            redirect_turn(split, finder, *block, finder, NULL);
        }
    }
    function_tidy(split->program, finder);
}

/* Does one turn without its output, and goes on as the finder. */
static void make_skipper(const Split *split) {
    vec_each (block, &split->skipper->blocks) {
        Statements *statements = &(*block)->statements;
        bool is_last = !exit_target_count(&(*block)->exit) && !next_turn(split, *block);
        uint32_t kept = 0;
        for (uint32_t i = 0; !is_last && i < statements->count; i++) {
            statements->items[kept] = statements->items[i];
            kept += !split->prints[statements->items[i].results[0]];
        }
        statements->count = kept;
        if (is_last) {
            end_with(split, *block, constant_of_kind(split->program, CONSTANT_NIL));
        } else if (next_turn(split, *block)) {
            redirect_turn(split, split->skipper, *block, split->finder, NULL);
        }
    }
}

static Function *make_printer(const Split *split) {
    Program *program = split->program;
    Function *printer = loop_copy(split->program, split->loop);
    Block *entry = printer->blocks.items[0];
    Variable turns = function_add_variable(program, printer, NULL, TYPE_LAZY);
    Statements loads = {0};
    Atoms fields = {0};
    Atom turn = append_force(program, printer, &loads, turns, function_origin(printer));
    append_fields(program, printer, &loads, turn, split->turn, NULL, &fields);
    for (uint32_t i = 0; i < entry->parameters.count; i++) {
        loads.items[i + 1].results[0] = entry->parameters.items[i];
    }
    vec_each (statement, &entry->statements) {
        vec_push(&program->arena, &loads, *statement);
    }
    entry->statements = loads;
    entry->parameters = atoms_copy(program, &turns, 1);
    vec_each (block, &printer->blocks) {
        if (next_turn(split, *block)) {
            redirect_turn(split, printer, *block, printer, &(Atoms){&vec_last(&fields), 1, 1});
        }
    }
    return printer;
}

static const Shape *shape_of_turns(Program *program, uint32_t argument_count) {
    const char **names = arena_array(&program->arena, const char *, argument_count + 1);
    for (uint32_t i = 0; i < argument_count; i++) {
        names[i] = arena_format(&program->arena, "argument-%u", i + 1);
    }
    names[argument_count] = "later";
    return program_add_shape(program, "turn", names, argument_count + 1);
}

static Function *make_whole(const Split *split) {
    Function *whole = loop_copy(split->program, split->loop);
    Block *entry = whole->blocks.items[0];
    whole->blocks.count = 1;
    entry->statements.count = 0;
    Statement *turns = append(split, whole, entry, STATEMENT_THUNK, &entry->parameters);
    turns->callee = split->finder;
    block_end_with_call(split->program, whole, entry, make_printer(split),
                        (Atoms){turns->results, 1, 1}, function_origin(whole));
    /* With no allowance, the printer is not split in its turn. */
    vec_last(&entry->statements).allowance = arena_new(&split->program->arena, uint32_t);
    return whole;
}

static Split start_split(Arena *arena, const Survey *survey, Function *loop) {
    return (Split){survey->program, loop,
                   .prints = arena_array(arena, bool, loop->variables.count)};
}

bool can_split_scan(const Survey *survey, Function *loop) {
    Arena scratch = {0};
    Split split = start_split(&scratch, survey, loop);
    bool can = find_output(survey, &split) && has_silent_turn(&scratch, &split);
    arena_free(&scratch);
    return can;
}

Function *split_scan(const Survey *survey, Function *loop) {
    Arena scratch = {0};
    Split split = start_split(&scratch, survey, loop);
    find_output(survey, &split);
    split.turn = shape_of_turns(survey->program, function_parameters(loop)->count);
    split.finder = loop_copy(survey->program, loop);
    split.skipper = loop_copy(survey->program, loop);
    split.finder->is_effectful = split.skipper->is_effectful = false;
    make_finder(&split);
    make_skipper(&split);
    Function *whole = make_whole(&split);
    arena_free(&scratch);
    return whole;
}
