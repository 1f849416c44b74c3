"""Measures the compiler in the current folder, and prints Markdown tables for each section."""

import argparse
import sys
from dataclasses import dataclass
from typing import Callable, Iterator, Union

from . import beside, collectors, compiler, early, haskell, machine, profiles, space, speed
from .measure import Failure, describe_machine
from .session import Session, add_options
from .table import Table


@dataclass(frozen=True)
class Section:
    measure: Callable[[Session, int], Union[Table, Iterator[Table]]]
    runs: int


SECTIONS = {
    "speed": Section(speed.beside_ghc, 3),
    "haskell": Section(haskell.beside_ghc, 3),
    "machine": Section(machine.beside_c_and_ghc, 5),
    "policies": Section(collectors.policies, 3),
    "compile": Section(compiler.build_times, 1),
    "other-build": Section(beside.build_times, 1),
    "other-speed": Section(beside.run_times, 3),
    "locals": Section(beside.local_definitions, 1),
    "limits": Section(compiler.near_the_limits, 1),
    "analysis": Section(compiler.analysis_times, 1),
    "growth": Section(compiler.analysis_growth, 1),
    "space": Section(space.peak_memory, 1),
    "chains": Section(early.chains, 3),
    "by-hand": Section(early.beside_hand_tuning, 3),
    "pauses": Section(collectors.pauses, 1),
    "eager": Section(speed.beside_chez, 1),
    "convention": Section(speed.conventions, 3),
    "profile": Section(profiles.cost, 1),
}


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="make bench BENCH=", description=__doc__)
    parser.add_argument(
        "sections", nargs="*", metavar="SECTION", help=f"{', '.join(SECTIONS)} (default: all)"
    )
    parser.add_argument("--runs", type=int, help="how many times to run each program")
    add_options(parser)
    arguments = parser.parse_args()
    for name in arguments.sections:
        if name not in SECTIONS:
            parser.error(f"there is no section '{name}'; choose from {', '.join(SECTIONS)}")
    if arguments.runs is not None and arguments.runs < 1:
        parser.error("--runs must be at least 1")
    return arguments


def main() -> int:
    arguments = parse_arguments()
    session = Session(arguments)
    print(describe_machine(), flush=True)
    rows, failed = 0, False
    for name in arguments.sections or SECTIONS:
        section = SECTIONS[name]
        made = section.measure(session, arguments.runs or section.runs)
        for table in [made] if isinstance(made, Table) else made:
            if table.rows:
                print(f"\n{table}", flush=True)
            rows += len(table.rows)
            failed = failed or table.failed
    if not rows:
        raise Failure("nothing to measure: --only names no program here, or --other is missing")
    return int(failed)


if __name__ == "__main__":
    try:
        sys.exit(main())
    except Failure as failure:
        sys.exit(f"bench: {failure}")
