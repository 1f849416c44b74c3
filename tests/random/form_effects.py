"""Arrays, private scopes and actions in random programs in the ANF form."""

from dataclasses import replace
from typing import Callable

from form_control import Control
from form_text import FLOAT, INT, PURE, WORD, Kind

ELEMENTS = {"int8": 1, "uint8": 1, "int16": 2, "uint16": 2, "int32": 4, "uint32": 4, "word": 8,
            "single": 4, "float": 8}
LARGE_ARRAY = 4200  # elements, which puts it among the cells that are not copied


class Effects(Control):
    def new_ref(self, kind: Kind) -> str:
        return self.let("%ref-new", self.lazy(kind.parts[0]), kind=kind)

    def new_array(self, kind: Kind) -> str:
        if not kind.is_mutable:
            with self.function(self.new_scope()) as body:
                array = self.new_array(replace(kind, scope=body.scope))
                self.effects(self.chooser.randint(1, 2))
                self.leave("return", self.let("%array-freeze", array))
            return self.let("private", body, kind=kind)
        original = self.variable(lambda each: each in (kind, replace(kind, scope=PURE)))
        if original and self.chance(0.4):
            length = self.let("%array-length", original[0])
            return self.let("%array-thaw", original[0], 0, length, kind=kind)
        is_large = self.turns == 1 and self.chance(0.04)
        length = str(LARGE_ARRAY if is_large else self.chooser.choice((1, 2, 3, 8, 30)))
        if kind.name == "bytes":
            return self.let("%bytes-new", 8 * int(length), kind=kind)
        return self.let("%array-new", length, self.lazy(kind.parts[0]), kind=kind)

    new_bytes = new_array

    def private(self, kind: Kind) -> str:
        with self.function(self.new_scope()) as body:
            self.effects(self.chooser.randint(1, 3))
            self.leave("return", self.after_effects(kind))
        is_unsafe = self.style.has_unsafe and self.chance(0.3)
        return self.let("unsafe" if is_unsafe else "private", body, kind=kind)

    def index(self, array: str, width: int = 1) -> str:
        if self.may_fail and self.chance(0.03):
            return self.value(INT)
        length = self.let("%array-length", array)
        length = self.let("%quotient", length, width) if width > 1 else length
        return self.let("%modulo", self.value(INT), length)

    def place(self, array: str, kind: Kind) -> tuple[str, list[str], Kind]:
        """How the primitives for an element start, their operands, and the element's type."""
        if kind.name == "ref":
            return "%ref", [array], kind.parts[0]
        if kind.name == "array":
            return "%array", [array, self.index(array)], kind.parts[0]
        name, width = self.chooser.choice(list(ELEMENTS.items()))
        item = FLOAT if name in ("single", "float") else WORD
        return f"%{name}", [array, self.index(array, width)], item

    def element(self, array: str, kind: Kind, verb: str) -> tuple[str, Kind]:
        stem, operands, item = self.place(array, kind)
        return self.let(f"{stem}-{verb}", *operands, kind=item), item

    def mutable(self) -> tuple[str, Kind]:
        found = self.variable(lambda each: each.is_mutable and each.scope == self.current.scope)
        if found and (self.is_spent or self.chance(0.85)):
            return found
        kind = self.mutable_kind()
        return self.value(kind), kind

    def after_effects(self, kind: Kind) -> str:
        self.effects(self.chooser.randint(0, 2))
        return self.using(*self.element(*self.mutable(), "read"), kind)

    def effects(self, count: int) -> None:
        for _ in range(count):
            choices = [self.write]
            if not self.is_spent:
                choices += [self.write, self.update, self.update, self.exchange, self.write_many]
                choices += [self.perform, self.repeat, self.repeat]
                choices += [self.show] * (self.current.scope in self.printing_scopes)
            self.fuel -= 1
            self.chooser.choice(choices)()

    def store(self, array: str, kind: Kind, make: Callable[[Kind], str]) -> None:
        stem, operands, item = self.place(array, kind)
        value = make(item)
        is_float = kind.name == "bytes" and item == FLOAT
        self.let(f"{stem}-write", *operands, self.no_nan(value) if is_float else value)

    def write(self) -> None:
        self.store(*self.mutable(), self.lazy)

    def update(self) -> None:
        array, kind = self.mutable()
        self.element(array, kind, "read")
        self.store(array, kind, self.lazy)

    def exchange(self) -> None:
        """For a moment, only a variable holds what was in the array."""
        array, kind = self.mutable()
        stem, first, item = self.place(array, kind)
        old = self.let(f"{stem}-read", *first, kind=item)
        if kind.name != "bytes":
            self.let(f"{stem}-write", *first, self.lazy(item))
            other = self.value(kind)
            self.store(other, kind, lambda _: old)

    def write_many(self) -> None:
        array, kind = self.mutable()
        start = self.index(array)
        count = self.let("%subtract", self.let("%array-length", array), start)
        if self.chance(0.5):
            places = self.chooser.sample((start, "0"), 2)
            self.let("%array-copy", array, places[0], array, places[1], count)
        elif kind.name == "bytes":
            self.let("%bytes-fill", array, start, count, self.value(INT))
        else:
            self.let("%array-fill", array, start, count, self.lazy(kind.parts[0]))

    def perform(self) -> None:
        result = self.kind(depth=1)
        kind, kinds = self.curried(Kind("action", (result,), self.current.scope), least=0)
        early = self.chooser.randint(0, len(kinds))
        action, _ = self.apply(self.lazy(kind), kind, early)
        for _ in range(self.chooser.randint(1, 2)):
            arguments = [self.lazy(each) for each in kinds[early:]]
            way = "perform-curried" if arguments or self.chance(0.5) else "perform"
            self.let(way, action, *arguments, kind=result)

    def repeat(self) -> None:
        self.mutable()
        self.depth += 1
        self.loop(self.scalar(), effects=self.chooser.randint(1, 2))
        self.depth -= 1

    def for_each(self, count: int, act: Callable[[str], object]) -> None:
        with self.function(self.current.scope) as body, self.repeating(count):
            index = self.parameter(INT)

            def again() -> str:
                act(index)
                return self.let("call", body.itself, self.let("%add", index, 1))

            self.return_either(self.let("%less", index, count), again, lambda: "0")
        self.let("call", body, 0)

    def shuffle(self) -> None:
        """Moves old cells about an array, and hangs them from new ones, while it is traced."""
        item = Kind("list", (self.kind(depth=1),))
        length = self.chooser.choice((5, 24))
        array = self.let("%array-new", length, self.lazy(item),
                         kind=Kind("array", (item,), self.current.scope))

        def move(turn: str) -> None:
            first, second = (self.let("%modulo", self.let("%multiply", turn, step), length)
                             for step in self.chooser.sample((1, 7, 11, 23), 2))
            held, other = (self.let("%array-read", self.use(array), i) for i in (first, second))
            self.let("%array-write", array, first, other)
            self.let("%array-write", array, second, self.combine(turn, INT, held, item))

        self.for_each(3 * length, move)
        self.for_each(length, lambda i: self.show_part(
            self.let("%array-read", self.use(array), i), item))

    def show(self) -> None:
        self.let("%print", self.opening(self.kind("list list pair sum")))

    def show_part(self, atom: str, kind: Kind) -> None:
        while kind.is_mutable:
            atom, kind = self.element(atom, kind, "read")
        if kind.mentions("to", "action", "array", "bytes") or (kind.parts and self.chance(0.3)):
            atom = self.using(atom, kind, WORD)
        self.let("%print", atom)
