"""define-library and import, the standard libraries, and the names that the language leaves out."""

import re

import harness

STACK = """
(define-library (data stack)
  (export empty push top stack (rename size stack-size) push-all)
  (import (scheme base))
  (begin
    (define-record-type stack (make items size) stack? (items items) (size size))
    (define empty (make '() 0))
    (define (push x s) (make (cons x (items s)) (+ (size s) 1)))
    (define (top s) (car (items s)))
    (define (onto s xs) (fold push s xs))
    (define-syntax push-all (syntax-rules () ((_ s x ...) (onto s (list x ...)))))))
"""
A = "(define-library (a) (export x y) (begin (define x 1) (define y 2) (define z 3)))\n"

ERRORS = [
    ("(import (no such)) (thing)", "1:9", "there is no no/such.sld"),
    ("(import (|..| up)) 1", "1:9", "expected the name of a library"),
    ("(import racket/list) 1", "1:9", "expected the name of a library"),
    (A + "(import (a)) z", "2:14", "'z'; (a) has one, but it is not exported"),
    (A + "(import (only (a) x)) y", "2:23", "unbound name 'y'"),
    (A + "(import (except (a) y)) y", "2:25", "unbound name 'y'"),
    (A + "(import (prefix (a) a:)) a:z", "2:26", "did you mean 'a:x'"),
    (A + "(import (only (a) z)) 1", "2:19", "'z' is not among the names that come from (a)"),
    (A + "(import (rename (a) (x))) 1", "2:21", "malformed rename"),
    (A + "(import (prefix (a))) 1", "2:9", "malformed prefix"),
    (A + "(import (rename (a) (x y))) 1", "2:9", "'y' is imported from both (a) and (a)"),
    (A + A + "1", "2:17", "(a) is defined twice"),
    (A + "(let () (import (a)) 1)", "2:10", "only at top level"),
    ("(define-library (a) (export x)) (import (a)) 1", "1:29", "(a) does not define it"),
    ("(define-library (a) (export car car)) (import (a)) 1", "1:33", "exported twice"),
    ("(define-library (a) (export) (define x 1)) (import (a)) 1", "1:30", "inside (begin"),
    ("(define-library (a) (import (a))) (import (a)) 1", "1:29", "cycle"),
    ("(define x 1) (define-library (a) (begin x)) (import (a)) 1", "1:41", "unbound name 'x'"),
    ("(port? 1)", "1:2", "'port?' is not supported"),
    ("(hash-ref table 1)", "1:2", "use a dict"),
    ("(hash-table-ref/default table 1 2)", "1:2", "use a dict"),
    ("(current-jiffy)", "1:2", "not supported, though it is in (scheme time)"),
    ("(import (prefix (scheme base) s:)) (s:set-car! x 1)", "1:37", "mutation is not part"),
    ("(stream-take 1 '())", "1:2", "it comes with (import (srfi 41))"),
    ("(define (hash-name x) 1) (hash-nmae 1)", "1:27", "did you mean 'hash-name'"),
]

WARNINGS = [
    ("(import (srfi 69))", "(srfi 69) is not supported"),
    ("(import (only scheme car))", "scheme is not supported"),
    ("(import (rnrs (6)))", "(rnrs (6)) is not supported"),
    ("(import (only (scheme base) set-car!))", "'set-car!' is not supported"),
    ("(import (only (scheme base) filter))", "'filter' is not among"),
]


def standard_exports():
    exports = {}
    for path in (harness.SOURCE / "compiler/scheme/libraries").glob("*.sld"):
        text = re.sub(r"\(rename \S+ (\S+?)\)", r"\1", path.read_text())
        for name, names in re.findall(r"define-library (\(.*?\))\s+\(export([^)]*)", text):
            exports[name] = names.split()
    return exports


class Libraries(harness.Case):
    def prints(self, source, expected, *flags):
        result = self.evaluate(source, *flags)
        self.assertEqual((result.out, result.err), (expected + "\n", ""))

    def test_names_macros_and_types_come_from_a_file(self):
        self.write("data/stack.sld", STACK)
        self.prints("""
            (import (scheme base) (data stack))
            (define (onto) 'mine)
            (define (size) 'mine)
            (define s (push-all empty 1 2 3))
            (list (top s) (stack-size s) (match s (($ stack xs _) xs))
                  (stack-size (record-update stack s (size 9))) (onto) (size))""",
                    "(3 3 (3 2 1) 9 mine mine)")

    def test_import_sets_nest(self):
        self.prints(A + """
            (import (rename (prefix (except (a) y) a:) (a:x one)) (rename (a) (x y) (y x))
                    (prefix (only (a) y) b:) (prefix (scheme base) s:))
            (s:define (f n) (s:cond ((s:= n 0) => s:not) (s:else (s:when n 'other))))
            (s:list one x y b:y (f 0) (f 1) (s:let*-values (((a) 1) ((b) a)) b))""",
                    "(1 2 1 2 #f other 1)")

    def test_folders_are_searched_in_order(self):
        for folder in ".", "first", "second":
            for name in {".": "a", "first": "ab", "second": "abc"}[folder]:
                self.write(f"{folder}/{name}.sld", f"""(define-library ({name}) (export {name})
                                                         (begin (define {name} "{folder}")))""")
        self.prints("(import (a) (b) (c)) (list a b c)", '("." "first" "second")',
                    "-i", "first", "-i", "second")

    def test_a_library_runs_once_and_before_its_importers(self):
        source = """
            (define-library (base) (export n) (begin (define n 1) (display "base ") 'unprinted))
            (define-library (left) (export n) (import (base)) (begin (display "left ")))
            (define-library (right) (export (rename n m)) (import (base)))
            (define-library (unused) (export) (begin (display "unused ")))
            (import (left) (right) (base))
            (+ n m)"""
        self.prints(source, "base left 2")
        self.prints(source, "base left 2", "--eager")

    def test_a_library_may_redefine_what_is_built_in(self):
        self.prints("""
            (define-library (own) (export if car define-twice)
              (import (rename (only (scheme base) if) (if old-if)))
              (begin (define-syntax-rule (if c a b) (old-if c b a))
                     (define-syntax-rule (define-twice a b) (begin (define a 1) (define b a)))
                     (define (car x) 'own)))
            (import (scheme base) (own))
            (define-twice a b)
            (list (if #t 1 2) (car 1) (first '(3)) b)""", "(2 own 3 1)")

    def test_declarations(self):
        self.write("lib/a.sld", """
            (define-library (lib a)
              (include-library-declarations "exports.scm")
              (cond-expand (chez (import (chezscheme))) ((library (srfi 8)) (import (srfi 8))))
              (include "body.scm")
              (include-ci "upper.scm"))""")
        self.write("lib/exports.scm", "(export f g)")
        self.write("lib/body.scm", '(define (f) (include "inner.scm"))')
        self.write("lib/inner.scm", "(receive (a . b) (values 1 (g)) b)")
        self.write("lib/upper.scm", "(DEFINE (G) 'Folded)")
        self.prints("(import (lib a)) (f)", "(folded)")

    def test_errors_name_their_place_and_cause(self):
        self.check_errors(ERRORS)

    def test_errors_in_files(self):
        self.write("plain.scm", "(define x 1)")
        self.write("other.sld", A)
        self.write("ping.sld", "(define-library (ping) (import (pong)))")
        self.write("pong.sld", "(define-library (pong) (import (ping)))")
        self.write("typo.sld", "(define-library (typo)\n (begin (define word 1) wrod))")
        for name, message in [("plain", "plain.scm:1:1: error: a library's file holds only"),
                              ("other", "other.sld does not define the library (other)"),
                              ("ping", "pong.sld:1:32: error: (ping) is already being imported"),
                              ("typo", "typo.sld:2:25: error: unbound name 'wrod'; did you")]:
            result = self.evaluate(f"(import ({name})) 1")
            self.assertEqual(result.code, 1, result)
            self.assertIn(message, result.err)

    def test_imports_nest_to_a_limit(self):
        chain = "".join(f"(define-library (n {i + 1}) (import (n {i})))" for i in range(1000))
        source = f"(define-library (n 0) (export)) {chain} (import (n %d)) 1"
        self.prints(source % 999, "1")
        self.assertEqual(self.evaluate(source % 1000).code, 3)


class Standard(harness.Case):
    def test_an_import_says_what_it_lacks_and_goes_on(self):
        for source, warning in WARNINGS:
            result = self.evaluate(source + " (filter odd? '(1 2))")
            self.assertEqual(result.out, "(1)\n", result)
            self.assertIn(warning, result.err)

    def test_every_name_has_a_meaning_or_is_not_supported(self):
        lacking = {}
        for library, names in standard_exports().items():
            for at in range(0, len(names), 20):
                self.write("names.scm", f"(import {library}) {' '.join(names[at:at + 20])}")
                errors = self.anfc("-O0", "--dump=anf", "names.scm").err
                self.assertNotIn("unbound", errors)
                lacking.setdefault(library, set()).update(re.findall(r"'(\S+)' is not sup", errors))
        self.assertEqual(lacking["(srfi 1)"], {"circular-list?", "length+", "set-car!", "set-cdr!"})
        self.assertEqual(lacking["(srfi 41)"], {"port->stream"})
        for whole in "char", "cxr", "inexact", "lazy":
            self.assertEqual(lacking[f"(scheme {whole})"], set())

    def test_the_names_that_need_an_import(self):
        result = self.evaluate("""
            (import (srfi 1) (srfi 2) (srfi 8) (srfi 26) (scheme write))
            (pair-for-each write-simple '(1 2))
            (pair-for-each (lambda (a b) (display (append a b))) '(1 2) '(3 4 5))
            (list (reverse! (append! (take! '(1 2 3) 2) (filter! odd? '(4 5))))
                  (receive (a . b) (span! even? '(2 3)) (list a b)))
            (list (and-let* ()) (and-let* ((x 1) ((> x 0)) x (y (+ x 1))) (* y 2))
                  (and-let* ((x #f)) (error "no")) (and-let* ((x 1) (y x))))
            (list ((cut list 1 <> 3 <...>) 2 4 5) ((cut <> 1) -) ((cute - <> (+ 1 2)) 5))""")
        self.assertEqual(result.out, "(1 2)(2)(1 2 3 4 5)(2 4 5)((5 2 1) ((2) ((3))))\n"
                                     "(#t 4 #f 1)\n((1 2 3 4 5) -1 2)\n", result)

    def test_streams_are_the_same_under_eager(self):
        path = harness.SOURCE / "tests/programs/library/srfi-41.scm"
        self.assertEqual(self.evaluate(path, "--eager").out, path.with_suffix(".out").read_text())

    def test_an_import_adds_no_code(self):
        program = "\n(stream->list (stream-filter odd? (list->stream (iota 5))) 2)"
        self.assertEqual(self.evaluate("(import (srfi 41))" + program).out, "(1 3)\n")
        dumps = []
        for imports in "", "(import (scheme base) (srfi 1) (srfi 41))":
            self.write("sum.scm", imports + "\n(fold + 0 (iota 5))")
            dumps.append(self.succeed(harness.ANFC, "-O0", "--dump=anf", "sum.scm").out)
        self.assertEqual(*dumps)
