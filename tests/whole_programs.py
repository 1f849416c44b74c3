"""Makes tests of the programs in tests/programs/ and samples/. docs/testing.md gives the rules."""

import itertools
import json
import os
import re
import shlex
import zlib
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Iterator, Optional

import harness
from harness import COLLECTORS, Result

POLICIES = (["--gc=reach"], ["--gc=mixed"], ["--simplify=off"], ["--gc=reach", "--simplify=on"])
DIRECTIVES = {"args", "exit", "flags", "only", "rts", "size", "stderr"}
OUT_OF_MEMORY = 3
LEVELS = ("-O0", "-O1", "-O2")
SLOW_TO_BUILD = ("samples/", "programs/haskell/work/", "programs/haskell/space/")
# These need only the tables and the cheap simplifiers.
FLAT_WHEN_INCREMENTAL = ("programs/space/", "programs/liveness/")

MATRIX = os.environ.get("MATRIX") or "default"
# For another architecture: flags for every build, and the command that runs what is built.
CROSS_FLAGS = shlex.split(os.environ.get("CROSS_FLAGS", ""))
EMULATOR = shlex.split(os.environ.get("EMULATOR", ""))


class Program:
    """A source file, and what its `; test-NAME: VALUE` lines ask for."""

    def __init__(self, path: Path):
        self.path = path
        self.name = str(path.relative_to(harness.SOURCE)).removeprefix("tests/")
        self.text = path.read_bytes().decode("utf-8", "surrogateescape")
        self.directives = re.findall(r"(?m)^(?:;+|--) *test-([a-z]+): *(.*?)\s*$", self.text)
        self.is_haskell = path.suffix == ".hs"
        self.flags = self.words("flags")
        self.arguments = self.words("args")
        self.rts = self.words("rts")
        self.size = "".join(self.values("size"))
        self.is_unbounded = bool(re.search("integers[= ]unbounded", self.text))
        self.code = int("".join(self.values("exit")) or 0)
        self.caps = [word for word in self.rts if re.match("--(max-heap|max-stack|heap)=", word)]

    def values(self, directive: str) -> list[str]:
        return [value for name, value in self.directives if name == directive]

    def words(self, directive: str) -> list[str]:
        return [word for value in self.values(directive) for word in shlex.split(value)]

    def small_text(self) -> str:
        before = r"(?m)(?<=^size = )" if self.is_haskell else r"(?<=\(define \(size\) )"
        text, count = re.subn(before + r"\d+", self.size, self.text)
        assert count == 1, "test-size needs one (define (size) N) or size = N"
        return text

    def beside(self, suffix: str) -> str:
        path = self.path.with_suffix(suffix)
        return path.read_bytes().decode("utf-8", "surrogateescape") if path.exists() else ""


@dataclass(frozen=True)
class Build:
    level: str = "-O2"
    collector: str = COLLECTORS[0]
    cc: str = ""  # the one that anfc picks
    verify: bool = False
    round_trip: bool = False
    small: bool = False  # at its test-size, and without its caps

    def __str__(self) -> str:
        switches = [name for name in ("verify", "round_trip", "small") if getattr(self, name)]
        return ",".join(filter(None, [self.level[1:], self.collector, self.cc, *switches]))


def full_matrix() -> list[Build]:
    axes = itertools.product(LEVELS, COLLECTORS, ("gcc", "clang"), (False, True))
    return [Build(*choice) for choice in axes] + [
        Build(level, verify=True, round_trip=True) for level in ("-O0", "-O2")
    ]


def checking_builds(turn: int) -> list[Build]:
    """Two builds that differ on every axis. Over many programs, all the pairings occur."""
    compilers = ("gcc", "clang")
    first, second = (COLLECTORS[(turn + n) % len(COLLECTORS)] for n in (0, 1))
    level = "-O2" if turn % 7 > 1 else "-O1"
    return [
        Build(level, first, compilers[turn % 2], True, round_trip=turn % 5 < 2),
        Build("-O0", second, compilers[(turn + 1) % 2], True),
    ]


def builds_of(program: Program) -> list[Build]:
    turn = zlib.crc32(program.name.encode())
    if program.values("only") == ["compile"]:
        builds = [Build("-O0"), Build("-O2")]
    elif program.caps and not program.size and program.code != OUT_OF_MEMORY:
        builds = [Build(), Build(collector="semispace", cc="clang")]
    else:
        others = full_matrix() if MATRIX == "full" else checking_builds(turn)
        if MATRIX == "default" and program.name.startswith(SLOW_TO_BUILD):
            others = others[:1]
        if MATRIX != "full" and program.is_haskell and program.name.startswith(SLOW_TO_BUILD):
            collector = others[0].collector if program.size else COLLECTORS[0]
            others = [Build(collector=collector, verify=True)]
        builds = [Build()] + [replace(build, small=bool(program.size)) for build in others]
    is_affordable = MATRIX == "full" or not program.is_haskell
    if program.caps and program.code != OUT_OF_MEMORY and is_affordable:
        builds.append(Build("-O1"))
    if program.name.startswith(FLAT_WHEN_INCREMENTAL) and program.caps:
        builds.append(Build(collector="incremental"))
    return [builds[turn // 30 % len(builds)]] if MATRIX == "one" else builds


def affordable_interval(statistics: Path) -> int:
    """The N for --collect-every that keeps the work of all the collections within a budget."""
    figures = json.loads(statistics.read_text())
    allocated = figures["allocated_bytes"]
    live = figures["peak_live_bytes"] if figures["collections"] else allocated // 4
    points, cost_of_each = allocated // 24, live + figures["peak_stack_bytes"] + 10_000
    return int(points * cost_of_each // 50_000_000) | 1


class ProgramTest(harness.Case):
    """One build of one program, or with no build its runs in the reference evaluator."""

    def __init__(self, program: Program, build: Optional[Build]):
        super().__init__("check_build" if build else "check_evaluator")
        self.program = program
        self.choice = build or Build(small=bool(program.size))
        self.label = str(build or "reference")
        self.source = program.path
        self.expected = Result(program.code, program.beside(".out"), "")

    def id(self) -> str:
        return f"{self.program.name}:{self.label}"

    def setUp(self) -> None:
        unknown = {name for name, _ in self.program.directives} - DIRECTIVES
        self.assertFalse(unknown, "unknown directives")
        if self.program.is_unbounded:
            harness.need_gmp()
        if self.program.is_haskell:
            harness.need_haskell()
        if self.choice.small:
            self.source = self.write(self.source.name, self.program.small_text())
            self.expected = self.run_evaluator("-O0")
            self.assertEqual(self.expected.code, self.program.code, self.expected)

    def run_evaluator(self, level: str) -> Result:
        program = self.program
        flags = [flag for flag in program.flags if flag not in LEVELS]
        source = self.source
        if program.is_haskell:
            source, flags = self.folder / "lowered.anf", []
            dumping = "-O0", "--dump=anf", "-o", source
            self.succeed(harness.ANFC, *program.flags, *dumping, self.source)
        return self.launch(harness.EVALUATOR, level, *flags, source, "--", *program.arguments)

    def launch(self, *command: harness.Word) -> Result:
        program = self.program
        return self.execute(*command, cwd=program.path.parent, stdin=program.beside(".in"))

    def compare(self, result: Result, context: object) -> None:
        self.assertEqual(result.code, self.expected.code, f"{context}: {result}")
        if result.out != self.expected.out:
            lines = itertools.zip_longest(result.out.split("\n"), self.expected.out.split("\n"))
            number, (got, wanted) = next(x for x in enumerate(lines, 1) if x[1][0] != x[1][1])
            self.fail(f"{context}: line {number} is\n  {got!r:.1000}\nand not\n  {wanted!r:.1000}")

    def check_messages(self, errors: str) -> None:
        if not self.choice.round_trip:  # the warnings and positions are those of another file
            for text in self.program.values("stderr"):
                self.assertIn(text, errors)

    def check_evaluator(self) -> None:
        for level in ("-O2",) if self.choice.small else ("-O0", "-O2"):
            self.compare(self.run_evaluator(level), level)

    def compile(self, executable: Path) -> Result:
        build, source = self.choice, self.source
        flags = [build.level, f"--collector={build.collector}", "--check-passes"]
        flags += ["--verify"] * build.verify
        # A sanitized runtime links only with its own compiler's libraries.
        if build.cc and not harness.SANITIZED and not CROSS_FLAGS:
            flags.append(f"--cc={harness.need(build.cc)}")
        flags += self.program.flags + CROSS_FLAGS
        if build.round_trip:
            dump = self.folder / "dump.anf"
            result = self.anfc(*flags, "--dump=anf", source.name, "-o", dump, cwd=source.parent)
            if result.code:
                return result
            source = dump
            flags = [flag for flag in flags if not flag.startswith(("--eager", "--dialect"))]
            flags.append("-O0")
        return self.anfc(*flags, source.name, "-o", executable, cwd=source.parent)

    def check_waste(self, statistics: Path) -> None:
        figures = json.loads(statistics.read_text() or "{}") if statistics.exists() else {}
        if figures.get("early_trials") and not figures["early_trials_paid"]:
            own_work = figures["total_work"] - figures["early_work"]
            self.assertLessEqual(figures["early_work"], harness.allowed_waste(own_work))

    def run_options(self, statistics: Path) -> Iterator[list[str]]:
        yield [f"--stats={statistics}"]
        self.check_waste(statistics)
        if self.program.caps and not self.choice.small:
            return  # it fits, or fails to, under the default policy
        if self.program.size and not self.choice.small:
            return
        often = []
        if self.choice.verify and statistics.exists():
            interval = affordable_interval(statistics)
            often = [f"--collect-every={interval}"]
            yield often
            yield ["--provoke=1", *often]
            if self.choice.collector == "incremental":
                # So that a small heap has a nursery too. Each time it fills, all is verified.
                yield [f"--nursery={max(256, 4 * interval)}", *often]
        is_long = self.program.name.startswith("programs/haskell/work/") and MATRIX != "full"
        for policy in () if is_long else POLICIES:
            yield policy + often

    def check_build(self) -> None:
        program, executable = self.program, self.folder / "program"
        compiled = self.compile(executable)
        if program.values("only") == ["compile"]:
            self.assertEqual(compiled.code, 0, compiled)
            return
        if CROSS_FLAGS and harness.LACKS_GMP in compiled.err:  # in the other runtime
            self.skipTest(harness.LACKS_GMP)
        if compiled.code:
            self.assertNotRegex(compiled.err, "internal error|the C compiler")
            self.compare(compiled, "anfc")
            self.check_messages(compiled.err)
            return
        pinned = [word for word in program.rts if not (self.choice.small and word in program.caps)]
        for options in self.run_options(self.folder / "statistics.json"):
            rts = ["+RTS", *options, *pinned, "-RTS"]
            result = self.launch(*EMULATOR, executable, *rts, *program.arguments)
            self.compare(result, " ".join(rts))
            self.check_messages(compiled.err + result.err)


def suits_evaluator(program: Program) -> bool:
    """It never collects, and knows no run-time options."""
    tests_options = program.code in (2, OUT_OF_MEMORY) and bool(program.rts)
    if program.is_haskell and program.name.startswith(SLOW_TO_BUILD):
        return False
    return not (program.values("only") or tests_options or (program.caps and not program.size))


def all_programs() -> Iterator[Program]:
    folders = (harness.SOURCE / "tests/programs", harness.SOURCE / "samples")
    for path in sorted(path for folder in folders for path in folder.rglob("*")):
        if path.suffix in (".anf", ".scm", ".ss", ".sls", ".rkt", ".hs"):
            program = Program(path)
            if program.directives or path.with_suffix(".out").exists():  # or it is only included
                yield program


def all_tests() -> Iterator[ProgramTest]:
    if MATRIX not in ("one", "default", "full"):
        raise SystemExit(f"MATRIX is one, default or full, not '{MATRIX}'")
    for program in all_programs():
        if suits_evaluator(program):
            yield ProgramTest(program, None)
        for build in builds_of(program):
            yield ProgramTest(program, build)
