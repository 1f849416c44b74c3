/* Returns go through the explicit stack: each frame's descriptor names the code that resumes it. */
#include "machine.h"

typedef void Entry(Value *sp, Value *hp, Value value);

#define RETURN(sp, value) ((Entry *)((const Info *)(sp)[-1])->code)(sp, hp, value)

#define FRAME(name, slots)                                                                         \
    static void name(Value *sp, Value *hp, Value value);                                           \
    static const Info name##_frame = {(AnyCode *)(name), slots};

#define FORCE(x, kept, resume)                                                                     \
    if (IS_THUNK(x)) {                                                                             \
        if (!IS_EVALUATED(x)) {                                                                    \
            CHECK_STACK()                                                                          \
            sp[0] = (kept), sp[1] = (Value)&resume##_frame;                                        \
            ((Entry *)((const Info *)CELL(x)[0])->code)(sp + 2, hp, x);                            \
            return;                                                                                \
        }                                                                                          \
        (x) = CELL(x)[1];                                                                          \
    }

#define THUNK(name)                                                                                \
    static inline void name(Value *sp, Value *hp, Value a, Value b);                               \
    static void enter_##name(Value *sp, Value *hp, Value thunk) {                                  \
        CELL(thunk)[0] = (Value)&black_hole;                                                       \
        sp[0] = thunk, sp[1] = (Value)&update_frame;                                               \
        name(sp + 2, hp, CELL(thunk)[1], CELL(thunk)[2]);                                          \
    }                                                                                              \
    static const Info name##_thunk = {(AnyCode *)enter_##name, 2};

FRAME(update, 1)
FRAME(finish, 0)
FRAME(tak_first, 3)
FRAME(tak_second, 4)
FRAME(tak_third, 2)
FRAME(resume_strike, 1)
FRAME(resume_sieve, 1)
FRAME(resume_append, 1)
FRAME(resume_nth, 1)
THUNK(from)
THUNK(strike)
THUNK(sieve)
THUNK(append)

static Value answer;

static void finish(Value *sp, Value *hp, Value value) {
    *sp = *hp = answer = value;
}

static void update(Value *sp, Value *hp, Value value) {
    CELL(sp[-2])[0] = (Value)&evaluated, CELL(sp[-2])[1] = value;
    RETURN(sp - 2, value);
}

static inline void tak(Value *sp, Value *hp, Value x, Value y, Value z) {
    while ((intptr_t)y < (intptr_t)x) {
        CHECK_STACK()
        sp[0] = x, sp[1] = y, sp[2] = z, sp[3] = (Value)&tak_first_frame;
        sp += 4, x = decrement(x);
    }
    RETURN(sp, z);
}

static void tak_first(Value *sp, Value *hp, Value value) {
    sp[-1] = value, sp[0] = (Value)&tak_second_frame;
    tak(sp + 1, hp, decrement(sp[-3]), sp[-2], sp[-4]);
}

static void tak_second(Value *sp, Value *hp, Value value) {
    Value x = sp[-5], y = sp[-4], z = sp[-3];
    sp[-5] = sp[-2], sp[-4] = value, sp[-3] = (Value)&tak_third_frame;
    tak(sp - 2, hp, decrement(z), x, y);
}

static void tak_third(Value *sp, Value *hp, Value value) {
    tak(sp - 3, hp, sp[-3], sp[-2], value);
}

static inline void from(Value *sp, Value *hp, Value a, Value b) {
    CHECK_HEAP(a, b)
    Value rest = allocate(&hp, &from_thunk, a + 2, b);
    Value list = allocate(&hp, &pair, a, rest);
    RETURN(sp, list);
}

static inline void strike(Value *sp, Value *hp, Value a, Value b) {
    for (;; b = CDR(b)) {
        FORCE(b, a, resume_strike)
        if (NUMBER(CAR(b)) % NUMBER(a) != 0) {
            CHECK_HEAP(a, b)
            Value rest = allocate(&hp, &strike_thunk, a, CDR(b));
            Value list = allocate(&hp, &pair, CAR(b), rest);
            RETURN(sp, list);
            return;
        }
    }
}

static void resume_strike(Value *sp, Value *hp, Value value) {
    strike(sp - 2, hp, sp[-2], value);
}

static inline void sieve(Value *sp, Value *hp, Value a, Value b) {
    FORCE(a, b, resume_sieve)
    CHECK_HEAP(a, b)
    b = allocate(&hp, &strike_thunk, CAR(a), CDR(a));
    CHECK_HEAP(a, b)
    Value rest = allocate(&hp, &sieve_thunk, b, NIL);
    Value list = allocate(&hp, &pair, CAR(a), rest);
    RETURN(sp, list);
}

static void resume_sieve(Value *sp, Value *hp, Value value) {
    sieve(sp - 2, hp, value, sp[-2]);
}

static inline void append(Value *sp, Value *hp, Value a, Value b) {
    FORCE(a, b, resume_append)
    if (a == NIL) {
        RETURN(sp, b);
        return;
    }
    CHECK_HEAP(a, b)
    Value rest = allocate(&hp, &append_thunk, CDR(a), b);
    Value list = allocate(&hp, &pair, CAR(a), rest);
    RETURN(sp, list);
}

static void resume_append(Value *sp, Value *hp, Value value) {
    append(sp - 2, hp, value, sp[-2]);
}

static void nth(Value *sp, Value *hp, Value list, Value n) {
    for (;; list = CDR(list), n -= 2) {
        FORCE(list, n, resume_nth)
        if (n == INTEGER(0)) {
            RETURN(sp, CAR(list));
            return;
        }
    }
}

static void resume_nth(Value *sp, Value *hp, Value value) {
    nth(sp - 2, hp, value, sp[-2]);
}

int main(int argc, char **argv) {
    Value *hp = halves[0], list = NIL;
    if (argc != 2) {
        return 2;
    }
    stack[0] = (Value)&finish_frame;
    if (strcmp(argv[1], "tak") == 0) {
        tak(stack + 1, hp, INTEGER(TAK_X), INTEGER(TAK_Y), INTEGER(TAK_Z));
    } else if (strcmp(argv[1], "sieve") == 0) {
        list = allocate(&hp, &from_thunk, INTEGER(2), NIL);
        list = allocate(&hp, &sieve_thunk, list, NIL);
        nth(stack + 1, hp, list, INTEGER(PRIME_INDEX));
    } else {
        for (int i = 0; i <= APPEND_DEPTH; i++) {
            Value last = allocate(&hp, &pair, INTEGER(i), NIL);
            list = allocate(&hp, &append_thunk, list, last);
        }
        nth(stack + 1, hp, list, INTEGER(APPEND_DEPTH));
    }
    return printf("%ld\n", (long)NUMBER(answer)) < 0;
}
