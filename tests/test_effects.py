"""Where effects may stand in the ANF form, and what the optimiser makes of them."""

import harness

SAY = "(function say () effectful (block b () (let r <- (%print 1)) (return r)))"


def program(body, attribute="", head="(anf-format 2)"):
    """The statements are those of `f`, and start on line 4."""
    return (
        f"{head} (entry main) {SAY}\n"
        "(function main () (block b () (let r <- (call f 1)) (return r)))\n"
        f"(function f (x) {attribute} (block b ()\n{body}))\n"
    )


class Rules(harness.Case):
    def test_effects_outside_effectful_code_are_refused(self):
        undeclared = "has an effect, but f is not declared effectful"
        self.check_errors([
            (program("(let r <- (%print x)) (return r)"), "4:11", f"%print {undeclared}"),
            (program("(let r <- (%exit 0)) (return r)"), "4:11", f"%exit {undeclared}"),
            (program("(let r <- (call say)) (return r)"), "4:11", f"call of say {undeclared}"),
            (program("(let r <- (perform x)) (return r)"), "4:11", f"perform {undeclared}"),
            (program("(let r e <- (catch-perform x)) (return r)"), "4:13", undeclared),
            (program("(let r <- (thunk say)) (return r)", "effectful"), "4:11", "be suspended"),
            (program("(let r <- (private say x)) (return r)"), "4:11", "say"),
            (program("(return x)") + "(global g say)", "1:29", "cannot be a top-level value"),
            (program("(return x)", head="(anf-format 1)"), "1:46", "needs (anf-format 2)"),
        ])

    def test_brackets_must_match(self):
        enter = "(let s <- (%enter-private))\n"
        leave = "(let t <- (%leave s))"
        fork = f"(if x y n)) (block y () {leave} (jump j)) (block n () (jump j)) (block j ()"
        self.check_errors([
            (program(f"{enter}(return x)"), "4:11", "needs a %leave on every path"),
            (program(f"{enter}{fork} (return x)"), "4:11", "needs a %leave on every path"),
            (program(f"{enter}(let t <- (%leave 0)) (return x)"), "5:11", "the innermost"),
            (program(f"{enter}{leave}\n(let r <- (call say)) (return r)"), "6:11", "an effect"),
        ])

    def test_output_may_be_inferred(self):
        text = (
            "(entry main)"
            "(function say () (block b () (let r <- (%print 1)) (return r)))"
            "(function main () (block b () (let t <- (thunk say)) (let r <- (%print 0))"
            "  (let u <- (force t)) (let v <- (force t)) (return v)))"
        )
        for head in ("(anf-format 1)", "(anf-format 2) (output inferred)"):
            self.assertEqual(self.evaluate(head + text, "-O2").out, "0\n1\n")
        self.assertEqual(self.evaluate("(anf-format 2)" + text).code, 1)


# The loop applies a closure that is not known, and then forces its accumulator.
PURE_LOOP = """(anf-format 2) (entry main)
(function say (x) effectful (block b () (let r <- (%print x)) (return r)))
(function double (x) (block b () (let r <- (%add x x)) (return r)))
(function triple (x) (block b () (let r <- (%multiply x 3)) (return r)))
(function plus (a b) (block b () (let r <- (%add a b)) (return r)))
(function loop (table n total)
  (block b () (let done <- (%equal n 0)) (if done stop more))
  (block stop () (return total))
  (block more ()
    (let f <- (field pair 0 table)) (let g <- (field pair 1 table)) (let x <- (apply f n))
    (let turned <- (cell pair g f)) (let m <- (%subtract n 1))
    (let sum <- (thunk plus total x)) (let r <- (call loop turned m sum)) (return r)))
(function each (actions x) effectful
  (block b () (let done <- (%null? actions)) (if done stop more))
  (block stop () (return x))
  (block more ()
    (let action <- (field pair 0 actions)) (let u <- (perform action x))
    (let rest <- (field pair 1 actions)) (let r <- (call each rest x)) (return r)))
(function main () (block b ()
  (let table <- (cell pair (procedure double) (procedure triple)))
  (let total <- (call loop table 4 0))
  (let one <- (cell pair (procedure say) ())) (let two <- (cell pair (procedure double) one))
  (let r <- (call each two total)) (return r)))
"""


class Optimiser(harness.Case):
    def test_effectful_closures_leave_a_pure_loop_strict(self):
        self.assertEqual(self.evaluate(PURE_LOOP, "-O2").out, "24\n")
        dump = self.succeed(harness.ANFC, "--dump=anf", "-fno-specialise", "program.scm").out
        self.assertIn("(perform ", dump)
        self.assertIn("(apply ", dump)
        self.assertNotIn("(thunk ", dump)

    def test_a_giant_function_is_cut_between_its_brackets(self):
        """Some brackets hold more statements than a piece, and a branch that fails."""
        body = "(let c <- (%ref-new 0))"
        counts = [2, 200, 3, 1, 200] + [4] * 60
        for i, count in enumerate(counts):
            body += f"(let s.{i} <- (%enter-world))"
            for j in range(count):
                body += (f"(let x.{i}.{j} <- (%ref-read c)) (let y.{i}.{j} <- (%add x.{i}.{j} 1))"
                         f"(let w.{i}.{j} <- (%ref-write c y.{i}.{j}))\n")
            body += (f"(let t.{i} <- (%less y.{i}.0 0)) (if t.{i} bad.{i} good.{i}))"
                     f"(block bad.{i} () (unreachable))"
                     f"(block good.{i} () (let u.{i} <- (%leave s.{i}))"
                     f"(let z.{i} <- (%less y.{i}.0 -1)) (if z.{i} out.{i} on.{i}))"
                     f"(block out.{i} () (return {i})) (block on.{i} ()")
        text = program(f"{body} (let n <- (%ref-read c)) (let r <- (%print n)) (return r)",
                       "effectful")
        self.assertEqual(self.evaluate(text, "-O2").out, f"{sum(counts)}\n")
        dump = self.succeed(harness.ANFC, "--check-passes", "--dump=anf", "program.scm").out
        self.assertGreater(dump.count("(function "), 3)
