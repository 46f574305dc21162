"""Fixes from the problems panel: the preview, applying, and undoing."""

import re

import pyatspi

import harness


class Fixes(harness.WindowTest):
    def open_with(self, text):
        self.path.write_bytes(text)
        return self.start(self.path)

    def press(self, label):
        self.app.click(self.app.find("push button", label, self.app.find("list", "Problems")))

    def wait_preview(self, title):
        dialog = self.app.dialog(title)
        button = self.app.find("push button", re.compile("Apply"), dialog)
        self.app.wait_state(button, pyatspi.STATE_SENSITIVE)
        return dialog

    def wait_saved(self, expected):
        self.app.key("ctrl+s")
        self.app.wait(lambda: self.path.read_bytes() == expected, "the file to be saved")

    def test_one_fix_from_the_keyboard(self):
        app = self.open_with(self.original.replace(b"[Pulldown]", b"[Pulldwon]", 1))
        app.click(app.find("list item", re.compile("Pulldwon"), app.find("list", "Problems")))
        app.key("alt+Return")
        dialog = self.wait_preview("Correct the keyword’s spelling")
        lines = app.find("text", "Changed Lines", dialog).queryText().getText(0, -1)
        number = self.line_of("[Pulldown]")
        self.assertRegex(lines, rf"{number} − \[Pulldwon\].*\n *{number} \+ \[Pulldown\]")
        app.focus(dialog)
        app.key("Return")
        app.wait_no_dialog()
        app.find("label", "None found")
        self.assertFalse(harness.has_state(app.find("push button", re.compile("^_?Open$")),
                                           pyatspi.STATE_FOCUSED))
        self.wait_saved(self.original)

    def test_fix_all_is_one_undo_step(self):
        app = self.open_with(self.original.replace(b"[Pulldown]", b"[Pulldwon]", 1)
                             .replace(b"[Pullup]", b"[Pulup]", 1))
        app.find("label", "2 errors")
        self.press("Fix All")
        app.find("label", "This fixes 2 problems.", self.wait_preview("Fix All"))
        app.answer("Apply")
        app.find("label", "None found")
        app.key("ctrl+z")
        app.find("label", "2 errors")
        app.wait_title("example.ibs")
        app.key("ctrl+shift+z")
        app.find("label", "None found")
        self.wait_saved(self.original)

    def test_a_large_file_gets_its_buttons_from_a_worker(self):
        app = self.open_with(self.original.replace(b"[Pulldown]", b"[Pulldwon]", 1)
                             .replace(b"[Pullup]", b"[Pulup]", 1)
                             .replace(b"[End]", b"| %s\n" % (b"-" * 60) * 10_000 + b"[End]"))
        app.find("push button", "Fix", app.find("list", "Problems"))
        self.press("Fix All")
        app.find("label", "This fixes 2 problems.", self.wait_preview("Fix All"))

    def test_a_table_shows_its_error_and_can_be_left(self):
        rows = b"".join(b"%d %du NA NA\n" % (x, x * x) for x in range(101))
        app = self.open_with(b"[IBIS Ver] 5.0\n[Model] m\n[GND Clamp]\n" + rows + b"[End]\n")
        app.find("list", "Problems")
        app.key("ctrl+shift+f")
        app.type("table-too-long")
        app.find("label", re.compile("^Showing 1 of"))
        self.press("Fix")
        dialog = self.wait_preview("Drop the rows that matter least")
        app.find("label", re.compile(r"move by at most 1\sµA"), dialog)
        app.answer("Cancel")
        app.wait_no_dialog()
        self.assertEqual(app.window.name, "example.ibs")


if __name__ == "__main__":
    harness.main()
