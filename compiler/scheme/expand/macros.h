/* Macros: syntax-rules.c compiles their rules, and transcribe.c applies them.

   Note [Hygiene]
   Each use of a macro replaces the names in its template by aliases: fresh symbols with the same
   spelling. A form that binds an alias binds only that symbol, so it captures nothing of the
   user's. An alias that nothing binds means what the template's name means in the macro's own
   scope. That scope is always an outer part of the current one, so the look-up just passes over the
   bindings that are deeper. The idea is from Clinger and Rees, "Macros That Work". */
#ifndef EXPAND_MACROS_H
#define EXPAND_MACROS_H

#include "compiler/scheme/expand/expand.h"

typedef enum {
    PIECE_ANYTHING,
    PIECE_VARIABLE,
    PIECE_NAME,
    PIECE_LITERAL,
    PIECE_SEQUENCE
} PieceKind;

/* A part of a pattern or template. Its variables are numbered from `first` to before `end`; in a
   template, each mention of a variable has a number of its own. */
typedef struct Piece {
    PieceKind kind;
    const Datum *datum;
    uint32_t first, end;
    uint32_t ellipses; /* how many follow it */
    VEC(struct Piece *) items;
    struct Piece *tail;
    bool repeats;         /* one of the items has an ellipsis */
    const Source *source; /* of the latest datum made from it */
} Piece;

typedef struct {
    uint32_t variable;
    uint32_t idle_levels; /* the outer ellipses around it that only repeat it */
} MacroMention;

typedef struct {
    Piece *pattern, *template;
    VEC(MacroMention) mentions;
} Rule;

struct Macro {
    VEC(Rule) rules;
    bool is_wrong;         /* its definition has an error, so its uses report none */
    Binding *const *scope; /* indirect, since a body's scope grows as it is scanned */
    uint64_t *work;        /* the expander's, which look-ups add to */
};

/* syntax-rules.c. The current scope is the definition's. Each reports what is wrong. */
void compile_rules(Expander *expander, Macro *macro, const Datum *form);
void compile_lone_rule(Expander *expander, Macro *macro, const Datum *pattern,
                       const Datum *template);

/* transcribe.c: NULL if no rule matches. After an error, `use` is returned. */
const Datum *transcribe(Expander *expander, Macro *macro, const Datum *use);
bool is_overworked(const Expander *expander);

#endif
