"""Large programs and input, the same on every run."""

import random
import string

from .programs import Program

ONE_LINE = Program("one-line", "(+ 1 2)\n", twin="main = print (1 + 2 :: Int)\n")

# Functions from a list to a list, of four lines each. Each is recursive, calls two earlier ones and
# has a constant of its own, so that an optimiser can neither drop nor merge them.
_SHAPES = (
    """(define (f{n} xs)
  (if (null? xs)
      (f{previous} xs)
      (cons (+ (car xs) {n}) (f{n} (f{other} (cdr xs))))))
""",
    """(define (f{n} xs)
  (cond ((null? xs) (f{other} xs))
        ((< (car xs) {n}) (f{n} (cdr xs)))
        (else (cons (car xs) (f{previous} (cdr xs))))))
""",
    """(define (f{n} xs)
  (if (or (null? xs) (null? (cdr xs)))
      (f{other} (list {n}))
      (cons (cadr xs) (f{n} (f{previous} (cddr xs))))))
""",
    """(define (f{n} xs)
  (let ((ys (f{previous} xs)))
    (cond ((null? ys) (f{other} xs))
          (else (cons (* (car ys) {n}) (f{n} (cdr ys)))))))
""",
)


def functions(count: int) -> Program:
    """A program to compile, not to run."""
    choices = random.Random(count)
    parts = ["(define (f0 xs) xs)\n"]
    for n in range(1, count):
        shape = choices.choice(_SHAPES)
        parts.append(shape.format(n=n, previous=n - 1, other=choices.randrange(n)))
    parts.append(f"(f{count - 1} (map string-length (arguments)))\n")
    return Program(f"{count}-functions", "".join(parts))


def lines(count: int) -> Program:
    return Program(f"{count}-lines", functions(count // _SHAPES[0].count("\n")).text)


def words(line_count: int) -> str:
    """Lines of random words. About one line in fifty thousand ends with a long palindrome."""
    choices = random.Random(0)
    vocabulary = [
        "".join(choices.choices(string.ascii_lowercase, k=choices.randint(1, 10)))
        for _ in range(5000)
    ]
    return "".join(
        " ".join(choices.choices(vocabulary, k=8)).capitalize()
        + (".\n" if number % 50_000 else ", Rotator.\n")
        for number in range(line_count)
    )
