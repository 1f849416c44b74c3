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
        self.assertGreater(counts["simplifier_chains, reckless"], 0)
        self.assertGreater(counts["minor collections between cycles"], 0)

    def test_mutants(self):
        self.assertIn("compared", self.tool("mutate.py", "--mutants", 40, "--no-shrink"))

    def test_faults_are_caught(self):
        if harness.SANITIZED:
            self.skipTest("it links the runtime without the sanitizers")
        table = self.tool("inject.py", "--rounds", 2, "--most", 8)
        caught = dict(re.findall(r"^(\S+)(?: +\d+){3} +(\d+)", table, re.MULTILINE))
        for kind in ("transition", "dead-slot", "lost-slot", "capture", "remembered-set"):
            self.assertGreater(int(caught[kind]), 0, table)
