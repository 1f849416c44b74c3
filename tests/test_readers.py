"""Source, input data, string->number and `write` follow one notation."""

import harness

VALUES = {
    "#e9007199254740993.0": "9007199254740993",
    "#e-4611686018427387904.000": "-4611686018427387904",
    "#e123456789012345678900e-2": "1234567890123456789", "#e.5e1": "5", "#E1.E2": "100",
    "#e0e99999999999999999999": "0", "#e-0.0e-400": "0", "#d#e1.25e2": "125", "#x#e-fF": "-255",
    "6/3": "2", "#i1/4": "0.25", "#i99999999999999999999": "1e20", "+INF.0": "+inf.0",
}
NO_VALUE = {
    "#e1.00000000000000000001": "fractions", "#e1e-400": "fractions", "#e.5": "fractions",
    "#e4611686018427387904.0": "too large", "#e1e99999999999999999999": "too large",
    "#x+ai": "complex",
}
COMPLEX = ["5-2i", "1+I", "+2i", "-.5e3+1/2i", "+inf.0i", "1-nan.0i", "1@2", "-1.5@+inf.0"]
NAMES = ["i", "2i", "1+", "1+2", "+ii", "1@", "@1", "1+2i3", "-e1i", "1e+i", "+-i", "1@2i", "..."]


class Readers(harness.Case):
    def each_reader(self, text):
        return (self.evaluate(f"'{text}"), self.evaluate("(car (input-data))", stdin=text),
                self.evaluate(f'(string->number "{text}")'))

    def test_numbers(self):
        for text, value in VALUES.items():
            for result in self.each_reader(text):
                self.assertEqual(result.out, value + "\n", text)
        for text, cause in NO_VALUE.items():
            for result in self.each_reader(text):
                self.assertEqual(result.code, 1, text)
                self.assertIn(cause, result.err)

    def test_complex_numbers_are_never_silently_something_else(self):
        for text in COMPLEX:
            results = self.each_reader(text)
            self.assertEqual([result.code for result in results], [0, 1, 1], text)
            self.assertEqual(results[0].out, f"|{text}|\n")
            for result in results:
                self.assertIn("no complex numbers", result.err)
        self.assertEqual([result.out for result in self.each_reader("-i")], ["|-i|\n"] * 2 + [""])

    def test_names_that_are_nearly_numbers(self):
        for text in NAMES:
            outputs = [(result.out + result.err).strip() for result in self.each_reader(text)]
            self.assertEqual(outputs, [text, text, "#f"])

    def test_case(self):
        text = r'(Ab #!FOLD-CASE Ab ÉΣ Straße |Ab| "A\X42;" #\A #\SPACE #\X41 #!no-fold-case Ab)'
        for result in self.each_reader(text)[:2]:
            self.assertEqual(result.out, '(Ab ab éσ strasse Ab "AB" #\\A #\\space #\\A Ab)\n')
        for start in "#!fold-case ", "#!fold-case\r\n", "#!/bin/sh\n#!fold-case\n":
            self.assertEqual(self.evaluate(start + "(LIST 'A)").out, "(a)\n")
        result = self.evaluate("(input-data)", stdin="A #!fold-case B C")
        self.assertEqual(result.out, "(A b c)\n")

    def test_an_extension_means_the_same_in_either_case(self):
        for name, answer in ("A.SCM", "yes\n"), ("a.Rkt", "yes\n"), ("A.ANF", "no\n"):
            self.assertEqual(self.evaluate("(if 0 'yes 'no)", name=name).out, answer)
