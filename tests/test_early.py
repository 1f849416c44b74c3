"""The promises of early evaluation, in docs/space.md, on thunks that tempt it."""

import json

import harness

PROGRAMS = harness.SOURCE / "tests/programs"
MB = 1 << 20

# The first argument picks a thunk that holds the list while it is summed. A second makes it needed.
HAZARDS = """
(define (upto a b) (if (> a b) '() (cons a (upto (+ a 1) b))))
(define (spin xs n) (if (< (car xs) 0) xs (spin xs (- 1 n))))
(define (dive xs n) (if (< (car xs) 0) n (+ (dive xs (- 1 n)) (length xs))))
(define (hoard xs all) (if (< (car xs) 0) all (hoard xs (cons xs all))))
(define (depth xs) (if (null? xs) 0 (+ 1 (depth (cdr xs)))))
(define ring (cons 1 (cons 2 ring)))
(define (hazard name xs)
  (case name
    ((raise) (fold (lambda (x n) (if (= x 5000) (error "boom" x) (+ n x))) 0 xs))
    ((caught) (guard (e (#t (length xs))) (fold (lambda (x n) (if (= x 90000) (raise x) n)) 0 xs)))
    ((spin) (length (spin xs 0)))
    ((ring) (if (equal? ring (cddr ring)) (length xs) 0))
    ((overflow) (dive xs 0))
    ((deep) (depth xs))
    ((hoard) (length (map length (hoard xs '()))))
    ((huge) (+ (string-length (make-string 200000000 #\\x)) (length xs)))
    ((input) (if (null? (input-lines)) 0 (length xs)))
    (else (if (trace "traced" #t) (length xs) 0))))
(define (main)
  (let* ((xs (upto 1 400000))
         (waiting (list (hazard (string->symbol (car (arguments))) xs)))
         (total (fold + 0 xs)))
    (display total)
    (newline)
    (if (> total (* 100000000000 (- 2 (length (arguments)))))
        (write waiting)
        (write (input-lines)))))
"""
ENDLESS = ("spin", "ring", "hoard")
ENDING = ("raise", "caught", "overflow", "deep", "huge", "input", "trace")

# One caller of `both` never reads its second half, and lets the collector drop what that needs.
DEAD = """
(define-record-type box (make-box content) box? (content unbox))
(define (count n) (if (= n 0) '() (cons n (count (- n 1)))))
(define (both n b)
  (let ((later (+ 1 (length (unbox b)))))
    (seq (length (count 20)) (cons n later))))
(define (first-half n)
  (let ((b (make-box (count n))))
    (if (null? (unbox b)) 0 (seq (length (count 50)) (car (both n b))))))
(list (fold + 0 (map first-half (count 30))) (cdr (both 3 (make-box (count 4)))))
"""

TABLES = """
(define twos (cached (make-string 3000000 #\\2)))
(define threes (cached (make-string 3000000 #\\3)))
(fold (lambda (i sum)
        (+ sum (digit-value (if (even? i) (string-ref twos i) (string-ref threes i)))))
      0 (iota (string->number (car (arguments)))))
"""


def access_log(count):
    seed, time = 777, 1700000000

    def below(limit):
        nonlocal seed
        seed = (seed * 1103515245 + 12345) % 2147483648
        return (seed >> 8) % limit

    for _ in range(count):
        time += below(20) == 0
        status = (200, 200, 200, 304, 404, 500)[below(6)]
        yield (f"{time} 10.0.{below(8)}.{below(250)} GET /item/{below(1 + below(500))} {status} "
               f"{below(20000)} {1 + below(1 + below(5000))}\n")


class Case(harness.Case):
    def measure(self, program, *words, **options):
        report = self.folder / "statistics.json"
        result = self.execute(program, "+RTS", f"--stats={report}", "-RTS", *words, **options)
        return result, json.loads(report.read_text())

    def check_promises(self, program, *words, **options):
        """Gives the statistics with early evaluation on."""
        off, plain = self.measure(program, *words, "+RTS", "--simplify=off", **options)
        on, early = self.measure(program, *words, **options)
        self.assertEqual((on.code, on.out), (off.code, off.out))
        if on.code != 3:  # either cap may be met first
            self.assertEqual(on.err.splitlines()[:1], off.err.splitlines()[:1])
        self.assertLessEqual(early["peak_heap_bytes"], 1.25 * plain["peak_heap_bytes"] + 16 * MB)
        if not early["early_trials_paid"]:
            self.assertLessEqual(early["early_work"], harness.allowed_waste(plain["total_work"]))
        return early


class Promises(Case):
    def test_programs_that_it_must_not_harm(self):
        for source in sorted((PROGRAMS / "harmless").glob("*.scm")):
            with self.subTest(source.stem):
                program = self.build(source)
                early = self.check_promises(program)
                self.assertEqual(early["simplifier_cached"], 0)
                capped = self.succeed(program, "+RTS", "--max-heap=160m")
                self.assertEqual(capped.out, source.with_suffix(".expected").read_text())

    def test_hazards(self):
        caps = "+RTS", "--max-heap=48m", "--max-stack=24m", "-RTS"
        for flags in (["-O0", "--verify"], ["-O2"]):
            program = self.build(HAZARDS, *flags)
            cases = [[name] for name in ENDLESS + ENDING] + [[name, "needed"] for name in ENDING]
            for words in cases:
                with self.subTest(flags=flags, words=words):
                    early = self.check_promises(program, *caps, *words, stdin="a\nb\n")
                    self.assertGreater(early["early_trials"], 0)

    def test_meeting_a_dead_value(self):
        switches = [f"-fno-{name}" for name in ("inline", "clone", "specialise", "sink", "useless")]
        for flags in (["--verify"], []):
            with self.subTest(flags):
                program = self.build(DEAD, *switches, *flags)
                result, early = self.measure(program, "+RTS", "--provoke=1", "--collect-every=3")
                self.assertEqual((result.code, result.out), (0, "(465 5)\n"), result)
                self.assertGreater(early["early_abandoned"], 0)


class Reports(Case):
    def test_every_section_of_a_report_streams(self):
        program = self.build(PROGRAMS / "whole/logs.scm")
        log = "".join(access_log(80000))
        expected = self.succeed(program, "+RTS", "--simplify=off", stdin=log).out
        self.assertEqual(self.succeed(program, "+RTS", "--max-heap=20m", stdin=log).out, expected)
        off = self.execute(program, "+RTS", "--max-heap=20m", "--simplify=off", stdin=log)
        self.assertEqual(off.code, 3)


class Backlogs(Case):
    def test_a_simulation_is_small_wherever_it_ends(self):
        """Each link unfolds into kilobytes if the program has to force it."""
        source = (PROGRAMS / "whole/particles.scm").read_text()
        program = self.build(source.replace("150000", "(string->number (car (arguments)))"))
        for steps in range(120000, 240000, 15000):
            with self.subTest(steps):
                result, figures = self.measure(program, str(steps))
                self.assertIn(f"after {steps} ticks", result.out)
                self.assertLess(figures["peak_heap_bytes"], 8 * MB)


class Cached(Case):
    def test_tables_that_do_not_fit_together(self):
        program = self.build(TABLES)
        result, figures = self.measure(program, "200000")
        self.assertEqual((result.out, figures["simplifier_cached"]), ("500000\n", 0))
        result, figures = self.measure(program, "5", "+RTS", "--max-heap=5m")
        self.assertEqual(result.out, "12\n")
        self.assertGreater(figures["simplifier_cached"], 0)
        result, figures = self.measure(program, "200000", "+RTS", "--max-heap=5m")
        self.assertEqual(result.code, 3)
        self.assertLess(figures["simplifier_cached"], 200)
