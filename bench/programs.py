"""Finds the programs to measure, with their twins and expected outputs."""

import re
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Optional

from .measure import Failure

SOURCE = Path(__file__).resolve().parent.parent
SAMPLES = SOURCE / "samples"
CASES = SOURCE / "tests/programs"

_SIZE = re.compile(r"(?<=\(define \(size\) )\d+")
_TWIN_SIZE = re.compile(r"(?<=^size = )\d+", re.MULTILINE)


@dataclass(frozen=True)
class Program:
    name: str
    text: str
    suffix: str = ".scm"
    twin: Optional[str] = None
    expected: Optional[str] = None

    def directive(self, name: str) -> Optional[str]:
        """The value in a comment `; NAME: VALUE`."""
        found = re.search(rf"^;+ *{name}: *(.*?)\s*$", self.text, re.MULTILINE)
        return found[1] if found else None

    @property
    def size(self) -> int:
        found = _SIZE.search(self.text)
        if not found:
            raise Failure(f"{self.name} has no line (define (size) N)")
        return int(found[0])

    def resized(self, size: int) -> "Program":
        if size == self.size:
            return self
        twin = self.twin and _TWIN_SIZE.sub(str(size), self.twin)
        return replace(self, text=_SIZE.sub(str(size), self.text), twin=twin, expected=None)


def read_if_there(path: Path) -> Optional[str]:
    return path.read_text(encoding="utf-8") if path.exists() else None


def load(path: Path, twins: Path = SAMPLES / "haskell") -> Program:
    text = path.read_text(encoding="utf-8")
    program = Program(path.stem, text, path.suffix, read_if_there(twins / f"{path.stem}.hs"))
    if program.directive("bench-input"):  # NAME.out is for NAME.in, not for generated input
        return program
    return replace(program, expected=read_if_there(path.with_suffix(".out")))


def in_folder(folder: Path, twins: Path = SAMPLES / "haskell") -> list[Program]:
    paths = sorted(folder.iterdir())
    return [load(path, twins) for path in paths if path.suffix in (".scm", ".anf")]


def benchmarks() -> list[Program]:
    return [program for program in in_folder(SAMPLES) if program.twin]


def leak_cases() -> list[Program]:
    return [
        program
        for kind in ("space", "frontier")
        for program in in_folder(CASES / kind, SAMPLES / "haskell" / kind)
        if program.twin
    ]


def whole_programs() -> list[Program]:
    """Programs of 60 lines and more, written as a user would write them."""
    names = ("hamming-and-power-series", "n-body", "type-inference", "word-frequency")
    paths = [CASES / "language" / f"{name}.scm" for name in names]
    return [load(path) for path in paths] + in_folder(CASES / "whole")
