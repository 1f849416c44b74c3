"""Writes typed Haskell programs from haskell_rules.txt, with types and classes of their own."""

import random
import re
from dataclasses import dataclass
from typing import Optional, Sequence

from grammar import Bindings, Type, paragraphs, read_hole, read_types, substitute

HEADER = """\
{-# LANGUAGE BangPatterns, ExistentialQuantification, FlexibleContexts #-}
{-# OPTIONS_GHC -w #-}
module Main (main) where

import Control.Exception
import Control.Monad.Except
import Control.Monad.ST
import qualified Control.Monad.State.Lazy as Lazy
import Control.Monad.State.Strict
import Data.Bits
import Data.Char
import Data.Foldable
import Data.IORef
import Data.Int
import qualified Data.IntMap as IntMap
import Data.List
import qualified Data.Map as Map
import qualified Data.Map.Strict as Strict
import Data.Maybe
import Data.STRef
import qualified Data.Sequence as Seq
import qualified Data.Set as Set
import Data.Word
import Scenery
"""
SPELLINGS = {
    "int": "Int",
    "integer": "Integer",
    "double": "Double",
    "bool": "Bool",
    "char": "Char",
    "unit": "()",
    "set": "(Set.Set Int)",
    "list": "[{}]",
    "maybe": "(Maybe {})",
    "either": "(Either {} {})",
    "pair": "({}, {})",
    "tree": "(Tree {})",
    "map": "(Map.Map Int {})",
    "intmap": "(IntMap.IntMap {})",
    "seq": "(Seq.Seq {})",
    "fun": "({} -> {})",
    "state": "(State Int {})",
    "lazy": "(Lazy.State Int {})",
    "except": "(ExceptT Int (State Int) {})",
    "io": "(IO {})",
    "statement": "(IO ())",
}
RUNNERS: dict[Type, str] = {
    "state": "say (runState ({}) 1)",
    "lazy": "say (Lazy.runState ({}) 1)",
    "except": "say (runState (runExceptT ({})) 1)",
    "io": "{} >>= say",
}
MONADS = tuple(map(str, RUNNERS))
SCALARS = ("int", "int", "int", "int", "integer", "double", "bool", "char")
# A tree could double in size at each step of a loop. The rules keep these small.
FLAT = (*SCALARS, "unit", "set", "list", "maybe", "either", "pair", "map")
CONTAINERS = ("list", "list", "list", "maybe", "either", "pair", "pair", "tree", "map", "map")
CONTAINERS_AT_TIMES = ("intmap", "seq")
LITERALS: dict[str, Sequence[str]] = {
    "small": ["0", "1", "2", "(-2)"],
    "count": [str(n) for n in range(2, 9)],
    "divisor": ["2", "3", "7", "8", "(-5)", "1000003"],
    "int": [*map(str, range(10)), "(-1)", "(-7)", "1000", str(2**62), "maxBound", "minBound"],
    "integer": ["0", "1", "7", "(-3)", str(2**62 - 1), str(2**63), f"({-2**64})", str(10**30 + 7)],
    "double": ["1.0", "0.1", "2.5", "(-1.5)", "1.0e-3", "12345.678", "1.0e15"],
    "char": ["'a'", "'Z'", "' '", r"'\n'", r"'\955'"],
    "string": ['""', '"abc"', '"hello, world"', r'"\233\8364"'],
}
# Haskell's own braces have a space inside.
HOLE = re.compile(r"\{(\S.*?)\}")


@dataclass(frozen=True)
class Rule:
    type: Type
    text: str
    tags: frozenset[str]
    weight: float
    holes: int


def read_rule(line: str) -> Rule:
    head, text = " ".join(line.split()).split(" = ", 1)
    result, *rest = read_types(head)
    words = list(map(str, rest))
    weight = next((float(word) for word in words if not word.isalpha()), 1)
    holes = sum(not hole.startswith("#") for hole in HOLE.findall(text))
    return Rule(result, text, frozenset(filter(str.isalpha, words)), weight, holes)


RULES = [read_rule(line) for line in paragraphs("haskell_rules.txt")]


def spell(type: Type) -> str:
    if isinstance(type, str):
        return SPELLINGS.get(type, type)
    return SPELLINGS[str(type[0])].format(*map(spell, type[1:]))


def written(type: Type) -> str:
    """As in a rule."""
    return type if isinstance(type, str) else f"({' '.join(map(written, type))})"


def words_of(type: Type) -> set[str]:
    return {type} if isinstance(type, str) else set().union(*map(words_of, type))


def fits(variable: str, type: Type) -> bool:
    words = words_of(type)
    if variable == "T":
        return type != "statement"
    if variable == "M":
        return type in MONADS
    return words <= set(FLAT) if variable == "F" else not words & {"fun", "statement", *MONADS}


def match(pattern: Type, type: Type, known: Bindings) -> bool:
    """Adds to what is known of the variables."""
    if isinstance(pattern, str):
        if len(pattern) > 1:
            return pattern == type
        return known.setdefault(pattern, type) == type and fits(pattern, type)
    if isinstance(type, str) or len(pattern) != len(type):
        return False
    return all(match(inner, part, known) for inner, part in zip(pattern, type))


@dataclass(frozen=True)
class Scope:
    variables: tuple[tuple[str, Type], ...] = ()
    may_fail: bool = False


class Writer:
    """Each declaration adds rules, so later code can use it and no recursion is unplanned."""

    def __init__(self, seed: int, size: int):
        self.seed, self.size = seed, size
        self.chooser = random.Random(seed)
        self.rules = list(RULES)
        self.own_types: list[str] = []
        self.lines: list[str] = []
        self.names = 0

    def fresh(self, stem: str) -> str:
        self.names += 1
        return f"{stem}{self.names}"

    def global_name(self, stem: str) -> str:
        return f"{self.fresh(stem)}_{self.seed}"

    def some_type(self, depth: int = 2) -> Type:
        roll = self.chooser.random()
        if roll < 0.15 and self.own_types:
            return self.chooser.choice(self.own_types)
        if roll < 0.58 or not depth or (depth == 1 and self.chooser.random() < 0.5):
            return self.chooser.choice(SCALARS)
        if roll < 0.6:
            return "set"
        head = self.chooser.choice(CONTAINERS if roll < 0.95 else CONTAINERS_AT_TIMES)
        return (head, *(self.some_type(depth - 1) for _ in range(SPELLINGS[head].count("{}"))))

    def type_for(self, variable: str, scope: Scope) -> Type:
        """Often that of a variable in scope, so that the variable gets used."""
        while True:
            is_reused = scope.variables and self.chooser.random() < 0.4
            type = self.chooser.choice(scope.variables)[1] if is_reused else self.some_type()
            if fits(variable, type):
                return type

    def use_of_variable(self, type: Type, scope: Scope) -> Optional[str]:
        names = [name for name, own in scope.variables if own == type]
        if type == "int" and not names:
            names = [f"(checksum {name})" for name, own in scope.variables if fits("F", own)]
        return self.chooser.choice(names + names[-1:]) if names else None

    def expression(self, type: Type, scope: Scope, budget: int) -> str:
        if self.chooser.random() < (0.8 if budget <= 1 else 0.05):
            if use := self.use_of_variable(type, scope):
                return use
        choices: list[tuple[Rule, Bindings]] = []
        for rule in self.rules:
            known: Bindings = {}
            is_affordable = "leaf" in rule.tags if budget <= 1 else rule.holes or type == "unit"
            if is_affordable and (scope.may_fail or "fails" not in rule.tags):
                if match(rule.type, type, known):
                    choices.append((rule, known))
        # The rules for every type would crowd out those for this one.
        weights = [rule.weight / (3 if rule.type in tuple("ATF") else 1) for rule, _ in choices]
        rule, known = self.chooser.choices(choices, weights)[0]
        return self.fill(rule, known, scope, min(budget, 8) if "long" in rule.tags else budget)

    def fill(self, rule: Rule, known: Bindings, scope: Scope, budget: int) -> str:
        names: dict[str, str] = {}
        text = re.sub(r"\$(\w)", lambda it: names.setdefault(it[1], self.fresh(it[1])), rule.text)

        def fill_hole(found: re.Match[str]) -> str:
            if found[1].startswith("#"):
                return self.chooser.choice(LITERALS[found[1][1:]])
            hole = read_hole(found[1].lstrip("!"))
            for variable in re.findall(r"\b[A-Z]\b", found[1]):
                if variable not in known:
                    known[variable] = self.type_for(variable, scope)
            bound = tuple((name, substitute(type, known)) for name, type in hole.binders)
            inner = Scope(scope.variables + bound, scope.may_fail or found[1].startswith("!"))
            type = substitute(hole.type, known)
            share = round((budget - 1) / rule.holes * self.chooser.uniform(0.5, 1.5))
            code = self.expression(type, inner, min(share, budget - 1))
            return code if code in dict(inner.variables) else f"(({code}) :: {spell(type)})"

        return HOLE.sub(fill_hole, text)

    def body(self, type: Type, **variables: Type) -> str:
        return self.expression(type, Scope(tuple(variables.items())), self.size // 3)

    def add_rule(self, type: Type, rest: str) -> None:
        self.rules.append(read_rule(f"{written(type)} {rest}"))

    def at_times_hidden(self, name: str) -> None:
        if self.chooser.random() < 0.5:
            self.lines.append(f"{{-# NOINLINE {name} #-}}")

    def declare_data(self) -> None:
        name = self.global_name("Data")
        declared, alternatives = [], []
        count = self.chooser.randint(1, 3)
        for number in range(count):
            constructor = self.global_name("Make")
            fields = [self.some_type(1) for _ in range(self.chooser.randint(0, 2))]
            # The first constructor ends the recursion.
            fields = [name if number and self.chooser.random() < 0.3 else it for it in fields]
            types = [self.chooser.choice(("", "", "!")) + spell(field) for field in fields]
            if fields and self.chooser.random() < 0.3:
                labels = (f"{self.global_name('field')} :: {type}" for type in types)
                types = ["{", ", ".join(labels), "}"]
            declared.append(" ".join([constructor, *types]))
            holes = " ".join(f"{{{written(field)}}}" for field in fields)
            self.add_rule(name, f"{'' if name in fields else 'leaf'} 4 = {constructor} {holes}")
            variables = [f"${letter}" for letter in "abcdefghijkl"[3 * number:][: len(fields)]]
            binders = ", ".join(f"{it} {written(field)}" for it, field in zip(variables, fields))
            alternatives.append(f"{constructor} {' '.join(variables)} -> {{T | {binders}}}")
        self.lines.append(f"data {name} = {' | '.join(declared)} deriving (Eq, Ord, Show)")
        self.add_rule("T", f"4 = case {{{name}}} of {{ {'; '.join(alternatives)} }}")
        self.own_types.append(name)

    def declare_class(self) -> str:
        """With a default method, an instance that needs another, and an existential type."""
        name, box = self.global_name("Class"), self.global_name("Some")
        measure, change, nested = (self.global_name(it) for it in ("measure", "change", "nested"))
        result = self.some_type(1)
        members = ["int", self.chooser.choice(self.own_types or ["char", "double"])]
        self.lines += [
            f"class Show a => {name} a where",
            f"  {measure} :: a -> {spell(result)}",
            f"  {measure} x = let n = checksum x in {self.body(result, n='int')}",
            f"  {change} :: Int -> a -> a",
        ]
        for member in members:
            self.lines.append(f"instance {name} {spell(member)} where")
            self.lines.append(f"  {change} n x = {self.body(member, n='int', x=member)}")
            if self.chooser.random() < 0.6:
                self.lines.append(f"  {measure} x = {self.body(result, x=member)}")
        self.lines += [
            f"instance {name} a => {name} [a] where",
            f"  {change} n = zipWith {change} [n, n `div` 2, 3]",
            f"data {box} = forall a. {name} a => {box} a",
            f"{nested} :: {name} a => Int -> a -> {spell(result)}",
            f"{nested} n x = if n <= 0 then {measure} x else {nested} (n - 1) [{change} n x]",
        ]
        for member in members:
            self.add_rule(member, f"3 = {change} {{int}} {{{member}}}")
            self.add_rule(("list", member), f"3 = {change} {{int}} {{(list {member})}}")
            self.add_rule(result, f"3 = {measure} {{{member}}}")
            self.add_rule(result, f"2 = {nested} ({{int}} `mod` 3) {{{member}}}")
        boxes = ", ".join(f"{box} {{{member}}}" for member in members)
        use = f"[{measure} ({change} {{int}} $x) | {box} $x <- opaque [{boxes}]]"
        self.add_rule("A", f"3 = let $r = {use} in {{A | $r (list {written(result)})}}")
        return f"say ({use}, {nested} (opaque 2) {{{members[1]}}})"

    def declare_function(self) -> str:
        name = self.global_name("function")
        first, second, result = self.some_type(), self.some_type(), self.some_type()
        if self.chooser.random() < 0.4:
            second = ("fun", self.some_type(1), second)
        if self.chooser.random() < 0.2:
            result = (self.chooser.choice(MONADS), result)
        self.lines.append(f"{name} :: Int -> {spell(first)} -> {spell(second)} -> {spell(result)}")
        self.lines.append(f"{name} n x y | n <= 0 = {self.body(result, x=first, y=second)}")
        step = self.body(result, n="int", x=first, y=second, rest=result)
        next_first = self.body(first, n="int", x=first)
        self.lines.append(f"  | otherwise = let rest = {name} (n - 1) ({next_first}) y in {step}")
        self.at_times_hidden(name)
        call = f"{name} ({{int}} `mod` 3 + 1) {{{written(first)}}} {{{written(second)}}}"
        self.add_rule(result, f"6 = {call}")
        self.add_rule("T", f"3 = let $x = {call} in {{T | $x {written(result)}}}")
        return RUNNERS.get(result[0], "say ({})").format(call)

    def declare_constant(self) -> str:
        name, type = self.global_name("constant"), self.some_type()
        self.lines += [f"{name} :: {spell(type)}", f"{name} = {self.body(type)}"]
        self.at_times_hidden(name)
        self.add_rule(type, f"leaf 4 = {name}")
        return f"say {name}"

    def program(self) -> str:
        if self.chooser.random() < 0.5:
            self.declare_data()
        kinds = [self.declare_class, self.declare_constant, self.declare_function]
        use = self.chooser.choices(kinds, (1, 1, 2))[0]()
        # The first statement prints a use of that declaration, and the second is free.
        first = self.fill(read_rule(f"statement = {use}"), {}, Scope(), self.size // 2)
        steps = f"{first},\n   {self.expression('statement', Scope(), self.size)}"
        name = f"program_{self.seed}"
        return "\n".join([*self.lines, f"{name} :: [IO ()]", f"{name} =\n  [{steps}]", ""])


def module(seeds: Sequence[int], size: int) -> str:
    """A program's text depends only on its seed and the size."""
    table = ", ".join(f"({seed}, program_{seed})" for seed in seeds)
    main = f"main :: IO ()\nmain = runChosen [{table}]\n"
    return "\n".join([HEADER, *(Writer(seed, size).program() for seed in seeds), main])
