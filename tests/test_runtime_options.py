"""The run-time options, the caps and the reports, as a user meets them."""

import csv
import json

import harness

# Keeps a list of N numbers alive, drops it, and then allocates much more than that.
PROGRAM = """
(define (upto a b) (if (> a b) '() (cons a (upto (+ a 1) b))))
(define (sum xs total) (if (null? xs) total (seq total (sum (cdr xs) (+ total (car xs))))))
(define (twice xs) (let ((first (sum xs 0))) (seq first (sum xs first))))
(define (churn n total)
  (if (= n 0) total (seq total (churn (- n 1) (+ total (twice (upto 1 100)))))))
(define (number i) (string->number (list-ref (arguments) i)))
(twice (upto 1 (number 0)))
(churn (number 1) 0)
(cddr (arguments))
"""

BAD_OPTIONS = {
    "--gc=all": "--gc takes live, reach or mixed, not 'all'",
    "--gc": "--gc needs a value",
    "--simplify=yes": "--simplify takes on or off",
    "--no-simplifier=x": "takes one of indirections, selectors",
    "--heap=": "--heap needs a value",
    "--heap=0": "too small",
    "--heap=-1": "takes a size",
    "--heap=1.5m": "takes a size",
    "--max-heap=12q": "takes a size",
    "--max-stack=99999999999999999999999": "too large",
    "--nursery=99999999g": "too large",
    "--collect-every=0": "too small",
    "--collect-every=1k": "takes a whole number",
    "--help=me": "takes no value",
    "--hea=1m": "unknown run-time option '--hea=1m'",
    "--stats=missing/stats.json": "cannot write missing/stats.json",
    "--gc-log=missing/log.csv": "cannot write missing/log.csv",
    "--heap=2m --max-heap=1m": "--heap is larger than --max-heap",
}

# Runs a command in a mount namespace where plain files stand in for the kernel's control groups.
IN_MOCK_GROUP = 'mount -B groups /sys/fs/cgroup && mount -B own /proc/$$/cgroup && exec "$@"'
# For each version: the process's groups, the file that limits its parent, and "no limit".
CONTROL_GROUPS = [
    ("0::/outer/inner", "outer/memory.max", "max"),
    ("5:cpu:/\n4:memory:/outer/inner", "memory/outer/memory.limit_in_bytes", 2**63 - 4096),
]


def output(kept, rounds):
    return f"{kept * (kept + 1)}\n{rounds * 10100}\n()\n"


class RuntimeOptions(harness.Case):
    def run_with(self, program, kept, rounds, *options, **settings):
        return self.execute(program, str(kept), str(rounds), "+RTS", *options, **settings)

    def summary(self, program, kept, rounds, *options):
        path = self.folder / "stats.json"
        result = self.run_with(program, kept, rounds, f"--stats={path}", *options)
        self.assertEqual((result.code, result.out), (0, output(kept, rounds)), result)
        return json.loads(path.read_text())

    def test_parsing(self):
        program = self.build(PROGRAM)
        for options, message in BAD_OPTIONS.items():
            with self.subTest(options):
                result = self.run_with(program, 1, 1, *options.split())
                self.assertEqual((result.code, result.out), (2, ""))
                self.assertIn(message, result.err)
        self.assertIn("--collect-every=N", self.run_with(program, 1, 1, "--help").out)

        words = "1 +RTS --gc=reach -RTS 0 -RTS --gc=x --RTS +RTS".split()
        self.assertEqual(self.execute(program, *words).out, '2\n0\n("-RTS" "--gc=x" "+RTS")\n')
        result = self.run_with(program, 1, 1, "--gc=mixed", env={"ANFRTS": " --gc=reach  --stats"})
        self.assertIn("--gc=mixed", result.err)
        self.assertIn("'x' in $ANFRTS", self.run_with(program, 1, 1, env={"ANFRTS": "x"}).err)
        result = self.run_with(program, 1, 1, "--stats=/dev/full")
        self.assertEqual(result.code, 1)
        self.assertIn("cannot write /dev/full", result.err)
        result = self.run_with(program, 1, 1, "--profile-out=out.html")
        self.assertEqual((result.code, result.out), (0, output(1, 1)))
        self.assertIn("warning: --profile-out is ignored", result.err)

    def check_caps(self, program):
        for option in ("--max-heap", "--heap"):
            result = self.run_with(program, 1000000, 0, f"{option}=1m")
            self.assertEqual(result.code, 3, result)
            self.assertIn(f"+RTS {option}=SIZE", result.err)
            self.summary(program, 5000, 2000, f"{option}=1m")
        if not harness.SANITIZED:
            result = self.run_with(program, 10**9, 0, memory=100 * harness.MEGABYTE)
            self.assertEqual(result.code, 3, result)
            self.assertIn("--max-heap=SIZE", result.err)

    def check_reports(self, program):
        path = self.folder / "log.csv"
        first = self.summary(program, 100000, 100000, f"--gc-log={path}")
        second = self.summary(program, 100000, 100000)
        for name, value in first.items():
            if not name.endswith("_seconds"):
                self.assertEqual(value, second[name], name)
        rows = list(csv.DictReader(path.read_text().splitlines()))
        self.assertEqual(len(rows), first["collections"])
        self.assertGreater(first["peak_live_bytes"], 100000 * 16 // 4)
        self.assertLess(int(rows[-1]["live_bytes"]), 100000)
        self.assertLessEqual(first["max_pause_seconds"], first["gc_seconds"])

    def test_each_collector(self):
        for collector in harness.COLLECTORS:
            with self.subTest(collector):
                program = self.build(PROGRAM, "-O0", f"--collector={collector}")
                self.check_caps(program)
                self.check_reports(program)
                every = self.summary(program, 10, 10, "--collect-every=1")["pauses"]
                tenth = self.summary(program, 10, 10, "--collect-every=10")["pauses"]
                self.assertGreater(every, 1000)
                self.assertAlmostEqual(every / tenth, 10, delta=2)
                self.summary(program, 1000, 10, "--nursery=16", "--quantum=8")

    def test_a_control_group_sets_the_default_cap(self):
        in_group = [harness.need("unshare"), "-rm", "sh", "-c", IN_MOCK_GROUP, "sh"]
        self.write("own", "")
        (self.folder / "groups").mkdir()
        if self.execute(*in_group, "true").code:
            self.skipTest("mount namespaces are not allowed")
        program = self.build(PROGRAM, "-O0")
        for own, limit_file, unlimited in CONTROL_GROUPS:
            with self.subTest(limit_file):
                self.write("own", f"{own}\n")
                self.write(f"groups/{limit_file}", f"{32 * harness.MEGABYTE}\n")
                result = self.execute(*in_group, program, "3000000", "0")
                self.assertEqual(result.code, 3, result)
                self.assertIn("--max-heap=SIZE", result.err)
                self.write(f"groups/{limit_file}", f"{unlimited}\n")
                result = self.succeed(*in_group, program, "3000000", "0")
                self.assertEqual(result.out, output(3000000, 0))

    def test_a_half_is_exact_to_the_word(self):
        program = self.build(PROGRAM, "--collector=semispace")
        fails, fits = 1, 4096
        while fits - fails > 1:
            words = (fails + fits) // 2
            code = self.run_with(program, 100, 0, f"--heap={words * 8}").code
            self.assertIn(code, (0, 3))
            fails, fits = (words, fits) if code else (fails, words)
        self.assertTrue(200 <= fits < 400, fits)
        self.summary(program, 100, 0, f"--heap={fits * 8}")
        self.assertEqual(self.run_with(program, 100, 0, f"--heap={fits * 8 - 1}").code, 3)
