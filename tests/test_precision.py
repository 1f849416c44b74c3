"""The analysis stays exact in large programs, counts, and says where it does not."""

import re

import company
import harness

PROGRAMS = harness.SOURCE / "tests/programs"
DOUBLING = PROGRAMS / "analysis/doubling.anf"
HISTORY = """
(define (history i past) (if (= i 0) past (history (- i 1) (cons (list i) past))))
(define (first xs n) (if (= n 0) '() (cons (car xs) (first (cdr xs) (- n 1)))))
(define (subject xs) (seq (length (arguments)) {}))
(subject (history (length (arguments)) '()))
"""


class Company(harness.Case):
    def test_space_tests_keep_their_bounds_beside_other_code(self):
        others = company.crowd(300) + company.language_cases(300)
        sources = [
            PROGRAMS / name
            for name in (
                "space/shared-helper.anf",
                "precision/rows-then-ids.scm",
                "precision/history-in-dict.scm",
                "precision/last-thousand.scm",
            )
        ]
        # The last expression of each becomes its value, so that the four need only one build.
        scopes = "".join(f"(let ()\n{source.read_text()}\n)\n" for source in sources)
        program = self.build(scopes + others, "-O1")
        result = self.succeed(program, "+RTS", "--max-heap=16m", "--simplify=off")
        self.assertEqual(result.out, "".join(s.with_suffix(".out").read_text() for s in sources))

    def test_the_tables_grow_with_the_program(self):
        sizes = []
        for count in 200, 800:
            source = self.write("crowd.scm", company.crowd(count))
            emitted = self.succeed(harness.ANFC, "-O0", "-Wwiden", "--emit-c", source, "-o", "-")
            self.assertEqual(emitted.err, "")
            names = "transitions|record_buckets|record_states|states|narrowings"
            tables = re.findall(rf"(?s) (?:{names})\[\w*\] = \{{.*?\}};\n", emitted.out)
            self.assertEqual(len(tables), 5)
            sizes.append(sum(table.count(",") for table in tables))
        self.assertGreater(sizes[0], 200 * 6)
        self.assertLess(sizes[1], 4.4 * sizes[0])


class Counting(harness.Case):
    def demand(self, expression, *flags):
        source = self.write("count.scm", HISTORY.format(expression))
        points = self.succeed(harness.ANFC, "-O0", *flags, "--dump=liveness", source).out
        return re.search(r": subject\n  result: .*\n  on entry\n    xs: (.*)", points)[1]

    def test_a_count_gives_a_demand_as_deep_as_itself(self):
        for expression, expected in {
            "(list-ref xs 2)": "cdr cdr car .*",
            "(list-ref xs 10000)": "cdr{10000} car .*",
            "(length (take xs 500))": "cdr{499}",
            "(map car (first xs 1000))": "cdr{0,999} car car",
            "(car (list-tail (list-tail xs 30) (* 2 50)))": "cdr{130} car .*",
        }.items():
            with self.subTest(expression):
                self.assertEqual(self.demand(expression), expected)

    def test_a_count_that_is_unknown_or_too_long_gives_the_summary(self):
        self.assertEqual(self.demand("(list-ref xs (length (arguments)))"), "cdr* car .*")
        self.assertEqual(self.demand("(list-ref xs 1000000)"), "cdr* car .*")
        self.assertEqual(self.demand("(list-ref xs 40)", "-fno-unroll"), "cdr* car .*")

    def test_a_log_that_is_cut_at_each_entry_needs_no_evaluation(self):
        program = self.build(PROGRAMS / "chains/cut-log-thousand.scm")
        result = self.succeed(program, "+RTS", "--max-heap=2m", "--simplify=off")
        self.assertEqual(result.out, "1999500500\n")

    def test_no_code_is_unrolled(self):
        def lines(count):
            source = self.write("count.scm", HISTORY.format(f"(first xs {count})"))
            return self.succeed(harness.ANFC, "--dump=anf", source).out.count("\n")

        self.assertEqual(lines(8), lines(8000))


class UselessFields(harness.Case):
    def test_they_are_not_built(self):
        text = """
        (define-record-type state (make-state count log) state? (count count) (log log-of))
        (define (step i s) (make-state (+ (count s) i) (cons (list i (count s)) (log-of s))))
        (define states (list->vector (map (lambda (i) (step i (make-state i '()))) (iota 10000))))
        (fold + 0 (map count (vector->list states)))
        """
        built, dropped = (
            self.statistics(self.build(text, *flags))["allocated_bytes"]
            for flags in (["-fno-useless"], [])
        )
        self.assertGreaterEqual(built - dropped, 10000 * 3 * 16)

    def test_a_field_is_useful_to_whatever_reads_it_whole(self):
        text = """
        (define (made) (list (vector (cons 1 2)) (cons 3 4)))
        (made)
        (equal? (made) (list (vector (cons 1 2)) (cons 3 5)))
        (guard (e (#t (cdadr e))) (raise (made)))
        (apply (lambda (a . rest) (cdar rest)) (made))
        """
        expected = "(#((1 . 2)) (3 . 4))\n#f\n4\n4\n"
        self.assertEqual(self.succeed(self.build(text)).out, expected)


class Widening(harness.Case):
    def test_a_warning_names_the_function_the_variable_and_what_is_kept(self):
        result = self.succeed(harness.ANFC, "-O0", "-Wwiden", "--emit-c", DOUBLING, "-o", "out.c")
        self.assertRegex(
            result.err,
            r"doubling\.anf:\d+:1: warning: the liveness of 'xs' in 'skip\d+' is widened, "
            r"so it keeps the paths cdr",
        )
        quiet = self.succeed(harness.ANFC, "-O0", "--emit-c", DOUBLING, "-o", "out.c")
        self.assertEqual(quiet.err, "")

    def test_the_dump_marks_it(self):
        points = self.succeed(harness.ANFC, "-O0", "--dump=liveness", DOUBLING).out
        self.assertRegex(points, r": skip24\n  result: .*\n  on entry\n    xs: .*  ; widened\n")

    def test_nothing_widens_in_the_samples_or_in_whole_programs(self):
        folders = [PROGRAMS / name for name in ("language", "precision", "space", "frontier")]
        sources = [
            source
            for folder in (harness.SOURCE / "samples", *folders)
            for source in sorted(folder.rglob("*.out"))
            for source in (source.with_suffix(".scm"), source.with_suffix(".anf"))
            if source.exists() and "test-exit" not in source.read_text(errors="replace")
        ]
        self.assertGreater(len(sources), 50)
        for source in sources:
            with self.subTest(source.name):
                result = self.anfc("-Wwiden", "--emit-c", source, "-o", "out.c")
                self.assertNotIn("is widened", result.err)
