"""Editing the values of a form in place, and the commands that forms offer."""

import re

import pyatspi

import harness

C_COMP = b"C_comp                           2.00pF           1.80pF           2.20pF"


class Forms(harness.WindowTest):
    def open_at(self, keyword):
        return self.start("--line", self.line_of(keyword), self.path)

    def entry(self, title):
        entry = self.app.find("text", "Edit " + title)
        self.app.wait(lambda: any(harness.has_state(part, pyatspi.STATE_FOCUSED)
                                  for part in harness.walk(entry)), "the entry to have the focus")
        return entry

    def wait_focus(self, text):
        self.app.wait(lambda: any(harness.has_state(label, pyatspi.STATE_FOCUSED)
                                  for label in self.app.matches("label", text)),
                      f"{text} to have the focus")

    def assert_saves(self, expected):
        self.assertNotEqual(expected, self.path.read_bytes())
        self.app.key("ctrl+s")
        self.app.wait_title("example.ibs")
        self.assertEqual(self.path.read_bytes(), expected)

    def changed(self, old, new):
        """The example with the first old replaced."""
        self.assertIn(old, self.original)
        return self.original.replace(old, new, 1)

    def start_without(self, keyword):
        self.path.write_bytes(re.sub(rb"\[%s\].*\n(\w.*\n)+" % keyword, b"", self.original))
        return self.open_at("[Component]")

    def saved_rows(self, keyword):
        self.app.key("ctrl+s")
        self.app.wait_title("example.ibs")
        rows = re.search(r"\[%s\].*\n((?:\w.*\n)+)" % keyword, self.path.read_text())[1]
        return [row.split() for row in rows.splitlines()]

    def test_one_corner(self):
        app = self.open_at("C_comp")
        self.wait_focus("2 pF")
        app.key("Return")
        self.entry("C_comp typ")
        app.key("Tab")
        entry = self.entry("C_comp min")
        self.assertEqual(entry.queryText().getText(0, 6), "1.80pF")
        top = harness.extents(entry).y
        app.type("1.75pF")
        app.key("Return")
        self.wait_focus("1.75 pF")
        self.assert_saves(self.changed(C_COMP, C_COMP.replace(b"1.80pF", b"1.75pF")))

        app.key("ctrl+z")
        self.wait_focus("1.8 pF")
        app.still_screenshot()
        app.key("F2")
        self.assertEqual(harness.extents(self.entry("C_comp min")).y, top)

    def test_refused_value_stays(self):
        app = self.open_at("Cref")
        self.wait_focus("5 pF")
        app.key("Return")
        app.type("6 pF")
        app.key("Return")
        app.find("label", re.compile("space|blank|word"))
        app.click(self.tree_row("DQ_25"))
        self.assertEqual(self.entry("Cref").queryText().getText(0, 4), "6 pF")
        self.wait_page("DQ_34")
        app.key("Escape")
        self.wait_focus("5 pF")
        app.wait_title("example.ibs")

    def test_choice_and_save_while_typing(self):
        app = self.open_at("[Model]")
        app.click(app.find("label", "Non-Inverting"))
        app.find("label", "Inverting", app.find("list", "Choices"))
        app.key("Down")
        app.key("ctrl+s")
        expected = self.changed(b"Polarity       Non-Inverting", b"Polarity       Inverting")
        app.wait(lambda: self.path.read_bytes() == expected, "the choice to be saved")

    def test_remove_and_add_subparameter(self):
        app = self.open_at("Vref =")
        self.wait_focus("900 mV")
        app.key("Delete")
        app.wait_title("• example.ibs")
        without = self.changed(b"Vref = 0.900V\n", b"")
        self.assert_saves(without)

        app.find("push button", "Add Subparameter…").queryAction().doAction(0)
        self.entry("New subparameter")
        app.type("vref")
        app.key("Return")
        self.entry("Vref")
        app.type("0.8V")
        app.key("Return")
        app.find("label", "800 mV")
        self.assert_saves(without.replace(C_COMP, C_COMP + b"\nVref = 0.8V", 1))

    def test_rename_model(self):
        app = self.open_at("[Model]        CLK_IN")
        name = app.find("label", "Model").parent
        app.click(app.find("label", "CLK_IN", name))
        self.entry("Model")
        app.type("CK_RCV")
        app.key("Return")
        self.wait_page("CK_RCV")
        self.assert_saves(self.original.replace(b"CLK_IN", b"CK_RCV"))
        app.key("ctrl+z")
        self.wait_page("CLK_IN")
        self.assert_saves(self.original)

    def test_add_diff_pin(self):
        app = self.start_without(b"Diff Pin")
        app.click(app.find("push button", "Add [Diff Pin]…"))
        strobe = app.find("check box", "C2 (DQS_P) and C3 (DQS_N)", app.dialog())
        app.click(strobe)
        app.wait(lambda: not harness.has_state(strobe, pyatspi.STATE_CHECKED), "the tick to go")
        app.answer("Add")
        self.wait_page("IBX1808 › Diff Pin")
        self.assertEqual([row[:2] for row in self.saved_rows("Diff Pin")], [["D2", "D3"]])

    def test_add_pin_mapping(self):
        app = self.start_without(b"Pin Mapping")
        app.click(app.find("push button", "Add [Pin Mapping]…"))
        app.find("text", "Drafted table", app.dialog())
        app.answer("Add")
        self.wait_page("IBX1808 › Pin Mapping")
        rows = self.saved_rows("Pin Mapping")
        self.assertEqual(len(rows), 24)
        self.assertEqual(rows[:2], [["A1", "NC", "VDDQ"], ["A2", "VSSQ", "VDDQ"]])

    def test_notes_on_file_page(self):
        app = self.start(self.path)
        app.click(self.tree_row("Header"))
        app.click(app.find("label", re.compile("^The IBX1808 is")))
        app.find("text", "Notes")
        app.key("ctrl+End", "Return")
        app.type("See R&D.")
        app.key("ctrl+Return")
        self.wait_focus(re.compile("fast process\nSee R&D.$"))
        self.assert_saves(self.changed(b"fast process\n",
                                       b"fast process\n               See R&D.\n"))

    def test_notes_on_their_own_page(self):
        app = self.open_at("[Notes]")
        app.click(app.find("text", "Notes"))
        app.key("ctrl+End")
        app.type(" |")
        app.key("ctrl+Return")
        app.find("label", re.compile("comment"))
        app.key("BackSpace")
        app.type("too")
        app.key("ctrl+Return")
        app.wait_title("• example.ibs")
        self.assert_saves(self.changed(b"fast process\n", b"fast process too\n"))
        app.key("ctrl+z")
        app.wait_title("• example.ibs")
        self.assert_saves(self.original)

    def test_extract_model(self):
        app = self.open_at("[Model]        CLK_IN")
        app.find("push button", "Extract to a File…").queryAction().doAction(0)
        part = self.home / "clock.ibs"
        app.choose_file("Extract to a New File", part)
        app.find("label", re.compile("^“clock.ibs” now holds CLK_IN"), app.dialog())
        text = part.read_text()
        self.assertEqual(re.findall(r"(?m)^\[Model\] +(\S+)", text), ["CLK_IN"])
        self.assertRegex(text, r"\[File Name\] +clock.ibs\n")
        self.assertIn("[Copyright]    The Ibiscope contributors. MIT licence.\n", text)
        self.assertEqual(self.path.read_bytes(), self.original)


if __name__ == "__main__":
    harness.main()
