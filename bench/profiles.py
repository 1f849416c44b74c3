"""What profiling costs, and what a profile says."""

import json
import tempfile
from pathlib import Path

from .measure import Command, Failure, interleave, run
from .programs import benchmarks
from .session import Session
from .table import Table, ratio

MOST_SLOWDOWN = 5


def mean_drag(command: Command) -> float:
    """In bytes. The command is that of a profiling build."""
    with tempfile.TemporaryDirectory(prefix="anfc-bench-") as folder:
        run(command.rts(f"--profile-out={folder}/profile.html"))
        data = json.loads(Path(folder, "profile.json").read_text(encoding="utf-8"))
    span = data["censuses"][-1]["time"] if data["censuses"] else 0
    return float(data["drag"] / span) if span else 0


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
