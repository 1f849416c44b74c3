#include "compiler/emit/units.h"

#include <ctype.h>
#include <string.h>

enum {
    /* Less code than this is not worth a second process. The number of files doubles each time the
       code is four times as large: it depends on no machine, so a build can be reproduced. */
    LARGEST_SINGLE = 48 << 10,
    /* A byte of code takes the C compiler as long as this many bytes of tables. */
    TABLE_BYTES_PER_CODE = 12,
};

typedef struct {
    const char *text;
    bool is_inline;
    uint32_t last_user; /* the number of that file, from 1 */
} Declaration;

void units_plan(Emitter *emitter, bool may_cut) {
    emitter->unit_count = 1;
    for (size_t size = emitter->code.count; may_cut && size > LARGEST_SINGLE; size /= 4) {
        emitter->unit_count *= 2;
    }
}

static void declare(Emitter *emitter, const char *name, Declaration declaration) {
    Declaration *kept = arena_array(emitter->arena, Declaration, 1);
    *kept = declaration;
    map_insert(emitter->arena, &emitter->declarations, name, strlen(name), NULL)->pointer = kept;
}

const char *shared(Emitter *emitter, const char *name, const char *declarator) {
    if (emitter->unit_count == 1) {
        return arena_format(emitter->arena, "static %s", declarator);
    }
    const char *text = arena_format(emitter->arena, "extern %s;\n", declarator);
    declare(emitter, name, (Declaration){.text = text});
    return declarator;
}

const char *shared_array(Emitter *emitter, const char *type, const char *name, uint32_t length) {
    return shared(emitter, name, arena_format(emitter->arena, "%s %s[%u]", type, name, length));
}

void share_inline(Emitter *emitter, const char *name, const char *definition) {
    declare(emitter, name, (Declaration){.text = definition, .is_inline = true});
}

static bool is_in_name(char byte) {
    return isalnum((unsigned char)byte) || byte == '_';
}

/* The next declaration that the text names and file `number` lacks, or NULL. A word in a comment
   may bring one in too, which does no harm. */
static const Declaration *next_needed(const Emitter *emitter, uint32_t number, const char **at,
                                      const char *end, bool with_inlines) {
    while (*at < end) {
        const char *name = *at;
        while (*at < end && is_in_name(**at)) {
            ++*at;
        }
        if (*at == name) {
            ++*at;
            continue;
        }
        const MapValue *found = map_find(&emitter->declarations, name, (size_t)(*at - name));
        Declaration *declaration = found ? found->pointer : NULL;
        if (declaration && declaration->last_user != number &&
            (with_inlines || !declaration->is_inline)) {
            declaration->last_user = number;
            return declaration;
        }
    }
    return NULL;
}

/* The first file has the definitions themselves. */
static void write_declaration(Arena *arena, Text *out, uint32_t number,
                              const Declaration *declaration) {
    if (declaration->is_inline || number > 1) {
        text_append(arena, out, declaration->text, strlen(declaration->text));
    }
}

static void write_declarations(Arena *arena, const Emitter *emitter, Text *out, uint32_t number,
                               const char *code, const char *end) {
    for (const Declaration *outer; (outer = next_needed(emitter, number, &code, end, true));) {
        const char *body = outer->text;
        const char *body_end = body + (outer->is_inline ? strlen(body) : 0);
        for (const Declaration *inner;
             (inner = next_needed(emitter, number, &body, body_end, false));) {
            write_declaration(arena, out, number, inner);
        }
        write_declaration(arena, out, number, outer);
    }
}

CFiles units_write(Arena *arena, Emitter *emitter, const Text *head, const Text *tables,
                   const Text *rest) {
    const Text *code = &emitter->code;
    size_t table_weight = ((size_t)tables->count + rest->count) / TABLE_BYTES_PER_CODE;
    size_t share = (table_weight + code->count) / emitter->unit_count + 1;
    CFiles units = {0};
    uint32_t next_function = 0;
    for (size_t start = 0, end = 0; !units.count || start < code->count; start = end) {
        uint32_t number = units.count + 1;
        while (end < code->count && table_weight + end < number * share) {
            end = emitter->function_ends.items[next_function++];
        }
        Text unit = {0};
        text_append(arena, &unit, head->items, head->count);
        text_append(arena, &unit, tables->items, number == 1 ? tables->count : 0);
        write_declarations(arena, emitter, &unit, number, code->items + start, code->items + end);
        text_append(arena, &unit, code->items + start, end - start);
        text_append(arena, &unit, rest->items, number == 1 ? rest->count : 0);
        vec_push(arena, &units, unit);
    }
    return units;
}
