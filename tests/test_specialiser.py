"""What the specialiser promises of whole programs."""

import harness

MONADS = """
    (define-record-type monad (make-monad unit bind) monad? (unit unit-of) (bind bind-of))
    (define (state-monad)
      (make-monad (lambda (a) (lambda (s) (cons a s)))
                  (lambda (m k) (lambda (s) (let ((r (m s))) (seq r ((k (car r)) (cdr r))))))))
    (define state (state-monad))
    (define plain (make-monad (lambda (a) a) (lambda (m k) (seq m (k m)))))
    (define (repeat d n act)
      (if (= n 0) ((unit-of d) 0) ((bind-of d) act (lambda (u) (repeat d (- n 1) act)))))
    (define (tick s) (let ((t (+ s 1))) (seq t (cons 0 t))))
    (repeat plain 10 1)
"""


class Loops(harness.Case):
    def check_allocates_nothing(self, text, expected, flag="-fno-specialise"):
        program = self.build(text)
        self.assertEqual(self.succeed(program).out, expected)
        self.assertLess(self.statistics(program)["allocated_bytes"], 1000)
        general = self.statistics(self.build(text, flag))
        self.assertGreater(general["allocated_bytes"], 1_000_000)

    def test_a_top_level_dictionary(self):
        self.check_allocates_nothing(MONADS + "(cdr ((repeat state 100000 tick) 0))", "0\n100000\n")

    def test_a_dictionary_that_is_made_for_the_call(self):
        text = MONADS + "(cdr ((repeat (state-monad) 100000 tick) 0))"
        self.check_allocates_nothing(text, "0\n100000\n")

    def test_a_float_whose_start_has_no_known_type(self):
        self.check_allocates_nothing("""
            (define (triangle x area) (if (< x 0.0) area (triangle (- x 1.0) (+ area x))))
            (triangle (string->number (if (null? (arguments)) "1e5" (car (arguments)))) 0)
            """, "5000050000.0\n")

    def test_a_stream_of_records_is_fused(self):
        text = """
            (define-record-type link (make-link item weight next) link? (item item) (weight weight)
              (next next))
            (define (chain n) (if (> n 100000) #f (make-link n 2 (chain (+ n 1)))))
            (define (total c sum)
              (match c (($ link x w more) (total more (+ sum (* x w)))) (_ sum)))
            (total (chain (+ 1 (length (arguments)))) 0)"""
        self.check_allocates_nothing(text, "10000100000\n", "-fno-fuse")

    def test_a_mode_is_tested_once(self):
        text = """
            (define (count mode n) (cond ((= n 0) 0) ((eq? mode 'up) (+ 1 (count mode (- n 1))))
                                         (else (- (count mode (- n 1)) 1))))
            (define n (+ 50 (length (arguments))))
            (list (count 'up n) (count 'down n))"""
        self.assertEqual(self.evaluate(text, "-O2").out, "(50 -50)\n")
        self.assertNotIn("%eqv", self.succeed(harness.ANFC, "--dump=anf", "program.scm").out)


class Flags(harness.Case):
    def test_every_flag_of_the_first_release_is_accepted(self):
        names = """blackhole trim narrow tabulate cheap-eagerness reduce speculate dead-code thread
            inline base-case recursion unsuspend arguments fuse strictness unpack results clone
            specialise unroll types unbox sink waiting split""".split()
        text = MONADS + "(cdr ((repeat state 100 tick) 0))"
        for flags in [[f"-fno-{name}"] for name in names] + [[f"-fno-{name}" for name in names]]:
            self.assertEqual(self.evaluate(text, "-O2", *flags).out, "0\n100\n", flags)
