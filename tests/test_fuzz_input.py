"""A seeded run of libFuzzer on the run-time readers. Set FUZZ_RUNS for a longer one."""

import os

import harness

PARTS = "atoms buffer data format image parse reader sink symbols text tokens utf8".split()
SEEDS = [
    "(a [b . c] #(1 -2.5e3) 'q `(,x ,@y)) ; note\r\n#| a #| b |# |# #;z",
    '\ufeff"a\\n\\x3bb;\\\n b" |x y| #\\a #\\space #\\x41 #true #xff #e1.0 #i1/2 +inf.0 é😀\r',
]


class Fuzz(harness.Case):
    def test_readers(self):
        clang = [harness.need("clang"), "-fsanitize=fuzzer,address,undefined"]
        probe = self.write("probe.c", "int LLVMFuzzerTestOneInput(void) { return 0; }")
        if self.execute(*clang, probe).code:
            self.skipTest("libFuzzer is not installed")
        sources = [harness.SOURCE / f"runtime/library/{part}.c" for part in PARTS]
        sources.append(harness.SOURCE / "tests/fuzz/input.c")
        self.succeed(*clang, "-D_GNU_SOURCE", f"-I{harness.SOURCE}", *sources, "-o", "fuzz", "-lm")
        for number, seed in enumerate(SEEDS):
            self.write(f"corpus/{number}", seed)
        runs = int(os.environ.get("FUZZ_RUNS", 30_000))
        options = "-seed=1", f"-runs={runs}", "-max_len=300"
        result = self.succeed("./fuzz", *options, "corpus", memory=None, seconds=300 + runs / 500)
        self.assertIn(f"Done {runs} runs", result.err)
