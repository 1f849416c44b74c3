"""What the command line chose: the compiler, the programs and their sizes."""

import argparse
import shlex
import sys
import tempfile
from contextlib import contextmanager
from pathlib import Path
from typing import Iterable, Iterator

from .build import Builder
from .measure import Command
from .programs import Program, in_folder, whole_programs


def add_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--only", action="append", default=[], metavar="NAME,...", help="only these programs"
    )
    parser.add_argument(
        "--quick", action="store_true", help="tiny sizes, to try the scripts and not to measure"
    )
    parser.add_argument("--flags", default="", help="more flags for anfc: --flags=-fno-inline")
    parser.add_argument("--build", type=Path, default=Path(), help="the folder that holds anfc")
    parser.add_argument(
        "--other", type=Path, metavar="FOLDER", help="the folder of another anfc, to compare with"
    )
    parser.add_argument(
        "--programs", type=Path, action="append", default=[], metavar="FOLDER",
        help="whole programs for other-build, in place of the project's own",
    )
    parser.add_argument(
        "--haskell", type=Path, action="append", default=[], metavar="LIST",
        help="programs for haskell, in place of the project's own; each line of the file is "
        "[FLAG...] SOURCE [ARGUMENT...] [< INPUT]",
    )


class Session:
    def __init__(self, arguments: argparse.Namespace):
        self.builder = Builder(arguments.build)
        self.other = Builder(arguments.other, self.builder.cache) if arguments.other else None
        self.folders: list[Path] = arguments.programs
        self.haskell_lists: list[Path] = arguments.haskell
        self.only = {name for names in arguments.only for name in names.split(",")}
        self.quick: bool = arguments.quick
        self.flags = shlex.split(arguments.flags)

    def whole_programs(self) -> list[Program]:
        given = [program for folder in self.folders for program in in_folder(folder)]
        return given or whole_programs()

    def wants(self, name: str) -> bool:
        return not self.only or name in self.only

    def each(self, programs: Iterable[Program]) -> Iterator[Program]:
        """The chosen programs. A terminal is told which one is being measured."""
        for program in programs:
            if self.wants(program.name):
                small = program.directive("test-size")
                _show(f"{program.name}...")
                yield program.resized(int(small)) if self.quick and small else program
                _show("")

    def anfc(self, program: Program, *flags: str) -> Command:
        return self.builder.anfc(program, *self.flags, *flags)

    @contextmanager
    def compilation(self, program: Program, *flags: str) -> Iterator[tuple[Command, Path]]:
        """A command that compiles afresh, and the file that it writes."""
        with tempfile.TemporaryDirectory(dir=self.builder.cache) as scratch:
            target = Path(scratch, "program")
            yield self.builder.anfc_command(program, target, *self.flags, *flags), target


def _show(progress: str) -> None:
    if sys.stderr.isatty():
        print(f"\r\033[K{progress}", end="", file=sys.stderr, flush=True)
