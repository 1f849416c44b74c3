"""The same Haskell source under anfc and under ghc -O2."""

import shlex
import tempfile
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Iterable, Iterator, Optional, Sequence

from .build import BUILD_SECONDS
from .measure import Command, Failure, Word, interleave, run, tool
from .programs import CASES, Program, benchmarks, leak_cases, read_if_there
from .session import Session
from .table import Cell, Table, ratio

LARGE_NURSERY = "-A32m"
SUFFIXES = (".hs", ".lhs")


@dataclass(frozen=True)
class Entry:
    """It is built and run in its source's folder. The flags are GHC's."""

    name: str
    source: Path
    flags: Sequence[str] = ()
    arguments: Sequence[str] = ()
    input: Optional[Path] = None
    expected: Optional[str] = None


def _twins(session: Session, programs: Iterable[Program]) -> Iterator[Entry]:
    builder = session.builder
    for program in session.each(programs):
        yield Entry(program.name, builder.twin_source(program), input=builder.input(program),
                    expected=program.expected)


def _in_folder(folder: Path) -> Iterator[Entry]:
    for source in sorted(folder.glob("*.hs")):
        given = source.with_suffix(".in")
        yield Entry(source.stem, source, input=given if given.exists() else None,
                    expected=read_if_there(source.with_suffix(".out")))


def _parse_line(folder: Path, words: list[str]) -> Entry:
    """[FLAG...] SOURCE [ARGUMENT...] [< INPUT]"""
    given = None
    if words[-2:-1] == ["<"]:
        words, given = words[:-2], folder / words[-1]
    at = next((i for i, word in enumerate(words) if not word.startswith("-")), None)
    if at is None or not words[at].endswith(SUFFIXES):
        raise ValueError("expected a file that ends in .hs or .lhs")
    source = folder / words[at]
    for path in filter(None, (source, given)):
        if not path.is_file():
            raise ValueError(f"there is no file {path}")
    name = source.resolve().parent.name if source.stem == "Main" else source.stem
    return Entry(name, source, words[:at], words[at + 1:], given)


def _listed(path: Path) -> list[Entry]:
    try:
        lines = path.read_text(encoding="utf-8").splitlines()
    except (OSError, UnicodeError) as error:
        raise Failure(f"cannot read {path}: {error}") from None
    entries = []
    for number, line in enumerate(lines, 1):
        try:
            if words := shlex.split(line, comments=True):
                entries.append(_parse_line(path.resolve().parent, words))
        except ValueError as error:
            raise Failure(f"{path}:{number}: {error}") from None
    return entries


def _compare(session: Session, entry: Entry, runs: int, scratch: Path) -> list[Cell]:
    """The executables have one name, since a program may print it."""
    ours, theirs = scratch / "anfc" / entry.name, scratch / "ghc" / entry.name
    for target in (ours, theirs):
        target.parent.mkdir()
    anfc: list[Word] = [session.builder.compiler, *session.flags]
    anfc += [f"--ghc={flag}" for flag in entry.flags]
    ghc: list[Word] = [tool("ghc", "ghc"), "-v0", "-O2", "-rtsopts", "-fforce-recomp"]
    ghc += ["-outputdir", scratch / "objects", *entry.flags]
    our_build, their_build = [
        run(Command([*compiler, "-w", entry.source, "-o", target],
                    seconds=BUILD_SECONDS, folder=entry.source.parent,
                    environment={"XDG_CACHE_HOME": str(scratch / "cache")}))
        for compiler, target in ((anfc, ours), (ghc, theirs))
    ]
    program = Command([ours, *entry.arguments], entry.input, folder=entry.source.parent)
    rival = replace(program, words=[theirs, *entry.arguments])
    mine, default, roomy = interleave([program, rival, rival.rts(LARGE_NURSERY)], runs,
                                      entry.expected)
    best = min(default, roomy, key=lambda each: each.seconds)
    return [
        mine.timing(), best.timing(), ratio(mine.seconds, best.seconds),
        f"{mine.megabytes:.1f}", f"{default.megabytes:.1f}",
        ratio(mine.megabytes, default.megabytes),
        f"{our_build.seconds:.1f}", ratio(our_build.seconds, their_build.seconds),
        ratio(our_build.cpu_seconds, their_build.cpu_seconds),
    ]


def _table(session: Session, title: str, entries: Iterable[Entry], runs: int) -> Table:
    table = Table(
        f"Haskell beside ghc -O2: {title}",
        f"""One source under both compilers. Wall-clock seconds and peak resident memory, the median
        of {runs} interleaved runs; ± is half their range. GHC's time is the better of its default
        nursery and `+RTS {LARGE_NURSERY}`, and its memory is the default's. Each build is one run,
        with nothing cached. A ratio is anfc's figure over GHC's.""",
        ["program", "anfc s", "GHC s", "time ratio", "anfc MB", "GHC MB", "memory ratio",
         "build s", "build ratio", "build CPU ratio"],
    )
    for entry in entries:
        if session.wants(entry.name):
            with table.row(entry.name) as row:
                with tempfile.TemporaryDirectory(dir=session.builder.cache) as scratch:
                    row += _compare(session, entry, runs, Path(scratch))
    return table


def beside_ghc(session: Session, runs: int) -> Iterator[Table]:
    sets: list[tuple[str, Iterable[Entry]]] = [
        (path.name, _listed(path)) for path in session.haskell_lists
    ] or [
        ("the samples' twins", _twins(session, benchmarks())),
        ("the leaking twins", _twins(session, leak_cases())),
        ("everyday programs", _in_folder(CASES / "haskell/work")),
        ("everyday programs that leak", _in_folder(CASES / "haskell/space")),
    ]
    for title, entries in sets:
        yield _table(session, title, entries, runs)
