"""Runs a text in the reference evaluator and in native builds, and compares the results."""

import json
import random
import re
import sys
from collections import Counter
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Iterator, Optional

sys.path.append(str(Path(__file__).resolve().parent.parent))

import harness as harness  # noqa: E402
from grammar import HERE  # noqa: E402
from harness import Result  # noqa: E402

Words = tuple[str, ...]

QUICK = HERE / "quick-cc.sh"
OUT_OF_MEMORY = 3
HUNG = -1000
MEANINGS = ("--eager", "--dialect=anf", "--integers=unbounded")


@dataclass(frozen=True)
class Way:
    """One way to run a program: in the evaluator, or with `rts` in a native build."""

    flags: Words
    rts: Optional[Words] = None
    same_traces: bool = True

    def __str__(self) -> str:
        if self.rts is None:
            return f"evaluate {' '.join(self.flags)}"
        return f"anfc {' '.join(self.flags)} --run -- +RTS {' '.join(self.rts)}"


@dataclass(frozen=True)
class Fault:
    way: Way
    expected: Result
    got: Result

    @property
    def kind(self) -> tuple[int, str]:
        """What must stay the same while the program shrinks."""
        return self.got.code, "".join(re.findall(r"internal error|C compiler", self.got.err)[:1])


def collector_flag(seed: int) -> str:
    return f"--collector={harness.COLLECTORS[seed % len(harness.COLLECTORS)]}"


def traces(result: Result) -> Counter[str]:
    return Counter(re.findall(r"^(?:traced: .*|logged)$", result.err, re.MULTILINE))


def provoked(chooser: random.Random) -> str:
    return f"--provoke={chooser.randint(1, 10**9)}"


def agree(expected: Result, got: Result) -> bool:
    return (expected.code, expected.out) == (got.code, got.out)


def agree_in_traces(expected: Result, got: Result, text: str) -> bool:
    """Their order is free, and `cached` may repeat them."""
    if "(cached " in text:
        return agree(expected, got) and set(traces(expected)) == set(traces(got))
    return agree(expected, got) and traces(expected) == traces(got)


class Bench:
    """A folder in which programs are built and run, and a count of what was done there."""

    budget = 150_000_000  # the bytes that the collections of one run may trace

    def __init__(self, folder: Path, only_provoked: bool = False):
        self.only_provoked = only_provoked
        self.source, self.executable = folder / "random.scm", folder / "random"
        self.statistics = folder / "statistics.json"
        self.counts: Counter[str] = Counter()

    def launch(self, *command: harness.Word, seconds: float = 60, **options: Any) -> Result:
        try:
            return harness.run(command, seconds=seconds, **options)
        except AssertionError as error:
            return Result(HUNG, "", str(error))

    def evaluate(self, text: str, flags: Words, heap: int, seconds: float = 60) -> Result:
        """`heap` is in megabytes. Nothing is collected, so it also bounds the work."""
        self.source.write_text(text)
        rts = "+RTS", f"--max-heap={heap}m"
        return self.launch(harness.EVALUATOR, *flags, self.source, "--", *rts, seconds=seconds)

    def reference(self, text: str, flags: Words, programs: int = 1) -> Optional[Result]:
        """What the text must give under these flags, or None if it loops or is too costly."""
        meaning = tuple(each for each in flags if each in MEANINGS)
        result = self.evaluate(text, meaning, 4 * programs, seconds=2 + programs)
        is_costly = result.code in (OUT_OF_MEMORY, HUNG) or len(result.out) > 100_000 * programs
        return None if is_costly or "<<loop>>" in result.err else result

    def build(self, text: str, flags: Words) -> Result:
        self.source.write_text(text)
        flags = *(() if self.only_provoked else ("--check-passes",)), *flags
        flags += "-o", str(self.executable)
        return self.launch(harness.ANFC, *flags, self.source, seconds=600)

    def execute(self, rts: Words) -> Result:
        return self.launch(self.executable, "+RTS", "--max-stack=256m", *rts)

    def check(self, text: str, way: Way, expected: Result) -> Optional[Fault]:
        if way.rts is None:
            got = self.evaluate(text, way.flags, 1024)
        else:
            got = self.build(text, way.flags)
            got = got if got.code else self.execute(way.rts)
        agrees = agree_in_traces(expected, got, text) if way.same_traces else agree(expected, got)
        return None if agrees else Fault(way, expected, got)

    def stresses(self, flags: Words, chooser: random.Random) -> Iterator[Words]:
        """Run-time options for the executable: each policy, with as many collections as we can
        afford, and then small heaps. The caller runs each before it asks for the next."""
        record = f"--stats={self.statistics}"
        yield "--gc=reach", "--collect-every=97", record
        figures = json.loads(self.statistics.read_text())
        live = figures["peak_live_bytes"] + figures["peak_stack_bytes"]
        budget = 20_000_000 if self.only_provoked else self.budget
        interval = 97 * figures["collections"] * (live + 2000) // budget | 1
        self.counts["builds that collected at every GC point"] += interval == 1
        often, seldom = (f"--collect-every={n}" for n in (interval, 6 * interval + 1))
        yield provoked(chooser), often, record
        yield provoked(chooser), seldom, record
        yield provoked(chooser), f"--collect-every={interval * chooser.randint(10, 60)}", record
        if "--collector=incremental" in flags:
            quantum = f"--quantum={chooser.choice((8, 64, 512))}"
            yield provoked(chooser), quantum, "--nursery=256", seldom, record
        elif "--collector=generational" in flags:
            yield provoked(chooser), "--nursery=1024", record
        if self.only_provoked:
            return
        yield often, record
        yield often, "--simplify=off"
        yield seldom, "--gc=mixed", f"--simplify={chooser.choice(('on', 'off'))}"
        yield seldom, "--gc=reach", "--simplify=on"
        yield f"--collect-every={interval * chooser.randint(10, 200)}", record
        small = [f"--nursery={chooser.choice((256, 1024, 4096))}"]
        if "--collector=semispace" not in flags:
            yield *small, record
            yield *small, seldom
        if "--collector=incremental" in flags:
            yield quantum, record
            yield quantum, seldom
            yield "--nursery=128", often, record
        yield f"--heap={4 * live + 8192}", record

    def check_build(
        self, text: str, flags: Words, expected: Result, chooser: random.Random
    ) -> Optional[Fault]:
        built = self.build(text, flags)
        if built.code:
            return Fault(Way(flags, ()), expected, built)
        for rts in self.stresses(flags, chooser):
            got = self.execute(rts)
            if got.code == OUT_OF_MEMORY and rts[0].startswith("--heap"):
                self.counts["runs whose fixed heap was too small"] += 1
            elif not agree_in_traces(expected, got, text):
                return Fault(Way(flags, tuple(w for w in rts if "stats" not in w)), expected, got)
            self.counts["native runs"] += 1
            if "stats" in rts[-1]:
                figures = json.loads(self.statistics.read_text())
                counted = filter(re.compile("simplifier_|collections|early_aban").match, figures)
                manner = ", provoked" if "--provoke" in rts[0] else ""
                self.counts.update({name + manner: figures[name] for name in counted})
                if "--collector=incremental" in flags:
                    minor = figures["collections"] - figures["full_collections"]
                    self.counts["minor collections between cycles"] += minor
        return None
