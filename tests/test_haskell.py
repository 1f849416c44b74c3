"""The command, given Haskell: flags, modules, the cache, errors, and the tools."""

import os
import re
import shutil

import harness

HELLO = 'main :: IO ()\nmain = putStrLn "hello"\n'
MEAN = """\
total :: [Int] -> Int
total xs = sum (reverse xs)
{-# NOINLINE total #-}

main :: IO ()
main = do
  count <- readLn
  print (total [1 .. count])
"""


class HaskellCase(harness.Case):
    def setUp(self):
        harness.need_haskell()

    def refused(self, source, *flags):
        """What anfc says of a program that must fail before the C compiler is needed."""
        self.write("Main.hs", source)
        result = self.anfc("Main.hs", "--cc=/nonexistent", *flags)
        self.assertEqual((result.code, result.out), (1, ""), result)
        self.assertNotIn("C compiler", result.err)
        return result.err

    def ghc(self, *arguments):
        command = harness.need("ghc"), "-v0", "-fno-code", "-outputdir", "objects", *arguments
        return self.execute(*command, memory=None)


class Modules(HaskellCase):
    def files(self):
        return {str(path.relative_to(self.folder)) for path in self.folder.rglob("*.*")}

    def test_flags_are_ghcs_and_nothing_is_left_beside_the_source(self):
        self.write("app/Main.lhs", "Prose.\n\n> import Deep.Name\n> import Near\n> import Far\n"
                   "> main = print (name, near, (\\case () -> far) ())\n")
        self.write("one/Deep/Name.hs", '#include "n.h"\nmodule Deep.Name where\nname = N + M\n')
        self.write("headers/n.h", "#define M 2\n")
        self.write("two words/Far.hs", "module Far where\nfar = 'f'\n")
        near = "module Near where\n#if MIN_VERSION_base(4,15,0)\nnear = ()\n#endif\n"
        self.write("app/Near.hs", near)
        before = self.files()
        flags = "-inone:one", "-i", "two words", "-XLambdaCase", "-cpp", "-DN=40", "-Iheaders"
        result = self.succeed(harness.ANFC, *flags, "-O1", "--run", "app/Main.lhs")
        self.assertEqual(result.out, "(42,(),'f')\n")
        self.assertEqual(self.files(), before)

    def test_only_modules_whose_text_has_changed_are_compiled_again(self):
        def compiled():
            flags = "--ghc=-v1", "--dump=anf", "-O0", "-o", "out.anf"
            result = self.succeed(harness.ANFC, *flags, "Main.hs")
            return re.findall(r"Compiling (\w+)", result.out + result.err)

        self.write("Main.hs", "import One\nimport Two\nmain = putStrLn (one ++ two)\n")
        one = self.write("One.hs", 'module One where\none = "first"\n')
        two = self.write("Two.hs", 'module Two where\ntwo = "second"\n')
        self.assertEqual(compiled(), ["One", "Two", "Main"])
        first = (self.folder / "out.anf").read_text()
        two.touch()
        self.assertEqual(compiled(), [])
        self.write("One.hs", 'module One where\none = "newer"\n')
        os.utime(one, (1, 1))  # as a file that is restored from a backup
        self.assertEqual(compiled(), ["One", "Main"])
        self.assertNotEqual((self.folder / "out.anf").read_text(), first)

    def test_a_cache_that_cannot_be_written_is_done_without(self):
        self.write("-odd name.hs", HELLO)
        self.write("file", "")
        (self.folder / "temporary").mkdir()
        env = {"XDG_CACHE_HOME": f"{self.folder}/file", "TMPDIR": f"{self.folder}/temporary"}
        env["CCACHE_DISABLE"] = "1"
        result = self.succeed(harness.ANFC, "-O1", "--run", "--", "-odd name.hs", env=env)
        self.assertEqual((result.out, result.err), ("hello\n", ""))
        self.assertEqual(list((self.folder / "temporary").iterdir()), [])

    def test_the_output_is_never_a_module(self):
        self.write("Other.hs", "module Other where\n")
        self.write("Main.hs", "import Other\n" + HELLO)
        self.assertNotEqual(self.anfc("Main.hs", "-o", "Other.hs").code, 0)
        self.assertEqual((self.folder / "Other.hs").read_text(), "module Other where\n")

    def test_sources_as_people_save_them(self):
        text = 'main :: IO ()\nmain = do\n\tputStrLn "é"\n\tprint 1'
        variants = {
            "mark.hs": "\ufeff" + text,
            "windows.hs": text.replace("\n", "\r\n") + "\r\n",
            "latin.hs": b"-- caf\xe9\n" + text.encode(),
            "script.hs": "#!/usr/bin/env runghc\n" + text,
            "bird.lhs": "".join(f"> {line}\r\n" for line in text.split("\n")),
            "wide.hs": text.encode("utf-16"),
            "empty.hs": "",
        }
        for name, data in variants.items():
            with self.subTest(name):
                self.write(name, data)
                real, ours = self.ghc(name), self.anfc("--dump=anf", "-O0", name)
                self.assertEqual((ours.code, ours.err), (real.code, real.err))

    def test_an_installation_works_after_it_is_moved(self):
        self.succeed("make", "-C", harness.BUILD, "install", f"DESTDIR={self.folder}/staging")
        (self.folder / "staging").rename(self.folder / "moved here")
        (anfc,) = (self.folder / "moved here").rglob("bin/anfc")
        self.write("Main.hs", "import qualified Data.Map as M\nmain = print (M.singleton 1 2)\n")
        self.assertEqual(self.succeed(anfc, "-O1", "--run", "Main.hs").out, "fromList [(1,2)]\n")
        (packages,) = anfc.parent.parent.rglob("haskell/packages")
        shutil.rmtree(packages)
        self.assertIn("cannot find the Haskell libraries", self.execute(anfc, "Main.hs").err)


class Errors(HaskellCase):
    def test_errors_are_ghcs(self):
        sources = "main = print (1 + 'a')\n", "main = prnt 1\n", "import No.Such\n", "main = (\n"
        for source in sources:
            with self.subTest(source):
                self.assertEqual(self.refused(source), self.ghc("Main.hs").err)

    def test_warnings_are_ghcs(self):
        self.write("Main.hs", "import Data.List\nmain = return ()\n")
        result = self.succeed(harness.ANFC, "-Wall", "--dump=anf", "Main.hs")
        self.assertIn("redundant", result.err)
        self.assertEqual(result.err, self.ghc("-Wall", "Main.hs").err)
        self.assertEqual(self.anfc("-Wall", "-Werror", "--dump=anf", "Main.hs").code, 1)

    def test_what_we_lack_is_named(self):
        lacking = {
            "Control.Concurrent": "import Control.Concurrent\n" + HELLO,
            "Data.Text": "import Data.Text ()\n" + HELLO,
            "Data.Vector": "import qualified Data.Vector\n" + HELLO,
            "GHC.Generics": "import GHC.Generics\n" + HELLO,
            "TemplateHaskell": "{-# LANGUAGE TemplateHaskell #-}\nmain = print $([|1|])\n",
            "foreign import of cbrt": 'foreign import ccall "cbrt" root :: Double -> Double\n'
            "main = print (root 8)\n",
            "myThreadId#": "{-# LANGUAGE MagicHash, UnboxedTuples #-}\nimport GHC.Base\n"
            "main = IO (\\s -> case myThreadId# s of (# t, _ #) -> (# t, () #))\n",
            "currentCallStack": "import GHC.Exts\nmain = print =<< currentCallStack\n",
        }
        for name, source in lacking.items():
            with self.subTest(name):
                message = self.refused(source)
                self.assertRegex(message, r"Main\.hs:\d+:\d+: error")
                self.assertIn("not supported yet", message)
                self.assertIn(name, message)

    def test_a_flag_that_ghc_lacks(self):
        self.assertEqual(self.refused(HELLO, "-XNope"), "anfc: error: GHC has no flag -XNope\n")

    def test_a_library_is_no_program(self):
        self.assertIn("there is no module Main", self.refused("module Other where\n"))

    def test_an_uncaught_error(self):
        program = self.build('main = putStr "so far" >> error "no more"\n', "-O1", name="Main.hs")
        result = self.execute(program)
        stack = "CallStack (from HasCallStack):\n  error, called at Main.hs:1:27 in main:Main\n"
        self.assertEqual(result, harness.Result(1, "so far", "program: no more\n" + stack))


class Tools(HaskellCase):
    def test_the_profile_speaks_of_the_source(self):
        program = self.build(MEAN, "--profile", name="Mean.hs")
        result = self.succeed(program, stdin="300000")
        self.assertEqual(result.out, "45000150000\n")
        self.assertRegex(result.err, r"Mean\.hs:2:\d+")
        self.assertIn("total", result.err)

    def test_dumps_speak_of_the_source(self):
        self.write("Mean.hs", MEAN)
        self.assertIn('(at "Mean.hs" 2 ', self.succeed(harness.ANFC, "--dump=anf", "Mean.hs").out)
        liveness = self.succeed(harness.ANFC, "--dump=liveness", "-O0", "Mean.hs").out
        self.assertRegex(liveness, r"(?s)total.*\bxs\b")

    def test_the_smallest_heap(self):
        self.write("Mean.hs", MEAN)
        result = self.succeed(harness.ANFC, "--min-heap", "-O1", "Mean.hs", stdin="20000")
        self.assertRegex(result.out, r"live\D+\d")
        self.write("Writer.hs", 'main = appendFile "log" "again"\n')
        self.assertIn("many times over", self.anfc("--min-heap", "Writer.hs").err)


class Unsupported(harness.Case):
    def test_ghcs_flags_need_haskell(self):
        self.write("one.scm", "1")
        self.write("one.hs", HELLO)
        self.assertEqual(self.anfc("-XGADTs", "one.scm").code, 2)
        self.assertEqual(self.anfc("--eager", "one.hs").code, 2)

    def test_a_build_without_haskell_says_what_to_install(self):
        self.write("Main.hs", HELLO)
        result = self.anfc("--dump=anf", "Main.hs")
        self.assertEqual(result.code, 0 if harness.HAS_HASKELL else 1, result)
        self.assertEqual("install GHC 9.0" in result.err, not harness.HAS_HASKELL)
