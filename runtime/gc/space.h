/* Memory from the system: the spaces that hold cells, and the collectors' work lists. All of it is
   mapped at its worst-case size and becomes resident only where it is touched. */
#ifndef GC_SPACE_H
#define GC_SPACE_H

#include "runtime/abi/anfrt.h"

/* Inside the collectors, sizes are in words. */
#define ANF_KILOBYTES(count) ((size_t)(count)*1024 / sizeof(AnfValue))
#define ANF_MEGABYTES(count) ANF_KILOBYTES((size_t)(count)*1024)

ANF_INLINE size_t anf_least(size_t first, size_t second) {
    return first < second ? first : second;
}

ANF_INLINE size_t anf_most(size_t first, size_t second) {
    return first > second ? first : second;
}

/* The difference, or zero. */
ANF_INLINE size_t anf_excess(size_t amount, size_t over) {
    return amount > over ? amount - over : 0;
}

ANF_INLINE AnfRange anf_range(const AnfValue *start, size_t words) {
    return (AnfRange){(AnfValue)start, words * sizeof *start};
}

#define ANF_ALL_ADDRESSES ((AnfRange){0, UINTPTR_MAX})

typedef struct {
    AnfValue *start, *free;
    size_t capacity;
    size_t touched; /* with `free`, a bound on the words that are resident */
} AnfSpace;

ANF_INLINE size_t anf_space_used(const AnfSpace *space) {
    return ((AnfValue)space->free - (AnfValue)space->start) / sizeof(AnfValue);
}

/* Empties a space, and gives it a capacity of `wanted` if the system allows. Ends the program if it
   cannot have `needed`. */
void anf_space_reserve(AnfSpace *space, size_t needed, size_t wanted);
/* Returns to the system the pages that lie past both the cells and the first `kept` words. */
void anf_space_trim(AnfSpace *space, size_t kept);
/* Forgets the cells, and keeps the pages of the first `kept` words for reuse. */
void anf_space_clear(AnfSpace *space, size_t kept);
/* Gives up the end of an empty space, addresses and all. */
void anf_space_shrink(AnfSpace *space, size_t capacity);
/* A part of a space, to be used as one of its own. It is never reserved or shrunk. */
AnfSpace anf_space_within(const AnfSpace *whole, size_t offset, size_t capacity);
/* From now on. Touching a huge page for the first time can take milliseconds. */
void anf_avoid_huge_pages(void);
size_t anf_round_to_pages(size_t words);

/* A stack of words. */
typedef struct {
    AnfValue *base, *top, *end;
} AnfWords;

ANF_INLINE size_t anf_words_count(const AnfWords *words) {
    return ((AnfValue)words->top - (AnfValue)words->base) / sizeof(AnfValue);
}

/* Makes room for `more` words. */
void anf_words_grow(AnfWords *words, size_t more);
/* Empties it, and returns its memory if it has grown large. */
void anf_words_clear(AnfWords *words);
/* The same, returning at most `most` words of it. True once there is no more to return. */
bool anf_words_release(AnfWords *words, size_t most);

ANF_INLINE void anf_words_push(AnfWords *words, AnfValue word) {
    if (ANF_UNLIKELY(words->top == words->end)) {
        anf_words_grow(words, 1);
    }
    *words->top++ = word;
}

/* The address of a word and a state, in one word. Addresses have at most 48 bits. */
ANF_INLINE AnfValue anf_entry(const AnfValue *address, AnfState state) {
    return (AnfValue)address << (ANF_STATE_BITS - 3) | state;
}

ANF_INLINE AnfValue *anf_entry_address(AnfValue entry) {
    return (AnfValue *)(entry >> ANF_STATE_BITS << 3);
}

ANF_INLINE AnfState anf_entry_state(AnfValue entry) {
    return entry & ANF_STATE_UNUSED;
}

#endif
