#!/usr/bin/env python3
"""Tests the compiler and the runtime on random programs. Run it in the build folder.

Each round has its own seed, which picks a style of program and a build. Each program of the round
runs alone in the reference evaluator, before and after the optimiser. Then they are joined into one
executable, which runs under each policy with frequent collections and in small heaps. A failure is
shrunk and saved as random-SEED.scm.
"""

import argparse
import random
import re
import shutil
import sys
import tempfile
from pathlib import Path
from typing import Optional

sys.dont_write_bytecode = True  # the source folder may be read-only

from compare import QUICK, Bench, Fault, Way, Words, collector_flag, harness  # noqa: E402
from generate import STYLES, Program, generate  # noqa: E402
from rounds import run_rounds, search_parser  # noqa: E402
from shrink import shrink  # noqa: E402

COMPILERS = [name for name in ("gcc", "clang") if shutil.which(name)] or ["cc"]
TECHNIQUES = re.findall(r"-fno-[a-z-]{4,}", harness.run([harness.ANFC, "--help"]).out)


def text_of(batch: list[Program]) -> str:
    return "".join(map(str, batch))


def is_refused(result: harness.Result) -> bool:
    """Only the compiler's errors have a caret."""
    return bool(re.search(r": error: .*\n.*\n.*\^|internal error", result.err))


class Round:
    def __init__(self, bench: Bench, seed: int, options: argparse.Namespace):
        self.bench, self.seed, self.options = bench, seed, options
        self.chooser = random.Random(seed)
        # The first few seeds cover every style, collector and C compiler.
        styles = [name for name in STYLES if "lazy" in STYLES[name] or not options.provoke]
        self.style = options.style or styles[seed % len(styles)]
        verifies = options.provoke == "verify" if options.provoke else seed % 11 % 4 != 3
        self.meaning: Words = () if "lazy" in STYLES[self.style] else ("--eager",)
        self.meaning += ("--dialect=anf",) if seed % 13 == 12 else ()
        self.meaning += ("--integers=unbounded",) if seed % 17 % 4 == 2 and harness.HAS_GMP else ()
        # The C of -O0 takes ten times as long to compile.
        is_plain = seed % 19 == 1 if options.provoke else seed % 19 % 5 in (1, 3)
        self.build = (
            "-O0" if is_plain else "-O1" if seed % 19 % 5 == 4 else "-O2",
            collector_flag(seed),
            f"--cc={QUICK if options.quick else COMPILERS[seed % 7 % len(COMPILERS)]}",
            *(("--verify",) if verifies else ()),
            *self.meaning,
            *self.some_switches(),
        )

    def some_switches(self) -> Words:
        """One pass can hide the faults of another, so some are turned off at times."""
        switches = self.chooser.sample(TECHNIQUES, self.chooser.choice((0, 0, 0, 1, 3)))
        # Without black holes there is no early evaluation.
        return tuple(s for s in switches if s != "-fno-blackhole" or not self.options.provoke)

    def report(self, batch: list[Program], fault: Fault) -> None:
        def fails(smaller: list[Program]) -> bool:
            nonlocal fault
            text = text_of(smaller)
            expected = self.bench.reference(text, fault.way.flags, len(smaller))
            if not expected or is_refused(expected):
                return False
            again = self.bench.check(text, fault.way, expected)
            if again and again.kind == fault.kind:
                fault = again
            return again is fault

        print(f"FAIL round {self.seed}: {fault.way}", flush=True)
        self.bench.counts["faults"] += 1
        text = text_of(batch if self.options.no_shrink else shrink(batch, fails))
        path = self.options.save / f"random-{self.seed}.scm"
        path.write_text(f"; {fault.way}\n{text}")
        print(f"{path}:\n{text[:3000]}expected {fault.expected}\ngot {fault.got}\n", flush=True)

    def check_alone(self, program: Program) -> tuple[bool, Optional[Fault]]:
        """Also says whether the program ends normally, so that another can follow it."""
        text, counts = text_of([program]), self.bench.counts
        expected = self.bench.reference(text, self.meaning)
        if not expected:
            counts["programs dropped as endless or too costly"] += 1
            return False, None
        counts["programs in the evaluator"] += 1
        if expected.code not in (0, 1) or is_refused(expected):
            return False, Fault(Way(self.meaning), harness.Result(0, "", ""), expected)
        if self.options.provoke:
            return not expected.code, None
        ways = [Way(("-O2", *self.meaning, *self.some_switches()))]
        if self.style == "eager" and not expected.code:
            # What ends by value ends alike by need.
            ways.append(Way(("-O2", *self.meaning[1:]), same_traces=False))
        faults = (self.bench.check(text, way, expected) for way in ways)
        return not expected.code, next(filter(None, faults), None)

    def check_together(self, batch: list[Program]) -> Optional[Fault]:
        text = text_of(batch)
        expected = self.bench.reference(text, self.meaning, len(batch))
        if not expected:
            return None
        fault = self.bench.check_build(text, self.build, expected, self.chooser)
        labels = (flag for flag in ("any build", *self.build) if not flag.startswith("-fno"))
        self.bench.counts.update({f"programs in {label}": len(batch) for label in labels})
        self.bench.counts["builds"] += 1
        return fault

    def run(self) -> None:
        # Whole-program analyses are most precise, and so most at risk, on a small batch.
        is_small = self.seed % 17 % 4 == 0 or self.style == "sprawling"
        is_small |= bool(self.options.provoke) and "-O0" in self.build
        count = (self.options.programs + 7) // 8 if is_small else self.options.programs
        batch, failing = [], []
        for number in range(count):
            size = self.chooser.randint(self.options.size // 3, self.options.size)
            program = generate(self.seed * 1000 + number, self.style, size)
            ends, fault = self.check_alone(program)
            if fault:
                return self.report([program], fault)
            if ends:
                batch.append(program)
            elif self.style == "failing":
                failing = [program]
        batch += failing
        if batch and not self.options.no_build:
            fault = self.check_together(batch)
            if fault:
                self.report(batch, fault)


def parse_arguments() -> argparse.Namespace:
    parser = search_parser(__doc__, rounds=200, programs=24, size=30)
    parser.add_argument("--style", choices=STYLES, help="use this one in every round")
    parser.add_argument("--provoke", choices=("verify", "plain"),
                        help="only provoke early evaluation, in builds with or without --verify")
    return parser.parse_args()


def main() -> int:
    options = parse_arguments()
    with tempfile.TemporaryDirectory(prefix="anfc-random-") as folder:
        bench = Bench(Path(folder), bool(options.provoke))
        return run_rounds(bench, options, lambda seed: Round(bench, seed, options).run())


if __name__ == "__main__":
    sys.exit(main())
