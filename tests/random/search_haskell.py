#!/usr/bin/env python3
"""Compares anfc with GHC on random Haskell programs. Run it in the build folder.

Each program has its own seed. GHC interprets many at a time, and anfc builds them as one
executable, which runs each alone, both as usual and with frequent collections. A program that
differs is saved alone as random-SEED.hs, with the command that repeats it.
"""

import argparse
import re
import shlex
import sys
import tempfile
from collections import Counter
from pathlib import Path
from typing import Optional, Sequence

sys.dont_write_bytecode = True  # the source folder may be read-only

from compare import QUICK, collector_flag, harness  # noqa: E402
from haskell_programs import module  # noqa: E402

import real_ghc  # noqa: E402

RUNS = ((), ("+RTS", "--nursery=16k", "--provoke=1"))
SECONDS = 60


def run(*command: harness.Word) -> harness.Result:
    try:
        return harness.run(command, seconds=SECONDS)
    except AssertionError as problem:
        return harness.Result(-1, "", str(problem))


class Search:
    def __init__(self, folder: Path, options: argparse.Namespace):
        self.folder, self.options = folder, options
        self.source = folder / "Main.hs"
        self.counts: Counter[str] = Counter({"faults": 0})

    def flags(self, number: int) -> list[str]:
        if self.options.flags is not None:
            return shlex.split(self.options.flags)
        verify = ["--verify"] if number % 2 else []
        return ["-O1" if number % 4 == 3 else "-O2", collector_flag(number), *verify]

    def report(self, seeds: Sequence[int], flags: list[str], problem: str) -> None:
        self.counts["faults"] += 1
        again = [f"--seed={seeds[0]}", f"--programs={len(seeds)}", f"--size={self.options.size}"]
        again += [f"--flags={' '.join(flags)}"] + ["--quick"] * self.options.quick
        command = shlex.join(["tests/random/search_haskell.py", *again])
        saved = self.options.save / f"random-{seeds[0]}.hs"
        saved.write_text(f"-- {command}\n{module(seeds, self.options.size)}")
        print(f"FAULT {saved}: {command}\n{problem}\n", flush=True)

    def compare(self, seeds: Sequence[int], flags: list[str]) -> None:
        self.source.write_text(module(seeds, self.options.size))
        ours = self.folder / "ours"
        compiler = [f"--cc={QUICK}"] * self.options.quick
        arguments = [*flags, *compiler, f"-i{real_ghc.SUPPORT}", str(self.source), "-o", str(ours)]
        cache = {"XDG_CACHE_HOME": str(self.folder / "cache")}
        built = harness.run([harness.ANFC, *arguments], env=cache, seconds=1200)
        self.counts["builds"] += 1
        if built.code:
            self.report(seeds, flags, f"it does not build: {built}")
            return
        theirs = real_ghc.interpret(self.source, *map(str, seeds))
        outputs = re.split(r"^(?=program \d+$)", theirs.out, flags=re.MULTILINE)[1:]
        if theirs.code or len(outputs) != len(seeds):
            self.report(seeds, flags, f"it fails under GHC: {theirs}")
            return
        for seed, output in zip(seeds, outputs):
            expected = harness.Result(0, output, "")
            if problem := self.difference(expected, ours, seed):
                self.report([seed], flags, problem)
            self.counts["programs"] += 1
            self.counts["programs that caught a failure in pure code"] += "failed\n" in expected.out

    def difference(self, expected: harness.Result, ours: Path, seed: int) -> Optional[str]:
        for rts in RUNS:
            actual = run(ours, str(seed), *rts)
            if actual != expected:
                return f"GHC: {expected}\nanfc {' '.join(rts)}: {actual}"
        return None


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=0, help="of the first program")
    parser.add_argument("--programs", type=int, default=200)
    parser.add_argument("--batch", type=int, default=50, help="programs in one build")
    parser.add_argument("--size", type=int, default=12, help="of each statement")
    parser.add_argument("--flags", help="for anfc (default: other ones for each build)")
    parser.add_argument("--quick", action="store_true", help="build with clang -O0")
    parser.add_argument("--save", type=Path, default=Path(), help="the folder for failures")
    options = parser.parse_args()
    seeds = range(options.seed, options.seed + options.programs)
    with tempfile.TemporaryDirectory(prefix="anfc-random-") as folder:
        search = Search(Path(folder), options)
        try:
            for start in range(0, len(seeds), options.batch):
                batch = seeds[start:start + options.batch]
                search.compare(batch, search.flags(batch[0] // options.batch))
        finally:
            for name, count in sorted(search.counts.items()):
                print(f"{count:10} {name}")
    return 1 if search.counts["faults"] else 0


if __name__ == "__main__":
    sys.exit(main())
