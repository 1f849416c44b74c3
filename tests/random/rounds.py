"""What the searches for faults share: their options, and the loop over seeded rounds."""

import argparse
import math
import time
from pathlib import Path
from typing import Callable, Optional

from compare import Bench


def search_parser(description: Optional[str], *, rounds: int, programs: int,
                  size: int) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("--seed", type=int, default=0, help="of the first round")
    parser.add_argument("--rounds", type=int, default=rounds)
    parser.add_argument("--minutes", type=float, default=math.inf, help="to start rounds for")
    parser.add_argument("--programs", type=int, default=programs, help="in most rounds")
    parser.add_argument("--size", type=int, default=size, help="of the largest programs")
    parser.add_argument("--no-build", action="store_true", help="use the evaluator alone")
    parser.add_argument("--quick", action="store_true", help="build with clang -O0")
    parser.add_argument("--no-shrink", action="store_true")
    parser.add_argument("--save", type=Path, default=Path(), help="the folder for failures")
    return parser


def run_rounds(bench: Bench, options: argparse.Namespace, run_round: Callable[[int], None]) -> int:
    """Prints the counts even if it is interrupted, and gives the exit code."""
    end = time.monotonic() + 60 * options.minutes
    try:
        for seed in range(options.seed, options.seed + options.rounds):
            if time.monotonic() > end:
                break
            run_round(seed)
            bench.counts["rounds"] += 1
    finally:
        for name, count in sorted({"faults": 0, **bench.counts}.items()):
            print(f"{count:10} {name}")
    return 1 if bench.counts["faults"] else 0
