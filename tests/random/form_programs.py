"""Random programs in the ANF form. They are typed, and they end: each function is made for the one
place that mentions it, loops are counted, and no array holds an action.

What a program prints does not depend on the order of failures. It never looks at an exception, nor
at an array that a failed action may have written, nor at the bits of a NaN."""

from functools import partial
from typing import Callable

from form_choices import RUNS, Rule, Style
from form_data import SHAPES
from form_effects import Effects
from form_text import INT, PURE


class Generator(Effects):
    def general_rules(self) -> list[Rule]:
        rules: list[Rule] = [self.thunk, self.opening] * 4
        rules += [self.call, self.choice, self.application, self.loop, self.sharing] * 2
        rules += [self.private, self.catch, self.cached, self.top_level]
        rules += [self.failure] * self.may_fail
        rules += [self.after_effects] * 6 * (self.current.scope != PURE)
        return rules

    def show_all(self) -> None:
        """Most of what the program has made, and of what is left in its arrays."""
        for atom, kind in self.current.visible[1:][-8:]:
            if self.chance(0.6 if kind.parts else 0.3):
                self.show_part(atom, kind)
        arrays = [each for each in self.current.visible if each[1].is_mutable]
        for array, kind in self.chooser.sample(arrays, min(len(arrays), 2)):
            self.show_part(array, kind)

    def program(self, size: int) -> str:
        """Its entry is an effectful function that is named by the prefix, and takes a number."""
        shapes = {"both": "ab", **SHAPES}
        for name, fields in shapes.items():
            self.declarations.append(f"(shape {self.prefix}-{name} {' '.join(fields)})\n")
            if not fields:
                full = f"{self.prefix}-{name}"
                self.declarations.append(f"(constant ${full} (cell {full}))\n")
        with self.function(self.new_scope(True)) as body:
            body.name, self.run = self.prefix, self.parameter(INT)
            steps: list[Callable[[], object]] = [self.show, self.repeat, partial(self.effects, 2)]
            steps += [lambda: self.thunk(self.kind())] + [self.shuffle] * self.chance(0.4)
            for step in self.chooser.sample(steps, 2):
                self.fuel = size // 2
                step()
            self.show_all()
            self.leave("return", "0")
        return "".join(self.declarations)


def generate(seed: int, style: Style, size: int) -> str:
    return Generator(seed, style).program(size)


DRIVER = """(function once (program run) (captures 2) effectful
  (block start () (let r <- (perform program run)) (return r)))
(function runs (program run) effectful
  (block start () (let more <- (%less run {runs})) (if more again stop))
  (block stop () (return 0))
  (block again ()
    (let action <- (closure once program run))
    {perform}
    (let next <- (%add run 1)) (let done <- (call runs program next)) (return done)))
"""
CAUGHT = """(let r failed <- (catch-perform action))
    (let outcome <- (cell pair 'failed failed)) (let shown <- (%print outcome))"""


def whole_text(programs: dict[int, str], style: Style) -> str:
    """Runs the programs, by their seeds, in turn. Each starts by printing its name."""
    lines = [f"(let n{n} <- (%print 'p{n})) (let r{n} <- (call runs (procedure p{n}) 0))"
             for n in programs]
    head = "(anf-format 2)\n" + "(integers unbounded)\n" * style.is_unbounded + "(entry main)\n"
    main = "\n    ".join(["(function main ()\n  (block start ()", *lines, "(return 0)))\n"])
    perform = CAUGHT if style.fails_anywhere else "(let r <- (perform action))"
    return "\n".join([head, main, DRIVER.format(runs=RUNS, perform=perform), *programs.values()])
