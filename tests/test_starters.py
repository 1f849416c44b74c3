"""The programs to start from, on input as people and spreadsheets write it."""

import unicodedata

import harness

STARTERS = harness.SOURCE / "samples/starters"


class Starters(harness.Case):
    def answer(self, name, text):
        return self.evaluate(STARTERS / f"{name}.scm", stdin=text)

    def sample(self, name):
        return [(STARTERS / f"{name}.{kind}").read_text() for kind in ("in", "out")]

    def test_blank_lines_and_spaces_at_the_ends(self):
        for name in "interpreter", "tic-tac-toe":
            text, expected = self.sample(name)
            result = self.answer(name, "\n" + text.replace("\n", " \n\n\t\n"))
            self.assertEqual(result.out, expected)

    def test_sales_in_other_layouts(self):
        text, expected = self.sample("sales")
        for variant in text + "\n  \n,,,\n", text.replace(",", ", "), text.replace("\n", ",x\n"):
            self.assertEqual(self.answer("sales", variant).out, expected)
        result = self.answer("sales", "\nPrice,Units,Region\n\n105,2,west\n1/3,1,west\n")
        rows = [" ".join(line.split()) for line in result.out.splitlines()]
        self.assertEqual(rows[1:], ["west 1 2 2.10", "line 5 is not an order"])

    def test_sales_says_what_is_wrong_with_the_heading(self):
        text, _ = self.sample("sales")
        for variant, message in [
            (text.replace(",", ";"), 'no column "region"'),
            (text.partition("\n")[2], 'no column "region"'),
            ("", "the input is empty"),
        ]:
            result = self.answer("sales", variant)
            self.assertEqual((result.code, result.out), (1, ""))
            self.assertIn(message, result.err)

    def test_an_accent_stays_in_its_word(self):
        word = unicodedata.normalize("NFD", "résumés")
        result = self.answer("word-count", f"{word}, {word.upper()} \u2764\ufe0f हिन्दी")
        self.assertEqual(result.out, f"2 {word}\n1 हिन्दी\n3 words, 2 distinct\n")
        self.assertEqual(self.answer("interpreter", f"let {word} = 2 in {word} + 1").out, "3\n")
