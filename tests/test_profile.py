"""The heap profiler: its figures, its explanations and its files."""

import html
import json
import os
import signal
import subprocess
import xml.etree.ElementTree

import harness

# Under --eager -O0 this makes eleven pairs, one after the other, and nothing else.
SMALL = """(define (build n tail) (if (= n 0) tail (build (- n 1) (cons n tail))))
(define (pick first second)
  (if (= (car first) 1) (car second) (length first)))
(let* ((unread (build 4 '()))
       (kept (build 3 '()))
       (spare (build 2 '()))
       (last (build 2 '())))
  (display (if (= (car last) 1) (pick kept last) (+ (length unread) (if (null? spare) 0 1)))))
"""

# A list of 100,000 pairs is kept to the end, and only its first quarter is read again.
LARGE = """(define (build n tail) (if (= n 0) tail (build (- n 1) (cons n tail))))
(define (churn n) (if (= n 0) 0 (+ (length (build 1000 '())) (churn (- n 1)))))
(let* ((xs (build 100000 '())) (v (make-vector 50000 7)) (n (churn 1000)))
  (display (list-ref xs (quotient n 40)))
  (display (vector-ref v 1)))
"""

SUM_THEN_REVERSE = """(define (upto a b)
  (if (> a b) '() (cons a (upto (+ a 1) b))))
(let ((xs (upto 1 100000)))
  (list (fold-left + 0 xs)
        (reverse xs)))
"""

ENDINGS = """(define (from n) (cons n (from (+ n 1))))
(define (spin n) (if (< n 0) n (spin (modulo (+ n 1) 7))))
(define (chain n total)
  (if (= n 0) (list total) (chain (- n 1) (+ total (string-length (number->string n))))))
(define (forever xs) (if (< (car xs) 0) 0 (forever (cdr xs))))
(define how (car (arguments)))
(define xs (from 0))
(display (list-ref xs (* 10000 (min 2 (string-length how)))))
(newline)
(define result
  (cond ((equal? how "error") (car (list-ref xs 10)))
        ((equal? how "heap") (list-ref xs 5000000))
        ((equal? how "allocate") (forever (from 1)))
        ((equal? how "spin") (spin 0))
        ((equal? how "chain") (list-ref (chain 50000 0) (- (string-length how) 5)))
        (else (fold-left + 0 (map string-length (input-lines))))))
(display (list result (list-ref xs (modulo result 7))))
"""

# Each error comes after `wide` has overwritten the frames in which the last string was made.
CAUGHT = """(define (down f xs) (if (null? xs) (string? (f "a" "b")) (if (down f (cdr xs)) 1 2)))
(define (wide xs a b c) (if (null? xs) #t (if (wide (cdr xs) b c a) (if a b c) a)))
(define (try n)
  (let ((xs (iota n)))
    (guard (e (#t (display ".")))
      (if (down (if (> n 0) string-append list) xs) (car (wide xs n n n)) 0))))
(for-each try (iota 30 1))
"""

MARKUP = """(define (</script>&<b> n)
  (if (= n 0) '() (cons "</script><img src=x> & \\"q\\" 'é" (</script>&<b> (- n 1)))))
(let ((<i>&amp (</script>&<b> 2000)))
  (list (length <i>&amp) (string-length (car (reverse <i>&amp)))))
"""


class Case(harness.Case):
    def profile(self, program, *words, **options):
        """Gives the run's result and its JSON."""
        words += ("+RTS", "--profile-out=out.html", "-RTS")
        return self.execute(program, *words, seconds=60, **options), self.data()

    def data(self):
        self.assertTrue(self.page().endswith("</html>\n"))
        return json.loads((self.folder / "out.json").read_text(encoding="utf-8"))

    def page(self):
        return (self.folder / "out.html").read_text(encoding="utf-8")


def curve(data, name):
    return [census[name] for census in data["censuses"]]


class Figures(Case):
    def test_small_program_exactly(self):
        """A census comes before each pair is made. `unread` and `kept` stay whole, since a branch
        that is not taken would count them. Of `spare` only the head can be read, so its other pair
        goes once it is built. Only two pairs are ever read: the head of `kept`, which is the
        seventh, and that of `last`, which is made after the last census."""
        reachable = list(range(11))
        kept = [0, 1, 2, 3, 4, 5, 6, 7, 8, 8, 9]
        used = [0] * 7 + [1] * 4
        drag = sum(kept) - sum(used)
        for collector in harness.COLLECTORS:
            with self.subTest(collector):
                flags = ("--profile", "--eager", "-O0", "--verify", f"--collector={collector}")
                result, data = self.profile(self.build(SMALL, *flags))
                self.assertEqual((result.code, result.out), (0, "1"), result)
                self.assertEqual((data["version"], data["exact"]), (1, True))
                expected = {"time": reachable, "reachable": reachable, "kept": kept, "used": used}
                for name, pairs in expected.items():
                    self.assertEqual(curve(data, name), [16 * count for count in pairs], name)
                self.assertEqual(data["drag"], drag * 16 * 16)
                self.assertAlmostEqual(data["precision"], 2 / (drag + 2), places=5)
                (site,) = data["sites"]
                self.assertEqual(
                    (site["site"]["line"], site["allocated"], site["peak"], site["drag"]),
                    (1, 11 * 16, 9 * 16, drag * 16 * 16),
                )
                first = data["holders"][0]
                self.assertEqual(
                    (first["variable"], first["bytes"], first["liveness"], "read_at" in first),
                    ("unread", 4 * 16, "cdr*", False),
                )

    def test_spine_only(self):
        source = harness.SOURCE / "tests/programs/space/spine-only.anf"
        program = self.build(source, "--profile")
        for simplify in ("on", "off"):
            result, data = self.profile(program, "+RTS", f"--simplify={simplify}", "-RTS")
            self.assertEqual(result.out, "(80200000000 100)\n")
            # Reachability keeps every row. Liveness keeps the spine, all of which is read again.
            self.assertGreater(max(curve(data, "reachable")), 50_000_000)
            self.assertLess(max(curve(data, "kept")), 10_000)
            self.assertGreater(max(curve(data, "used")), 1_500)
            self.assertGreater(data["precision"], 0.999)
            self.assertLess(len(self.page()), 200_000)

    def test_estimates_of_a_large_run(self):
        _, data = self.profile(self.build(LARGE, "--profile", "--eager"))
        late = data["censuses"][-2]
        self.assertFalse(data["exact"])
        self.assertAlmostEqual(late["kept"] / 2_000_000, 1, delta=0.02)
        self.assertAlmostEqual(late["used"] / 800_000, 1, delta=0.1)
        self.assertEqual(sum(site["allocated"] for site in data["sites"]), data["allocated"])
        self.assertEqual(data["holders"][0]["hint"], "unread")
        (vector,) = (site for site in data["sites"] if site["what"] == "vector")
        self.assertEqual((vector["allocated"], vector["drag"]), (400_016, 0))

    def test_a_large_incremental_heap_is_not_copied_for_each_nursery(self):
        program = self.build(LARGE, "--profile", "--eager", "--collector=incremental")
        _, data = self.profile(program, "+RTS", "--nursery=16k", "-RTS")
        late = data["censuses"][-2]
        self.assertAlmostEqual(late["kept"] / 2_000_000, 1, delta=0.02)
        self.assertLess(late["full_collections"], 2 * data["allocated"] / late["kept"])

    def test_an_error_is_not_charged_to_an_earlier_call(self):
        result, data = self.profile(self.build(CAUGHT, "--profile", "-fno-clone"))
        self.assertEqual((result.code, result.out), (0, "." * 30), result)
        strings = sum(site["allocated"] for site in data["sites"] if site["what"] == "string")
        self.assertEqual(strings, 30 * 24)


class Explanations(Case):
    def test_sum_then_reverse(self):
        program = self.build(SUM_THEN_REVERSE, "--profile")
        for simplify in ("on", "off"):
            result, data = self.profile(program, "+RTS", f"--simplify={simplify}", "-RTS")
            self.assertTrue(result.out.startswith("(5000050000 (100000 99999 "))
            for text in (result.err.splitlines()[1], self.page()):
                self.assertIn("the waiting thunk (reverse xs) at program.scm:5:9", text)
        self.assertIn("(cons a (upto (+ a 1) b)) at program.scm:2:19", result.err.splitlines()[1])
        holder = data["holders"][0]
        self.assertEqual(
            [holder[key] for key in ("kind", "variable", "path", "liveness", "hint")],
            ["thunk", "xs", "cdr+", "cdr* car", "twice"],
        )
        self.assertEqual((holder["made_at"]["line"], holder["read_at"]["line"]), (2, 5))

    def test_what_was_evaluated_early(self):
        numbers = "(define (upto a b) (if (> a b) '() (cons a (upto (+ a 1) b))))\n"
        mean = "(let ((xs (upto 1 300000))) (list (fold + 0 xs) (length xs)))\n"
        log = self.folder / "log.csv"
        program = self.build(numbers + mean, "--profile")
        result, data = self.profile(program, "+RTS", f"--gc-log={log}", "-RTS")
        self.assertIn("(length xs) at program.scm:2:49 was evaluated early", result.err)
        self.assertEqual([trials["verdict"] for trials in data["early"]], ["paid"])
        rows = [line.split(",")[0] for line in log.read_text().splitlines()]
        self.assertEqual(rows, ["collection", *map(str, range(1, len(rows)))])
        result, data = self.profile(self.build(SUM_THEN_REVERSE, "--profile"))
        for text in (result.err, self.page()):
            self.assertIn("(reverse xs) at program.scm:5:9 early was given up", text)

    def test_a_chain_through_other_cells(self):
        source = ("(define (step x p) (cons (+ (cdr p) x) (* 1 (car p))))\n"
                  "(car (fold step (cons 0 0) (iota 100000)))\n")
        program = self.build(source, "--profile", "-O0")
        _, data = self.profile(program, "+RTS", "--simplify=off", "-RTS")
        self.assertEqual(data["holders"][0]["hint"], "chain")

    def test_a_call_that_has_yet_to_be_made(self):
        source = ("(define (upto a b) (if (> a b) '() (cons a (upto (+ a 1) b))))\n"
                  "(define (show x) (when (= x 7) (display x)))\n"
                  "(define (main) (let ((xs (upto 1 100000)))\n"
                  "  (display (fold + 0 xs))\n"
                  "  (for-each show xs)\n"
                  "  (newline)))\n")
        result, data = self.profile(self.build(source, "--profile", "-O0"))
        self.assertIn("the variable xs for the waiting call (for-each show xs) at program.scm:5:3",
                      result.err)
        self.assertEqual(data["holders"][0]["waiting_call"]["line"], 5)

    def test_a_holder_whose_liveness_is_widened(self):
        skips = "(define (skip0 xs) (cdr xs))\n" + "".join(
            f"(define (skip{i + 1} xs) (skip{i} (skip{i} xs)))\n" for i in range(24))
        reads = "(seq (fold + 0 xs) (if (null? (arguments)) 0 (car ({} xs))))"
        for scope in ("(define xs (iota 50000)) {}", "(let ((xs (iota 50000))) {})"):
            for function, is_widened in (("skip24", True), ("reverse", False)):
                with self.subTest(scope=scope, function=function):
                    source = skips + scope.format(reads.format(function))
                    result, data = self.profile(self.build(source, "--profile", "-O0"))
                    holder = data["holders"][0]
                    self.assertEqual((holder["variable"], holder["widened"]), ("xs", is_widened))
                    for text in (result.err, self.page()):
                        self.assertEqual("widened" in text, is_widened)

    def test_any_line_ends(self):
        source = "\ufeff" + SUM_THEN_REVERSE.replace("\n", "\r\n", 1).replace(")\n", ")\r")
        self.profile(self.build(source, "--profile"), "+RTS", "--simplify=off", "-RTS")
        self.assertIn("the waiting thunk (reverse xs) at program.scm:5:9", self.page())
        self.assertIn("<td>5<td>        (reverse xs)))</td>", self.page())

    def test_hp2ps_reads_the_heap_profile(self):
        harness.need("hp2ps")
        self.profile(self.build(SUM_THEN_REVERSE, "--profile"))
        self.succeed("hp2ps", "out.hp")
        self.assertIn("pair@program.scm:2:19", (self.folder / "out.ps").read_text())

    def test_same_code_and_no_profiler_in_a_normal_build(self):
        self.write("program.scm", SUM_THEN_REVERSE)
        for dump in ("--dump=anf", "--dump=liveness"):
            normal, profiling = (
                self.succeed(harness.ANFC, *flags, dump, "program.scm").out
                for flags in ((), ("--profile",))
            )
            self.assertEqual(normal, profiling)
        self.assertNotIn(b"Heap profile", self.build(SUM_THEN_REVERSE).read_bytes())

    def interrupt(self, program, how):
        words = [program, how, "+RTS", "--profile-out=out.html"]
        with subprocess.Popen(
            words,
            cwd=self.folder,
            env=harness.environment(),
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
        ) as process:
            try:
                self.assertEqual(process.stdout.readline(), b"20000\n")
                process.send_signal(signal.SIGINT)
                errors = process.communicate(timeout=60)[1]
            finally:
                process.kill()
        self.assertEqual(process.returncode, -signal.SIGINT)
        self.assertIn(b"(cons n (from (+ n 1)))", errors)
        self.assertEqual(self.data()["ending"], "interrupted")

    def test_every_ending(self):
        program = self.build(ENDINGS, "--profile")
        for how, code, least in (("error", 1, 250_000), ("heap", 3, 3_500_000)):
            with self.subTest(how):
                options = "+RTS", "--max-heap=8m", "--simplify=off", "-RTS"
                result, data = self.profile(program, how, *options)
                self.assertEqual((result.code, data["ending"]), (code, f"exit code {code}"), result)
                self.assertIn("error: ", result.err.splitlines()[0])
                self.assertEqual(data["holders"][0]["made_at"]["line"], 1)
                self.assertGreater(data["holders"][0]["bytes"], least)
        for how in ("allocate", "spin"):
            with self.subTest(how):
                self.interrupt(program, how)
        with self.subTest("chain"):
            _, data = self.profile(program, "chain", "+RTS", "--simplify=off", "-RTS")
            self.assertEqual(data["holders"][0]["hint"], "chain")
        with self.subTest("the second run reads the same input, and prints nothing"):
            result, data = self.profile(program, "input", stdin="abcdefghi\n" * 200_000)
            self.assertEqual(result.out, "20000\n(1800000 6)")
            self.assertNotIn(None, curve(data, "reachable"))
        with self.subTest("a page that cannot be written"):
            result = self.execute(program, "error", "+RTS", "--profile-out=missing/out.html")
            self.assertEqual((result.code, result.out), (2, ""))
            self.assertIn("cannot write missing/out.html", result.err)
            result = self.execute(program, "input", "+RTS", "--profile-out=/dev/full")
            self.assertEqual(result.code, 1)
            self.assertIn("cannot write /dev/full", result.err)


class Page(Case):
    NAME = "<b>\"a\" & 'b'</script>.scm"

    def make(self):
        program = self.build(MARKUP, "--profile", name=self.NAME)
        return self.profile(program, "+RTS", "--simplify=off", "-RTS")[1]

    def test_text_stays_text(self):
        data = self.make()
        for markup in ("<script", "</script", "<img", "<i>", '<b>"a"', "&<"):
            self.assertNotIn(markup, self.page())
        for text in (self.NAME, *MARKUP.splitlines()):
            self.assertIn(text, html.unescape(self.page()))
        self.assertEqual(data["holders"][0]["made_at"]["file"], self.NAME)
        self.assertEqual(data["holders"][0]["made_at"]["function"], "</script>&<b>")
        self.assertTrue(xml.etree.ElementTree.parse(self.folder / "out.svg").findall(".//{*}path"))

    def test_a_long_source_leaves_the_page_small(self):
        padding = (";" + "&" * 150 + "\n") * 5000
        self.profile(self.build(padding + SUM_THEN_REVERSE, "--profile"))
        self.assertLess(len(self.page()), 200_000)
        self.assertIn("<td>5002<td>", self.page())

    def test_chromium_draws_it(self):
        chromium = harness.need("chromium", "chromium-browser")
        self.make()
        # A page around it measures what was drawn, since the report itself allows no script.
        self.write(
            "probe.html",
            """<iframe src="out.html" width="380" onload="
              const page = this.contentDocument;
              const size = name => page.querySelector(name).getBoundingClientRect();
              document.body.textContent = ['drawn', page.querySelectorAll('svg.plot').length,
                size('path.kept').width > 300, size('path.kept').height > 100,
                page.querySelectorAll('script, img, i').length,
                page.documentElement.scrollWidth <= 380].join(' ')"></iframe>""",
        )
        flags = """--headless --disable-gpu --disable-quic --no-first-run --disable-sync
            --disable-background-networking --disable-component-update
            --allow-file-access-from-files --enable-logging=stderr --dump-dom""".split()
        flags += ["--no-sandbox"] if os.geteuid() == 0 else []
        result = self.succeed(
            chromium,
            *flags,
            f"--user-data-dir={self.folder / 'browser'}",
            (self.folder / "probe.html").as_uri(),
            memory=None,
        )
        self.assertIn("drawn 3 true true 0 true", result.out)
        self.assertNotIn("CONSOLE", result.err)
