"""At -O0 and with no simplifier, the liveness tables alone keep these programs small."""

import harness

CAP = "--max-heap=8m"


class TablesAlone(harness.Case):
    def check(self, name, reach_fits=False):
        source = harness.SOURCE / "tests/programs/space" / name
        expected = source.with_suffix(".out").read_text()
        program = self.build(source, "-O0")
        live = self.succeed(program, "+RTS", "--gc=live", "--simplify=off", CAP)
        self.assertEqual(live.out, expected)
        reach = self.execute(program, "+RTS", "--gc=reach", "--max-heap=48m")
        if reach_fits:
            self.assertEqual((reach.code, reach.out), (0, expected))
        else:
            self.assertEqual(reach.code, 3, reach)
            self.assertIn("--max-heap", reach.err)

    def test_last(self):
        self.check("last.anf", reach_fits=True)

    def test_spine_only(self):
        self.check("spine-only.anf")

    def test_third_later(self):
        self.check("third-later.anf")

    def test_unread_log(self):
        self.check("unread-log.anf")

    def test_last_two(self):
        self.check("last-two.anf")

    def test_two_visits(self):
        self.check("two-visits.anf")
