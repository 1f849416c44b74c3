#!/usr/bin/env python3
"""Tests the compiler and runtime on random programs in the ANF form. Run it in the build folder.

Each round's seed picks a style and a build. Its programs are joined into one --verify executable,
which must print what the reference evaluator does, under each policy and with frequent
collections. A failure is saved as form-SEED.anf, with only the programs that it needs.

With --garble the programs are changed at random first. Their output may then depend on the order
of evaluation, so it is not compared. Each must be refused at a position, or run with no crash.
"""

import argparse
import random
import re
import shutil
import sys
import tempfile
from dataclasses import replace
from pathlib import Path
from typing import Optional

sys.dont_write_bytecode = True  # the source folder may be read-only

from compare import HUNG, OUT_OF_MEMORY, QUICK, Bench, Fault, Way, Words  # noqa: E402
from compare import agree, harness  # noqa: E402
from form_choices import Style  # noqa: E402
from form_mutants import garble  # noqa: E402
from form_programs import generate, whole_text  # noqa: E402
from rounds import run_rounds, search_parser  # noqa: E402
from search import TECHNIQUES  # noqa: E402

STYLES = [
    Style(),
    Style(has_unsafe=True),
    Style(has_unsafe=True, fails_anywhere=True),
    Style(),
    Style(has_unsafe=True, fails_anywhere=True, is_ill_typed=True),
]
FEATURES = ("(switch", "-curried", "-write", "(private", "(unsafe", "(catch", "%cached", "%word-",
            "%single-", "%raw-")
BARRIERS = {"generational": ["element"], "incremental": ["element", "overwritten"]}  # saboteur.h
CHANGES = 6  # that are tried on each program, with --garble
REFUSAL = re.compile(r".*:\d+:\d+: error: .*\n.*\n.*\^")
INDEX = re.compile(r"error: .*\b(variable|constant|block|function|statement) \d")
MEGABYTES_EACH = 1  # that a program may allocate

Batch = dict[int, str]


class FormBench(Bench):
    budget = 8_000_000
    ignores_output = False

    def launch(self, *command: harness.Word, seconds: float = 60,
               **options: object) -> harness.Result:
        """A closure's name may change with the optimiser."""
        result = super().launch(*command, seconds=seconds, **options)
        out = re.sub(r"#<procedure[^>]*>", "#<procedure>", result.out)
        return replace(result, out="" if self.ignores_output else out)


class Round:
    def __init__(self, bench: Bench, seed: int, options: argparse.Namespace):
        self.bench, self.seed, self.options = bench, seed, options
        self.chooser = random.Random(seed)
        style = STYLES[-1 if options.garble else seed % len(STYLES)]
        is_unbounded = harness.HAS_GMP and seed % 2 == 1 and not options.drop_barriers
        self.style = replace(style, is_unbounded=is_unbounded)
        self.flags: Words = (
            ("-O2", "-O2", "-O0", "-O2", "-O1", "-O2", "-O2")[seed % 7],
            *self.chooser.sample(TECHNIQUES, self.chooser.choice((0, 0, 0, 1, 3))),
        )

    def expected(self, batch: Batch) -> harness.Result:
        heap = 2 * MEGABYTES_EACH * (len(batch) + 3)  # the evaluator's stack gets half
        return self.bench.evaluate(whole_text(batch, self.style), (), heap)

    def garbled(self, seed: int, text: str) -> str:
        """Keeps each change after which the program is accepted, and ends."""
        for _ in range(CHANGES):
            changed = garble(text, self.chooser)
            whole = whole_text({seed: changed}, self.style)
            result = self.bench.evaluate(whole, (), 2 * MEGABYTES_EACH, seconds=2)
            if result.code == 0:
                text = changed
                self.bench.counts["changes that were accepted"] += 1
            elif result.code == 1 and REFUSAL.match(result.err) and not INDEX.search(result.err):
                self.bench.counts["changes that were refused"] += 1
            elif result.code not in (OUT_OF_MEMORY, HUNG):
                return changed
        return text

    def make_batch(self) -> tuple[Batch, harness.Result]:
        """Whole-program analyses are most precise, and so most at risk, on a small batch. And the
        C of -O0 is three times as long."""
        is_small = self.seed % 11 < 3 or "-O0" in self.flags
        count = (self.options.programs + 7) // 8 if is_small else self.options.programs
        seeds = range(self.seed * 1000, self.seed * 1000 + count)
        sizes = self.options.size // 3, self.options.size
        batch = {seed: generate(seed, self.style, self.chooser.randint(*sizes)) for seed in seeds}
        if self.options.garble:
            batch = {seed: self.garbled(seed, text) for seed, text in batch.items()}
            return batch, self.expected(batch)
        while (result := self.expected(batch)).code == OUT_OF_MEMORY:
            del batch[int(re.findall(r"(?m)^p(\d+)$", result.out)[-1])]
            self.bench.counts["programs dropped as too costly"] += 1
        return batch, result

    def build_flags(self, collector: str) -> Words:
        is_quick = self.options.quick and shutil.which("clang") and not harness.SANITIZED
        compiler = [f"--cc={QUICK}"] if is_quick else []
        return *self.flags, "--verify", f"--collector={collector}", *compiler

    def check_dump(self, batch: Batch, expected: harness.Result) -> Optional[Fault]:
        """The optimised program, written out and read back."""
        self.bench.source.write_text(whole_text(batch, self.style))
        command = "--check-passes", "--dump=anf", *self.flags
        dump = harness.run([harness.ANFC, *command, self.bench.source])
        got = dump if dump.code else self.bench.evaluate(dump.out, (), 1024)
        return None if agree(expected, got) else Fault(Way(command), expected, got)

    def check(self, batch: Batch, expected: harness.Result) -> Optional[Fault]:
        text, options = whole_text(batch, self.style), self.options
        if expected.code:
            return Fault(Way(()), harness.Result(0, "", ""), expected)
        if options.no_build:
            return (self.bench.check(text, Way(self.flags), expected) if self.seed % 4
                    else self.check_dump(batch, expected))
        turn = self.seed % len(harness.COLLECTORS)
        for collector in harness.COLLECTORS if options.all else harness.COLLECTORS[turn:turn + 1]:
            flags = self.build_flags(collector)
            fault = self.bench.check_build(text, flags, expected, random.Random(self.seed))
            if fault:
                return fault
            self.bench.counts[f"programs in --collector={collector}"] += len(batch)
        return None

    def report(self, batch: Batch, fault: Fault) -> None:
        counts = self.bench.counts.copy()
        while len(batch) > 1 and not self.options.no_shrink:
            items = list(batch.items())
            for half in dict(items[:len(items) // 2]), dict(items[len(items) // 2:]):
                if again := self.check(half, self.expected(half)):
                    batch, fault = half, again
                    break
            else:
                break
        self.bench.counts = counts
        counts["faults"] += 1
        path = self.options.save / f"form-{self.seed}.anf"
        path.write_text(f"; {fault.way}\n{whole_text(batch, self.style)}")
        print(f"FAIL {path}: {fault.way}\nexpected {fault.expected}\ngot {fault.got}\n", flush=True)

    def drop_barriers(self, batch: Batch, expected: harness.Result) -> None:
        bench = self.bench
        bench.source.write_text(whole_text(batch, self.style))
        for collector, barriers in BARRIERS.items():
            flags = *self.flags, "--verify", f"--collector={collector}"
            emitted = harness.run([harness.ANFC, *flags, "--emit-c", "-o", "-", bench.source])
            assert not emitted.code, emitted
            harness.build_sabotaged(emitted.out, bench.executable)
            caught: set[str] = set()
            for rts in bench.stresses(flags, self.chooser):
                if not agree(expected, bench.execute(rts)):
                    assert rts[0].startswith("--heap"), f"round {self.seed} fails with no fault"
                    continue
                words = ["+RTS", *(word for word in rts if "stats" not in word)]
                for barrier in barriers:
                    fault = {"FAULT": barrier, "FAULT_PLACE": "0"}
                    got = bench.launch(bench.executable, *words, env=fault)
                    caught |= set() if agree(expected, got) else {barrier}
            for barrier in barriers:
                name = f"rounds that caught the lack of {barrier}, {collector}"
                bench.counts[name] += barrier in caught

    def run(self) -> None:
        batch, expected = self.make_batch()
        counts = self.bench.counts
        counts["programs"] += len(batch)
        counts["runs that failed"] += expected.out.count("(failed . #t)")
        counts["programs with unbounded integers"] += len(batch) * self.style.is_unbounded
        for feature in FEATURES:
            counts[f"programs with {feature.strip('(-')}"] += sum(
                feature in text for text in batch.values())
        if self.options.drop_barriers:
            self.drop_barriers(batch, expected)
        elif fault := self.check(batch, expected):
            self.report(batch, fault)


def parse_arguments() -> argparse.Namespace:
    parser = search_parser(__doc__, rounds=60, programs=40, size=16)
    parser.add_argument("--all", action="store_true", help="build each round for every collector")
    parser.add_argument("--drop-barriers", action="store_true",
                        help="count the rounds that notice the lack of an array's barriers")
    parser.add_argument("--garble", action="store_true", help="look only for crashes")
    return parser.parse_args()


def main() -> int:
    options = parse_arguments()
    with tempfile.TemporaryDirectory(prefix="anfc-forms-") as folder:
        bench = FormBench(Path(folder))
        bench.ignores_output = options.garble
        return run_rounds(bench, options, lambda seed: Round(bench, seed, options).run())


if __name__ == "__main__":
    sys.exit(main())
