"""Our Haskell modules offer what GHC's do, apart from what the manual lists."""

import harness
import haskell_interface as interface


class Interface(harness.Case):
    @classmethod
    def setUpClass(cls):
        harness.need_haskell()

    def test_every_module_is_a_real_one(self):
        found = {place for place, _ in interface.real()}
        self.assertEqual(found, {*interface.MODULES, interface.INSTANCE})

    def test_nothing_is_wrong_or_extra(self):
        faults = interface.faults()
        self.assertFalse(len(faults), "\n" + "\n".join(faults))

    def test_the_manual_lists_what_is_missing(self):
        _, heading, rest = interface.PAGE.read_text().partition(interface.HEADING)
        self.assertEqual(heading + rest, interface.section(), "run `make haskell-missing`")

    def test_every_function_has_a_case(self):
        names = interface.unmentioned()
        self.assertFalse(len(names), "no oracle program uses these:\n" + "\n".join(names))
