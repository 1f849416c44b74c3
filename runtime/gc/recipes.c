#include "runtime/gc/recipes.h"

#include "runtime/gc/cells.h"

#include <string.h>

_Alignas(sizeof(AnfRecipe)) AnfRecipe anf_recipes[1 << ANF_RECIPE_BITS];

void anf_recipes_begin(void) {
    static AnfPolicy policy;
    if (policy != anf_options.policy) {
        policy = anf_options.policy;
        memset(anf_recipes, 0, sizeof anf_recipes);
    }
}

void anf_recipe_make(AnfRecipe *recipe, const AnfInfo *info, AnfState state) {
    AnfShape shape = anf_uniform_shape(info, ANF_SMALLEST_CELL, 0, state);
    unsigned cares = 0;
    if (info->kind == ANF_RECORD) {
        shape = anf_record_shape(info, state);
    } else if (info->kind == ANF_SUSPENDED || info->kind == ANF_CLOSURE) {
        shape = anf_capture_shape(info, state);
        cares = (info->path ? ANF_MAY_SELECT : 0) | (info->reads ? ANF_READS_GLOBALS : 0) |
                (info->kind == ANF_SUSPENDED ? ANF_IS_THUNK : 0);
    } else if (info->kind != ANF_FLOAT && info->kind != ANF_LONG && info->kind != ANF_BLACK_HOLE) {
        cares = ANF_IS_IRREGULAR;
    }
    *recipe = (AnfRecipe){anf_entry((const AnfValue *)info, state),
                          shape.states,
                          (uint32_t)shape.words,
                          (uint32_t)shape.count,
                          anf_visit_worth(&shape, state),
                          cares};
}
