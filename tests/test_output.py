"""Formatted output, ports and traces."""

import os

import harness

FILES = """
(define (quote-lines path) (for-each (lambda (line) (printf "> ~a~n" line)) (file-lines path)))
(define (to path work) (with-output-to-file path work))

(match (arguments)
  ((mode path . others)
   (case (string->symbol mode)
     ((each)
      (call-with-output-file path
        (lambda (port)
          (display "é" port) (write "s" port) (newline port) (displayln '(1 "t") port)
          (write-string "u" port) (write-char #\\c port) (display-each '(1 2) port)
          (fprintf port "~a" (output-port? port)) (flush-output-port port)
          (write (car (file-lines path))))))
     ((quote) (to path (lambda () (quote-lines path))))
     ((append) (with-output-to-file path (lambda () (displayln "more")) 'append))
     ((fail) (to path (lambda () (displayln "half") (car (length others)))))
     ((exit) (to path (lambda () (displayln "last") (exit 4))))
     ((long) (to path (lambda () (printf "~a" (iota 1000000)))))
     ((nest)
      (to path (lambda () (display 1) (to (car others) (lambda () (display 2))) (display 3)))
      (display 4 (current-output-port)))
     ((both) (display 1) (display 2 (current-error-port)) (display 3) (eprintf "~a" 4)
             (to path (lambda () (display 5))) (display 6))
     ((read) (to path (lambda () (display (input-lines))))))))
"""


class Files(harness.Case):
    @classmethod
    def setUpClass(cls):
        builder = harness.Case()
        cls.addClassCleanup(builder.doCleanups)
        cls.program = builder.build(FILES)

    def read(self, name):
        return (self.folder / name).read_text()

    def shell(self, script):
        return self.execute("sh", "-c", script, self.program)

    def test_every_statement_takes_a_port(self):
        self.assertEqual(self.succeed(self.program, "each", "f").out, '"é\\"s\\""')
        self.assertEqual(self.read("f"), 'é"s"\n(1 t)\nuc12#t')

    def test_a_file_is_written_from_its_own_lines(self):
        self.write("f", "line\n" * 50000).chmod(0o640)
        (self.folder / "link").symlink_to("f")
        self.succeed(self.program, "quote", "link")
        self.succeed(self.program, "append", "f")
        self.assertTrue(self.read("f") == "> line\n" * 50000 + "more\n")
        self.assertEqual((self.folder / "f").stat().st_mode & 0o777, 0o640)
        self.assertEqual(sorted(os.listdir(self.folder)), ["f", "link"])

    def test_an_error_spares_old_contents_and_exit_does_not(self):
        self.write("f", "old")
        for mode, name, code, contents in [
            ("fail", "f", 1, "old"),
            ("fail", "g", 1, "half\n"),
            ("exit", "f", 4, "last\n"),
        ]:
            self.assertEqual(self.execute(self.program, mode, name).code, code)
            self.assertEqual(self.read(name), contents)
        self.assertEqual(sorted(os.listdir(self.folder)), ["f", "g"])

    def test_files_nest(self):
        self.assertEqual(self.succeed(self.program, "nest", "f", "g").out, "4")
        self.assertEqual([self.read("f"), self.read("g")], ["13", "2"])

    def test_a_long_value_streams(self):
        self.succeed(self.program, "long", "f", "+RTS", "--max-heap=8m")
        self.assertTrue(self.read("f") == f"({' '.join(map(str, range(10**6)))})")

    def test_streams_to_one_place_keep_their_order(self):
        self.assertEqual(self.shell('"$0" both /dev/stderr 2>&1').out, "123456")
        self.assertEqual(self.shell('"$0" both /dev/stdout 2>&1 | cat').out, "123456")

    def test_failures_name_the_file(self):
        for path, why in [("none/f", "No such file"), (".", "Is a dir"), ("/dev/full", "No space")]:
            result = self.execute(self.program, "append", path)
            self.assertEqual(result.code, 1)
            self.assertIn(f"cannot write {path}: {why}", result.err)

    def test_a_file_never_stands_in_for_a_closed_stream(self):
        self.assertEqual(self.shell('"$0" both f 2>&-').out, "136")
        self.assertEqual(self.read("f"), "5")
        result = self.shell('"$0" each g >&-')
        self.assertEqual((result.code, self.read("g")), (1, 'é"s"\n(1 t)\nuc12#t'))
        self.assertIn("cannot write to standard output", result.err)
        self.assertIn("cannot read standard input", self.shell('"$0" read h <&-').err)

    def test_a_profiling_build_writes_once(self):
        text = """(with-output-to-file "f" (lambda () (display (format "~a" (iota 2)))) 'append)
                  (length (reverse (iota 1000000)))"""
        self.succeed(self.build(text, "--profile"))
        self.assertEqual(self.read("f"), "(0 1)")


class Templates(harness.Case):
    def test_directives(self):
        cases = {
            '"~A ~S ~v ~e~N" "a" "b" "c" #\\d': 'a "b" "c" #\\d\n',
            '"a~  \n   b~ c"': "abc",
            '"~3c|~4@a|~2a|" #\\λ "né" "too wide"': "λ  |  né|too wide|",
            '"~5,\'0d ~7,2,\'0f ~4,\'*a" -42 -1.5 1': "-0042 -001.50 1***",
            '"~,0f ~,0f ~,2f ~,1f ~f" 0.5 1.5 0.125 +inf.0 1.25': "0 2 0.12 +inf.0 1.25",
            '"~,1f ~,0f" 4611686018427387903 7': "4611686018427387903.0 7",
            '"~,100f" -1e308': f"{-1e308:.100f}",
            '"~1000@a" (make-string 999 #\\😀)': " " + "😀" * 999,
        }
        for arguments, expected in cases.items():
            with self.subTest(arguments):
                result = self.evaluate(f"(printf {arguments}) (display (format {arguments}))")
                self.assertEqual(result.out, expected * 2, result)

    def test_faults_are_found_before_anything_is_printed(self):
        for arguments, message in {
            '"x~a ~a" 1': "takes 2 arguments, but is given 1",
            '"x" 1': "takes 0 arguments, but is given 1",
            '"x~q"': "index 1 of the template is none of",
            '"x~"': "write ~~ for a tilde",
            '"x~3n"': "takes no width",
            '"x~,2a" 1': "only ~f takes",
            '"x~,101f" 1': "more than 100 decimals",
            '"x~99999999999999999999a" 1': "wider than 1000",
            '"~d" "1"': 'expected a number, got "1"',
            '"~x" 1.5': "expected an exact integer",
            '"~c" 1': "expected a character",
            "'x": "expected a template string",
        }.items():
            with self.subTest(arguments):
                result = self.evaluate(f"\n(printf {arguments})")
                self.assertEqual((result.code, result.out), (1, ""))
                self.assertRegex(result.err, f"program.scm:2:1: error: printf: .*{message}")

    def test_a_literal_template_is_checked_when_it_is_compiled(self):
        text = """(when #f (fprintf (current-error-port) "é~3,'λa ~a" 1))
                  (when #f (display (format #f "λ~z")))
                  (format #t "~a~n" (format #f "~3,'λa" 1))"""
        result = self.evaluate(text)
        self.assertEqual(result.out, "1λλ\n")
        self.assertEqual(result.err.count("warning"), 2)
        self.assertIn(":1:10: warning: the template takes 2 arguments", result.err)
        self.assertIn(":2:37: warning: the directive at index 1 ", result.err)

    def test_the_heap_bounds_an_endless_string(self):
        program = self.build('(letrec ((ones (cons 1 ones))) (format "~a" ones))')
        result = self.execute(program, "+RTS", "--max-heap=16m")
        self.assertEqual(result.code, 3)
        self.assertIn("--max-heap", result.err)


class Traces(harness.Case):
    def assert_traces(self, text, expected, *rts):
        for flags in (["-O0"], ["-O2"]):
            with self.subTest(flags):
                result = self.execute(self.build(text, *flags), "+RTS", *rts)
                lines = [line for line in result.err.splitlines() if line.startswith("t: ")]
                self.assertEqual(lines, [f"t: {value}" for value in expected])

    def test_once_and_only_at_need(self):
        text = """
            (define n (length (arguments)))
            (define (t x) (trace 't x))
            (define (twice x) (+ x x))
            (define (unless-zero k x) (if (= k 0) (car k) (+ x 1)))
            (let ((unused (t 0)) (shared (t 1))) (twice shared))
            (length (map t (iota 5)))
            (+ (t 2) (t 2))
            (let ((outside (t 3))) (fold + 0 (map (lambda (i) (+ i outside)) (iota (+ n 3)))))
            (car (t (cycle 7)))
            (unless-zero n (t 4))"""
        self.assert_traces(text, [1, 2, 2, 3, "(" + "7 " * 498 + "..."])

    def test_the_collector_runs_none(self):
        """Without the traces, it would evaluate both chains to free them."""
        text = """
            (define (sum xs acc)
              (if (null? xs) (cons acc 0) (sum (cdr xs) (trace 't (+ acc (car xs))))))
            (define (pick a b) (if (null? (arguments)) 0 (+ a b)))
            (let* ((xs (iota 400000))
                   (waiting (fold (lambda (x n) (if (= x 5) (trace 't x) (+ n x))) 0 xs))
                   (chain (sum xs 0)))
              (seq chain (pick waiting (car chain))))
            (trace 't 'end)"""
        self.assert_traces(text, ["end"], "--nursery=64k")
