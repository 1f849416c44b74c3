/* What the C compiler must do whatever flags it is given. Where it cannot be made to, it stops with
   the reason. A pragma acts only on what follows it, so this comes before the other headers. */
#ifndef ANFRT_FLAGS_H
#define ANFRT_FLAGS_H

#if defined(__FAST_MATH__) || __FINITE_MATH_ONLY__ || defined(__ASSOCIATIVE_MATH__) ||             \
    defined(__RECIPROCAL_MATH__) || defined(__NO_SIGNED_ZEROS__)
#error "-ffast-math and its parts would change the program's answers: add -fno-fast-math"
#endif
#if __FLT_EVAL_METHOD__ == 2 || __FLT_EVAL_METHOD__ == -1
#error "floats with excess precision would change the program's answers: leave out -mfpmath=387"
#endif
_Static_assert(sizeof 0.1 == sizeof(double),
               "-fsingle-precision-constant would change the program's answers");

/* Note [Tail calls]
   Clang, and gcc from version 15, promise them. Older gcc makes them whenever it optimises sibling
   calls, provided that every argument is in a register, no local's address escapes, and no
   instrument runs after the call. So all functions have one prototype, none is inlined into
   another or instrumented, and C that is not optimised is refused. A trampoline would need none of
   that, but costs an indirect jump for every tail call. */
#if defined(__has_attribute)
#if __has_attribute(musttail)
#define ANF_TAIL __attribute__((musttail))
#endif
#endif
#ifndef ANF_TAIL
#define ANF_TAIL
#if defined(ANF_EMITTED) && !defined(__OPTIMIZE__)
#error "tail calls need optimisation: compile with the flags of pkg-config --cflags anfrt"
#endif
#endif

/* The driver's flags come last, so they hold. Anyone else's may be -O1 or -Og. */
#if !defined(__clang__) && !defined(ANF_BUILT_BY_DRIVER) &&                                        \
    (defined(ANF_EMITTED) || defined(ANF_MAKES_TAIL_CALLS))
#pragma GCC optimize("O2", "optimize-sibling-calls", "fp-contract=off", "no-strict-aliasing")
#endif

#ifdef __clang__
#define ANF_UNINSTRUMENTED __attribute__((no_instrument_function))
#else
#define ANF_UNINSTRUMENTED                                                                         \
    __attribute__((no_instrument_function, no_profile_instrument_function,                         \
                   no_sanitize("address", "thread", "undefined")))
#endif

/* Clang 14 crashes if it drops an unused result from a function that must make a tail call, and it
   leaves alone one that is marked as used. */
#ifdef __clang__
#define ANF_STANDS_ALONE __attribute__((noinline, used)) ANF_UNINSTRUMENTED
#else
#define ANF_STANDS_ALONE __attribute__((noinline, noclone)) ANF_UNINSTRUMENTED
#endif

/* What is inlined brings its own instruments with it. */
#if defined(ANF_EMITTED) || defined(ANF_MAKES_TAIL_CALLS)
#define ANF_INLINE static inline __attribute__((always_inline, unused)) ANF_UNINSTRUMENTED
#else
#define ANF_INLINE static inline __attribute__((always_inline, unused))
#endif

#endif
