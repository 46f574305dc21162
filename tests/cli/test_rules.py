"""rules --json, and the manual's page that is made from it."""

import subprocess
import sys

from harness import PROGRAM, ROOT, CliTest

FIXED_IN_ADVANCE = {
    "iv-non-monotonic": "note", "iv-combined-non-monotonic": "note",
    "waveform-endpoint": "warning", "isso-mismatch": "warning", "ramp-dv": "error",
    "vmeas-missing": "warning", "threshold-missing": "warning", "threshold-unexpected": "warning",
    "component-name-blank": "warning", "file-name-mismatch": "warning", "file-not-found": "error",
}


class Rules(CliTest):
    def test_promised_names(self):
        found = {rule["rule"]: rule["severity"] for rule in self.json("rules", "--json")["rules"]}
        self.assertEqual({name: found.get(name) for name in FIXED_IN_ADVANCE}, FIXED_IN_ADVANCE)

    def test_one_rule(self):
        [rule] = self.json("rules", "--json", "line-too-long")["rules"]
        self.assertEqual((rule["group"], rule["section"]), ("syntax", "3"))

    def test_the_page_is_current(self):
        page = subprocess.check_output([sys.executable, ROOT / "docs/make-rules.py", PROGRAM])
        self.assertTrue(page == (ROOT / "docs/rules.md").read_bytes(),
                        "make docs/rules.md again with docs/make-rules.py")
