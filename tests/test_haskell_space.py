"""What early evaluation must not run in Haskell, and what the profiler says of a leak."""

import json

import harness

EFFECTS = """\
import Debug.Trace (trace)
import System.IO.Unsafe (unsafePerformIO)

upto :: Int -> Int -> [Int]
upto a b = if a > b then [] else a : upto (a + 1) b

main :: IO ()
main = do
  size <- readLn
  wanted <- readLn
  let xs = upto 1 size
      noted tag x = x `seq` unsafePerformIO (putStrLn tag >> pure x)
  print (sum xs)
  print (if wanted then noted "needed" (length xs) else noted "unneeded" (maximum xs))
  print (if wanted then 0 else trace "traced" $! minimum xs)
"""

TWICE = """\
readings :: Int -> [(Int, String)]
readings n = zip [1 .. n] (words (cycle "dry wet dry "))

main :: IO ()
main = do
  let xs = readings 100000
  print (length (filter ((== "wet") . snd) xs))
  print (head (reverse xs))
"""


class Space(harness.Case):
    def setUp(self):
        harness.need_haskell()

    def test_traces_and_unsafe_effects_are_never_run_early(self):
        program = self.build(EFFECTS, name="Main.hs")
        for size, rts in ((1000000, "--stats=figures.json"), (3000, "--provoke=1")):
            often = ["--collect-every=7"] * (size < 10000)
            result = self.succeed(program, "+RTS", rts, *often, stdin=f"{size}\nTrue\n")
            self.assertEqual(result.out, f"{size * (size + 1) // 2}\nneeded\n{size}\n0\n")
            self.assertEqual(result.err, "")
        figures = json.loads((self.folder / "figures.json").read_text())
        self.assertGreater(figures["simplifier_stepping"] + figures["simplifier_chains"], 0)
        result = self.succeed(program, stdin="3\nFalse\n")
        self.assertEqual((result.out, result.err), ("6\nunneeded\n3\n1\n", "traced\n"))

    def test_the_profile_names_the_expression_in_the_words_of_haskell(self):
        program = self.build(TWICE, "--profile", name="Main.hs")
        result = self.succeed(program, "+RTS", "--simplify=off", "--profile-out=p.html")
        report = json.loads((self.folder / "p.json").read_text())
        first = report["holders"][0]
        self.assertRegex(first["text"], r"is kept by .*‘.*reverse xs.*’ at \S*Main.hs:8:")
        self.assertRegex(first["liveness"], r"^tail\*")
        words = result.err + json.dumps([report["holders"], report["sites"]])
        self.assertNotRegex(words, r"\b(?:car|cdr|pairs?|prelude|main\d+|lvl\d*)\b|\$[wsf]")
