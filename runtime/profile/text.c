/* The report's phrases, and the one way in which the user's text gets into its files. */
#include "runtime/library/notation.h"
#include "runtime/library/utf8.h"
#include "runtime/profile/report.h"

#include <stdarg.h>
#include <string.h>

/* GHC counts columns with tab stops. */
enum { LONGEST_EXPRESSION = 36, TAB_STOP = 8 };

AnfPhrase anf_phrase(const char *format, ...) {
    AnfPhrase phrase;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(phrase.text, sizeof phrase.text, format, arguments);
    va_end(arguments);
    return phrase;
}

AnfPhrase anf_size_phrase(double bytes) {
    static const char *const units[] = {"B", "kB", "MB", "GB", "TB", "PB"};
    size_t unit = 0;
    for (; bytes >= 999.5 && unit + 1 < sizeof units / sizeof *units; unit++) {
        bytes /= 1000;
    }
    return anf_phrase(unit ? "%.3g %s" : "%.0f %s", bytes, units[unit]);
}

static bool is_haskell_file(const char *name) {
    const char *suffix = strrchr(name, '.');
    return suffix && (strcmp(suffix, ".hs") == 0 || strcmp(suffix, ".lhs") == 0);
}

bool anf_is_haskell(void) {
    const AnfSource *source = anf_profile.tables->sources;
    while (source->name && !is_haskell_file(source->name)) {
        source++;
    }
    return source->name;
}

AnfPhrase anf_position_phrase(uint32_t site) {
    enum { LONGEST_PATH = 80 };
    const AnfSite *place = &anf_program->sites[site];
    if (!place->file) {
        return anf_phrase(!site              ? "the runtime"
                          : anf_is_haskell() ? "the libraries"
                                             : "the prelude");
    }
    size_t length = strlen(place->file);
    const char *tail = place->file + (length > LONGEST_PATH ? length - LONGEST_PATH : 0);
    return anf_phrase("%s%s:%u:%u", tail == place->file ? "" : "...", tail, place->line,
                      place->column);
}

/* The compiler's positions ignore a byte order mark, and take CR for a line end too. */
static void normalise(char *text) {
    const char *from = text + (strncmp(text, "\xEF\xBB\xBF", 3) == 0 ? 3 : 0);
    for (; *from; from++) {
        from += from[0] == '\r' && from[1] == '\n';
        *text++ = (char)(*from == '\r' ? '\n' : *from);
    }
    *text = '\0';
}

const char *anf_source_text(const AnfSource *source) {
    static ANF_LIST(char *) texts;
    while (texts.count <= (size_t)(source - anf_profile.tables->sources)) {
        const char *const *pieces = anf_profile.tables->sources[texts.count].pieces;
        size_t length = 0;
        for (size_t i = 0; pieces[i]; i++) {
            length += strlen(pieces[i]);
        }
        char *text = anf_profile_array(length, 1);
        char *end = text;
        for (size_t i = 0; pieces[i]; i++) {
            end = stpcpy(end, pieces[i]);
        }
        normalise(text);
        (void)ANF_APPEND(&texts, text);
    }
    return texts.items[source - anf_profile.tables->sources];
}

/* The source from a site on. It is empty if the source is not at hand, or its syntax is unknown. */
static const char *text_at(const AnfSite *place) {
    const AnfSource *source = anf_profile.tables->sources;
    while (source->name && !(place->file && strcmp(source->name, place->file) == 0)) {
        source++;
    }
    bool is_haskell = source->name && is_haskell_file(source->name);
    const char *at =
        is_haskell || (source->name && !source->is_foreign) ? anf_source_text(source) : "";
    for (uint32_t line = 1; line < place->line && *at; line++) {
        at += strcspn(at, "\n");
        at += *at == '\n';
    }
    for (uint32_t column = 1; column < place->column && *at;) {
        column += is_haskell && *at == '\t' ? TAB_STOP - 1 - (column - 1) % TAB_STOP : 0;
        column += !anf_utf8_continues(*++at);
    }
    return at;
}

/* An atom, or a list as far as it is short and on one line. */
static AnfPhrase expression_at(const char *text) {
    int depth = 0;
    int length = 0;
    while (!strchr(depth ? "\n" : " \t\n)]", text[length]) &&
           (length < LONGEST_EXPRESSION || anf_utf8_continues(text[length]))) {
        char next = text[length++];
        depth += (next == '(' || next == '[') - (next == ')' || next == ']');
        if (!depth && (next == ')' || next == ']')) {
            break;
        }
    }
    return anf_phrase("%.*s%s", length, text, depth ? " ..." : "");
}

static bool ends_haskell_expression(const char *text) {
    static const char *const enders[] = {")",    "]",    "}",      ",",      ";",
                                         " = ",  " | ",  " --",    " then ", " else ",
                                         " of ", " in ", " where", " <- "};
    for (size_t i = 0; i < sizeof enders / sizeof *enders; i++) {
        if (strncmp(text, enders[i], strlen(enders[i])) == 0) {
            return true;
        }
    }
    return false;
}

/* Only its start is known, so it runs as far as an expression could, if that is on one line. */
static AnfPhrase haskell_expression_at(const char *text) {
    int depth = 0;
    int length = 0;
    bool is_quoted = false;
    for (; text[length] && text[length] != '\n'; length++) {
        char next = text[length];
        if (!depth && !is_quoted && ends_haskell_expression(text + length)) {
            break;
        }
        if (length >= LONGEST_EXPRESSION && !anf_utf8_continues(next)) {
            return anf_phrase("‘%.*s ...’", length, text);
        }
        is_quoted ^= next == '"' && (!length || text[length - 1] != '\\');
        depth += is_quoted ? 0 : (strchr("([{", next) != NULL) - (strchr(")]}", next) != NULL);
    }
    return length ? anf_phrase("‘%.*s%s’", length, text, depth ? " ..." : "")
                  : anf_phrase("%s", "");
}

AnfPhrase anf_site_phrase(uint32_t site) {
    const AnfSite *place = &anf_program->sites[site];
    if (!site) {
        return anf_phrase("the runtime");
    }
    AnfPhrase expression = place->file && is_haskell_file(place->file)
                               ? haskell_expression_at(text_at(place))
                               : expression_at(text_at(place));
    const char *name = *expression.text  ? expression.text
                       : place->function ? place->function
                                         : "the top level";
    return anf_phrase("%.60s %s %s", name, place->file ? "at" : "in",
                      anf_position_phrase(site).text);
}

AnfPhrase anf_maker_phrase(const AnfMaker *maker) {
    size_t length = strlen(maker->what);
    bool is_mass = length >= 4 && strcmp(maker->what + length - 4, "data") == 0;
    AnfPhrase plural = anf_phrase("%.60s%s", maker->what, is_mass ? "" : "s");
    if (!maker->site) {
        return plural;
    }
    return anf_phrase("%s made by %s", plural.text, anf_site_phrase(maker->site).text);
}

/* Gives false if the character stands for itself. */
static bool put_escape(FILE *file, uint32_t code, AnfEscaping escaping) {
    bool is_control = anf_is_control(code) || (code | 1) == 0xFFFF;
    if (escaping == ANF_AS_JSON) {
        return (is_control || code == '"' || code == '\\') && fprintf(file, "\\u%04x", code);
    }
    if (escaping == ANF_AS_HP && (is_control || code == ' ' || code == '"' || code > '~')) {
        return fputc('_', file);
    }
    if (is_control && code != '\t') {
        return fputc('?', file);
    }
    return escaping == ANF_AS_HTML && code < ANF_ASCII_END && strchr("<>&\"'", (int)code) &&
           fprintf(file, "&#%u;", code);
}

void anf_escape_bytes(FILE *file, const char *bytes, size_t length, AnfEscaping escaping) {
    for (const char *end = bytes + length; bytes < end;) {
        uint32_t code = 0;
        int width = anf_utf8_decode(bytes, (size_t)(end - bytes), &code);
        if (width <= 0) {
            width = 1;
            fputc('?', file);
        } else if (!put_escape(file, code, escaping)) {
            fwrite(bytes, 1, (size_t)width, file);
        }
        bytes += width;
    }
}

void anf_escape_text(FILE *file, const char *text, AnfEscaping escaping) {
    anf_escape_bytes(file, text, strlen(text), escaping);
}
