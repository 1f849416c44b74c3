#!/usr/bin/env python3
"""Shows that the random tests can fail. Run it in the build folder.

It builds random programs with saboteur.h, and runs each once for every fault that can be made in
its tables. A fault is caught if the result differs from the reference evaluator's. It is idle if
the collector copies just what it does without the fault: no collection met it, or the data had
another holder. The others drop data that this run happened not to read.
"""

import argparse
import itertools
import json
import math
import sys
import tempfile
from collections import Counter
from pathlib import Path
from typing import Union

sys.dont_write_bytecode = True  # the source folder may be read-only

from compare import Bench, agree, harness  # noqa: E402
from generate import generate  # noqa: E402

FAULTS = {
    "transition": "an edge of the automaton leads to the dead state",
    "inclusions": "every state is said to include every other",
    "dead-slot": "a frame descriptor calls a live slot dead",
    "lost-slot": "a frame descriptor leaves a live slot out",
    "capture": "a thunk's or closure's variable is called dead",
    "remembered-set": "updates of old thunks are not remembered",
}
NO_SUCH_PLACE = 77
STRESSES = [("--collect-every=1", "--simplify=off"), ("--collect-every=5",), ("--nursery=256",)]


def build_sabotaged(bench: Bench, text: str, level: str) -> None:
    bench.source.write_text(text)
    emitted = harness.run([harness.ANFC, level, "--verify", "--emit-c", bench.source, "-o", "-"])
    assert not emitted.code, emitted
    harness.build_sabotaged(emitted.out, bench.executable)


def outcome(bench: Bench, expected: harness.Result, fault: dict[str, str]) -> Union[str, list[int]]:
    """A verdict, or if every run is right, the bytes that each copied."""
    copied = []
    for stress in STRESSES:
        rts = "+RTS", "--max-heap=64m", f"--stats={bench.statistics}", *stress
        got = bench.launch(bench.executable, *rts, env=fault, seconds=10)
        if got.code == NO_SUCH_PLACE:
            return "none"
        if not agree(expected, got):
            return "named" if "verify:" in got.err else "other"
        copied.append(json.loads(bench.statistics.read_text())["copied_bytes"])
    return copied


def inject(
    bench: Bench, seed: int, kinds: list[str], most: int, tally: Counter[tuple[str, str]]
) -> None:
    texts = (str(generate(seed * 1000 + number, "total", 24)) for number in range(4))
    cheap = (text for text in texts if (result := bench.reference(text, ())) and not result.code)
    text = "".join(cheap)
    expected = bench.evaluate(text, (), 1024)
    build_sabotaged(bench, text, ("-O0", "-O2")[seed % 2])
    sound = outcome(bench, expected, {})
    assert isinstance(sound, list), f"round {seed} fails with no fault"
    for kind in kinds:
        for place in itertools.islice(itertools.count(0, 3), most):
            verdict = outcome(bench, expected, {"FAULT": kind, "FAULT_PLACE": str(place)})
            if verdict == "none":
                break
            if isinstance(verdict, list):
                verdict = "idle" if verdict == sound else "unread"
            tally[kind, verdict] += 1


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=0, help="of the first round")
    parser.add_argument("--rounds", type=int, default=20)
    parser.add_argument("--most", type=int, default=40, help="faults of one kind in a round")
    parser.add_argument("--enough", type=float, default=math.inf, help="caught, to stop on a kind")
    options = parser.parse_args()
    tally: Counter[tuple[str, str]] = Counter()
    with tempfile.TemporaryDirectory(prefix="anfc-inject-") as folder:
        for seed in range(options.seed, options.seed + options.rounds):
            kinds = [k for k in FAULTS if tally[k, "named"] + tally[k, "other"] < options.enough]
            if kinds:
                inject(Bench(Path(folder)), seed, kinds, options.most, tally)
    columns = "made", "idle", "unread", "caught", "by --verify"
    print(f"{'fault':14}", *(f"{name:>6}" for name in columns))
    for kind, meaning in FAULTS.items():
        idle, unread, named, other = (tally[kind, v] for v in ("idle", "unread", "named", "other"))
        made, caught = idle + unread + named + other, named + other
        print(f"{kind:14} {made:6} {idle:6} {unread:6} {caught:6} {named:11}  {meaning}")


if __name__ == "__main__":
    main()
