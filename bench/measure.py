"""Runs a command under caps on memory and time, and measures it."""

import json
import os
import platform
import re
import shutil
import signal
import statistics
import subprocess
import tempfile
import time
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Mapping, Optional, Sequence, Union

MB = 1 << 20
PHYSICAL_MEMORY = os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES")
OUT_OF_MEMORY = 3

Word = Union[str, Path]


class Failure(Exception):
    """Something could not be measured. The message is short enough for a table."""


class TooLarge(Failure):
    """A run passed its cap on memory or time."""


@dataclass(frozen=True)
class Command:
    words: Sequence[Word]
    input: Optional[Path] = None
    memory: int = PHYSICAL_MEMORY * 3 // 4
    seconds: float = 120
    wants_statistics: bool = False
    folder: Optional[Path] = None
    environment: Mapping[str, str] = field(default_factory=dict)

    def rts(self, *options: str) -> "Command":
        """The same compiled program with run-time options."""
        return replace(self, words=[*self.words, "+RTS", *options, "-RTS"])

    def counted(self, *options: str) -> "Command":
        """The same, and its runs carry the figures of --stats."""
        return replace(self.rts(*options), wants_statistics=True)


@dataclass(frozen=True)
class Run:
    seconds: float
    cpu_seconds: float
    peak_bytes: int
    output: str
    errors: str
    statistics: dict[str, float] = field(default_factory=dict)


class Runs(list[Run]):
    """Runs of one command, read as their medians."""

    @property
    def seconds(self) -> float:
        return statistics.median(run.seconds for run in self)

    @property
    def cpu_seconds(self) -> float:
        return statistics.median(run.cpu_seconds for run in self)

    @property
    def megabytes(self) -> float:
        return statistics.median(run.peak_bytes for run in self) / MB

    def statistic(self, name: str) -> float:
        return statistics.median(run.statistics[name] for run in self)

    def timing(self) -> str:
        """The median, and half the range as a share of it."""
        times = [run.seconds for run in self]
        spread = (max(times) - min(times)) / 2 / self.seconds
        return f"{self.seconds:.3f}" + (f" ±{spread:.0%}" if len(self) > 1 else "")


def tool(name: str, package: str) -> str:
    path = shutil.which(name)
    if not path:
        raise Failure(f"{name} is not installed (Debian's package {package})")
    return path


def _finish(words: Sequence[Word], command: Command) -> tuple[int, str, str]:
    environment = {name: value for name, value in os.environ.items() if name != "ANFRTS"}
    environment.update(command.environment, CCACHE_DISABLE="1")
    with open(command.input or os.devnull, "rb") as source, subprocess.Popen(
        words,
        stdin=source,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        cwd=command.folder,
        env=environment,
        encoding="utf-8",
        errors="replace",
        start_new_session=True,
    ) as process:
        try:
            output, errors = process.communicate(timeout=command.seconds)
        except subprocess.TimeoutExpired:
            raise TooLarge(f"over {command.seconds:g} s") from None
        finally:
            if process.returncode is None:
                os.killpg(process.pid, signal.SIGKILL)
        return process.wait(), output, errors


def run(command: Command) -> Run:
    """A child's peak memory starts at that of the process it was forked from. So the command is
    forked from GNU time, which is tiny, and not from Python."""
    with tempfile.TemporaryDirectory(prefix="anfc-bench-") as folder:
        peak, figures = Path(folder, "peak"), Path(folder, "statistics")
        cap = [tool("prlimit", "util-linux"), f"--as={command.memory}", "--core=0"]
        meter = [tool("time", "time"), "--quiet", "--format=%M %U %S", f"--output={peak}"]
        measured = command.rts(f"--stats={figures}") if command.wants_statistics else command
        start = time.perf_counter()
        code, output, errors = _finish([*cap, *meter, *measured.words], command)
        seconds = time.perf_counter() - start
        if code:
            kind = TooLarge if code == OUT_OF_MEMORY else Failure
            reason = errors.strip().partition("\n")[0][:160]
            raise kind(f"exit {code}: {reason}")
        counts = json.loads(figures.read_text()) if command.wants_statistics else {}
        kilobytes, user, system = peak.read_text().split()
        return Run(seconds, float(user) + float(system), int(kilobytes) * 1024,
                   output, errors, counts)


def interleave(commands: Sequence[Command], rounds: int, expected: Optional[str]) -> list[Runs]:
    """Runs the commands in turn, so that a slow spell of the machine hits them alike. All must
    print the same, and `expected` if it is known."""
    results = [Runs() for _ in commands]
    for _ in range(rounds):
        for command, runs in zip(commands, results):
            runs.append(run(command))
            expected = runs[-1].output if expected is None else expected
            if runs[-1].output != expected:
                words = [Path(command.words[0]).name, *map(str, command.words[1:])]
                raise Failure(f"wrong output from {' '.join(words)}")
    return results


def describe_machine() -> str:
    cpus = Path("/proc/cpuinfo")
    model = re.search(r"^model name\s*: (.*)", cpus.read_text() if cpus.exists() else "", re.M)
    return (
        f"Measured on {model[1] if model else platform.machine()}, {os.cpu_count()} cores, "
        f"{PHYSICAL_MEMORY >> 30} GB, {platform.system()}."
    )
