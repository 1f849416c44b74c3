"""What early evaluation costs in time, and saves in memory."""

from dataclasses import replace

from .measure import interleave
from .programs import CASES, SOURCE, in_folder, load
from .session import Session
from .table import Table, ratio

# Seconds that a program may lose, whatever its length.
GRACE = 0.1


def chains(session: Session, runs: int) -> Table:
    table = Table(
        "Chains",
        f"""Seconds and peak resident MB with the defaults and under `--simplify=off`, the median of
        {runs} interleaved runs. The ratio is of the time, less {GRACE} s, to that under `off`. The
        last column is the peak at four times the size.""",
        ["program", "off s", "on s", "ratio", "off MB", "on MB", "at 4 times"],
    )
    for program in session.each(in_folder(CASES / "chains")):
        with table.row(program.name) as row:
            built = session.anfc(program)
            off, on = interleave([built.rts("--simplify=off"), built], runs, program.expected)
            row += [off.timing(), on.timing(), ratio(max(on.seconds - GRACE, 0), off.seconds)]
            larger = interleave([session.anfc(program.resized(4 * program.size))], 1, None)[0]
            row += [f"{result.megabytes:.1f}" for result in (off, on, larger)]
    return table


def beside_hand_tuning(session: Session, runs: int) -> Table:
    table = Table(
        "Whole programs beside versions tuned by hand",
        f"""Each program as it was first written, and with its leaks removed by `seq` or by merging
        traversals: seconds and peak resident MB, the median of {runs} interleaved runs.""",
        ["program", "by hand s", "as written s", "ratio", "by hand MB", "as written MB"],
    )
    tuned = {program.name: program for program in in_folder(SOURCE / "bench/by-hand")}
    for program in session.each(load(CASES / f"whole/{name}.scm") for name in tuned):
        with table.row(program.name) as row:
            twin = replace(tuned[program.name].resized(program.size), name=f"{program.name}-tuned")
            built = [session.anfc(twin), session.anfc(program)]
            by_hand, natural = interleave(built, runs, program.expected)
            row += [by_hand.timing(), natural.timing(), ratio(natural.seconds, by_hand.seconds)]
            row += [f"{result.megabytes:.1f}" for result in (by_hand, natural)]
    return table
