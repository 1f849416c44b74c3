"""Makes a random, terminating program from a seed.

A program is a few top-level values and functions, and some expressions that it prints. Each
expression is grown from its type by the rules of rules.txt, with a bias towards those that use a
variable in scope, so that data flows far and much of it is only partly demanded.
"""

import random
import re
from dataclasses import dataclass
from functools import lru_cache
from typing import Callable, Iterator, Optional, Sequence, Union

from grammar import LIBRARY_NAME, RULES, VARIABLES, Bindings, Hole, Rule, Type
from grammar import is_data, library_for, match, substitute

LITERALS = {
    "integer": "0 0 1 2 3 5 7 -1 -4 100 65537 @zero @zero".split(),
    "divisor": "1 2 3 4 7 -1 -2 -5".split(),
    "count": "0 1 2 2 3 3 4".split(),
    "fuel": ["1", "2", "3", "4", "(+ @zero 3)"],
    "length": [*"0 1 2 3 4 5 6 9 14".split(), "(+ @zero 4)", "(+ @zero 7)"],
    "depth": "1 2 5 17 26 40 90".split(),
    "step": "1 1 2 3".split(),
    "long": "30 55 70 100 160 300".split(),
    "float": "0.0 -0.0 1.0 1.5 -2.25 0.1 3.0 1e100".split(),
    "extreme": [str(n) for k in (0, 6, 31, 53, 61, 62) for n in (2**k - 1, -(2**k))] + [str(2**61)],
    "extreme_float": "+nan.0 +inf.0 -inf.0 -0.0 5e-324 4611686018427387904.0 -2.5 1e308".split(),
    "operator": "+ - * / + - * quotient remainder modulo mod min max".split(),
    "variadic": "+ * - < max list append vector string-append cons*".split(),
    "comparison": "< <= = >= > eq? eqv? equal?".split(),
    "character": ["#\\a", "#\\Z", "#\\7", "#\\space", "#\\λ", "#\\ß"],
    "string": ['""', '"a"', '"né"', '"λ → x"', '"longer than a word"'],
    "datum": ["'a", "'()", "7", "2.5", '"t"', "#\\c", "#f", "'(a 1 2)", "'(b . #(c))"],
}
ATOMS = ("int",) * 7 + ("float", "float", "number", "bool", "string", "any")
CONSTRUCTORS = [("list", 1)] * 7 + [("pair", 2)] * 3 + [("function", 2)] * 2
CONSTRUCTORS += [(name, 1) for name in "vector maybe tree tree endless promise dict".split()]
CONSTRUCTORS += [("both", 2), ("wide", 2), ("function2", 3), ("variadic", 2)]

# The tags of the rules that each style of program may use.
STYLES: dict[str, set[str]] = {
    "total": {"lazy"},
    "eager": set(),
    "long": {"lazy", "long"},
    "guarded": {"lazy", "fails", "guards"},
    "guarded-eager": {"fails", "guards"},
    "guarded-long": {"lazy", "fails", "guards", "long"},
    "failing": {"lazy", "fails"},
    "knotted": {"lazy", "knots"},
    "sprawling": {"lazy", "sprawls"},
    "wild": {"lazy", "fails", "guards", "wild"},
}
STATEMENTS = [
    ("(let ((turn @zero)) ", ")"),
    ("(map (lambda (turn) ", ") (@upto @zero 4))"),
    ("(do ((turn @zero (+ turn 1))) ((> turn 3)) (write ", ") (newline))"),
    ("(for-each (lambda (turn) (@show ", ")) (@upto @zero 3))"),
    ('(for-each (lambda (turn) (printf "~2d ~s~n" turn ', ")) (@upto @zero 2))"),
    ('(let ((turn @zero)) (displayln ', " (current-output-port)) (eprintf \"logged~n\"))"),
]
SECTIONS = [
    ("(do ((turn 0 (+ turn 1)) (xs {rows} (cdr xs))) ((null? xs)) (when (= turn 1) (@show ", ")))"),
    ("(@show ", ")"),
    ("({section} 1 {rows}) (@show ", ")"),
    ("(when (= turn 0) ({section} turn (reverse {rows})) (@show ", "))"),
    ("(for-each (lambda (f) (f 2 {rows})) (list {section} {section})) (@show ", ")"),
    ("(for-each (lambda (turn) ({section} turn {rows}) (@show ", ")) '(1 2))"),
]

Scope = tuple[Rule, ...]


@dataclass(frozen=True)
class Node:
    """Text with expressions in it. A top-level form has no type."""

    type: Optional[Type]
    parts: tuple[Union[str, "Node"], ...]

    def __str__(self) -> str:
        return "".join(map(str, self.parts))


@dataclass(frozen=True)
class Program:
    seed: int
    style: str
    forms: tuple[Node, ...]

    def __str__(self) -> str:
        """Its top-level names are its own, so that programs can be joined into one."""
        text = "\n".join(map(str, self.forms))
        text = "\n".join(library_for(text) + [text]) + "\n"
        return LIBRARY_NAME.sub(lambda name: f"{name[0][1:]}.{self.seed}", text)


def fill_in(
    rule: Rule, text: Callable[[str], str], fill: Callable[[Hole], Node]
) -> tuple[Union[str, Node], ...]:
    parts: list[Union[str, Node]] = []
    for part in rule.parts:
        parts.append(fill(part) if isinstance(part, Hole) else text(part))
    return tuple(parts)


def variable(name: str, type: Type) -> Rule:
    return Rule(type, (name,))


@lru_cache(maxsize=None)
def rules_for(type: Type, style: str) -> list[tuple[Rule, Bindings]]:
    allowed = (rule for rule in RULES if rule.tags - {"leaf"} <= STYLES[style])
    matches = ((rule, match(rule.type, type, {})) for rule in allowed)
    return [(rule, known) for rule, known in matches if known is not None]


@lru_cache(maxsize=None)
def consumers(type: Type, given: Type, style: str) -> list[tuple[Rule, Bindings, Hole]]:
    """The rules that give a `type`, each with a hole that asks for just the form of `given`."""
    found = []
    for rule, known in rules_for(type, style):
        for hole in rule.holes:
            more = None if hole.type in VARIABLES else match(hole.type, given, known)
            if more is not None:
                found.append((rule, more, hole))
    return found


class Generator:
    def __init__(self, seed: int, style: str):
        self.random = random.Random(f"{style} {seed}")
        self.seed, self.style, self.names = seed, style, 0
        # Each program favours a few rules and types, so that they meet each other.
        self.favourites = {id(rule) for rule in RULES if self.chance(0.1)}
        # The shares of holes that get a value of any type, and that are cached.
        self.misfits = self.random.choice((0, 0.01, 0.01, 0.15)) if "fails" in STYLES[style] else 0
        self.caching = self.random.choice((0, 0, 0.2))
        self.types: list[Type] = ["int", ("list", "int")]
        self.types += [self.new_type(2) for _ in range(3)]
        if "wild" in STYLES[style]:
            self.types += ["any", "any", "number"] * 5

    def chance(self, probability: float) -> bool:
        return self.random.random() < probability

    def fresh(self, stem: str) -> str:
        self.names += 1
        return f"{stem}{self.names}"

    def new_type(self, depth: int) -> Type:
        if depth == 0 or self.chance(0.3):
            return self.random.choice(ATOMS)
        name, count = self.random.choice(CONSTRUCTORS)
        return (name, *(self.new_type(depth - 1) for _ in range(count)))

    def some_type(self, scope: Scope, data: bool = False) -> Type:
        while True:
            type = self.recent(scope).type if scope and self.chance(0.4) else None
            type = type or self.random.choice(self.types + [self.new_type(1)])
            if not isinstance(type, str) and self.chance(0.2):
                type = self.random.choice(type[1:])
            if (is_data(type) or not data) and len(str(type)) < 90:
                return type

    def recent(self, scope: Sequence[Rule]) -> Rule:
        return scope[-1 - int(self.random.expovariate(0.45)) % len(scope)]

    def weight(self, rule: Rule) -> float:
        is_general = rule.type in VARIABLES  # these compete for every hole
        return rule.weight * (8 if id(rule) in self.favourites else 1) / (2 if is_general else 1)

    def pick(self, rules: Sequence[Rule]) -> int:
        return self.random.choices(range(len(rules)), list(map(self.weight, rules)))[0]

    def literal(self, kind: str) -> str:
        is_long = kind == "length" and "long" in STYLES[self.style] and self.chance(0.3)
        return self.random.choice(LITERALS["long" if is_long else kind])

    def expression(self, type: Type, scope: Scope, budget: float) -> Node:
        ready = [rule for rule in scope if rule.type == type and (budget > 0 or not rule.holes)]
        calls = [rule for rule in ready if rule.holes]
        if calls and self.chance(0.45):
            return self.expand(self.recent(calls), {}, scope, budget)
        if ready and self.chance(0.85 if budget < 1 else 0.4 / budget**2):
            return self.expand(self.recent(ready), {}, scope, budget)
        if scope and budget > 0 and self.chance(0.6):
            used = self.recent(scope)
            uses = consumers(type, used.type, self.style)
            if self.chance(sum(use[0].weight for use in uses) / 10):
                rule, known, hole = uses[self.pick([use[0] for use in uses])]
                return self.expand(rule, known, scope, budget, (hole, used))
        rules = rules_for(type, self.style)
        rules = rules if budget >= 1 else [each for each in rules if "leaf" in each[0].tags]
        rule, known = rules[self.pick([each[0] for each in rules])]
        return self.expand(rule, known, scope, budget)

    def expand(
        self,
        rule: Rule,
        known: Bindings,
        scope: Scope,
        budget: float,
        use: Optional[tuple[Hole, Rule]] = None,
    ) -> Node:
        """Fills in a rule. `use` gives one of its holes to something in scope."""
        if rule.holes:
            free = (name for name in VARIABLES if name not in known)
            known = {**known, **{name: self.some_type(scope, name == "D") for name in free}}
        suffix = self.fresh("")
        shares = [self.random.random() + len(hole.binders) + 0.01 for hole in rule.holes]
        unit = (budget - 1) / (sum(shares) or 1)

        def text(part: str) -> str:
            part = re.sub(r"\$(\w+)", rf"\g<1>{suffix}", part)
            return re.sub(r"\{#(\w+)\}", lambda kind: self.literal(kind[1]), part)

        def fill(hole: Hole) -> Node:
            share = unit * shares.pop(0)
            if use and hole is use[0]:
                return self.expand(use[1], {}, scope, share)
            bound = [variable(text(name), substitute(type, known)) for name, type in hole.binders]
            self.random.shuffle(bound)
            wanted = substitute(hole.type, known)
            wanted = self.some_type(scope, data=True) if self.chance(self.misfits) else wanted
            node = self.expression(wanted, (*scope, *bound), share)
            return Node(wanted, ("(cached ", node, ")")) if self.chance(self.caching) else node

        return Node(substitute(rule.type, known), fill_in(rule, text, fill))

    def sprawl(self, type: Type, scope: Scope, budget: float) -> Node:
        """A long body whose variables all live to its end: wide frames, and functions to split."""
        parts: list[Union[str, Node]] = ["(let* ("]
        names = []
        for _ in range(self.random.choice((16, 36, 70))):
            names.append(self.fresh("v"))
            bound = self.some_type(scope)
            parts += f"\n({names[-1]} ", self.expression(bound, scope, 2), ")"
            scope = (*scope, variable(names[-1], bound))
        self.random.shuffle(names)
        twice = " ".join(names[::2] + names)
        parts += f") {twice} ", self.expression(type, scope, budget), ")"
        return Node(type, tuple(parts))

    def body(self, type: Type, scope: Scope, budget: float) -> Node:
        sprawls = "sprawls" in STYLES[self.style] and self.chance(0.4)
        return (self.sprawl if sprawls else self.expression)(type, scope, budget)

    def functions(self, scope: Scope, budget: float) -> tuple[list[Node], Scope]:
        """One function, or a group whose members call each other on less fuel."""
        is_recursive = self.chance(0.6)
        heads = []
        for _ in range(self.random.choice((1, 1, 2)) if is_recursive else 1):
            types = [self.some_type(scope) for _ in range(self.random.choice((1, 1, 2, 2, 3, 5)))]
            heads.append((f"{self.fresh('f')}.{self.seed}", types, self.some_type(scope)))

        def calls(fuel: str) -> Iterator[Rule]:
            for name, types, result in heads:
                operands: list[Union[str, Hole]] = []
                for type in types:
                    operands += " ", Hole(type)
                yield Rule(result, (f"({name}{fuel * is_recursive}", *operands, ")"))

        forms = []
        for name, types, result in heads:
            names = [self.fresh("p") for _ in types]
            inner = (*scope, *map(variable, names, types))
            head = f"(define ({name}{' fuel' * is_recursive} {' '.join(names)})\n  "
            if is_recursive:
                base = self.body(result, inner, budget / 4)
                step = self.expression(result, (*inner, *calls(" (- fuel 1)")), budget)
                forms.append(Node(None, (head + "(if (<= fuel 0) ", base, "\n    ", step, "))")))
            else:
                forms.append(Node(None, (head, self.body(result, inner, budget), ")")))
        return forms, (*scope, *calls(" {#fuel}"))

    def observation(self, defined: Scope, budget: float) -> Node:
        """A printable expression that, if it can, takes a definition's value apart."""
        used = self.recent(defined) if defined else None
        # The optimiser cannot know `turn`, and each turn may go another way through the code.
        scope = variable("turn", "int"), *defined
        if used and is_data(used.type) and self.chance(0.4):
            return self.expand(used, {}, scope, budget)
        type = self.some_type(defined, data=True)
        uses = consumers(type, used.type, self.style) if used else []
        if not used or not uses:
            return self.expression(type, scope, budget)
        rule, known, hole = uses[self.pick([use[0] for use in uses])]
        return self.expand(rule, known, scope, budget, (hole, used))

    def printed(self, scope: Scope, budget: float) -> Node:
        value = self.observation(scope, budget)
        if "guards" in STYLES[self.style]:
            return Node(None, ("(guard (e (#t (@caught-value e))) (!! ", value, "))"))
        return value

    def report(self, scope: Scope, budget: float) -> Node:
        """Sections that print what they find in one list, some of them through a helper."""
        type = ("list", self.some_type(scope))
        rows, section = self.fresh("rows"), self.fresh("section")
        inner = (*scope, variable(rows, type))
        parts: list[Union[str, Node]] = [f"(let* ((turn @zero) ({rows} "]
        parts += self.expression(type, (), 0 if "guards" in STYLES[self.style] else budget), "))"
        parts += f"\n(define ({section} turn {rows}) (@show ", self.printed(inner, budget / 3), "))"
        for _ in range(self.random.randint(2, 4)):
            before, after = self.random.choice(SECTIONS)
            before = before.format(section=section, rows=rows)
            parts += "\n", before, self.printed(inner, budget / 3), after
        return Node(None, (*parts, ")"))

    def statement(self, scope: Scope, budget: float) -> Node:
        if self.chance(0.15):
            return self.report(scope, budget)
        before, after = self.random.choice(STATEMENTS)
        return Node(None, (before, self.printed(scope, budget), after))

    def program(self, size: int) -> Program:
        forms: list[Node] = []
        scope: Scope = ()
        definitions, statements = self.random.randint(0, 3), self.random.randint(1, 3)
        budget = size / (definitions + statements) ** 0.5 / 2
        for _ in range(definitions):
            if self.chance(0.35):
                name, type = f"{self.fresh('g')}.{self.seed}", self.some_type(scope)
                value = self.expression(type, scope, budget)
                if "guards" in STYLES[self.style] and "lazy" not in STYLES[self.style]:
                    other = self.expression(type, (), 0)
                    value = Node(type, ("(guard (e (#t ", other, ")) ", value, ")"))
                forms.append(Node(None, (f"(define {name} ", value, ")")))
                scope = (*scope, variable(name, type))
            else:
                group, scope = self.functions(scope, budget)
                forms += group
        if "lazy" in STYLES[self.style]:
            self.random.shuffle(forms)
        forms += [self.statement(scope, budget) for _ in range(statements)]
        return Program(self.seed, self.style, tuple(forms))


def generate(seed: int, style: str, size: int) -> Program:
    """`size` is about the number of rules used, apart from leaves."""
    return Generator(seed, style).program(size)
