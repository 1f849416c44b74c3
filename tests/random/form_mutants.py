"""Garbles a program in the ANF form, in ways that the checker often lets through."""

import random
import re
from functools import cache

from primitive_table import all_primitives

ATOM = re.compile(r"\((?:word|procedure) [^()]*\)|\(\)|(?<= )[^\s()]+(?=[ )])")
ODD_ATOMS = ["0", "-1", "2.5", "#f", "()", "'(1 2)", "'#(1)", '"text"', "(raw 1.5)", "(word 7)",
             "(procedure once)", str(1 << 64)]
OPERATIONS = """thunk call closure private unsafe force apply apply-list apply-curried perform
    perform-curried catch catch-perform""".split()
ATTRIBUTES = ["rest", "dispatcher", "effectful", "returns-raw", "returns-word", "(captures 0)",
              "(captures 1)", "(returns-fields pair)", "(at)"]


@cache
def harmless_primitives() -> list[tuple[str, int]]:
    """None of them touches a file or ends the program."""
    return [(each.name, each.arity) for each in all_primitives()
            if not each.traits & {"INPUT", "OUTPUT"} and "ON_RAW" not in each.traits]


def garble_line(line: str, near: str, chooser: random.Random) -> str:
    head, arrow, operation = line.rpartition("<- ")
    atoms, dice = list(ATOM.finditer(operation)), chooser.random()
    if line.startswith("(function"):
        return f"{line} {chooser.choice(ATTRIBUTES)}"
    if not arrow and dice < 0.2:
        return chooser.choice(("    (unreachable))", "    (return 0))"))
    if arrow and dice < 0.5:
        names = [f"%{name}" for name, arity in harmless_primitives() if arity == len(atoms)]
        name = chooser.choice(names if names and dice < 0.35 else OPERATIONS)
        return head + arrow + re.sub(r"[^\s()]+", name, operation, count=1)
    if not atoms:
        return ""
    old = chooser.choice(atoms)
    new = chooser.choice(ODD_ATOMS if dice > 0.8 else re.findall(r"\b[vxjb]\d+\b", near) or ["1"])
    return f"{head}{arrow}{operation[:old.start()]}{new}{operation[old.end():]}"


def garble(text: str, chooser: random.Random) -> str:
    """Changes one statement, exit or head of a function."""
    lines = text.split("\n")
    at = chooser.choice([n for n, line in enumerate(lines) if re.match(r"    \(|\(function", line)])
    lines[at] = garble_line(lines[at], " ".join(lines[max(0, at - 6):at]), chooser)
    return "\n".join(lines)
