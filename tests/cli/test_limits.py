"""Files far past what is sane, read with 1 GiB of address space. docs/limits.md has the limits."""

import os
import re
import resource
import shutil
import unittest

from harness import EXAMPLE, PROGRAM, CliTest, line_of

MIB = 1 << 20
MILLION = 1000000
# The sanitizers reserve terabytes of address space.
IS_SANITIZED = re.search(rb"__[at]san_init", PROGRAM.read_bytes()) is not None
needs_cap = unittest.skipIf(IS_SANITIZED, "a sanitized build cannot run under a memory cap")

HEADER = "[IBIS Ver] 5.0\n[File Name] a.ibs\n[File Rev] 1\n"
COMPONENT = HEADER + "[Component] C\n[Pin] signal_name model_name\n1 A NC\n"


def example(name):
    return (EXAMPLE.parent / name).read_text()


def changed(name, pattern, replacement):
    text, count = re.subn(pattern, replacement, example(name), count=1, flags=re.MULTILINE)
    assert count == 1, pattern
    return text


def readers(name, line):
    return (["check", name], ["dump", name], ["pins", name], ["diff", name, name],
            ["export", name, "--line", str(line)],
            ["plot", name, "--line", str(line), "-o", "out.svg"])


class Limits(CliTest):
    cap = 1024 * MIB

    def set_cap(self):
        if not IS_SANITIZED:
            resource.setrlimit(resource.RLIMIT_AS, (self.cap, self.cap))

    def run_cli(self, *arguments, **options):
        return super().run_cli(*arguments, preexec_fn=self.set_cap, **options)

    def write_with_hole(self, name, start, size):
        os.truncate(self.folder / self.write(name, start), size)
        return name

    def assert_all_refuse(self, name, reason):
        for command in readers(name, 1):
            with self.subTest(command):
                self.assert_refused(command, rf"\Aibiscope-cli: {name}: .*{reason}.*\n\Z")

    def assert_survives(self, name, text, start, finding, refusals=(), status=1):
        """check has the finding. The others work on the keyword at @start, or say why not."""
        self.write(name, text)
        self.assertRegex(self.output("check", name, status=status), finding)
        for command in readers(name, line_of(text, start))[1:]:
            with self.subTest(command):
                if command[0] in refusals:
                    errors = self.assert_refused(command, r"\Aibiscope-cli: .+\.\n")
                    self.assertNotIn("memory", errors)
                else:
                    self.run_cli(*command)

    def test_file_size(self):
        self.assert_all_refuse(self.write_with_hole("a.ibs", HEADER, 1024 * MIB + 1), "1 GiB")

    def test_one_line_of_100_mb(self):
        self.assert_all_refuse(self.write_with_hole("a.ibs", HEADER, 100 * MILLION), "1 MiB")
        self.assert_all_refuse(self.write("a.ami", "(a" + " 1" * 2 * MILLION), "1 MiB")

    def test_line_at_the_limit(self):
        for end in ("\n", "\r", "\r\n", ""):
            with self.subTest(end):
                self.output("pins", self.write("a.ibs", COMPONENT + "|" * MIB + end))
                self.write("a.ibs", COMPONENT + "|" * (MIB + 1) + end)
                self.assert_refused(["pins", "a.ibs"], "1 MiB")

    def test_open_parentheses(self):
        self.assert_survives("a.ami", "(a" + "(" * MILLION, "(a", "256", ("pins", "export", "plot"))
        text = changed("connector.icm", "^letter = ", "letter = " + "(" * MILLION)
        self.assertRegex(self.output("check", self.write("connector.icm", text), status=1), "256")

    def test_forks_in_a_package(self):
        text = changed("package.pkg", "^ +Fork$", "Fork\n" * MILLION)
        self.assertRegex(self.output("check", self.write("package.pkg", text), status=1), "256")

    def test_forks_in_a_board(self):
        for name in ("example.ibs", "features.ibs"):
            shutil.copy(EXAMPLE.parent / name, self.folder)
        text = changed("board.ebd", "^Fork$", "Fork\n" * MILLION)
        self.assert_survives("board.ebd", text, "[Path Description]", "256", ("export",))

    def test_declared_pins(self):
        for name, start, refusals in (("package.pkg", "[Inductance Matrix]", ("pins",)),
                                      ("board.ebd", "[Path Description]", ())):
            text = changed(name, r"^\[Number Of Pins\].*", "[Number Of Pins] 2000000000")
            self.assert_survives(name, text, start, "2000000000", refusals)

    def test_bandwidth(self):
        text = changed("package.pkg", r"^\[Bandwidth\].*", "[Bandwidth] 2000000000")
        self.assert_survives("package.pkg", text, "[Resistance Matrix]", "less than the number",
                             ("pins", "export", "plot"))

    def test_connector_range(self):
        text = changed("connector.icm", r"^\[Cn Col Range\].*", "[Cn Col Range] 5 2000000000")
        self.assert_survives("connector.icm", text, "[Inductance Matrix]", "100,000",
                             ("plot",), status=0)
        self.assert_refused(["pins", "connector.icm", "--component", "Heron_Array",
                             "--size", "8x2000000000"], "100,?000")

    def test_number_out_of_range(self):
        text = changed("example.ibs", r"^(\[Pulldown\].*\n(?:\|.*\n)* *\S+ +)\S+", r"\g<1>1e999")
        self.assert_survives("example.ibs", text, "[Pulldown]", "error: .*1e999")
        self.assertNotRegex(self.output("dump", "example.ibs"), r"(?i)\binf")

    def test_nul_bytes(self):
        text = changed("example.ibs", "DQ0 ", "D\0\0 ")
        self.assert_survives("example.ibs", text, "[Pulldown]", "The byte 0x00")
        self.assertIn("A2,D␀␀,", self.output("pins", "example.ibs"))
        self.assert_all_refuse(self.write_with_hole("a.ibs", "", MILLION), "binary")

    def test_references_to_pipes_and_devices(self):
        text = (COMPONENT + "[Package Model] P\n[Model] M\nModel_type Output\n"
                "[External Model]\nLanguage SPICE\nCorner Typ special.sp m\n[End External Model]\n"
                "[Algorithmic Model]\nExecutable Linux_gcc_64 special.so special.ami\n"
                "[End Algorithmic Model]\n[End]\n")
        self.write("a.ibs", text)
        self.write("board.ebd", changed("board.ebd", "features.ibs  ", "special.ibs "))
        self.write("connector.icm", changed("connector.icm", "connector.jpg$", "special.jpg"))
        names = ["special." + end for end in ("pkg", "sp", "so", "ami", "ibs", "jpg")]
        for make in (os.mkfifo, lambda path: os.symlink("/dev/zero", path)):
            for name in names:
                (self.folder / name).unlink(missing_ok=True)
                make(self.folder / name)
            output = self.output("check", "--notes", "a.ibs", "board.ebd", "connector.icm",
                                 status=1)
            self.assertRegex(output, r"(?i)package model.* P\b.*\[file-not-found\]")
            for name in names[1:]:
                self.assertRegex(output, rf"{name} is not a regular file")
            self.assertIn("“P” is not applied", self.run_cli("pins", "a.ibs")[1])
            self.output("dump", "board.ebd")
            self.assert_refused(["ami", "run", "--tx", "a.ibs", "--bit-rate", "1G", "-o", "a.png"],
                                r"special\.")
            self.assert_all_refuse("special.ibs", "device or a pipe")

    def test_many_components_share_a_large_package(self):
        count = 20000
        components = "".join(f"[Component] C{i}\n[Pin] signal_name model_name\n{i} S NC\n"
                             "[Package Model] P\n" for i in range(count))
        pins = "".join(f"{i}\n" for i in range(count))
        self.write("a.ibs", f"{HEADER}{components}[Define Package Model] P\n[Pin Numbers]\n{pins}")
        output = self.output("check", "a.ibs", status=1)
        for first in (1, 0):
            self.assertIn(f"P has {count - 1} pins that are not in [Pin], starting with {first}.",
                          output)

    def test_million_bad_lines(self):
        self.write("a.ibs", HEADER + "[Model] M\n[Pulldown]\n" + "0 x 0 0\n" * MILLION)
        output = self.output("check", "a.ibs", status=1)
        rule, = re.findall(r"990000 more findings of (\S+) are counted but not listed", output)
        self.assertEqual(output.count(f"[{rule}]"), 10000)
        self.assertRegex(output, r"a.ibs: 1000\d\d\d errors")

    def test_many_unknown_keywords(self):
        self.write("a.ibs", COMPONENT + "[Not Known Here]\n[Manufactuer] M\n" * 50000)
        self.assertIn("90000 more findings of keyword-unknown",
                      self.output("check", "a.ibs", status=1))

    def test_many_undefined_names(self):
        selectors = "".join(f"[Model Selector] s{i}\nm{i} text\n" for i in range(21000))
        report = self.json("check", "--json", self.write("a.ibs", HEADER + selectors), status=1)
        self.assertGreaterEqual(report["files"][0]["errors"], 21000)
        self.assertGreaterEqual(report["files"][0]["unlisted"], 11000)

    def test_blank_lines(self):
        self.write("a.ibs", COMPONENT + "\n" * MILLION + "[Nonsense]\n")
        self.assertIn("a.ibs:1000007:", self.output("check", "a.ibs", status=1))

    @needs_cap
    def test_too_large_for_the_memory(self):
        reason = r"not enough memory to open the file\. It needs about"
        self.assert_all_refuse(self.write_with_hole("a.ibs", HEADER, 1024 * MIB), reason)
        self.assert_all_refuse(self.write("a.ibs", HEADER + "[Model] m\n" * 3 * MILLION), reason)
        self.assert_all_refuse(self.write("a.ami", "(a" + "(b)(c)\n" * 5 * MILLION + ")"), reason)

    @needs_cap
    def test_memory_that_runs_out_unforeseen(self):
        self.cap = 160 * MIB
        self.assert_refused(["check", self.write("a.ami", "(a" + " 1 2 3 4\n" * MILLION + ")")],
                            r"\Aibiscope-cli: .*There is not enough memory.*\n\Z")
