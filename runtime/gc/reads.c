/* A mark is the number of the collection that made it, so none has to be cleared. */
#include "runtime/gc/reads.h"

#include "runtime/core/machine.h"
#include "runtime/gc/space.h"

static AnfSpace marks;
static AnfValue collection;
static AnfWords waiting;

void anf_reads_begin(void) {
    if (marks.capacity < anf_program->reads_count) {
        anf_space_reserve(&marks, anf_program->reads_count, 0);
    }
    collection++;
    waiting.top = waiting.base;
}

void anf_reads_mark(const AnfReads *reads) {
    if (reads && marks.start[reads->id] != collection) {
        marks.start[reads->id] = collection;
        anf_words_push(&waiting, (AnfValue)reads);
    }
}

const AnfReads *anf_reads_next(void) {
    if (waiting.top == waiting.base) {
        return NULL;
    }
    const AnfReads *reads = (const AnfReads *)*--waiting.top;
    anf_reads_mark(reads->first);
    anf_reads_mark(reads->second);
    return reads;
}
