"""The whole programs that end under --eager, against Chez Scheme."""

import harness
import whole_programs

# Where the language differs from Chez's on purpose.
DIFFERENT = {
    "programs/flow/floats.scm": "division by an exact zero is an error",
    "programs/language/conveniences.scm": "Chez has none of these forms",
    "programs/language/eager.scm": "a value may refer to itself",
    "programs/language/format.scm": "a tie in the last decimal rounds to even",
    "programs/language/forms.scm": "it starts with #lang",
    "programs/library/printing.scm": "procedures print without a name",
    "programs/library/srfi-41.scm": "Chez has no SRFI 41",
    "programs/library/zero-is-false.anf": "0 is false to library procedures too",
    "programs/liveness/tables-alone-unoptimised.scm": "included definitions come in any order",
    "programs/machine/arithmetic.scm": "integers overflow",
    "programs/optimiser/order.scm": "arguments are evaluated from left to right",
    "programs/regressions/symbols-like-numbers.scm": "Chez writes symbols with escapes",
    "programs/simplifiers/chains.scm": "iterate is lazy",
    "programs/space/record-update.scm": "Chez has no record-update",
    "programs/space/streams.scm": "Chez has no SRFI 41",
    "samples/starters/interpreter.scm": "a value may refer to itself",
}


class AgainstChez(harness.Case):
    def eager_output(self, program, source):
        """None unless the program ends normally, and soon."""
        command = harness.EVALUATOR, "--eager", "-O2", source, "--", "+RTS", "--max-heap=200m"
        try:
            result = self.execute(*command, stdin=program.beside(".in"), seconds=4)
        except AssertionError:
            return None
        return None if result.code else result.out

    def compare(self, prefix):
        chez = harness.need("chezscheme", "chez", "scheme")
        oracle = chez, "--script", harness.SOURCE / "tests/oracle.ss", harness.SOURCE
        compared = 0
        for program in whole_programs.all_programs():
            is_odd = program.name in DIFFERENT or program.arguments or program.values("only")
            is_odd = is_odd or (program.caps and not program.size)  # too long for the evaluator
            is_scheme = not program.is_haskell and "(anf-format " not in program.text
            if is_odd or not is_scheme or not program.name.startswith(prefix):
                continue
            source = program.path
            if program.size:
                source = self.write(source.name, program.small_text())
            ours = self.eager_output(program, source)
            if ours is not None:
                with self.subTest(program.name):
                    theirs = self.succeed(*oracle, source, stdin=program.beside(".in")).out
                    self.assertEqual(ours, theirs)
                compared += 1
        return compared

    def test_programs(self):
        self.assertGreater(self.compare("programs/"), 30)

    def test_samples(self):
        self.assertGreater(self.compare("samples/"), 20)
