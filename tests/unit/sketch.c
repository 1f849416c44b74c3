#include "tests/unit/sketch.h"

#include "form/check.h"
#include "tests/unit/unit.h"

#include <stdlib.h>
#include <string.h>

static const char *const statement_words[] = {
    "cons",  "thunk", "closure", "global", "force",      "field",
    "pair?", "",      "call",    "apply",  "apply-list", "catch",
};
static const char *const exit_words[] = {"ret", "jump", "br", "stop"};

typedef struct {
    Program *program;
    Function *function;
    VEC(char *) words;
    uint32_t at;
} Reader;

static uint32_t find_word(const char *const *words, uint32_t count, const char *word) {
    uint32_t i = 0;
    while (i < count && strcmp(words[i], word) != 0) {
        i++;
    }
    return i;
}

static bool take(Reader *reader, const char *word) {
    bool found = reader->at < reader->words.count && !strcmp(reader->words.items[reader->at], word);
    reader->at += found;
    return found;
}

static bool at_word(const Reader *reader) {
    static const char *const marks[] = {";", ":", "|", "=", "fun"};
    return reader->at < reader->words.count &&
           find_word(marks, COUNT_OF(marks), reader->words.items[reader->at]) == COUNT_OF(marks);
}

static Atom read_atom(Reader *reader) {
    char *word = reader->words.items[reader->at++];
    char *end;
    long long number = strtoll(word, &end, 10);
    if (end != word) {
        return constant_integer(reader->program, number);
    }
    if (word[0] == '#') {
        return constant_boolean(reader->program, word[1] == 't');
    }
    end = word + strcspn(word, "!#");
    Type type = *end == '!' ? TYPE_VALUE : *end == '#' ? TYPE_INTEGER : TYPE_LAZY;
    *end = '\0';
    for (Variable variable = 0; variable < reader->function->variables.count; variable++) {
        if (!strcmp(reader->function->variables.items[variable].name, word)) {
            return variable;
        }
    }
    return function_add_variable(reader->program, reader->function, word, type);
}

static Atoms read_atoms(Reader *reader) {
    Atoms atoms = {0};
    while (at_word(reader)) {
        vec_push(&reader->program->arena, &atoms, read_atom(reader));
    }
    return atoms;
}

static Statement read_statement(Reader *reader) {
    Statement statement = {.cycle = take(reader, "cycle")};
    while (!take(reader, "=")) {
        statement.results[statement.result_count++] = read_atom(reader);
    }
    const char *word = reader->words.items[reader->at++];
    statement.shape = reader->program->pair;
    if (word[0] == '%') {
        statement.kind = STATEMENT_PRIMITIVE;
        statement.primitive = primitive_named(word + 1);
    } else if (!strcmp(word, "car") || !strcmp(word, "cdr")) {
        statement.kind = STATEMENT_FIELD;
        statement.field = word[1] == 'd';
    } else {
        statement.kind = find_word(statement_words, COUNT_OF(statement_words), word);
    }
    if (statement_has_callee(&statement)) {
        statement.callee = sketch_function(reader->program, reader->words.items[reader->at++]);
    }
    statement.operands = read_atoms(reader);
    if (statement.kind == STATEMENT_CLOSURE) {
        statement.callee->captured_count = statement.operands.count;
    }
    ck_assert(take(reader, ";"));
    return statement;
}

static void read_block(Reader *reader, Block *block) {
    block->parameters = read_atoms(reader);
    ck_assert(take(reader, ":"));
    uint32_t kind;
    while ((kind = find_word(exit_words, COUNT_OF(exit_words), reader->words.items[reader->at])) ==
           COUNT_OF(exit_words)) {
        vec_push(&reader->program->arena, &block->statements, read_statement(reader));
    }
    reader->at++;
    block->exit.kind = kind;
    if (kind == EXIT_BRANCH) {
        vec_push(&reader->program->arena, &block->exit.operands, read_atom(reader));
    }
    for (uint32_t i = 0; i < exit_target_count(&block->exit); i++) {
        block->exit.targets[i] = strtoul(reader->words.items[reader->at++], NULL, 10);
    }
    if (kind != EXIT_BRANCH) {
        block->exit.operands = read_atoms(reader);
    }
}

static void check(Program *program) {
    const char *fault = anf_check(&program->arena, program);
    ck_assert_msg(!fault, "%s", fault);
}

Program *sketch_read(const char *text) {
    Program *program = program_new();
    Reader reader = {.program = program};
    char *rest = arena_string(&program->arena, text, strlen(text));
    for (char *word; (word = strtok_r(rest, " ", &rest));) {
        if (reader.words.count && !strcmp(vec_last(&reader.words), "fun")) {
            program_add_function(program, word, (Position){0});
        }
        vec_push(&program->arena, &reader.words, word);
    }
    while (take(&reader, "fun")) {
        reader.function = sketch_function(program, reader.words.items[reader.at++]);
        read_block(&reader, reader.function->blocks.items[0]);
        while (take(&reader, "|")) {
            function_add_block(program, reader.function);
            read_block(&reader, vec_last(&reader.function->blocks));
        }
    }
    program->main = program->functions.items[0];
    check(program);
    return program;
}

Function *sketch_function(const Program *program, const char *name) {
    for (uint32_t i = program->functions.count; i-- > 0;) {
        if (!strcmp(program->functions.items[i]->name, name)) {
            return program->functions.items[i];
        }
    }
    return NULL;
}

typedef struct {
    Program *program;
    Text text;
    char *letters; /* for each variable */
    char next_letter;
} Writer;

static void write_atoms(Writer *writer, const Atom *atoms, uint32_t count) {
    Arena *arena = &writer->program->arena;
    for (uint32_t i = 0; i < count; i++) {
        const Constant *constant = atom_constant(writer->program, atoms[i]);
        if (!constant) {
            char *letter = &writer->letters[atoms[i]];
            if (!*letter) {
                *letter = writer->next_letter++;
            }
            text_format(arena, &writer->text, " %c", *letter);
        } else if (constant->kind == CONSTANT_INTEGER) {
            text_format(arena, &writer->text, " %lld", (long long)constant->integer);
        } else if (constant->kind == CONSTANT_BOOLEAN) {
            text_format(arena, &writer->text, constant->integer ? " #t" : " #f");
        } else {
            text_format(arena, &writer->text, " constant");
        }
    }
}

static void write_statement(Writer *writer, const Statement *statement) {
    Arena *arena = &writer->program->arena;
    write_atoms(writer, statement->results, statement->result_count);
    if (statement->kind == STATEMENT_PRIMITIVE) {
        text_format(arena, &writer->text, " = %%%s", primitives[statement->primitive].name);
    } else if (statement->kind == STATEMENT_FIELD) {
        text_format(arena, &writer->text, " = %s%s", statement->field ? "cdr" : "car",
                    statement->unchecked ? "!" : "");
    } else {
        text_format(arena, &writer->text, " = %s", statement_words[statement->kind]);
    }
    if (statement_has_callee(statement)) {
        text_format(arena, &writer->text, " %s", statement->callee->name);
    }
    write_atoms(writer, statement->operands.items, statement->operands.count);
    text_format(arena, &writer->text, " ;");
}

static void write_exit(Writer *writer, const Exit *exit) {
    Arena *arena = &writer->program->arena;
    text_format(arena, &writer->text, " %s", exit_words[exit->kind]);
    uint32_t before = exit->kind == EXIT_BRANCH;
    write_atoms(writer, exit->operands.items, before);
    for (uint32_t i = 0; i < exit_target_count(exit); i++) {
        text_format(arena, &writer->text, " %u", exit->targets[i]);
    }
    write_atoms(writer, exit->operands.items, before ? 0 : exit->operands.count);
}

const char *sketch_write(Program *program, const char *name) {
    check(program);
    const Function *function = sketch_function(program, name);
    if (!function) {
        return "gone";
    }
    Writer writer = {program, {0}, arena_alloc(&program->arena, function->variables.count), 'a'};
    vec_each (block, &function->blocks) {
        text_format(&program->arena, &writer.text, " |");
        write_atoms(&writer, (*block)->parameters.items, (*block)->parameters.count);
        text_format(&program->arena, &writer.text, " :");
        vec_each (statement, &(*block)->statements) {
            write_statement(&writer, statement);
        }
        write_exit(&writer, &(*block)->exit);
    }
    return writer.text.items + strlen(" | ");
}
