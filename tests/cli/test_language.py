"""The German translation is whole, and what programs read is the same in it."""

import re
import subprocess

from harness import EXAMPLE, PROGRAM, ROOT, CliTest, line_of

LOCALES = PROGRAM.parents[2] / "tests/support"
EXAMPLES = EXAMPLE.parent
SERDES = PROGRAM.parents[2] / "data/examples/serdes.ibs"
TEXT = EXAMPLE.read_text()


class Catalogues(CliTest):
    def tool(self, *command):
        result = subprocess.run(command, cwd=ROOT, capture_output=True, text=True)
        self.assertEqual(result.returncode, 0, result.stderr[:4000])

    def test_the_template_and_the_translation_have_every_message(self):
        sources = [path for pattern in ("src/**/*.[ch]", "ui/**/*.ui", "data/*.in", "data/*.xml")
                   for path in ROOT.glob(pattern)]
        fresh = self.folder / "fresh.pot"
        self.tool("xgettext", "--from-code=UTF-8", "-k_", "-kN_", "-kC_:1c,2", "-kNC_:1c,2",
                  "-o", fresh, *sources)
        self.assertGreater(fresh.read_text().count("\nmsgid "), 3000)
        self.tool("msgcmp", "--use-untranslated", "po/ibiscope.pot", fresh)
        self.tool("msgcmp", "po/de.po", fresh)

    def test_formats_agree(self):
        self.tool("msgfmt", "--check", "-o", self.folder / "de.mo", "po/de.po")


class German(CliTest):
    def setUp(self):
        super().setUp()
        if not (LOCALES / "de_DE.UTF-8/LC_NUMERIC").exists():
            self.skipTest("the German locale's source is not installed")
        self.english = self.environment
        self.german = dict(self.english, LOCPATH=str(LOCALES), LC_ALL="de_DE.UTF-8", LANGUAGE="de")
        self.broken = self.write("example.ibs", re.sub(r"(A3 +DQ1 +)\S+", r"\1DQ_43", TEXT)
                                 .replace("[End]", ""))

    def in_both(self, *arguments, status=0, file=None):
        """The standard output, or that file, in English and in German."""
        results = []
        for self.environment in (self.english, self.german):
            output = self.run_cli(*arguments, status=status)[0]
            results.append((self.folder / file).read_bytes() if file else output)
        return results

    def test_findings_are_german_within_the_same_frame(self):
        english, german = self.in_both("check", self.broken, status=1)
        frame = re.compile(r"^(example.ibs:\d+:\d+: \w+): .* (\[[a-z-]+\])$", re.MULTILINE)
        self.assertGreaterEqual(len(frame.findall(english)), 2)
        self.assertEqual(frame.findall(german), frame.findall(english))
        self.assertFalse(set(german.splitlines()) & set(english.splitlines()))
        self.assertRegex(german, "2 Fehler, 0 Warnungen")

    def test_json_and_csv_never_change(self):
        pulldown = str(line_of(TEXT, "[Pulldown]"))
        for status, *command in [
            (1, "check", "--json", self.broken), (2, "check", "--json", "absent.ibs"),
            (0, "rules", "--json"), (1, "diff", "--json", EXAMPLE, self.broken),
            (0, "dump", EXAMPLES / "serdes_rx.ami"), (0, "pins", EXAMPLES / "board.ebd"),
            (0, "export", EXAMPLE, "--line", pulldown),
            (0, "ami", "params", EXAMPLES / "serdes_tx.ami"),
        ]:
            with self.subTest(command):
                self.assertEqual(*self.in_both(*command, status=status))

    def test_written_files_never_change(self):
        for *command, name in [
            ("plot", EXAMPLE, "--model", "DQ_34", "--view", "combined", "plot.CSV"),
            ("simulate", EXAMPLE, "--model", "DQ_34", "bench.csv"),
            ("ami", "run", "--tx", SERDES, "--bit-rate", "2.5G", "--bits", "99", "eye.csv"),
            ("spice", EXAMPLE, "--model", "DQ_34", "model.cir"),
            ("extract", EXAMPLE, "--model", "DQ_34", "part.ibs"),
            ("set", EXAMPLE, "--pin", "A3", "--column", "R_pin", "--value", "0.25", "set.ibs"),
        ]:
            with self.subTest(command):
                self.assertEqual(*self.in_both(*command, "-o", name, file=name))
