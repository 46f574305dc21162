"""set."""

from harness import TWO_PARTS, UNPRIVILEGED, CliTest

ORIGINAL = TWO_PARTS.read_text()


def change(pin, column, value, *more):
    return ["set", "a.ibs", "--pin", pin, "--column", column, "--value", value, *more]


class Set(CliTest):
    def setUp(self):
        super().setUp()
        self.path = self.folder / self.write("a.ibs", ORIGINAL)

    def assert_changes(self, arguments, line, expected):
        self.assertEqual(self.output(*arguments, "-o", "b.ibs"), "")
        lines = ORIGINAL.split("\n")
        lines[line - 1] = expected
        self.assertEqual((self.folder / "b.ibs").read_text(), "\n".join(lines))
        self.assertEqual(self.path.read_text(), ORIGINAL)

    def test_keeps_alignment_and_comment(self):
        self.assert_changes(change("1", "model_name", "WEAK", "--component", "ALPHA"), 14,
                            "1      D0           WEAK        0.125  1.5n   NA     | own R and L")

    def test_needs_no_component_when_only_one_has_the_pin(self):
        self.assert_changes(change("B7", "signal_name", "OE"), 35, "B7     OE           WEAK")

    def test_pin_mapping(self):
        self.assert_changes(change("2", "pullup_ref", "VDDQ", "--table", "pin-mapping"), 21,
                            "2              VSS           VDDQ")

    def test_diff_pin_with_a_negative_value(self):
        self.assert_changes(change("1", "tdelay_typ", "-2ns", "--table", "diff-pin"), 26,
                            "1           2        200mV  -2ns")

    def test_in_place_keeps_encoding_line_ends_and_mode(self):
        text = ORIGINAL.replace("\n", "\r\n")
        self.write("a.ibs", text.encode("utf-16"))
        self.path.chmod(0o640)
        self.output(*change("B7", "signal_name", "REN", "--in-place"))
        self.assertEqual(self.path.read_bytes(), text.replace("-EN", "REN").encode("utf-16"))
        self.assertEqual(self.path.stat().st_mode & 0o777, 0o640)

    def test_the_same_value_gives_the_same_bytes(self):
        self.assert_changes(change("B7", "model_name", "WEAK"), 35, "B7     -EN          WEAK")

    def test_refusals_change_nothing(self):
        for arguments, reason in (
                (change("1", "model_name", "NC"), "--component: ALPHA, BETA"),
                (change("9", "model_name", "NC"), "pin “9”"),
                (change("2", "model_name", "NC", "--component", "BETA"), "pin “2”"),
                (change("2", "model_name", "NC", "--component", "BETTA"), "Did you mean “BETA”"),
                (change("2", "colour", "NC"), "no column “colour”.*model_name"),
                (change("2", "model_name", "NC", "--table", "series"), "pin-mapping"),
                (change("2", "model_name", "two words"), "space|blank"),
                (change("2", "model_name", "a|b"), "comment"),
                (change("2", "model_name", "a\n[End]"), "ibiscope-cli: "),
                (change("2", "model_name", ""), "empty"),
                (change("2", "model_name", "NC", "-o", "b.ibs"), "either -o OUT or --in-place"),
                (["set", "a.ibs", "--pin", "2", "--value", "NC"], "--column is required")):
            with self.subTest(arguments):
                self.assert_refused([*arguments, "--in-place"], reason)
        self.assert_refused(change("2", "model_name", "NC"), "either -o OUT or --in-place")
        self.assertEqual(self.path.read_text(), ORIGINAL)
        self.assertEqual(list(self.folder.iterdir()), [self.path])

    def test_a_pin_listed_twice_is_not_guessed(self):
        self.write("a.ibs", ORIGINAL.replace("3      +5V", "2      +5V"))
        self.assert_refused(change("2", "model_name", "NC", "--in-place"), "line 15 and line 16")

    def test_a_failed_save_says_why(self):
        self.assert_refused(change("2", "model_name", "NC", "-o", "absent/b.ibs"), "absent/b.ibs: ")
        self.path.chmod(0o444)
        self.copy_program_within_reach()
        self.assert_refused(change("2", "model_name", "NC", "--in-place"),
                            "(?i)a.ibs: .*(read-only|permission)", **UNPRIVILEGED)
        self.assertEqual(self.path.read_text(), ORIGINAL)
