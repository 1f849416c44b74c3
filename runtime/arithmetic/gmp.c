/* Arithmetic on integers of any size, with GMP: see Note [Unbounded integers].

   Every operation first takes a cell that is sure to hold its result, so the heap's caps stop it
   before it starts, and it is never computed twice. GMP reads the operands where they lie. It
   writes sums, products and short quotients straight into the cell, and other results into a
   variable of its own. Its small temporaries lie on the C stack, and take less than
   ANF_STACK_MARGIN. */
#include "runtime/core/options.h"
#include "runtime/gc/space.h"
#include "runtime/library/integers.h"
#include "runtime/library/primitive.h"
#include "runtime/library/unbounded.h"

#include <gmp.h>
#include <limits.h>
#include <math.h>
#include <stdlib.h>

_Static_assert(GMP_NUMB_BITS == ANF_LIMB_BITS, "GMP must take the limbs as they are");

enum {
    MOST_LIMBS = INT_MAX / 2, /* GMP counts them in an int */
    MOST_IDLE_LIMBS = 1 << 14,
    SMALLEST_SCRATCH_CAP = 1 << 20,
    SHORT_LIMBS =
        256, /* beyond this, the cost of going through GMP's own integers is lost in the work */
};

static mpz_t result, leftover;
static size_t scratch_bytes;

/* An early evaluation must not end the program, and anf_affords keeps its operands modest. */
static void *resize_scratch(void *old, size_t old_bytes, size_t bytes) {
    scratch_bytes += bytes - old_bytes;
    if (scratch_bytes > SMALLEST_SCRATCH_CAP && scratch_bytes > anf_options.max_heap &&
        !anf_is_early) {
        anf_die(NULL, ANF_EXIT_LIMIT,
                "out of heap: one step of arithmetic needs more than %zu bytes; raise the cap with "
                "+RTS --max-heap=SIZE",
                anf_options.max_heap);
    }
    void *memory = realloc(old, bytes);
    if (!memory) {
        anf_die(NULL, ANF_EXIT_LIMIT, "out of memory: the system refused room for arithmetic");
    }
    return memory;
}

static void *take_scratch(size_t bytes) {
    return resize_scratch(NULL, 0, bytes);
}

static void free_scratch(void *memory, size_t bytes) {
    scratch_bytes -= bytes;
    free(memory);
}

__attribute__((constructor)) static void start(void) {
    mp_set_memory_functions(take_scratch, resize_scratch, free_scratch);
    mpz_inits(result, leftover, NULL);
}

/* The limbs of a new cell, or NULL after noting why there is none. */
ANF_INLINE uint64_t *reserve(size_t count, uint64_t work) {
    if (count > MOST_LIMBS) {
        anf_fail("the integer would take more than 8 GB");
        return NULL;
    }
    AnfValue *cell = !anf_is_early || anf_affords(work) ? anf_allocate_array(2 + count) : NULL;
    return cell ? cell + 2 : NULL;
}

/* The cell shrinks to fit. What it leaves over is garbage, which no collector looks at. */
ANF_INLINE AnfValue finish(uint64_t *limbs, size_t count, bool is_negative) {
    AnfInteger integer = anf_trimmed(limbs, count, is_negative);
    if (anf_fits_word(integer)) {
        uint64_t word = anf_low_bits(integer);
        return anf_word_is_small(word) ? ANF_INTEGER(word) : anf_new_box(&anf_long_info, word);
    }
    AnfValue *cell = limbs - 2;
    cell[0] = (AnfValue)(is_negative ? &anf_negative_big_info : &anf_big_info);
    cell[1] = integer.count;
    return ANF_OBJECT_AT(cell);
}

ANF_INLINE bool is_smaller(AnfInteger a, AnfInteger b) {
    return a.count == b.count ? mpn_cmp(a.limbs, b.limbs, (mp_size_t)a.count) < 0
                              : a.count < b.count;
}

/* The first has the larger magnitude. */
ANF_INLINE AnfValue add(AnfInteger a, AnfInteger b) {
    uint64_t *limbs = reserve(a.count + 1, a.count);
    if (!limbs) {
        return ANF_FAILED;
    }
    limbs[a.count] = a.is_negative == b.is_negative
                         ? mpn_add(limbs, a.limbs, (mp_size_t)a.count, b.limbs, (mp_size_t)b.count)
                         : mpn_sub(limbs, a.limbs, (mp_size_t)a.count, b.limbs, (mp_size_t)b.count);
    return finish(limbs, a.count + 1, a.is_negative);
}

/* The first has no fewer limbs. */
ANF_INLINE AnfValue multiply(AnfInteger a, AnfInteger b) {
    if (!b.count) {
        return ANF_INTEGER(0);
    }
    uint64_t *limbs = reserve(a.count + b.count, anf_product_work(a.count, b.count));
    if (!limbs) {
        return ANF_FAILED;
    }
    if (b.count == 1) {
        limbs[a.count] = mpn_mul_1(limbs, a.limbs, (mp_size_t)a.count, b.limbs[0]);
    } else if (a.limbs == b.limbs) {
        mpn_sqr(limbs, a.limbs, (mp_size_t)a.count);
    } else {
        mpn_mul(limbs, a.limbs, (mp_size_t)a.count, b.limbs, (mp_size_t)b.count);
    }
    return finish(limbs, a.count + b.count, a.is_negative != b.is_negative);
}

/* Towards zero. The divisor has no more limbs than the dividend, which has at most SHORT_LIMBS. */
ANF_INLINE AnfValue divide_short(AnfInteger a, AnfInteger b, bool wants_quotient) {
    size_t count = wants_quotient ? a.count - b.count + 1 : b.count;
    uint64_t *limbs =
        reserve(count, a.count + 2 * anf_product_work(a.count - b.count + 1, b.count));
    if (!limbs) {
        return ANF_FAILED;
    }
    static uint64_t unwanted[SHORT_LIMBS];
    if (b.count == 1 && !wants_quotient) {
        limbs[0] = mpn_mod_1(a.limbs, (mp_size_t)a.count, b.limbs[0]);
    } else {
        mpn_tdiv_qr(wants_quotient ? limbs : unwanted, wants_quotient ? unwanted : limbs, 0,
                    a.limbs, (mp_size_t)a.count, b.limbs, (mp_size_t)b.count);
    }
    return finish(limbs, count, a.is_negative != (wants_quotient && b.is_negative));
}

/* The magnitude as a count of bits or an exponent. Any that it cuts short is far too large. */
static uint64_t count_of(mpz_srcptr number) {
    return mpz_size(number) > 1 ? UINT64_MAX : mpz_getlimbn(number, 0);
}

static size_t limbs_of_power(mpz_srcptr base, uint64_t exponent) {
    long power;
    double fraction = fabs(mpz_get_d_2exp(&power, base));
    double limbs = ((double)power + log2(fraction)) * (double)exponent / ANF_LIMB_BITS;
    return (size_t)fmin(limbs, MOST_LIMBS) + 2;
}

/* The most limbs that a result can have, and the work of finding it. */
typedef struct {
    size_t limbs;
    uint64_t work;
} Estimate;

static Estimate estimate(AnfOperation operation, mpz_srcptr a, mpz_srcptr b) {
    size_t first = mpz_size(a);
    size_t second = mpz_size(b);
    size_t most = first + second - anf_least(first, second);
    size_t quotient = most - second + 1;
    uint64_t division = first + 2 * anf_product_work(quotient, second);
    size_t limbs = 0;
    switch (operation) {
    case ANF_QUOTIENT:
    case ANF_EXACT_QUOTIENT:
        return (Estimate){quotient, division};
    case ANF_REMAINDER:
    case ANF_MODULO:
        return (Estimate){second, division};
    case ANF_GCD:
        limbs = first && second ? anf_least(first, second) : most;
        return (Estimate){limbs, anf_product_work(first, second) + anf_recursive_work(limbs)};
    case ANF_SHIFT:
        limbs = count_of(b) / ANF_LIMB_BITS;
        limbs = 1 + (mpz_sgn(b) < 0 ? first - anf_least(first, limbs) : first ? first + limbs : 0);
        return (Estimate){limbs, limbs};
    case ANF_POWER:
        limbs = limbs_of_power(a, count_of(b));
        return (Estimate){limbs, anf_product_work(limbs, limbs)};
    case ANF_ROOT:
    case ANF_EXACT_ROOT:
        return (Estimate){first / 2 + 1, anf_product_work(first, first)};
    default:
        return (Estimate){most + 1, most};
    }
}

static void shift(mpz_ptr shifted, mpz_srcptr number, mpz_srcptr left) {
    (mpz_sgn(left) < 0 ? mpz_fdiv_q_2exp : mpz_mul_2exp)(shifted, number, count_of(left));
}

static void power(mpz_ptr raised, mpz_srcptr base, mpz_srcptr exponent) {
    mpz_pow_ui(raised, base, count_of(exponent));
}

/* Sets `result`. False if it is not exact, and has to be. */
static bool calculate(AnfOperation operation, mpz_srcptr a, mpz_srcptr b) {
    static void (*const functions[])(mpz_ptr, mpz_srcptr, mpz_srcptr) = {
        [ANF_QUOTIENT] = mpz_tdiv_q, [ANF_REMAINDER] = mpz_tdiv_r, [ANF_MODULO] = mpz_fdiv_r,
        [ANF_GCD] = mpz_gcd,         [ANF_AND] = mpz_and,          [ANF_OR] = mpz_ior,
        [ANF_XOR] = mpz_xor,         [ANF_SHIFT] = shift,          [ANF_POWER] = power,
    };
    bool has_short_divisor = mpz_size(b) == 1 && mpz_sgn(b) > 0;
    if ((operation == ANF_REMAINDER || operation == ANF_MODULO) && has_short_divisor) {
        /* These find no quotient on the way. */
        (operation == ANF_MODULO ? mpz_fdiv_r_ui : mpz_tdiv_r_ui)(result, a, count_of(b));
    } else if (operation == ANF_EXACT_QUOTIENT) {
        mpz_tdiv_qr(result, leftover, a, b);
        return !mpz_sgn(leftover);
    } else if (operation == ANF_ROOT || operation == ANF_EXACT_ROOT) {
        mpz_sqrtrem(result, leftover, a);
        return operation == ANF_ROOT || !mpz_sgn(leftover);
    } else {
        functions[operation](result, a, b);
    }
    return true;
}

static mpz_srcptr view(mpz_ptr header, AnfInteger integer) {
    mp_size_t count = (mp_size_t)integer.count;
    return mpz_roinit_n(header, integer.limbs, integer.is_negative ? -count : count);
}

static AnfValue compute_and_copy(AnfOperation operation, AnfValue first, AnfValue second) {
    mpz_t a, b;
    uint64_t spares[2];
    Estimate cost = estimate(operation, view(a, anf_integer_in(first, &spares[0])),
                             view(b, anf_integer_in(second, &spares[1])));
    uint64_t *limbs = reserve(cost.limbs, cost.work);
    if (!limbs) {
        return ANF_FAILED;
    }
    AnfValue value = ANF_FALSE;
    if (calculate(operation, a, b)) {
        __builtin_memcpy(limbs, mpz_limbs_read(result), mpz_size(result) * sizeof *limbs);
        value = finish(limbs, mpz_size(result), mpz_sgn(result) < 0);
    }
    if (scratch_bytes > MOST_IDLE_LIMBS * sizeof *limbs) {
        mpz_clears(result, leftover, NULL);
        mpz_inits(result, leftover, NULL);
    }
    return value;
}

static AnfValue compute(AnfOperation operation, AnfValue first, AnfValue second) {
    uint64_t spares[2];
    AnfInteger a = anf_integer_in(first, &spares[0]);
    AnfInteger b = anf_integer_in(second, &spares[1]);
    b.is_negative ^= operation == ANF_SUBTRACT;
    if (operation == ANF_ADD || operation == ANF_SUBTRACT) {
        return is_smaller(a, b) ? add(b, a) : add(a, b);
    }
    if (operation == ANF_MULTIPLY) {
        return a.count < b.count ? multiply(b, a) : multiply(a, b);
    }
    if (operation == ANF_QUOTIENT && second == ANF_INTEGER(1)) {
        return first;
    }
    bool truncates = operation == ANF_QUOTIENT || operation == ANF_REMAINDER ||
                     (operation == ANF_MODULO && a.is_negative == b.is_negative);
    if (truncates && a.count < b.count) {
        return operation == ANF_QUOTIENT ? ANF_INTEGER(0) : first;
    }
    return truncates && a.count <= SHORT_LIMBS ? divide_short(a, b, operation == ANF_QUOTIENT)
                                               : compute_and_copy(operation, first, second);
}

static size_t from_digits(uint64_t *limbs, const unsigned char *digits, size_t count,
                          unsigned radix) {
    return (size_t)mpn_set_str(limbs, digits, count, (int)radix);
}

static size_t to_digits(unsigned char *digits, uint64_t *limbs, size_t count, unsigned radix) {
    return mpn_get_str(digits, (int)radix, limbs, (mp_size_t)count);
}

const AnfUnbounded anf_gmp = {compute, from_digits, to_digits};
