/* What each function does with demands, as rules between the slots of its body. This is all that
   the liveness analysis knows about statements: the grammar, tabulation and the states at each
   point are three readings of the same rules. */
#ifndef LIVENESS_RULES_H
#define LIVENESS_RULES_H

#include "analysis/automata/automata.h"
#include "analysis/liveness/counts.h"

/* A slot holds a demand. A function's variables come after these, and then some temporaries. */
typedef uint32_t Slot;
enum {
    SLOT_RUNS,   /* the cell, whenever the body runs */
    SLOT_RESULT, /* the demand on the body's result */
    SLOT_VARIABLES,
};

#define NO_USE UINT32_MAX
#define NO_CALL UINT32_MAX

typedef enum {
    RULE_OPERATION, /* `target` includes `operation` applied to `source` */
    RULE_ARGUMENT,  /* `target` includes what `callee` asks of `parameter`, given `source` */
    RULE_RESULT,    /* the result of `callee` includes `source` */
    RULE_CYCLE,     /* `target` is read by the rules that follow before it is complete */
} RuleKind;

typedef struct {
    RuleKind kind;
    Slot target, source;
    Dfa operation;
    uint32_t callee, parameter;
    /* The operand that it describes, or NO_USE. A function's operands are counted from its end:
       its last block first, each exit before its statements, but each list from its start. */
    uint32_t use;
    uint32_t block;
    uint32_t call;      /* its statement among those of a Round, or NO_CALL */
    const Round *round; /* the callee's, where the body's own counters are not known */
    bool is_bounded;    /* `operation` gives the argument's bound: see Note [Bounds] */
} Rule;

/* The bodies are the functions, by index, and then the dispatchers. A dispatcher stands for the
   applications that have the same targets and the same number of arguments. */
typedef struct {
    const Function *function; /* NULL for a dispatcher */
    VEC(Rule) rules;          /* every rule for a slot comes before every rule that reads it */
    Indices parameters;
    uint32_t first_slot, slot_count; /* in the numbering of all slots */
    uint32_t use_count;
} RuleSet;

typedef struct {
    VEC(RuleSet) bodies;
    uint32_t slot_count, rule_count;
} Rules;

/* `contents` is by FlowNode: see Note [Contents]. */
Rules rules_make(Arena *arena, Automata *automata, const Program *program, Flow *flow,
                 Counts *counts, const Dfa *contents);

/* Whether a value of this type has no fields, so that no demand on it goes past the cell. */
static inline bool type_is_atomic(Type type) {
    return !(type & TYPE_COMPOUND);
}

#endif
