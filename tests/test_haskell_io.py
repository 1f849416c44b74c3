"""A Haskell program among pipes, terminals, full disks and untidy input, beside GHC's build."""

import os
import select
import subprocess
import tempfile
import termios
from pathlib import Path

import harness
import real_ghc

SOURCE = real_ghc.SUPPORT / "io/tool.hs"
TEXT = "gr\u00fc\u00df dich\n\nlast line\n"
SAVED = {
    "plain": TEXT.encode(),
    "bom": TEXT.encode("utf-8-sig"),
    "crlf": TEXT.replace("\n", "\r\n").encode(),
    "cr": TEXT.replace("\n", "\r").encode(),
    "no final newline": TEXT[:-1].encode(),
    "latin-1": TEXT.encode("latin-1"),
    "utf-16": TEXT.encode("utf-16"),
    "empty": b"",
    "split by the buffer": ("x" * 8191 + "\u20ac" + "y" * 8189 + "\r\nz").encode(),
}


class Tool(harness.Case):
    @classmethod
    def setUpClass(cls):
        harness.need_haskell()
        folder = tempfile.TemporaryDirectory(prefix="anfc-test-")
        cls.addClassCleanup(folder.cleanup)
        cls.ours = Path(folder.name) / SOURCE.stem
        built = harness.run([harness.ANFC, SOURCE, "-o", cls.ours])
        assert not built.code, built
        cls.theirs = real_ghc.build_cached(SOURCE)

    def shell(self, line, tool, **options):
        """Runs a line of shell, in which `tool` also reports its exit code."""
        script = f'tool() {{ "$0" "$@"; echo "status $?" >&3; }}; exec 3>&2; {line}'
        return self.execute("sh", "-c", script, tool, **options)

    def agree(self, *lines, **options):
        for line in lines:
            with self.subTest(line):
                expected = self.shell(line, self.theirs, **options)
                self.assertIn("status", expected.err)
                self.assertEqual(self.shell(line, self.ours, **options), expected)

    def test_closed_pipe(self):
        for mode in ("", "lines", "unbuffered"):
            self.agree(f"tool {mode} yes | head -n 2", f"tool {mode} letters | head -c 2")

    def test_full_disk(self):
        for mode in ("", "lines", "unbuffered"):
            for job in ("yes", "letters", "hello", "hello flush", "hello exit 3"):
                self.agree(f"tool {mode} {job} >/dev/full")

    def test_files_that_cannot_be_used(self):
        self.agree("tool show missing", "tool show .", "tool cat <.", "tool hello closed")

    def test_only_standard_files_are_flushed_at_exit(self):
        self.agree("tool hello unclosed file; wc -c file")

    def test_endings(self):
        for job in ("exit 0", "exit 7", "exit 300", "exit -200", "error", "unshowable"):
            self.agree(f"tool hello {job} 2>&1")

    def test_ending_by_a_signal(self):
        for job in (["interrupt"], ["exit", "-15"]):
            expected = self.execute(self.theirs, "hello", *job)
            self.assertLess(expected.code, 0)
            self.assertEqual(self.execute(self.ours, "hello", *job), expected)

    def test_arguments_and_variables_keep_their_bytes(self):
        self.agree(r"""export WORD="$(printf '\303\251\377')"; tool echo "$WORD" """)

    def test_text_is_utf8_in_every_locale(self):
        result = self.succeed(self.ours, "upper", stdin=TEXT, env={"LC_ALL": "C"})
        self.assertEqual(result.out, "GR\u00dc\u00df DICH\n\nLAST LINE\n")

    def test_input_as_people_save_it(self):
        jobs = ["upper", "lines cat", "count", "each", "universal each", "show input"]
        jobs += ["encoding latin1 each", "encoding UTF-8//ROUNDTRIP each"]
        for name, data in SAVED.items():
            self.write("input", data)
            with self.subTest(name):
                self.agree(*(f"tool {job} <input" for job in jobs))
        self.write("input", SAVED["utf-16"])
        self.agree("tool encoding UTF-16 each <input")

    def start(self, *command, **files):
        process = subprocess.Popen(command, env=harness.environment(), bufsize=0, **files)
        self.addCleanup(process.__exit__, None, None, None)
        self.addCleanup(process.kill)
        return process

    def expect(self, descriptor, wanted):
        seen = b""
        while len(seen) < len(wanted):
            ready = select.select([descriptor], [], [], harness.DEFAULT_SECONDS)[0]
            more = os.read(descriptor, len(wanted) - len(seen)) if ready else b""
            self.assertTrue(more, f"nothing after {seen!r}")
            seen += more
        self.assertEqual(seen, wanted)

    def test_interact_answers_each_line(self):
        for mode in ([], ["lines"], ["unbuffered"]):
            pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
            process = self.start(self.ours, *mode, "upper", **pipes)
            for sent, answer in ((b"one\n", b"ONE\n"), (b"two\nth", b"TWO\n"), (b"\n", b"TH\n")):
                process.stdin.write(sent)
                self.expect(process.stdout.fileno(), answer)
            self.assertEqual(process.communicate(b"end")[0], b"END\n")

    def test_terminal(self):
        for tool in (self.theirs, self.ours):
            master, terminal = os.openpty()
            self.addCleanup(os.close, master)
            self.addCleanup(os.close, terminal)
            before = termios.tcgetattr(terminal)
            process = self.start(tool, "keys", stdin=terminal, stdout=terminal)
            self.expect(master, b"[LineBuffering,LineBuffering]\r\nFalse\r\n")
            os.write(master, b"k")
            self.expect(master, b"'k'\r\n")
            self.assertEqual(process.wait(), 0)
            self.assertEqual(termios.tcgetattr(terminal), before)

    def test_filters_run_in_a_small_heap(self):
        count = 400000
        self.write("input", "some words on a line\n" * count)
        self.write("one-line", "x" * 8 * harness.MEGABYTE)
        for job, expected in (
            ("upper $cap <input | wc -c", 21 * count),
            ("upper $cap <one-line | wc -c", 8 * harness.MEGABYTE + 1),
            ("cat $cap <input | wc -c", 21 * count),
            ("count $cap <input", 5 * count),
            ("each $cap <input | wc -l", count),
            ("show input $cap | wc -l", count),
        ):
            with self.subTest(job):
                result = self.shell(f"cap='+RTS --max-heap=8m'; tool {job}", self.ours)
                self.assertEqual((result.out.strip(), result.err), (str(expected), "status 0\n"))

    def test_output_survives_a_full_heap(self):
        cap = ["+RTS", "--max-heap=8m"]
        result = self.execute(self.ours, "hello", "hoard", *cap, stdin="x" * 2 * harness.MEGABYTE)
        self.assertEqual((result.code, result.out), (3, "hello\n"), result)
