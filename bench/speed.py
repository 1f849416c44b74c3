"""Run time beside other compilers."""

from dataclasses import replace
from typing import Callable, Iterable

from .measure import Command, interleave
from .programs import SOURCE, Program, benchmarks
from .session import Session
from .table import Table, ratio


def _race(
    title: str,
    rival: str,
    programs: Iterable[Program],
    build: Callable[[Program], list[Command]],
    runs: int,
) -> Table:
    table = Table(
        title,
        f"""Wall-clock seconds and peak resident memory, the median of {runs} interleaved runs; ± is
        half their range. A ratio is anfc's figure over {rival}'s.""",
        ["program", "anfc s", f"{rival} s", "time ratio", "anfc MB", f"{rival} MB", "memory ratio"],
    )
    for program in programs:
        with table.row(program.name) as row:
            ours, theirs = interleave(build(program), runs, program.expected)
            row += [ours.timing(), theirs.timing(), ratio(ours.seconds, theirs.seconds)]
            row += [f"{ours.megabytes:.1f}", f"{theirs.megabytes:.1f}"]
            row += [ratio(ours.megabytes, theirs.megabytes)]
    return table


def beside_ghc(session: Session, runs: int) -> Table:
    def build(program: Program) -> list[Command]:
        return [session.anfc(program), session.builder.ghc(program)]

    return _race("Speed beside ghc -O2", "GHC", session.each(benchmarks()), build, runs)


def beside_chez(session: Session, runs: int) -> Table:
    def build(program: Program) -> list[Command]:
        return [session.anfc(program, "--eager"), session.builder.chez(program)]

    eager = [program for program in benchmarks() if program.directive("eager") == "yes"]
    return _race("--eager beside Chez Scheme", "Chez", session.each(eager), build, runs)


def conventions(session: Session, runs: int) -> Table:
    table = Table(
        "Calling conventions",
        f"""Three programs compiled by hand in two ways: returning through the C stack with the
        roots on a shadow stack, and returning through an explicit stack. Seconds, the median of
        {runs} interleaved runs.""",
        ["program", "C stack", "explicit stack", "GHC", "C stack / GHC", "explicit / GHC"],
    )
    folder = SOURCE / "bench/convention"
    twin = Program("convention", "", twin=(folder / "Twin.hs").read_text())
    for name in filter(session.wants, ("tak", "sieve", "append")):
        with table.row(name) as row:
            built = [session.builder.c(folder / source) for source in ("native.c", "explicit.c")]
            built.append(session.builder.ghc(twin))
            commands = [replace(command, words=[*command.words, name]) for command in built]
            native, explicit, ghc = interleave(commands, runs, None)
            row += [native.timing(), explicit.timing(), ghc.timing()]
            row += [ratio(native.seconds, ghc.seconds), ratio(explicit.seconds, ghc.seconds)]
    return table
