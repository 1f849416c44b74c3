"""Runs a text in the reference evaluator and in native builds, and compares the results."""

import json
import random
import re
import sys
from collections import Counter
from dataclasses import dataclass
from functools import cached_property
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
# The safe phase runs only when this much is live. Larger strings would not be copied, or counted.
BALLAST = """(define ballast (map (lambda (n) (make-string n #\\b)) '(24000 24001 24002)))
(map string-length ballast)
{}(map string-length ballast)
"""
# Among the run-time options, this stands for the setting that wakes reckless.c.
RECKLESS = "RECKLESS=1"
WRAPPED = "anf_trace", "anf_cycle_begin", "anf_simplify_begin", "anf_simplify"


@dataclass(frozen=True)
class Way:
    """One way to run a program: in the evaluator, or with `rts` in a native build."""

    flags: Words
    rts: Optional[Words] = None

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


def agree(expected: Result, got: Result) -> bool:
    return (expected.code, expected.out) == (got.code, got.out)


class Bench:
    """A folder in which programs are built and run, and a count of what was done there."""

    def __init__(self, folder: Path):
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
        meaning = tuple(flag for flag in flags if flag in ("--eager", "--dialect=anf"))
        result = self.evaluate(text, meaning, 4 * programs, seconds=2 + programs)
        is_costly = result.code in (OUT_OF_MEMORY, HUNG) or len(result.out) > 100_000 * programs
        return None if is_costly or "<<loop>>" in result.err else result

    @cached_property
    def reckless_flags(self) -> str:
        source, target = HERE / "reckless.c", self.source.with_name("reckless.o")
        built = self.launch("cc", "-O1", "-c", f"-I{harness.SOURCE}", source, "-o", target)
        assert not built.code, built
        return " ".join([f"'{target}'", *(f"-Wl,--wrap={name}" for name in WRAPPED)])

    def build(self, text: str, flags: Words) -> Result:
        self.source.write_text(text)
        flags = "--check-passes", *flags, "-o", str(self.executable)
        settings = {"CFLAGS": self.reckless_flags}
        return self.launch(harness.ANFC, *flags, self.source, seconds=600, env=settings)

    def execute(self, rts: Words) -> Result:
        settings = {"RECKLESS": "1"} if RECKLESS in rts else {}
        options = (word for word in rts if word != RECKLESS)
        return self.launch(self.executable, "+RTS", "--max-stack=256m", *options, env=settings)

    def check(self, text: str, way: Way, expected: Result) -> Optional[Fault]:
        if way.rts is None:
            got = self.evaluate(text, way.flags, 1024)
        else:
            got = self.build(text, way.flags)
            got = got if got.code else self.execute(way.rts)
        return None if agree(expected, got) else Fault(way, expected, got)

    def stresses(self, flags: Words, chooser: random.Random) -> Iterator[Words]:
        """Run-time options for the executable: each policy, with as many collections as we can
        afford, and then small heaps. The caller runs each before it asks for the next."""
        record = f"--stats={self.statistics}"
        yield "--gc=reach", "--collect-every=97", record
        figures = json.loads(self.statistics.read_text())
        live = figures["peak_live_bytes"] + figures["peak_stack_bytes"]
        interval = 97 * figures["collections"] * (live + 2000) // 150_000_000 | 1
        self.counts["builds that collected at every GC point"] += interval == 1
        often, seldom = (f"--collect-every={n}" for n in (interval, 6 * interval + 1))
        yield often, record
        yield often, "--simplify=off"
        yield RECKLESS, often, record
        yield RECKLESS, seldom, record
        yield RECKLESS, f"--collect-every={interval * chooser.randint(10, 60)}", record
        yield seldom, "--gc=mixed", f"--simplify={chooser.choice(('on', 'off'))}"
        yield seldom, "--gc=reach", "--simplify=on"
        yield f"--collect-every={interval * chooser.randint(10, 200)}", record
        small = [f"--nursery={chooser.choice((256, 1024, 4096))}"]
        if "--collector=semispace" not in flags:
            yield *small, record
            yield *small, seldom
        if "--collector=incremental" in flags:
            quantum = f"--quantum={chooser.choice((8, 64, 512))}"
            yield quantum, record
            yield quantum, seldom
            yield RECKLESS, quantum, "--nursery=256", seldom, record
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
            elif not agree(expected, got):
                return Fault(Way(flags, tuple(w for w in rts if "stats" not in w)), expected, got)
            self.counts["native runs"] += 1
            if "stats" in rts[-1]:
                figures = json.loads(self.statistics.read_text())
                counted = (name for name in figures if re.match("simplifier_|collections", name))
                manner = ", reckless" if RECKLESS in rts else ""
                self.counts.update({name + manner: figures[name] for name in counted})
                if "--collector=incremental" in flags:
                    minor = figures["collections"] - figures["full_collections"]
                    self.counts["minor collections between cycles"] += minor
        return None
