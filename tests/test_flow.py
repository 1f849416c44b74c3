"""Passes that reshape whole functions still compute the same."""

import harness

COUNT = 1500


def clauses(result):
    return " ".join(f"((= x {i}) {result(i)})" for i in range(COUNT))


TESTS = " ".join(f"(not (= x {i}))" for i in range(COUNT))
CALLS = f"(map f '(0 700 {COUNT - 1} -1))"


class Split(harness.Case):
    def check(self, text, expected):
        result = self.evaluate(text, "-O2")
        self.assertEqual((result.code, result.err, result.out), (0, "", expected + "\n"))

    def test_chain_of_lets(self):
        lets = "".join(f"(let ((x{i + 1} (+ x{i} y))) (seq x{i + 1} " for i in range(COUNT))
        text = f"(define (f y) (let ((x0 0)) {lets} x{COUNT} {'))' * COUNT})) (map f '(1 2))"
        self.check(text, f"({COUNT} {2 * COUNT})")

    def test_cond_that_joins(self):
        text = f"(define (f x) (+ 1 (cond {clauses(lambda i: 2 * i)} (else x)))) {CALLS}"
        self.check(text, f"(1 1401 {2 * COUNT - 1} 0)")

    def test_cond_that_joins_on_a_float(self):
        body = f"(cond {clauses(lambda i: '(* 0.5 x)')} (else 0.25))"
        self.check(f"(define (f x) (* 2.0 {body})) {CALLS}", f"(0.0 700.0 {COUNT - 1}.0 0.5)")

    def test_tests_that_share_a_failure(self):
        text = f"(define (f x) (+ 1 (if (and {TESTS}) (* x 5) (* x x)))) {CALLS}"
        self.check(text, f"(1 490001 {(COUNT - 1) ** 2 + 1} -4)")

    def test_deep_nesting(self):
        nest = "".join(f"(+ 1 (if (= x {i}) 0 " for i in range(COUNT)) + "0" + "))" * COUNT
        self.check(f"(define (f x) {nest}) {CALLS}", f"(1 701 {COUNT} {COUNT})")

    def test_tail_calls_take_no_stack(self):
        count = 400
        tests = " ".join(f"((= n {-i}) {i})" for i in range(1, count))
        text = f"(define (f n) (cond {tests} ((= n 0) 'done) (else (f (- n 1))))) (f 200000)"
        result = self.execute(self.build(text), "+RTS", "--max-stack=1m")
        self.assertEqual((result.code, result.out), (0, "done\n"))


class Baseline(harness.Case):
    def test_no_trim_keeps_a_list_that_is_in_scope(self):
        text = """
            (define (from n) (if (> n 200000) '() (cons n (from (+ n 1)))))
            (define (walk xs) (if (null? xs) 0 (walk (cdr xs))))
            (let ((xs (from 0))) (+ 1 (walk xs)))"""

        def peak(*flags):
            program = self.build(text, "-O0", "--collector=semispace", *flags)
            return self.statistics(program, "--gc=reach")["peak_live_bytes"]

        self.assertLess(peak(), 100_000)
        self.assertGreater(peak("-fno-trim"), 1_000_000)


class Fusion(harness.Case):
    def test_a_pipeline_over_a_range_allocates_nothing(self):
        text = "(fold + 0 (map (lambda (x) (* x x)) (filter even? (iota 1000000))))"
        self.assertLess(self.statistics(self.build(text))["allocated_bytes"], 1000)
        unfused = self.statistics(self.build(text, "-fno-fuse"))
        self.assertGreater(unfused["allocated_bytes"], 10_000_000)
