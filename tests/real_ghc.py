#!/usr/bin/env python3
"""Builds Haskell programs with GHC and its own libraries. As a command, it runs one."""

import sys
import tempfile
from pathlib import Path

sys.dont_write_bytecode = True  # the source folder may be read-only

import harness  # noqa: E402

SUPPORT = harness.SOURCE / "tests/haskell"
PROGRAMS = sorted((SUPPORT / "oracle").glob("*.hs"))


def build(source: Path, folder: Path, *flags: str) -> Path:
    """Gives the executable. GHC compiles only what has changed since it last used this folder."""
    folder.mkdir(parents=True, exist_ok=True)
    executable = folder / source.stem
    ghc = [harness.make_variable("GHC"), *harness.make_variable("GHC_LINK").split()]
    options = ["-v0", "-O0", "-package-env", "-", f"-i{SUPPORT}", "+RTS", "-A64m", "-RTS", *flags]
    built = harness.run([*ghc, *options, "-outputdir", folder, source, "-o", executable])
    assert not built.code, built.err
    return executable


def build_cached(source: Path, *flags: str) -> Path:
    return build(source, harness.CACHE / "ghc" / source.stem, *flags)


def interpret(source: Path, *arguments: str) -> harness.Result:
    """For a short run of a long program, this is much cheaper than building it."""
    options = ["-v0", "-ignore-dot-ghci", "-package-env", "-", f"-i{SUPPORT}"]
    run = ["-e", f":main {' '.join(arguments)}", "+RTS", "-A64m", "-RTS"]
    return harness.run([harness.make_variable("GHC"), *options, source, *run])


def run_alone(executable: Path, source: Path) -> harness.Result:
    """Runs it in an empty folder, on the input that lies beside its source."""
    given = source.with_suffix(".in")
    with tempfile.TemporaryDirectory(prefix="anfc-test-") as folder:
        stdin = given.read_bytes() if given.exists() else b""
        return harness.run([executable], cwd=Path(folder), stdin=stdin, seconds=60)


def main() -> int:
    if len(sys.argv) != 2:
        sys.exit("usage: real_ghc.py FILE.hs")
    source = Path(sys.argv[1]).resolve()
    try:
        result = run_alone(build_cached(source), source)
    except AssertionError as problem:
        sys.exit(str(problem))
    sys.stdout.buffer.write(result.out.encode("utf-8", "surrogateescape"))
    sys.stderr.buffer.write(result.err.encode("utf-8", "surrogateescape"))
    return result.code


if __name__ == "__main__":
    sys.exit(main())
