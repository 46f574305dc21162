"""plot. What the pictures show is tested with the figures, in tests/plot."""

from harness import EXAMPLE, TWO_PARTS, CliTest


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
        self.assert_refused([*command, "-o", "a.jpg"], r"\.png, \.svg or \.pdf")
        self.assert_refused([*command, "-o", "absent/a.png"], "absent/a.png: ")
        self.assertEqual(list(self.folder.iterdir()), [])
