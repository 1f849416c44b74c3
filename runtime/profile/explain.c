/* Says in words why a holder keeps what it does, and names the kind of leak where it knows it. */
#include "runtime/profile/report.h"

#include <limits.h>
#include <string.h>

/* Fewer cells than this need no hint, and fewer thunks are no chain. */
enum { MANY = 100, MANY_FRAMES = 1000 };

/* The last entry, which is empty, if it has none. */
static const AnfNames *names_of(const AnfHolder *holder) {
    const AnfNames *entry = anf_profile.tables->names;
    while (entry->descriptor && entry->descriptor != holder->descriptor) {
        entry++;
    }
    return entry;
}

static AnfPhrase variable_of(const AnfHolder *holder) {
    if (holder->kind == ANF_IN_GLOBAL) {
        const char *name = anf_program->sites[holder->site].function;
        return anf_phrase("%.100s", name ? name : "");
    }
    const AnfNames *entry = names_of(holder);
    const char *name = entry->descriptor ? entry->names : "";
    for (uint32_t i = 0; i < holder->slot && *name; i++) {
        name += strcspn(name, "\n") + 1;
    }
    return anf_phrase("%.*s", (int)strcspn(name, "\n"), name);
}

static bool is_widened(const AnfHolder *holder) {
    uint32_t bits = names_of(holder)->widened;
    return holder->slot < CHAR_BIT * sizeof bits && bits >> holder->slot & 1;
}

static AnfPhrase who_is(const AnfHolder *holder, const char *variable, uint32_t waiting_call) {
    AnfPhrase position = anf_position_phrase(holder->site);
    if (holder->kind == ANF_IN_GLOBAL && anf_is_haskell()) { /* GHC may have moved it there */
        return anf_phrase("the top-level value %s", anf_site_phrase(holder->site).text);
    }
    if (holder->kind == ANF_IN_GLOBAL) {
        return anf_phrase("the top-level value %s at %s", variable, position.text);
    }
    if (anf_is_update_frame(holder->descriptor)) {
        return anf_phrase("the update frames of thunks under evaluation");
    }
    if (!holder->site) {
        return anf_phrase("the frames of the runtime, as it prints or compares");
    }
    if (waiting_call) {
        return anf_phrase("%s%s for the waiting call %s",
                          *variable ? "the variable " : "a temporary", variable,
                          anf_site_phrase(waiting_call).text);
    }
    const char *const nouns[] = {
        [ANF_IN_FRAME] = "frame", [ANF_IN_THUNK] = "waiting thunk", [ANF_IN_CLOSURE] = "closure"};
    bool is_one = holder->instances == 1;
    AnfPhrase count =
        is_one ? anf_phrase("the") : anf_phrase("%llu", (unsigned long long)holder->instances);
    return anf_phrase(
        "%s%s in %s %s%s %s%s%s", *variable ? "the variable " : "a temporary", variable, count.text,
        nouns[holder->kind], is_one ? "" : "s", holder->kind == ANF_IN_FRAME ? "around " : "",
        anf_site_phrase(holder->site).text, holder->is_parked ? ", which is part evaluated" : "");
}

static AnfPhrase path_of(const AnfHolder *holder) {
    AnfPhrase text = {""};
    for (uint32_t at = holder->heaviest_path; at != holder->root_path;) {
        const AnfPath *path = &anf_profile.paths.items[at];
        const char *field =
            path->field == ANF_ANY_PATH ? ".*" : anf_profile.tables->fields[path->field];
        text = anf_phrase("%.60s%s%s%s", field ? field : "?", path->repeats ? "+" : "",
                          *text.text ? " " : "", text.text);
        at = path->parent;
    }
    return *text.text ? text : anf_phrase("ε");
}

static const char *elements_of(const AnfHolder *holder) {
    const AnfPath *paths = anf_profile.paths.items;
    for (uint32_t at = holder->heaviest_path; at != holder->root_path; at = paths[at].parent) {
        if (paths[at].contents != ANF_STATE_DEAD) {
            return anf_profile.tables->expressions[paths[at].contents];
        }
    }
    return NULL;
}

static bool is_same_place(uint32_t first, uint32_t second) {
    const AnfSite *sites = anf_program->sites;
    return sites[first].line == sites[second].line && sites[first].column == sites[second].column;
}

static void choose_hint(const AnfReport *report, const AnfHolder *holder, AnfExplanation *out) {
    bool is_many = holder->instances >= MANY;
    if (holder->words < (uint64_t)MANY * ANF_SMALLEST_CELL) {
        return;
    }
    /* Its instances lie one behind another, with thunks in between. */
    if (is_many && holder->depth >= MANY && holder->kind != ANF_IN_CLOSURE) {
        out->hint_kind = "chain";
        out->hint = anf_phrase("This is a chain of thunks: force each one as it is made, with seq");
    } else if (holder->instances >= MANY_FRAMES && holder->kind == ANF_IN_FRAME) {
        out->hint_kind = "recursion";
        out->hint = anf_phrase("This is a deep recursion: try an accumulator and a tail call");
    } else if (!is_many && 2 * holder->read_twice > holder->sampled &&
               !is_same_place(anf_heaviest(holder->earlier_sites)->key, out->reader)) {
        out->hint_kind = "twice";
        out->hint = anf_phrase("It is traversed twice, having been read by %s: use one pass, or "
                               "build it again for the second",
                               anf_site_phrase(anf_heaviest(holder->earlier_sites)->key).text);
    } else if (holder->sampled && 2 * holder->read_later < holder->sampled &&
               strcmp(report->ending, "finished") == 0) {
        out->hint_kind = "unread";
        out->hint =
            anf_phrase("Most of it is never read again, but the analysis must allow for %s%s",
                       out->elements ? out->elements : out->liveness,
                       out->elements ? " of each element of an array" : "");
    }
}

void anf_explain(const AnfReport *report, const AnfHolder *holder, AnfExplanation *out) {
    static const char *const kinds[] = {[ANF_IN_FRAME] = "frame",
                                        [ANF_IN_THUNK] = "thunk",
                                        [ANF_IN_CLOSURE] = "closure",
                                        [ANF_IN_GLOBAL] = "global"};
    *out = (AnfExplanation){.kind = kinds[holder->kind],
                            .variable = variable_of(holder),
                            .path = path_of(holder),
                            .liveness = anf_profile.tables->expressions[holder->state],
                            .elements = elements_of(holder),
                            .is_widened = is_widened(holder),
                            .is_read_later = holder->later_sites,
                            .reader = anf_heaviest(holder->later_sites)->key};
    if (holder->site && holder->waiting_call &&
        !is_same_place(holder->waiting_call, holder->site)) {
        out->waiting_call = holder->waiting_call;
    }
    out->who = who_is(holder, out->variable.text, out->waiting_call);
    AnfPhrase cells = {""};
    if (holder->accounts) {
        out->cells = &anf_profile.accounts.items[anf_heaviest(holder->accounts)->key].maker;
        cells = anf_phrase(", mostly %s,", anf_maker_phrase(out->cells).text);
    }
    choose_hint(report, holder, out);
    out->sentence = anf_phrase(
        "%s%s is kept by %s%s%s.%s%s%s%s", anf_size_phrase(anf_bytes((double)holder->words)).text,
        cells.text, out->who.text, out->is_read_later ? ", and read later by " : "",
        out->is_read_later ? anf_site_phrase(out->reader).text : "", out->hint_kind ? " " : "",
        out->hint.text, out->hint_kind ? "." : "",
        out->is_widened
            ? " The analysis widened here, so it may keep more than can be read: see anfc -Wwiden."
            : "");
}

AnfPhrase anf_explain_trials(const AnfTrials *trials) {
    static const char *const reasons[] = {
        [ANF_FREED_LITTLE] = "that freed little, since the data is still wanted afterwards",
        [ANF_COST_TOO_MUCH] = "that took too much work for what it freed",
        [ANF_GREW_TOO_MUCH] = "that made the heap larger"};
    AnfPhrase thunks = trials->site ? anf_site_phrase(trials->site) : anf_phrase("thunks");
    if (trials->last != ANF_PAID) {
        return anf_phrase("Evaluating %s early was given up: %s.", thunks.text,
                          reasons[trials->last]);
    }
    return anf_phrase("%s was evaluated early, which freed %s in %llu trial%s.", thunks.text,
                      anf_size_phrase(anf_bytes((double)trials->freed)).text,
                      (unsigned long long)trials->count, trials->count == 1 ? "" : "s");
}
