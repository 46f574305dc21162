"""The manual pages, as groff prints them, against --help."""

import re
import shlex
import shutil
import unittest

from harness import EXAMPLE, CliTest
from support import BUILD, WINDOW, all_commands, help_of, needs, options_in, run

CLI_PAGE = BUILD / "data/man/ibiscope-cli.1"


@needs("groff")
class Pages(CliTest):
    def printed(self, page):
        self.assertEqual(run("groff", "-man", "-Tutf8", "-ww", "-z", page), "")
        return run("groff", "-man", "-Tutf8", "-P-cbou", "-rLL=400n", page).replace("−", "-")

    def test_every_command_has_a_section_with_its_options(self):
        commands = self.printed(CLI_PAGE).partition("\nCOMMANDS\n")[2].partition("\nEXIT")[0]
        parts = re.split(r"(?m)^   (\S.*)\n", commands)
        self.assertIn("ami run", parts)
        self.assertEqual(dict(zip(parts[1::2], map(options_in, parts[2::2]))),
                         {" ".join(name): options_in(help_of(*name)) for name in all_commands()})

    def test_the_examples_run(self):
        for path in [*(BUILD / "data/examples").glob("serdes*.*"), EXAMPLE]:
            if path.is_file():
                shutil.copy(path, self.folder)
        examples = self.printed(CLI_PAGE).partition("\nEXAMPLES\n")[2].replace("\\\n", "")
        lines = re.findall(r"(?m)^ +ibiscope-cli (.*)", examples)
        self.assertEqual(len(lines), 5)
        for line in lines:
            run("sh", "-c", f"{shlex.quote(str(self.program))} {line}", cwd=self.folder)

    @unittest.skipUnless(WINDOW, "the window is not built")
    def test_the_window_has_its_options(self):
        self.assertEqual(options_in(self.printed(BUILD / "data/man/ibiscope.1")),
                         options_in(run(WINDOW, "--help")))
