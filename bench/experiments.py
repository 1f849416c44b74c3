"""Reruns the papers' tables on our samples, and writes them as one page."""

import argparse
import sys
from dataclasses import dataclass
from pathlib import Path
from typing import Callable, Optional

from . import heaps, profiles, published
from .compiler import analyse
from .heaps import BASELINE, LIVE, MIXED, REACH, SETTINGS, SIMPLIFIED, Outcome
from .measure import MB, Failure, describe_machine, interleave
from .programs import SAMPLES, SOURCE, Program, load
from .session import Session, add_options
from .table import NOTHING, Cell, Table, paragraph, ratio

# Each runs for some milliseconds at -O0, since finding a least heap takes about fifteen runs.
SIZES = {
    "queens": 8,
    "lcss": 200,
    "sudoku": 3,
    "treejoin": 2000,
    "deriv": 3,
    "gcbench": 11,
    "fibheap": 2000,
    "nperm": 7,
    "paraffins": 14,
    "huffman": 10_000,
    "knights": 16,
    "lambda": 7,
}

INTRODUCTION = f"""# The papers' experiments

`make experiments` writes this page. {{machine}}

## Method

Programs are built with `{" ".join(heaps.AS_WRITTEN)}`, which is closest to the papers' machines.

| Setting | Flags and run-time options | Keeps |
|---|---|---|
| baseline | `-fno-trim`, `--gc=reach` | what any variable in scope reaches: the papers' RGC |
| reach | `--gc=reach` | what the variables that later code mentions reach |
| mixed | `--gc=mixed` | live data, and all that is below a thunk: the lazy paper's LGC |
| live | `--gc=live --simplify=off` | live data, below thunks too: the slides' LGC |
| simplified | `--gc=live --simplify=on` | the same, after evaluating cheap thunks |

A least heap is one half's size in words, to within {heaps.TOLERANCE:.0%}. A run that collects for
more than {heaps.PATIENCE_SECONDS} seconds counts as not fitting. The other figures come from one
heap for all the settings, {heaps.HEADROOM} times the largest of their least heaps.

## How this differs from the papers

- The programs solve the same problems, but are our own, at other sizes, and use records, closures
  and the prelude. The papers' are first-order programs over pairs. So compare the ratios between
  settings, not the counts.
- The papers count cells of one size, numbers among them. Here a pair is two words, and an integer
  takes no cell.
- The papers time interpreters on other hardware. These are native programs.
- The papers' analyses have an automaton for each variable at each point. Here one automaton serves
  the whole program, so it has far fewer states.
- The papers give no figures for `deriv`, `paraffins` and `huffman`, and the lazy paper gives no
  least heaps.
- Under each table are the programs on which our result points the other way from the paper's."""


@dataclass(frozen=True)
class Mode:
    name: str
    flags: tuple[str, ...]
    like_theirs: heaps.Setting
    collections: dict[str, published.Collection]
    analyses: dict[str, published.Analysis]
    drag: dict[str, tuple[int, int]]
    precision: dict[str, float]


MODES = (
    Mode("Lazy", (), MIXED, published.LAZY, published.LAZY_ANALYSIS, published.LAZY_DRAG, {}),
    Mode(
        "Eager",
        ("--eager",),
        LIVE,
        published.EAGER,
        published.EAGER_ANALYSIS,
        {},
        published.EAGER_PRECISION,
    ),
)

Pair = Optional[tuple[float, float]]


@dataclass(frozen=True)
class Quantity:
    """One table for each mode: a figure of ours under every setting, beside the paper's two."""

    title: str
    ours: Callable[[Outcome], float]
    theirs: Callable[[published.Collection], Pair]
    decimals: int = 0


def _counter(name: str, scale: float = 1) -> Callable[[Outcome], float]:
    return lambda outcome: outcome.runs.statistic(name) * scale


def _touched(paper: published.Collection) -> Pair:
    each, times = paper.touched_in_each, paper.collections
    return (each[0] * times[0], each[1] * times[1]) if each else None


QUANTITIES = (
    Quantity("least heap", lambda outcome: outcome.least_heap, lambda paper: paper.min_heap),
    Quantity("collections", _counter("collections"), lambda paper: paper.collections),
    Quantity("cells copied", _counter("cells_copied"), lambda paper: None),
    Quantity("cells touched", _counter("cells_touched"), _touched),
    Quantity(
        "milliseconds of collection",
        _counter("gc_seconds", 1000),
        lambda paper: (paper.seconds[0] * 1000, paper.seconds[1] * 1000),
        decimals=2,
    ),
)


def _direction(before: float, after: float) -> str:
    return "falls" if after < 0.95 * before else "rises" if after > 1.05 * before else "stays"


def _with_disagreements(table: Table, pairs: dict[str, tuple[list[float], Pair]]) -> str:
    """The table, and the programs whose figure moves otherwise than the paper's does."""
    if table.failed:
        raise Failure(f"{table.title}\n" + "\n".join(table.failures))
    notes = [
        f"`{name}` {_direction(*ours)} where the paper's {_direction(*theirs)}"
        for name, (ours, theirs) in pairs.items()
        if theirs and _direction(*ours) != _direction(*theirs)
    ]
    return f"{table}\n\n{paragraph('Differences: ' + '; '.join(notes))}." if notes else str(table)


def _twelve(session: Session) -> list[Program]:
    programs = [load(SAMPLES / f"{name}.scm").resized(size) for name, size in SIZES.items()]
    return list(session.each(programs))


def _quantity_table(mode: Mode, quantity: Quantity, results: dict[str, list[Outcome]]) -> str:
    papers = {name: quantity.theirs(paper) for name, paper in mode.collections.items()}
    compared = mode.like_theirs.name
    headings = ["program", *(setting.name for setting in SETTINGS), f"{compared} / baseline"]
    has_paper = any(papers.values())
    headings += ["paper's RGC", "paper's LGC", "LGC / RGC"] if has_paper else []
    table = Table(f"{mode.name}: {quantity.title}", "", headings)
    pairs = {}
    for name, outcomes in results.items():
        figures = dict(zip(SETTINGS, map(quantity.ours, outcomes)))
        theirs = papers.get(name)
        pairs[name] = [figures[BASELINE], figures[mode.like_theirs]], theirs
        with table.row(name) as row:
            row += [f"{figure:,.{quantity.decimals}f}" for figure in figures.values()]
            row += [ratio(figures[mode.like_theirs], figures[BASELINE])]
            if theirs:
                row += [f"{theirs[0]:,.0f}", f"{theirs[1]:,.0f}", ratio(theirs[1], theirs[0])]
    return _with_disagreements(table, pairs)


def _analysis_table(session: Session, mode: Mode) -> str:
    headings = ["program", "size", "ms", "states", "paper's ms", "paper's states"]
    table = Table(f"{mode.name}: the analysis", "", headings)
    for program in _twelve(session):
        with table.row(program.name) as row:
            ours = analyse(session, program, 3, *heaps.AS_WRITTEN, *mode.flags)
            row += [f"{program.size:,}", f"{ours.milliseconds:.1f}", f"{ours.states:,}"]
            paper = mode.analyses.get(program.name)
            row += [f"{paper.seconds * 1000:,.1f}", f"{paper.states:,}"] if paper else [NOTHING] * 2
    return _with_disagreements(table, {})


def _drag_table(session: Session, mode: Mode) -> str:
    headings = ["program", *(setting.name for setting in SETTINGS)]
    headings += [f"{mode.like_theirs.name} / baseline", "precision"]
    headings += ["paper's RGC", "paper's LGC", "LGC / RGC"] if mode.drag else ["paper's precision"]
    table = Table(
        f"{mode.name}: drag and precision",
        """From [a profile](profiling.md) of each run. Drag is the mean of the words that are kept
        after their last use; the lazy paper's is a count of cells, summed over a run. Precision is
        the share of the baseline's drag that `live` frees.""",
        headings,
    )
    pairs: dict[str, tuple[list[float], Pair]] = {}
    for program in session.each(_twelve(session)):
        with table.row(program.name) as row:
            drag = {
                each: profiles.mean_drag(each.command(session, program, "--profile", *mode.flags))
                for each in SETTINGS
            }
            before, after = drag[BASELINE], drag[mode.like_theirs]
            row += [f"{each / heaps.WORD:,.0f}" for each in drag.values()]
            row += [ratio(after, before), f"{1 - drag[LIVE] / before:.1%}" if before else NOTHING]
            theirs = mode.drag.get(program.name)
            pairs[program.name] = [before, after], theirs
            if theirs:
                row += [f"{theirs[0]:,}", f"{theirs[1]:,}", ratio(theirs[1], theirs[0])]
            elif program.name in mode.precision:
                row += [f"{mode.precision[program.name]}%"]
    return _with_disagreements(table, pairs)


def liveness(session: Session, mode: Mode) -> list[str]:
    results = {}
    for program in session.each(_twelve(session)):
        try:
            commands = [setting.command(session, program, *mode.flags) for setting in SETTINGS]
            results[program.name] = heaps.compare(commands)
        except Failure as failure:
            raise Failure(f"{program.name}, {mode.name.lower()}: {failure}") from None
    tables = [_quantity_table(mode, quantity, results) for quantity in QUANTITIES]
    return [*tables, _drag_table(session, mode), _analysis_table(session, mode)]


def black_holes(session: Session) -> str:
    table = Table(
        "Black holes",
        """Jones's programs at his sizes: the least heap in words under `--gc=reach`, with
        `-fno-blackhole` and without it. His machine keeps numbers and applications in the heap.""",
        ["program", "size", "without", "with", "ratio", "paper's without", "paper's with", "ratio"],
    )
    pairs: dict[str, tuple[list[float], Pair]] = {}
    for name in filter(session.wants, published.BLACK_HOLES):
        size, before, after = published.BLACK_HOLES[name]
        program = load(next(SAMPLES.rglob(f"{name}.scm"))).resized(size)
        with table.row(name) as row:
            leaky = heaps.least_heap(REACH.command(session, program, "-fno-blackhole"))
            tight = heaps.least_heap(REACH.command(session, program))
            row += [f"{size:,}", f"{leaky:,}", f"{tight:,}", ratio(tight, leaky)]
            row += [f"{before:,}", f"{after:,}", ratio(after, before)]
            pairs[name] = [leaky, tight], (before, after)
    return _with_disagreements(table, pairs)


def simplifiers(session: Session) -> str:
    table = Table(
        "Simplifiers",
        """The simplifier paper's three programs under `--gc=live` in a heap that grows, without and
        with simplification: peak live data and total time. The paper times a combinator machine on
        a thousand numbers; native code needs more of them to be timed.""",
        ["program", "size", "MB without", "MB with", "s without", "s with", "time ratio"]
        + ["paper's s without", "paper's s with", "time ratio"],
    )
    pairs: dict[str, tuple[list[float], Pair]] = {}
    programs = [load(SAMPLES / f"simplifiers/{name}.scm") for name in published.SIMPLIFIERS]
    for program in session.each(programs):
        before, after = published.SIMPLIFIERS[program.name]
        with table.row(program.name) as row:
            commands = [each.command(session, program).counted() for each in (LIVE, SIMPLIFIED)]
            off, on = interleave(commands, 3, program.expected)
            peaks: list[Cell] = [f"{r.statistic('peak_live_bytes') / MB:.2f}" for r in (off, on)]
            row += [f"{program.size:,}", *peaks, off.timing(), on.timing()]
            row += [ratio(on.seconds, off.seconds), f"{before}", f"{after}", ratio(after, before)]
            pairs[program.name] = [off.seconds, on.seconds], (before, after)
    return _with_disagreements(table, pairs)


def main() -> None:
    parser = argparse.ArgumentParser(prog="make experiments EXPERIMENTS=", description=__doc__)
    parser.add_argument(
        "--output",
        type=Path,
        help="the page (default: docs/experiments.md, or standard output for a partial run)",
    )
    add_options(parser)
    arguments = parser.parse_args()
    session = Session(arguments)
    parts = [INTRODUCTION.format(machine=describe_machine())]
    for mode in MODES:
        parts += liveness(session, mode)
    page = "\n\n".join([*parts, black_holes(session), simplifiers(session)]) + "\n"
    if not arguments.output and (session.only or session.quick or session.flags):
        print(page, end="")
    else:
        path = arguments.output or SOURCE / "docs/experiments.md"
        path.write_text(page, encoding="utf-8")
        print(f"wrote {path}")


if __name__ == "__main__":
    try:
        main()
    except Failure as failure:
        sys.exit(f"experiments: {failure}")
