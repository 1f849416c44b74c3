#include "runtime/gc/marks.h"

enum { BLOCK_WORDS = sizeof(AnfMarkBlock) / sizeof(AnfValue), WORD_BITS = 64 };

static AnfMarkBlock *block_at(const AnfMarks *marks, size_t number) {
    return (AnfMarkBlock *)marks->blocks.base + number - 1;
}

static size_t block_count(const AnfMarks *marks) {
    return anf_words_count(&marks->blocks) / BLOCK_WORDS;
}

ANF_INLINE AnfMarkBlock *find(const AnfMarks *marks, AnfValue key) {
    size_t number = marks->buckets[key % ANF_MARK_BUCKETS];
    while (number && block_at(marks, number)->key != key) {
        number = block_at(marks, number)->next;
    }
    return number ? block_at(marks, number) : NULL;
}

static AnfMarkBlock *add_block(AnfMarks *marks, AnfValue key) {
    if (marks->blocks.end - marks->blocks.top < BLOCK_WORDS) {
        anf_words_grow(&marks->blocks, BLOCK_WORDS);
    }
    AnfMarkBlock *block = (AnfMarkBlock *)marks->blocks.top;
    marks->blocks.top += BLOCK_WORDS;
    *block = (AnfMarkBlock){.key = key, .next = marks->buckets[key % ANF_MARK_BUCKETS]};
    marks->buckets[key % ANF_MARK_BUCKETS] = (uint32_t)block_count(marks);
    return block;
}

static size_t bit_of(AnfValue cell) {
    return cell % ANF_MARKED_BYTES / (ANF_SMALLEST_CELL * sizeof(AnfValue));
}

void anf_marks_clear(AnfMarks *marks) {
    for (size_t number = block_count(marks); number > 0; number--) {
        marks->buckets[block_at(marks, number)->key % ANF_MARK_BUCKETS] = 0;
    }
    anf_words_clear(&marks->blocks);
}

ANF_INLINE bool add_bit(AnfMarks *marks, AnfValue key, size_t bit) {
    AnfMarkBlock *block = find(marks, key);
    block = block ? block : add_block(marks, key);
    uint64_t *word = &block->bits[bit / WORD_BITS];
    uint64_t before = *word;
    *word |= (uint64_t)1 << bit % WORD_BITS;
    return *word != before;
}

bool anf_marks_add(AnfMarks *marks, AnfValue cell) {
    return add_bit(marks, cell / ANF_MARKED_BYTES, bit_of(cell));
}

bool anf_marks_add_entry(AnfMarks *marks, AnfValue entry) {
    const size_t slots = (size_t)ANF_MARK_WORDS * WORD_BITS; /* in a block */
    size_t slot = (AnfValue)anf_entry_address(entry) / sizeof(AnfValue);
    AnfValue state = anf_entry_state(entry);
    return add_bit(marks, state << (WORD_BITS - ANF_STATE_BITS) | slot / slots, slot % slots);
}

bool anf_marks_has(const AnfMarks *marks, AnfValue cell) {
    const AnfMarkBlock *block = find(marks, cell / ANF_MARKED_BYTES);
    return block && block->bits[bit_of(cell) / WORD_BITS] >> bit_of(cell) % WORD_BITS & 1;
}
