"""Large programs and input, the same on every run."""

import itertools
import random
import re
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


def record_types(count: int) -> Program:
    """As many functions as record types. All the lists pass through one more, so that they meet."""
    parts = ["(define (copy xs) (if (null? xs) '() (cons (car xs) (copy (cdr xs)))))\n"]
    for n in range(count):
        parts.append(f"""(define-record-type t{n} (make-t{n} a b) t{n}? (a t{n}-a) (b t{n}-b))
(define (f{n} k xs)
  (cond ((> k 0) (f{n} (- k 1) (copy (cons (make-t{n} k xs) xs))))
        ((null? xs) 0)
        (else (+ (t{n}-a (car xs)) (f{n} 0 (cdr xs))))))
(f{n} (length (arguments)) '())
""")
    return Program(f"{count}-record-types", "".join(parts))


def lines(count: int) -> Program:
    return Program(f"{count}-lines", functions(count // _SHAPES[0].count("\n")).text)


def together(programs: list[Program], line_count: int) -> Program:
    """The programs as one of that many lines, to compile and not to run. Each name that one defines
    at its top level gets a suffix, so that they do not meet."""
    text = ""
    for number, program in enumerate(itertools.cycle(programs)):
        if text.count("\n") >= line_count:
            break
        names = set(re.findall(r"(?m)^\(define \(*([^\s()]+)", program.text))
        for record in re.findall(r"(?ms)^\(define-record-type (.*?)(?=^\S|\Z)", program.text):
            groups = [group.split() for group in re.findall(r"\(([^()]*)\)", record)]
            names.update(re.sub(r"\([^()]*\)|\)", " ", record).split(), groups[0][:1])
            names.update(name for field in groups[1:] for name in field[1:])
        pieces = re.split(r"""("(?:\\.|[^"\\])*"|#\\.|;.*|[\s()'`,@])""", program.text)
        text += "".join(piece + f"/{number}" * (piece in names - {"#f"}) for piece in pieces)
        if "main" in names and not re.search(r"(?m)^\(main\)", program.text):
            text += f"(main/{number})\n"  # which its new name would leave uncalled
    return Program("together", text)


def local_definitions(count: int) -> Program:
    parameters = range(20)
    text = "(define k (length (arguments)))\n"
    text += f"(define (run {' '.join(f'p{n}' for n in parameters)})\n"
    for n in range(count):
        text += f"""  (define c{n} (* p{n % 20} {n}))
  (define (f{n} xs a)
    (cond ((null? xs) a)
          ((odd? (car xs)) (f{(n * 7 + 1) % count} (cdr xs) (+ c{n} a)))
          (else (+ p{n % 20} (f{(n + 1) % count} (cdr xs) a)))))\n"""
    text += f"  (f0 (iota (+ k 1000)) 0))\n(run {' '.join(f'(+ k {n})' for n in parameters)})\n"
    return Program("local-definitions", text)


def let_chain(count: int) -> Program:
    links = "".join(f"(let x{n + 1} <- (+ x{n} {n % 7}) in\n" for n in range(count))
    text = f"(let x0 <- (length (arguments)) in\n{links}(return x{count}){')' * (count + 1)}\n"
    return Program("let-chain", text, ".anf", expected=f"{sum(n % 7 for n in range(count))}\n")


def literal_list(count: int) -> Program:
    text = f"(fold + 0 '({' '.join(map(str, range(count)))}))\n"
    return Program("literal-list", text, expected=f"{sum(range(count))}\n")


def nesting(depth: int) -> Program:
    text = "(+ 1 " * depth + "(length (arguments))" + ")" * depth
    return Program("nesting", text, expected=f"{depth}\n")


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
