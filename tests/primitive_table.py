"""The primitives, as the C preprocessor finds them in runtime/abi/anfrt-primitives.def."""

import re
from dataclasses import dataclass

import harness

# What stands in the last column of a primitive with more than three operands.
COUNTS = {"NONE": 0, "TWO_CELLS": 2, "CELL_STORED": 2, "THREE_CELLS": 3}


@dataclass(frozen=True)
class Primitive:
    name: str
    traits: frozenset[str]
    arity: int


def all_primitives() -> list[Primitive]:
    macro = "-DANF_PRIMITIVE(ID, name, c, traits, result, x, y, ...)=@name;traits;x,y,__VA_ARGS__;"
    table = harness.SOURCE / "runtime/abi/anfrt-primitives.def"
    expanded = harness.run([harness.need("cc", "gcc", "clang"), "-E", "-P", "-xc", macro, table])
    assert not expanded.code, expanded
    found = []
    for name, traits, rest in re.findall(r"@([^;]*);([^;]*);([^;]*);", expanded.out):
        arity = sum(COUNTS.get(reads.strip(), 1) for reads in rest.split(",")[:3])
        words = frozenset(re.findall(r"\w+", traits))
        found.append(Primitive(re.sub(r'[" ]', "", name), words, arity))
    return found
