"""What each numeric primitive must give, by Python's arithmetic, and the operands to try it on."""

import math
import operator
import struct
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, Callable, Iterable, Optional, Sequence, Union

Number = Union[int, float]
Answer = Union[int, float, bool, str]
Model = Callable[..., Any]  # gives an Answer
LEAST_WORD = -(1 << 63)
DOUBLE = (53, -1074, 1024)  # bits of precision, and the powers of the least bit and of infinity
SINGLE = (24, -149, 128)


@dataclass(frozen=True)
class Operation:
    """`model` raises ArithmeticError or ValueError where the primitive fails."""

    name: str
    operands: tuple[str, ...]  # keys of OPERANDS
    model: Model
    tolerance: float = 0


def unsigned(n: int, bits: int = 64) -> int:
    return n % (1 << bits)


def signed(n: int, bits: int = 64) -> int:
    return unsigned(n + (1 << bits - 1), bits) - (1 << bits - 1)


def rounded(x: Union[Number, Fraction], form: tuple[int, int, int]) -> float:
    """To the nearest, with ties to even."""
    if x == 0 or (isinstance(x, float) and not math.isfinite(x)):
        return float(x)
    size = abs(Fraction(x))
    power = size.numerator.bit_length() - size.denominator.bit_length()
    power += size >= Fraction(2) ** power
    unit = Fraction(2) ** max(power - form[0], form[1])
    size = round(size / unit) * unit
    return (math.inf if size >= 2 ** form[2] else float(size)) * (-1 if x < 0 else 1)


def single(x: Number) -> float:
    return rounded(x, SINGLE)


def quotient(a: int, b: int) -> int:
    return abs(a) // abs(b) * (-1 if (a < 0) != (b < 0) else 1)


def wide(high: int, low: int, divisor: int) -> tuple[int, int]:
    if unsigned(high) >= unsigned(divisor):
        raise OverflowError
    return divmod(unsigned(high) << 64 | unsigned(low), unsigned(divisor))


def ones(word: int) -> list[int]:
    return [place for place in range(64) if word >> place & 1]


def divide(a: float, b: float) -> float:
    return a / b if b else a * math.copysign(math.inf, b)


def root(x: float) -> float:
    return math.sqrt(x) if x >= 0 else math.nan


def whole(function: Callable[[float], int]) -> Callable[[float], float]:
    return lambda x: math.copysign(function(x), x) if math.isfinite(x) else x


def truncated(x: float, end: int) -> int:
    return signed(int(x)) if LEAST_WORD <= x < end else LEAST_WORD


def decode(x: float, form: tuple[int, int, int]) -> tuple[int, int]:
    if math.isinf(x):
        return int(math.copysign(1 << form[0] - 1, x)), form[2] - form[0] + 1
    fraction, power = math.frexp(x)
    return (int(math.ldexp(fraction, form[0])), power - form[0]) if x else (0, 0)


def encode(mantissa: int, power: int, form: tuple[int, int, int]) -> float:
    return rounded(mantissa * Fraction(2) ** max(-5000, min(power, 5000)), form)


def shortest_single(x: float) -> float:
    """The nearest of the decimals with the fewest digits that read back as it."""
    for digits in range(9):
        if x == 0 or not math.isfinite(x):
            break
        unit = Fraction(10) ** (int(f"{x:.20e}".split("e")[1]) - digits)
        nearest = round(Fraction(x) / unit)
        for decimal in nearest * unit, (nearest + 1) * unit, (nearest - 1) * unit:
            if rounded(decimal, SINGLE) == x:
                return float(decimal)
    return x


def in_radix(n: int, radix: int) -> str:
    digits = ""
    rest = abs(n)
    while rest or not digits:
        rest, digit = divmod(rest, radix)
        digits = "0123456789abcdefghijklmnopqrstuvwxyz"[digit] + digits
    return "-" * (n < 0) + digits


def exactly(a: Number, b: Number = 1) -> int:
    ratio = Fraction(a) / Fraction(b)
    if ratio.denominator != 1:
        raise ValueError
    return int(ratio)


def shifted(a: int, left: int) -> int:
    if a and left > 1 << 40:
        raise OverflowError
    return a and (a << left if left > 0 else a >> -left)


def power(base: int, exponent: int) -> int:
    if abs(base) > 1 and abs(exponent) > 1 << 40:
        raise OverflowError
    return exactly(base ** max(exponent, 0), base ** max(-exponent, 0))


def exact_root(a: int) -> Number:
    if a < 0:
        return math.nan
    return math.isqrt(a) if math.isqrt(a) ** 2 == a else math.isqrt(a << 128) / (1 << 64)


def around(powers: Iterable[int]) -> list[int]:
    return sorted({(sign << n) + step for n in powers for sign in (1, -1) for step in (-1, 0, 1)})


def neighbours(values: Iterable[float]) -> list[float]:
    near = [y for x in values for y in (math.nextafter(x, 0), x, math.nextafter(x, math.inf))]
    return [*near, *(-x for x in near), -0.0]


FEW_FLOATS = [0.0, -0.0, 1.0, -1.5, 0.1, 3.0, 5e-324, 2.0**-149, 2.0**-24, 2.0**24, 3.4e38, 1.7e308,
              math.inf, -math.inf, math.nan]
FLOATS = [*FEW_FLOATS, *neighbours(
    [0.5, 1.5, 2.5, 1 + 2.0**-24, 1 + 3 * 2.0**-24, 2.0**128 - 2.0**103, 1e23, 1 / 3,
     *(2.0**n for n in (-1022, -150, -126, 31, 32, 52, 53, 62, 63, 64, 127, 128, 1023))])]
# The last two round wrongly to a single if they are first rounded to a double.
WORDS = [*around([0, 6, 7, 8, 15, 16, 31, 32, 53, 62, 63, 64]), 10, 0x123456789ABCDEF0,
         (1 << 60) + (1 << 36) + 1, (1 << 63) + (1 << 39) + 1]
INTEGERS = [*around([0, 31, 62, 63, 64, 128]), 3**100, -(7**150), 6**90, (1 << 200) + (1 << 147),
            (1 << 200) + (1 << 147) + 1, (1 << 1024) - (1 << 970), (1 << 1024) - (1 << 970) - 1]
FEW_WORDS = [0, 1, -1, 7, 63, 64, 1 << 32, (1 << 62) - 1, 1 << 62, (1 << 63) - 1, LEAST_WORD]
OPERANDS: dict[str, Sequence[Number]] = {
    "word": WORDS,
    "few words": FEW_WORDS,
    "truth": [True, False, 0],
    "bits": [*WORDS, 0x7F800000, 0x7FC00000, 0x7F7FFFFF, 0x7FF << 52, 0x3FF << 52],
    "float": FLOATS,
    "few floats": FEW_FLOATS,
    "ordered": [x for x in FLOATS if not math.isnan(x)],
    "single": [*(single(x) for x in FLOATS if not math.isnan(x)),
               *(2.0**n for n in range(-149, 128))],
    "modest": [0.0, 2.0**-10, 0.25, -0.75, 1.5, 20.0],
    "integer": INTEGERS,
    "shift": [0, 1, -1, 2, 61, 62, 63, 64, 65, 128, 1000, -2, -62, -63, -64, -65, -128, -1000,
              1 << 62, -(1 << 62), 1 << 70, -(1 << 70)],
    "exponent": [0, 1, 2, 3, 31, 62, 63, 64, -1, -2, (1 << 62) - 1, 1 << 64, (1 << 64) + 1,
                 -(1 << 64)],
    "square": [n * n + step for n in (1 << 31, 1 << 32, 1 << 64, 3**100, 7**300)
               for step in (-1, 0, 1)],
    "radix": [2, 3, 10, 16, 36],
    "modest factor": [0.5, -3.0, 1e300],
    "power": [0, 1, -1, -60, -149, -150, -151, -213, 103, 127, 128, -1074, -1075, -1076, -1138,
              -1274, 960, 1023, 1024, 1 << 62, LEAST_WORD, 1 << 70, -(1 << 70)],
}


def on_words(name: str, model: Model, count: int = 2) -> Operation:
    def wrapped(*operands: int) -> Answer:
        answer = model(*map(signed, operands))
        return answer if isinstance(answer, bool) else signed(answer)
    return Operation(name, ("few words" if count == 3 else "word",) * count, wrapped)


def narrowing(name: str, narrow: Callable[[int, int], int], bits: int) -> Operation:
    return on_words(f"word->{name}{bits}", lambda a: narrow(a, bits), 1)


def on_floats(name: str, count: int, model: Model) -> list[Operation]:
    """Computing in doubles and rounding again is exact for these."""
    operands = ("float", "few floats")[:count]
    return [Operation(f"raw-{name}", operands, model),
            Operation(f"single-{name}", operands, lambda *xs: single(model(*map(single, xs))))]


def of_libm(name: str) -> list[Operation]:
    poles = {"log": -math.inf, "pow": math.inf}  # at zero

    def model(*operands: float) -> float:
        try:
            return float(getattr(math, name)(*operands))
        except ValueError:
            return math.nan if operands[0] else poles.get(name, math.nan)
    operands = ("modest",) * (2 if name in ("pow", "atan2") else 1)
    return [Operation(f"raw-{name}", operands, model, 1e-15),
            Operation(f"single-{name}", operands, lambda *xs: single(model(*xs)), 3e-7)]


def recast(value: Number, source: str, target: str) -> Number:
    result: Number = struct.unpack(target, struct.pack(source, value))[0]
    return result


LIBM = "exp expm1 log log1p sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh pow atan2"
CALLED = [operation for name in LIBM.split() for operation in of_libm(name)]
FOLDED = [
    on_words("word-add", lambda a, b: a + b),
    on_words("word-subtract", lambda a, b: a - b),
    on_words("word-multiply", lambda a, b: a * b),
    on_words("word-negate", lambda a: -a, 1),
    on_words("word-quotient", quotient),
    on_words("word-remainder", lambda a, b: a - b * quotient(a, b)),
    on_words("unsigned-quotient", lambda a, b: unsigned(a) // unsigned(b)),
    on_words("unsigned-remainder", lambda a, b: unsigned(a) % unsigned(b)),
    on_words("word-equal", lambda a, b: a == b),
    on_words("word-less", lambda a, b: a < b),
    on_words("word-at-most", lambda a, b: a <= b),
    on_words("unsigned-less", lambda a, b: unsigned(a) < unsigned(b)),
    on_words("unsigned-at-most", lambda a, b: unsigned(a) <= unsigned(b)),
    Operation("boolean->word", ("truth",), lambda a: int(a is not False)),
    on_words("word-add-overflows?", lambda a, b: signed(a + b) != a + b),
    on_words("word-subtract-overflows?", lambda a, b: signed(a - b) != a - b),
    on_words("word-multiply-overflows?", lambda a, b: signed(a * b) != a * b),
    on_words("unsigned-add-carries?", lambda a, b: unsigned(a) + unsigned(b) >= 1 << 64),
    on_words("word-multiply-high", lambda a, b: a * b >> 64),
    on_words("unsigned-multiply-high", lambda a, b: unsigned(a) * unsigned(b) >> 64),
    on_words("wide-quotient", lambda *operands: wide(*operands)[0], 3),
    on_words("wide-remainder", lambda *operands: wide(*operands)[1], 3),
    on_words("word-and", lambda a, b: a & b),
    on_words("word-or", lambda a, b: a | b),
    on_words("word-xor", lambda a, b: a ^ b),
    on_words("word-not", lambda a: ~a, 1),
    on_words("word-shift-left", lambda a, b: a << min(unsigned(b), 99)),
    on_words("word-shift-right", lambda a, b: a >> min(unsigned(b), 99)),
    on_words("unsigned-shift-right", lambda a, b: unsigned(a) >> min(unsigned(b), 99)),
    on_words("word-bit-count", lambda a: len(ones(a)), 1),
    on_words("word-leading-zeros", lambda a: 64 - unsigned(a).bit_length(), 1),
    on_words("word-trailing-zeros", lambda a: min(ones(a), default=64), 1),
    on_words("word-reverse-bytes", lambda a: int(recast(a, "<q", ">q")), 1),
    on_words("word-reverse-bits", lambda a: sum(1 << 63 - place for place in ones(a)), 1),
    on_words("word-deposit", lambda a, b: sum((a >> i & 1) << at for i, at in enumerate(ones(b)))),
    on_words("word-extract", lambda a, b: sum((a >> at & 1) << i for i, at in enumerate(ones(b)))),
    *(narrowing("int", signed, bits) for bits in (8, 16, 32)),
    *(narrowing("uint", unsigned, bits) for bits in (8, 16, 32)),
    Operation("unbox-word", ("integer",), signed),
    Operation("unbox", ("integer",), lambda a: rounded(a, DOUBLE)),
    Operation("word->float", ("word",), lambda a: float(signed(a))),
    Operation("word->single", ("word",), lambda a: single(signed(a))),
    Operation("unsigned->float", ("word",), lambda a: float(unsigned(a))),
    Operation("unsigned->single", ("word",), lambda a: single(unsigned(a))),
    Operation("float->word", ("float",), lambda x: truncated(x, 1 << 63)),
    Operation("float->unsigned", ("float",), lambda x: truncated(x, 1 << 64)),
    Operation("float->single", ("float",), single),
    Operation("float->bits", ("ordered",), lambda x: recast(x, "d", "q")),
    Operation("bits->float", ("bits",), lambda a: recast(signed(a), "q", "d")),
    Operation("single->bits", ("ordered",), lambda x: recast(single(x), "f", "I")),
    Operation("bits->single", ("bits",), lambda a: recast(unsigned(a, 32), "I", "f")),
    Operation("float-mantissa", ("ordered",), lambda x: decode(x, DOUBLE)[0]),
    Operation("float-exponent", ("ordered",), lambda x: decode(x, DOUBLE)[1]),
    Operation("single-mantissa", ("single",), lambda x: decode(x, SINGLE)[0]),
    Operation("single-exponent", ("single",), lambda x: decode(x, SINGLE)[1]),
    *on_floats("add", 2, lambda x, y: x + y),
    *on_floats("subtract", 2, lambda x, y: x - y),
    *on_floats("multiply", 2, lambda x, y: x * y),
    *on_floats("divide", 2, divide),
    *on_floats("sqrt", 1, root),
    Operation("raw-equal", ("float", "few floats"), lambda x, y: x == y),
    Operation("raw-less", ("float", "few floats"), lambda x, y: x < y),
    Operation("raw-at-most", ("float", "few floats"), lambda x, y: x <= y),
    Operation("raw-negate", ("float",), lambda x: -x),
    Operation("raw-abs", ("float",), abs),
    Operation("raw-floor", ("float",), whole(math.floor)),
    Operation("raw-ceiling", ("float",), whole(math.ceil)),
    Operation("raw-round", ("float",), whole(round)),
    Operation("raw-truncate", ("float",), whole(math.trunc)),
]
# These take integers of any size, and need no GMP.
BOXED = [
    Operation("unsigned->integer", ("integer",), unsigned),
    Operation("encode-float", ("integer", "power"), lambda a, b: encode(a, b, DOUBLE)),
    Operation("encode-single", ("integer", "power"), lambda a, b: encode(a, b, SINGLE)),
    Operation("single->string", ("single",), shortest_single),
    Operation("inexact", ("integer",), lambda a: rounded(a, DOUBLE)),
    Operation("integer-length", ("integer",), lambda a: max(a, ~a).bit_length()),
    Operation("number->string", ("integer", "radix"), in_radix),
    Operation("log", ("square",), math.log, 1e-15),
    Operation("integer?", ("integer",), lambda a: True),
    Operation("eqv", ("integer", "integer"), lambda a, b: a == b),
    Operation("deep-equal", ("integer", "integer"), lambda a, b: a == b),
    *(operation
      for kinds in (("integer", "integer"), ("integer", "float"), ("float", "integer"))
      for operation in (Operation("equal", kinds, lambda a, b: a == b),
                        Operation("less", kinds, lambda a, b: a < b),
                        Operation("at-least", kinds, lambda a, b: a >= b))),
]
BINARY: dict[str, Model] = {
    "add": operator.add,
    "subtract": operator.sub,
    "multiply": operator.mul,
    "divide": exactly,
    "divide-anf": quotient,
    "quotient": quotient,
    "remainder": lambda a, b: a - b * quotient(a, b),
    "modulo": operator.mod,
    "gcd": math.gcd,
    "bitwise-and": operator.and_,
    "bitwise-or": operator.or_,
    "bitwise-xor": operator.xor,
}
# These need (integers unbounded). Without it they fail unless all their integers are immediate.
GROWING = [
    *(Operation(name, ("integer", "integer"), model) for name, model in BINARY.items()),
    Operation("arithmetic-shift", ("integer", "shift"), shifted),
    Operation("bit-count", ("integer",), lambda a: bin(max(a, ~a)).count("1")),
    Operation("exact", ("float",), exactly),
    *(Operation(name, ("integer",), int) for name in ("exact", "floor", "round")),
    *(Operation("integer-sqrt", (kind,), math.isqrt) for kind in ("integer", "square")),
    Operation("sqrt", ("square",), exact_root, 1e-15),
]
ALSO_UNBOUNDED = [
    Operation("expt", ("integer", "exponent"), power),
    Operation("sqrt", ("integer",), exact_root, 1e-15),
    Operation("multiply", ("integer", "modest factor"), lambda a, x: rounded(a, DOUBLE) * x),
]


def answer(operation: Operation, operands: Sequence[Number]) -> Optional[Answer]:
    """None where it fails."""
    try:
        result: Answer = operation.model(*operands)
        return result
    except (ArithmeticError, ValueError):
        return None
