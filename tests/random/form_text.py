"""Types for random programs in the ANF form, and the writing of their functions and blocks."""

import itertools
import random
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Callable, Iterator, Optional, Sequence

PURE = 0  # as a scope: that of pure code, and of an array that is frozen


@dataclass(frozen=True)
class Kind:
    """A type. An array or an action belongs to the one scope that may use it."""

    name: str
    parts: tuple["Kind", ...] = ()
    scope: int = PURE

    def mentions(self, *names: str) -> bool:
        return self.name in names or any(part.mentions(*names) for part in self.parts)

    @property
    def is_mutable(self) -> bool:
        return self.scope != PURE and self.name != "action"


INT, BOOL, CHAR, WORD, FLOAT, BIG = map(Kind, ("int", "bool", "char", "word", "float", "big"))
RAW_NAMES = {WORD: "word", FLOAT: "raw"}

Arm = Callable[[], str]  # writes some statements, and gives their result


@dataclass
class Function:
    """It takes first the variables of the functions around it that it turns out to use."""

    name: str
    outer: Optional["Function"]
    scope: int
    visible: list[tuple[str, Kind]]
    inherited: frozenset[str]
    captured: list[str] = field(default_factory=list)
    parameters: list[str] = field(default_factory=list)
    attributes: list[str] = field(default_factory=list)
    lines: list[str] = field(default_factory=list)

    @property
    def itself(self) -> str:
        """For a recursive call, which is written before all the captures are known."""
        return f"{self.name} <captured>"

    def __str__(self) -> str:
        return " ".join([self.name, *self.captured])

    def text(self) -> str:
        parameters = " ".join([*self.captured, *self.parameters])
        head = " ".join([f"(function {self.name} ({parameters})", *self.attributes])
        body = "\n".join(self.lines).replace("<captured>", " ".join(self.captured))
        count = f"(captures {len(self.captured)})"
        return f"{head.replace('closed', count)}\n  (block start ()\n{body})\n"


class Writer:
    """Writes one program, whose global names all start with `prefix`."""

    def __init__(self, seed: int):
        self.chooser = random.Random(seed)
        self.prefix = f"p{seed}"
        self.numbers = itertools.count(1)
        self.declarations: list[str] = []
        self.current = Function("", None, PURE, [], frozenset())

    def chance(self, probability: float) -> bool:
        return self.chooser.random() < probability

    def fresh(self, stem: str) -> str:
        return f"{stem}{next(self.numbers)}"

    def global_name(self, stem: str) -> str:
        return self.fresh(f"{self.prefix}-{stem}")

    def offer(self, name: str, kind: Kind) -> str:
        """Lets later code pick the variable."""
        self.current.visible.append((name, kind))
        return name

    def use(self, name: str) -> str:
        function: Optional[Function] = self.current
        while function and name in function.inherited and name not in function.captured:
            function.captured.append(name)
            function = function.outer
        return name

    def let(self, *operation: object, kind: Optional[Kind] = None) -> str:
        name = self.fresh("v")
        self.statement([name], *operation)
        return self.offer(name, kind) if kind else name

    def statement(self, results: Sequence[str], *operation: object) -> None:
        words = " ".join(map(str, operation))
        self.current.lines.append(f"    (let {' '.join(results)} <- ({words}))")

    def leave(self, *words: str) -> None:
        self.current.lines.append(f"    ({' '.join(words)}))")

    def enter(self, block: str, parameter: str = "") -> None:
        self.current.lines.append(f"  (block {block} ({parameter})")

    def declared(self, name: str, kind: Kind) -> str:
        """A parameter that may be unboxed."""
        return f"({RAW_NAMES[kind]} {name})" if kind in RAW_NAMES and self.chance(0.5) else name

    def parameter(self, kind: Optional[Kind], may_be_raw: bool = False) -> str:
        name = self.fresh("x")
        self.current.parameters.append(self.declared(name, kind) if kind and may_be_raw else name)
        return self.offer(name, kind) if kind else name

    @contextmanager
    def function(self, scope: int = PURE, sees_outside: bool = True) -> Iterator[Function]:
        outer = self.current
        visible = list(outer.visible) if sees_outside else []
        inherited = frozenset(name for name, _ in visible)
        inner = self.current = Function(self.global_name("f"), outer, scope, visible, inherited)
        inner.attributes += ["effectful"] * (scope != PURE)
        if self.chance(0.2):
            inner.attributes.append(f'(at "{self.prefix}.hs" {next(self.numbers)} 1)')
        yield inner
        self.declarations.append(inner.text())
        self.current = outer

    def arms(self, blocks: Sequence[str], arms: Sequence[Arm], *way_out: str) -> None:
        count = len(self.current.visible)
        for block, arm in zip(blocks, arms):
            self.enter(block)
            self.leave(*way_out, arm())
            del self.current.visible[count:]

    def join(self, kind: Kind, blocks: Sequence[str], arms: Sequence[Arm]) -> str:
        block, result = self.fresh("b"), self.fresh("j")
        self.arms(blocks, arms, "jump", block)
        self.enter(block, self.declared(result, kind))
        return self.offer(result, kind)

    def branch(self, test: str) -> list[str]:
        blocks = [self.fresh("b"), self.fresh("b")]
        self.leave("if", test, *blocks)
        return blocks

    def either(self, kind: Kind, test: str, then: Arm, otherwise: Arm) -> str:
        return self.join(kind, self.branch(test), (then, otherwise))

    def return_either(self, test: str, then: Arm, otherwise: Arm) -> None:
        self.arms(self.branch(test), (then, otherwise), "return")

    def switch(self, kind: Kind, subject: str, arms: Sequence[tuple[str, Arm]]) -> str:
        blocks = [self.fresh("b") for _ in arms]
        self.leave("switch", subject, *(f"({arm[0]} {b})" for arm, b in zip(arms, blocks)))
        return self.join(kind, blocks, [arm for _, arm in arms])
