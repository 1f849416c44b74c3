/* What to say about a name that has no meaning: why the language lacks it, which library has it, or
   which name was probably meant. */
#include "compiler/scheme/expand/libraries.h"

#include <fnmatch.h>
#include <string.h>

enum { LONGEST_SUGGESTED_NAME = 64 };

/* The names are patterns, as in a shell. The first that fits gives the reason. */
static const struct {
    const char *names, *reason;
} absences[] = {
    {"hash hash-* hasheq hasheqv hashtable* make-hash* make-*-hashtable make-immutable-hash* "
     "alist->hash-table make-equal-hash-table",
     "there are no hash tables; use a dict, with make-dict, dict-ref, dict-set and dict-update"},
    {"*bytevector* utf8->string string->utf8 *-u8 u8-*",
     "bytevectors are not part of the language"},
    {"set! set-*! *-set! *-fill! *-copy! sort! box unbox make-parameter parameterize fluid-let",
     "mutation is not part of the language"},
    {"call/cc call-with-*-continuation let/cc call/ec dynamic-wind with-exception-handler "
     "raise-continuable",
     "continuations are not part of the language; to leave early or handle an error, use raise "
     "and guard"},
    {"syntax-case syntax with-syntax datum->syntax *-macro-transformer define-macro defmacro",
     "the only macros are those of syntax-rules"},
    {"read read-line read-char peek-char read-string char-ready[?] eof-object eof-object[?] "
     "port[?] port->* *-port *-port[?] *-port-open[?] open-*-file open-*-string get-output-string "
     "with-output-to-* with-input-from-* call-with-*-file call-with-*-string",
     "read with input-lines, input-chars, input-data or file-lines, write a file with "
     "call-with-output-file, and make a string with format"},
    {"library module require load", "use define-library and import, or (include \"file\")"},
    {"struct define-struct define-structure", "use define-record-type"},
    {"struct-copy", "use record-update"},
    {"match-define", "use match-let"},
    {"for for[*] for/* for[*]/*", "use for-each, map, append-map or fold"},
    {"random random-integer random-real", "use (random-stream seed), an endless list"},
    {"~a ~s ~r ~v", "use format, whose directives take a width and decimals"},
    {"command-line", "use (arguments)"},
    {"circular-list[?] length+", "pairs have no identity, so a cycle cannot be seen"},
    {"make-rectangular make-polar real-part imag-part magnitude angle rationalize",
     "numbers are only integers and floats"},
    {"eval environment *-environment", "there is no compiler at run time"},
};

static const char *why_absent(Arena *arena, const Symbol *name) {
    for (size_t i = 0; i < COUNT_OF(absences); i++) {
        for (const char *at = absences[i].names; *at; at += strspn(at, " ")) {
            size_t length = strcspn(at, " ");
            if (fnmatch(arena_string(arena, at, length), name->name, 0) == 0) {
                return absences[i].reason;
            }
            at += length;
        }
    }
    return NULL;
}

static uint32_t smaller(uint32_t a, uint32_t b) {
    return a < b ? a : b;
}

/* The fewest insertions, deletions, replacements and swaps that turn one name into the other. */
static uint32_t edit_distance(const Symbol *a, const Symbol *b) {
    uint32_t cost[LONGEST_SUGGESTED_NAME + 1][LONGEST_SUGGESTED_NAME + 1];
    for (uint32_t i = 0; i <= a->length; i++) {
        for (uint32_t j = 0; j <= b->length; j++) {
            if (i == 0 || j == 0) {
                cost[i][j] = i + j;
                continue;
            }
            const char *x = a->name + i - 1;
            const char *y = b->name + j - 1;
            cost[i][j] = smaller(smaller(cost[i - 1][j], cost[i][j - 1]) + 1,
                                 cost[i - 1][j - 1] + (*x != *y));
            if (i > 1 && j > 1 && x[0] == y[-1] && x[-1] == y[0]) {
                cost[i][j] = smaller(cost[i][j], cost[i - 2][j - 2] + 1);
            }
        }
    }
    return cost[a->length][b->length];
}

static bool is_own(const Symbol *symbol) {
    return symbol->local || symbol->top_level || symbol->origin;
}

static bool may_suggest(const Symbol *symbol, const Library *library) {
    bool is_offered = !symbol->library && symbol->name[0] != '%' &&
                      (symbol->prelude || (symbol->builtin && symbol->builtin->usage));
    return (is_offered || (is_own(symbol) && symbol->library == library)) &&
           symbol->length <= LONGEST_SUGGESTED_NAME;
}

/* Of two names that are equally near, the program's own is the likelier. */
static const Symbol *nearest_name(const Front *front, const Symbol *unbound) {
    if (unbound->length > LONGEST_SUGGESTED_NAME || unbound->length < 2) {
        return NULL;
    }
    const Symbol *nearest = NULL;
    uint32_t best = 2 * (smaller((unbound->length + 1) / 3, 3) + 1);
    vec_each (symbol, &front->symbols) {
        if (may_suggest(*symbol, unbound->library) && (*symbol)->plain != unbound->plain) {
            uint32_t score = 2 * edit_distance(unbound, *symbol) + !is_own(*symbol);
            if (score < best) {
                best = score;
                nearest = *symbol;
            }
        }
    }
    return nearest;
}

/* A library of the user's that defines a name of this spelling, or NULL. */
static const Library *definer_of(const Front *front, const Symbol *name) {
    vec_each (each, &front->symbols) {
        const Symbol *symbol = *each;
        if (symbol->plain == name->plain && symbol->top_level && symbol->library &&
            !symbol->library->is_standard) {
            return symbol->library;
        }
    }
    return NULL;
}

static const char *hint_for(const Front *front, const Symbol *name, const Symbol *nearest) {
    Arena *arena = front->arena;
    if (name->macro && name->origin->local) {
        return "; a macro sees the names around its definition, and not those around its use";
    }
    if (record_named(name)) {
        return "; it names a record type, which is no value";
    }
    const Library *library = definer_of(front, name);
    if (library) {
        return arena_format(arena, "; %s has one, but it is not exported, or not imported here",
                            library->name);
    }
    return nearest ? arena_format(arena, "; did you mean '%s'?", nearest->name) : "";
}

/* Says whether the name is one that the language leaves out. */
static bool explain(Expander *expander, const Datum *name) {
    const Symbol *symbol = name->symbol;
    const Symbol *meant = meaning_of(symbol).plain;
    bool is_defined = false;
    const char *library = standard_exporter(expander, meant, &is_defined);
    const Symbol *nearest = nearest_name(expander->front, symbol);
    bool is_slip = !library && nearest && is_own(nearest) && edit_distance(symbol, nearest) == 1;
    const char *reason = is_slip ? NULL : why_absent(expander->arena, meant);
    if (is_defined) {
        wrong(expander, name, "unbound name '%s'; it comes with (import %s)", symbol->name,
              library);
    } else if (reason) {
        wrong(expander, name, "'%s' is not supported: %s", symbol->name, reason);
    } else if (library) {
        wrong(expander, name, "'%s' is not supported, though it is in %s", symbol->name, library);
    } else {
        wrong(expander, name, "unbound name '%s'%s", symbol->name,
              hint_for(expander->front, symbol, nearest));
    }
    return library || reason;
}

bool report_unbound(Expander *expander, const Datum *name) {
    if (expander->lacks_definitions) {
        return true;
    }
    if (expander->front->diagnostics->error_count >= MOST_DIAGNOSTICS) {
        wrong(expander, name, "unbound name '%s'", name->symbol->name);
        return false;
    }
    return explain(expander, name);
}
