"""In German, the words change and the numbers do not."""

import re
from pathlib import Path

import harness

LOCALES = Path(harness.PROGRAM).parents[2] / "tests/support"
GERMAN = {"LOCPATH": str(LOCALES), "LC_ALL": "de_DE.UTF-8"}


class German(harness.WindowTest):
    def test_edit_read_the_finding_and_save(self):
        if not (LOCALES / "de_DE.UTF-8/LC_NUMERIC").exists():
            self.skipTest("the German locale's source is not installed")
        app = self.start("--line", self.line_of("[Pin]"), self.path, environment=GERMAN)
        app.find("list", "Schlüsselwörter")
        row = re.search(rb"A3 +DQ1 +(\S+) +(\S+)", self.original)
        self.retype(row[2].decode(), "0.125")
        self.retype(row[1].decode(), "DQ_99")
        app.find("label", re.compile("Modell.*DQ_99"))
        app.click(app.find("push button", re.compile("^_?Speichern")))
        app.wait_title("example.ibs")
        saved = self.path.read_bytes()
        self.assertRegex(saved, rb"\n\S+ +\S+ +DQ_99 ")
        self.assertRegex(saved, rb" 0\.125 ")


if __name__ == "__main__":
    harness.main()
