"""This compiler beside another build of it, such as the last release."""

from dataclasses import dataclass, replace

from . import generate
from .build import Builder
from .measure import Runs, interleave, run
from .programs import Program, benchmarks
from .session import Session
from .table import NOTHING, Table, ratio

# A compiler whose C grows with the square of N takes minutes on a larger group.
LARGEST_GROUP_FOR_OTHER = 100


@dataclass(frozen=True)
class Cost:
    builds: Runs
    lines: int


def _costs(program: Program, ways: list[tuple[Builder, list[str]]], runs: int) -> list[Cost]:
    target = ways[0][0].cache / "beside"
    commands = [builder.anfc_command(program, target, *flags) for builder, flags in ways]
    costs = []
    for command, builds in zip(commands, interleave(commands, runs, None)):
        run(replace(command, words=[*command.words, "--emit-c"]))
        costs.append(Cost(builds, target.read_bytes().count(b"\n")))
    return costs


def build_times(session: Session, runs: int) -> Table:
    table = Table(
        "Build time beside another anfc",
        """CPU seconds to compile and link, the C compiler included, and lines of C. A ratio is this
        compiler's figure over the other's at its default level.""",
        ["program", "other s", "-O2 s", "-O1 s", "-O2 ratio", "-O1 ratio"]
        + ["other lines", "-O2 lines", "-O1 lines"],
    )
    if session.other:
        programs = session.whole_programs()
        ways: list[tuple[Builder, list[str]]] = [(session.other, [])]
        ways += [(session.builder, [*session.flags, level]) for level in ("-O2", "-O1")]
        for program in session.each([*programs, generate.together(programs, 1000)]):
            with table.row(program.name) as row:
                costs = _costs(program, ways, runs)
                seconds = [cost.builds.cpu_seconds for cost in costs]
                row += [f"{time:.2f}" for time in seconds]
                row += [ratio(time, seconds[0]) for time in seconds[1:]]
                row += [f"{cost.lines:,}" for cost in costs]
    return table


def local_definitions(session: Session, runs: int) -> Table:
    table = Table(
        "Local definitions",
        """One procedure with N local values and N local procedures that call each other: seconds
        to build it, and lines of C.""",
        ["N", "seconds", "CPU s", "lines", "lines / N", "other CPU s", "other lines"],
    )
    for count in (10, 40) if session.quick else (50, 100, 200, 1000):
        for program in session.each([generate.local_definitions(count)]):
            with table.row(f"{count:,}") as row:
                ways = [(session.builder, session.flags)]
                if session.other and count <= LARGEST_GROUP_FOR_OTHER:
                    ways.append((session.other, []))
                ours, *others = _costs(program, ways, runs)
                row += [ours.builds.timing(), f"{ours.builds.cpu_seconds:.2f}"]
                row += [f"{ours.lines:,}", f"{ours.lines // count}"]
                for other in others:
                    row += [f"{other.builds.cpu_seconds:.2f}", f"{other.lines:,}"]
                row += [] if others else [NOTHING, NOTHING]
    return table


def run_times(session: Session, runs: int) -> Table:
    table = Table(
        "Speed beside another anfc",
        f"""Wall-clock seconds, the median of {runs} interleaved runs. A ratio is this compiler's
        figure over the other's at its default level.""",
        ["program", "other s", "-O2 s", "-O1 s", "-O2 ratio", "-O1 ratio"],
    )
    if session.other:
        for program in session.each(benchmarks()):
            with table.row(program.name) as row:
                built = [session.other.anfc(program)]
                built += [session.anfc(program, level) for level in ("-O2", "-O1")]
                other, *ours = interleave(built, runs, program.expected)
                row += [other.timing(), *(level.timing() for level in ours)]
                row += [ratio(level.seconds, other.seconds) for level in ours]
    return table
