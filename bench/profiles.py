"""What profiling costs, and what a profile says."""

import json
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Optional

from .measure import Command, Failure, interleave, run
from .programs import benchmarks
from .session import Session
from .table import Table, ratio

MOST_SLOWDOWN = 5


@dataclass(frozen=True)
class Profile:
    mean_drag: float  # bytes
    precision: Optional[float]


def take(command: Command) -> Profile:
    """The command is that of a profiling build."""
    with tempfile.TemporaryDirectory(prefix="anfc-bench-") as folder:
        run(command.rts(f"--profile-out={folder}/profile.html"))
        data = json.loads(Path(folder, "profile.json").read_text(encoding="utf-8"))
    censuses = data["censuses"]
    if any(census["reachable"] is None for census in censuses):
        raise Failure("the profile's run under --gc=reach stopped early")
    span = censuses[-1]["time"] if censuses else 0
    return Profile(data["drag"] / span if span else 0, data["precision"])


def cost(session: Session, runs: int) -> Table:
    table = Table(
        "The cost of profiling",
        f"""Wall-clock seconds without and with `--profile`, the median of {runs} interleaved runs.
        A profiling build keeps two cores busy. It may take {MOST_SLOWDOWN} times as long.""",
        ["program", "normal s", "profiling s", "time ratio", "page kB"],
    )
    for program in session.each(benchmarks()):
        with table.row(program.name) as row, tempfile.TemporaryDirectory() as folder:
            page = Path(folder, "profile.html")
            profiling = session.anfc(program, "--profile").rts(f"--profile-out={page}")
            without, within = interleave([session.anfc(program), profiling], runs, program.expected)
            row += [without.timing(), within.timing(), ratio(within.seconds, without.seconds)]
            if within.seconds > MOST_SLOWDOWN * without.seconds and not session.quick:
                raise Failure(f"it takes more than {MOST_SLOWDOWN} times as long")
            row += [f"{page.stat().st_size // 1000}"]
    return table
