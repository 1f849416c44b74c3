"""A seeded sample of the random programs, and of the faults that they must be able to catch."""

import re
import sys

import harness

TOOLS = harness.SOURCE / "tests/random"


class Random(harness.Case):
    def tool(self, name, *arguments):
        command = sys.executable, TOOLS / name, *map(str, arguments)
        result = self.execute(*command, env={"ANF_BUILD": str(harness.BUILD)}, seconds=1200)
        self.assertEqual(result.code, 0, result.out + result.err)
        return result.out

    def counts(self, *arguments):
        lines = re.findall(r"(\d+) (.*)", self.tool("search.py", "--no-shrink", *arguments))
        return {name: int(count) for count, name in lines}

    def test_optimiser(self):
        counts = self.counts("--no-build", "--rounds", 20, "--programs", 12, "--size", 40)
        self.assertGreater(counts["programs in the evaluator"], 120)

    def test_builds(self):
        counts = self.counts("--rounds", 10, "--programs", 3, "--size", 20)
        self.assertGreater(counts["builds"], 7)
        self.assertGreater(counts["builds that collected at every GC point"], 0)
        self.assertGreater(counts["simplifier_chains, provoked"], 0)
        self.assertGreater(counts["minor collections between cycles"], 0)

    def test_early_evaluation(self):
        for seed, build in ((0, "verify"), (6, "plain")):
            counts = self.counts("--provoke", build, "--seed", seed, "--rounds", 6 - seed // 2,
                                 "--programs", 6, "--size", 20)
            self.assertGreater(counts["simplifier_chains, provoked"], 100)
            for collector in harness.COLLECTORS:
                self.assertGreater(counts[f"programs in --collector={collector}"], 0)

    def test_haskell(self):
        harness.need_haskell()
        harness.need("clang")
        output = self.tool("search_haskell.py", "--seed", 30, "--programs", 20, "--quick")
        counts = {name: int(count) for count, name in re.findall(r"(\d+) (.*)", output)}
        self.assertEqual(counts["programs"], 20)
        self.assertGreater(counts["programs that caught a failure in pure code"], 0)

    def form_counts(self, *arguments):
        output = self.tool("search_forms.py", "--no-shrink", *arguments)
        return {name: int(count) for count, name in re.findall(r"(\d+) (.*)", output)}

    def test_forms_in_the_optimiser(self):
        counts = self.form_counts("--no-build", "--rounds", 15, "--programs", 24)
        for feature in ("switch", "curried", "write", "private", "catch", "%word", "%single"):
            self.assertGreater(counts[f"programs with {feature}"], 20, counts)
        self.assertGreater(counts["runs that failed"], 20)

    def test_forms_on_every_collector(self):
        counts = self.form_counts("--quick", "--seed", 3, "--rounds", 3, "--programs", 8)
        for collector in harness.COLLECTORS:
            self.assertGreater(counts[f"programs in --collector={collector}"], 5)
        self.assertGreater(counts["collections"], 1000)

    def test_garbled_forms(self):
        counts = self.form_counts("--garble", "--quick", "--seed", 3, "--rounds", 1,
                                  "--programs", 12)
        self.assertGreater(counts["changes that were accepted"], 20)
        self.assertGreater(counts["changes that were refused"], 10)

    def test_forms_need_the_barriers_of_arrays(self):
        if harness.SANITIZED:
            self.skipTest("it links the runtime without the sanitizers")
        counts = self.form_counts("--drop-barriers", "--seed", 4, "--rounds", 1,
                                  "--programs", 10, "--size", 6)
        caught = [count for name, count in counts.items() if "caught the lack" in name]
        self.assertEqual(caught, [1, 1, 1], counts)

    def test_mutants(self):
        """Most are refused, or fail or loop when they run. The floors are half the usual counts."""
        output = self.tool("mutate.py", "--mutants", 200, "--no-shrink")
        counts = {name: int(count) for count, name in re.findall(r"(\d+) (\w+)", output)}
        self.assertGreaterEqual(counts["compared"], 15, output)
        self.assertGreaterEqual(counts["compiled"] + counts["compared"], 40, output)

    def test_faults_are_caught(self):
        if harness.SANITIZED:
            self.skipTest("it links the runtime without the sanitizers")
        table = self.tool("inject.py", "--rounds", 12, "--most", 8, "--enough", 3)
        rows = re.findall(r"^\S+ +\d+ +\d+ +(\d+) +(\d+) +(\d+)", table, re.MULTILINE)
        unread, caught, named = (list(map(int, column)) for column in zip(*rows))
        self.assertEqual(len(rows), 6, table)
        self.assertGreaterEqual(min(caught), 3, table)
        # Of the faults that change what the collector keeps, few may go unnoticed.
        self.assertGreaterEqual(sum(caught), 3 * sum(unread), table)
        self.assertGreaterEqual(2 * sum(named), sum(caught), table)
