"""How long the compiler takes."""

import re
import statistics
from dataclasses import dataclass, replace

from . import generate
from .measure import Command, Failure, Runs, interleave, run
from .programs import CASES, SAMPLES, Program, benchmarks, in_folder, load
from .session import Session
from .table import NOTHING, Table, ratio

LANGUAGE_CASES = ("hamming-and-power-series", "n-body", "type-inference", "word-frequency")


@dataclass(frozen=True)
class Analysis:
    milliseconds: float
    states: int
    table_numbers: int
    widened: bool

    def size(self) -> str:
        return f"{self.states}" + "*" * self.widened


def analyse(session: Session, program: Program, runs: int, *flags: str) -> Analysis:
    with session.compilation(program, "--emit-c", "--time-passes", *flags) as (command, target):
        reports = [run(command).errors for _ in range(runs)]
        emitted = target.read_text("latin-1")
    states = re.findall(r"\*/ \{\{\d+, \d+, \d+, \d+\},", emitted)
    names = "transitions|record_buckets|record_states|states|narrowings"
    tables = re.findall(rf"(?s) (?:{names})\[\w*\] = \{{.*?\}};\n", emitted)
    times = [float(time) for text in reports for time in re.findall(r"(?m)^liveness (\S+)$", text)]
    if not states or len(times) != runs:
        raise Failure("anfc did not give the time of the liveness pass and the number of states")
    numbers = sum(table.count(",") for table in tables)
    widened = "widenings" in reports[0]
    return Analysis(statistics.median(times) * 1000, len(states), numbers, widened)


def build_times(session: Session, runs: int) -> Table:
    table = Table(
        "Compile time",
        "Seconds to compile and link, the C compiler included, beside `ghc -O2` on the twin.",
        ["program", "anfc s", "GHC s", "ratio"],
    )
    generated = [generate.ONE_LINE, generate.lines(1000), generate.lines(10_000)]
    for program in session.each(benchmarks() + generated):
        with table.row(program.name) as row, session.compilation(program) as (command, target):
            if program.twin:
                rival = session.builder.ghc_command(program, target)
                ours, theirs = interleave([command, rival], runs, None)
                row += [ours.timing(), theirs.timing(), ratio(ours.seconds, theirs.seconds)]
            else:
                row += [interleave([command], runs, None)[0].timing(), NOTHING, NOTHING]
    return table


def checked_builds(session: Session, program: Program, runs: int) -> Runs:
    with session.compilation(program) as (command, target):
        (builds,) = interleave([replace(command, seconds=1200)], runs, None)
        interleave([Command([target])], 1, program.expected)
    return builds


def near_the_limits(session: Session, runs: int) -> Table:
    table = Table(
        "Near the limits",
        """Seconds to build a generated program, and the peak memory of the largest process. The
        last two columns are those figures over the same at a tenth of the size.""",
        ["program", "size", "seconds", "MB", "time at 10 times", "memory at 10 times"],
    )
    sizes = {generate.let_chain: 50_000, generate.literal_list: 999_000, generate.nesting: 99_000}
    for make, size in sizes.items():
        size = 100 if session.quick else size
        for program in session.each([make(size)]):
            with table.row(program.name) as row:
                small = checked_builds(session, make(size // 10), runs)
                large = checked_builds(session, program, runs)
                row += [f"{size:,}", large.timing(), f"{large.megabytes:.0f}"]
                row += [ratio(large.seconds, small.seconds)]
                row += [ratio(large.megabytes, small.megabytes)]
    return table


def analysis_times(session: Session, runs: int) -> Table:
    table = Table(
        "Liveness analysis",
        """The `liveness` line of `--time-passes`, its share of the time of a whole build, and
        the states of the program's one automaton. A star marks an analysis that widened.""",
        ["program", "ms", "share of the build", "states", "-O0 ms", "-O0 states"],
    )
    folders = [SAMPLES, SAMPLES / "starters", SAMPLES / "whole"]
    folders += [CASES / name for name in ("whole", "precision", "analysis")]
    programs = [program for folder in folders for program in in_folder(folder)]
    programs += [load(CASES / f"language/{name}.scm") for name in LANGUAGE_CASES]
    for program in session.each(programs):
        with table.row(program.name) as row, session.compilation(program) as (command, _):
            optimised, plain = (analyse(session, program, runs, level) for level in ("-O2", "-O0"))
            (builds,) = interleave([command], 1, None)
            row += [f"{optimised.milliseconds:.1f}"]
            row += [ratio(optimised.milliseconds / 1000, builds.seconds), optimised.size()]
            row += [f"{plain.milliseconds:.1f}", plain.size()]
    return table


def analysis_growth(session: Session, runs: int) -> Table:
    table = Table(
        "Growth of the analysis",
        """Generated programs of 10,000 functions, with the numbers in their tables. The last two
        columns are those figures over the same for 1,000 functions.""",
        ["program", "ms", "states", "numbers", "time at 10 times", "numbers at 10 times"],
    )
    count = 100 if session.quick else 10_000
    for make in generate.functions, generate.record_types:
        for program in session.each([make(count)]):
            for level in "-O2", "-O0":
                with table.row(f"{program.name} {level}") as row:
                    small = analyse(session, make(count // 10), runs, level)
                    large = analyse(session, program, runs, level)
                    row += [f"{large.milliseconds:.0f}", large.size(), f"{large.table_numbers}"]
                    row += [ratio(large.milliseconds, small.milliseconds)]
                    row += [ratio(large.table_numbers, small.table_numbers)]
    return table
