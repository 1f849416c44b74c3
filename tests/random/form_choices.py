"""The choice of types and values for random programs in the ANF form, within a budget."""

from abc import ABC, abstractmethod
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from typing import Callable, Iterator, Optional

from form_text import BIG, BOOL, CHAR, FLOAT, INT, WORD, Arm, Kind, Writer

MOST_TURNS = 400  # of all the loops around a statement
DEEPEST = 5
RUNS = 5  # of each program

Rule = Callable[[Kind], str]


@dataclass(frozen=True)
class Style:
    has_unsafe: bool = False  # or catch-perform; without them, %cached may drop its value
    fails_anywhere: bool = False
    is_ill_typed: bool = False
    is_unbounded: bool = False


class Choices(Writer, ABC):
    def __init__(self, seed: int, style: Style):
        super().__init__(seed)
        self.style = style
        self.may_fail = style.fails_anywhere
        self.scalars = [INT, INT, WORD, WORD, FLOAT, BOOL, CHAR] + [BIG] * 3 * style.is_unbounded
        self.printing_scopes: set[int] = set()
        self.fuel = self.depth = 0
        self.turns = 1
        self.run = ""  # the variable that has the number of the run

    @abstractmethod
    def general_rules(self) -> list[Rule]:
        """The ways to make a value of any type. For one type, the method is new_NAME."""

    @abstractmethod
    def effects(self, count: int) -> None:
        """Writes that many effects, in the current scope."""

    @abstractmethod
    def element(self, array: str, kind: Kind, verb: str) -> tuple[str, Kind]:
        """Reads or indexes some element."""

    def scalar(self) -> Kind:
        return self.chooser.choice(self.scalars)

    def kind(self, names: str = "list list pair sum to to array bytes", depth: int = 2) -> Kind:
        if depth == 0 or self.chance(0.35):
            return self.scalar()
        name = self.chooser.choice(names.split())
        count = {"pair": 2, "to": 2, "bytes": 0}.get(name, 1)
        return Kind(name, tuple(self.kind(names, depth - 1) for _ in range(count)))

    def mutable_kind(self) -> Kind:
        name = self.chooser.choice(("ref", "ref", "array", "array", "array", "bytes"))
        parts = () if name == "bytes" else (
            self.mutable_kind() if self.chance(0.15) else self.kind(),)
        return Kind(name, parts, self.current.scope)

    def curried(self, result: Kind, least: int = 1) -> tuple[Kind, list[Kind]]:
        count = self.chooser.choice((least, 1, 2, 2, 3, 5))
        arguments = [self.kind(depth=1) for _ in range(count)]
        for argument in reversed(arguments):
            result = Kind("to", (argument, result))
        return result, arguments

    def variable(self, fits: Callable[[Kind], bool]) -> Optional[tuple[str, Kind]]:
        """Mostly one of the newest, so that what is computed is used."""
        found = [each for each in self.current.visible if fits(each[1])]
        if not found:
            return None
        name, kind = found[-1 - int(len(found) * self.chooser.random() ** 2)]
        return self.use(name), kind

    @property
    def is_spent(self) -> bool:
        return self.fuel <= 0 or self.depth >= DEEPEST

    def value(self, kind: Kind) -> str:
        if self.style.is_ill_typed and self.chance(0.01):
            wrong = self.variable(lambda k: k.name in ("char", "list", "pair", "sum", "to"))
            return wrong[0] if wrong else "'wrong"
        if self.chance(0.85 if self.is_spent else 0.5 if self.depth else 0.1):
            found = self.variable(kind.__eq__)
            if found:
                return found[0]
        rule: Rule = getattr(self, f"new_{kind.name}")
        if not self.is_spent and not kind.is_mutable and self.chance(0.55):
            rule = self.chooser.choice(self.general_rules())
        self.fuel -= 1
        self.depth += 1
        result = rule(kind)
        self.depth -= 1
        return result

    def arm(self, kind: Kind) -> Arm:
        return partial(self.value, kind)

    def thunk(self, kind: Kind) -> str:
        with self.function() as body:
            self.leave("return", self.value(kind))
        return self.let("thunk", body, kind=kind)

    def lazy(self, kind: Kind) -> str:
        is_suspended = not self.is_spent and not kind.is_mutable and self.chance(0.4)
        return self.thunk(kind) if is_suspended else self.value(kind)

    @contextmanager
    def repeating(self, turns: int) -> Iterator[None]:
        self.turns *= turns
        yield
        self.turns //= turns

    def count_for(self, kind: Kind) -> int:
        """A tree or a closure may double in each turn."""
        most = 4 if kind.mentions("sum", "to", "action") else self.chooser.choice((5, 20, 60))
        return self.chooser.randint(1, max(1, min(most, MOST_TURNS // self.turns)))

    def new_scope(self, may_print: bool = False) -> int:
        scope = next(self.numbers)
        self.printing_scopes |= {scope} if may_print else set()
        return scope
