"""Builds programs with anfc, GHC, Chez Scheme and the C compiler. Results are kept under a hash of
all that went into them, so a second run builds only what changed."""

import hashlib
import os
import shlex
import shutil
import tempfile
from functools import cached_property
from pathlib import Path
from typing import Callable, Optional

from . import generate
from .measure import Command, Failure, Word, run, tool
from .programs import SOURCE, Program

BUILD_SECONDS = 600


def _digest(*parts: bytes) -> str:
    return hashlib.sha256(b"\0".join(parts)).hexdigest()[:20]


class Builder:
    def __init__(self, folder: Path, cache: Optional[Path] = None):
        self.compiler = folder.resolve() / "anfc"
        self.cache = cache or folder.resolve() / "bench-cache"
        if not self.compiler.is_file():
            raise Failure(f"there is no anfc in {folder.resolve()}; run make first")
        self.cache.mkdir(exist_ok=True)

    @cached_property
    def _anfc_version(self) -> str:
        headers = sorted(SOURCE.glob("runtime/abi/anfrt*"))
        runtime = [self.compiler.with_name("libanfrt.a"), *headers]
        contents = [path.read_bytes() for path in (self.compiler, *runtime)]
        return _digest(*contents, *(os.environb.get(name, b"") for name in (b"CC", b"CFLAGS")))

    def _cached(self, name: str, key: list[str], make: Callable[[Path], object]) -> Path:
        """`make` may leave other files beside the one that it is asked for: they are dropped."""
        target = self.cache / _digest(*(part.encode() for part in key)) / name
        if not target.exists():
            with tempfile.TemporaryDirectory(dir=self.cache) as scratch:
                make(Path(scratch, name))
                target.parent.mkdir(exist_ok=True)
                shutil.move(Path(scratch, name), target)
        return target

    def _built(self, name: str, key: list[str], command: Callable[[Path], Command]) -> Path:
        return self._cached(name, key, lambda target: run(command(target)))

    def _file(self, name: str, text: str) -> Path:
        return self._cached(name, [text], lambda path: path.write_text(text, encoding="utf-8"))

    def input(self, program: Program) -> Optional[Path]:
        if program.directive("bench-input") != "words":
            return None
        key = [Path(generate.__file__).read_text(), str(program.size)]
        return self._cached("words", key, lambda to: to.write_text(generate.words(program.size)))

    def anfc_command(self, program: Program, target: Path, *flags: str) -> Command:
        source = self._file(program.name + program.suffix, program.text)
        return Command([self.compiler, *flags, source, "-o", target], seconds=BUILD_SECONDS)

    def twin_source(self, program: Program) -> Path:
        if program.twin is None:
            raise Failure(f"{program.name} has no Haskell twin")
        return self._file(f"{program.name}.hs", program.twin)

    def ghc_command(self, program: Program, target: Path) -> Command:
        source = self.twin_source(program)
        flags: list[Word] = ["-v0", "-O2", "-fforce-recomp", "-outputdir", target.parent]
        return Command([tool("ghc", "ghc"), *flags, source, "-o", target], seconds=BUILD_SECONDS)

    def anfc(self, program: Program, *flags: str) -> Command:
        key = [self._anfc_version, program.suffix, program.text, *flags]
        built = self._built(program.name, key, lambda to: self.anfc_command(program, to, *flags))
        return Command([built], self.input(program))

    def ghc(self, program: Program) -> Command:
        key = [version(tool("ghc", "ghc")), program.twin or ""]
        built = self._built(f"{program.name}-ghc", key, lambda to: self.ghc_command(program, to))
        return Command([built], self.input(program))

    def chez(self, program: Program) -> Command:
        """The program is compiled ahead, and as one expression so that Chez sees all of it."""
        chez = tool("chezscheme", "chezscheme")
        prologue = (SOURCE / "bench/chez.ss").read_text()
        text = f"(let ()\n{prologue}\n(print-value (let ()\n{program.text}\n)))\n"
        source = self._file(f"{program.name}.ss", text)
        script = self._file("compile.ss", "(apply compile-file (command-line-arguments))\n")
        built = self._built(
            f"{program.name}.so",
            [version(chez), text],
            lambda to: Command([chez, "--script", script, source, to]),
        )
        return Command([chez, "--script", built], self.input(program))

    def c(self, source: Path) -> Command:
        cc = shlex.split(os.environ.get("CC") or "cc")
        key = [*cc, *(path.read_text() for path in (source, *sorted(source.parent.glob("*.h"))))]
        built = self._built(source.stem, key, lambda to: Command([*cc, "-O2", source, "-o", to]))
        return Command([built])


def version(program: str) -> str:
    result = run(Command([program, "--version"]))
    return result.output + result.errors
