"""Includes point one way, and the documents name only files that exist."""

import re
import unittest

import harness

COMMON = ["support", "runtime/abi", "form"]
ANALYSES = ["analysis", "analysis/flow", "analysis/effects", "analysis/liveness"]
FRONT = [*COMMON, "form/read", "compiler", "compiler/lift"]
PASS = [*COMMON, *ANALYSES, "compiler", "compiler/optimise"]
HEAP = ["runtime/abi", "runtime/core", "runtime/gc", "runtime/simplify"]
# The compiler must read numerals, characters and templates just as a running program does.
NOTATION = [f"runtime/library/{name}.h" for name in ("numerals", "limbs", "unicode", "directives")]

# What each folder may include, apart from its own files. It may name only earlier folders.
ROOMS = {
    "support": [],
    "runtime/abi": [],
    "runtime/core": ["runtime/abi"],
    "runtime/gc": HEAP,
    "runtime/simplify": HEAP,
    "runtime/library": HEAP[:3],
    "runtime/arithmetic": [*HEAP[:3], "runtime/library"],
    "runtime/state": [*HEAP[:3], "runtime/library"],
    "runtime/io": [*HEAP[:3], "runtime/library", "runtime/state"],
    "runtime/program": [*HEAP, "runtime/library"],
    "runtime/profile": [*HEAP, "runtime/library", "runtime/io"],
    "form": [*COMMON, *NOTATION],
    "form/read": [*COMMON, *NOTATION],
    "analysis": COMMON,
    "analysis/automata": ["support"],
    "analysis/flow": [*COMMON, "analysis"],
    "analysis/effects": [*COMMON, "analysis", "analysis/flow"],
    "analysis/liveness": [*COMMON, *ANALYSES, "analysis/automata"],
    "compiler": COMMON,
    "compiler/lift": COMMON,
    "compiler/haskell": FRONT,
    "compiler/scheme/prelude": COMMON,
    "compiler/scheme/tree": FRONT,
    "compiler/scheme/expand": [
        *FRONT, *NOTATION, "compiler/scheme/prelude", "compiler/scheme/tree"
    ],
    "compiler/scheme/lower": [*FRONT, "compiler/scheme/tree"],
    "compiler/scheme": [*FRONT, "compiler/scheme/tree"],
    "compiler/optimise": PASS,
    "compiler/optimise/local": PASS,
    "compiler/optimise/calls": PASS,
    "compiler/optimise/specialise": PASS,
    "compiler/optimise/space": [*PASS, "compiler/optimise/specialise"],
    "compiler/emit": [*COMMON, *ANALYSES, "compiler"],
    "compiler/driver": [*PASS, "compiler/haskell", "compiler/scheme", "compiler/emit"],
}
# A collection starts early evaluation, which works on the heap: these two are one room.
MUTUAL = {("runtime/gc", "runtime/simplify")}
TOPS = sorted({room.partition("/")[0] for room in ROOMS})


def sources():
    for top in TOPS:
        for path in sorted((harness.SOURCE / top).rglob("*")):
            if path.suffix in (".c", ".h", ".def", ".y", ".l"):
                yield path.relative_to(harness.SOURCE), path.read_text(errors="replace")


def wrong_includes(path, text):
    room = str(path.parent)
    allowed = [room, *ROOMS[room]]
    included = re.findall(r'(?m)^\s*#\s*include "([^"]*/[^"]*)"', text)
    return [name for name in included if {name, name.rpartition("/")[0]}.isdisjoint(allowed)]


class Layout(unittest.TestCase):
    def test_the_rooms_are_in_order(self):
        order = list(ROOMS)
        for room, allowed in ROOMS.items():
            later = {(room, other) for other in allowed if other in order[order.index(room) + 1:]}
            self.assertLessEqual(later, MUTUAL)

    def test_includes_point_down(self):
        wrong = {str(path): wrong_includes(path, text) for path, text in sources()}
        self.assertGreater(len(wrong), 200)
        self.assertEqual({path: names for path, names in wrong.items() if names}, {})

    def test_an_include_that_points_up_is_noticed(self):
        path = next(path for path, _ in sources() if path.parent.name == "form")
        text = '#include "support/vec.h"\n#include "compiler/options.h"\n'
        self.assertEqual(wrong_includes(path, text), ["compiler/options.h"])

    def test_the_paths_in_documents_and_comments_exist(self):
        pages = [harness.SOURCE / "README.md", *sorted(harness.SOURCE.glob("docs/*.md"))]
        texts = [(page.name, page.read_text()) for page in pages]
        texts += [(path, re.sub(r"(?m)^#include.*", "", text)) for path, text in sources()]
        tops = "|".join([*TOPS, "tests", "bench", "haskell"])
        pattern = rf"(?<![\w/.-])(?:{tops})/[\w/-]+(?:\.\w+)?(?![\w/.-]*[*{{])"
        missing = [
            (str(name), path) for name, text in texts for path in re.findall(pattern, text)
            if not re.search("[A-Z]{4}", path)  # a placeholder
            and not any((folder / path).exists() for folder in (harness.SOURCE, harness.BUILD))
        ]
        self.assertEqual(missing, [])
