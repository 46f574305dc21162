"""What all commands share: help, wrong usage, locales and failed writes."""

import os
import shutil
import subprocess

from harness import EXAMPLE, TWO_PARTS, CliTest

COMMANDS = ("check", "rules", "dump", "pins", "export", "plot", "diff", "set", "fix", "import",
            "rename", "extract", "ami", "spice", "simulate", "report")
PRINTING = (["--help"], ["--version"], ["check", "--help"], ["rules"], ["check", EXAMPLE],
            ["check", "--json", EXAMPLE], ["dump", EXAMPLE], ["pins", EXAMPLE],
            ["export", TWO_PARTS, "--line", "50"])


class Usage(CliTest):
    def test_version(self):
        self.assertRegex(self.output("--version"), r"\Aibiscope-cli \d+\.\d+\.\d+\n\Z")

    def test_every_command_has_help(self):
        overview = self.output("--help")
        for command in COMMANDS:
            self.assertIn(f"\n  {command} ", overview)
            self.assertIn(f"ibiscope-cli {command} [OPTION…]", self.output(command, "--help"))

    def test_wrong_usage_points_to_help(self):
        for arguments, reason in (
                ([], "No command"),
                (["chekc"], "Did you mean “check”"),
                (["frobnicate"], "“frobnicate” is not a command"),
                (["check"], "No file"),
                (["check", "--colour", EXAMPLE], "--colour"),
                (["check", EXAMPLE, "--ignore"], "--ignore"),
                (["dump", EXAMPLE, "second"], "“second” is one argument too many"),
                (["export", EXAMPLE], "--line is required")):
            with self.subTest(arguments):
                self.assertIn("--help", self.assert_refused(arguments, reason))

    def test_a_name_may_start_with_a_dash(self):
        self.write("-a.ibs", EXAMPLE.read_bytes())
        self.assertEqual(self.output("pins", "--", "-a.ibs"), self.output("pins", EXAMPLE))

    def test_a_full_disk_is_reported(self):
        for arguments in PRINTING:
            with self.subTest(arguments), open("/dev/full", "wb") as full:
                self.assert_refused(arguments, "could not be written: No space", stdout=full)

    def test_a_closed_pipe_fails_quietly(self):
        reader, writer = os.pipe()
        os.close(reader)
        self.addCleanup(os.close, writer)
        self.assertEqual(self.run_cli("dump", EXAMPLE, status=2, stdout=writer), ("", ""))

    def test_german_locale_changes_no_output(self):
        if not shutil.which("localedef") or subprocess.run(
                ["localedef", "-i", "de_DE", "-f", "ISO-8859-1", self.folder / "de_DE"]).returncode:
            self.skipTest("the German locale's source is not installed")
        name = self.write("größe.ibs", TWO_PARTS.read_text().replace("D0 ", "Dµ "))
        commands = (["dump", name], ["pins", name, "--component", "ALPHA"],
                    ["export", name, "--line", "50"])
        expected = [self.output(*command) for command in commands]
        spice = ("spice", EXAMPLE, "--model", "DQ_34")
        subcircuit = self.run_cli(*spice)[0]
        self.output("plot", name, "--line", "50", "-o", "c.png")

        self.environment.update(LOCPATH=str(self.folder), LC_ALL="de_DE", LANGUAGE="en")
        self.assertEqual(
            subprocess.check_output(["locale", "decimal_point"], env=self.environment), b",\n")
        self.assertEqual([self.output(*command) for command in commands], expected)
        self.assertEqual(self.run_cli(*spice)[0], subcircuit)
        self.assertIn("1,Dµ,STRONG,0.125,", expected[1])
        self.output("plot", name, "--line", "50", "-o", "de.png")
        self.assertEqual((self.folder / "de.png").read_bytes(),
                         (self.folder / "c.png").read_bytes())
        self.assert_refused(["dump", "fehlt-ä.ibs"], "fehlt-ä.ibs")
