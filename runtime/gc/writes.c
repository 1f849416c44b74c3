/* Note [Writing to an array]
   All the elements of an array are traced in one state, which its info gives, so a barrier knows
   the state of any slot. A store that makes an old array point to a young cell puts that slot alone
   in the remembered set. Cards would have a minor collection scan a hundred slots for each write to
   a hash table. A slot that points to a young cell is in the set already; other repeats are weeded
   out whenever the set has doubled, so its size is bounded by the slots that were written.

   During an incremental cycle, the value that is about to be lost is visited: see Note [An
   incremental cycle]. */
#include "runtime/gc/cells.h"
#include "runtime/gc/copy.h"
#include "runtime/gc/large.h"
#include "runtime/gc/marks.h"
#include "runtime/gc/statistics.h"

enum { FEWEST_WEEDED = 4096 };

static void drop_repeats(AnfWords *entries) {
    static AnfMarks seen;
    AnfValue *kept = entries->base;
    for (const AnfValue *entry = entries->base; entry != entries->top; entry++) {
        *kept = *entry;
        kept += anf_marks_add_entry(&seen, *kept);
    }
    entries->top = kept;
    anf_marks_clear(&seen);
}

static __attribute__((noinline)) void remember(AnfValue array, AnfValue *slot) {
    static size_t limit = FEWEST_WEEDED;
    AnfWords *entries = &anf_copier.remembered;
    anf_words_push(entries, anf_entry(slot, anf_contents_state(anf_object_info(array))));
    size_t count = anf_words_count(entries);
    if (count >= limit) {
        anf_counts.most_remembered = anf_most(anf_counts.most_remembered, count);
        drop_repeats(entries);
    }
    if (count >= limit || count < limit / 8) {
        limit = anf_most(2 * anf_words_count(entries), FEWEST_WEEDED);
    }
}

/* A fresh large cell is young too, and the first collection that it survives scans it whole. */
void anf_remember_element(AnfValue array, AnfValue *slot, AnfValue value) {
    if (anf_range_has(&anf_young, *slot) && anf_is_pointer(*slot)) {
        return;
    }
    bool any_fresh = anf_large.fresh_words;
    if ((anf_range_has(&anf_young, value) || (any_fresh && anf_large_is_fresh(value))) &&
        !(any_fresh && anf_large_is_fresh(array))) {
        remember(array, slot);
    }
}
