/* A cache of how to copy a cell, by its header and the state that it is reached in. The tables
   answer that through a chain of loads and a search, which took a fifth of a collection's time. */
#ifndef GC_RECIPES_H
#define GC_RECIPES_H

#include "runtime/gc/space.h"

/* What may have to be done for a cell, beside copying it. */
enum {
    ANF_IS_IRREGULAR = 1, /* the rest of the recipe says nothing */
    ANF_MAY_SELECT = 2,
    ANF_IS_THUNK = 4,
    ANF_READS_GLOBALS = 8,
};

typedef struct {
    AnfValue key;
    const AnfState *states; /* NULL if every field is wanted in "everything" */
    uint32_t words, count;  /* the fields follow the header */
    AnfState worth;         /* of the visit */
    unsigned cares;
} AnfRecipe;

enum { ANF_RECIPE_BITS = 9 };
extern AnfRecipe anf_recipes[1 << ANF_RECIPE_BITS];

/* Before each collection: the policy may have changed. */
void anf_recipes_begin(void);
void anf_recipe_make(AnfRecipe *recipe, const AnfInfo *info, AnfState state);

/* It is good until the next is asked for. */
ANF_INLINE const AnfRecipe *anf_recipe(const AnfInfo *info, AnfState state) {
    AnfValue key = anf_entry((const AnfValue *)info, state);
    AnfRecipe *recipe = &anf_recipes[key * 0x9E3779B97F4A7C15U >> (64 - ANF_RECIPE_BITS)];
    if (ANF_UNLIKELY(recipe->key != key)) {
        anf_recipe_make(recipe, info, state);
    }
    return recipe;
}

#endif
