"""make install and make uninstall."""

import re
import shlex

import harness


class Install(harness.Case):
    def make(self, *arguments):
        self.succeed("make", "-C", harness.BUILD, *arguments)

    def test_a_staged_tree_works_after_it_is_moved(self):
        self.make("install", f"DESTDIR={self.folder}/staging area")
        (self.folder / "staging area").rename(self.folder / "moved")
        (anfc,) = (self.folder / "moved").rglob("bin/anfc")
        (sample,) = (self.folder / "moved").rglob("samples/example.anf")
        (self.folder / "link").symlink_to(anfc)
        expected = (harness.SOURCE / "samples/example.out").read_text()
        self.assertEqual(self.succeed("./link", "--run", sample).out, expected)

    def test_uninstall_leaves_nothing(self):
        destination = f"DESTDIR={self.folder}/staging area"
        self.make("install", destination)
        installed = {path.name for path in self.folder.rglob("*")}
        wanted = {"anfc.1", "anfrt.7", "anfrt.pc", "anfrt.h", "libanfrt.a", "commands.md"}
        self.assertLessEqual(wanted, installed)
        self.make("uninstall", destination)
        left = [path for path in self.folder.rglob("*") if path.is_file()]
        left += [*self.folder.rglob("doc/anfc"), *self.folder.rglob("include/anfrt")]
        self.assertEqual(left, [])

    def test_a_renamed_compiler_is_checked_completed_and_removed(self):
        settings = f"DESTDIR={self.folder}", "transform=s&^&my-&"  # as --program-prefix=my- sets it
        self.make("install", *settings)
        self.make("installcheck", *settings)
        (completion,) = self.folder.rglob("completions/*")
        self.assertEqual(completion.name, "my-anfc")
        script = '. "$0"; complete -p my-anfc'
        self.assertIn("-F _anfc", self.succeed(harness.need("bash"), "-c", script, completion).out)
        (page,) = self.folder.rglob("my-anfc.1")
        self.assertRegex(page.read_text(), r'^\.TH ANFC 1 "\d{4}-\d\d-\d\d"')
        self.make("uninstall", *settings)
        self.assertEqual([path for path in self.folder.rglob("*") if path.is_file()], [])

    def test_pkg_config_builds_emitted_c_of_this_version_only(self):
        pkg_config, cc = harness.need("pkg-config"), harness.need("cc")
        prefix = self.folder / "a prefix"
        self.make("install", f"prefix={prefix}", f"exec_prefix={prefix}")
        (description,) = prefix.rglob("anfrt.pc")
        env = {"PKG_CONFIG_PATH": str(description.parent)}
        flags = shlex.split(self.succeed(pkg_config, "--cflags", "--libs", "anfrt", env=env).out)

        self.write("answer.scm", "(* 6 7)")
        self.succeed(prefix / "bin/anfc", "--emit-c", "answer.scm")
        self.succeed(cc, "answer.c", *flags)
        self.assertEqual(self.succeed("./a.out").out, "42\n")

        recorder = self.write("record", '#!/bin/sh\nprintf "%s\\n" "$@"; exit 1\n')
        recorder.chmod(0o755)
        passed = self.anfc("answer.scm", f"--cc={recorder}", env={"CFLAGS": "MARK"}).out.split("\n")
        needed = [flag for flag in passed[passed.index("MARK"):] if flag.startswith(("-O", "-f"))]
        self.assertTrue(needed)
        self.assertLessEqual(set(needed), set(flags))

        emitted = (self.folder / "answer.c").read_text()
        self.write("old.c", re.sub(r"anf_main_v\d+", "anf_main_v0", emitted))
        self.assertIn("anf_main_v0", self.execute(cc, "old.c", *flags).err)
