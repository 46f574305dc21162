"""What bash offers at the end of a command line."""

import re
import shutil
import unittest
from pathlib import Path

from harness import EXAMPLE, PROGRAM, ROOT, CliTest
from support import WINDOW, all_commands, commands_in, help_of, options_in, run

LIBRARY = Path("/usr/share/bash-completion/bash_completion")
SCRIPT = """source "$1" && source "$2" || exit
COMP_LINE=$3 COMP_POINT=${#3} COMP_WORDS=("${@:4}") COMP_CWORD=$(($# - 4))
_ibiscope "$4"
printf '%s\\n' "${COMPREPLY[@]}"
"""
MODELS = {"a.ibs", "B.IBS", "c.pkg", "d.ebd", "e.icm", "f.ami"}
OTHERS = {"g.zip", "h.csv", "i.png", "j.html", "k.txt"}


@unittest.skipUnless(LIBRARY.exists(), "needs bash-completion")
class Completion(CliTest):
    def offered(self, line, program=PROGRAM):
        # Bash makes a word of an equals sign.
        words = re.findall("=|[^ =]+", line) + [""] * (line[-1:] in ("", " "))
        output = run("bash", "-c", SCRIPT, "bash", LIBRARY, ROOT / "data/completion.bash",
                     f"{program} {line}", program, *words, cwd=self.folder)
        return set(output.splitlines()) - {""}

    def make_files(self):
        for name in MODELS | OTHERS:
            self.write(name, "")
        (self.folder / "folder").mkdir()

    def test_commands(self):
        self.assertEqual(self.offered(""), set(commands_in(help_of())))
        self.assertEqual(self.offered("ex"), {"export", "extract"})
        self.assertEqual(self.offered("ami "), {"params", "run"})
        self.assertEqual(self.offered("nonsense "), set())

    def test_the_options_of_every_command(self):
        self.assertEqual(self.offered("-"), {"--help", "--version"})
        for command in all_commands():
            with self.subTest(command):
                self.assertEqual(self.offered(" ".join(command) + " -"),
                                 options_in(help_of(*command)))

    def test_rules(self):
        rules = self.json("rules", "--json")["rules"]
        names = {rule["rule"] for rule in rules}
        self.assertEqual(self.offered("rules "), names)
        self.assertEqual(self.offered("check a.ibs --ignore "), names)
        self.assertEqual(self.offered("fix --rule="), {r["rule"] for r in rules if r["fix"]})

    def test_choices(self):
        for line, choices in {
            "plot --view i": "iv impedance isso",
            "plot --view=t": "table test-data",
            "ami run --view ": "eye statistical-eye wave impulse pulse frequency",
            "ami run --flow ": "statistical time-domain both",
            "ami run --prbs ": "7 9 11 15 23 31",
            "ami params --corner ": "typ slow fast",
            "spice --corner ": "typ min max",
            "simulate --corner ": "typ min max all",
            "simulate --bench ": "fixtures timing line test-data",
            "simulate --stimulus ": "rising falling clock pattern",
            "simulate --probe ": "far near",
            "set --table ": "pin pin-mapping diff-pin",
            "simulate --termination ": "",
        }.items():
            with self.subTest(line):
                self.assertEqual(self.offered(line), set(choices.split()))

    def test_files_by_type(self):
        self.make_files()
        for line, files in {
            "check --json ": MODELS | {"g.zip"},
            "diff a.ibs ": MODELS,
            "ami params ": {"f.ami"},
            "ami run --tx ": {"a.ibs", "B.IBS"},
            "ami run --impulse=": {"h.csv"},
            "import ": MODELS,
            "import a.ibs ": {"h.csv"},
            "plot -o ": {"h.csv", "i.png"},
            "report --output ": {"j.html"},
            "spice -o ": MODELS | OTHERS,
        }.items():
            with self.subTest(line):
                self.assertEqual(self.offered(line), files | {"folder"})

    def test_names_from_the_model(self):
        shutil.copy(EXAMPLE, self.folder)
        self.assertEqual(self.offered("pins example.ibs --component "), {"IBX1808"})
        self.assertLessEqual({"DQ", "DQ_34"}, self.offered("plot example.ibs --model DQ"))
        self.write("odd.ibs", "[component] Part $(2) | note\r\n[Model_Selector]\tS\r\n")
        self.assertEqual(self.offered("pins odd.ibs --component "), {r"Part\ \$\(2\)"})
        self.assertEqual(self.offered("plot odd.ibs --model "), {"S"})

    @unittest.skipUnless(WINDOW, "the window is not built")
    def test_the_window(self):
        self.make_files()
        self.assertEqual(self.offered("-", WINDOW), options_in(run(WINDOW, "--help")))
        self.assertEqual(self.offered("--line 3 ", WINDOW), MODELS | {"g.zip", "folder"})
        self.assertEqual(self.offered("--line ", WINDOW), set())
