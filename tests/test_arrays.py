"""What the collectors keep and scan of mutable arrays, and that their barriers are needed."""

import csv
import json

import harness

CHURN = harness.SOURCE / "tests/state/churn.anf"
LAZY_INPUT = harness.SOURCE / "tests/state/lazy-input.anf"
STRESSES = {
    "generational": ["--nursery=8k"],
    "semispace": ["--collect-every=499"],
    "incremental": ["--quantum=1k"],
}
MOVING_JOBS = (("rotate", "3000"), ("nest", "100"))

# Only the first part of each element is read.
TABLE = """(anf-format 2) (entry main)
(function upto (a b)
  (block b () (let done <- (%less b a)) (if done stop more))
  (block stop () (return ()))
  (block more ()
    (let c <- (%add a 1)) (let rest <- (call upto c b)) (let r <- (cell pair a rest)) (return r)))
(function count (xs n)
  (block b () (let done <- (%null? xs)) (if done stop more))
  (block stop () (return n))
  (block more ()
    (let rest <- (field pair 1 xs)) (let m <- (%add n 1)) (let r <- (call count rest m))
    (return r)))
(function at (array i) (block b () (let r <- (%array-index array i)) (return r)))
(function main () (block b ()
  (let xs <- (call upto 1 5000)) (let ys <- (call upto 1 2)) (let both <- (cell pair xs ys))
  (let array <- (%array-new 2 both)) (let table <- (%array-freeze array))
  (let zs <- (call upto 1 3000)) (let k <- (call count zs 0))
  (let element <- (call at table 0)) (let first <- (field pair 0 element))
  (let n <- (call count first k)) (let r <- (%print n)) (return r)))
"""


def history(turns):
    last = before = 0
    for _ in range(turns + 1):
        last, before = (last + before + 1) % 1000, last
    return last


class Arrays(harness.Case):
    def figures(self, executable, job, turns, *rts):
        report = self.folder / "statistics.json"
        result = self.succeed(executable, job, str(turns), "+RTS", f"--stats={report}", *rts)
        return result.out.strip(), json.loads(report.read_text())

    def check_costs_and_leaks(self, collector):
        program = self.build(CHURN, f"--collector={collector}")
        with self.subTest("a minor collection scans the slots that were written, and no others"):
            _, figures = self.figures(program, "scatter", 20_000)
            minors = figures["collections"] - figures["full_collections"]
            self.assertGreater(minors, 50)
            self.assertLess(figures["old_slots_scanned"], 200_000 + 3 * 20_000)
        with self.subTest("writes that allocate nothing keep the remembered set small"):
            out, figures = self.figures(program, "flicker", 3_000_000)
            self.assertEqual(out, "(3000000 . 0)")
            self.assertLessEqual(figures["peak_remembered_slots"], 4096)
            if collector == "generational":
                self.assertGreater(figures["peak_remembered_slots"], 100)
        turns = 1_000_000
        flat = {
            "log": str(turns),
            "history": str(history(turns)),
            "count": str(turns),
            "share": f"({turns * (turns + 1) // 2} . {turns // 2})",
        }
        for job, expected in flat.items():
            with self.subTest(job):
                self.assertEqual(self.figures(program, job, turns, "--max-heap=8m")[0], expected)

    def test_generational(self):
        self.check_costs_and_leaks("generational")

    def test_incremental(self):
        self.check_costs_and_leaks("incremental")

    def test_a_huge_array_in_a_small_heap_ends_no_cycle_in_one_pause(self):
        """Such an end is followed at once by a whole cycle."""
        text = CHURN.read_text().replace("%array-new 200000 ", "%array-new 5000000 ")
        program = self.build(text, "-O1", "--collector=incremental")
        self.figures(program, "scatter", 20_000, "--gc-log=log.csv")
        rows = csv.DictReader((self.folder / "log.csv").read_text().splitlines())
        ends = [row["allocated_bytes"] for row in rows if row["kind"] == "full"]
        self.assertGreater(len(ends), 1)
        self.assertEqual(len(set(ends)), len(ends), ends)

    def test_the_analysis_alone_drops_what_no_read_asks_for(self):
        program = self.build(CHURN, "-O0", "--collector=semispace")
        for job in ("log", "history"):
            _, kept = self.figures(program, job, 50_000, "--simplify=off")
            _, reached = self.figures(program, job, 50_000, "--gc=reach")
            self.assertLess(kept["peak_live_bytes"], 1000)
            self.assertGreater(reached["peak_live_bytes"], 200_000)

    def test_folds_and_a_private_call_keep_up_with_lazy_input(self):
        chunks = 500
        text = "ab a\nb a" * (chunks * 4096 // 8)
        self.write("input", text)
        script = '"$0" +RTS --max-heap=16m < input'
        lines = self.succeed("sh", "-c", script, self.build(LAZY_INPUT)).out.splitlines()
        reads = ["(read . 4096)"] * (chunks - 1) + ["(read . 0)"]
        counts = [str(text.count("\n")), str(ord("a")), str(text.count(" "))]
        self.assertEqual(lines, ["started", "(read . 4096)", "(97 98 32)", *reads, *counts])

    def test_the_dump_and_the_profile_show_what_is_kept_of_elements(self):
        self.write("table.anf", TABLE)
        dump = self.succeed(harness.ANFC, "-O0", "--dump=liveness", "table.anf").out
        self.assertIn("its elements: car cdr*\n", dump)
        program = self.build(TABLE, "-O0", "--profile")
        self.assertEqual(self.succeed(program, "+RTS", "--profile-out=out.html").out, "8000\n")
        holder = json.loads((self.folder / "out.json").read_text())["holders"][0]
        self.assertEqual(
            [holder[key] for key in ("variable", "path", "elements")],
            ["table", "element car cdr+", "car cdr*"],
        )


class Barriers(harness.Case):
    def build_with_saboteur(self, collector):
        flags = "-O1", "--verify", f"--collector={collector}"
        if harness.SANITIZED:
            return self.build(CHURN, *flags)
        emitted = self.succeed(harness.ANFC, *flags, "--emit-c", CHURN, "-o", "-")
        return harness.build_sabotaged(emitted.out, self.folder / "churn")

    def check(self, collector, faults):
        program = self.build_with_saboteur(collector)
        for job in MOVING_JOBS:
            command = (program, *job, "+RTS", *STRESSES[collector])
            self.assertEqual(self.succeed(*command).out, self.evaluate_job(job))
        if faults and harness.SANITIZED:
            self.skipTest("the saboteur links the runtime without the sanitizers")
        for fault in faults:
            with self.subTest(fault):
                command = (program, *MOVING_JOBS[0], "+RTS", *STRESSES[collector])
                result = self.execute(*command, env={"FAULT": fault, "FAULT_PLACE": "0"})
                self.assertEqual(result.code, 1, result)
                self.assertIn("verify: ", result.err)

    def evaluate_job(self, job):
        return self.succeed(harness.EVALUATOR, CHURN, "--", *job).out

    def test_generational(self):
        self.check("generational", ["element"])

    def test_semispace(self):
        self.check("semispace", [])

    def test_incremental(self):
        self.check("incremental", ["element", "overwritten"])
