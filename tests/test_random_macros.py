"""Seeded random macros, against Chez Scheme."""

import itertools
import os
import random

import harness

SEED = int(os.environ.get("MACRO_SEED", 1))


class Rules:
    """Patterns, uses that fit them or nearly do, and templates that are quoted."""

    def __init__(self, chooser):
        self.chooser = chooser
        self.depths = {}

    def pattern(self, size, depth):
        """Its text, and a function that makes the text of a datum for it."""
        pick = self.chooser.random()
        if size > 0 and pick < 0.6:
            return self.sequence(size, depth)
        if pick > 0.9:
            constant = self.chooser.choice(["key", "1", '"s"', "()"])
            return constant, lambda: constant
        name = f"v{len(self.depths)}"
        self.depths[name] = depth
        return name, lambda: self.chooser.choice(["a", "b", "key", "7", "(c d)", "(e . f)", "()"])

    def sequence(self, size, depth):
        chooser = self.chooser
        count = chooser.randint(1, 3)
        repeated = chooser.randint(0, count)
        items = [self.pattern(size - 1, depth + (at == repeated)) for at in range(count)]
        opening = chooser.choice(["(", "(", "(", "#("])
        tail = self.pattern(0, depth) if opening == "(" and chooser.random() < 0.2 else None

        def datum():
            counts = [chooser.choice([0, 2, 2, 2, 2, 3]) if at == repeated else 1
                      for at in range(count)]
            parts = [make() for (_, make), times in zip(items, counts) for _ in range(times)]
            parts = parts[1:] if chooser.random() < 0.05 else parts
            return opening + " ".join(parts) + (f" . {tail[1]()})" if tail and parts else ")")

        texts = (text + " ..." * (at == repeated) for at, (text, _) in enumerate(items))
        return opening + " ".join(texts) + (f" . {tail[0]})" if tail else ")"), datum

    def template(self, size, depth):
        """Its text, and the most ellipses that a variable in it takes from outside."""
        usable = [name for name, own in self.depths.items() if own <= depth]
        if size == 0 or self.chooser.random() < 0.2:
            name = self.chooser.choice([*usable, *usable, "word", "(... ...)"])
            return name, self.depths.get(name, 0)
        texts, most = [], 0
        for _ in range(self.chooser.randint(1, 3)):
            ellipses = self.chooser.choice([0, 1, 1, 2])
            text, needed = self.template(size - 1, depth + ellipses)
            if needed >= ellipses:
                texts.append(text + " ..." * ellipses)
                most = max(most, needed - ellipses)
        tail, needed = self.template(0, depth)
        if texts and tail[0] != "(" and self.chooser.random() < 0.2:
            return f"(list {' '.join(texts)} . {tail})", max(most, needed)
        return f"{self.chooser.choice(['(', '#('])}list {' '.join(texts)})", most

    def case(self):
        pattern, datum = self.sequence(3, 0)
        rules = f"((_ {pattern}) '{self.template(3, 0)[0]}) ((_ other) 'unmatched)"
        return f"(let-syntax ((m (syntax-rules (key) {rules}))) (m {datum()}))"


class Scopes:
    """Variables and macros that hide one another, with few names among them."""

    def __init__(self, chooser):
        self.chooser = chooser
        self.numbers = itertools.count()

    def expression(self, size, names, macros):
        chooser = self.chooser
        name = chooser.choice(names)
        if size == 0:
            return name

        def part(names=names, macros=macros):
            return self.expression(chooser.choice([0, size - 1, size - 1]), names, macros)

        pick = chooser.randrange(7 if macros else 5)
        if pick == 0:
            return f"(list {part()} {part()})"
        if pick == 1:
            return f"(let (({name} {next(self.numbers)})) (list {part()} {part()}))"
        if pick > 4:
            return f"({chooser.choice(macros)} {name} {part()})"
        # Its first operand is a name, which it may bind, and the second any expression.
        macro, number = chooser.choice("mn"), next(self.numbers)
        visible = [other for other in macros if pick == 2 or other != macro]
        template = f"(list {part([*names, f'p{number}', f'p{number}'], visible)} e{number})"
        template = f"(let (({chooser.choice([*names, f'p{number}'])} {number})) {template})"
        rules = f"(syntax-rules () ((_ p{number} e{number}) {template}))"
        body = f"(list {part(macros=[*macros, macro])} ({macro} {name} {part()}))"
        if pick == 2:
            return f"(let-syntax (({macro} {rules})) {body})"
        return f"(let () (define-syntax {macro} {rules}) (define {name} {number}) {body})"

    def case(self):
        return f"(let ((x 'x) (y 'y)) {self.expression(4, ['x', 'y'], [])})"


class AgainstChez(harness.Case):
    def answers(self, kind, count):
        """Each case with what Chez gives for it, which is `refused` if it does not expand."""
        chooser = random.Random(SEED)
        cases = [kind(chooser).case() for _ in range(count)]
        script = "".join(f"(write (guard (e (#t 'refused)) (interpret '{case}))) (newline)\n"
                         for case in cases)
        chez = harness.need("chezscheme", "chez", "scheme")
        lines = self.succeed(chez, "--script", self.write("cases.ss", script)).out.splitlines()
        self.assertEqual(len(lines), count)
        return list(zip(cases, lines))

    def agree(self, answers):
        result = self.evaluate("\n".join(case for case, _ in answers))
        self.assertEqual(result.code, 0, result.err)
        self.assertEqual(len(result.out.splitlines()), len(answers))
        for (case, theirs), ours in zip(answers, result.out.splitlines()):
            self.assertEqual(ours, theirs, case)

    def test_patterns_and_templates(self):
        answers = self.answers(Rules, 600)
        accepted = [answer for answer in answers if answer[1] != "refused"]
        self.assertGreater(sum(theirs != "unmatched" for _, theirs in accepted), 300)
        self.agree(accepted)
        for case, _ in set(answers) - set(accepted):
            self.assertIn("repeats parts of this use together", self.evaluate(case).err, case)

    def test_hygiene(self):
        self.agree(self.answers(Scopes, 300))
