"""What goes wrong with macros, and what of R7RS's Chez Scheme cannot check.

tests/programs/language/macros.scm has the rest, and test_eager.py compares it with Chez.
"""

import harness


def macro(*rules, literals=""):
    """The definition of m, which fills the first line."""
    return f"(define-syntax m (syntax-rules ({literals}) {' '.join(rules)}))\n"


ERRORS = [
    (macro("((_ a b) a)") + "(list (m 1))", "2:7", "'m' matches (m 1); expected (m a b)"),
    (macro("((_ a) (lenght a))") + "(list (m 1))", "2:7", "mean 'length'? (in the macro 'm')"),
    (macro("((_ a) (if a))") + "\n (m 1)", "3:2", "malformed if"),
    (macro("((_ a) (list a))") + "(m oops)", "2:4", "unbound name 'oops'\n"),
    (macro("((_) it)") + "(let ((it 1)) (m))", "2:15", "a macro sees the names around its def"),
    (macro('((_ x) (syntax-error "no good:" x 2))') + '(m (a . "b"))', "2:1",
     'no good: (a . "b") 2 (in the macro \'m\')'),
    (macro("((_ (a ...) (b ...)) '((a b) ...))") + "(m (1 2) (3))", "2:1", "2 of one and 1 of"),
    (macro("((_ a ...) a)") + "(m 1) (m 2)", "1:46", "fewer ellipses"),
    (macro("((_ a) (a ...))") + "(m 1)", "1:43", "more ellipses"),
    (macro("((_ a a) a)") + "(m 1 1)", "1:41", "occurs twice"),
    (macro("((_ a ... b ...) 1)") + "(m)", "1:36", "only one ellipsis"),
    (macro("((_ ... a) 1)") + "(m)", "1:39", "must follow what it repeats"),
    (macro("(_ 1)") + "(m)", "1:36", "pattern is a list"),
    (macro("((_) 1 2)") + "(m)", "1:35", "malformed syntax-rules"),
    (macro("((_) 1)", literals="1") + "(m)", "1:18", "malformed syntax-rules"),
    (macro("((_) 1)") + "(map m '())", "2:6", "'m' is a macro, and has no value"),
    (macro("((_) 1)") + "(define m 1) 1", "2:9", "defined twice"),
    (macro("((_ x) (define x 1))") + "(list (m y))", "2:7", "not in an expression (in the macro"),
    (macro("((_ x) (define x 1))") + "(m y z) y", "2:1", "no rule"),
    (macro("((_ x x) (define x 1))") + "(m y) y", "1:41", "occurs twice"),
    ("(define-syntax m (lambda (x) x)) (m)", "1:18", "expected (syntax-rules"),
    ("(define-syntax (m x) x) (m 1)", "1:1", "malformed define-syntax"),
    ("(define-macro (m x) x) (m y)", "1:2", "only macros are those of syntax-rules"),
    ("(let-syntax (m) 1)", "1:14", "malformed let-syntax"),
    ("(match-let (x) 1)", "1:1", "no rule of the macro 'match-let'"),
]

ENDLESS = [
    ("((_) (m))", "(m)"),
    ("((_ k) (k k))", "(m m)"),
    ("((_) (list (m) (m)))", "(m)"),
    ("((_) (begin (define x 1) (m)))", "(m) 1"),
    ("((_ x ...) (m 1 x ...))", "(m)"),
    ("((_ x ...) (m x ... x ...))", "(m 1)"),
    ("((_ x) (m (x x)))", "(m 1)"),
    ("((_ x) (let ((x 1)) (list car (m x))))", "(m car)"),
    ("((_ x) (let-syntax ((n (syntax-rules () ((_) (m x))))) (n)))", "(m 1)"),
    ("((_) (m))", "(define-syntax n (m)) 1"),
    # This one ends, with 2^60 additions.
    ("((_ () x) x) ((_ (_ . more) x) (m more (+ x x)))", f"(m ({'0 ' * 60}) 1)"),
]


class Macros(harness.Case):
    def dump(self, source):
        self.write("bad.scm", source)
        return self.anfc("-O0", "--dump=anf", "bad.scm", memory=1 << 30)

    def test_errors_name_their_place_and_cause(self):
        self.check_errors(ERRORS)

    def test_an_error_shows_the_outermost_use_and_the_template(self):
        result = self.dump("(define-syntax-rule (inner x) (car x x))\n"
                           "(define-syntax-rule (outer x) (inner x))\n"
                           "(list (outer 1))")
        self.assertEqual(result.err.splitlines()[::3], [
            "bad.scm:3:7: warning: wrong number of arguments: 'car' takes 1 argument, but is given "
            "2 (in the macro 'outer')",
            "bad.scm:1:31: note: the code comes from this template"])

    def test_a_failure_names_the_macro(self):
        source = "(define-syntax-rule (next x) (+ x 1))\n(next (car (arguments)))"
        program = self.build(source)
        self.assertIn("program.scm:2:1: error: in the macro 'next': +: expected a number",
                      self.execute(program, "one").err)
        self.assertIn("program.scm:2:7: error: car: expected a pair", self.execute(program).err)

    def test_an_endless_expansion_is_refused(self):
        for rules, use in ENDLESS:
            with self.subTest(rules):
                result = self.dump(macro(rules) + use)
                self.assertEqual(result.code, 3, result)
                self.assertRegex(result.err, r"^bad.scm:2:\d+: error: the macro '.' expands past")
                self.assertEqual(result.err.count(": error: "), 1, result)

    def test_long_and_deep_uses(self):
        recursive = macro("((_) 0)", "((_ x more ...) (let ((t x)) (+ t (m more ...))))")
        self.assertEqual(self.evaluate(f"{recursive} (m {'1 ' * 3000})").out, "3000\n")
        flat = macro("((_ (a b) ...) (length '((b a) ...)))")
        self.assertEqual(self.evaluate(f"{flat} (m {'(1 2) ' * 200_000})").out, "200000\n")
        nested = "(m " * 50_000 + "1" + ")" * 50_000
        self.assertEqual(self.evaluate(macro("((_ x) x)") + nested).out, "1\n")
        result = self.dump(macro(f"((_ x) {nested})") + "1")
        self.assertEqual(result.code, 3, result)
        self.assertIn("1,000 deep", result.err)

    def test_other_ellipses_and_underscores(self):
        result = self.evaluate("""
            (define-syntax dots (syntax-rules ::: () ((_ x :::) '((x ...) ::: (::: :::)))))
            (define-syntax literal (syntax-rules (... _) ((m ... _) '(...)) ((m a b) 'other)))
            (define-syntax alias dots)
            (list (alias 1 2) (literal ... _) (literal 1 _) (literal ... 1))""")
        self.assertEqual(result.out, "(((1 ...) (2 ...) :::) (...) other other)\n", result)

    def test_a_programs_own_names_win(self):
        names = ("let-syntax letrec-syntax syntax-rules syntax-error define-library export "
                 "cond-expand include-ci record-update match-lambda match-let stream-cons "
                 "define-stream receive stream-take _ ... port? hash-ref").split()
        uses = " ".join(f"({name} (list 1) 2)" for name in names)
        definitions = " ".join(f"(define ({name} a b) b)" for name in names)
        result = self.evaluate(f"(import (srfi 8) (srfi 41)) {uses} {definitions}")
        self.assertEqual(result.out, "2\n" * len(names), result)
        self.assertEqual(self.evaluate(f"(let () {uses} {definitions} 3)").out, "3\n")

    def test_hidden_names_survive_a_dump(self):
        source = harness.SOURCE / "tests/programs/language/conveniences.scm"
        for path in source, source.with_name("macros.scm"):
            text = self.succeed(harness.ANFC, "-O0", "--dump=anf", path).out
            self.assertEqual(self.evaluate(text).out, path.with_suffix(".out").read_text())
