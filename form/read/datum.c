/* Symbols, questions about datums, and quoted data. */
#include "form/read/datum.h"

#include <string.h>

Symbol *symbol_intern(Front *front, const char *name, size_t length) {
    MapValue *entry = map_insert(front->arena, &front->symbol_table, name, length, NULL);
    if (!entry->pointer) {
        Symbol *symbol = arena_new(front->arena, Symbol);
        symbol->name = arena_string(&front->program->arena, name, length);
        symbol->length = (uint32_t)length;
        symbol->plain = symbol;
        vec_push(front->arena, &front->symbols, symbol);
        entry->pointer = symbol;
    }
    return entry->pointer;
}

Symbol *symbol_named(Front *front, const char *name) {
    return symbol_intern(front, name, strlen(name));
}

Symbol *symbol_twin(Front *front, const Symbol *symbol) {
    Symbol twin = {symbol->name, symbol->length, .plain = symbol->plain,
                   .library = symbol->library};
    return arena_copy(front->arena, &twin, sizeof twin);
}

Atom symbol_atom(Program *program, const Symbol *symbol) {
    return constant_atom(program,
                         (Constant){CONSTANT_SYMBOL, symbol->length, .text = symbol->name});
}

Atom string_atom(Program *program, const char *text) {
    return constant_atom(program,
                         (Constant){CONSTANT_STRING, (uint32_t)strlen(text), .text = text});
}

bool datum_is_named(const Datum *datum, const char *name) {
    return datum->kind == DATUM_SYMBOL && !strcmp(datum->symbol->name, name);
}

bool datum_is_list(const Datum *datum, uint32_t least) {
    return datum->kind == DATUM_LIST && !datum->tail && datum->count >= least;
}

bool datum_is_headed(const Datum *datum, const char *name, uint32_t least) {
    return datum_is_list(datum, least + 1) && datum_is_named(datum->items[0], name);
}

bool datum_is_literal(const Datum *datum, ConstantKind kind) {
    return datum->kind == DATUM_LITERAL && datum->literal.kind == kind;
}

bool datum_is_arrow(const Datum *datum) {
    return datum_is_named(datum, "<-") || datum_is_named(datum, "\xE2\x86\x90");
}

Datum *datum_drop(Arena *arena, const Datum *list, uint32_t count) {
    if (count == list->count && list->tail) {
        return list->tail;
    }
    Datum *rest = arena_copy(arena, list, sizeof *list);
    rest->items += count;
    rest->count -= count;
    return rest;
}

/* The constant for a datum whose parts, and then its tail, are the constants in `parts`. */
static Atom assemble(Program *program, const Datum *datum, const Atom *parts) {
    switch (datum->kind) {
    case DATUM_LITERAL:
        return constant_atom(program, datum->literal);
    case DATUM_SYMBOL:
        return symbol_atom(program, datum->symbol);
    case DATUM_VECTOR:
        return constant_atom(program, (Constant){CONSTANT_VECTOR, datum->count, .parts = parts});
    default:
        break;
    }
    Atom list = datum->tail ? parts[datum->count] : constant_of_kind(program, CONSTANT_NIL);
    for (uint32_t i = datum->count; i-- > 0;) {
        Atom fields[] = {parts[i], list};
        list = constant_atom(program,
                             (Constant){CONSTANT_CELL, 2, .parts = fields, .shape = program->pair});
    }
    return list;
}

Atom datum_constant(Program *program, const Datum *datum) {
    if (datum->kind == DATUM_LITERAL || datum->kind == DATUM_SYMBOL) {
        return assemble(program, datum, NULL);
    }
    typedef struct {
        const Datum *datum;
        uint32_t first_part;
    } Visit;
    Arena scratch = {0};
    VEC(Visit) path = {0};
    Atoms parts = {0};
    vec_reserve(&scratch, &parts, 1);
    vec_push(&scratch, &path, (Visit){datum, 0});
    while (path.count) {
        Visit visit = vec_last(&path);
        const Datum *at = visit.datum;
        uint32_t done = parts.count - visit.first_part;
        if (done < at->count) {
            vec_push(&scratch, &path, (Visit){at->items[done], parts.count});
        } else if (done == at->count && at->kind == DATUM_LIST && at->tail) {
            vec_push(&scratch, &path, (Visit){at->tail, parts.count});
        } else {
            path.count--;
            parts.count = visit.first_part;
            vec_push(&scratch, &parts, assemble(program, at, parts.items + visit.first_part));
        }
    }
    Atom result = parts.items[0];
    arena_free(&scratch);
    return result;
}
