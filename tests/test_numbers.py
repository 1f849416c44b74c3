"""Words, singles and integers of any size, beside Python's arithmetic."""

import itertools
import math
import re
import shutil
import sys
from dataclasses import replace

import harness
import number_cases
from number_cases import ALSO_UNBOUNDED, BOXED, CALLED, FOLDED, GROWING, OPERANDS, answer

UNBOUNDED = "--integers=unbounded"
if hasattr(sys, "set_int_max_str_digits"):
    sys.set_int_max_str_digits(0)

# (call each f (xs ys ...) ()) shows f of every choice of one operand from each list.
DRIVER = """
(function each (f lists chosen) effectful
  (block b () (let done <- (%null? lists)) (if done show choose))
  (block show ()
    (let t <- (thunk on-list f chosen))
    (let value raised <- (catch t))
    (if raised failed gave))
  (block failed () (let r <- (%display "error\\n")) (return r))
  (block gave () (let shown <- (%display value)) (let s <- (%display "\\n")) (return s))
  (block choose ()
    (let items <- (field pair 0 lists))
    (let others <- (field pair 1 lists))
    (let u <- (call each-item f items others chosen))
    (return u)))
(function each-item (f items others chosen) effectful
  (block b () (let done <- (%null? items)) (if done stop more))
  (block stop () (return ()))
  (block more ()
    (let item <- (field pair 0 items))
    (let rest <- (field pair 1 items))
    (let longer <- (cell pair item chosen))
    (let r <- (call each f others longer))
    (let s <- (call each-item f rest others chosen))
    (return s)))
(function on-list (f reversed) (block b () (let r <- (apply-list f reversed)) (return r)))
"""


def spelled(number):
    if isinstance(number, bool):
        return "#t" if number else "#f"
    special = {"inf": "+inf.0", "-inf": "-inf.0", "nan": "+nan.0"}
    return special.get(repr(number), repr(number))


def agrees(text, expected, tolerance):
    if not isinstance(expected, float):
        return text == ("error" if expected is None else
                        expected if isinstance(expected, str) else spelled(expected))
    if not re.search(r"\.|\de", text):
        return False
    got = float(re.sub(r"(inf|nan)\.0", r"\1", text))
    is_near = tolerance and math.isclose(got, expected, rel_tol=tolerance)
    return repr(got) == repr(expected) or is_near


def every_case(operations, operands=OPERANDS):
    return [(operation, chosen, answer(operation, chosen)) for operation in operations
            for chosen in itertools.product(*(operands[kind] for kind in operation.operands))]


def looping_program(operations, declarations=""):
    """One function picks the operation by its number, so that nothing is copied for each."""
    calls, blocks = [], []
    for i, operation in enumerate(operations):
        lists = " ".join(f"({' '.join(map(spelled, OPERANDS[kind]))})"
                         for kind in operation.operands)
        unused = "0 " * (3 - len(operation.operands))
        calls.append(f"(let r{i} <- (call each (procedure run) '({lists}) '({unused}{i})))")
        names = "a b c".split()[3 - len(operation.operands):]
        blocks.append(f"(block test{i} () (let is{i} <- (%eqv which {i}))"
                      f" (if is{i} do{i} test{i + 1}))"
                      f"(block do{i} () (let x{i} <- (%{operation.name} {' '.join(names)}))"
                      f" (return x{i}))")
    return (f"(anf-format 2) (entry main) {declarations} {DRIVER}"
            f"(function main () (block b () {' '.join(calls)} (return ())))"
            f"(function run (c b a which) {' '.join(blocks)}"
            f" (block test{len(operations)} () (unreachable)))")


def constant_program(cases, declarations=""):
    """Each function gives a list of results whose operands are all constants."""
    functions, calls = [], []
    for at in range(0, len(cases), 200):
        steps, rest = [], "()"
        for i, (operation, chosen, _) in reversed(list(enumerate(cases[at:at + 200]))):
            steps.append(f"(let x{i} <- (%{operation.name} {' '.join(map(spelled, chosen))}))"
                         f"(let l{i} <- (cell pair x{i} {rest}))")
            rest = f"l{i}"
        functions.append(f"(function f{at} () (block b () {' '.join(steps)} (return l0)))")
        calls.append(f"(let v{at} <- (call f{at})) (let p{at} <- (%print v{at}))")
    return (f"(anf-format 2) (entry main) {declarations} {' '.join(functions)}"
            f"(function main () (block b () {' '.join(calls)} (return ())))")


class Agreement(harness.Case):
    def compare(self, result, cases):
        self.assertEqual(result.code, 0, result)
        texts = re.findall(r"[^\s()]+", result.out)
        self.assertEqual(len(texts), len(cases))
        wrong = [(operation.name, chosen, text, expected)
                 for text, (operation, chosen, expected) in zip(texts, cases)
                 if not agrees(text, expected, operation.tolerance)]
        self.assertEqual(wrong[:10], [], f"{len(wrong)} are wrong")

    def check_at_run_time(self, operations, declarations="", level="-O2"):
        cases = every_case(operations)
        source = self.write("numbers.anf", looping_program(operations, declarations))
        reference = self.evaluate(source)
        self.compare(reference, cases)
        executable = self.build(source, "--verify", level)
        native = self.succeed(executable, "+RTS", "--nursery=16k")
        if native.out != reference.out:
            self.compare(native, cases)
        return executable


class Bounded(Agreement):
    def test_every_raw_primitive_has_a_model(self):
        table = (harness.SOURCE / "runtime/abi/anfrt-raw.def").read_text()
        names = set(re.findall(r'(?m)^ANF_RAW\w*\(\w+, "(.*?)"', table))
        self.assertEqual(names, {each.name for each in FOLDED + CALLED} - {"unbox", "unbox-word"})

    def test_at_run_time(self):
        self.check_at_run_time(FOLDED + CALLED + BOXED)

    def test_what_is_not_immediate_overflows(self):
        def bounded(model):
            def checked(*operands):
                result = model(*operands)
                if any(type(n) is int and not -1 << 62 <= n < 1 << 62 for n in (*operands, result)):
                    raise OverflowError
                return result
            return checked
        self.check_at_run_time([replace(each, model=bounded(each.model)) for each in GROWING])

    def test_the_errors_name_the_flag(self):
        for text in ("(* 4611686018427387903 2)", "(expt 2 62)", "(arithmetic-shift 1 62)",
                     "(exact 1e30)", '(string->number "4611686018427387904")',
                     "4611686018427387904"):
            with self.subTest(text):
                result = self.evaluate(text)
                self.assertEqual(result.code, 1, result)
                self.assertIn(UNBOUNDED, result.err)
        self.assertNotIn(UNBOUNDED, self.evaluate("(exact +inf.0)").err)

    def test_folded(self):
        fewer = {**OPERANDS, "word": number_cases.FEW_WORDS, "float": number_cases.FEW_FLOATS}
        cases = every_case([each for each in FOLDED if len(each.operands) == 1])
        cases += every_case([each for each in FOLDED if len(each.operands) > 1], fewer)
        cases = [case for case in cases if case[2] is not None and case[2] == case[2]]
        dump = self.succeed(harness.ANFC, "-O1", "--dump=anf",
                            self.write("constants.anf", constant_program(cases))).out
        self.assertEqual(set(re.findall(r"\(%([^ ]+)", dump)), {"print"})
        self.compare(self.evaluate(dump, name="dump.anf"), cases)


class Unbounded(Agreement):
    def setUp(self):
        harness.need_gmp()

    def test_at_run_time(self):
        self.check_at_run_time(GROWING + ALSO_UNBOUNDED + BOXED, "(integers unbounded)")

    def test_in_compact_code(self):
        self.check_at_run_time(GROWING, "(integers unbounded)", "-O1")

    def test_constant_operands(self):
        """The evaluator checks each result against the type that was inferred for it."""
        fewer = {**OPERANDS, "integer": [0, -1, 3, (1 << 62) - 1, -1 << 62, 1 << 62, -1 << 64]}
        cases = [case for case in every_case(GROWING, fewer) if case[2] is not None]
        source = self.write("constants.anf", constant_program(cases, "(integers unbounded)"))
        self.compare(self.evaluate(source, "-O2"), cases)

    def test_long_numerals_are_read_and_written(self):
        numbers = [3**200_000, -(10**5000), (1 << 64) - 1, -1 << 63]
        program = self.build("""
            (for-each (lambda (n) (printf "~a ~x ~a~%" n n (= n (string->number (format "~a" n)))))
                      (input-data))""", UNBOUNDED, "--verify")
        result = self.succeed(program, stdin=" ".join(map(str, numbers)))
        self.assertTrue(result.out == "".join(f"{n} {n:x} #t\n" for n in numbers))

    def test_the_caps_count_limbs(self):
        """Each of the forty numbers takes 125 kB."""
        text = """
            (define (powers) (map (lambda (n) (+ n (expt 2 (+ n 1000000)))) (iota 40)))
            (define (ones xs) (fold + 0 (map bit-count xs)))
            (if (null? (arguments))
                (ones (powers))
                (let* ((xs (powers)) (top (fold max 0 xs)))
                  (length (filter (lambda (x) (< x top)) xs))))"""
        for collector in harness.COLLECTORS:
            with self.subTest(collector):
                program = self.build(text, UNBOUNDED, f"--collector={collector}")
                self.assertEqual(self.succeed(program, "+RTS", "--max-heap=3m").out, "140\n")
                self.assertEqual(self.succeed(program, "keep").out, "39\n")
                result = self.execute(program, "keep", "+RTS", "--max-heap=3m")
                self.assertEqual(result.code, 3, result)
                self.assertIn("out of heap", result.err)

    def test_a_result_past_the_cap_is_never_started(self):
        program = self.build("(expt 7 (string->number (car (arguments))))", UNBOUNDED)
        for exponent, code, cause in (10**10, 3, "out of heap"), (10**30, 1, "more than 8 GB"):
            result = self.execute(program, str(exponent), "+RTS", "--max-heap=8m", seconds=30)
            self.assertEqual(result.code, code, result)
            self.assertIn(cause, result.err)

    def test_early_evaluation_wastes_little_on_long_steps(self):
        """The sum is a growing chain of thunks that is never needed."""
        for step in "(gcd a (+ b n))", "(modulo a n)", "(bit-count a)":
            with self.subTest(step):
                figures = self.statistics(self.build(f"""
                    (define (walk n sum a b)
                      (cond ((> n 0) (walk (- n 1) (+ sum {step}) a b))
                            ((pair? (arguments)) sum)))
                    (define (start a b) (when (> a b) (walk 1000000 0 a b)))
                    (start (expt 3 3000000) (expt 5 2000000))""", UNBOUNDED))
                own_work = figures["total_work"] - figures["early_work"]
                self.assertGreater(figures["early_trials"], 0)
                self.assertLessEqual(figures["early_work"], harness.allowed_waste(own_work))

    def test_a_large_index_is_called_large(self):
        result = self.evaluate('(string-ref "a" (expt 2 70))', UNBOUNDED)
        self.assertIn(f"expected an integer of at most 63 bits, got {2**70}", result.err)


class Linking(harness.Case):
    def test_only_unbounded_arithmetic_links_gmp(self):
        for text, needs in ("(expt 2 100)", True), ("100000000000000000000", False):
            c = self.succeed(harness.ANFC, UNBOUNDED, "--emit-c", "-", stdin=text).out
            self.assertEqual("-lgmp" in c, needs)
        program = self.build(harness.SOURCE / "tests/programs/numbers/words.anf")
        self.assertNotIn(b"libgmp", program.read_bytes())

    def test_a_runtime_without_gmp_says_so(self):
        flags = []
        if harness.HAS_GMP:
            library = shutil.copy(harness.BUILD / "libanfrt.a", self.folder)
            self.succeed(harness.need("ar"), "ds", library, "gmp.o")
            flags.append(f"--runtime={library}")
        result = self.anfc(UNBOUNDED, *flags, "--run", "-", stdin="(expt 2 100)")
        self.assertEqual(result.code, 1, result)
        self.assertRegex(result.err, f"{harness.LACKS_GMP}.*libgmp-dev")
