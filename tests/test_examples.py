"""Runs the examples in README.md and docs/. docs/testing.md gives the fences."""

import os
import re
import shutil

import harness

FENCE = re.compile(r"^( *)```([^\n`]*)\n(.*?)^\1```$", re.MULTILINE | re.DOTALL)
EXTENSIONS = {"scheme": "scm", "anf": "anf"}


def fences(page):
    """The line, the words after the backticks, and the text of each."""
    text = page.read_text()
    for match in FENCE.finditer(text):
        body = re.sub(f"(?m)^{match[1]}", "", match[3])
        yield text.count("\n", 0, match.start()) + 1, match[2].split(), body


def pattern_of(expected):
    def of_line(line):
        if line.strip() == "...":
            return r"(?:.*\n)*"
        return ".*".join(map(re.escape, line.rstrip().split("..."))) + r" *\n"

    return "".join(map(of_line, expected.splitlines()))


class Examples(harness.Case):
    def check_console(self, place, body):
        commands = re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", body, re.MULTILINE)
        self.assertTrue(commands, f"{place}: a console fence with no command")
        env = {"PATH": f"{harness.BUILD}:{os.environ['PATH']}"}
        for command, expected in commands:
            result = self.execute("sh", "-c", f"exec 2>&1\n{command}", env=env)
            printed = result.out.rstrip("\n") + "\n" if result.out else ""
            self.assertTrue(
                re.fullmatch(pattern_of(expected.rstrip("\n")), printed),
                f"{place}: $ {command}\nprinted:\n{printed}and not:\n{expected}",
            )
            self.assertTrue(result.code == 0 or printed, f"{place}: $ {command}\n{result}")

    def check_page(self, page):
        if re.search(r"(?m)^(\$ .*--integers=|\(integers )unbounded", page.read_text()):
            harness.need_gmp()
        shutil.copytree(harness.SOURCE / "samples", self.folder / "samples")
        (self.folder / "samples").chmod(0o755)
        (self.folder / "build").mkdir()
        (self.folder / "build/anfc").symlink_to(harness.ANFC)
        blocks = list(fences(page))
        for (line, words, body), following in zip(blocks, blocks[1:] + [(0, [], "")]):
            place = f"{page.name}:{line}"
            names = [word.removeprefix("file=") for word in words if word.startswith("file=")]
            is_program = words and words[0] in EXTENSIONS and "fragment" not in words
            with self.subTest(place):
                if words == ["console"]:
                    if ".hs" in body:
                        harness.need_haskell()
                    self.check_console(place, body)
                elif names or is_program:
                    name = names[0] if names else f"example.{EXTENSIONS[words[0]]}"
                    self.write(name, body)
                    if following[1] == ["output"]:
                        result = self.anfc("--run", name)
                        self.assertEqual(result.out + result.err, following[2])
                    elif not names:
                        self.succeed(harness.ANFC, "--dump=anf", name)

    def test_ellipses_match_only_where_they_stand(self):
        pattern = pattern_of("a ... c\n...\nend")
        self.assertTrue(re.fullmatch(pattern, "a b c\n1\n2\nend\n"))
        self.assertFalse(re.fullmatch(pattern, "a b\nc\nend\n"))


def add_test(page):
    name = "test_" + re.sub(r"\W", "_", page.stem.lower())
    setattr(Examples, name, lambda self: self.check_page(page))


for each in [harness.SOURCE / "README.md", *sorted((harness.SOURCE / "docs").glob("*.md"))]:
    if each.exists() and any(words[:1] in (["console"], ["scheme"], ["anf"])
                             for _, words, _ in fences(each)):
        add_test(each)
