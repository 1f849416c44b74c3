/* Finds the top-level values that each piece of code may still read, and in which states.

   A small set is a sorted list, shared with every equal one. The union of larger sets is a node
   that points to both, so the tables grow linearly however many values there are. The functions of
   one recursive group share a set. */
#include "analysis/calls.h"
#include "compiler/emit/emitter.h"

enum { LONGEST_LIST = 12, NOT_A_LIST = LONGEST_LIST + 1 };

typedef struct {
    uint32_t global, state;
    ReadSet first, second;
} Node;

typedef struct {
    Node node;
    uint32_t length;
    uint32_t number; /* one more than its place in the emitted table, or 0 */
} Entry;

struct Reads {
    VEC(Entry) entries;
    Map index;
    ReadSet *of_function;
    Indices emitted;
};

static ReadSet intern(Emitter *emitter, Node node, uint32_t length) {
    struct Reads *reads = emitter->reads;
    bool added;
    MapValue *index = map_insert(emitter->arena, &reads->index, &node, sizeof node, &added);
    if (added) {
        index->number = reads->entries.count;
        vec_push(emitter->arena, &reads->entries, (Entry){node, length, 0});
    }
    return (ReadSet)index->number;
}

static uint64_t rank(const Entry *entries, ReadSet list) {
    return list ? (uint64_t)entries[list].node.global << 16 | entries[list].node.state : UINT64_MAX;
}

static ReadSet join(Emitter *emitter, ReadSet a, ReadSet b) {
    const Entry *entries = emitter->reads->entries.items;
    if (!a || !b || a == b) {
        return a ? a : b;
    }
    Node both = {0, ANF_STATE_UNUSED, a, b};
    if (entries[a].length == NOT_A_LIST || entries[b].length == NOT_A_LIST) {
        bool is_known = entries[a].node.first == b || entries[a].node.second == b;
        return is_known ? a : intern(emitter, both, NOT_A_LIST);
    }
    Node merged[2 * LONGEST_LIST];
    uint32_t count = 0;
    while (a || b) {
        uint64_t in_a = rank(entries, a);
        uint64_t in_b = rank(entries, b);
        merged[count++] = entries[in_a <= in_b ? a : b].node;
        a = in_a <= in_b ? entries[a].node.first : a;
        b = in_b <= in_a ? entries[b].node.first : b;
    }
    if (count > LONGEST_LIST) {
        return intern(emitter, both, NOT_A_LIST);
    }
    ReadSet list = 0;
    for (uint32_t length = 1; length <= count; length++) {
        merged[count - length].first = list;
        list = intern(emitter, merged[count - length], length);
    }
    return list;
}

static ReadSet add_closures(Emitter *emitter, ReadSet set, const Atoms *atoms) {
    vec_each (atom, atoms) {
        const Function *closed = closure_function(emitter->program, *atom);
        if (closed) {
            set = join(emitter, set, reads_of_function(emitter, closed));
        }
    }
    return set;
}

static ReadSet add_statement(Emitter *emitter, ReadSet set, const Statement *statement,
                             const StatementLiveness *after) {
    if (statement_has_callee(statement)) {
        set = join(emitter, set, reads_of_function(emitter, statement->callee));
    } else if (statement->kind == STATEMENT_GLOBAL && after->results[0] != ANF_STATE_UNUSED) {
        Node read = {statement->global->index, after->results[0], 0, 0};
        set = join(emitter, set, intern(emitter, read, 1));
    }
    return add_closures(emitter, set, &statement->operands);
}

ReadSet **reads_within(Emitter *emitter, Arena *arena, const Function *function) {
    const BlockLiveness *liveness = emitter->liveness->functions[function->index].blocks;
    ReadSet **sets = arena_array(arena, ReadSet *, function->blocks.count);
    for (uint32_t at = function->blocks.count; at-- > 0;) {
        const Block *block = function->blocks.items[at];
        uint32_t count = block->statements.count;
        ReadSet set = add_closures(emitter, 0, &block->exit.operands);
        for (uint32_t i = 0; i < exit_target_count(&block->exit); i++) {
            set = join(emitter, set, sets[block->exit.targets[i]][0]);
        }
        sets[at] = arena_array(arena, ReadSet, (size_t)count + 1);
        sets[at][count] = set;
        while (count-- > 0) {
            set = add_statement(emitter, set, &block->statements.items[count],
                                &liveness[at].statements[count]);
            sets[at][count] = set;
        }
    }
    return sets;
}

void reads_start(Emitter *emitter) {
    const Program *program = emitter->program;
    struct Reads *reads = emitter->reads = arena_new(emitter->arena, struct Reads);
    vec_push(emitter->arena, &reads->entries, (Entry){.length = 0});
    reads->of_function = arena_array(emitter->arena, ReadSet, program->functions.count);
    if (program->globals.count == 0) {
        return;
    }
    Arena scratch = {0};
    Components groups = call_graph(&scratch, program, FOLLOW_MENTIONS).groups;
    for (uint32_t group = 0; group < groups.count; group++) {
        ReadSet set = 0;
        for (uint32_t i = groups.start[group]; i < groups.start[group + 1]; i++) {
            const Function *member = program->functions.items[groups.members[i]];
            set = join(emitter, set, reads_within(emitter, &scratch, member)[0][0]);
        }
        for (uint32_t i = groups.start[group]; i < groups.start[group + 1]; i++) {
            reads->of_function[groups.members[i]] = set;
        }
    }
    arena_free(&scratch);
}

ReadSet reads_of_function(const Emitter *emitter, const Function *function) {
    return emitter->reads->of_function[function->index];
}

const char *reads_text(Emitter *emitter, ReadSet set) {
    struct Reads *reads = emitter->reads;
    if (!set) {
        return "NULL";
    }
    if (!reads->entries.items[set].number) {
        vec_push(emitter->arena, &reads->emitted, set);
        reads->entries.items[set].number = reads->emitted.count;
    }
    return arena_format(emitter->arena, "reads + %u", reads->entries.items[set].number - 1);
}

uint32_t write_reads(Emitter *emitter, Text *out) {
    struct Reads *reads = emitter->reads;
    Text rows = {0};
    /* Writing a set numbers the sets that it points to, which lengthens the list. */
    for (uint32_t i = 0; i < reads->emitted.count; i++) {
        Node node = reads->entries.items[reads->emitted.items[i]].node;
        const char *first = reads_text(emitter, node.first);
        text_format(emitter->arena, &rows, "    {%u, %u, %u, %s, %s},\n", i, node.global,
                    node.state, first, reads_text(emitter, node.second));
    }
    if (reads->emitted.count) {
        text_format(emitter->arena, out,
                    "\n/* Sets of top-level values: id, value, its state, and two more sets. */\n"
                    "static const AnfReads reads[%u] = {\n%s};\n",
                    reads->emitted.count, rows.items);
    }
    return reads->emitted.count;
}
