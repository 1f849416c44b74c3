"""A file of the ANF form that the checker accepts may fail when it runs, but never crashes."""

import harness
from primitive_table import all_primitives

PARTS = """(anf-format 2) (entry main) (shape box item)
(function same (x) (block b () (return x)))
(function act () effectful (block b () (return 1)))
(function bad () (block b () (let r <- (%raise 'bad)) (unreachable)))
"""
RING = "(cycle (let a <- (cell pair 65 b)) (let b <- (cell pair 66 c)) (let c <- (cell pair 67 b)))"
WAITING = "(let t <- (thunk bad)) (let a <- (cell pair 65 t))"
ZERO = "\\x0;"
BROKEN_PROMISES = [
    ("(let r <- (%not 1)) (unreachable)) (block never ()", "unreachable: this block has been"),
    (f"{RING} (let r <- (%list->vector a))", "expected a list that ends, got a circular one"),
    (f"{RING} (let r <- (apply-list (procedure same) a))", "got a circular one"),
    (f"{RING} (let r <- (%join-reversed a))", "expected an evaluated list"),
    (f"{WAITING} (let r <- (%list->vector a))", "a list that ends in (), got a thunk"),
    (f"{WAITING} (let r <- (apply-list (procedure same) a))", "got a thunk"),
    (f"{WAITING} (let r <- (%join-reversed a))", "expected an evaluated list"),
    ("(let r <- (apply-list (procedure same) '(1 . 2)))", "a list that ends in (), got 2"),
    ("(let r <- (%reraise 5))", "expected an exception that was caught, got 5"),
    ("(let r <- (%reraise '(1 . 999999)))", "expected an exception that was caught"),
    (f"{WAITING} (let e <- (cell pair t 0)) (let r <- (%reraise e))", "that was caught"),
    ("(let r <- (%fail 1 2))", "expected a string, got 1"),
    ("(let c <- (%cached 5)) (let r <- (%not c))", "expected a procedure, got 5"),
    ("(let c <- (%cached (procedure same))) (let r <- (%not c))", "takes 1 argument, got 0"),
    ("(let c <- (%cached (procedure act))) (let r <- (%not c))", "must be performed"),
    *((f'(let r <- (%read-file-line "{ZERO * count}program.anf{ZERO}"))', "expected a port")
      for count in range(32, 72, 8)),
]


def choosing_program(bodies):
    """It runs the one that its argument names. That stands on line 6 plus its number."""
    arms = " ".join(f"({n} b{n})" for n in range(len(bodies)))
    blocks = " ".join(f"(block b{n} () (let r{n} <- (call f{n})) (let p{n} <- (%print r{n})) "
                      f"(return 0))" for n in range(len(bodies)))
    main = ("(function main () (block b () (let text <- (%argument 0)) "
            f"(let n <- (%string->number text 10)) (switch n {arms})) {blocks})\n")
    return PARTS + main + "".join(
        f"(function f{n} () (block start () {body} (return r)))\n" for n, body in enumerate(bodies))


FEW_VALUES = ["0", "1", "-1", "3", "1.5", "()", "array", "frozen", "bytes"]
SOME_VALUES = [*FEW_VALUES, "#f", "#\\a", '"a"', '"~a\\x3bb;"', "'(1 . 2)", str(-(1 << 63))]
VALUES = [*SOME_VALUES, str(10**30), "+nan.0", "#t", '""', "'name", "'(65 \"b\")", "'#(1 2)",
          "#!eof", "#!unspecified", "(procedure same)", "(procedure act)", "record", "problem"]
LISTS = {"few": FEW_VALUES, "some": SOME_VALUES, "all": VALUES}
# These end the program, redirect its output, or stand only in pairs.
LEFT_OUT = {"exit", "end-by-signal", "open-output", "file-close", "file-seek", "file-resize",
            "stream-close", "enter-private", "enter-world", "leave"}
SIZED = {"make-string", "array-new", "bytes-new"}  # they may rightly run out of memory
DRIVER = """
(function once (f arguments) (captures 2) effectful
  (block b () (let r <- (perform f arguments)) (let forced <- (%deep-force r)) (return 0)))
; Tries every way to add `left` more arguments, and gives a hash of which ways fail.
(function try (f values choices arguments left hash) effectful
  (block b () (let done <- (%equal left 0)) (if done run choose))
  (block run ()
    (let action <- (closure once f arguments)) (let r failed <- (catch-perform action))
    (let bit <- (%boolean->word failed)) (let big <- (%word-multiply hash 31))
    (let new <- (%word-add big bit)) (return new))
  (block choose () (let more <- (is pair choices)) (if more some none))
  (block none () (return hash))
  (block some ()
    (let first <- (field pair 0 choices)) (let rest <- (field pair 1 choices))
    (let longer <- (cell pair first arguments)) (let fewer <- (%subtract left 1))
    (let inner <- (call try f values values longer fewer hash))
    (let outer <- (call try f values rest arguments left inner)) (return outer)))
"""


def values_function(name, atoms):
    conses = " ".join(f"(let l{n + 1} <- (cell pair {atom} l{n}))" for n, atom in enumerate(atoms))
    return f"""(function {name} (l0) effectful (block b ()
      (let record <- (cell box 1)) (let problem <- (cell error-object 1 2 3))
      (let array <- (%array-new 3 0)) (let bytes <- (%bytes-new 8))
      (let other <- (%array-new 3 0)) (let frozen <- (%array-freeze other))
      {conses} (return l{len(atoms)})))\n"""


def every_primitive_program():
    text = PARTS + DRIVER + "".join(values_function(*each) for each in LISTS.items())
    calls = []
    chosen = [p for p in all_primitives() if p.name not in LEFT_OUT and "ON_RAW" not in p.traits]
    for n, primitive in enumerate(chosen):
        places = range(primitive.arity)
        fields = " ".join(f"(let x{i} <- (field pair 0 l{i})) (let l{i + 1} <- (field pair 1 l{i}))"
                          for i in places)
        operands = " ".join(f"x{i}" for i in places)
        text += (f"(function f{n} (l0) effectful (block b () {fields}\n"
                 f"  (let r <- (%{primitive.name} {operands})) (return r)))\n")
        values = "all" if primitive.arity < 3 else "some" if primitive.arity == 3 else "few"
        largest = "()" if primitive.name in SIZED else f"'({(1 << 62) - 1})"
        calls.append(f"(let v{n} <- (call {values} {largest}))"
                     f"(let h{n} <- (call try (procedure f{n}) v{n} v{n} () {primitive.arity} 1))"
                     f"(let c{n} <- (cell pair '{primitive.name} h{n}))"
                     f"(let p{n} <- (%print c{n}))")
    return text + "(function main () (block b ()\n" + "\n".join(calls) + " (return 0)))", chosen


class Safety(harness.Case):
    def test_a_broken_promise_is_an_error_at_its_statement(self):
        text = choosing_program([body for body, _ in BROKEN_PROMISES])
        for level in ("-O0", "-O2"):
            executable = self.build(text, level, name="program.anf")
            for number, (body, cause) in enumerate(BROKEN_PROMISES):
                with self.subTest(f"{level} {body[-60:]}"):
                    result = self.execute(executable, str(number), seconds=20)
                    self.assertEqual((result.code, result.out), (1, ""), result)
                    self.assertIn(cause, result.err)
                    self.assertRegex(result.err, rf"\Aprogram.anf:{6 + number}:\d+: error: ")

    def test_every_primitive_on_every_kind_of_value(self):
        text, chosen = every_primitive_program()
        expected = self.evaluate(text)
        self.assertEqual(expected.code, 0, expected)
        self.assertGreater(len(chosen), 150)
        self.assertIn(f"({chosen[-1].name} . ", expected.out)
        result = self.succeed(self.build(text, "-O0", "--verify"))
        self.assertEqual(result.out.splitlines(), expected.out.splitlines())
