#!/usr/bin/env python3
"""Runs the Check suites, the Python tests and the whole programs, on every core.

Run it in the build folder, after `make check-programs`. It ends with `N passed, N failed`.
"""

import argparse
import multiprocessing
import os
import re
import sys
import tempfile
import time
import traceback
import unittest
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any, Callable, Iterator

sys.dont_write_bytecode = True  # the source folder may be read-only

import harness  # noqa: E402
import whole_programs  # noqa: E402


@dataclass
class Outcome:
    verdict: str  # passed, failed or skipped
    name: str
    detail: str = ""


@dataclass
class Job:
    name: str
    run: Callable[[], list[Outcome]]


# Workers inherit this list when they fork, and are sent only indices.
JOBS: list[Job] = []


def run_check_suite(name: str) -> list[Outcome]:
    if not (harness.BUILD / name).exists():
        if os.environ.get("HAVE_CHECK") == "no":
            return [Outcome("skipped", name, "the Check library is not installed")]
        return [Outcome("failed", name, "it is not built: run `make check-programs`")]
    with tempfile.NamedTemporaryFile("r", errors="replace") as log:
        settings = {"CK_TAP_LOG_FILE_NAME": log.name, "CK_TIMEOUT_MULTIPLIER": "30"}
        result = harness.run([harness.BUILD / name], cwd=harness.BUILD, env=settings, memory=None)
        lines = re.findall(r"^(ok|not ok) \d+ - (.*)$", log.read(), re.MULTILINE)
    outcomes = [
        Outcome("passed", f"{name}: {text}")
        if verdict == "ok"
        else Outcome("failed", name, f"{text}\n{result.err[-2000:]}")
        for verdict, text in lines
    ]
    if not outcomes or (result.code and all(verdict == "ok" for verdict, _ in lines)):
        outcomes.append(Outcome("failed", name, str(result)))
    return outcomes


class Recorder(unittest.TestResult):
    def __init__(self) -> None:
        super().__init__()
        self.passes: list[unittest.TestCase] = []

    def addSuccess(self, test: unittest.TestCase) -> None:
        self.passes.append(test)


def run_cases(cases: list[unittest.TestCase]) -> list[Outcome]:
    result = Recorder()
    unittest.TestSuite(cases).run(result)
    skips = result.skipped + [(test, "it is known to fail") for test, _ in result.expectedFailures]
    failures = result.failures + result.errors
    failures += [(test, "it was expected to fail") for test in result.unexpectedSuccesses]
    return (
        [Outcome("passed", test.id()) for test in result.passes]
        + [Outcome("skipped", test.id(), why) for test, why in skips]
        + [Outcome("failed", test.id(), why) for test, why in failures]
    )


def flatten(suite: unittest.TestSuite) -> Iterator[unittest.TestCase]:
    for item in suite:
        yield from flatten(item) if isinstance(item, unittest.TestSuite) else [item]


def python_jobs(wanted: Callable[[str], bool]) -> Iterator[Job]:
    """One for each test, except that the tests of a class with a shared set-up stay together."""
    groups: dict[str, list[unittest.TestCase]] = {}
    for case in flatten(unittest.defaultTestLoader.discover(str(harness.SOURCE / "tests"))):
        if wanted(case.id()):
            shares = any("setUpClass" in vars(kind) for kind in type(case).__mro__[:-2])
            name = case.id().rpartition(".")[0] if shares else case.id()
            groups.setdefault(name, []).append(case)
    return (Job(name, partial(run_cases, cases)) for name, cases in groups.items())


def find_jobs(units: list[str], patterns: list[str]) -> Iterator[Job]:
    def wanted(name: str) -> bool:
        if any(pattern[1:] in name for pattern in patterns if pattern.startswith("^")):
            return False
        wanted = [pattern for pattern in patterns if not pattern.startswith("^")]
        return not wanted or any(pattern in name for pattern in wanted)

    yield from python_jobs(wanted)
    yield from (Job(name, partial(run_check_suite, name)) for name in units if wanted(name))
    for test in whole_programs.all_tests():
        if wanted(test.id()):
            yield Job(test.id(), partial(run_cases, [test]))


def judge_skip(outcome: Outcome) -> Outcome:
    """If $ALLOWED_SKIPS is set, a skip fails unless its reason matches that regular expression."""
    allowed = os.environ.get("ALLOWED_SKIPS")
    if outcome.verdict != "skipped" or not allowed or re.search(allowed, outcome.detail):
        return outcome
    return Outcome("failed", outcome.name, f"it may not be skipped, but {outcome.detail}")


def run_job(index: int) -> tuple[str, float, list[Outcome]]:
    job, start = JOBS[index], time.monotonic()
    try:
        outcomes = list(map(judge_skip, job.run()))
    except Exception:
        outcomes = [Outcome("failed", job.name, traceback.format_exc())]
    return job.name, time.monotonic() - start, outcomes


def run_jobs(workers: int, verbose: bool) -> dict[str, int]:
    counts = {"passed": 0, "failed": 0, "skipped": 0}
    with multiprocessing.get_context("fork").Pool(workers) as pool:
        results = pool.imap_unordered(run_job, range(len(JOBS)))
        for done, (name, seconds, outcomes) in enumerate(results, 1):
            for outcome in outcomes:
                counts[outcome.verdict] += 1
                if outcome.verdict == "failed":
                    print(f"FAIL {outcome.name}\n{outcome.detail}\n")
                elif outcome.verdict == "skipped":
                    print(f"SKIP {outcome.name}: {outcome.detail}")
            if verbose:
                print(f"{seconds:6.2f} s  {name}")
            elif done % 50 == 0:
                print(f"[{done}/{len(JOBS)}]")
            sys.stdout.flush()
    return counts


def parse_arguments() -> Any:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("patterns", nargs="*", help="run the tests whose name holds one of these")
    parser.add_argument("-j", "--jobs", type=int, default=len(os.sched_getaffinity(0)))
    parser.add_argument("-l", "--list", action="store_true", help="print the names and stop")
    parser.add_argument("-v", "--verbose", action="store_true", help="print each job's seconds")
    parser.add_argument("--units", help="the Check suites (default: those that are built)")
    return parser.parse_args()


def built_units() -> list[str]:
    files = sorted((harness.BUILD / "tests/unit").glob("*"))
    programs = [path for path in files if path.is_file() and os.access(path, os.X_OK)]
    return [str(Path("tests/unit", path.name)) for path in programs]


def main() -> int:
    arguments = parse_arguments()
    sys.stdout.reconfigure(errors="backslashreplace")  # type: ignore[attr-defined]
    units = built_units() if arguments.units is None else arguments.units.split()
    JOBS.extend(find_jobs(units, arguments.patterns))
    if not JOBS:
        sys.exit(f"no test's name holds any of {arguments.patterns}")
    if arguments.list:
        print("\n".join(job.name for job in JOBS))
        return 0
    counts = run_jobs(arguments.jobs, arguments.verbose)
    shown = [verdict for verdict in counts if verdict != "skipped" or counts[verdict]]
    print(", ".join(f"{counts[verdict]} {verdict}" for verdict in shown))
    return 1 if counts["failed"] else 0


if __name__ == "__main__":
    sys.exit(main())
