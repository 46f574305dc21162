"""Files that are not what they should be."""

import re

from harness import EXAMPLE, UNPRIVILEGED, CliTest, line_of

READERS = (["check"], ["dump"], ["pins"], ["export", "--line", "1"],
           ["plot", "--line", "1", "-o", "out.png"],
           ["set", "--pin", "1", "--column", "model_name", "--value", "NC", "-o", "out.ibs"])
RAW_CONTROL = re.compile("[\x00-\x09\x0b-\x1f\x7f-\x9f]")


class Input(CliTest):
    def assert_one_message(self, name, cause, **options):
        for command in READERS:
            with self.subTest(command):
                self.assert_refused([*command, name],
                                    rf"(?i)\Aibiscope-cli: {name}: .*({cause}).*\n\Z", **options)
        self.assertEqual(list(self.folder.glob("out.*")), [])

    def test_missing(self):
        self.assert_one_message("a.ibs", "no such file|not exist")

    def test_unreadable(self):
        (self.folder / self.write("a.ibs", EXAMPLE.read_bytes())).chmod(0)
        self.copy_program_within_reach()
        self.assert_one_message("a.ibs", "permission", **UNPRIVILEGED)

    def test_empty(self):
        self.assert_one_message(self.write("a.ibs", ""), "empty")

    def test_binary(self):
        self.assert_one_message(self.write("a.ibs", bytes(range(256)) * 16), "binary")

    def test_folder(self):
        (self.folder / "a.ibs").mkdir()
        self.assert_one_message("a.ibs", "folder")

    def test_web_page(self):
        page = "<!DOCTYPE html>\n<html><body>Sign in to download [Model] files</body></html>\n"
        self.assert_one_message(self.write("a.ibs", page), "web page")

    def test_truncated_opens_as_far_as_it_goes(self):
        text = EXAMPLE.read_text()
        name = self.write("example.ibs", text[:text.index("[Pullup]") - 30])
        self.assertIn("[End]", self.output("check", name, status=1))
        last = self.json("dump", name)["nodes"][-1]
        self.assertEqual((last["argument"], last["children"][-1]["keyword"]), ("DQ_34", "Pulldown"))
        self.assertEqual(len(self.output("pins", name).splitlines()), 25)
        table = self.output("export", name, "--line", str(line_of(text, "[Pulldown]")))
        self.assertEqual(table.splitlines()[-1].split(",")[0], "3.96")

    def test_control_characters_are_never_printed_raw(self):
        text = EXAMPLE.read_text().replace("DQ0           DQ ", "S\x1b[2J\x9b\x7f M\x1b[1m\x07 ")
        name = self.write("a\x1b[31m\n\x9b.ibs", text)
        for arguments, status in ((["check", "--notes", name], 1), (["check", "--json", name], 1),
                                  (["dump", name], 0), (["pins", name], 0), (["dump", name * 2], 2),
                                  (["check", "--\x1b[2J"], 2), (["\x1b[2J"], 2),
                                  (["pins", name, "--component", "\x1b[2J"], 2)):
            with self.subTest(arguments):
                printed = "".join(self.run_cli(*arguments, status=status))
                self.assertNotRegex(printed.replace("\r\n", "\n"), RAW_CONTROL)
        self.assertTrue(self.output("check", name, status=1).startswith("a␛[31m␊\ufffd.ibs:"))
        self.assertEqual(self.json("check", "--json", name, status=1)["files"][0]["path"], name)

    def test_other_encodings_come_out_as_utf8(self):
        text = EXAMPLE.read_text().replace("DQ0 ", "DQµ ")
        for encoding in ("cp1252", "utf-8-sig", "utf-16"):
            with self.subTest(encoding):
                name = self.write("caf\udce9.ibs", text.encode(encoding))
                self.assertIn("A2,DQµ,", self.output("pins", name))
        self.assert_refused(["dump", "no-caf\udce9.ibs"], "no-caf\ufffd.ibs")
