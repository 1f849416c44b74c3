"""The primitives on arrays and files, one case at a time, in the evaluator and in compiled code."""

import errno
import os
import struct

import harness

HEAD = """(anf-format 2) (entry main)
(function try (action) effectful
  (block b () (let r raised <- (catch-perform action)) (if raised failed done))
  (block failed ()
    (let error <- (field pair 0 r)) (let text <- (field error-object 0 error))
    (let p <- (%print text)) (return p))
  (block done () (let q <- (%print r)) (return q)))
(function make () effectful (block b () (let r <- (%ref-new 1)) (return r)))
(function peek (a) effectful (block b () (let r <- (%ref-read a)) (return r)))
(function poke (a) effectful (block b () (let r <- (%ref-write a 2)) (return r)))
(function seal (a) effectful (block b () (let r <- (%array-freeze a)) (return r)))
(function copy (a) effectful (block b () (let r <- (%array-thaw a 0 1)) (return r)))
(function clock () effectful (block b () (let r <- (%cpu-time)) (return r)))
(function tick (since) effectful
  (block b () (let now <- (%cpu-time)) (let same <- (%equal now since)) (if same again done))
  (block again () (let r <- (call tick since)) (return r))
  (block done () (return now)))
(function escape () effectful
  (block b () (let a <- (%ref-new 1)) (let u <- (unsafe poke a)) (let r <- (%ref-read a))
    (return r)))
(function at (a i) (block b () (let r <- (%array-index a i)) (return r)))
(function byte-at (b i) (block b () (let r <- (%uint8-index b i)) (return r)))
(function items (a b i)
  (block b ()
    (let x <- (thunk at a i)) (let y <- (thunk byte-at b i)) (let item <- (cell pair x y))
    (let j <- (%add i 1)) (let rest <- (thunk items a b j)) (let r <- (cell pair item rest))
    (return r)))
(function double ((word n)) returns-word (block b () (let r <- (%word-add n n)) (return r)))
(function halve ((raw x)) returns-raw (block b () (let r <- (%raw-divide x 2.0)) (return r)))
(function twice (x) (returns-fields pair) (block b () (return x x)))
(function stripe (a i) effectful
  (block b () (let w <- (%array-write a i i)) (let j <- (%add i 1)) (let r <- (call stripe a j))
    (return r)))
(function alternate (a b) effectful
  (block b () (let w <- (%ref-write a 0)) (let r <- (call alternate b a)) (return r)))
(function until-sealed (a) effectful
  (block b () (let w <- (%ref-write a 0)) (let f <- (%array-freeze a))
    (let r <- (call until-sealed a)) (return r)))
(function seal-unsafely (a) (block b () (let r <- (unsafe seal a)) (return r)))
(function until-forced (a later) effectful
  (block b () (let w <- (%ref-write a 0)) (let p <- (field pair 0 later)) (let f <- (force p))
    (let r <- (call until-forced a later)) (return r)))
(function until-private (a) effectful
  (block b () (let x <- (%ref-read a)) (let s <- (%enter-private)) (let y <- (%ref-read a))
    (let t <- (%leave s)) (let r <- (call until-private a)) (return r)))
(function never () (block b () (let r <- (%fail "forced" #!unspecified)) (return r)))
"""


def program(cases):
    """A case is `name = operation; ...; operation`. Its result or its error is printed."""
    text = HEAD
    for number, case in enumerate(cases):
        text += f"(function case.{number} () effectful (block b ()\n"
        for place, step in enumerate(case.split("; ")):
            name, _, operation = step.rpartition(" = ")
            name = name or f"r.{place}"
            text += f"  (let {name} <- ({operation}))\n"
        text += f"  (return {name})))\n"
    calls = (f"(let r.{n} <- (call try (procedure case.{n})))\n" for n in range(len(cases)))
    return f"{text}(function main () (block b ()\n{''.join(calls)}(return ())))\n"


A = "a = %array-new 3 7; "
B = "b = %bytes-new 9; "
ITEMS = A + B + "f = %array-freeze a; g = %array-freeze b; p = call items f g 2; "
FOREIGN = "a private call can use only the arrays that it made"
ARRAYS = {
    A + "%array-write a 2 8; %array-read a 2": "8",
    A + "%array-read a 3": "index 3 is out of range for an array of length 3",
    A + "%array-write a -1 0": "index -1 is out of range for an array of length 3",
    A + "%array-index a 0": "the array is not frozen",
    A + "f = %array-freeze a; %array-index f 2": "7",
    A + "f = %array-freeze a; %array-read f 2": "7",
    A + "f = %array-freeze a; %array-index f 3": "index 3 is out of range",
    A + "%array-freeze a; %array-write a 0 0": "the array is frozen",
    A + "%array-freeze a; %array-fill a 0 1 0": "the array is frozen",
    A + "%array-freeze a; %array-copy a 0 a 1 1": "the array is frozen",
    A + "f = %array-freeze a; %array-same? a f": "#t",
    A + "t = %array-thaw a 0 3; %array-same? a t": "#f",
    A + "f = %array-freeze a; t = %array-thaw f 1 2; %array-write t 0 1; %array-index f 1": "7",
    A + "t = %array-thaw a 3 0; %array-length t": "0",
    A + "%array-thaw a 2 2": "2 elements from index 2 are out of range for an array of length 3",
    A + "%array-fill a 1 2 9; x = %array-read a 0; y = %array-read a 2; cell pair x y": "(7 . 9)",
    A + "%array-fill a -1 1 9": "expected an index that is not negative, got -1",
    A + "%array-fill a 1 -1 9": "expected a count that is not negative, got -1",
    A + "%array-write a 0 1; %array-copy a 0 a 1 2; %array-read a 2": "7",
    A + "%array-write a 2 1; %array-copy a 1 a 0 2; %array-read a 0": "7",
    A + "%array-copy a 0 a 2 2": "2 elements from index 2 are out of range",
    A + "t = thunk never; %array-write a 0 t; %array-fill a 1 1 t; %array-read a 2": "7",
    A + "t = thunk never; %array-write a 0 t; %array-read a 0": "forced",
    ITEMS + "field pair 0 p": "(7 . 0)",
    ITEMS + "q = field pair 1 p; item = field pair 0 q; field pair 0 item":
    "index 3 is out of range",
    A + "%eqv a a": "arrays are compared with %array-same?",
    A + "cell pair a ()": "(#<array>)",
    A + B + "%array-copy a 0 b 0 1": "expected an array of values, got #<bytes>",
    A + "%int8-read a 0": "expected an array of bytes, got #<array>",
    B + "%array-read b 0": "expected an array of values, got #<bytes>",
    B + "%array-length b": "9",
    B + "%word-read b 0": "0",
    B + "%word-read b 1": "index 1 is out of range for an array of length 1",
    B + "%int16-write b 4 0": "index 4 is out of range for an array of length 4",
    B + "%word-read b 2305843009213693952": "index 2305843009213693952 is out of range",
    B + "%bytes-fill b 1 2 257; %uint32-read b 0": str(0x10100),
    B + "%bytes-fill b 0 1 #t": "expected an integer, got #t",
    B + "%int16-write b 0 513; %array-copy b 0 b 1 2; %uint32-read b 0": str(0x20101),
    B + "%uint8-index b 0": "the array is not frozen",
    B + "%array-freeze b; %float-write b 0 1.0": "the array is frozen",
    "a = %array-new 0 0; %ref-read a": "index 0 is out of range for an array of length 0",
    "%array-new -1 0": "expected a length that is not negative, got -1",
    "%bytes-new 1.5": "expected a length that is not negative, got 1.5",
    "%ref-write 5 0": "expected an array of values, got 5",
    "%array-length ()": "expected an array, got ()",
    "%array-freeze #t": "expected an array, got #t",
    "a = %ref-new 1; b = %ref-new 1; %array-same? a b": "#f",
    "a = %ref-new 1; x = %ref-read a; %ref-write a 2; y = %ref-read a; cell pair x y": "(1 . 2)",
    "a = %ref-new 1; private peek a": FOREIGN,
    "a = %ref-new 1; private poke a": FOREIGN,
    "a = %ref-new 1; private seal a": FOREIGN,
    "a = %ref-new 1; private copy a": FOREIGN,
    "a = private make; private peek a": FOREIGN,
    "a = private make; call poke a; call peek a": "2",
    "a = private make; b = private make; %array-same? a b": "#f",
    "a = %ref-new 1; f = %array-freeze a; private peek f": "1",
    "x = private double 21; y = private halve 3.0; cell pair x y": "(42 . 1.5)",
    "x y = private twice 4; cell pair x y": "(4 . 4)",
    A + "call stripe a 0": "index 3 is out of range",
    B + "call stripe b 0": "expected an array of values, got #<bytes>",
    A + "private stripe a 0": FOREIGN,
    A + "f = %ref-new 0; %array-freeze f; call alternate a f": "the array is frozen",
    A + "call until-sealed a": "the array is frozen",
    A + "t = thunk seal-unsafely a; p = cell pair t t; call until-forced a p":
    "the array is frozen",
    A + "call until-private a": FOREIGN,
    "private escape": "2",
    "private clock": "a private call cannot have an effect on the world",
}

FORMATS = {"int8": "b", "int16": "h", "int32": "i", "uint8": "B", "uint16": "H", "uint32": "I",
           "word": "q"}


def element_cases():
    """Each type is written and read at its edges, in the second place, and seen as words."""
    for name, code in FORMATS.items():
        size = struct.calcsize(code)
        for number in (-1, (1 << 8 * size - 1) - 1, -(1 << 8 * size - 1), 0x0123456789ABCDEF):
            data = (bytes(size) + struct.pack("<q", number)[:size]).ljust(16, b"\0")
            element, = struct.unpack_from("<" + code, data, size)
            low, high = struct.unpack("<qq", data)
            yield (f"b = %bytes-new 16; %{name}-write b 1 {number}; x = %{name}-read b 1; "
                   f"f = %array-freeze b; y = %{name}-index f 1; low = %word-index f 0; "
                   "high = %word-index f 1; p = cell pair x y; q = cell pair low high; "
                   "cell pair p q", f"(({element} . {element}) {low} . {high})")
    for name, code in ("single", "<f"), ("float", "<d"):
        for number in 0.1, -2.5:
            element, = struct.unpack(code, struct.pack(code, number))
            yield (f"b = %bytes-new 16; %{name}-write b 1 {number}; x = %{name}-read b 1; "
                   f"f = %array-freeze b; y = %{name}-index f 1; cell pair x y",
                   f"({element} . {element})")


HELLO = 'w = %file-open "data" 1; %file-write-string w "h\u00e9llo"; %file-close w; '
FILES = {
    'f = %file-open "data" 1; %file-write-string f "h\u00e9llo"': "6",
    HELLO + B + 'f = %file-open "data" 0; %file-read f b 1 8': "6",
    HELLO + B + 'f = %file-open "data" 0; %file-read f b 1 8; %uint8-read b 2': str(0xC3),
    HELLO + B + 'f = %file-open "data" 0; %file-read f b 0 9; %file-read f b 0 9': "0",
    HELLO + B + 'f = %file-open "data" 2; %file-write f b 2 3; %file-seek f 0 2': "9",
    HELLO + 'f = %file-open "data" 1; %file-seek f 0 2': "0",
    HELLO + B + 'f = %file-open "data" 3; %file-seek f -1 2; %file-write-string f "!"; '
    "%file-seek f -2 1; %file-read f b 0 2; %uint16-read b 0": str(ord("l") + 256 * ord("!")),
    HELLO + "%file-close w": str(-errno.EBADF),
    HELLO + '%file-write-string w "late"': str(-errno.EBADF),
    HELLO + 'f = %file-open "data" 0; %file-write-string f "no"': str(-errno.EBADF),
    HELLO + 'f = %file-open "data" 0; %file-seek f -1 0': str(-errno.EINVAL),
    HELLO + 'f = %file-open "data" 0; %file-kind f': "0",
    'f = %file-open "." 0; %file-kind f': "1",
    'f = %file-open "/dev/full" 1; %file-write-string f "x"': str(-errno.ENOSPC),
    HELLO + 'f = %file-open "data" 3; %file-resize f 2; %file-size f': "2",
    B + "%stream-read 0 b 3 0": "12 elements from index 0 are out of range",
    B + "%stream-write 1 b -1 1 0": "expected an index, got -1",
    B + "%stream-write 99 b 0 1 0": str(-errno.EBADF),
    B + "%uint32-write b 0 55296; %stream-write 1 b 0 1 0": "-4098",
    B + "%uint32-write b 0 46; %stream-open b 0": "-4097",
    B + "%stream-open b 6": "expected a mode from 0 to 5, got 6",
    "%stream-codec 1 12 0 0": "expected an encoding from 0 to 11, got 12",
    "%terminal-flag 0 0 2": str(-errno.ENOTTY),
    "%process-text 0 1000": "#f",
    '%file-open "missing" 0': str(-errno.ENOENT),
    '%file-open "da\\x0;ta" 0': str(-errno.EINVAL),
    '%file-open "data" 4': "expected a mode from 0 to 3, got 4",
    "%file-open 'data 0": "expected a file name, got data",
    "%file-kind 0": "3",
    "%file-kind 1000000": str(-errno.EBADF),
    "%file-close -1": str(-errno.EBADF),
    B + "%file-read 0 b 0 3; %uint8-read b 1": str(ord("n")),
    B + "%file-read 0 b 5 5": "5 elements from index 5 are out of range",
    B + "%array-freeze b; %file-read 0 b 0 1": "the array is frozen",
    '%file-write-string 1 "in order "': "in order 9",
    '%file-write-string 2 "aside"': "5",
    f"%error-text {errno.ENOENT}": os.strerror(errno.ENOENT),
    '%environment "GREETING"': "gr\u00fc\u00df",
    '%environment "GREETING=gr"': "#f",
    '%environment "NO_SUCH_VARIABLE"': "#f",
    "n = %program-name; %string? n": "#t",
    "a = %cpu-time; b = call tick a; %less a b": "#t",
}


class Primitives(harness.Case):
    def check(self, cases, builds, errors="", **options):
        """An expected error may be only the start of the message."""
        text = program(list(cases))
        results = [self.evaluate(text, *flags, **options) for flags in ((), ("-O2",))]
        results += [self.execute(self.build(text, *flags), **options) for flags in builds]
        for result in results:
            self.assertEqual((result.code, result.err), (0, errors), result)
            lines = [line.strip('"') for line in result.out.splitlines()]
            self.assertEqual(len(lines), len(cases), result)
            for (case, expected), line in zip(cases.items(), lines):
                is_error = "out of range" in expected
                self.assertEqual(line[: len(expected)] if is_error else line, expected, case)

    def test_arrays(self):
        self.check(ARRAYS, [("-O0", "--verify"), ("-O2", "--collector=incremental")])

    def test_indexing_is_attempted_in_place_of_a_thunk(self):
        self.write("program.anf", program([ITEMS + "cell pair p ()"]))
        emitted = self.succeed(harness.ANFC, "--emit-c", "program.anf", "-o", "-").out
        self.assertIn("/* at, at once if its inputs are evaluated. */", emitted)

    def test_elements_agree_with_python(self):
        self.check(dict(element_cases()), [("-O2",)])

    def test_files_and_the_process(self):
        self.check(FILES, [("-O1",)], "aside", stdin="input", env={"GREETING": "gr\u00fc\u00df"})

    def test_an_array_that_is_too_large_is_out_of_memory(self):
        values, data = f"%array-new {2**62 - 1} 0", f"%bytes-new {2**62 - 1}"
        for collector, case in zip(harness.COLLECTORS, (values, data, values)):
            with self.subTest(collector):
                built = self.build(program([case]), "-O0", f"--collector={collector}")
                self.assertEqual(self.execute(built).code, 3)

    def test_min_heap_refuses_to_write_files_many_times(self):
        self.write("program.anf", program(['%file-open "data" 2']))
        result = self.anfc("--min-heap", "program.anf")
        self.assertIn("many times over", result.err)
        self.assertFalse((self.folder / "data").exists())
