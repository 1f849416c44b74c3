#!/usr/bin/env python3
"""Tests the compiler on garbled copies of the samples and tests. Run it in the build folder.

These are what the typed generator never writes: code that is ill typed, unreachable or endless.
Each must be refused or else compile to C, and one that ends normally in the reference evaluator
must print the same after the optimiser. A failure is shrunk and saved as mutant-SEED.
"""

import argparse
import random
import re
import sys
import tempfile
from collections import Counter
from pathlib import Path
from typing import Optional

sys.dont_write_bytecode = True  # the source folder may be read-only

from compare import QUICK, Bench, Way, Words, collector_flag, harness  # noqa: E402

TOKEN = re.compile(r'''#\\.\w*|"(?:\\.|[^"\\])*"|;.*|['`,@#]*[(\[]|[)\]]|[^\s()\[\]";]+''')
# These could touch files, choose their exit code, or tell one built-in error from another.
UNSUITABLE = re.compile(r"exit|include|file|error-object-|anf-format|#\||#;|#lang")
SNIPPETS = "0 1 -1 2.5 #f '() (raise 1) (car 0) (lambda (x) x) (cons 1 2) cons +"

Span = tuple[int, int]


def expressions(tokens: list[str]) -> list[Span]:
    spans, opened = [], []
    for at, token in enumerate(tokens):
        if token[-1] in "([" and not token.startswith("#\\"):
            opened.append(at)
        else:
            spans.append((opened.pop() if token in ")]" and opened else at, at + 1))
    return spans


def mutate(tokens: list[str], chooser: random.Random) -> list[str]:
    spans = [span for span in expressions(tokens) if tokens[span[0] - 1] != "("]
    at = chooser.randrange(len(spans))
    start, end = spans[at]
    donor, near = tokens, spans[max(0, at - 12):at + 12]
    if chooser.random() < 0.25:
        donor = TOKEN.findall(SNIPPETS)
        near = expressions(donor)
    new = donor[slice(*chooser.choice(near))]
    if chooser.random() < 0.2:
        new = ["(", chooser.choice(("seq", "cons", "or")), *new, *tokens[start:end], ")"]
    return tokens[:start] + new + tokens[end:]


def verdict(bench: Bench, tokens: list[str], flags: Words) -> str:
    text = " ".join(tokens)
    bench.source.write_text(text)
    command = "--check-passes", "--emit-c", "-o", "/dev/null", *flags
    compiled = bench.launch(harness.ANFC, *command, bench.source, memory=512 * harness.MEGABYTE)
    if compiled.code not in (0, 1) or "internal error" in compiled.err:
        return f"FAIL in anfc, with exit code {compiled.code}"
    if compiled.code:
        return "refused"
    expected = bench.reference(text, flags)
    if expected and expected.code not in (0, 1):
        return f"FAIL in the evaluator, with exit code {expected.code}"
    if not expected or expected.code:
        return "compiled"
    fault = bench.check(text, Way(flags), expected)
    if not fault and "--verify" in flags:
        fault = bench.check_build(text, flags, expected, random.Random(0))
    return f"FAIL in the result, with exit code {fault.got.code}" if fault else "compared"


def shrink(bench: Bench, tokens: list[str], flags: Words, failure: str) -> list[str]:
    def smaller(skipped: int) -> Optional[tuple[int, list[str]]]:
        spans = sorted(expressions(tokens), key=lambda span: span[0] - span[1])
        for at, (start, end) in list(enumerate(spans))[skipped:]:
            for new in (["0"] * count for count in range(min(2, end - start))):
                if verdict(bench, tokens[:start] + new + tokens[end:], flags) == failure:
                    return at, tokens[:start] + new + tokens[end:]
        return None

    skipped = 0
    while step := smaller(skipped):
        skipped, tokens = max(0, step[0] - 3), step[1]
    return tokens


def originals() -> list[tuple[str, list[str]]]:
    found = []
    for folder in ("samples", "tests/programs"):
        for path in sorted((harness.SOURCE / folder).rglob("*")):
            text = path.read_text(errors="replace") if path.suffix in (".scm", ".anf") else ""
            size = re.search(r"; test-size: (\d+)", text)
            text = re.sub(r"(?<=\(define \(size\) )\d+", size[1] if size else "5", text)
            tokens = [token for token in TOKEN.findall(text) if not token.startswith(";")]
            if 30 < len(tokens) < 2500 and not UNSUITABLE.search(text):
                found.append(("anf" if path.suffix == ".anf" else "scheme", tokens))
    return found


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=0, help="of the first mutant")
    parser.add_argument("--mutants", type=int, default=5000)
    parser.add_argument("--build", action="store_true", help="run native builds too")
    parser.add_argument("--no-shrink", action="store_true")
    options = parser.parse_args()
    programs = originals()
    counts: Counter[str] = Counter()
    with tempfile.TemporaryDirectory(prefix="anfc-mutate-") as folder:
        bench = Bench(Path(folder))
        for seed in range(options.seed, options.seed + options.mutants):
            chooser = random.Random(seed)
            dialect, tokens = chooser.choice(programs)
            for _ in range(chooser.randint(1, 3)):
                tokens = mutate(tokens, chooser)
            flags: Words = ("-O2", f"--dialect={dialect}", "--eager")[: 2 + (seed % 4 == 0)]
            if options.build:
                flags += "--verify", collector_flag(seed), f"--cc={QUICK}"
            outcome = verdict(bench, tokens, flags)
            counts[outcome] += 1
            if outcome.startswith("FAIL"):
                print(f"{outcome}: mutant-{seed} {' '.join(flags)}", flush=True)
                tokens = tokens if options.no_shrink else shrink(bench, tokens, flags, outcome)
                Path(f"mutant-{seed}").write_text(" ".join(tokens))
    for name, count in sorted(counts.items()):
        print(f"{count:10} {name}")
    return any(name.startswith("FAIL") for name in counts)


if __name__ == "__main__":
    sys.exit(main())
