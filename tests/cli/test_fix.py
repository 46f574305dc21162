"""fix, and what check and rules say of fixes."""

import re

from harness import EXAMPLE, CliTest, line_of

GOOD = EXAMPLE.read_text()
SLIPS = GOOD.replace("[Pulldown]", "[Pulldwon]", 1).replace("[End]\n", "")
SWAPPED = re.sub(r"(?m)^(C_comp +\S+ +)(\S+)( +)(\S+)", r"\1\4\3\2", GOOD, count=1)


class Fix(CliTest):
    def read(self, name):
        return (self.folder / name).read_text()

    def test_in_place(self):
        name = self.write("example.ibs", SLIPS)
        output = self.output("fix", name, "--in-place")
        self.assertRegex(output, rf"example.ibs:{line_of(SLIPS, '[Pulldwon]')}: fixed: .*unknown")
        self.assertIn("2 fixes made, 0 errors", output)
        self.assertEqual(self.read(name), GOOD)
        self.assertIn("0 fixes made", self.output("fix", name, "--in-place"))

    def test_utf16_with_bare_returns(self):
        name = self.write("example.ibs", GOOD.replace("\n", "\r").encode("utf-16"))
        self.output("fix", name, "--in-place")
        self.assertEqual((self.folder / name).read_bytes(), GOOD.encode())

    def test_file_name_follows_the_output(self):
        self.write("example.ibs", SLIPS)
        self.output("fix", "example.ibs", "-o", "renamed.ibs")
        self.assertEqual(self.read("renamed.ibs"), GOOD.replace("example.ibs", "renamed.ibs", 1))
        self.output("fix", "example.ibs", "--rule", "keyword-missing", "-o", "partial.ibs",
                    status=1)
        self.assertEqual(self.read("partial.ibs"),
                         SLIPS.replace("example.ibs", "partial.ibs", 1) + "[End]\n")
        self.assertEqual(self.read("example.ibs"), SLIPS)

    def test_electrical_data_changes_only_by_name(self):
        name = self.write("example.ibs", SWAPPED)
        self.output("fix", name, "--in-place")
        self.assertNotEqual(self.read(name), GOOD)
        self.output("fix", name, "--rule", "corner-order", "--in-place")
        self.assertEqual(self.read(name), GOOD)

    def test_a_guess_needs_its_line(self):
        name = self.write("example.ibs", GOOD.replace("[End]\n", "[Edn]\n"))
        arguments = ["fix", name, "--rule", "keyword-unknown", "--in-place"]
        self.assertIn("skipped", self.output(*arguments, status=1))
        self.assert_refused([*arguments, "--line", "1"], "Line 1 has no such finding")
        self.output(*arguments, "--line", str(line_of(GOOD, "[End]")))
        self.assertEqual(self.read(name), GOOD)

    def test_refusals(self):
        name = self.write("example.ibs", SLIPS)
        self.assert_refused(["fix", name], "-o OUT or --in-place")
        self.assert_refused(["fix", name, "--in-place", "--rule", "ramp-dv"], "has no fix")
        self.assert_refused(["fix", name, "-o", "absent/out.ibs"], "absent/out.ibs")

    def test_fixable(self):
        name = self.write("example.ibs", SLIPS.replace("[Manufacturer]", "|"))
        found = self.json("check", "--json", name, status=1)["files"][0]["diagnostics"]
        self.assertEqual([item["fixable"] for item in found if item["severity"] == "error"],
                         [False, True, True])

    def test_rules_name_their_fixes(self):
        kinds = {rule["rule"]: rule["fix"] for rule in self.json("rules", "--json")["rules"]}
        self.assertEqual([kinds["keyword-form"], kinds["table-too-long"], kinds["ramp-dv"]],
                         ["safe", "by-name", None])
