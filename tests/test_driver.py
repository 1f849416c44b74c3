"""The command line of anfc, and every way in which it can fail."""

import fcntl
import os
import re
import signal
import subprocess
import unittest

import harness

ANSWER = "(* 6 7)\n"
LONG_LIST = "'(" + " ".join(map(str, range(20000))) + ")\n"
MANY_FUNCTIONS = "(define (f100 x) (car x))\n(f0 '())\n" + "".join(
    f'(define (f{n} x) (f{n + 1} (append x (list "text {n}"))))\n' for n in range(100)
)


class Driver(harness.Case):
    """Every test also checks that no temporary file is left."""

    def setUp(self):
        self.write("answer.scm", ANSWER)
        self.scratch = self.folder / "scratch"
        self.scratch.mkdir()

    def tearDown(self):
        self.assertEqual(list(self.scratch.iterdir()), [])
        self.assertEqual(list(self.folder.rglob(".anfc-*")), [])

    def execute(self, *command, env=(), **options):
        env = {"TMPDIR": str(self.scratch), **dict(env)}
        return super().execute(*command, env=env, **options)

    def shell(self, script, **options):
        """In the script, $0 is anfc."""
        return self.execute("sh", "-c", script, harness.ANFC, **options)

    def script(self, name, body):
        self.write(name, f"#!/bin/sh\n{body}\n").chmod(0o755)
        return self.folder / name

    def read(self, name):
        return (self.folder / name).read_text()

    def assert_fails(self, result, code, message):
        self.assertEqual(result.code, code, result)
        self.assertIn(message, result.err)


class Usage(Driver):
    def test_help_and_version(self):
        self.assertIn("Usage: anfc", self.succeed(harness.ANFC, "--help").out)
        self.assertRegex(self.succeed(harness.ANFC, "--version").out, r"^anfc \d+\.\d+\.\d+\n$")

    def test_bad_usage(self):
        for line, message in [
            ("", "no source file"),
            ("answer.scm other.scm", "more than one source"),
            ("answer.scm --frobnicate", "unknown option '--frobnicate'"),
            ("answer.scm -O3", "unknown option '-O3'"),
            ("answer.scm -o", "-o needs a value"),
            ("answer.scm --cc=", "--cc needs a value"),
            ("answer.scm --eager=yes", "--eager takes no value"),
            ("answer.scm --dump=an", "--dump takes anf|grammar|liveness|dot, not 'an'"),
            ("answer.scm --dialect=lisp", "--dialect takes anf|scheme"),
            ("answer.scm --collector=boehm", "--collector takes"),
            ("answer.scm -fno-thing", "no such technique"),
            ("answer.scm --run --emit-c", "--emit-c cannot be used with --run"),
            ("answer.scm -- 1", "need --run"),
            ("answer.scm -o -", "needs --emit-c"),
            ("answer.scm --variable=x", "needs --dump=dot"),
            ("answer.scm --dump=dot --variable=nowhere", "no variable 'nowhere'"),
            ("answer.scm --min-heap --collector=incremental", "semispace"),
        ]:
            with self.subTest(line):
                self.assert_fails(self.anfc(*line.split()), 2, message)
        self.assertEqual(sorted(os.listdir(self.folder)), ["answer.scm", "scratch"])

    def test_the_extension_or_the_flag_picks_the_dialect(self):
        text = "(if 0 'scheme 'anf)"
        for name, flags, expected in [
            ("a.scm", [], "scheme"),
            ("a.ss", [], "scheme"),
            ("a.sls", [], "scheme"),
            ("a.rkt", [], "scheme"),
            ("a.anf", [], "anf"),
            ("a.scm/b", [], "anf"),
            ("b.scm", ["--dialect=anf"], "anf"),
            ("b.txt", ["--dialect=scheme"], "scheme"),
        ]:
            with self.subTest(name):
                result = self.evaluate(text, *flags, name=f"{name.count('/')}/{name}")
                self.assertEqual(result.out, expected + "\n", result)

    def test_every_technique_can_be_turned_off(self):
        source = harness.SOURCE / "tests/programs/language/hamming-and-power-series.scm"
        flags = re.findall(r"^  (-fno-\S+)", self.anfc("--help").out, re.MULTILINE)
        expected = source.with_suffix(".out").read_text()
        for flag in flags:
            with self.subTest(flag):
                self.assertEqual(self.evaluate(source, "-O2", flag).out, expected)
        self.assertEqual(self.execute(self.build(source, *flags)).out, expected)

    def test_time_passes(self):
        lines = self.succeed(harness.ANFC, "--time-passes", "answer.scm").err.splitlines()
        for line in lines:
            self.assertRegex(line, r"^\S+ \d+\.\d+$")
        names = [line.split()[0] for line in lines]
        self.assertEqual([names[0], *names[-3:]], ["front", "liveness", "emit", "cc"])

    def test_dumps_go_to_standard_output(self):
        self.write("size.scm", "(define (size xs) (if (null? xs) 0 (+ 1 (size (cdr xs)))))\n"
                               "(size (arguments))")
        for stage in ("anf", "grammar", "liveness"):
            self.assertIn("size", self.succeed(harness.ANFC, f"--dump={stage}", "size.scm").out)
        drawing = self.anfc("-O0", "--dump=dot", "--variable=size:xs", "size.scm").out
        self.assertIn("digraph", drawing)
        self.assertIn("cdr", drawing)
        self.assertFalse((self.folder / "size").exists())


class Outputs(Driver):
    def test_default_names(self):
        self.write("a.b/c.d.scm", ANSWER)
        self.assertEqual(self.shell('umask 027; "$0" a.b/c.d.scm && a.b/c.d').out, "42\n")
        self.assertEqual((self.folder / "a.b/c.d").stat().st_mode & 0o777, 0o750)
        self.succeed(harness.ANFC, "-", stdin=ANSWER)
        self.assertEqual(self.execute("./a.out").out, "42\n")

    def test_c_is_the_same_wherever_it_goes(self):
        self.succeed(harness.ANFC, "--emit-c", "answer.scm")
        c = self.read("answer.c")
        self.assertIn("#include <anfrt.h>", c)
        self.assertEqual(self.anfc("--emit-c", "answer.scm", "-o", "-").out, c)
        self.assertIn("#include <anfrt.h>", self.anfc("--emit-c", "-", stdin=ANSWER).out)
        self.shell('mkfifo pipe; cat pipe >copy.c & "$0" --emit-c answer.scm -o pipe; wait')
        self.assertEqual(self.read("copy.c"), c)
        self.assertTrue((self.folder / "pipe").is_fifo())

    def test_a_link_is_written_through(self):
        self.write("target.c", "old")
        (self.folder / "link.c").symlink_to("target.c")
        self.succeed(harness.ANFC, "--emit-c", "answer.scm", "-o", "link.c")
        self.assertTrue((self.folder / "link.c").is_symlink())
        self.assertIn("anfrt.h", self.read("target.c"))

    def test_run_passes_arguments_input_and_the_exit_code(self):
        self.write("echo.scm", "(write (arguments)) (write (input-lines)) (exit 7)")
        result = self.anfc("--run", "echo.scm", "--", "-o", "a b", "--", stdin="x\n")
        self.assertEqual((result.code, result.out), (7, '("-o" "a b" "--")("x")'))
        self.assertFalse((self.folder / "echo").exists())

    def test_odd_names_stay_text(self):
        stem = "-$(touch oops) `touch oops` */ ??/ %n\"'\\ @é".replace("/", "_")
        self.write(f"{stem}.scm", "(car 5)")
        (self.scratch / stem).mkdir()
        self.succeed(harness.ANFC, "--", f"{stem}.scm", env={"TMPDIR": f"scratch/{stem}"})
        (self.scratch / stem).rmdir()
        self.assert_fails(self.execute(f"./{stem}"), 1, f"{stem}.scm:1:1")
        self.assertFalse((self.folder / "oops").exists())

    def test_the_source_is_never_overwritten(self):
        self.write("bare", ANSWER)
        self.write("outer.scm", '(include "answer.scm")')
        (self.folder / "soft").symlink_to("answer.scm")
        os.link(self.folder / "answer.scm", self.folder / "hard")
        for line in [
            "bare",
            "answer.scm -o answer.scm",
            "answer.scm -o scratch/../answer.scm",
            "answer.scm -o soft",
            "answer.scm -o hard --emit-c",
            "soft -o answer.scm --dump=anf",
            "- -o answer.scm <answer.scm",
            "answer.scm --dump=anf >>answer.scm",
            "outer.scm -o answer.scm",
        ]:
            with self.subTest(line):
                self.assert_fails(self.shell(f'"$0" {line}'), 2, "would overwrite the source")
        self.assertEqual([self.read("bare"), self.read("answer.scm")], [ANSWER, ANSWER])


class StandardFiles(Driver):
    def test_closed_ones_that_are_not_needed(self):
        for closing in ("<&-", ">&-", "2>&-", "<&- >&- 2>&-"):
            with self.subTest(closing):
                result = self.shell(f'rm -f answer; "$0" answer.scm {closing} && ./answer')
                self.assertEqual(result.out, "42\n", result)

    def test_closed_ones_that_are_needed(self):
        for line, message in [
            ("--dump=anf answer.scm >&-", "cannot write to standard output"),
            ("--run answer.scm >&-", "cannot write to standard output"),
            ("- <&-", "cannot read standard input"),
        ]:
            self.assert_fails(self.shell(f'"$0" {line}'), 1, message)

    def through_non_blocking_pipes(self, command, text):
        """Both texts are many times what a pipe holds, and pass in small pieces."""
        (its_input, feed), (drain, its_output) = os.pipe(), os.pipe()
        for end in its_input, its_output:
            os.set_blocking(end, False)
            fcntl.fcntl(end, getattr(fcntl, "F_SETPIPE_SZ", 1031), 4096)
        with subprocess.Popen(command, stdin=its_input, stdout=its_output) as process:
            os.close(its_input)
            os.close(its_output)
            with open(feed, "wb", buffering=0) as pipe:
                for at in range(0, len(text), 16):
                    pipe.write(text[at:at + 16].encode())
            with open(drain, "rb", buffering=0) as pipe:
                output = b"".join(iter(lambda: pipe.read(16), b""))
        self.assertEqual(process.returncode, 0)
        return output.decode()

    def test_non_blocking_ones(self):
        command = harness.ANFC, "--dump=anf", "-"
        expected = self.succeed(*command, stdin=LONG_LIST).out
        self.assertTrue(self.through_non_blocking_pipes(command, LONG_LIST) == expected)
        program = self.build("(cadar (input-data))")
        self.assertTrue(self.through_non_blocking_pipes([program], LONG_LIST) == LONG_LIST[1:])


class CCompiler(Driver):
    def arguments_of_cc(self, *flags, **env):
        result = self.anfc("answer.scm", *flags, env=env)
        self.assert_fails(result, 1, "failed with exit code 9")
        return result.out.splitlines()

    def test_words_of_cc_and_cflags(self):
        cc = self.script("my cc", 'printf "%s\\n" "$@"; exit 9')
        words = self.arguments_of_cc(CC=f"'{cc}' first", CFLAGS=" -O0\t-DA='b c' $(d);*")
        self.assertEqual(words[0], "first")
        at = words.index("-O0")
        self.assertEqual(words[at:at + 3], ["-O0", "-DA=b c", "$(d);*"])
        self.assertIn("-O2", words[at:])
        self.assertNotIn("first", self.arguments_of_cc(f"--cc={cc}", CC="false first"))

    def test_a_large_program_is_compiled_in_parts(self):
        self.write("large.scm", MANY_FUNCTIONS)
        cc = self.script("noting", 'echo "$@" >>calls; exec cc "$@"')
        self.succeed(harness.ANFC, "-O0", "large.scm", f"--cc={cc}")
        self.assertEqual(self.succeed("./large").out, '"text 0"\n')
        self.assertGreater(self.read("calls").count(" -c "), 1)
        self.succeed(harness.ANFC, "-O0", "large.scm", "--emit-c")
        self.assertNotIn("extern", self.read("large.c"))

    def test_a_missing_c_compiler(self):
        result = self.anfc("answer.scm", "--cc=no-such-cc")
        self.assert_fails(result, 1, "cannot run the C compiler 'no-such-cc'")
        result = self.anfc("answer.scm", env={"PATH": str(self.scratch)})
        self.assert_fails(result, 1, "C compiler")

    def test_a_missing_runtime(self):
        self.assert_fails(self.anfc("answer.scm", "--runtime=none.a"), 1, "cannot read 'none.a'")


class Failures(Driver):
    """None of these may touch the existing output."""

    def setUp(self):
        super().setUp()
        self.write("answer", "old")

    def tearDown(self):
        super().tearDown()
        self.assertEqual(self.read("answer"), "old")

    def test_a_wrong_source(self):
        self.write("answer.scm", "(+ 1\n   nowhere)\n")
        result = self.anfc("answer.scm")
        self.assert_fails(result, 1, "answer.scm:2:4: error: ")
        self.assertNotIn("\x1b", result.err)

    def test_an_unreadable_source(self):
        self.assert_fails(self.anfc("none.scm", "-o", "answer"), 1, "'none.scm': No such file")
        self.assert_fails(self.anfc("scratch", "-o", "answer"), 1, "'scratch': Is a directory")

    def test_a_source_past_a_limit(self):
        os.truncate(self.folder / "answer.scm", (64 << 20) + 1)
        self.assert_fails(self.anfc("answer.scm"), 3, "64 MB")
        self.assert_fails(self.shell('cat answer.scm | "$0" - -o answer'), 3, "64 MB")
        self.write("answer.scm", "(car " * 100_001 + "nil" + ")" * 100_001)
        self.assert_fails(self.anfc("answer.scm"), 3, "100")

    def test_a_c_compiler_that_fails_or_dies(self):
        half_writes = 'for last; do :; done; echo half >"$last"; touch "$TMPDIR/cc.s"'
        cc = self.script("fails", f"{half_writes}; echo why >&2; exit 1")
        self.assert_fails(self.anfc("answer.scm", f"--cc={cc}"), 1, "why\nanfc: error: the C")
        cc = self.script("dies", f"{half_writes}; kill -KILL $$")
        self.assert_fails(self.anfc("answer.scm", f"--cc={cc}"), 1, "died: Killed")

    def test_one_failing_part_stops_the_others(self):
        self.write("answer.scm", MANY_FUNCTIONS)
        cc = self.script("first-fails", 'case "$*" in *program0.c*) exit 7;; esac; sleep 1000')
        self.assert_fails(self.anfc("-O0", "answer.scm", f"--cc={cc}"), 1, "exit code 7")

    def test_an_interrupt_stops_the_c_compiler(self):
        # The pipes close only when the compiler's own child has gone too.
        cc = self.script("slow", "sleep 100 & echo started; wait")
        for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
            with self.subTest(number), subprocess.Popen(
                [harness.ANFC, "answer.scm", f"--cc={cc}"],
                cwd=self.folder,
                env=harness.environment({"TMPDIR": str(self.scratch)}),
                stdout=subprocess.PIPE,
                stderr=subprocess.PIPE,
                preexec_fn=lambda: signal.signal(number, signal.SIG_DFL),
            ) as process:
                self.assertEqual(process.stdout.readline(), b"started\n")
                process.send_signal(number)
                self.assertEqual(process.communicate(timeout=60)[1], b"anfc: interrupted\n")
                self.assertEqual(process.returncode, -number)

    def test_an_unwritable_output(self):
        for output, why in [
            ("none/answer", "No such file"),
            ("answer/answer", "Not a directory"),
            ("scratch", "Is a directory"),
        ]:
            result = self.anfc("answer.scm", "-o", output)
            self.assert_fails(result, 1, f"cannot write '{output}': {why}")

    def test_no_temporary_folder(self):
        self.assert_fails(self.anfc("answer.scm", env={"TMPDIR": "none"}), 1, "set TMPDIR")

    def test_a_full_disk(self):
        self.write("answer.scm", LONG_LIST)
        self.assert_fails(self.shell('"$0" --dump=anf answer.scm >/dev/full'), 1, "No space left")
        self.assert_fails(self.shell('"$0" --help >/dev/full'), 1, "No space left")
        for goal in ("", "--emit-c"):
            result = self.shell(f'ulimit -f 8; "$0" {goal} answer.scm -o answer')
            self.assert_fails(result, 1, "File too large")

    def test_a_closed_pipe(self):
        self.write("answer.scm", LONG_LIST)
        result = self.shell('{ "$0" --emit-c answer.scm -o -; echo "code $?" >&2; } | head -c 1')
        self.assertEqual(result.err, "code 0\n")

    @unittest.skipIf(harness.SANITIZED, "AddressSanitizer cannot run under a cap on memory")
    def test_memory_refused(self):
        self.write("answer.scm", LONG_LIST * 200)
        result = self.anfc("answer.scm", memory=16 * harness.MEGABYTE)
        self.assert_fails(result, 3, "out of memory")


class MinHeap(Driver):
    def smallest(self, text, *arguments, **options):
        self.write("program.scm", text)
        out = self.succeed(harness.ANFC, "-O0", "--min-heap", "program.scm", *arguments, **options)
        rows = re.findall(r"^(\w+) +(\d+) words", out.out, re.MULTILINE)
        return {policy: int(words) for policy, words in rows}

    def test_it_is_exact_to_the_word(self):
        text = (
            "(define rows (map string->list (input-lines)))\n"
            "(list (fold + 0 (map length rows)) (length rows))"
        )
        lines = ("x" * 50 + "\n") * 20
        smallest = self.smallest(text, stdin=lines)
        self.assertEqual(list(smallest), ["live", "mixed", "reach"])
        self.assertLess(smallest["live"] * 3, smallest["reach"])
        program = self.build(text, "-O0", "--collector=semispace")
        for policy, words in smallest.items():
            fits, fails = (
                self.execute(program, "+RTS", f"--gc={policy}", f"--heap={8 * n}", stdin=lines)
                for n in (words, words - 1)
            )
            self.assertEqual((fits.code, fits.out), (0, "(1000 20)\n"))
            self.assert_fails(fails, 3, "--heap")

    def test_tail_calls_take_no_space(self):
        text = (
            "(define (ping n) (if (= n 0) 'done (pong (- n 1))))\n"
            "(define (pong n) (ping n))\n"
            "(ping 20000)"
        )
        smallest = self.smallest(text, "--", "+RTS", "--max-stack=128k")
        self.assertLess(max(smallest.values()), 64)

    def test_a_program_that_writes_files_is_not_run(self):
        self.write("log.scm", """(with-output-to-file "log" newline 'append)""")
        self.assert_fails(self.anfc("--min-heap", "log.scm"), 2, "many times")
        self.assertFalse((self.folder / "log").exists())

    def test_a_program_that_fails(self):
        self.write("wrong.scm", "(car 5)")
        result = self.anfc("--min-heap", "wrong.scm")
        self.assert_fails(result, 1, "wrong.scm:1:1")
        self.assertIn("in any heap", result.err)
