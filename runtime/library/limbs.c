/* Between limbs and digits, by the schoolbook method, a limb's worth of digits at a time. */
#include "runtime/library/limbs.h"

#include <string.h>

__extension__ typedef unsigned __int128 TwoLimbs;

/* Any number of that many digits fits in a limb, and a limb has at most one digit more. */
static size_t digits_in_limb(unsigned radix) {
    size_t count = 0;
    for (uint64_t rest = UINT64_MAX; rest >= radix; rest /= radix) {
        count++;
    }
    return count;
}

size_t anf_limbs_bound(size_t digit_count, unsigned radix) {
    return digit_count / digits_in_limb(radix) + 2;
}

size_t anf_digits_bound(size_t limb_count, unsigned radix) {
    return (limb_count + 1) * (digits_in_limb(radix) + 1);
}

size_t anf_limbs_from_digits(uint64_t *limbs, const unsigned char *digits, size_t count,
                             unsigned radix) {
    size_t used = 0;
    for (size_t at = 0, step = digits_in_limb(radix); at < count;) {
        uint64_t scale = 1;
        uint64_t carry = 0;
        for (size_t end = at + step; at < end && at < count; at++) {
            carry = carry * radix + digits[at];
            scale *= radix;
        }
        for (size_t i = 0; i < used; i++) {
            TwoLimbs product = (TwoLimbs)limbs[i] * scale + carry;
            limbs[i] = (uint64_t)product;
            carry = (uint64_t)(product >> ANF_LIMB_BITS);
        }
        if (carry) {
            limbs[used++] = carry;
        }
    }
    return used;
}

size_t anf_limbs_to_digits(unsigned char *digits, uint64_t *limbs, size_t count, unsigned radix) {
    size_t step = digits_in_limb(radix);
    uint64_t scale = 1;
    for (size_t i = 0; i < step; i++) {
        scale *= radix;
    }
    size_t end = anf_digits_bound(count, radix);
    size_t first = end;
    for (; count; count -= !limbs[count - 1]) {
        uint64_t rest = 0;
        for (size_t i = count; i-- > 0;) {
            TwoLimbs dividend = (TwoLimbs)rest << ANF_LIMB_BITS | limbs[i];
            limbs[i] = (uint64_t)(dividend / scale);
            rest = (uint64_t)dividend - limbs[i] * scale;
        }
        for (size_t i = 0; i < step; i++, rest /= radix) {
            digits[--first] = (unsigned char)(rest % radix);
        }
    }
    memmove(digits, digits + first, end - first);
    return end - first;
}

size_t anf_spell_digits(char *text, size_t count, bool is_negative) {
    size_t length = 0;
    if (is_negative) {
        text[length++] = '-';
    }
    for (size_t i = 1; i <= count; i++) {
        if (text[i] || length > is_negative) {
            text[length++] = "0123456789abcdefghijklmnopqrstuvwxyz"[(unsigned char)text[i]];
        }
    }
    if (length == 0) {
        text[length++] = '0';
    }
    return length;
}
