"""What liveness, simplification and incremental collection cost."""

from dataclasses import replace

from .measure import MB, PHYSICAL_MEMORY, Runs, interleave
from .programs import SOURCE, benchmarks, load
from .session import Session
from .table import NOTHING, Cell, Table, ratio

# With less copied than this, the time of a collection is nearly all fixed cost.
ENOUGH_COPIED = 16 * MB
HEAP_CAP = f"--max-heap={PHYSICAL_MEMORY * 3 // 4}"


def _copying_cost(live: Runs, reach: Runs) -> list[Cell]:
    if min(runs.statistic("copied_bytes") for runs in (live, reach)) < ENOUGH_COPIED:
        return [NOTHING] * 3
    ours, theirs = (
        runs.statistic("gc_seconds") / runs.statistic("copied_bytes") * 1e9
        for runs in (live, reach)
    )
    return [f"{ours:.2f}", f"{theirs:.2f}", ratio(ours, theirs)]


def policies(session: Session, runs: int) -> Table:
    table = Table(
        "Liveness beside reachability, and simplification",
        f"""The median of {runs} interleaved runs. Both policies run with `--simplify=off`. ns/B is
        collection time for each byte copied, given where both copy {ENOUGH_COPIED // MB} MB or
        more. The last two columns are `--simplify=on` over `--simplify=off`, under `--gc=live`.""",
        ["program", "live s", "reach s", "time ratio", "live ns/B", "reach ns/B", "cost ratio"]
        + ["on/off time", "on/off memory"],
    )
    for program in session.each(benchmarks()):
        with table.row(program.name) as row:
            built = session.anfc(program)
            commands = [
                built.counted(f"--gc={policy}", f"--simplify={simplify}")
                for policy, simplify in (("live", "off"), ("reach", "off"), ("live", "on"))
            ]
            live, reach, simplified = interleave(commands, runs, program.expected)
            row += [live.timing(), reach.timing(), ratio(live.seconds, reach.seconds)]
            row += _copying_cost(live, reach)
            row += [ratio(simplified.seconds, live.seconds)]
            row += [ratio(simplified.megabytes, live.megabytes)]
    return table


def pauses(session: Session, runs: int) -> Table:
    table = Table(
        "Pauses",
        """The longest pause under the semispace and the incremental collector, and the incremental
        collector's total time beside the default's. Live data and stack are their peaks under the
        semispace collector.""",
        ["program", "live MB", "stack MB", "semispace ms", "incremental ms", "pause ratio"]
        + ["default s", "incremental s", "time ratio"],
    )
    tree, stack = (load(SOURCE / f"bench/programs/{name}.scm") for name in ("heap", "stack"))
    larger = replace(tree.resized(10 * tree.size), name="heap-x10")
    for program in session.each([tree, larger, stack]):
        with table.row(program.name) as row:
            choices: list[list[str]] = [["--collector=semispace"], ["--collector=incremental"], []]
            commands = [session.anfc(program, *flags).counted() for flags in choices]
            # The incremental collector reserves far more address space than it touches.
            commands = [replace(each, memory=8 * each.memory).rts(HEAP_CAP) for each in commands]
            semispace, incremental, default = interleave(commands, runs, None)
            for peak in ("peak_live_bytes", "peak_stack_bytes"):
                row.append(f"{semispace.statistic(peak) / MB:.0f}")
            long, short = (each.statistic("max_pause_seconds") for each in (semispace, incremental))
            row += [f"{long * 1000:.2f}", f"{short * 1000:.2f}"]
            row += [f"1/{long / short:.0f}" if 0 < 2 * short < long else str(ratio(short, long))]
            row += [default.timing(), incremental.timing()]
            row += [ratio(incremental.seconds, default.seconds)]
    return table
