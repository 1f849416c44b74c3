"""Errors and their traces, deep printing, and the text of the emitted C."""

import unittest

import harness


class Errors(harness.Case):
    def test_error_names_its_place_and_folds_the_frames(self):
        source = ("(define (depth n)\n"
                  "  (if (= n 0) (car (length (arguments))) (+ 1 (depth (- n 1)))))\n"
                  "'before\n"
                  "(depth 1000)\n")
        result = self.execute(self.build(source, "-O0"))
        self.assertEqual((result.code, result.out), (1, "before\n"))
        self.assertIn("program.scm:2:15: error: car: expected a pair, got 0\n", result.err)
        self.assertRegex(result.err, r"in depth at \S*program.scm:2:47\n.*1000 times in all")

    def test_out_of_stack_names_the_option_and_the_cycle(self):
        source = ("(define (ping n) (+ 1 (pong n)))\n"
                  "(define (pong n) (+ 2 (ping n)))\n"
                  "(ping 0)\n")
        result = self.execute(self.build(source, "-O0"), "+RTS", "--max-stack=1m")
        self.assertEqual(result.code, 3)
        for text in ("--max-stack", "in ping at", "in pong at", "those 2 frames"):
            self.assertIn(text, result.err)
        self.assertLess(len(result.err.splitlines()), 12)

    def test_a_shared_prelude_function_fails_at_the_users_call(self):
        source = ("(define x (arguments))\n"
                  "(+ 1 (length (append x 5)))\n"
                  "(length x)\n")
        for level in ("-O0", "-O2"):
            result = self.execute(self.build(source, level, "-fno-clone"))
            self.assertRegex(result.err, r"program.scm:2:6: error: (length: )?expected a list")

    def test_an_irritant_that_fails_does_not_hide_the_error(self):
        result = self.execute(self.build('(error "first:" 1 (car (arguments)))'))
        self.assertEqual(result.code, 1)
        self.assertRegex(result.err, r"program.scm:1:1: error: first: 1")

    def test_a_value_that_needs_itself_is_a_loop(self):
        source = "(define a (car (list b)))\n(define b (+ a 1))\na\n"
        for level in ("-O0", "-O2"):
            result = self.execute(self.build(source, level))
            self.assertEqual(result.code, 1)
            self.assertIn("<<loop>>", result.err)


class Depth(harness.Case):
    def test_prints_a_list_nested_a_million_deep(self):
        source = "(define (nest n) (if (= n 0) '() (list (nest (- n 1)))))\n(nest 1000000)\n"
        result = self.execute(self.build(source))
        self.assertEqual(result.code, 0)
        self.assertTrue(result.out == "(" * 1000001 + ")" * 1000001 + "\n")

    def test_tail_calls_hold_in_a_program_that_is_built_at_a_lower_level(self):
        folder = harness.SOURCE / "tests/programs/machine"
        padding = f"(string-length (list-ref '(\"{'x' * 700000}\") (length (arguments))))\n"
        path = self.write("large.scm", (folder / "tail-calls.scm").read_text() + padding)
        self.assertGreater(len(self.anfc(path, "--emit-c", "-o", "-").out), 2 << 20)
        result = self.execute(self.build(path), "+RTS", "--max-stack=64k")
        self.assertEqual(result.out, (folder / "tail-calls.out").read_text() + "700000\n")


@unittest.skipIf(harness.SANITIZED, "the sanitizers map memory of their own")
class Commitment(harness.Case):
    def test_a_small_program_maps_little_that_it_can_write(self):
        """A system that does not overcommit counts all of that against it."""
        text = """(length (iota 1000000))
                  (find (lambda (line) (string-prefix? "VmData" line))
                        (file-lines "/proc/self/status"))"""
        for collector in harness.COLLECTORS:
            with self.subTest(collector):
                program = self.build(text, "-O0", f"--collector={collector}")
                kilobytes = int(self.succeed(program, memory=None).out.split()[-2])
                self.assertLess(kilobytes, 100 << 10)


class EmittedText(harness.Case):
    NAMES = ["int", "sp", "hp", "a-b", "a_b", "a/b", "*/", "/*", "??/", "%n", "$x", "λx", "-1x",
             "anf_main", "NULL", "ANF_NIL", "extra"]
    STRINGS = ['*/', '??/', '%n%s', '$(touch x)', 'a\\\\', '\\"', 'é', 'λ', '??=']

    def source(self):
        lines = [f"(define ({name} n) (if (= n 0) {i} (+ 0 ({name} (- n 1)))))"
                 for i, name in enumerate(self.NAMES)]
        lines.append("(list " + " ".join(f"({name} 3)" for name in self.NAMES) + ")")
        lines.append("'(" + " ".join(self.NAMES[:11]) + ")")
        lines.append("(list " + " ".join(f'"{text}"' for text in self.STRINGS) + ")")
        return "\n".join(lines) + "\n"

    def test_names_and_strings_stay_text_and_the_c_has_no_warnings(self):
        expected = ["(" + " ".join(map(str, range(len(self.NAMES)))) + ")",
                    "(" + " ".join(self.NAMES[:11]) + ")",
                    "(" + " ".join(f'"{text}"' for text in self.STRINGS) + ")"]
        path = self.write("a*??'b %n.scm", self.source())
        for compiler in ("gcc", "clang"):
            with self.subTest(compiler):
                harness.need(compiler)
                program = self.folder / compiler
                built = self.anfc(path, "-O0", "-o", program, f"--cc={compiler}",
                                  env={"CFLAGS": "-std=c11 -Wall -Wextra -Wpedantic -Werror"})
                self.assertEqual((built.code, built.err), (0, ""))
                self.assertEqual(self.execute(program).out.splitlines(), expected)

    def test_the_same_source_gives_the_same_c(self):
        path = harness.SOURCE / "tests/programs/language/type-inference.scm"
        first, second = (self.anfc(path, "--emit-c", "-o", "-") for _ in range(2))
        self.assertIn("static const AnfFrame frames[", first.out)
        self.assertTrue(first.out == second.out)
