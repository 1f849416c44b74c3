"""What the Python tests share: where things are, and running a program under caps."""

import json
import os
import re
import resource
import shutil
import signal
import subprocess
import tempfile
import unittest
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Mapping, Optional, Sequence, Union

Word = Union[str, Path]
Data = Union[str, bytes]

MEGABYTE = 1 << 20
DEFAULT_MEMORY = 4096 * MEGABYTE
DEFAULT_SECONDS = 300
LARGEST_OUTPUT = 512 * MEGABYTE
COLLECTORS = ("generational", "semispace", "incremental")  # the default is first

SOURCE = Path(__file__).resolve().parent.parent


def _find_build() -> Path:
    if "ANF_BUILD" in os.environ:
        return Path(os.environ["ANF_BUILD"]).resolve()
    places = (Path.cwd(), SOURCE / "build", SOURCE)
    return next((place for place in places if (place / "config.status").exists()), Path.cwd())


BUILD = _find_build()
ANFC = BUILD / "anfc"
EVALUATOR = BUILD / "tests/reference/evaluate"


def _is_configured(name: str, word: str) -> bool:
    header = BUILD / "compiler/driver/configured.h"
    lines = header.read_text().splitlines() if header.exists() else []
    return any(name in line and word in line for line in lines)


# AddressSanitizer reserves terabytes, so it cannot run under a cap on address space.
SANITIZED = _is_configured("INSTRUMENTS", "address")
HAS_GMP = _is_configured("HAS_GMP", "1")
LACKS_GMP = "unbounded integers need GMP"


def make_variable(name: str) -> str:
    """Its value in the build's Makefile, or nothing."""
    makefile = BUILD / "Makefile"
    text = makefile.read_text() if makefile.exists() else ""
    found = re.search(rf"^{name} = (.*)$", text, re.MULTILINE)
    return found[1].strip() if found else ""


HAS_HASKELL = (BUILD / "haskell/export").exists() and bool(make_variable("GHC_LIBDIR"))
LACKS_HASKELL = "Haskell support is not built"
# Compiled Haskell modules go here, and never into the user's own cache.
CACHE = BUILD / "tests/cache"


@dataclass(frozen=True)
class Result:
    """How a process ended. A negative code is the signal that killed it."""

    code: int
    out: str
    err: str

    def __str__(self) -> str:
        return f"exit code {self.code}\nstdout: {self.out[-2000:]}\nstderr: {self.err[-4000:]}"


def _encode(data: Data) -> bytes:
    return data.encode("utf-8", "surrogateescape") if isinstance(data, str) else data


def environment(changes: Optional[Mapping[str, str]] = None) -> dict[str, str]:
    """The caller's, without what would change how programs are built or run."""
    ours = ("ANFRTS", "CC", "CFLAGS", "MAKEFLAGS", "MAKELEVEL", "MFLAGS")
    result = {name: value for name, value in os.environ.items() if name not in ours}
    # Their default exit code, 1, is one that tests expect.
    result.setdefault("ASAN_OPTIONS", "exitcode=99:allocator_may_return_null=1")
    result.setdefault("UBSAN_OPTIONS", "exitcode=99:halt_on_error=1:print_stacktrace=1")
    return {**result, "LC_ALL": "C.UTF-8", "XDG_CACHE_HOME": str(CACHE), **(changes or {})}


def _lower_limit(kind: int, limit: int) -> None:
    hard = resource.getrlimit(kind)[1]
    resource.setrlimit(kind, (limit if hard == resource.RLIM_INFINITY else min(limit, hard), hard))


def run(
    command: Sequence[Word],
    *,
    cwd: Optional[Path] = None,
    stdin: Data = "",
    env: Optional[Mapping[str, str]] = None,
    memory: Optional[int] = DEFAULT_MEMORY,
    seconds: float = DEFAULT_SECONDS,
) -> Result:
    """Runs a command to its end. `env` adds to the environment; `memory` caps address space."""

    def set_caps() -> None:
        _lower_limit(resource.RLIMIT_CORE, 0)
        _lower_limit(resource.RLIMIT_FSIZE, LARGEST_OUTPUT)
        if memory and not SANITIZED:
            _lower_limit(resource.RLIMIT_AS, memory)

    with tempfile.TemporaryFile() as out, tempfile.TemporaryFile() as err:
        with subprocess.Popen(
            command,
            cwd=cwd,
            env=environment(env),
            stdin=subprocess.PIPE,
            stdout=out,
            stderr=err,
            preexec_fn=set_caps,
            start_new_session=True,
        ) as process:
            try:
                process.communicate(_encode(stdin), timeout=seconds)
            except subprocess.TimeoutExpired:
                raise AssertionError(f"no end after {seconds} seconds: {command}") from None
            finally:
                if process.returncode is None:
                    os.killpg(process.pid, signal.SIGKILL)
        out.seek(0)
        err.seek(0)
        texts = (file.read().decode("utf-8", "surrogateescape") for file in (out, err))
        return Result(process.wait(), *texts)


def build_sabotaged(emitted: str, executable: Path) -> Path:
    """Builds emitted C with tests/random/saboteur.h, and with tables that it can write to."""
    tables = r"static const (?=[\w ]+ (transitions|record_states|frames|infos)\[)"
    source = executable.with_suffix(".c")
    source.write_text(re.sub(tables, "static ", emitted) + '#include "tests/random/saboteur.h"\n')
    wrapped = "remember", "remember_element", "overwrite_barrier", "state_includes"
    flags = ["-O2", "-ffp-contract=off", "-fno-strict-aliasing"]
    flags += [f"-Wl,--wrap=anf_{name}" for name in wrapped]
    headers = f"-I{SOURCE}", f"-I{SOURCE}/runtime/abi"
    built = run(["cc", *flags, *headers, source, BUILD / "libanfrt.a", "-lm", "-o", executable])
    assert not built.code, built
    return executable


def allowed_waste(own_work: int) -> int:
    """What early evaluation may spend in vain, in the units of --stats: about 0.1 s, and more."""
    return 64_000_000 + own_work // 4


def need(*tools: str) -> str:
    """Gives the path of the first of these that is installed, or skips the test."""
    for tool in tools:
        path = shutil.which(tool)
        if path:
            return path
    raise unittest.SkipTest(f"{' or '.join(tools)} is not installed")


def need_gmp() -> None:
    if not HAS_GMP:
        raise unittest.SkipTest(LACKS_GMP)


def need_haskell() -> None:
    if not HAS_HASKELL:
        raise unittest.SkipTest(LACKS_HASKELL)


class Case(unittest.TestCase):
    """A test with a fresh folder, in which its commands run."""

    maxDiff = None

    @property
    def folder(self) -> Path:
        if "_folder" not in vars(self):
            self._folder = Path(tempfile.mkdtemp(prefix="anfc-test-")).resolve()
            self.addCleanup(shutil.rmtree, self._folder, ignore_errors=True)
        return self._folder

    def write(self, name: str, data: Data) -> Path:
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(_encode(data))
        return path

    def execute(self, *command: Word, **options: Any) -> Result:
        """Takes the options of `run`."""
        options.setdefault("cwd", self.folder)
        return run(command, **options)

    def succeed(self, *command: Word, **options: Any) -> Result:
        result = self.execute(*command, **options)
        self.assertEqual(result.code, 0, f"{command}: {result}")
        return result

    def anfc(self, *arguments: Word, **options: Any) -> Result:
        return self.execute(ANFC, *arguments, **options)

    def _source(self, program: Union[Data, Path], name: str) -> Word:
        if isinstance(program, Path):
            return program
        self.write(name, program)
        return name

    def build(self, program: Union[Data, Path], *flags: str, name: str = "program.scm") -> Path:
        """Compiles a file or a text to a new executable."""
        output = Path(tempfile.mkdtemp(prefix="build-", dir=self.folder)) / "program"
        self.succeed(ANFC, "--check-passes", *flags, self._source(program, name), "-o", output)
        return output

    def evaluate(
        self, program: Union[Data, Path], *flags: str, name: str = "program.scm", **options: Any
    ) -> Result:
        """Runs a file or a text in the reference evaluator."""
        return self.execute(EVALUATOR, self._source(program, name), *flags, **options)

    def check_errors(self, cases: Sequence[tuple[Data, str, str]]) -> None:
        """Each source must be refused with one error, at a LINE:COLUMN and with some text."""
        for source, place, cause in cases:
            with self.subTest(source):
                result = self.anfc("-O0", "--dump=anf", self._source(source, "bad.scm"))
                self.assertEqual(result.code, 1, result)
                self.assertIn(f"bad.scm:{place}: error: ", result.err)
                self.assertIn(cause, result.err)
                self.assertEqual(result.err.count(": error: "), 1, result)

    def statistics(self, executable: Path, *rts: str, **options: Any) -> Any:
        """What --stats reports of a run that succeeds."""
        report = self.folder / "statistics.json"
        self.succeed(executable, "+RTS", *rts, f"--stats={report}", **options)
        return json.loads(report.read_text())
