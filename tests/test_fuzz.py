"""Short seeded runs of libFuzzer, under ASan and UBSan. `make fuzz` makes them longer."""

import os
import re

import harness
from primitive_table import all_primitives

SECONDS = int(os.environ.get("FUZZ_SECONDS", 0))
READER_PARTS = ("atoms buffer data format image integers limbs parse reader sink symbols text "
                "tokens utf8").split()
SHARED_PARTS = "directives", "limbs", "parse"  # the compiler links these too
DATA = [
    "(4611686018427387904 -18446744073709551616 #xffffffffffffffffff #e1.5e30)",
    "(a [b . c] #(1 -2.5e3) 'q `(,x ,@y)) ; note\r\n#| a #| b |# |# #;z",
    '\ufeff"a\\n\\x3bb;\\\n b" |x y| #\\a #\\space #\\x41 #true #xff #e1.0 #i1/2 +inf.0 é😀\r',
]
RARE_FORMS = """(output inferred) (entry m) (shape s a b) (global g z)
(constant $c (cell s 1 "x")) (constant $v (vector $c 18446744073709551616))
(function z () (at) (block b () (return $v)))
(function l (a r) (captures 1) rest dispatcher (block b () (return r)))
(function t ((raw x) (word w)) (returns-fields s) (at "f" 1 2 (in) (macro "m"))
  (block b () (switch w ((word 1) 2 c) (else d))) (block c () (jump e x)) (block d () (jump e 1))
  (block e ((raw y)) (at 3 4 (as "o") (in "p")) (return y w)))
(function u () returns-word effectful (block b () (let s <- (%enter-private))
  (let e <- (%leave s)) (return (word -1))))
(function m () effectful (block b () (let x y <- (call t (raw 1.5) 2)) (let c <- (closure l x))
  (let e r <- (catch-perform c)) (let p <- (private u)) (let q <- (perform-curried c p))
  (let k <- (%cached c)) (let h <- (global g)) (let a <- (apply-list c h)) (unreachable)))
"""
CASES = "runtime/library/unicode-cases.c"
GENERATED = ("form/read/parser.c", "form/read/scanner.c", "compiler/scheme/prelude/sources.c",
             "compiler/scheme/libraries/sources.c", CASES)


def generated(name):
    """It is in the source folder of a release, and otherwise in the build folder."""
    built = harness.BUILD / name
    return built if built.exists() else harness.SOURCE / name


def small_programs():
    paths = sorted((harness.SOURCE / "tests/programs").glob("*/*"))
    return [path for path in paths if path.suffix in (".scm", ".anf") and path.stat().st_size < 900]


def expander_seeds():
    """Each macro of the tests with its uses, and each library of the manual with its importer."""
    macros = (harness.SOURCE / "tests/programs/language/macros.scm").read_text()
    manual = (harness.SOURCE / "docs/libraries.md").read_text()
    examples = re.findall(r"```scheme.*?\n(.*?)```", manual, re.DOTALL)
    library = "(define-library (a) (export m) (begin (define-syntax-rule (m x ...) '(x ...))))"
    imports = "(import (rename (only (a) m) (m n)) (except (srfi 26) cut)) (n (cute + 1 <>))"
    return [*re.sub(r"(?m)^;.*\n", "", macros).split("\n\n"), *examples, "".join(examples),
            library + imports]


def form_seeds():
    """The manual's examples of the ANF form, and one file with all that they leave out."""
    manual = "".join(page.read_text() for page in sorted(harness.SOURCE.glob("docs/*.md")))
    examples = re.findall(r"```anf.*?\n\(anf-format 2\)(.*?)```", manual, re.DOTALL)
    return ["4" + re.sub(r"\s*\n\s*", " ", re.sub(r"(?m)^;.*", "", text))
            for text in (*examples, RARE_FORMS)]


def form_words():
    readers = "".join(path.read_text() for path in harness.SOURCE.glob("form/read/flat*.c"))
    words = sorted(set(re.findall(r'"([a-z-]+)"', readers)))
    return [*(f"({word} " for word in words), *(f" {word} " for word in words),
            *(f"(%{primitive.name} " for primitive in all_primitives()[::5])]


class Fuzz(harness.Case):
    def build_target(self, target, sources):
        clang = [harness.need("clang"), "-fsanitize=fuzzer,address,undefined"]
        probe = self.write("probe.c", "int LLVMFuzzerTestOneInput(void) { return 0; }")
        if self.execute(*clang, probe).code:
            self.skipTest("libFuzzer is not installed")
        flags = "-g", "-O1" if SECONDS else "-O0", "-D_GNU_SOURCE", "-DARENA_CHECKED"
        headers = f"-I{harness.SOURCE}", f"-I{harness.BUILD}"
        main = harness.SOURCE / f"tests/fuzz/{target}.c"
        self.succeed(*clang, *flags, *headers, main, *sources, "-o", "fuzz", "-lm")

    def fuzz(self, target, seeds, runs, *options):
        for number, seed in enumerate(seeds):
            self.write(f"{target}/{number}", seed)
        length = [f"-max_total_time={SECONDS}"] if SECONDS else ["-seed=1", f"-runs={runs}"]
        saved = f"-artifact_prefix={harness.BUILD}/fuzz-{target}-"
        command = "./fuzz", *length, *options, saved, "-timeout=60", target
        result = self.succeed(*command, memory=None, seconds=300 + SECONDS)
        done = re.search(r"Done \d+ runs.*", result.err)
        self.assertTrue(done, result)
        if SECONDS:
            print(f"{target}: {done[0]}", flush=True)

    def test_data_reader(self):
        sources = [next(harness.SOURCE.glob(f"runtime/[il]*/{part}.c")) for part in READER_PARTS]
        self.build_target("input", [*sources, generated(CASES)])
        self.fuzz("input", DATA, 30_000, "-max_len=300")

    def test_source_reader(self):
        rooms = "compiler/lift", "compiler/scheme", "form", "support"
        folders = (harness.SOURCE / name for name in rooms)
        sources = {path for folder in folders for path in folder.rglob("*.c")}
        sources -= {harness.SOURCE / name for name in GENERATED}
        sources |= {harness.SOURCE / f"runtime/library/{part}.c" for part in SHARED_PARTS}
        paths = small_programs()[::1 if SECONDS else 3]
        seeds = [*DATA, *(re.sub(rb"(?m)^;.*\n", b"", path.read_bytes()) for path in paths)]
        seeds += expander_seeds()
        seeds += [self.anfc("--dump=anf", path).out for path in paths[::4]]
        seeds = [b"0" + seed if isinstance(seed, bytes) else "0" + seed for seed in seeds]
        keywords = (harness.SOURCE / "compiler/scheme/expand/keywords.c").read_text()
        words = re.findall(r'KEYWORD\(("[ -~]*?")', keywords)
        words += [f'"{word}"' for word in (" ...", "(... ...)", " _ ", " #:when ", " #:strict")]
        self.write("words", "\n".join(words))
        self.build_target("source", [*sorted(sources), *map(generated, GENERATED)])
        self.fuzz("source", seeds, 250, "-max_len=1500", "-dict=words")
        self.write("form-words", "\n".join(f'"{word}"' for word in form_words()))
        self.fuzz("form", form_seeds(), 1500, "-max_len=2500", "-dict=form-words")
