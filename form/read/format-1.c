/* What (anf-format 1) holds. That never changes, so a file that says 1 suits every release. */
#include "form/read/flat.h"

#include <string.h>

/* Each name has a space on both sides. */
static const char first_primitives[] =
    " write display print exit deep-equal deep-force join-reversed expect-string string-append "
    "substring make-string string-compare string-search string->symbol symbol->string "
    "number->string string->number char-alphabetic? char-whitespace? char-upper-case? "
    "char-lower-case? digit-value char-upcase char-downcase char-foldcase string-upcase "
    "string-downcase string-foldcase exact floor ceiling round truncate expt integer-sqrt "
    "float-max float-min exp log sin cos tan asin acos atan atan2 bitwise-and bitwise-or "
    "bitwise-xor arithmetic-shift bit-count argument open-input read-chars read-line "
    "read-datum eof? open-file read-file-line add subtract multiply divide divide-anf quotient "
    "remainder modulo equal less at-most greater at-least eqv eqv-anf not true-anf? null? "
    "integer? float? boolean? char? symbol? string? vector? procedure? compound? char->integer "
    "integer->char string-length string-ref vector-length inexact sqrt vector-ref list->vector "
    "cached keep unbox box raw-add raw-subtract raw-multiply raw-divide raw-sqrt raw-equal "
    "raw-less raw-at-most fail raise reraise ";

bool flat_needs_format(FlatReader *reader, const Datum *where, uint32_t format,
                       const char *feature) {
    if (reader->format < format) {
        flat_error(reader, where, "%s needs (anf-format %u)", feature, format);
    }
    return reader->format >= format;
}

bool flat_allows_primitive(FlatReader *reader, const Datum *where, Primitive primitive) {
    Arena *arena = reader->front->arena;
    const char *name = primitives[primitive].name;
    return reader->format > 1 || strstr(first_primitives, arena_format(arena, " %s ", name)) ||
           flat_needs_format(reader, where, 2, arena_format(arena, "%%%s", name));
}
