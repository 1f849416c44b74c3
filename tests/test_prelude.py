"""The prelude against its manual, and against Chez Scheme on generated arguments."""

import math
import random
import re
import unicodedata

import harness
import prelude_cases as cases

SAMPLES = 40


def read_all(text):
    """The S-expressions of a text, as nested lists of tokens."""
    stack = [[]]
    for token in re.findall(r'#\\.\w*|"(?:\\.|[^"\\])*"|;.*|[()]|[^\s()]+', text):
        if token == "(":
            stack.append([])
        elif token == ")":
            stack[-2].append(stack.pop())
        elif token[0] != ";":
            stack[-1].append(token)
    return stack[0]


def arity(formals):
    if isinstance(formals, str):
        return 0, math.inf
    return (formals.index("."), math.inf) if "." in formals else (len(formals), len(formals))


def defined_names():
    """The least and most arguments of each public name, or None for one that is no procedure."""
    names = {}
    for path in (harness.SOURCE / "compiler/scheme/prelude").glob("*.scm"):
        for keyword, head, *body in read_all(path.read_text()):
            if keyword == "define-record-type":
                names[body[1]] = 1, 1  # the predicate, or #f
            elif keyword == "define-syntax":
                continue  # docs/language.md has the forms
            elif isinstance(head, list):
                names[head[0]] = arity(head[1:])
            elif body[0][:1] == ["case-lambda"]:
                least, most = zip(*(arity(clause[0]) for clause in body[0][1:]))
                names[head] = min(least), max(most)
            else:
                names[head] = None
    return {name: counts for name, counts in names.items() if name[0] not in "%#"}


def documented_names():
    names = {}
    page = (harness.SOURCE / "docs/prelude.md").read_text()
    for cell in re.findall(r"^\| (`[^~].*?) \|", page, re.MULTILINE):
        for signature in read_all(cell.replace("`", " ")):
            if isinstance(signature, str):
                names[signature] = None
                continue
            name, *formals = signature
            least = sum(formal[0] != "[" for formal in formals) - 2 * formals.count("...")
            names[name] = least, math.inf if "..." in formals else len(formals)
    return names


class Manual(harness.Case):
    def test_lists_every_name_with_its_arguments(self):
        self.assertEqual(set(documented_names().items()), set(defined_names().items()))

    def test_every_name_is_in_a_test(self):
        tests = harness.SOURCE / "tests"
        modules = "prelude_cases.py", "test_io.py", "test_output.py", "test_prelude.py"
        paths = [*(tests / name for name in modules), *tests.glob("programs/*/*.scm")]
        used = {word for path in paths for word in re.findall(r"[^\s()']+", path.read_text())}
        self.assertEqual(set(defined_names()) - used, set())


def parse_cases(table):
    for entry in re.split(r"\n(?! )", table.strip()):
        parameters, expressions = " ".join(entry.split()).split(": ", 1)
        ours, _, theirs = expressions.partition(" == ")
        yield parameters.split(), ours, theirs or ours


def trial(parameters, expression, rows):
    return f"(try (lambda ({' '.join(parameters)}) {expression}) '({' '.join(rows)}))\n"


def harness_for(force):
    return cases.COMMON_DEFINITIONS + f"""
        (define (try f rows)
          (for-each (lambda (row)
                      (write (guard (e (#t 'error)) ({force} (plain (apply f row)))))
                      (newline))
                    rows))
    """


class AgainstChez(harness.Case):
    def chez(self, program):
        chez = harness.need("chezscheme", "chez", "scheme")
        output = self.succeed(chez, "--script", self.write("oracle.ss", program)).out
        return re.sub(r"\|\d+", "", output).splitlines()  # it marks a denormal's precision

    def compare(self, table):
        ours, theirs = harness_for("!!"), cases.CHEZ_DEFINITIONS + harness_for("values")
        labels = []
        for parameters, expression, reference in parse_cases(table):
            generator = random.Random(expression)
            count = SAMPLES * (25 if "float" in parameters else 5 if "numeral" in parameters else 1)
            rows = [
                f"({' '.join(cases.GENERATORS[name](generator) for name in parameters)})"
                for _ in range(count)
            ]
            ours += trial(parameters, expression, rows)
            theirs += trial(parameters, reference, rows)
            labels += [(expression, row) for row in rows]
        expected = self.chez(theirs)
        self.assertEqual(len(expected), len(labels))
        answered = {label[0] for label, line in zip(labels, expected) if line != "error"}
        self.assertEqual({label[0] for label in labels} - answered, set(), "these always fail")
        for flags in (["-O0"], ["-O2"], ["-O2", "--eager"]):
            with self.subTest(flags=flags):
                result = self.evaluate(ours, *flags)
                self.assertEqual((result.code, result.err), (0, ""))
                self.assert_lines(labels, result.out.splitlines(), expected)

    def assert_lines(self, labels, actual, expected):
        self.assertEqual(len(actual), len(expected))
        wrong = {
            expression: f"{expression}\n  on   {row}\n  gave {got}\n  not  {wanted}"
            for (expression, row), got, wanted in zip(labels, actual, expected)
            if got != wanted
        }
        self.assertFalse(bool(wrong), "\n" + "\n".join(wrong.values()))

    def test_lists(self):
        self.compare(cases.LISTS)

    def test_numbers(self):
        self.compare(cases.NUMBERS)

    def test_text_and_vectors(self):
        self.compare(cases.TEXT)


class Hashes(harness.Case):
    """Their values are promised to be the same everywhere."""

    @staticmethod
    def mix(bits):
        for shift, factor in (30, 0xBF58476D1CE4E5B9), (27, 0x94D049BB133111EB):
            bits = (bits ^ bits >> shift) * factor % 2**64
        return bits ^ bits >> 31

    def test_random_stream(self):
        for seed in (0, -7, 2**61):
            bits = [self.mix((seed + i * 0x9E3779B97F4A7C15) % 2**64) for i in range(1, 6)]
            text = f"(take (random-stream {seed}) 5) (take (random-stream {seed} 1000) 5)"
            floats, integers = read_all(self.evaluate(text, "--eager").out)
            self.assertEqual(list(map(float, floats)), [(n >> 11) / 2**53 for n in bits])
            self.assertEqual(list(map(int, integers)), [n % 1000 for n in bits])

    def test_a_large_bound_is_not_biased(self):
        """A plain remainder would fall in the lowest third 3/8 of the time."""
        text = f"(count (lambda (n) (< n {2**60})) (take (random-stream 1 {3 * 2**60}) 30000))"
        self.assertAlmostEqual(int(self.evaluate(text).out), 10000, delta=300)

    def test_string_hash(self):
        for text in ("", "a", "né", "λ😀"):
            state = 0xCBF29CE484222325
            for character in text:
                state = (state ^ ord(character)) * 0x100000001B3 % 2**64
            result = self.evaluate(f'(string-hash "{text}") (string-hash "{text}" 97)')
            expected = [str(self.mix(state) % bound) for bound in (2**62 - 1, 97)]
            self.assertEqual(result.out.split(), expected)


class Messages(harness.Case):
    def test_every_dict_procedure_asks_for_a_dict(self):
        page = (harness.SOURCE / "docs/prelude.md").read_text()
        calls = re.findall(r"`(\(dict-\S+ [^`]*)`", page)
        self.assertGreater(len(calls), 14)
        names = "(define f +) (define key 1) (define value 1) (define default 1) (define acc 1)"
        for call in calls:
            for dict, other in ('"text"', "(make-dict)"), ("(make-dict)", '"text"'):
                if dict == '"text"' or "other" in call:
                    text = f"{names} (define dict {dict}) (define other {other}) {call}"
                    result = self.evaluate(re.sub(r"[][]", "", text), "-O2")
                    self.assertIn('expected a dict, got "text"', result.err, call)

    def test_every_set_procedure_asks_for_a_list(self):
        names = [name for name in documented_names() if name.startswith("lset")]
        self.assertGreater(len(names), 7)
        for name in names:
            result = self.evaluate(f"({name} = \"text\" '(1))")
            self.assertIn("expected a list", result.err, name)

    def test_a_name_of_the_program_hides_the_preludes(self):
        text = """(define (format x) (* 2 x)) (define trace 5) (define (const) 'own)
                  (list (format trace) (const) (real->decimal-string 1))"""
        self.assertEqual(self.evaluate(text).out, '(10 own "1.00")\n')


class Space(harness.Case):
    def test_formatted_output_and_scans_stream(self):
        program = self.build("""
            (define n 1000000)
            (printf "~a ~8@s~n" (make-list n 0) (make-list n 1))
            (displayln (make-list n 2) (current-output-port))
            (string-length (format "~a" (make-list n 3)))
            (last (scan-left + 0 (iota n)))
            (< (list-ref (random-stream 1) n) 1)
            (for-each (lambda (i) (guard (e (#t i)) (format "~a" (list (iota 300) (car i)))))
                      (iota 20000))""")
        out = self.succeed(program, "+RTS", "--max-heap=16m", "--max-stack=1m").out
        zeros, ones, twos = (f"({' '.join(digit * 10**6)})" for digit in "012")
        self.assertTrue(out == f"{zeros} {ones}\n{twos}\n2000001\n499999500000\n#t\n")

    def test_walks_hold_nothing_that_they_have_passed(self):
        program = self.build("""
            (define-record-type link (make-link item next) link? (item item) (next next))
            (define n 1000000)
            (define (chain n) (if (= n 0) 'end (make-link (seq n 0) (chain (- n 1)))))
            (equal? (iota n) (range 0 n))
            (equal? (chain n) (chain n))
            (deep-seq (chain n) 'forced)
            (length (append-map (lambda (i) (if (= i 7) '(a b) '())) (iota n)))
            (count odd? (concatenate (map list (iota n))))
            (last (take-while (lambda (i) (< i n)) (iterate add1 0)))
            (let-values (((front back) (span (lambda (i) (< i n)) (iota (+ n 1)))))
              (list (length front) back))
            (dict->list (fold (lambda (i d) (dict-update d (modulo i 2) add1 0))
                              (make-dict) (iota n)))
            (vector (make-list n 0) 1)
            (chain n)""")
        result = self.succeed(program, "+RTS", "--max-heap=8m", "--max-stack=1m")
        *lines, vector, chain = result.out.splitlines()
        counts = "((0 . 500000) (1 . 500000))"
        expected = ["#t", "#t", "forced", "2", "500000", "999999", "(1000000 (1000000))", counts]
        self.assertEqual(lines, expected)
        self.assertTrue(vector == f"#(({' '.join('0' * 10**6)}) 1)")
        self.assertTrue(chain == "#<link 0 " * 10**6 + "end" + ">" * 10**6)


class Unicode(harness.Case):
    def test_case_agrees_with_python(self):
        """On the characters of Unicode 3.2, whatever versions the two sides have."""
        old = [
            character
            for character in map(chr, range(0xA0, 0x10500))
            if unicodedata.ucd_3_2_0.category(character) in ("Lu", "Ll", "Lt", "Nd", "Zs")
            and unicodedata.category(character) != "Lo"
            and unicodedata.ucd_3_2_0.category(character) == unicodedata.category(character)
        ]
        program = """
            (for-each (lambda (s)
                        (let ((c (string-ref s 0)))
                          (display (list (string-upcase s) (string-downcase s) (string-foldcase s)
                                         (char-upper-case? c) (char-lower-case? c)
                                         (char-alphabetic? c) (char-whitespace? c) (digit-value c)))
                          (newline)))
                      (input-lines))"""

        def expected(c):
            classes = c.isupper(), c.islower(), c.isalpha(), c.isspace()
            flags = " ".join("#t" if flag else "#f" for flag in classes)
            digit = unicodedata.decimal(c, "#f")
            return f"({c.upper()} {c.lower()} {c.casefold()} {flags} {digit})"

        result = self.evaluate(program, stdin="\n".join(old), env={"LC_ALL": "C"})
        self.assertGreater(len(old), 1500)
        self.assert_same(result.out.split("\n")[:-1], [expected(c) for c in old])

    def assert_same(self, actual, expected):
        self.assertEqual(len(actual), len(expected))
        self.assertEqual([pair for pair in zip(actual, expected) if pair[0] != pair[1]][:5], [])
