/* Returns go through the C stack; the roots go to a shadow stack. */
#include "machine.h"

typedef struct {
    Value value;
    Value *hp;
} Result;
typedef Result Entry(Value *sp, Value *hp, Value thunk);

static const Info no_root = {NULL, 0}, one_root = {NULL, 1};

#define FORCE(x, kept)                                                                             \
    if (IS_THUNK(x)) {                                                                             \
        if (IS_EVALUATED(x)) {                                                                     \
            (x) = CELL(x)[1];                                                                      \
        } else {                                                                                   \
            CHECK_STACK()                                                                          \
            sp[0] = (kept), sp[1] = (Value)&one_root;                                              \
            Result forced = ((Entry *)((const Info *)CELL(x)[0])->code)(sp + 2, hp, x);            \
            (x) = forced.value, hp = forced.hp, (kept) = sp[0];                                    \
        }                                                                                          \
    }

#define THUNK(name)                                                                                \
    static inline Result name(Value *sp, Value *hp, Value a, Value b);                             \
    static Result enter_##name(Value *sp, Value *hp, Value thunk) {                                \
        CELL(thunk)[0] = (Value)&black_hole;                                                       \
        sp[0] = thunk, sp[1] = (Value)&one_root;                                                   \
        Result result = name(sp + 2, hp, CELL(thunk)[1], CELL(thunk)[2]);                          \
        CELL(sp[0])[0] = (Value)&evaluated, CELL(sp[0])[1] = result.value;                         \
        return result;                                                                             \
    }                                                                                              \
    static const Info name##_thunk = {(AnyCode *)enter_##name, 2};

THUNK(from)
THUNK(strike)
THUNK(sieve)
THUNK(append)

static inline Result tak(Value *sp, Value *hp, Value x, Value y, Value z);

static NOINLINE Result tak_loop(Value *sp, Value *hp, Value x, Value y, Value z) {
    do {
        CHECK_STACK()
        sp[0] = (Value)&no_root;
        Result a = tak(sp + 1, hp, decrement(x), y, z);
        sp[0] = (Value)&no_root;
        Result b = tak(sp + 1, a.hp, decrement(y), z, x);
        sp[0] = (Value)&no_root;
        Result c = tak(sp + 1, b.hp, decrement(z), x, y);
        x = a.value, y = b.value, z = c.value, hp = c.hp;
    } while ((intptr_t)y < (intptr_t)x);
    return (Result){z, hp};
}

/* The caller tests for the base case, as in explicit.c. */
static inline Result tak(Value *sp, Value *hp, Value x, Value y, Value z) {
    return (intptr_t)y < (intptr_t)x ? tak_loop(sp, hp, x, y, z) : (Result){z, hp};
}

static inline Result from(Value *sp, Value *hp, Value a, Value b) {
    CHECK_HEAP(a, b)
    Value rest = allocate(&hp, &from_thunk, a + 2, b);
    Value list = allocate(&hp, &pair, a, rest);
    return (Result){list, hp};
}

static inline Result strike(Value *sp, Value *hp, Value a, Value b) {
    for (;; b = CDR(b)) {
        FORCE(b, a)
        if (NUMBER(CAR(b)) % NUMBER(a) != 0) {
            CHECK_HEAP(a, b)
            Value rest = allocate(&hp, &strike_thunk, a, CDR(b));
            Value list = allocate(&hp, &pair, CAR(b), rest);
            return (Result){list, hp};
        }
    }
}

static inline Result sieve(Value *sp, Value *hp, Value a, Value b) {
    FORCE(a, b)
    CHECK_HEAP(a, b)
    b = allocate(&hp, &strike_thunk, CAR(a), CDR(a));
    CHECK_HEAP(a, b)
    Value rest = allocate(&hp, &sieve_thunk, b, NIL);
    Value list = allocate(&hp, &pair, CAR(a), rest);
    return (Result){list, hp};
}

static inline Result append(Value *sp, Value *hp, Value a, Value b) {
    FORCE(a, b)
    if (a == NIL) {
        return (Result){b, hp};
    }
    CHECK_HEAP(a, b)
    Value rest = allocate(&hp, &append_thunk, CDR(a), b);
    Value list = allocate(&hp, &pair, CAR(a), rest);
    return (Result){list, hp};
}

static Value nth(Value *sp, Value *hp, Value list, Value n) {
    for (;; list = CDR(list), n -= 2) {
        FORCE(list, n)
        if (n == INTEGER(0)) {
            return CAR(list);
        }
    }
}

int main(int argc, char **argv) {
    Value *hp = halves[0], list = NIL, answer;
    if (argc != 2) {
        return 2;
    }
    if (strcmp(argv[1], "tak") == 0) {
        answer = tak(stack, hp, INTEGER(TAK_X), INTEGER(TAK_Y), INTEGER(TAK_Z)).value;
    } else if (strcmp(argv[1], "sieve") == 0) {
        list = allocate(&hp, &from_thunk, INTEGER(2), NIL);
        list = allocate(&hp, &sieve_thunk, list, NIL);
        answer = nth(stack, hp, list, INTEGER(PRIME_INDEX));
    } else {
        for (int i = 0; i <= APPEND_DEPTH; i++) {
            Value last = allocate(&hp, &pair, INTEGER(i), NIL);
            list = allocate(&hp, &append_thunk, list, last);
        }
        answer = nth(stack, hp, list, INTEGER(APPEND_DEPTH));
    }
    return printf("%ld\n", (long)NUMBER(answer)) < 0;
}
