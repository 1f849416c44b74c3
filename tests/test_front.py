"""The front end as users meet it: diagnostics, sources as people save them, limits and dumps."""

import harness

ERRORS = [
    ("(define (f xs) (lenght xs)) 1", "1:17", "unbound name 'lenght'; did you mean 'length'?"),
    ("(list 1\n(+ 1 2)", "1:1", "unclosed parenthesis"),
    ('1\n  "text\n2', "2:3", "unclosed string"),
    ("1 #| a #| b |#", "1:3", "unclosed comment"),
    ("(list 1]", "1:8", "does not match"),
    ("1)", "1:2", "unexpected ')'"),
    ("'(1 . 2 3)", "1:9", "only one datum"),
    ("1/2", "1:1", "no exact fractions"),
    ("4611686018427387904", "1:1", "too large"),
    ('"a\\qb"', "1:3", "unknown escape"),
    ("(display \u201cx\u201d)", "1:10", "typographic quote"),
    ("(+\u00a01 2)", "1:3", "no-break space"),
    ('"caf\u00e9"'.encode("latin-1"), "1:5", "Latin-1"),
    ("(+ 1 2)".encode("utf-16"), "1:1", "UTF-16"),
    ("(set! x 1)", "1:2", "mutation is not part"),
    ("(map call/cc '())", "1:6", "continuations are not part"),
    ("(match 1 ((cons a b) a))", "1:11", "write (a . b)"),
    ("(match 1 ((1 (or (a) b)) a))", "1:22", "must bind the same names"),
    ("(match 1 ((a ... b ...) a))", "1:14", "only a fixed number"),
    ("(match 1 ((((cons a b)) ...) a))", "1:13", "write (a . b)"),
    ("(match 1 (x #:when (odd? x)))", "1:13", "before a test and a body"),
    ("(sort '() #:key car)", "1:11", "no keywords but"),
    ("(define-record-type <p> (p x) #f x) (record-update p 1)", "1:52", "did you mean '<p>'"),
    ("(define-record-type p (p x) #f x) (record-update p 1 (y 2))", "1:55", "fields are (x)"),
    ("(define-record-type p (p x) #f x) (record-update p 1 x)", "1:54", "malformed record-update"),
    ("(define-record-type p (p x) #f (x #:strict get)) 1", "1:44", "stands last"),
    ("(lambda (x x) x)", "1:12", "bound twice"),
    ("(define x 1) (define x 2) x", "1:22", "defined twice"),
    ("(let ((x)) x)", "1:7", "malformed let"),
    ("(define (f) 1)", "1:1", "nothing to run"),
    ('(include "bad.scm")', "1:10", "cycle"),
    ('(if 1 (include "none.scm") 2)', "1:16", "cannot include none.scm"),
    ("(anf-format 3)", "1:1", "reads (anf-format 1) to (anf-format 2)"),
    ("(anf-format 1) (entry f)\n(function f () (block b () (let x <- (%new-port)) (return x)))",
     "2:39", "%new-port needs (anf-format 2)"),
    ("(anf-format 1) (entry f)\n(function f () (block b () (return x)))", "2:36", "no variable"),
    ("(anf-format 1) (entry f)\n(function f () (block b () (jump b)))", "2:34", "later block"),
    ("(anf-format 1) (entry f)\n(function f () (block b () (let x <- (call f 1)) (return x)))",
     "2:38", "number of arguments"),
]

WARNINGS = [
    ("(define (f x) x) (f 1 2)", "1:18", "takes 1 argument, but is given 2"),
    ("(let x <- (+ x 1) in x)", "1:14", "<<loop>>"),
    ("(define (f) (newline) 1) (+ 1 (f))", "1:31", "only by statements"),
    ("(map display '(1))", "1:6", "only by statements"),
]


class Front(harness.Case):
    def dump(self, source, *flags, name="bad.scm"):
        self.write(name, source)
        return self.anfc("-O0", "--dump=anf", *flags, name)

    def test_errors_name_their_place_and_cause(self):
        self.check_errors(ERRORS)

    def test_warnings_are_errors_when_reached(self):
        for source, place, cause in WARNINGS:
            with self.subTest(source):
                compiled = self.dump(source)
                self.assertEqual(compiled.code, 0, compiled)
                self.assertIn(f"bad.scm:{place}: warning: ", compiled.err)
                ran = self.evaluate(source)
                self.assertEqual(ran.code, 1, ran)
                self.assertIn(cause, ran.err[len(compiled.err):])

    def test_a_failed_match_shows_what_is_left_of_the_value(self):
        source = """
            (define-record-type point (point x y) #f x y)
            (define (size x) (match x (('box w) w)))
            (define (outcome x) (guard (e (#t (error-object-message e))) (size x)))
            (define (long n) (cons 'long (iota n)))
            (match (string->number (car (arguments)))
              (0 (size '(circle 1.5 "s" #(a b) . c)))
              (1 (size (point 1 (error "never needed"))))
              (2 (size (letrec ((ones (cons 1 ones))) (seq (cdr ones) ones))))
              (3 (seq (outcome '(caught)) (error "another")))
              (4 (outcome '(caught)))
              (5 (let ((xs (long 1000000))) (seq (length xs) (size xs)))))"""
        program = self.build(source, "-O0", "--verify")
        lines = [self.execute(program, str(case)).err.partition("\n")[0] for case in range(4)]
        self.assertRegex(lines[0], r'no clause matches a pair: \(circle 1.5 "s" #\(a b\) . c\)$')
        self.assertRegex(lines[1], r"a record of type point: #<point 1 _>$")
        self.assertRegex(lines[2], r"a pair: \(1( 1){90,} ?\.\.\.$")
        self.assertRegex(lines[3], r"error: another$")
        self.assertEqual(self.succeed(program, "4").out, '"no clause matches a pair"\n')
        for collector in harness.COLLECTORS:
            program = self.build(source.replace("(('box w) w)", "(('box . _) 1)"),
                                 f"--collector={collector}")
            result = self.execute(program, "5", "+RTS", "--max-heap=8m")
            self.assertRegex(result.err, r"no clause matches a pair: \(long( 0)? \. _\)\n")

    def test_line_ends_and_marks_change_nothing(self):
        source = '; \u00e9\n"a\nb"\n\f\n\t(list \'\u00e9 qqq)\n(www)'
        clean = self.dump(source).err
        self.assertIn("5:11: error: unbound name 'qqq'\n", clean)
        self.assertIn("\n\t(list '\u00e9 qqq)\n\t         ^\n", clean)
        self.assertIn("6:2: error: unbound name 'www'", clean)
        for saved in source.replace("\n", "\r\n"), source.replace("\n", "\r"), "\ufeff" + source:
            self.assertEqual(self.dump(saved).err, clean)
        self.assertEqual(self.evaluate(b'"a\r\nb"\r\n').out, '"a\\nb"\n')

    def test_include_is_beside_its_file(self):
        self.write("lib/a.scm", '(include "b.scm") (define a (+ b 1))')
        self.write("lib/b.scm", "(define b 1)")
        self.assertEqual(self.evaluate('(include "lib/a.scm") a').out, "2\n")

    def test_limits(self):
        def nested(depth):
            return "(- " * depth + "1" + ")" * depth

        self.assertEqual(self.dump(nested(100_000)).code, 0)
        chain = "(let x <- 1 in " * 100_001 + "x" + ")" * 100_001
        self.assertEqual(self.dump(chain).code, 0)
        too_long = "'(" + "0 " * 1_000_001 + ")"
        for source, limit in (nested(100_001), "100,000"), (too_long, "1,000,000"):
            result = self.dump(source)
            self.assertEqual(result.code, 3, result)
            self.assertIn(limit, result.err)
            self.assertLess(len(result.err), 1000)

    def test_dumps_read_back(self):
        for name in "core.anf", "forms.scm", "laziness.scm", "match.scm", "statements.scm":
            path = harness.SOURCE / "tests/programs/language" / name
            for written in "-O0", "-O2":
                text = self.succeed(harness.ANFC, written, "--dump=anf", path).out
                for read in "-O0", "-O2":
                    with self.subTest(name=name, written=written, read=read):
                        result = self.evaluate(text, read)
                        self.assertEqual(result.out, path.with_suffix(".out").read_text(), result)

    def test_statement_loops_take_no_stack(self):
        program = self.build("""
            (define (by-name n) (when (> n 0) (display "") (by-name (- n 1))))
            (define (by-value self n) (when (> n 0) (display "") (self self (- n 1))))
            (by-name 300000)
            (by-value by-value 300000)
            (for-each (lambda (n) (display "")) (iota 300000))
            'done""", "-O0")
        result = self.succeed(program, "+RTS", "--max-stack=256k", "--max-heap=8m")
        self.assertEqual(result.out, "done\n")
