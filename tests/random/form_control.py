"""Calls, choices, loops and failures in random programs in the ANF form, with results of any type.
"""

from functools import partial

from form_data import Data
from form_numbers import LITERALS
from form_text import BOOL, CHAR, FLOAT, INT, PURE, WORD, Kind


class Control(Data):
    def sharing(self, kind: Kind) -> str:
        self.thunk(self.kind())
        return self.opening(kind)

    def call(self, kind: Kind) -> str:
        kinds = [self.kind() for _ in range(self.chooser.choice((0, 1, 2, 6)))]
        arguments = [self.value(each) for each in kinds]
        returns_fields = kind.name == "pair" and self.chance(0.7)
        with self.function(self.current.scope) as body:
            for each in kinds:
                self.parameter(each, may_be_raw=True)
            if returns_fields:
                body.attributes.append(f"(returns-fields {self.prefix}-both)")
            self.maybe_unbox_result(kind)
            self.leave("return", *map(self.lazy, kind.parts if returns_fields else [kind]))
        if not returns_fields:
            return self.let("call", body, *arguments, kind=kind)
        fields = [self.offer(self.fresh("v"), part) for part in kind.parts]
        self.statement(fields, "call", body, *arguments)
        return self.let("cell", f"{self.prefix}-both", *fields, kind=kind)

    def maybe_unbox_result(self, kind: Kind) -> None:
        if kind in (WORD, FLOAT) and self.chance(0.5):
            self.current.attributes.append("returns-word" if kind == WORD else "returns-raw")

    def choice(self, kind: Kind) -> str:
        on = self.chooser.choice((BOOL, BOOL, INT, CHAR, WORD))
        subject = self.value(on)
        if on == BOOL:
            return self.either(kind, subject, self.arm(kind), self.arm(kind))
        labels = self.chooser.sample(LITERALS[on][:-2], self.chooser.randint(2, 10))
        if on == INT and self.chance(0.7):
            subject = self.let("%modulo", subject, 7)
        return self.switch(kind, subject, [(row, self.arm(kind)) for row in self.rows(labels)])

    def application(self, kind: Kind) -> str:
        procedure, kinds = self.curried(kind)
        return self.apply(self.value(procedure), procedure, len(kinds))[0]

    def loop(self, kind: Kind, effects: int = 0) -> str:
        first, count = self.lazy(kind), self.count_for(kind)
        with self.function(self.current.scope) as body, self.repeating(count):
            left, state = self.parameter(INT), self.parameter(kind, may_be_raw=True)
            self.maybe_unbox_result(kind)

            def again() -> str:
                self.effects(effects)
                following = self.following(left, state, kind)
                return self.let("call", body.itself, self.let("%subtract", left, 1), following)

            self.return_either(self.let("%less", left, 1), lambda: state, again)
        return self.let("call", body, count, first, kind=kind)

    def following(self, left: str, state: str, kind: Kind) -> str:
        if kind.is_mutable or self.chance(0.3):
            return self.lazy(kind)
        if self.chance(0.5):
            other = self.variable(lambda each: each.scope == PURE) or (left, INT)
            return self.combine(*other, state, kind)
        with self.function() as body:
            self.leave("return", self.combine(self.use(left), INT, self.use(state), kind))
        return self.let("thunk", body, kind=kind)

    def catch(self, kind: Kind) -> str:
        """What is caught is a scalar, so that no failure waits inside it."""
        caught, could_fail, self.may_fail = self.scalar(), self.may_fail, True
        performs = self.style.has_unsafe and self.current.scope in self.printing_scopes
        with self.function(self.new_scope(True) if performs else PURE) as body:
            body.attributes += ["closed"] * performs
            self.effects(2 * performs)
            self.leave("return", self.failure(caught))
        self.may_fail = could_fail
        result, raised = self.fresh("v"), self.fresh("v")
        operand = self.let("closure" if performs else "thunk", body)
        self.statement([result, raised], "catch-perform" if performs else "catch", operand)
        return self.either(kind, raised, self.arm(kind), partial(self.using, result, caught, kind))

    def failure(self, kind: Kind) -> str:
        def fail() -> str:
            ways = ("%raise", "'oops"), ("%quotient", 1, 0), ("field", "pair", 0, "()")
            way = self.chooser.choice((*ways, ("%fail", '"no"', 1), ("apply", 1)))
            self.let(*way)
            return self.value(kind)

        test = self.let("%less", self.let("%modulo", self.value(INT), 4), 1)
        return self.either(kind, test, fail, self.arm(kind))

    def cached(self, kind: Kind) -> str:
        with self.function() as body:
            body.attributes.append("closed")
            self.leave("return", self.value(kind))
        return self.let("%cached", self.let("closure", body), kind=kind)

    def top_level(self, kind: Kind) -> str:
        with self.function(sees_outside=False) as body:
            self.leave("return", self.value(kind))
        self.declarations.append(f"(global {body.name} {body.name})\n")
        return self.let("global", body.name, kind=kind)
