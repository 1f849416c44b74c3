#!/usr/bin/env python3
"""Compares the exports, types, fixities and instances of our Haskell modules with GHC's."""

import argparse
import fcntl
import re
import sys
from collections import defaultdict
from dataclasses import dataclass
from functools import lru_cache
from typing import Iterable, Iterator

sys.dont_write_bytecode = True  # the source folder may be read-only

import harness  # noqa: E402
import real_ghc  # noqa: E402

PAGE = harness.SOURCE / "docs/haskell.md"
HEADING = "## What is missing\n"
SCOPE = {
    "": "Prelude Numeric Numeric.Natural Debug.Trace GHC.Stack",
    "Control.": "Applicative Arrow Category DeepSeq Exception Monad",
    "Control.Monad.": """Fail Fix IO.Class ST Cont Cont.Class Error.Class Except Identity RWS
        RWS.Class RWS.Lazy RWS.Strict Reader Reader.Class Signatures State State.Class State.Lazy
        State.Strict Trans Writer Writer.Class Writer.Lazy Writer.Strict""",
    "Control.Monad.Trans.": """Class Cont Except Identity Maybe RWS RWS.Lazy RWS.Strict Reader
        State State.Lazy State.Strict Writer Writer.Lazy Writer.Strict""",
    "Data.": """Array Bifunctor Bits Bool Char Coerce Complex Either Foldable Function Functor
        Functor.Const Functor.Identity IORef Int IntMap IntMap.Lazy IntMap.Strict IntSet Ix Kind
        List List.NonEmpty Map Map.Lazy Map.Strict Maybe Monoid Ord Proxy Ratio STRef Semigroup
        Sequence Set String Traversable Tuple Typeable Void Word Graph Tree Containers.ListUtils""",
    "Data.Array.": "IArray IO MArray ST Unboxed",
    "System.": "CPUTime Environment Exit IO IO.Error IO.Unsafe",
    "Text.": "ParserCombinators.ReadP Printf Read",
}
MODULES = sorted(prefix + name for prefix, names in SCOPE.items() for name in names.split())
INSTANCE = "instance"


@dataclass(frozen=True)
class Fact:
    home: str  # the module that defines it
    description: str


# The key is a module and a name, or INSTANCE and a class with the constructors of its types.
Facts = dict[tuple[str, str], Fact]


@lru_cache(maxsize=None)
def facts(database: str) -> Facts:
    harness.CACHE.mkdir(parents=True, exist_ok=True)
    with open(harness.CACHE / "interface.lock", "w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)  # several tests need this program at once
        tool = real_ghc.build_cached(real_ghc.SUPPORT / "Interface.hs", "-package", "ghc")
    result = harness.run([tool, harness.make_variable("GHC_LIBDIR"), database, *MODULES])
    assert not result.code, result
    rows = (line.split("\t") for line in result.out.splitlines())
    return {(place, name): Fact(home, description) for place, name, home, description in rows}


def real() -> Facts:
    return facts("-")


def ours() -> Facts:
    return facts(str(harness.BUILD / "haskell/packages"))


def faults() -> list[str]:
    """What we have that GHC lacks, or has in another form."""
    places = defaultdict(list)
    for (place, name), fact in sorted(ours().items()):
        theirs = real().get((place, name))
        if not theirs:
            places[f"{name} is extra"].append(place)
        elif theirs.description != fact.description:
            both = f"\n    ghc:  {theirs.description}\n    anfc: {fact.description}"
            places[f"{name} differs{both}"].append(place)
    return [f"{', '.join(where)}: {fault}" for fault, where in places.items()]


def quoted(names: Iterable[str]) -> str:
    return ", ".join(f"`{name}`".replace("|", r"\|") for name in names)


def grouped(pairs: Iterable[tuple[str, str]]) -> list[tuple[tuple[str, ...], list[str]]]:
    """Gathers the right-hand sides that go with just the same left-hand sides."""
    lefts, rights = defaultdict(set), defaultdict(list)
    for left, right in pairs:
        lefts[right].add(left)
    for right, shared in sorted(lefts.items()):
        rights[tuple(sorted(shared))].append(right)
    return sorted(rights.items())


def type_list(names: list[str]) -> str:
    sizes = sorted(len(name) - 1 for name in names if re.fullmatch(r"\(,+\)", name))
    if len(sizes) < 3 or sizes != list(range(sizes[0], sizes[-1] + 1)):
        return quoted(names)
    others = quoted(name for name in names if not re.fullmatch(r"\(,+\)", name))
    return ", ".join(filter(None, [others, f"tuples of {sizes[0]} to {sizes[-1]}"]))


def missing_rows() -> Iterator[str]:
    lacking = real().keys() - ours().keys()
    present = {place for place, _ in ours()}
    for module in MODULES:
        if module not in present:
            yield f"| `{module}` | The whole module |"
    exports = [key for key in lacking if key[0] != INSTANCE and key[0] in present]
    for modules, names in grouped((place, name.split()[-1]) for place, name in exports):
        yield f"| {quoted(modules)} | {quoted(names)} |"
    # A type or class that is missing takes its instances with it.
    absent = {name for _, name in real()} - {name for _, name in ours()}
    heads = [name.split() for place, name in lacking if place == INSTANCE]
    heads = [head for head in heads if all(f"type {word}" not in absent for word in head)]
    pairs = ((owner, " ".join(types).replace("FUN", "(->)")) for owner, *types in heads)
    for classes, names in grouped(pairs):
        yield f"| Instances of {quoted(classes)} | {type_list(names)} |"


def section() -> str:
    """The last section of the page."""
    introduction = (
        "The modules above have the real ones' exports, types, fixities and instances, apart from"
        " these.\n`make haskell-missing` writes this table, and a test checks it.\n"
    )
    table = ["| Where | Missing |", "|---|---|", *missing_rows()]
    return "\n".join([HEADING, introduction, *table, ""])


def unmentioned() -> list[str]:
    """The functions of ours that no program in tests/haskell/oracle uses."""
    used = set()
    for path in (*real_ghc.PROGRAMS, real_ghc.SUPPORT / "Classes.hs"):
        text = path.read_text()
        visible = [("", "Prelude")]
        imports = r"^import +(qualified +)?([\w.]+)( +qualified)?(?: +as +([\w.]+))?"
        for before, module, after, alias in re.findall(imports, text, re.MULTILINE):
            visible += [(f"{alias or module}.", module)] + [("", module)] * (not before + after)
        unread = r"""^import .*(?:\n .*)*|"(?:\\.|[^"\\])*"|(?<!\w)'(?:\\.[^']*|.)'|-- .*"""
        code = re.sub(unread, " ", text, flags=re.MULTILINE)
        tokens = set(re.findall(r"((?:[A-Z]\w*\.)*)(\w[\w']*|[-!#$%&*+./<=>?@\\^|~:]+)", code))
        keys = ((module, name) for prefix, module in visible for at, name in tokens if at == prefix)
        used |= {(real()[key].home, key[1]) for key in keys if key in real()}
    left: dict[tuple[str, str], str] = {}
    for (place, name), fact in sorted(real().items()):
        is_function = fact.description.startswith(("function", "method", "field"))
        if is_function and (place, name) in ours() and (fact.home, name) not in used:
            left.setdefault((fact.home, name), place)
    names = defaultdict(list)
    for (_, name), place in left.items():
        names[place].append(name)
    return [f"{place}: {' '.join(found)}" for place, found in names.items()]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--write", action="store_true", help="rewrite the list in docs/haskell.md")
    if parser.parse_args().write:
        PAGE.write_text(PAGE.read_text().partition(HEADING)[0].rstrip() + "\n\n" + section())
        return
    print("\n".join(["Wrong:", *faults(), "", "Missing:", *missing_rows()]))
    print("\n".join(["", "In no oracle program:", *unmentioned()]))


if __name__ == "__main__":
    main()
