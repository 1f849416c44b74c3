"""Lazy input and buffered output, through real pipes, files and devices."""

import os
import resource
import select
import subprocess
import threading
import unittest

import harness

PATIENCE = 120  # seconds: only a program that hangs ever waits this long

# One executable serves every test, to save C compilations.
PROGRAM = """
(define (show x) (write x) (newline))
(define (from n) (cons n (from (+ n 1))))
(define (spin n) (if (< n 0) n (spin (- 1 n))))
(define (lines xs) (display-each (append-map (lambda (line) (list line "\\n")) xs)))
(define (message thunk) (guard (e (#t (error-object-message e))) (thunk)))
(define (interleave lists)
  (if (null? (car lists)) '() (append (map car lists) (interleave (map cdr lists)))))

(let ((mode (string->symbol (car (arguments)))) (paths (cdr (arguments))))
  (cond ((eq? mode 'lines) (for-each show (input-lines)))
        ((eq? mode 'chars) (show (input-chars)))
        ((eq? mode 'count) (show (length (input-chars))))
        ((eq? mode 'data) (for-each show (input-data)))
        ((eq? mode 'upcase) (lines (map string-upcase (input-lines))))
        ((eq? mode 'twice) (show (car (input-lines))) (show (input-chars)))
        ((eq? mode 'arguments) (show paths))
        ((eq? mode 'files) (for-each show (append-map file-lines paths)))
        ((eq? mode 'heads) (lines (map (lambda (path) (car (file-lines path))) paths)))
        ((eq? mode 'interleave) (lines (interleave (map file-lines paths))))
        ((eq? mode 'caught) (show (message (lambda () (file-lines (car paths))))))
        ((eq? mode 'endless) (show (from 0)))
        ((eq? mode 'slow) (show (list 1 2 (spin (length paths)))))
        ((eq? mode 'exit) (display "bye") (exit (string->number (car paths))))))
"""


class InputOutput(harness.Case):
    @classmethod
    def setUpClass(cls):
        builder = harness.Case()
        cls.addClassCleanup(builder.doCleanups)
        cls.program = builder.build(PROGRAM)

    def output(self, *arguments, stdin=""):
        """What a run prints, which must be the same if every allocation has to be retried."""
        plain = self.succeed(self.program, *arguments, stdin=stdin).out
        again = self.succeed(self.program, *arguments, "+RTS", "--collect-every=1", stdin=stdin).out
        self.assertEqual(plain, again)
        return plain

    def assert_fails(self, arguments, stdin, out, message):
        result = self.execute(self.program, *arguments, stdin=stdin)
        self.assertEqual((result.code, result.out), (1, out), result)
        self.assertIn(message, result.err)

    def start(self, *arguments, limits=(), **options):
        def set_limits():
            for kind, limit in ((resource.RLIMIT_CPU, PATIENCE), *limits):
                resource.setrlimit(kind, (limit, limit))

        pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
        process = subprocess.Popen(
            [self.program, *arguments],
            **{**pipes, **options},
            bufsize=0,
            cwd=self.folder,
            env=harness.environment(),
            preexec_fn=set_limits,
        )
        self.addCleanup(process.__exit__, None, None, None)
        self.addCleanup(process.kill)
        return process

    def expect(self, process, wanted):
        got = b""
        while len(got) < len(wanted) and select.select([process.stdout], [], [], PATIENCE)[0]:
            more = process.stdout.read(len(wanted) - len(got))
            if not more:
                break
            got += more
        self.assertEqual(got, wanted)

    def test_line_ends(self):
        for text in ("a\n\né😀\n", "a\r\n\r\né😀\r\n", "a\r\ré😀\r", "\ufeffa\n\r\né😀"):
            with self.subTest(text=text):
                self.assertEqual(self.output("lines", stdin=text), '"a"\n""\n"é😀"\n')
                self.assertEqual(self.output("files", self.write("f", text)), '"a"\n""\n"é😀"\n')
        self.assertEqual(self.output("lines", stdin=""), "")
        self.assertEqual(self.output("lines", stdin="\ufeff"), "")

    def test_characters_keep_their_line_ends(self):
        self.assertEqual(
            self.output("chars", stdin="\ufeffé\r\n\0😀"),
            "(#\\é #\\return #\\newline #\\null #\\😀)\n",
        )

    def test_text_that_straddles_buffers(self):
        lines = ["aé中😀\t"[: n % 6] * (n % 97) for n in range(3000)] + ["x" * 3_000_000, "end"]
        text = "\r\n".join(lines)
        self.assertEqual(self.succeed(self.program, "count", stdin=text).out, f"{len(text)}\n")
        result = self.succeed(self.program, "upcase", stdin=text)
        self.assertTrue(result.out == "\n".join(lines).upper() + "\n")

    def test_bad_text_raises_when_it_is_reached(self):
        for bad in (b"caf\xe9\n", b"\xc0\x80", b"\xed\xa0\x80", b"\xf4\x90\x80\x80", b"\xe4\xb8"):
            for mode, out in (("lines", '"1"\n"2"\n'), ("data", "1\n2\n"), ("count", "")):
                with self.subTest(bad=bad, mode=mode):
                    self.assert_fails([mode], b"1\r\n2\r" + bad, out, "line 3: invalid UTF-8")
        for mode in ("lines", "data", "count"):
            self.assert_fails([mode], "a\n".encode("utf-16"), "", "UTF-16")

    def test_data(self):
        written = (
            '(1 -2.5 (a . b) #(x "y\\n\\x1;" #\\space #\\( #\\λ) #t #f () |a b| |1| || nil)\n'
            "(quote (quasiquote ((unquote a) (unquote-splicing b))))\n"
            '(1 2 3)\n255\n"one\\ntwo three"\n#\\A\n'
        )
        text = (
            '\ufeff(1 -25e-1 [a . b] #(x "y\\n\\x1;" #\\space #\\( #\\λ) #true #F () |a b| |1| ||'
            " nil) ; comment\r'`(,a ,@b)\f#| a #| nested |# one |# (1 #;(no) . (2 3)) "
            "#;#;x y\ufeff#xff"
            '"one\r\ntwo \\\r\n   three" #\\x41'
        )
        self.assertEqual(self.output("data", stdin=text), written)
        self.assertEqual(self.output("data", stdin=written), written)

    def test_data_nested_a_million_deep(self):
        text = "(" * 1_000_000 + ")" * 1_000_000 + "\n"
        self.assertTrue(self.succeed(self.program, "data", stdin=text).out == text)

    def test_bad_data_names_its_line(self):
        faults = {
            "(a\n(b)\n": "this bracket is never closed",
            ")": "this bracket closes nothing",
            "(a]": "this bracket does not match",
            '"a\nb': "this string is never closed",
            "#| a\n": "this comment is never closed",
            "(a . b c)": "a dot needs exactly one datum",
            "(. a)": "a dot belongs before",
            "(')": "expected a datum before the closing bracket",
            "'": "expected a datum before the end",
            '"\\q"': "unknown escape",
            '"\\xD800;"': "\\x needs a code point",
            "#\\bogus": "unknown character #\\bogus",
            "#u8(1)": "unknown syntax #u8",
            "1/3": "cannot read 1/3: there are no exact fractions",
            "4611686018427387904": "cannot read 4611686018427387904: the integer is too large",
            "“a”": "a typographic quote",
            "a\u00a0b": "a no-break space",
            "a\0": "a control character",
        }
        for text, message in faults.items():
            with self.subTest(text=text):
                self.assert_fails(["data"], "ok\r\n" + text, "ok\n", "line 2: " + message)

    def test_a_second_reader_raises(self):
        self.assert_fails(["twice"], "a\nb\n", '"a"\n', "already has a reader")

    def test_arguments(self):
        self.assertEqual(self.output("arguments", "", "é 😀", "-x"), '("" "é 😀" "-x")\n')
        result = self.execute(self.program, "arguments", b"\xff")
        self.assertEqual(result.code, 1)
        self.assertIn("argument 2 is not valid UTF-8", result.err)

    def test_exit_flushes(self):
        result = self.execute(self.program, "exit", "7")
        self.assertEqual((result.code, result.out), (7, "bye"))
        self.assert_fails(["exit", "256"], "", "bye", "from 0 to 255, got 256")

    def test_a_filter_answers_as_input_arrives(self):
        dialogues = {
            "upcase": ((b"a\n", b"A\n"), (b"b\r", b"B\n"), (b"\nc\n", b"C\n")),
            "data": ((b"(a)", b"(a)\n"), (b'"b"', b'"b"\n'), (b"12\r", b"12\n")),
            "chars": ((b"a", b"(#\\a"), (b"b", b" #\\b")),
        }
        for mode, dialogue in dialogues.items():
            process = self.start(mode)
            for question, answer in dialogue:
                process.stdin.write(question)
                self.expect(process, answer)
            process.stdin.close()
            self.assertEqual(process.wait(PATIENCE), 0)

    def test_output_does_not_wait_for_a_loop(self):
        self.expect(self.start("slow"), b"(1 2 ")

    def test_a_filter_runs_in_constant_space(self):
        process = self.start("upcase", "+RTS", "--max-heap=8m")
        block, blocks = b"the quick brown fox jumps over the lazy dog\n" * 10_000, 150

        def feed():
            with process.stdin:
                for _ in range(blocks):
                    process.stdin.write(block)

        feeder = threading.Thread(target=feed)
        feeder.start()
        total = sum(map(len, iter(lambda: process.stdout.read(1 << 16), b"")))
        feeder.join()
        self.assertEqual((process.wait(PATIENCE), total), (0, len(block) * blocks))

    def test_an_endless_line_meets_the_heap_cap(self):
        result = self.execute(self.program, "files", "/dev/zero", "+RTS", "--max-heap=8m")
        self.assertEqual(result.code, 3, result)
        self.assertIn("--max-heap", result.err)

    def test_a_closed_pipe_ends_it_quietly(self):
        process = self.start("endless")
        self.expect(process, b"(0 1 2")
        process.stdout.close()
        self.assertEqual((process.wait(PATIENCE), process.stderr.read()), (0, b""))

    def test_a_closed_pipe_ends_a_loop(self):
        reading, writing = os.pipe()
        os.close(reading)
        process = self.start("slow", stdout=writing)
        os.close(writing)
        self.assertEqual((process.wait(PATIENCE), process.stderr.read()), (0, b""))

    @unittest.skipUnless(os.path.exists("/dev/full"), "there is no /dev/full")
    def test_a_full_disk(self):
        for arguments in (["endless"], ["slow"], ["arguments"], ["exit", "0"]):
            with self.subTest(arguments=arguments), open("/dev/full", "wb") as full:
                process = self.start(*arguments, stdout=full)
                self.assertEqual(process.wait(PATIENCE), 1)
                self.assertEqual(process.stderr.read().count(b"No space left"), 1)

    def test_a_limit_on_file_size(self):
        with open(self.folder / "out", "wb") as out:
            process = self.start("endless", stdout=out, limits=[(resource.RLIMIT_FSIZE, 1000)])
            self.assertEqual(process.wait(PATIENCE), 1)
        self.assertIn(b"File too large", process.stderr.read())

    def test_files_that_cannot_be_read(self):
        self.assert_fails(["files", "absent"], "", "", "cannot open absent: No such file")
        self.assert_fails(["files", "."], "", "", "cannot read .: Is a directory")
        self.assert_fails(["files", self.write("f", b"a\n\xff").name], "", '"a"\n', "f, line 2")
        self.assertIn("cannot open absent", self.output("caught", "absent"))

    def test_more_files_than_descriptors(self):
        names = [self.write(f"{n}.txt", f"a{n}\r\nb{n}\r\nc{n}").name for n in range(200)]
        for mode, letters in (("heads", "a"), ("interleave", "abc")):
            # The leak checker needs descriptors of its own at exit.
            for descriptors in (256,) if harness.SANITIZED else (8, 256):
                process = self.start(mode, *names, limits=[(resource.RLIMIT_NOFILE, descriptors)])
                out, err = process.communicate(timeout=PATIENCE)
                expected = "".join(f"{letter}{n}\n" for letter in letters for n in range(200))
                self.assertEqual((process.returncode, err, out.decode()), (0, b"", expected))

    def test_a_pipe_is_not_closed_to_make_room(self):
        names = [self.write(f"{n}.txt", "a\nb\n").name for n in range(100)]
        out = self.output("interleave", "/dev/stdin", *names, stdin="1\n2\n")
        self.assertEqual(out, "1\n" + "a\n" * 100 + "2\n" + "b\n" * 100)
