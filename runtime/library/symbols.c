/* Symbols to and from strings. A name that the program's text contains is always that immediate
   symbol. Any other is a fresh symbol, compared by its name and collected like other data. */
#include "runtime/library/primitive.h"
#include "runtime/library/text.h"

/* An open-addressed table of the program's symbols, with 0 in its empty slots. */
static AnfValue *slots;
static size_t mask;

static size_t first_slot(const char *name, size_t length) {
    uint32_t hash = 2166136261U; /* FNV-1a */
    for (size_t i = 0; i < length; i++) {
        hash = (hash ^ (unsigned char)name[i]) * 16777619U;
    }
    return hash & mask;
}

static AnfValue *slot_of(const char *name, size_t length) {
    size_t at = first_slot(name, length);
    for (; slots[at]; at = (at + 1) & mask) {
        const char *known = anf_program->symbols[anf_payload_of(slots[at])];
        if (strlen(known) == length && memcmp(known, name, length) == 0) {
            break;
        }
    }
    return slots + at;
}

static void index_symbols(void) {
    size_t count = 1;
    while (count <= 2 * (size_t)anf_program->symbol_count) {
        count *= 2;
    }
    slots = anf_reserve(count * sizeof *slots);
    mask = count - 1;
    for (uint32_t i = 0; i < anf_program->symbol_count; i++) {
        const char *name = anf_program->symbols[i];
        *slot_of(name, strlen(name)) = ANF_SYMBOL(i);
    }
}

AnfValue anf_known_symbol(const char *name, size_t length) {
    if (!slots) {
        index_symbols();
    }
    AnfValue symbol = *slot_of(name, length);
    return symbol ? symbol : ANF_FALSE;
}

ANF_PRIMITIVE_1(string_symbol, string) {
    static AnfBuffer name;
    if (!anf_is_string(string)) {
        return anf_expected("a string", string);
    }
    anf_string_to_utf8(string, &name);
    AnfValue known = anf_known_symbol(name.bytes, name.length);
    return known == ANF_FALSE ? anf_new_box(&anf_fresh_symbol_info, string) : known;
}

ANF_PRIMITIVE_1(symbol_string, symbol) {
    if (anf_has_kind(symbol, ANF_FRESH_SYMBOL)) {
        return anf_load(anf_object_words(symbol) + 1);
    }
    if (!anf_has_byte(symbol, ANF_SYMBOL_BYTE)) {
        return anf_expected("a symbol", symbol);
    }
    const char *name = anf_program->symbols[anf_payload_of(symbol)];
    return anf_string_from_utf8(name, strlen(name));
}
