"""No flag of the C compiler may silently cost a program its tail calls or change its answers."""

import unittest

import harness

# Direct tail calls, and others through closures, in less memory than a C frame for each would take.
# A cap on the stack would not do: nothing checks it at a tail call.
LOOP = """
(define (ping n xs) (if (= n 0) 'done (pong (- n 1) (if (pair? xs) (cdr xs) (list n n)))))
(define (pong n xs) ((vector-ref table (modulo n 2)) n xs))
(define (pang n xs) (seq xs (ping n xs)))
(define table (vector pang (lambda (n xs) (seq xs (ping n xs)))))
(ping (+ 10000000 (length (arguments))) '())
"""
MEMORY = 128 * harness.MEGABYTE

FLOATS = """
(define one (inexact (+ 1 (length (arguments)))))
(define zero (- one one))
(define nan (/ zero zero))
(list (= nan nan) (< nan one) (- (+ one 1e16) 1e16) (+ (* -1.0 zero) 0.0) (/ (* 3.0 one) 10.0)
      (* 1e-310 (/ one 2.0)))
"""
ANSWERS = "(#f #f 0.0 0.0 0.3 5e-311)\n"


class ThePackage(harness.Case):
    def test_its_link_time_optimisation_reaches_no_program(self):
        """CI also runs this in a package that is built with -flto."""
        self.assertNotIn(b".gnu.lto_", (harness.BUILD / "libanfrt.a").read_bytes())
        recorder = self.write("record", '#!/bin/sh\necho "$@"; exit 1\n')
        recorder.chmod(0o755)
        flags = self.anfc("-", f"--cc={recorder}", stdin="1").out
        self.assertIn("-foptimize-sibling-calls", flags)
        self.assertNotIn("-flto", flags)


class ThroughTheDriver(harness.Case):
    def run_with(self, text, cc, cflags):
        self.write("program.scm", text)
        flags = (f"--cc={harness.need(cc)}", "program.scm")
        self.succeed(harness.ANFC, *flags, env={"CFLAGS": cflags})
        return self.succeed("./program", memory=MEMORY).out

    @unittest.skipIf(harness.SANITIZED, "the sanitizers tie the runtime to one compiler")
    def test_fast_math_changes_no_answer(self):
        for cc in ("gcc", "clang"):
            for cflags in ("-ffast-math", "-Ofast", "-funsafe-math-optimizations"):
                with self.subTest(cc=cc, cflags=cflags):
                    self.assertEqual(self.run_with(FLOATS, cc, cflags), ANSWERS)

    @unittest.skipIf(harness.SANITIZED, "the sanitizers tie the runtime to one compiler")
    def test_instruments_and_kinds_of_linking(self):
        for cflags in ("--coverage", "-fsanitize=undefined", "-static-pie", "-static", "-pie"):
            with self.subTest(cflags):
                self.assertEqual(self.run_with(LOOP, "gcc", cflags), "done\n")


@unittest.skipIf(harness.SANITIZED, "the sanitizers tie the runtime to one compiler")
class ByHand(harness.Case):
    def compile(self, text, cc, flags):
        self.write("program.scm", text)
        self.succeed(harness.ANFC, "--emit-c", "program.scm")
        headers, library = harness.SOURCE / "runtime/abi", harness.BUILD / "libanfrt.a"
        return self.execute(
            harness.need(cc), *flags.split(), f"-I{headers}", "program.c", library, "-lm"
        )

    def test_tail_calls_are_kept(self):
        for flags in (
            "-O1",
            "-Og",
            "-O2 --coverage",
            "-O1 -fsanitize=undefined",
            "-O2 -finstrument-functions",
            "-O2 -fno-optimize-sibling-calls",
        ):
            with self.subTest(flags):
                self.assertEqual(self.compile(LOOP, "gcc", flags).code, 0)
                self.assertEqual(self.succeed("./a.out", memory=MEMORY).out, "done\n")

    def test_what_would_change_answers_is_refused(self):
        for cc, flags in [
            ("gcc", "-Ofast"),
            ("gcc", "-O2 -funsafe-math-optimizations"),
            ("gcc", "-O2 -fsingle-precision-constant"),
            ("clang", "-O2 -ffast-math"),
            ("clang", "-O2 -ffinite-math-only"),
        ]:
            with self.subTest(cc=cc, flags=flags):
                result = self.compile(FLOATS, cc, flags)
                self.assertEqual(result.code, 1)
                self.assertIn("would change the program", result.err)
