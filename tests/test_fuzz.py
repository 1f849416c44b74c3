"""Short seeded runs of libFuzzer, under ASan and UBSan. `make fuzz` makes them longer."""

import os
import re

import harness

SECONDS = int(os.environ.get("FUZZ_SECONDS", 0))
READER_PARTS = "atoms buffer data format image parse reader sink symbols text tokens utf8".split()
DATA = [
    "(a [b . c] #(1 -2.5e3) 'q `(,x ,@y)) ; note\r\n#| a #| b |# |# #;z",
    '\ufeff"a\\n\\x3bb;\\\n b" |x y| #\\a #\\space #\\x41 #true #xff #e1.0 #i1/2 +inf.0 é😀\r',
]
GENERATED = "compiler/front/parser.c", "compiler/front/scanner.c", "compiler/prelude/sources.c"


def generated(name):
    """It is in the source folder of a release, and otherwise in the build folder."""
    built = harness.BUILD / name
    return built if built.exists() else harness.SOURCE / name


def small_programs():
    paths = sorted((harness.SOURCE / "tests/programs").glob("*/*"))
    return [path for path in paths if path.suffix in (".scm", ".anf") and path.stat().st_size < 900]


class Fuzz(harness.Case):
    def fuzz(self, target, sources, seeds, runs, *options):
        clang = [harness.need("clang"), "-fsanitize=fuzzer,address,undefined"]
        probe = self.write("probe.c", "int LLVMFuzzerTestOneInput(void) { return 0; }")
        if self.execute(*clang, probe).code:
            self.skipTest("libFuzzer is not installed")
        flags = "-g", "-O1" if SECONDS else "-O0", "-D_GNU_SOURCE", "-DARENA_CHECKED"
        headers = f"-I{harness.SOURCE}", f"-I{harness.BUILD}"
        main = harness.SOURCE / f"tests/fuzz/{target}.c"
        self.succeed(*clang, *flags, *headers, main, *sources, "-o", "fuzz", "-lm")
        for number, seed in enumerate(seeds):
            self.write(f"corpus/{number}", seed)
        length = [f"-max_total_time={SECONDS}"] if SECONDS else ["-seed=1", f"-runs={runs}"]
        saved = f"-artifact_prefix={harness.BUILD}/fuzz-{target}-"
        command = "./fuzz", *length, *options, saved, "-timeout=60", "corpus"
        result = self.succeed(*command, memory=None, seconds=300 + SECONDS)
        done = re.search(r"Done \d+ runs.*", result.err)
        self.assertTrue(done, result)
        if SECONDS:
            print(f"{target}: {done[0]}", flush=True)

    def test_data_reader(self):
        sources = [harness.SOURCE / f"runtime/library/{part}.c" for part in READER_PARTS]
        self.fuzz("input", sources, DATA, 30_000, "-max_len=300")

    def test_source_reader(self):
        folders = (harness.SOURCE / "compiler" / name for name in ("anf", "front", "support"))
        sources = {path for folder in folders for path in folder.glob("*.c")}
        sources -= {harness.SOURCE / name for name in GENERATED}
        paths = small_programs()
        seeds = [*DATA, *(re.sub(rb"(?m)^;.*\n", b"", path.read_bytes()) for path in paths)]
        seeds += [self.anfc("--dump=anf", path).out for path in paths[::8]]
        seeds = [b"0" + seed if isinstance(seed, bytes) else "0" + seed for seed in seeds]
        keywords = (harness.SOURCE / "compiler/front/keywords.c").read_text()
        self.write("words", "\n".join(re.findall(r'KEYWORD\(("[ -~]*?")', keywords)))
        sources = [*sorted(sources), *map(generated, GENERATED)]
        self.fuzz("source", sources, seeds, 500, "-max_len=1500", "-dict=words")
