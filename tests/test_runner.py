"""The runner's own verdict on a test that is skipped."""

import sys

import harness


class Skips(harness.Case):
    def test_only_an_allowed_skip_passes_once_some_are_named(self):
        command = sys.executable, harness.SOURCE / "tests/run.py", "test_pkg_config_builds"
        no_tools = {"PATH": str(self.folder), "ANF_BUILD": str(harness.BUILD)}
        for allowed, code, summary in [
            ("", 0, "0 failed, 1 skipped"),
            ("pkg-config", 0, "0 failed, 1 skipped"),
            ("another tool", 1, "1 failed"),
        ]:
            result = self.execute(*command, env={**no_tools, "ALLOWED_SKIPS": allowed})
            self.assertEqual(result.code, code, result)
            self.assertIn(summary, result.out)
