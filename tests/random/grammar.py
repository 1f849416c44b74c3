"""Reads rules.txt and library.scm, and matches the types of rules."""

import re
from dataclasses import dataclass
from pathlib import Path
from typing import Iterator, Optional, Union

# A name, or a constructor and its arguments. A capital letter is a variable.
Type = Union[str, tuple["Type", ...]]
Bindings = dict[str, Type]

HERE = Path(__file__).resolve().parent
VARIABLES = ("A", "B", "C", "D")
NOT_DATA = ("function", "function2", "variadic", "endless", "promise", "dict")
LIBRARY_NAME = re.compile(r"@[a-z][\w?-]*")
OPERANDS = {
    name: hole
    for names, hole in {
        "xs ys tail stream other": "{(list A)}",
        "lists rows": "{(list (list A))}",
        "alist": "{(list (pair int A))}",
        "pair": "{(pair A B)}",
        "k start end step left": "{#count}",
        "n d radix key": "{int}",
        "base exponent": "{number}",
        "s t part prefix suffix separator message": "{string}",
        "strings": "{(list string)}",
        "c char-or-p": "{#character}",
        "chars": "(string->list {string})",
        "v w": "{(vector A)}",
        "dict": "{(dict A)}",
        "p stop? same? less?": "{(variadic A bool)}",
        "f g next finish": "{(variadic A A)}",
    }.items()
    for name in names.split()
}


@dataclass(frozen=True)
class Hole:
    type: Type
    binders: tuple[tuple[str, Type], ...] = ()


@dataclass(frozen=True)
class Rule:
    type: Type
    parts: tuple[Union[str, Hole], ...]
    tags: frozenset[str] = frozenset()
    weight: float = 1

    @property
    def holes(self) -> list[Hole]:
        return [part for part in self.parts if isinstance(part, Hole)]


def read_types(text: str) -> list[Type]:
    stack: list[list[Type]] = [[]]
    for token in re.findall(r"[()]|[^\s(),|]+", text):
        if token == "(":
            stack.append([])
        else:
            item = tuple(stack.pop()) if token == ")" else token
            stack[-1].append(item)
    return stack[0]


def read_hole(text: str) -> Hole:
    wanted, *rest = read_types(text)
    return Hole(wanted, tuple(zip(map(str, rest[::2]), rest[1::2])))


def read_rule(text: str) -> Rule:
    head, body = " ".join(text.split()).split(" = ", 1)
    result, *rest = read_types(head)
    words = list(map(str, rest))
    pieces = re.split(r"\{(?!#)(.*?)\}", body)
    parts = tuple(read_hole(piece) if at % 2 else piece for at, piece in enumerate(pieces))
    weight = next((float(word) for word in words if not word.isalpha()), 1)
    return Rule(result, parts, frozenset(filter(str.isalpha, words)), weight)


def paragraphs(name: str) -> list[str]:
    """Each line of a file that starts in the first column, with the indented ones after it."""
    return re.findall(r"^[^;\s].*(?:\n +.*)*", (HERE / name).read_text(), re.MULTILINE)


def names_defined(definition: str) -> list[str]:
    names: list[str] = LIBRARY_NAME.findall(definition)
    has_several = definition.startswith(("(define-record-type", "(define-library", "(import"))
    return names if has_several else names[:1]


def prelude_calls() -> Iterator[str]:
    """A rule for each procedure in the prelude's manual, with operands that suit their names."""
    manual = (HERE.parent.parent / "docs/prelude.md").read_text().partition("\n## Input")[0]
    signatures = "".join(re.findall(r"^\| (`.*?) \|", manual, re.MULTILINE))
    for name, *parameters in map(str.split, re.findall(r"`\((.*?)\)`", signatures)):
        holes = [OPERANDS.get(word.strip("[]"), "{any}") for word in parameters if word != "..."]
        required = sum(not word.startswith("[") for word in parameters) - 2 * ("..." in parameters)
        if not re.fullmatch("iterate|cycle|circular-list|random-stream|c[ad]{3,}r", name):
            for count in sorted({required, len(holes)}):
                yield f"any wild .3 = ({' '.join([name, *holes[:count]])})"


RULES = [read_rule(text) for text in (*paragraphs("rules.txt"), *prelude_calls())]
LIBRARY = {name: text for text in paragraphs("library.scm") for name in names_defined(text)}


def library_for(text: str) -> list[str]:
    """The definitions that a text needs."""
    needed = [text]
    for user in needed:
        for name in LIBRARY_NAME.findall(user):
            if LIBRARY[name] not in needed:
                needed.append(LIBRARY[name])
    return needed[1:]


def is_data(type: Type) -> bool:
    return type not in NOT_DATA if isinstance(type, str) else all(map(is_data, type))


def match(pattern: Type, type: Type, known: Bindings) -> Optional[Bindings]:
    if isinstance(pattern, str):
        if pattern not in VARIABLES or pattern in known:
            return known if known.get(pattern, pattern) == type else None
        return {**known, pattern: type} if pattern != "D" or is_data(type) else None
    if isinstance(type, str) or pattern[0] != type[0]:
        return None
    for inner_pattern, inner in zip(pattern[1:], type[1:]):
        more = match(inner_pattern, inner, known)
        if more is None:
            return None
        known = more
    return known


def substitute(pattern: Type, known: Bindings) -> Type:
    if isinstance(pattern, str):
        return known.get(pattern, pattern)
    return tuple(substitute(inner, known) for inner in pattern)
