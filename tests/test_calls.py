"""How arguments and results are passed: unboxed, or without their cells."""

import re

import harness

HEAD = "(anf-format 2) (entry main) (shape lone value) (shape both first second)\n"

# A loop that adds some numbers and passes over the others.
SUM_OF_ODD = """
(function loop (n total)
  (block start () (let done <- (%word-equal n 0)) (if done stop more))
  (block stop () RETURN)
  (block more ()
    (let next <- (%word-subtract n 1))
    (let low <- (%word-and n 1))
    (let even <- (%word-equal low 0))
    (if even skip add))
  (block skip () (let same <- (call loop next total)) (return same))
  (block add () ADD (let later <- (call loop next sum)) (return later)))
(function main ()
  (block start ()
    (let count <- (%word-add 4 5))
    (let result <- (call loop count ZERO))
    TAKE
    (let printed <- (%print answer))
    (return printed)))
"""


def sum_of_odd(**parts):
    parts = {"RETURN": "(return total)", "ADD": "(let sum <- (%word-add total n))", "ZERO": "0",
             "TAKE": "(let answer <- (force result))", **parts}
    return HEAD + re.sub("|".join(parts), lambda name: parts[name[0]], SUM_OF_ODD)


class Calls(harness.Case):
    def optimised(self, text, expected):
        """The optimised program, once it has given the answer."""
        source = self.write("program.anf", text)
        self.assertEqual(self.succeed(harness.EVALUATOR, source, "-O2").out, expected + "\n")
        return self.succeed(harness.ANFC, "--check-passes", "--dump=anf", source).out

    def loop(self, text, expected):
        return re.search(r"(?s)\(function loop.*?(\n\n|$)", self.optimised(text, expected))[0]

    def test_a_word_that_is_handed_on_and_returned_is_unboxed(self):
        loop = self.loop(sum_of_odd(), "25")
        self.assertIn("returns-word", loop)
        self.assertNotIn("box-word", loop)

    def test_a_float_is_boxed_only_on_the_way_out(self):
        text = sum_of_odd(ADD="(let sum <- (%raw-add total 0.5))", ZERO="0.0",
                          RETURN="(let list <- (cell pair total ())) (return list)")
        loop = self.loop(text, "(2.5)")
        self.assertIn("(raw total", loop)
        self.assertEqual(loop.count("(%box "), 1)

    def test_only_a_parameter_that_is_always_rounded_is_held_as_a_single(self):
        cases = [("(let out <- (%single-add total 0.0))", "0.10000000149011612", True),
                 ("(let out <- (%raw-add total 0.0))", "0.1", False)]
        for last, expected, is_single in cases:
            text = sum_of_odd(ADD="(let sum <- (%single-add total 0.5))", ZERO="0.1",
                              RETURN=last + "(return out)")
            text = text.replace("count <- (%word-add 4 5)",
                                "ref <- (%ref-new 0)) (let count <- (%ref-read ref)")
            self.succeed(harness.ANFC, "--emit-c", self.write("program.anf", text), "-o", "out.c")
            self.assertEqual("ANF_UNUSED float" in (self.folder / "out.c").read_text(), is_single)
            result = self.succeed(harness.ANFC, "--run", "program.anf")
            self.assertEqual(result.out, expected + "\n")

    def test_a_lone_field_is_returned_as_an_ordinary_result(self):
        text = sum_of_odd(RETURN="(let box <- (cell lone total)) (return box)",
                          TAKE="(let answer <- (field lone 0 result))")
        loop = self.loop(text, "25")
        self.assertIn("returns-word", loop)
        self.assertNotIn("(cell ", loop)

    def test_a_lone_field_may_stay_suspended(self):
        text = sum_of_odd(
            RETURN="(let t <- (thunk fail total)) (let box <- (cell lone t)) (return box)",
            TAKE="(let unused <- (field lone 0 result)) (let list <- (cell pair unused ()))"
                 "(let array <- (%ref-new list)) (let answer <- (%array-length array))")
        text += "(function fail (x) (block start () (let y <- (%raise x)) (return y)))"
        self.assertNotIn("(cell lone", self.loop(text, "1"))

    def test_a_tail_call_that_never_returns_leaves_the_others_their_fields(self):
        text = sum_of_odd(
            RETURN="(let wrong <- (%word-less total 0)) (if wrong broken fine))"
                   "(block broken () (let never <- (call spin total)) (return never))"
                   "(block fine () (let pair <- (cell both total n)) (return pair)",
            TAKE="(let x <- (field both 0 result)) (let y <- (field both 1 result))"
                 "(let answer <- (%word-add x y))")
        text += "(function spin (x) (block start () (let y <- (call spin x)) (return y)))"
        self.assertNotIn("(cell ", self.loop(text, "25"))

    def test_only_an_application_that_may_not_fit_is_checked(self):
        for other, is_checked in ("(lambda (x) (* x 2))", False), ("(lambda (x y) y)", True):
            source = self.write("program.scm", f"""
                (define (run fs x) (if (null? fs) x (run (cdr fs) ((car fs) x))))
                (run (reverse (list (lambda (x) (+ x 1)) {other})) 5)""")
            self.succeed(harness.ANFC, "--emit-c", source, "-o", "program.c")
            self.assertEqual("anf_code_for" in (self.folder / "program.c").read_text(), is_checked)

    def test_a_dictionary_is_not_forced_for_a_method_that_is_known(self):
        dump = self.optimised(HEAD + """
            (global methods make)
            (function make () (block start ()
              (let f <- (closure twice)) (let made <- (cell both f f)) (return made)))
            (function twice (x) (block start () (let y <- (%word-add x x)) (return y)))
            (function main () (block start ()
              (let all <- (global methods)) (let f <- (field both 0 all)) (let y <- (apply f 4))
              (let printed <- (%print y)) (return printed)))""", "8")
        self.assertNotIn("methods", dump)

    def test_only_a_narrow_word_is_boxed_without_a_test(self):
        least, most = -(1 << 63), (1 << 63) - 1
        cases = [("%word->uint32 x", most, (1 << 32) - 1, True),
                 ("%word-and x 255", most, 255, True),
                 ("%word-and x -2", most, most - 1, False),
                 ("%word-shift-right x 1", least, -(1 << 62), True),
                 ("%unsigned-shift-right x 1", -1, most, False),
                 ("%word-quotient x 2", most, (1 << 62) - 1, True),
                 ("%word-quotient x 1", most, most, False),
                 (f"%word-remainder x {most}", most - 1, most - 1, False)]
        for expression, operand, expected, is_narrow in cases:
            with self.subTest(expression):
                source = self.write("program.anf", HEAD + f"""
                    (function main () (block start ()
                      (let ref <- (%ref-new {operand})) (let x <- (%ref-read ref))
                      (let y <- ({expression})) (let printed <- (%print y)) (return printed)))""")
                result = self.succeed(harness.EVALUATOR, source, "-O2")
                self.assertEqual(result.out, f"{expected}\n")
                self.succeed(harness.ANFC, "--emit-c", source, "-o", "program.c")
                code = (self.folder / "program.c").read_text()
                self.assertEqual("anf_word_is_small" not in code, is_narrow)
