"""Each kind of number, and the other scalars, for random programs in the ANF form."""

import re
from pathlib import Path
from typing import Optional

from form_choices import RUNS, Choices
from form_text import BIG, BOOL, CHAR, FLOAT, INT, WORD, Kind


def raw_primitives() -> dict[Kind, list[tuple[str, bool, list[Kind]]]]:
    """By result: the name, whether it may fail, and the operands."""
    kinds = {"WORD": WORD, "RAW_WORD": WORD, "RAW": FLOAT, "RAW_FLOAT": FLOAT, "BOOLEAN": BOOL,
             "CELL": BOOL}
    table = (Path(__file__).resolve().parents[2] / "runtime/abi/anfrt-raw.def").read_text()
    found: dict[Kind, list[tuple[str, bool, list[Kind]]]] = {WORD: [], FLOAT: [], BOOL: []}
    pattern = r'(?m)^ANF_RAW(\w*)\(\w+, "(.*?)", \w+, (\w+), (\w+), (\w+), (\w+),'
    for manner, name, result, *operands in re.findall(pattern, table):
        taken = [kinds[operand] for operand in operands if operand != "NONE"]
        found[kinds[result]].append((f"%{name}", manner == "_CHECKED", taken))
    return found


RAW_PRIMITIVES = raw_primitives()
EDGES = [(1 << bits) + step for bits in (7, 8, 31, 32, 62, 63) for step in (-1, 0)]
LITERALS = {
    INT: [*map(str, range(-2, 9)), "100", "65535"],
    BOOL: ["#t", "#f"],
    CHAR: [*(f"#\\{letter}" for letter in "abcdefghijk"), "#\\x3bb"],
    WORD: [f"(word {n})" for n in (*range(-1, 6), 63, 64, *EDGES, -EDGES[-3], 0xCBF29CE484222325)],
    FLOAT: "0.0 -0.0 1.0 -1.5 0.1 3.0 16777217.0 1e19 5e-324 3e38 +inf.0 +nan.0".split(),
    BIG: [str(sign * n) for sign in (1, -1) for n in (0, 1, 7, *EDGES[-4:], 1 << 64, 3**90)],
}


class Numbers(Choices):
    def convert(self, atom: str, source: Kind, target: Kind) -> str:
        if source == FLOAT:
            atom = self.let("%float->bits", self.no_nan(atom))
            atom = self.let("%word-xor", atom, self.let("%unsigned-shift-right", atom, 45))
        elif source in (BOOL, CHAR):
            atom = self.let("%boolean->word" if source == BOOL else "%char->integer", atom)
        elif source == BIG:
            atom = self.let("%unbox-word", atom)
        if target == FLOAT:
            return self.let("%word->float", atom, kind=FLOAT)
        if target in (WORD, BIG):
            return self.let("%word-add", atom, self.value(WORD), kind=target)
        small = self.let("%unsigned-remainder", atom, 8 if target == CHAR else 10007, kind=INT)
        if target == CHAR:
            return self.let("%integer->char", self.let("%add", small, 97), kind=CHAR)
        return small if target == INT else self.let("%less", small, self.value(INT), kind=BOOL)

    def no_nan(self, number: str) -> str:
        test = self.let("%raw-equal", number, number)
        return self.either(FLOAT, test, lambda: number, lambda: "2.5")

    def literal(self, kind: Kind) -> Optional[str]:
        """Many depend on the run's number, or the optimiser would fold most of the program."""
        if not self.is_spent and self.chance(0.8):
            return None
        literal = self.chooser.choice(LITERALS[kind])
        if (self.run, INT) not in self.current.visible or self.chance(0.5):
            return literal
        run = self.use(self.run)
        if kind == CHAR:
            return self.let("%integer->char", self.let("%add", run, 97), kind=CHAR)
        if kind == BOOL:
            return self.let("%less", run, self.chooser.randrange(RUNS), kind=BOOL)
        return self.let("%word-add" if kind == WORD else "%add", literal, run, kind=kind)

    def converted(self, kind: Kind) -> Optional[str]:
        other = self.scalar()
        return self.convert(self.value(other), other, kind) if self.chance(0.25) else None

    def on_raw(self, kind: Kind) -> str:
        name, is_checked, kinds = self.chooser.choice(RAW_PRIMITIVES[kind])
        operands = [self.value(each) for each in kinds]
        if kind == WORD and kinds == [FLOAT]:
            operands = [self.no_nan(operands[0])]
        if is_checked and not self.may_fail:
            operands[-1] = self.let("%word-or", operands[-1], 1)
            operands[0] = "0" if len(operands) == 3 else operands[0]
        return self.let(name, *operands, kind=kind)

    def arithmetic(self, kind: Kind, names: str, modulus: int) -> str:
        name = self.chooser.choice(names.split())
        first, second = self.value(kind), self.value(kind)
        if name in ("quotient", "remainder", "modulo") and not self.may_fail:
            second = self.let("%bitwise-or", second, 1)
        elif name == "arithmetic-shift":
            second = self.let("%remainder", second, 70)
        return self.let("%remainder", self.let(f"%{name}", first, second), modulus, kind=kind)

    def new_int(self, _: Kind) -> str:
        names = "add add subtract multiply quotient modulo bitwise-xor"
        return self.literal(INT) or self.converted(INT) or self.arithmetic(INT, names, 10007)

    def new_big(self, _: Kind) -> str:
        names = ("add subtract multiply multiply quotient remainder modulo gcd bitwise-and "
                 "bitwise-or bitwise-xor arithmetic-shift")
        return self.literal(BIG) or self.converted(BIG) or self.arithmetic(BIG, names, 7**99)

    def new_word(self, _: Kind) -> str:
        return self.literal(WORD) or self.converted(WORD) or self.on_raw(WORD)

    def new_float(self, _: Kind) -> str:
        if not self.is_spent and self.chance(0.3):
            name = self.chooser.choice(("%add", "%subtract", "%multiply"))
            return self.let(name, self.value(FLOAT), self.value(FLOAT), kind=FLOAT)
        return self.literal(FLOAT) or self.converted(FLOAT) or self.on_raw(FLOAT)

    def new_char(self, _: Kind) -> str:
        return self.literal(CHAR) or self.convert(self.value(INT), INT, CHAR)

    def new_bool(self, _: Kind) -> str:
        if not self.is_spent and self.chance(0.5):
            kind = self.chooser.choice([each for each in self.scalars if each not in (BOOL, CHAR)])
            name = self.chooser.choice(("%less", "%at-least", "%equal", "%eqv"))
            return self.let(name, self.value(kind), self.value(kind), kind=BOOL)
        return self.literal(BOOL) or self.on_raw(BOOL)
