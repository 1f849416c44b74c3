"""--help, the man pages, docs/commands.md and the completion name the same flags."""

import re

import harness

FLAG = r"--?[A-Za-z][A-Za-z0-9-]*"


def in_help(text):
    return set(re.findall(rf"^  ({FLAG})", text, re.MULTILINE))


def in_man_page(name):
    text = (harness.BUILD / "package" / name).read_text().replace("\\-", "-")
    return set(re.findall(rf"^\.T[PQ]\n\.B[IR]? ({FLAG})", text, re.MULTILINE))


def in_docs(heading):
    text = (harness.SOURCE / "docs/commands.md").read_text()
    section = text.split(f"\n## {heading}\n")[1].split("\n## ")[0]
    cells = re.findall(r"^\| (.*?) \|", section, re.MULTILINE)
    return {flag for cell in cells for flag in re.findall(f"`({FLAG})", cell)}


class Manuals(harness.Case):
    def test_flags_of_the_compiler(self):
        flags = in_help(self.succeed(harness.ANFC, "--help").out)
        self.assertLessEqual({"-o", "--emit-c", "-fno-trim"}, flags)
        self.assertEqual(flags, in_man_page("anfc.1"))
        self.assertEqual(flags, in_docs("The compiler"))

    def test_options_of_a_program(self):
        options = in_help(self.succeed(self.build("1"), "+RTS", "--help").out)
        self.assertLessEqual({"--gc", "--stats"}, options)
        self.assertEqual(options, in_man_page("anfrt.7"))
        self.assertEqual(options, in_docs("A compiled program"))

    def test_man_pages_format_without_warnings(self):
        for name in ("anfc.1", "anfrt.7"):
            page = harness.BUILD / "package" / name
            result = self.succeed(harness.need("groff"), "-man", "-Tutf8", "-ww", page)
            self.assertEqual(result.err, "")
            self.assertNotIn("@", result.out.replace(str(harness.BUILD), ""))

    def test_links_between_pages_lead_somewhere(self):
        for page in [harness.SOURCE / "README.md", *(harness.SOURCE / "docs").glob("*.md")]:
            prose = re.sub(r"```.*?```|`[^`\n]*`", "", page.read_text(), flags=re.DOTALL)
            for target in re.findall(r"\]\(([^):#]+)[)#]", prose):
                self.assertTrue((page.parent / target).exists(), f"{page.name}: {target}")

    def complete(self, line):
        script = (
            'source "$1"; COMP_LINE=$3; COMP_POINT=${#3}; _anfc "$2"; echo "${COMPREPLY[@]}"'
        )
        completion = harness.SOURCE / "package/completion.bash"
        bash = harness.need("bash")
        return self.succeed(bash, "-c", script, "-", completion, harness.ANFC, line).out.split()

    def test_completion(self):
        self.assertEqual(self.complete("anfc --e"), ["--emit-c", "--eager"])
        self.assertEqual(self.complete("anfc x.scm --coll"), ["--collector="])
        self.assertEqual(self.complete("anfc --collector=s"), ["semispace"])
        self.assertEqual(self.complete("anfc -fno-tri"), ["-fno-trim"])
        self.assertEqual(self.complete("anfc pro"), [])
