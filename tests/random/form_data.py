"""Making and taking apart the cells, lists and closures of random programs in the ANF form."""

import re
from functools import partial
from typing import Callable, Sequence

from form_choices import MOST_TURNS
from form_numbers import Numbers
from form_text import INT, PURE, WORD, Kind

# The constructors of a sum of T: "t" is a field of T, "s" one of the sum, and "i" an integer.
SHAPES = {"nil": "", "nix": "", "nul": "", "one": "t", "two": "ts", "fork": "sis"}


class Data(Numbers):
    def new_pair(self, kind: Kind) -> str:
        return self.let("cell", f"{self.prefix}-both", *map(self.lazy, kind.parts), kind=kind)

    def new_sum(self, kind: Kind) -> str:
        shape = self.chooser.choice(list(SHAPES)[:4] if self.is_spent else [*SHAPES, "two"])
        fields = [self.lazy(each) for each in self.fields_of(shape, kind)]
        if not fields and self.chance(0.5):
            return f"${self.prefix}-{shape}"
        return self.let("cell", f"{self.prefix}-{shape}", *fields, kind=kind)

    @staticmethod
    def fields_of(shape: str, kind: Kind) -> list[Kind]:
        return [{"t": kind.parts[0], "s": kind, "i": INT}[letter] for letter in SHAPES[shape]]

    def new_list(self, kind: Kind) -> str:
        item = kind.parts[0]
        if self.chance(0.7 if self.is_spent else 0.25):
            if self.chance(0.6 if self.is_spent else 0.1):
                return "()"
            return self.let("cell", "pair", self.lazy(item), self.lazy(kind), kind=kind)
        count = self.count_for(INT)
        return self.take(count, self.ring(item) if self.chance(0.2) else self.stream(item, count),
                         kind)

    def ring(self, item: Kind) -> str:
        names, items = [self.fresh("v"), self.fresh("v")], [self.lazy(item), self.lazy(item)]
        self.current.lines.append("    (cycle")
        for name, first, rest in zip(names, items, reversed(names)):
            self.statement([name], "cell", "pair", first, rest)
        self.current.lines[-1] += ")"
        return names[0]

    def stream(self, item: Kind, count: int) -> str:
        with self.function() as body, self.repeating(count):
            index = self.parameter(INT)
            first = self.using(index, INT, item) if self.chance(0.5) else self.lazy(item)
            rest = self.let("thunk", body.itself, self.let("%add", index, 1))
            self.leave("return", self.let("cell", "pair", first, rest))
        return self.let("thunk", body, 0)

    def take(self, count: int, stream: str, kind: Kind) -> str:
        with self.function() as body:
            left, items = self.parameter(None), self.parameter(None)

            def more() -> str:
                first, tail = (self.let("field", "pair", n, items) for n in (0, 1))
                way = self.chooser.choice(("thunk", "thunk", "call"))
                rest = self.let(way, body.itself, self.let("%subtract", left, 1), tail)
                return self.let("cell", "pair", first, rest)

            self.return_either(self.let("%equal", left, 0), lambda: "()", more)
        return self.let("thunk", body, count, stream, kind=kind)

    def new_to(self, kind: Kind) -> str:
        """Its closure takes any number of the arguments at once, and may also be the action."""
        taken: list[Kind] = []
        result = kind
        while result.name == "to" and (not taken or self.chance(0.7)):
            taken.append(result.parts[0])
            result = result.parts[1]
        acts = result.name == "action" and (not taken or self.chance(0.6))
        with self.function(result.scope if acts else PURE) as body:
            body.attributes.append("closed")
            names = [self.parameter(each) for each in taken]
            self.effects(acts * self.chooser.randint(1, 2))
            result = result.parts[0] if acts else result
            if taken and self.chance(0.6):
                at = self.chooser.randrange(len(taken))
                self.leave("return", self.using(names[at], taken[at], result))
            else:
                self.leave("return", self.value(result))
        if body.captured or self.chance(0.5):
            return self.let("closure", body, kind=kind)
        return f"(procedure {body.name})"

    new_action = new_to

    def apply(self, procedure: str, kind: Kind, count: int) -> tuple[str, Kind]:
        """Gives it `count` arguments, in groups of any size."""
        while count:
            arguments = []
            for _ in range(self.chooser.randint(1, count)):
                arguments.append(self.lazy(kind.parts[0]))
                kind, count = kind.parts[1], count - 1
            procedure = self.let("apply-curried", procedure, *arguments, kind=kind)
        return procedure, kind

    def rows(self, labels: Sequence[str]) -> list[str]:
        """The labels of the arms of a switch."""
        count = min(len(labels), self.chooser.randint(1, 3))
        rows = [" ".join(labels[first::count]) for first in range(count)]
        return rows if self.may_fail and self.chance(0.1) else [*rows, "else"]

    def using(self, atom: str, its_kind: Kind, kind: Kind) -> str:
        """A value of `kind` that is likely to depend on the atom."""
        if its_kind == kind and self.chance(0.7):
            return atom
        if its_kind.name not in ("list", "pair", "sum", "to", "array", "bytes") or (
                its_kind.is_mutable):
            self.name(atom, its_kind)
            if its_kind not in self.scalars or kind.is_mutable:
                return self.value(kind)
            if kind.name == "list" and self.chance(0.7):
                first = self.using(atom, its_kind, kind.parts[0])
                return self.let("cell", "pair", first, self.lazy(kind), kind=kind)
            return self.convert(atom, its_kind, kind) if kind in self.scalars else self.value(kind)
        rule: Callable[[str, Kind, Kind], str] = getattr(self, f"open_{its_kind.name}")
        return rule(atom, its_kind, kind)

    def name(self, atom: str, kind: Kind) -> None:
        if re.fullmatch(r"[vxj]\d+", atom):
            self.offer(atom, kind)

    def opening(self, kind: Kind) -> str:
        found = self.variable(lambda each: bool(each.parts) and each.scope == PURE)
        if not found or self.chance(0.3):
            other = self.kind()
            found = self.lazy(other), other
        return self.using(*found, kind)

    def open_pair(self, pair: str, its_kind: Kind, kind: Kind) -> str:
        order = self.chooser.sample((0, 1), self.chooser.randint(1, 2))
        fields = [self.let("field", f"{self.prefix}-both", n, pair, kind=its_kind.parts[n])
                  for n in order]
        return self.using(fields[0], its_kind.parts[order[0]], kind)

    def open_sum(self, subject: str, its_kind: Kind, kind: Kind) -> str:
        def arm(row: str) -> str:
            kinds = self.fields_of(row.partition("-")[2], its_kind) if row in labels else []
            fields = [self.let("field", row, n, subject, kind=each) for n, each in enumerate(kinds)]
            if fields and kinds[0] != its_kind:
                return self.using(fields[0], kinds[0], kind)
            return self.value(kind)

        labels = [f"{self.prefix}-{name}" for name in SHAPES]
        rows = self.chooser.sample(labels[3:], self.chooser.randint(1, 3))
        rows += self.rows(self.chooser.sample(labels[:3], self.chooser.randint(1, 3)))[-2:]
        return self.switch(kind, subject, [(row, partial(arm, row)) for row in rows])

    def open_to(self, procedure: str, its_kind: Kind, kind: Kind) -> str:
        count = 1 + (its_kind.parts[1].name == "to" and self.chance(0.7))
        return self.using(*self.apply(procedure, its_kind, count), kind)

    def open_list(self, items: str, its_kind: Kind, kind: Kind) -> str:
        def first() -> str:
            self.let("field", "pair", 1, items, kind=its_kind)
            return self.using(self.let("field", "pair", 0, items), its_kind.parts[0], kind)

        may_fold = self.turns * 20 <= MOST_TURNS and not kind.mentions("sum", "to", "action")
        if may_fold and not self.is_spent and self.chance(0.7):
            return self.fold(items, its_kind.parts[0], kind)
        return self.either(kind, self.let("is", "pair", items), first, self.arm(kind))

    def fold(self, items: str, item: Kind, kind: Kind) -> str:
        """From the left, with a state that may be suspended, or lazily from the right."""
        start, is_from_left = self.lazy(kind), self.chance(0.5)
        with self.function(self.current.scope if is_from_left else PURE) as body:
            rest, state = self.parameter(None), self.parameter(kind)

            def step(first: str, sofar: str) -> str:
                with self.function() as inner, self.repeating(20):
                    head, other = self.parameter(item), self.parameter(kind)
                    self.leave("return", self.combine(head, item, other, kind))
                way = self.chooser.choice(("thunk", "call"))
                return self.let(way, inner, first, sofar)

            def more() -> str:
                first, tail = (self.let("field", "pair", n, rest) for n in (0, 1))
                if is_from_left:
                    return self.let("call", body.itself, tail, step(first, state))
                return step(first, self.let("thunk", body.itself, tail, state))

            self.return_either(self.let("%null?", rest), lambda: state, more)
        return self.let("call", body, items, start, kind=kind)

    def combine(self, item: str, item_kind: Kind, other: str, kind: Kind) -> str:
        self.fuel -= 1
        if kind.name == "list":
            return self.let("cell", "pair", self.using(item, item_kind, kind.parts[0]), other)
        new = self.using(item, item_kind, kind)
        if kind == INT:
            return self.let("%remainder", self.let("%add", other, new), 10007)
        return self.let("%word-add", other, new) if kind == WORD else new

    def open_array(self, array: str, its_kind: Kind, kind: Kind) -> str:
        return self.using(*self.element(array, its_kind, "index"), kind)

    open_bytes = open_array
