"""diff."""

import re

from harness import EXAMPLE, CliTest, line_of

OLD = EXAMPLE.read_text()


class Diff(CliTest):
    def test_spacing_and_comments_are_no_difference(self):
        respaced = re.sub(r" +", "\t", re.sub(r"\|.*", "", OLD)).replace("\n", "\r\n")
        respaced = re.sub(r"\[.*\]", lambda keyword: keyword[0].replace("\t", "_"), respaced)
        self.assertEqual(self.output("diff", EXAMPLE, self.write("b.ibs", respaced)),
                         "No differences\n")

    def test_a_reassigned_pin(self):
        new = self.write("b.ibs", re.sub(r"(A3 +DQ1 +)DQ ", r"\1NC ", OLD))
        line = line_of(OLD, "A3 ")
        self.assertRegex(self.output("diff", EXAMPLE, new, status=1),
                         rf"\Ab.ibs:{line}: .* › Pin: A3 model_name: DQ → NC\n1 difference\n\Z")
        [change] = self.json("diff", "--json", EXAMPLE, new, status=1)["changes"]
        del change["message"], change["section"]
        self.assertEqual(change, {
            "subject": "pin", "kind": "changed", "keyword": "Pin", "name": "A3",
            "column": "model_name", "old": "DQ", "new": "NC", "old_line": line, "new_line": line})

    def test_a_missing_file(self):
        self.assert_refused(["diff", EXAMPLE, "absent.ibs"], "absent.ibs: .*does not exist")
