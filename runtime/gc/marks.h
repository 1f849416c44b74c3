/* A set of cells, wherever they are: a bit for every two words, in blocks that a hash table finds.
 */
#ifndef GC_MARKS_H
#define GC_MARKS_H

#include "runtime/gc/space.h"

enum {
    ANF_MARK_BUCKETS = 1 << 10,
    ANF_MARK_WORDS = 32, /* of bits in a block */
    ANF_MARKED_BYTES = ANF_MARK_WORDS * 64 * ANF_SMALLEST_CELL * sizeof(AnfValue),
};

typedef struct {
    AnfValue key;
    size_t next; /* in its bucket: one more than its index, or 0 */
    uint64_t bits[ANF_MARK_WORDS];
} AnfMarkBlock;

typedef struct {
    AnfWords blocks;
    uint32_t buckets[ANF_MARK_BUCKETS];
} AnfMarks;

void anf_marks_clear(AnfMarks *marks);
/* False if the cell was there already. */
bool anf_marks_add(AnfMarks *marks, AnfValue cell);
/* The same for a set that holds, in place of cells, entries of a slot and a state. */
bool anf_marks_add_entry(AnfMarks *marks, AnfValue entry);
bool anf_marks_has(const AnfMarks *marks, AnfValue cell);

#endif
