"""Peak memory on the programs that leak."""

from dataclasses import replace

from .measure import MB, Command, Runs, interleave
from .programs import Program, leak_cases
from .session import Session
from .table import Table

MEMORY_CAP = 8192 * MB
SETTINGS: list[list[str]] = [["--gc=reach"], ["--gc=live", "--simplify=off"], []]


def _measure(command: Command, program: Program, runs: int) -> Runs:
    return interleave([replace(command, memory=MEMORY_CAP)], runs, program.expected)[0]


def peak_memory(session: Session, runs: int) -> Table:
    table = Table(
        "Space",
        """Peak resident memory in MB under `--gc=reach`, under `--gc=live --simplify=off`, with
        the defaults (everything on), and under `ghc -O2` on a direct translation. The last two
        columns are for the defaults at ten times the size.""",
        ["program", "GHC", "reach", "live", "everything", "at 10 times", "times as long"],
    )
    for program in session.each(leak_cases()):
        with table.row(program.name) as row:
            built = session.anfc(program)
            commands = [session.builder.ghc(program), *(built.rts(*rts) for rts in SETTINGS)]
            for command in commands:
                result = _measure(command, program, runs)
                row.append(f"{result.megabytes:.1f}")
            larger = program.resized(10 * program.size)
            scaled = _measure(session.anfc(larger), larger, runs)
            row += [f"{scaled.megabytes:.1f}", f"{scaled.seconds / result.seconds:.1f}"]
    return table
