/* Each pass of the optimiser, on programs small enough to read: what it does, and what it must
   leave alone. The notation is that of sketch.h. */
#include "compiler/optimise/passes.h"
#include "form/effects.h"
#include "tests/unit/sketch.h"
#include "tests/unit/unit.h"

typedef struct {
    const char *program;
    const char *expected; /* the function f, afterwards */
} Example;

#define MAIN1 "fun main : t = thunk one ; r = call f t ; ret r fun one : ret 1 "
#define MAIN2 "fun main : t = thunk one ; r = call f t t ; ret r fun one : ret 1 "
#define RAISE "fun boom : e = %raise 1 ; stop "
#define G "fun g x : y = force x ; z = %add y 1 ; ret z "

static Function *subject(Program *program) {
    return sketch_function(program, "f");
}

static void clean(Program *program) {
    for (int round = 0; round < 2; round++) {
        vec_each (function, &program->functions) {
            reduce_function(program, *function, NULL);
            drop_dead_code(program, *function);
            merge_blocks(program, *function);
        }
    }
}

static void reduce(Program *program) {
    if (program_uses(program, PRIMITIVE_CACHED)) {
        flag_cached_variables(program);
    }
    reduce_function(program, subject(program), program_mentions(&program->arena, program));
}

static const Example reduce_examples[] = {
    {MAIN1 "fun f x : y = force x ; z = force x ; c = cons x z ; ret c",
     "a : b = force a ; c = cons b b ; ret c"},
    {MAIN1 "fun f x : y = force x ; z = force x ; c = %cached y ; ret z",
     "a : b = force a ; c = force a ; d = %cached b ; ret c"},
    {MAIN1 "fun f x : c = cons 2 x ; a = car c ; b = force a ; d = %multiply b 3 ; ret d",
     "a : b = cons 2 a ; ret 6"},
    {MAIN1
     "fun f x : a = %quotient 1 0 ; b = %add 4611686018427387903 1 ; c = %modulo -7 2 ; ret c",
     "a : b = %quotient 1 0 ; c = %add 4611686018427387903 1 ; ret 1"},
    {MAIN1 "fun f x : y = force x ; p = pair? y ; br p 1 2 | : a = car y ; q = pair? y ; ret q "
           "| : b = car y ; ret p",
     "a : b = force a ; c = pair? b ; br c 1 2 | : d = car! b ; ret #t | : e = car b ; ret #f"},
    {MAIN1 "fun f x : c = closure h x ; r = apply c 2 ; s = apply c ; ret s fun h a b : ret 0",
     "a : b = closure h a ; c = call h a 2 ; d = apply b ; ret d"},
};

static const Example speculate_examples[] = {
    {MAIN1 "fun f x : y = force x ; s = thunk h y ; a = car y ; t = thunk h y ; c = cons s t ; "
           "ret c fun h p : q = force p ; d = cdr q ; e = force d ; ret e",
     "a : b = force a ; c = thunk h b ; d = car b ; e = cdr! b ; f = cons c e ; ret f"},
    {MAIN1 G "fun f x : y = force x ; t = thunk g y ; c = cons t t ; ret c",
     "a : b = force a ; c = thunk g b ; d = cons c c ; ret d"},
    {MAIN1 "fun f x : t = thunk h x ; c = cons t t ; ret c "
           "fun h p : u = thunk h p ; c = cons p u ; ret c",
     "a : b = thunk h a ; c = cons b b ; ret c"},
};

static void sweep(Program *program) {
    drop_dead_code(program, subject(program));
}

static const Example dead_code_examples[] = {
    {MAIN1 G "fun f x : t = thunk g x ; c = cons t t ; y = force x ; a = car y ; ret 0",
     "a : b = force a ; c = car b ; ret 0"},
    {"fun main : r = call f 1 ; ret r "
     "fun f x# : a = %less x 1 ; b = %add x x ; c = %modulo x 2 ; d = %modulo 2 x ; ret 0",
     "a : b = %add a a ; c = %modulo 2 a ; ret 0"},
    {MAIN1 "fun f x : cycle c = cons x c ; cycle d = cons 1 d ; ret d", "a : b = cons 1 b ; ret b"},
};

static void thread(Program *program) {
    thread_jumps(program, subject(program));
    clean(program);
}

static const Example thread_examples[] = {
    {MAIN2 "fun f x y : a = force x ; br a 1 2 | : b = force y ; jump 3 b | : jump 3 #f "
           "| p : br p 4 5 | : ret p | : z = %add a 1 ; ret z",
     "a b : c = force a ; br c 1 4 | : d = force b ; br d 2 3 | : ret d | : jump 5 | : jump 5 "
     "| : e = %add c 1 ; ret e"},
    {MAIN2 "fun f x y : a = force x ; br a 1 4 | : b = force y ; br b 2 3 | : ret 1 | : jump 5 "
           "| : jump 5 | : br a 6 7 | : ret 2 | : ret 3",
     "a b : c = force a ; br c 1 4 | : d = force b ; br d 2 3 | : ret 1 | : ret 2 | : ret 3"},
};

static void unsuspend(Program *program) {
    unsuspend_thunks(program, subject(program));
    clean(program);
}

static const Example unsuspend_examples[] = {
    {MAIN1 G "fun f x : t = thunk g x ; c = cons t x ; y = force t ; ret c",
     "a : b = call g a ; c = cons b a ; ret c"},
    {MAIN1 G "fun f x : s = thunk g x ; t = thunk g s ; y = force t ; c = cons s t ; ret c",
     "a : b = call g a ; c = call g b ; d = cons b c ; ret d"},
    {MAIN1 G "fun f x : t = thunk g x ; y = force x ; br y 1 2 | : r = force t ; ret r "
             "| : c = cons t t ; ret c",
     "a : b = thunk g a ; c = force a ; br c 1 2 | : d = call g c ; ret d "
     "| : e = cons b b ; ret e"},
    {MAIN1 G "fun f x : t = thunk g x ; y = force x ; br y 1 2 | : r = force t ; jump 3 "
             "| : jump 3 | : s = force t ; ret s",
     "a : b = thunk g a ; c = force a ; br c 1 2 | : d = force b ; jump 3 | : jump 3 "
     "| : e = force b ; ret e"},
};

static void inline_all(Program *program) {
    inline_calls(program);
    clean(program);
}

static const Example inline_examples[] = {
    {MAIN1 G "fun f x : y = force x ; br y 1 2 | : ret 0 | : r = call h y ; ret r "
             "fun h a : b = call g a ; c = call f b ; ret c",
     "a : b = force a ; br b 1 2 | : ret 0 | : c = %add #f 1 ; d = call f c ; ret d"},
};

static void hoist(Program *program) {
    hoist_base_cases(program);
    clean(program);
}

static const Example base_case_examples[] = {
    {"fun main : r = call f 9 ; ret r fun f n! : z = %less n 2 ; br z 1 2 | : ret n "
     "| : a = %subtract n 1 ; b = call f a ; c = call f b ; ret c",
     "a : b = %less a 2 ; br b 1 2 | : ret a | : c = %subtract a 1 ; d = %less c 2 ; br d 3 4 "
     "| : jump 5 c | : e = call f c ; jump 5 e | f : g = call f f ; ret g"},
};

static void redouble(Program *program) {
    double_recursions(program);
    clean(program);
}

static const Example recursion_examples[] = {
    {"fun main : r = call f 9 ; ret r fun f n! : m = call f n ; c = cons m m ; ret c",
     "a : b = call f a ; c = cons b b ; d = cons c c ; ret d"},
    {"fun main : r = call f 9 ; ret r fun f n! : m = call f n ; ret m", "a : b = call f a ; ret b"},
};

static void drop(Program *program) {
    drop_arguments(program);
}

static const Example arguments_examples[] = {
    {"fun main : r = call f 1 2 3 ; ret r "
     "fun f n! unused k! : m = %add n k ; r = call f m unused k ; ret r",
     "a : b = %add a 3 ; c = call f b ; ret c"},
    {"fun main : c = closure f 1 ; r = apply c 2 ; ret r fun f x y : ret 0", "a : ret 0"},
};

/* These examples call g from f, to show what f must force. */
static void work(Program *program) {
    make_workers(program);
}

#define CALLER                                                                                     \
    "fun main : t = thunk f ; ret 0 fun one : ret 1 "                                              \
    "fun f : x = thunk one ; y = thunk one ; r = call g x y ; ret r "
#define LOUD_CALLER                                                                                \
    RAISE "fun one : ret 1 fun f : x = thunk one ; y = thunk boom ; r = call g x y ; ret r "
#define LOOP                                                                                       \
    "fun g x y : a = force x ; b = %null? a ; br b 1 2 | : r = force y ; ret r "                   \
    "| : c = cdr a ; t = thunk next y ; s = call g c t ; ret s "                                   \
    "fun next n : m = force n ; k = %add m 1 ; ret k"
#define FORCES_BOTH                                                                                \
    ": a = thunk one ; b = thunk one ; c = force a ; d = force b ; e = call g c d ; ret e"
#define FORCES_FIRST ": a = thunk one ; b = thunk one ; c = force a ; d = call g c b ; ret d"

static const Example strictness_examples[] = {
    {CALLER "fun g x y : a = force x ; b = force y ; ret b", FORCES_BOTH},
    {CALLER "fun g x y : a = force y ; b = force x ; ret b",
     ": a = thunk one ; b = thunk one ; c = force b ; d = force a ; e = call g d c ; ret e"},
    {CALLER "fun g x y : a = force x ; c = car a ; b = force y ; ret b", FORCES_FIRST},
    {CALLER "fun g x y : a = force x ; br a 1 2 | : e = %raise 1 ; stop | : b = force y ; ret b",
     FORCES_FIRST},
    {CALLER "fun g x y : a = force x ; e = %display a ; b = force y ; c = call g a b ; ret c",
     FORCES_FIRST},
    {CALLER LOOP, FORCES_BOTH},
    {"fun main : t = thunk f ; ret 0 " LOUD_CALLER LOOP,
     ": a = thunk one ; b = thunk boom ; c = force a ; d = force b ; e = call g c d ; ret e"},
    {"fun main : t = thunk f ; v e = catch t ; ret 0 " LOUD_CALLER LOOP,
     ": a = thunk one ; b = thunk boom ; c = force a ; d = call g c b ; ret d"},
    {"fun main : t = thunk f ; ret 0 fun one : ret 1 "
     "fun f : x = thunk one ; y = thunk f ; r = call g x y ; ret r "
     "fun g x y : a = force x ; b = force y ; ret b",
     ": a = thunk one ; b = thunk f ; c = force a ; d = call g c b ; ret d"},
};

static void unpack(Program *program) {
    unpack_arguments(program);
    unpack_joins(program, subject(program));
    clean(program);
}

static const Example unpack_examples[] = {
    {"fun main : t = thunk main ; c = cons t t ; r = call f c ; ret r "
     "fun f p! : a = car p ; b = cdr p ; c = cons b a ; r = call f c ; ret r",
     "a b : c = call f b a ; ret c"},
    {"fun main : t = thunk main ; c = cons t t ; r = call f c ; ret r "
     "fun f p! : a = car p ; c = cons a p ; ret c",
     "a : b = car a ; c = cons b a ; ret c"},
    {MAIN1 "fun f x : y = force x ; br y 1 2 | : c = cons y 1 ; jump 3 c "
           "| : d = cons x 2 ; jump 3 d | p : a = cdr p ; b = force a ; e = %add b 1 ; ret e",
     "a : b = force a ; br b 1 2 | : jump 3 1 | : jump 3 2 | c : d = %add c 1 ; ret d"},
};

static void return_apart(Program *program) {
    unpack_results(program);
    clean(program);
}

#define TAKES_APART "fun main : p = call f 1 ; a = car p ; b = force a ; ret b "

static const Example results_examples[] = {
    /* A result that is read before it is returned. */
    {TAKES_APART "fun f x! : br x 1 2 | : c = cons x 2 ; ret c "
                 "| : r = call f 3 ; y = car r ; z = force y ; ret r",
     "a : br a 1 2 | : ret a 2 | : b c = call f 3 ; d = force b ; ret d c"},
    {TAKES_APART "fun f x! : br x 1 2 | : c = cons x 2 ; ret c | : r = call f 3 ; ret r",
     "a : br a 1 2 | : ret a 2 | : b c = call f 3 ; ret b c"},
    {TAKES_APART "fun f x! : br x 1 2 | : c = cons x 2 ; ret c | : r = apply x ; ret r",
     "a : br a 1 2 | : b = cons a 2 ; ret b | : c = apply #f ; ret c"},
};

static void fuse(Program *program) {
    clean(program);
    fuse_sources(program, &(Options){0});
    clean(program);
}

#define FROM "fun from n# : m = %add n 1 ; t = thunk from m ; c = cons n t ; ret c "
#define WALK "fun f xs : p = force xs ; rest = cdr p ; r = call f rest ; ret r"
#define UNFUSED "a : b = force a ; c = cdr b ; d = call f c ; ret d"

static const Example fuse_examples[] = {
    {"fun main : t = thunk from 1 ; r = call f t ; ret r " FROM WALK,
     "a : b = %add a 1 ; c = call f b ; ret c"},
    /* The list is shared. */
    {"fun main : t = thunk from 1 ; r = call f t ; c = cons t r ; ret c " FROM WALK, UNFUSED},
    /* The source walks along data. */
    {"fun main : s = thunk main ; t = thunk copy s ; r = call f t ; ret r "
     "fun copy xs : p = force xs ; rest = cdr p ; t = thunk copy rest ; c = cons 1 t ; ret c " WALK,
     UNFUSED},
};

static void check_example(const Example *example, void (*pass)(Program *)) {
    Program *program = sketch_read(example->program);
    pass(program);
    const char *found = sketch_write(program, "f");
    ck_assert_str_eq(found, example->expected);
    program_free(program);
}

#define PASSES(PASS)                                                                               \
    PASS(reduce, reduce)                                                                           \
    PASS(speculate, reduce)                                                                        \
    PASS(dead_code, sweep)                                                                         \
    PASS(thread, thread)                                                                           \
    PASS(unsuspend, unsuspend)                                                                     \
    PASS(inline, inline_all)                                                                       \
    PASS(recursion, redouble)                                                                      \
    PASS(base_case, hoist)                                                                         \
    PASS(arguments, drop)                                                                          \
    PASS(fuse, fuse)                                                                               \
    PASS(strictness, work)                                                                         \
    PASS(unpack, unpack)                                                                           \
    PASS(results, return_apart)

#define DEFINE_TEST(name, pass)                                                                    \
    START_TEST(test_##name) {                                                                      \
        check_example(&name##_examples[_i], pass);                                                 \
    }                                                                                              \
    END_TEST
PASSES(DEFINE_TEST)

Suite *unit_suite(void) {
    Suite *suite = suite_create("optimiser");
    TCase *passes = tcase_create("passes");
#define ADD_TEST(name, pass) tcase_add_loop_test(passes, test_##name, 0, COUNT_OF(name##_examples));
    PASSES(ADD_TEST)
    suite_add_tcase(suite, passes);
    return suite;
}
