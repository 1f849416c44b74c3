#include "form/numbers.h"

#include "form/effects.h"

#include <stdlib.h>
#include <string.h>

Atom constant_word(Program *program, uint64_t bits) {
    return constant_atom(program, (Constant){.kind = CONSTANT_RAW_WORD, .integer = (int64_t)bits});
}

Atom constant_boxed_word(Program *program, uint64_t bits) {
    ConstantKind kind = anf_word_is_small(bits) ? CONSTANT_INTEGER : CONSTANT_LONG;
    return constant_atom(program, (Constant){.kind = kind, .integer = (int64_t)bits});
}

uint64_t constant_bits(const Constant *raw) {
    return raw->kind == CONSTANT_RAW_FLOAT ? anf_bits_of_double(raw->real) : (uint64_t)raw->integer;
}

static uint64_t low_bits(const Constant *integer) {
    if (integer->kind != CONSTANT_BIG) {
        return (uint64_t)integer->integer;
    }
    Arena scratch = {0};
    uint64_t bits = anf_low_bits(big_constant_value(&scratch, integer));
    arena_free(&scratch);
    return bits;
}

static double nearest_float(const Constant *number) {
    return number->kind == CONSTANT_FLOAT ? number->real
           : number->kind == CONSTANT_BIG ? strtod(number->text, NULL)
                                          : (double)number->integer;
}

bool constant_convert(Program *program, Atom *constant, Type raw) {
    Constant old = *atom_constant(program, *constant);
    Type type = atom_type(program, NULL, *constant);
    if (raw == (type & TYPE_RAW)) {
        return true;
    }
    if (type == TYPE_RAW_WORD && !raw) {
        *constant = constant_boxed_word(program, constant_bits(&old));
    } else if (type == TYPE_RAW_FLOAT && !raw) {
        *constant = constant_atom(program, (Constant){.kind = CONSTANT_FLOAT, .real = old.real});
    } else if (raw == TYPE_RAW_WORD && type & TYPE_ANY_INTEGER) {
        *constant = constant_word(program, low_bits(&old));
    } else if (raw == TYPE_RAW_FLOAT && type & TYPE_ANY_NUMBER) {
        *constant = constant_atom(
            program, (Constant){.kind = CONSTANT_RAW_FLOAT, .real = nearest_float(&old)});
    } else {
        return false;
    }
    return true;
}

static uint64_t *limbs_of(Arena *arena, const AnfDigits *digits, AnfInteger *integer) {
    unsigned char *values = arena_alloc(arena, anf_digit_count(digits));
    size_t count = anf_digit_values(digits, values);
    uint64_t *limbs = arena_array(arena, uint64_t, anf_limbs_bound(count, digits->radix));
    *integer = anf_trimmed(limbs, anf_limbs_from_digits(limbs, values, count, digits->radix),
                           *digits->text == '-');
    return limbs;
}

Constant large_constant(Arena *arena, const AnfDigits *digits) {
    AnfInteger integer;
    uint64_t *limbs = limbs_of(arena, digits, &integer);
    if (anf_fits_word(integer)) {
        return (Constant){.kind = CONSTANT_LONG, .integer = (int64_t)anf_low_bits(integer)};
    }
    char *text = arena_alloc(arena, anf_digits_bound(integer.count, 10) + 2);
    size_t count = anf_limbs_to_digits((unsigned char *)text + 1, limbs, integer.count, 10);
    size_t length = anf_spell_digits(text, count, integer.is_negative);
    text[length] = '\0';
    return (Constant){CONSTANT_BIG, (uint32_t)length, .text = text};
}

AnfInteger big_constant_value(Arena *arena, const Constant *big) {
    AnfInteger integer;
    limbs_of(arena, &(AnfDigits){big->text, big->text + big->length, 0, 10}, &integer);
    return integer;
}

bool program_needs_gmp(const Program *program) {
    for (Primitive each = 0; program->is_unbounded && each < PRIMITIVE_COUNT; each++) {
        if (primitive_has(each, TRAIT_UNBOUNDED) && program_uses(program, each)) {
            return true;
        }
    }
    return false;
}
