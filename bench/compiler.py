"""How long the compiler takes."""

import re
import statistics
from dataclasses import dataclass, replace

from . import generate
from .measure import Command, Failure, Runs, interleave, run
from .programs import CASES, SAMPLES, Program, benchmarks, in_folder
from .session import Session
from .table import NOTHING, Table, ratio


@dataclass(frozen=True)
class Analysis:
    milliseconds: float
    states: int
    widened: bool


def analyse(session: Session, program: Program, runs: int, *flags: str) -> Analysis:
    with session.compilation(program, "--emit-c", "--time-passes", *flags) as (command, target):
        reports = [run(command).errors for _ in range(runs)]
        states = re.search(r"\.tables = \{(\d+),", target.read_text(errors="replace"))
    times = [float(time) for text in reports for time in re.findall(r"(?m)^liveness (\S+)$", text)]
    if not states or len(times) != runs:
        raise Failure("anfc did not give the time of the liveness pass and the number of states")
    return Analysis(statistics.median(times) * 1000, int(states[1]), "widenings" in reports[0])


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
        """The `liveness` line of `--time-passes`, and the states of the program's one automaton.
        A star marks an analysis that passed a budget and widened.""",
        ["program", "-O2 ms", "-O2 states", "-O0 ms", "-O0 states"],
    )
    programs = benchmarks() + in_folder(SAMPLES / "starters") + in_folder(CASES / "analysis")
    for program in session.each(programs + [generate.functions(n) for n in (1000, 10_000)]):
        with table.row(program.name) as row:
            for level in ("-O2", "-O0"):
                result = analyse(session, program, runs, level)
                row += [f"{result.milliseconds:.1f}", f"{result.states}" + "*" * result.widened]
    return table
