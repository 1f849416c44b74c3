"""Each program in tests/haskell/oracle must do with our libraries what it does with GHC's."""

import os
import shutil
from itertools import zip_longest

import harness
import real_ghc

# These programs call hundreds of polymorphic functions and are soon over, so nearly all their time
# is in building them. Only MATRIX=full copies and analyses each call.
FLAGS = ["-O1", "--ghc=-fno-specialise", f"-i{real_ghc.SUPPORT}"]
if os.environ.get("MATRIX") != "full":
    FLAGS += ["-fno-clone", "-fno-specialise", "-fno-waiting", "-fno-solve"]
if shutil.which("clang") and not harness.SANITIZED:
    FLAGS.append(f"--cc={harness.SOURCE / 'tests/random/quick-cc.sh'}")


def differences(expected, actual):
    """The first line that differs for each case. A line starts with the name of its case."""
    found = {}
    for theirs, ours in zip_longest(expected.split("\n"), actual.split("\n")):
        if theirs != ours:
            name = (theirs or "").partition(" ")[0]
            found.setdefault(name, f"ghc:  {theirs!s:.600}\nanfc: {ours!s:.600}")
        if theirs is None or ours is None:
            break
    return list(found.values())


class AgainstGhc(harness.Case):
    def compare(self, source):
        harness.need_haskell()
        expected = real_ghc.run_alone(real_ghc.build_cached(source), source)
        self.assertTrue(expected.out, expected)
        executable = self.folder / source.stem
        # The cache is kept for each folder that anfc runs in.
        self.succeed(harness.ANFC, *FLAGS, source, "-o", executable, cwd=harness.BUILD)
        actual = real_ghc.run_alone(executable, source)
        found = differences(expected.out, actual.out) + differences(expected.err, actual.err)
        if actual.code != expected.code:
            found.insert(0, f"exit code {actual.code}, not {expected.code}: {actual.err[-600:]}")
        if found:
            self.fail(f"{len(found)} differences in {source.name}\n" + "\n\n".join(found[:60]))


for program in real_ghc.PROGRAMS:
    setattr(AgainstGhc, f"test_{program.stem}", lambda self, source=program: self.compare(source))
