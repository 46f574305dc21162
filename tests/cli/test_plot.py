"""plot. What the pictures show is tested with the figures, in tests/plot."""

import re
import subprocess
import sys

from harness import EXAMPLE, ROOT, TWO_PARTS, CliTest

FEATURES = EXAMPLE.with_name("features.ibs")


class Plot(CliTest):
    def picture(self, *arguments, name="out.png"):
        self.assertEqual(self.output("plot", *arguments, "-o", name), "")
        return (self.folder / name).read_bytes()

    def test_the_extension_gives_the_format(self):
        for name, start in (("a.png", b"\x89PNG"), ("a.SVG", b"<?xml"), ("a.pdf", b"%PDF")):
            self.assertEqual(self.picture(TWO_PARTS, "--line", "50", name=name)[:len(start)], start)

    def test_each_view_is_another_picture(self):
        pictures = {self.picture(EXAMPLE, "--model", "DQ_34", "--view", view)
                    for view in ("iv", "combined", "vt", "current", "isso")}
        pictures.add(self.picture(EXAMPLE, "--model", "EDGE_CLAMP", "--view", "pulse"))
        self.assertEqual(len(pictures), 6)

    def test_the_help_and_the_manual_name_every_view(self):
        manual = (ROOT / "docs/views.md").read_text()
        views = re.findall(r"images/view-([a-z-]+)\.png", manual)
        self.assert_refused(["plot", EXAMPLE, "--model", "DQ", "--view", "?", "-o", "a.png"],
                            f"The views are: {', '.join(views)}\\.")
        self.assertIn(f"{', '.join(views[:-1])} or {views[-1]}", self.output("plot", "--help"))

    def test_the_second_example_is_generated_and_clean(self):
        written = subprocess.check_output(
            [sys.executable, ROOT / "build-aux/make-example.py", "features"])
        self.assertEqual(written, FEATURES.read_bytes())
        self.assertIn(": 0 errors, 0 warnings, 0 notes", self.output("check", FEATURES))

    def test_the_instant_moves_the_clamps(self):
        subject = [EXAMPLE, "--model", "CLK_IN", "--view"]
        self.assertNotEqual(self.picture(*subject, "shifted-clamps", "--at", "0"),
                            self.picture(*subject, "shifted-clamps", "--at", "1ns"))
        for view, instant, reason in (("pulse", "soon", "takes a time"), ("iv", "1n", "no instant"),
                                      ("pulse", "1", "from 0 s to 3.2 ns")):
            self.assert_refused(["plot", *subject, view, "--at", instant, "-o", "a.png"], reason)

    def test_a_model_by_name_selector_or_line(self):
        expected = self.picture(TWO_PARTS, "--model", "STRONG", "--view", "iv")
        for subject in (["--model", "STRONG"], ["--model", "DRIVE"], ["--line", "45"]):
            self.assertEqual(self.picture(TWO_PARTS, *subject), expected)

    def test_a_refusal_leaves_the_old_picture(self):
        self.write("a.png", "old")
        for arguments, reason in (
                ([], "either --line or --model"),
                (["--line", "50", "--model", "STRONG"], "either --line or --model"),
                (["--line", "50", "--view", "vt"], "Its views are: table, pad, combined"),
                (["--line", "13"], r"\[Pin\] on line 13 has no curve"),
                (["--model", "STRNOG"], "Did you mean “STRONG”"),
                (["--model", "STRONG", "--view", "smith"], "smith"),
                (["--model", "STRONG", "--view", "pulse"], "STRONG")):
            with self.subTest(arguments):
                self.assert_refused(["plot", TWO_PARTS, *arguments, "-o", "a.png"], reason)
        self.assertEqual((self.folder / "a.png").read_text(), "old")

    def test_wrong_output(self):
        command = ["plot", TWO_PARTS, "--line", "50"]
        self.assert_refused(command, "-o is required")
        self.assert_refused([*command, "-o", "a.jpg"], r"\.png, \.svg, \.pdf or \.csv")
        self.assert_refused([*command, "-o", "absent/a.png"], "absent/a.png: ")
        self.assertEqual(list(self.folder.iterdir()), [])
