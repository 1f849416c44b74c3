"""Work that the machine does directly: loops beside C, and long integers beside GHC."""

from dataclasses import replace

from .measure import Command, interleave
from .programs import SOURCE, load
from .session import Session
from .table import Cell, Table, ratio

FOLDER = SOURCE / "bench/loops"
# NAME.anf and NAME.c take their size as an argument: the full one, or that for --quick.
LOOPS = {
    "hash": (400_000_000, 1000),
    "sieve": (400, 1),
}
QUICK_DIGITS = 100


def _race(commands: list[Command], rival: str, runs: int) -> list[Cell]:
    ours, theirs = interleave(commands, runs, None)
    return [rival, ours.timing(), theirs.timing(), ratio(ours.seconds, theirs.seconds)]


def beside_c_and_ghc(session: Session, runs: int) -> Table:
    table = Table(
        "Words, arrays and long integers",
        f"""Loops in the ANF form beside the same in C, and 10,000 digits of pi in Scheme beside the
        same in Haskell. Wall-clock seconds, the median of {runs} interleaved runs.""",
        ["program", "rival", "anfc s", "rival s", "time ratio"],
    )
    for name in filter(session.wants, LOOPS):
        with table.row(name) as row:
            size = str(LOOPS[name][session.quick])
            ours = session.anfc(load(FOLDER / f"{name}.anf"))
            built = [ours, session.builder.c(FOLDER / f"{name}.c")]
            built = [replace(command, words=[*command.words, size]) for command in built]
            row += _race(built, "cc -O2", runs)
    for program in session.each([load(FOLDER / "pi-digits.scm", FOLDER)]):
        with table.row(program.name) as row:
            sized = program.resized(QUICK_DIGITS) if session.quick else program
            built = [session.anfc(sized, "--integers=unbounded"), session.builder.ghc(sized)]
            row += _race(built, "ghc -O2", runs)
    return table
