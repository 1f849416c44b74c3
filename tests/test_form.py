"""The text of the ANF form as another compiler's target: switches, positions and messages."""

import re

import harness
from primitive_table import all_primitives

HEAD = "(anf-format 2) (entry main) (shape a) (shape b) (shape c) (shape d)\n"


def program(blocks, head=HEAD):
    """The statements are those of `f`, and start on line 4."""
    return (
        f"{head}(function main () (block b () (let r <- (call f 1)) (return r)))\n"
        f"(function f (x) (block b ()\n{blocks}))\n"
    )


def switch(arms):
    return program(f"(switch x {arms})) (block y () (return 1)) (block j (v) (return v)")


def choices(labels):
    """A Scheme `match` or `case` has a clause for each of these."""
    return " ".join(f"({label} {number * number})" for number, label in enumerate(labels))


class Switches(harness.Case):
    def test_errors(self):
        self.check_errors([
            (switch("(1 y) (1 y)"), "4:18", "has this label already"),
            (switch("(a b a y)"), "4:16", "has this label already"),
            (switch("(1.5 y)"), "4:12", "a label is a shape"),
            (switch('("s" y)'), "4:12", "a label is a shape"),
            (switch("((word 1) y) (a y)"), "4:25", "on a word are integers"),
            (switch("((word -1) y) (#xffffffffffffffff y)"), "4:26", "has this label already"),
            (switch("(e y)"), "4:12", "there is no shape 'e'"),
            (switch("(1 j)"), "4:14", "a block with parameters"),
            (switch("(1 b)"), "4:14", "a later block"),
            (switch("(else y) (1 y)"), "4:11", "must be the last arm"),
            (switch("(y)"), "4:11", "expected (label ... block)"),
            (switch("(1 y)").replace("format 2", "format 1"), "4:1", "needs (anf-format 2)"),
        ])

    def test_match_and_case_become_one_c_switch(self):
        numbers = range(40)
        records = "".join(f"(define-record-type r{n} (r{n}) r{n}?)" for n in numbers)
        instances = " ".join(f"(r{n})" for n in numbers)
        letters = [f"#\\x{0x41 + n:x}" for n in numbers]
        symbols = [f"s{n}" for n in numbers]
        programs = [
            (records, f"match x {choices(f'($ r{n})' for n in numbers)}", f"(list {instances})"),
            ("", f"match x {choices(numbers)}", "(iota 40)"),
            ("", f"match x {choices(letters)}", f"'({' '.join(letters)})"),
            ("", f"case x {choices(f'({n} {n + 100})' for n in numbers)}", "(iota 40)"),
            ("", f"case x {choices(f'({s})' for s in symbols)}", f"'({' '.join(symbols)})"),
        ]
        for types, choice, values in programs:
            with self.subTest(choice[:30]):
                text = f"{types} (define (f x) ({choice})) (map f {values})"
                squares = " ".join(str(n * n) for n in numbers)
                self.assertEqual(self.evaluate(text, "-O2").out, f"({squares})\n")
                flags = "-fno-specialise", "--emit-c", "-o", "-"
                emitted = self.succeed(harness.ANFC, *flags, "program.scm").out
                tables = re.findall(r"switch \(.*\n((?: *case .*\n)+)", emitted)
                self.assertGreaterEqual(max(table.count("\n") for table in tables), 40)
                self.assertIn("(switch ", self.anfc("--dump=anf", "program.scm").out)


MARKED = """(anf-format 2) (entry main)
(function main () (at "src/Main.hs" 3 1)
  (block b ()
    (at 4 9) (let xs <- (call build 200000))
    (at 5 9) (let n <- (call count.7 xs))
    (at 6 9) (let m <- (call count.7 xs))
    (at 7 9) (let r <- (call outer.2 n))
    (let done <- (%print r))
    (return done)))
(function build (n) (at "src/Main.hs" 9 1)
  (block b () (let done <- (%equal n 0)) (if done stop more))
  (block stop () (return ()))
  (block more ()
    (let m <- (%subtract n 1)) (let rest <- (call build m))
    (at 10 13 (in "buildList")) (let xs <- (cell pair n rest))
    (return xs)))
(function count.7 (xs) (at "src/Main.hs" 9000 1)
  (block b () (let done <- (%null? xs)) (if done stop more))
  (block stop () (return 0))
  (block more ()
    (let rest <- (field pair 1 xs)) (let n <- (call count.7 rest)) (let m <- (%add n 1))
    (return m)))
(function outer.2 (n) (at "src/Other.hs" 20 1)
  (block b ()
    (at 21 5 (in "Other.outer")) (let r <- (call library n)) (let s <- (%add r 1)) (return s)))
(function library (n) (at)
  (block b () (at (as "div")) (let r <- (%quotient n 0)) (return r)))
"""


class Positions(harness.Case):
    def test_an_error_and_its_trace_name_the_source(self):
        result = self.execute(self.build(MARKED, "-O0"))
        self.assertEqual(result.err.splitlines(), [
            "src/Other.hs:21:5: error: div: division by zero",
            "  in Other.outer at src/Other.hs:21:5",
            "  in main at src/Main.hs:7:9",
        ])
        optimised = self.execute(self.build(MARKED))
        self.assertEqual(optimised.err.splitlines()[0], result.err.splitlines()[0])

    def test_a_profile_names_and_quotes_the_source(self):
        text = MARKED.replace("(%quotient n 0)", "(%quotient n 1)")
        unseen = self.succeed(self.build(text, "-O0", "--profile")).err
        self.assertIn("pairs made by buildList at src/Main.hs:10:13", unseen)
        self.write("src/Main.hs", "\n" * 9 + "buildList = n : rest\n")
        executable = self.build(text, "-O0", "--profile")
        report = self.succeed(executable).err
        self.assertIn("pairs made by ‘n : rest’ at src/Main.hs:10:13", report)
        self.assertIn("buildList = n : rest", (self.folder / "program.profile.html").read_text())
        self.assertNotIn("program.scm", report)

    def test_names_stay_text(self):
        odd = '*/ ??/ %s \\" <b>'
        text = program(f'(at "{odd}" 1 2 (in "{odd}") (as "{odd}") (macro "{odd}"))'
                       "(let r <- (%quotient x 0)) (let s <- (%not r)) (return s)")
        shown = odd.replace("\\", "")
        self.assertIn(f"{shown}:1:2: error: in the macro '{shown}': {shown}: division by zero\n"
                      f"  in {shown} at {shown}:1:2\n",
                      self.execute(self.build(text, "-O0", "--profile")).err)

    def test_a_dump_keeps_the_positions(self):
        source = """(define (second-of xs)
                      (cadr xs))
                    (define-syntax-rule (twice x) (+ x (second-of x)))
                    (define (f x) (* 2 (twice x)))
                    (f (length (arguments)))"""
        direct = self.execute(self.build(source, "-O0")).err
        self.assertIn("program.scm:2:23: error: cadr: ", direct)
        dump = self.succeed(harness.ANFC, "-O0", "--dump=anf", "program.scm").out
        self.assertEqual(self.execute(self.build(dump, "-O0", name="dump.anf")).err, direct)
        again = self.succeed(harness.ANFC, "-O0", "--dump=anf", "dump.anf").out
        self.assertEqual(*(set(re.findall(r"\(at .*", text)) for text in (dump, again)))

    def test_a_fault_in_the_text_names_the_text(self):
        mark = '(at "Main.hs" 7 7)'
        fork = "(if x y n)) (block y () (let v <- (%add x 1)) (jump j)) (block n () (jump j))"
        self.check_errors([
            (program(f"{mark}\n(let r <- (call f)) (return r)"), "5:11", "but f takes 1"),
            (program(f"{mark} {fork}\n(block j () (return v)"), "5:13", "'v' is not defined on"),
            (program(f"{mark}\n(if x y y)) (block y () (return x)"), "5:1", "another predecessor"),
            (program(f"{mark}\n(return x x)"), "5:1", "is 2, and should be 1"),
            (program("(at 1 1) (return x)"), "4:1", 'expected (at "file" line column)'),
            (program('(at "a" 0 1) (return x)'), "4:9", "expected a line or column"),
            (program('(at "a" 1 1 (to "b")) (return x)'), "4:13", 'expected (in "name")'),
            (program('(at "a\\x0;" 1 1) (return x)'), "4:5", "no null character"),
        ])


class Curried(harness.Case):
    def test_the_analyses_alone_see_through_applications(self):
        source = harness.SOURCE / "tests/programs/space/curried.anf"
        executable = self.build(source, "-O0", "--collector=semispace")
        kept = self.statistics(executable, "--simplify=off")["peak_live_bytes"]
        self.assertLess(kept, 2000)
        self.assertGreater(self.statistics(executable, "--gc=reach")["peak_live_bytes"], 8_000_000)


class Manual(harness.Case):
    def test_it_lists_every_primitive_and_no_other(self):
        names = "primitives", "numbers", "effects"
        pages = (harness.SOURCE / f"docs/{name}.md" for name in names)
        prose = "".join(re.sub(r"(?ms)^```.*?^```", "", page.read_text()) for page in pages)
        listed = set(re.findall(r"[`(]%([a-z][^\s`)]*)", prose))
        self.assertEqual(listed, {primitive.name for primitive in all_primitives()})

    def test_it_gives_each_primitive_its_number_of_operands(self):
        arities = {primitive.name: primitive.arity for primitive in all_primitives()}
        page = (harness.SOURCE / "docs/primitives.md").read_text()
        uses = re.findall(r"`\(%([^\s`)]+)([^`)]*)\)`", page)
        self.assertGreater(len(uses), 100)
        self.assertEqual([name for name, rest in uses if len(rest.split()) != arities[name]], [])
