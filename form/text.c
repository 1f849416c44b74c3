/* Prints the ANF form as the text that docs/anf.md describes. A name is followed by a dot and a
   number, which keeps it distinct and apart from every literal and keyword. */
#include "form/text.h"

#include "form/switch.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    Arena *arena;
    Text *out;
    const Program *program;
    const Function *function;
    const Switch *switches;
    Origin mark; /* what the function's last (at ...) says */
    bool mark_names_operation;
} Printer;

#define put(printer, ...) text_format((printer)->arena, (printer)->out, __VA_ARGS__)

#define LETTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ!$%&*/:<=>?^_~"

static void print_escaped(Printer *printer, const char *text, size_t length, char quote) {
    for (size_t i = 0; i < length; i++) {
        unsigned char c = (unsigned char)text[i];
        if (c == '\n') {
            put(printer, "\\n");
        } else if (c < ' ' || c == 0x7F) {
            put(printer, "\\x%x;", c);
        } else {
            put(printer, "%s%c", text[i] == quote || c == '\\' ? "\\" : "", c);
        }
    }
}

/* Prints a symbol, between bars unless it surely reads back without them. */
static void print_symbol(Printer *printer, const char *text, size_t length, const char *suffix) {
    bool is_plain = strspn(text, LETTERS) > 0 && strspn(text, LETTERS "0123456789+-.@") == length;
    put(printer, "%s", is_plain ? "" : "|");
    print_escaped(printer, text, length, '|');
    put(printer, "%s%s", suffix, is_plain ? "" : "|");
}

static void print_name(Printer *printer, const char *name, uint32_t number) {
    char suffix[16];
    snprintf(suffix, sizeof suffix, ".%u", number);
    name = name ? name : "_";
    print_symbol(printer, name, strlen(name), suffix);
}

static void print_function_name(Printer *printer, const Function *function) {
    print_name(printer, function->name, function->index);
}

static void print_shape_name(Printer *printer, const Shape *shape) {
    if (shape == printer->program->pair || shape == printer->program->error_object) {
        put(printer, "%s", shape->name);
    } else {
        print_name(printer, shape->name, shape->index);
    }
}

static void print_float(Printer *printer, double real) {
    if (!isfinite(real)) {
        put(printer, "%c%s.0", real < 0 ? '-' : '+', isnan(real) ? "nan" : "inf");
        return;
    }
    char digits[32];
    for (int precision = 15; precision <= 17; precision++) {
        snprintf(digits, sizeof digits, "%.*g", precision, real);
        if (strtod(digits, NULL) == real) {
            break;
        }
    }
    put(printer, "%s%s", digits, strpbrk(digits, ".e") ? "" : ".0");
}

static void print_constant(Printer *printer, Atom atom) {
    const Constant *constant = atom_constant(printer->program, atom);
    switch (constant->kind) {
    case CONSTANT_NIL:
        put(printer, "()");
        break;
    case CONSTANT_UNSPECIFIED:
    case CONSTANT_EOF:
        put(printer, "#!%s", constant->kind == CONSTANT_EOF ? "eof" : "unspecified");
        break;
    case CONSTANT_BOOLEAN:
        put(printer, "#%c", constant->integer ? 't' : 'f');
        break;
    case CONSTANT_INTEGER:
    case CONSTANT_LONG:
        put(printer, "%" PRId64, constant->integer);
        break;
    case CONSTANT_BIG:
        put(printer, "%s", constant->text);
        break;
    case CONSTANT_RAW_WORD:
        put(printer, "(word %" PRId64 ")", constant->integer);
        break;
    case CONSTANT_CHAR:
        if (constant->integer > ' ' && constant->integer < 0x7F) {
            put(printer, "#\\%c", (char)constant->integer);
        } else {
            put(printer, "#\\x%x", (unsigned)constant->integer);
        }
        break;
    case CONSTANT_FLOAT:
        print_float(printer, constant->real);
        break;
    case CONSTANT_RAW_FLOAT:
        put(printer, "(raw ");
        print_float(printer, constant->real);
        put(printer, ")");
        break;
    case CONSTANT_SYMBOL:
        put(printer, "'");
        print_symbol(printer, constant->text, constant->length, "");
        break;
    case CONSTANT_STRING:
        put(printer, "\"");
        print_escaped(printer, constant->text, constant->length, '"');
        put(printer, "\"");
        break;
    case CONSTANT_CELL:
    case CONSTANT_VECTOR:
        put(printer, "$%u", atom_index(atom));
        break;
    case CONSTANT_CLOSURE:
        put(printer, "(procedure ");
        print_function_name(printer, constant->function);
        put(printer, ")");
        break;
    }
}

static void print_atom(Printer *printer, Atom atom) {
    if (atom_is_variable(atom)) {
        print_name(printer, printer->function->variables.items[atom].name, atom);
    } else {
        print_constant(printer, atom);
    }
}

static void print_operands(Printer *printer, const Atom *atoms, uint32_t count) {
    for (uint32_t i = 0; i < count; i++) {
        put(printer, " ");
        print_atom(printer, atoms[i]);
    }
    put(printer, ")");
}

static void print_parameters(Printer *printer, const Atoms *parameters) {
    put(printer, " (");
    vec_each (parameter, parameters) {
        Type raw = printer->function->variables.items[*parameter].type & TYPE_RAW;
        put(printer, "%s%s", parameter == parameters->items ? "" : " ",
            !raw                   ? ""
            : raw == TYPE_RAW_WORD ? "(word "
                                   : "(raw ");
        print_atom(printer, *parameter);
        put(printer, "%s", raw ? ")" : "");
    }
    put(printer, ")");
}

const char *const statement_keywords[STATEMENT_CATCH + 1] = {
    [STATEMENT_CELL] = "cell",
    [STATEMENT_THUNK] = "thunk",
    [STATEMENT_CLOSURE] = "closure",
    [STATEMENT_GLOBAL] = "global",
    [STATEMENT_FORCE] = "force",
    [STATEMENT_FIELD] = "field",
    [STATEMENT_IS] = "is",
    [STATEMENT_PRIMITIVE] = "%",
    [STATEMENT_CALL] = "call",
    [STATEMENT_APPLY] = "apply",
    [STATEMENT_APPLY_LIST] = "apply-list",
    [STATEMENT_CATCH] = "catch",
};

const char *usual_operation(const Statement *statement) {
    if (statement->kind == STATEMENT_FIELD) {
        return statement->shape->field_names[statement->field];
    }
    return statement->kind == STATEMENT_PRIMITIVE ? primitives[statement->primitive].name : NULL;
}

static bool same_text(const char *first, const char *second) {
    return first && second ? strcmp(first, second) == 0 : first == second;
}

static void print_string(Printer *printer, const char *text) {
    put(printer, " \"");
    print_escaped(printer, text, strlen(text), '"');
    put(printer, "\"");
}

static void print_detail(Printer *printer, const char *keyword, const char *text) {
    put(printer, " (%s", keyword);
    if (text) {
        print_string(printer, text);
    }
    put(printer, ")");
}

/* A place in the prelude is never shown, so it is written as none. */
static Position shown_position(Position position) {
    return position.source && !position.source->is_prelude ? position : (Position){0};
}

static void print_mark(Printer *printer, Origin origin, bool names_operation) {
    const Source *earlier = printer->mark.position.source;
    Position at = origin.position = shown_position(origin.position);
    put(printer, "(at");
    if (at.source) {
        if (!earlier || strcmp(earlier->name, at.source->name) != 0) {
            print_string(printer, at.source->name);
        }
        put(printer, " %u %u", at.line, at.column);
    }
    if (!same_text(origin.function, printer->function->name)) {
        print_detail(printer, "in", origin.function);
    }
    if (names_operation) {
        print_detail(printer, "as", origin.operation);
    }
    if (at.source && at.source->macro) {
        print_detail(printer, "macro", at.source->macro);
    }
    put(printer, ")");
    printer->mark = origin;
    printer->mark_names_operation = names_operation;
}

/* Starts a line for the statement, after a mark if the last one does not suit it. */
static void start_line(Printer *printer, const Statement *statement) {
    Origin origin = statement->origin;
    Position at = shown_position(origin.position);
    const Origin *mark = &printer->mark;
    const char *usual = usual_operation(statement);
    const char *indent = statement->cycle ? "\n      " : "\n    ";
    if (at.source != mark->position.source || at.line != mark->position.line ||
        at.column != mark->position.column || !same_text(origin.function, mark->function) ||
        !same_text(origin.operation, printer->mark_names_operation ? mark->operation : usual)) {
        put(printer, "%s", indent);
        print_mark(printer, origin, !same_text(origin.operation, usual));
    }
    put(printer, "%s", indent);
}

static void print_statement(Printer *printer, const Statement *statement) {
    StatementKind kind = statement->kind;
    put(printer, "(let");
    for (uint32_t i = 0; i < statement->result_count; i++) {
        put(printer, " ");
        print_atom(printer, statement->results[i]);
    }
    put(printer, " <- (%s", statement->performs ? "perform" : statement_keywords[kind]);
    put(printer, "%s", statement->is_curried ? "-curried" : "");
    if (kind == STATEMENT_PRIMITIVE) {
        put(printer, "%s", primitives[statement->primitive].name);
    } else if (statement_has_callee(statement)) {
        put(printer, " ");
        print_function_name(printer, statement->callee);
    } else if (kind == STATEMENT_GLOBAL) {
        put(printer, " ");
        print_name(printer, statement->global->name, statement->global->index);
    } else if (statement_has_shape(statement)) {
        put(printer, " ");
        print_shape_name(printer, statement->shape);
    }
    if (kind == STATEMENT_FIELD) {
        put(printer, " %u", statement->field);
    }
    print_operands(printer, statement->operands.items, statement->operands.count);
    put(printer, ")");
}

static void print_exit(Printer *printer, const Exit *exit) {
    put(printer, "\n    ");
    if (exit->kind == EXIT_BRANCH) {
        put(printer, "(if ");
        print_atom(printer, exit->operands.items[0]);
        put(printer, " b%u b%u)", exit->targets[0], exit->targets[1]);
        return;
    }
    if (exit->kind == EXIT_JUMP) {
        put(printer, "(jump b%u", exit->targets[0]);
    } else {
        put(printer, "(%s", exit->kind == EXIT_RETURN ? "return" : "unreachable");
    }
    print_operands(printer, exit->operands.items, exit->operands.count);
}

static void print_switch(Printer *printer, const Switch *choice) {
    start_line(printer, choice->cases.items[0].test);
    put(printer, "(switch ");
    print_atom(printer, choice->subject);
    vec_each (arm, &choice->cases) {
        put(printer, "\n      (");
        if (arm->shape) {
            print_shape_name(printer, arm->shape);
        } else {
            print_atom(printer, arm->constant);
        }
        put(printer, " b%u)", arm->target);
    }
    put(printer, "\n      (else b%u))", choice->otherwise);
}

static void print_block(Printer *printer, uint32_t index) {
    const Block *block = printer->function->blocks.items[index];
    const Switch *choice = &printer->switches[index];
    if (choice->is_link) {
        return;
    }
    put(printer, "\n  (block b%u", index);
    print_parameters(printer, index ? &block->parameters : &(Atoms){0});
    bool in_cycle = false;
    for (uint32_t i = 0; i + (choice->cases.count > 0) < block->statements.count; i++) {
        const Statement *statement = &block->statements.items[i];
        put(printer, "%s", statement->cycle && !in_cycle ? "\n    (cycle" : "");
        start_line(printer, statement);
        print_statement(printer, statement);
        put(printer, "%s", statement->cycle == 1 ? ")" : "");
        in_cycle = statement->cycle > 1;
    }
    if (choice->cases.count) {
        print_switch(printer, choice);
    } else {
        print_exit(printer, &block->exit);
    }
    put(printer, ")");
}

static void print_function(Printer *printer, const Function *function) {
    printer->function = function;
    put(printer, "\n(function ");
    print_function_name(printer, function);
    print_parameters(printer, function_parameters(function));
    if (function->captured_count) {
        put(printer, " (captures %u)", function->captured_count);
    }
    if (function->returned_shape) {
        put(printer, " (returns-fields ");
        print_shape_name(printer, function->returned_shape);
        put(printer, ")");
    }
    put(printer, "%s%s%s", function->takes_rest ? " rest" : "",
        function->raw_result == TYPE_RAW_WORD ? " returns-word"
        : function->raw_result                ? " returns-raw"
                                              : "",
        function->is_dispatcher ? " dispatcher" : "");
    put(printer, "%s", function->is_effectful ? " effectful" : "");
    put(printer, " ");
    printer->mark = (Origin){0};
    print_mark(printer, (Origin){function->position, NULL, function->name}, false);
    Arena scratch = {0};
    printer->switches = function_switches(&scratch, printer->program, function);
    for (uint32_t i = 0; i < function->blocks.count; i++) {
        print_block(printer, i);
    }
    arena_free(&scratch);
    put(printer, ")\n");
}

static void print_shape(Printer *printer, const Shape *shape) {
    put(printer, "(shape ");
    print_shape_name(printer, shape);
    for (uint32_t i = 0; i < shape->field_count; i++) {
        put(printer, " ");
        print_symbol(printer, shape->field_names[i], strlen(shape->field_names[i]), "");
    }
    put(printer, ")\n");
}

static void mark_constants(bool *used, const Atom *atoms, uint32_t count) {
    for (uint32_t i = 0; i < count; i++) {
        if (!atom_is_variable(atoms[i])) {
            used[atom_index(atoms[i])] = true;
        }
    }
}

static bool *find_used_constants(Arena *arena, const Program *program) {
    bool *used = arena_array(arena, bool, program->constants.count);
    vec_each (function, &program->functions) {
        vec_each (block, &(*function)->blocks) {
            vec_each (statement, &(*block)->statements) {
                mark_constants(used, statement->operands.items, statement->operands.count);
            }
            mark_constants(used, (*block)->exit.operands.items, (*block)->exit.operands.count);
        }
    }
    for (uint32_t i = program->constants.count; i-- > 0;) {
        const Constant *constant = &program->constants.items[i];
        if (used[i] && constant_has_parts(constant)) {
            mark_constants(used, constant->parts, constant->length);
        }
    }
    return used;
}

static void print_static_data(Printer *printer) {
    const Program *program = printer->program;
    const bool *used = find_used_constants(printer->arena, program);
    for (uint32_t i = 0; i < program->constants.count; i++) {
        const Constant *constant = &program->constants.items[i];
        if (used[i] && constant_has_parts(constant)) {
            put(printer, "(constant $%u (%s", i, constant->shape ? "cell " : "vector");
            if (constant->shape) {
                print_shape_name(printer, constant->shape);
            }
            print_operands(printer, constant->parts, constant->length);
            put(printer, ")\n");
        }
    }
}

void anf_print(Arena *arena, Text *out, const Program *program) {
    Printer printer = {arena, out, program, .function = program->main};
    put(&printer, "(anf-format %d)\n(entry ", ANF_FORMAT);
    print_function_name(&printer, program->main);
    put(&printer, ")\n%s", program->checks_output ? "" : "(output inferred)\n");
    put(&printer, "%s", program->is_unbounded ? "(integers unbounded)\n" : "");
    vec_each (shape, &program->shapes) {
        if (*shape != program->pair && *shape != program->error_object) {
            print_shape(&printer, *shape);
        }
    }
    print_static_data(&printer);
    vec_each (global, &program->globals) {
        put(&printer, "(global ");
        print_name(&printer, (*global)->name, (*global)->index);
        put(&printer, " ");
        print_function_name(&printer, (*global)->function);
        put(&printer, ")\n");
    }
    vec_each (function, &program->functions) {
        print_function(&printer, *function);
    }
}
