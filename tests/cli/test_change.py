"""rename, import and extract."""

from harness import EXAMPLE, TWO_PARTS, CliTest, line_of


class ChangeTest(CliTest):
    def setUp(self):
        super().setUp()
        self.original = EXAMPLE.read_text()
        self.name = self.write("example.ibs", self.original)

    def text(self, name="example.ibs"):
        return (self.folder / name).read_text()

    def test_rename_and_back(self):
        for option, old, new in (("--pin", "C2", "Z9"), ("--bus", "VSSQ", "GNDQ"),
                                 ("--model", "DQ_34", "DQ_99"), ("--model", "DQ", "DX"),
                                 ("--submodel", "EDGE_CLAMP", "EDGE_CLAMQ")):
            self.output("rename", self.name, option, old, "--to", new, "--in-place")
            self.assertGreater(self.text().split().count(new), 1)
            self.output("check", self.name)
            self.output("rename", self.name, option, new, "--to", old, "--in-place")
            self.assertEqual(self.text(), self.original)

    def test_refusals_write_nothing(self):
        self.write("bad.csv", "pin;R_pin\nA1;1,250\n")
        for arguments, reason in (
                (["rename", self.name, "--model", "DQ_34", "--to", "DQ"], "already called"),
                (["rename", self.name, "--pin", "Q1", "--to", "Q2"], "no pin"),
                (["rename", self.name, "--line", str(line_of(self.original, "[Pin]")), "--to", "x"],
                 "does not define a name"),
                (["rename", TWO_PARTS, "--pin", "1", "--to", "x"], "--component"),
                (["import", self.name, "bad.csv"], "bad.csv: Line 2 has “1,250” for R_pin.*1.250"),
                (["extract", self.name, "--model", "DQ_43"], "Did you mean"),
                (["extract", self.name], "either --component")):
            self.assert_refused([*arguments, "-o", "out.ibs"], reason)
        self.assert_refused(["import", self.name, "bad.csv"], "-o OUT or --in-place")
        self.assertFalse((self.folder / "out.ibs").exists())

    def test_own_output_changes_nothing(self):
        line = str(line_of(self.original, "[Pulldown]"))
        for export, options in ((["pins"], []), (["export", "--line", line], ["--line", line])):
            self.write("a.csv", self.output(*export, self.name))
            self.assertEqual(
                self.output("import", self.name, "a.csv", *options, "--remove-absent",
                            "--in-place"),
                "Cells changed: 0. Rows added: 0. Rows removed: 0.\n")
            self.assertEqual(self.text(), self.original)

    def test_import_lists_its_changes(self):
        self.write("a.csv", "pin,inv_pin,vdiff,note\nC2,C3,0.15,x\nC4,C5,,y\n")
        arguments = ["import", self.name, "a.csv", "--table", "diff-pin", "--remove-absent"]
        expected = ("changed: C2 vdiff: 200mV → 0.15\nadded: C4 C5\nremoved: D2\n"
                    "ignored column: note\nCells changed: 1. Rows added: 1. Rows removed: 1.\n")
        self.assertEqual(self.output(*arguments, "--dry-run", "--in-place"), expected)
        self.assertEqual(self.text(), self.original)
        self.assertEqual(self.output(*arguments, "--in-place"), expected)
        self.assertIn("| strobe\nC4          C5        NA        NA\n|", self.text())

    def test_extract(self):
        self.output("extract", self.name, "--model", "DQ_50", "-o", "dq.ibs")
        self.assertEqual(self.json("check", "--json", "dq.ibs")["files"][0]["warnings"], 0)
        self.assertEqual([node["argument"] for node in self.json("dump", "dq.ibs")["nodes"]
                          if node["keyword"] in ("File Name", "Model")], ["dq.ibs", "DQ_50"])
