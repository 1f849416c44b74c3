"""The liveness analysis, as its dumps show it for programs in source form."""

import re

import harness

APPEND = """
(define (append l1 l2) (if (null? l1) l2 (cons (car l1) (append (cdr l1) l2))))
(define (tree n) (if (= n 0) nil (cons (tree (- n 1)) (tree (- n 1)))))
(define (second y z) (let w <- (append y z) in (car (cdr w))))
(second (tree 2) (tree 3))
"""


class Dumps(harness.Case):
    def dump(self, text, *flags):
        result = self.anfc("-O0", *flags, self.write("program.anf", text))
        self.assertEqual(result.code, 0, result.err)
        return result.out

    def on_entry(self, function, *flags):
        points = self.dump(APPEND, "--dump=liveness", *flags)
        found = re.search(rf": {function}\n  result: .*\n  on entry\n((?:    .*\n)*)", points)
        self.assertIsNotNone(found, points)
        return dict(line.strip().split(": ") for line in found[1].splitlines())

    def test_an_eager_append_walks_all_of_its_first_argument(self):
        for level in "-O0", "-O2":
            live = self.on_entry("second", "--eager", level, "-fno-inline")
            self.assertEqual(live, {"y": "cdr (cdr cdr* | car .*)", "z": "(car | cdr car) .*"})

    def test_a_lazy_append_goes_only_as_far_as_it_is_read(self):
        self.assertEqual(self.on_entry("second")["y"], "cdr car .*")
        self.assertEqual(self.on_entry("second", "-fno-tabulate")["y"], "cdr* car .*")

    def test_points_have_source_positions(self):
        points = self.dump(APPEND, "--dump=liveness")
        self.assertRegex(points, r"program\.anf:2:\d+: while forcing l1\n    l2: ")

    def test_the_grammar_marks_an_approximate_summary(self):
        self.assertIn("summary <append:l1> ~ ", self.dump(APPEND, "--dump=grammar"))

    def test_one_variable_is_drawn(self):
        drawing = self.dump(APPEND, "--dump=dot", "--variable=second:y")
        self.assertEqual(re.findall(r'-> state\d+ \[label="(\w+)"', drawing), ["cdr", "car"])
