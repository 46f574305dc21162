"""Undo, saving and closing: no edit is lost without the user's word."""

import re

import harness


class Editing(harness.WindowTest):
    def test_undo_and_redo(self):
        edited = self.start_with_edit()
        self.app.key("ctrl+z")
        self.app.wait_title("example.ibs")
        self.cell("DQ1")
        self.app.key("ctrl+shift+z")
        self.app.wait_title("• example.ibs")
        self.cell("IO1")
        self.app.wait_state(self.tree_row("Pin"), harness.pyatspi.STATE_SELECTED)

        self.app.action("save")
        self.app.wait_title("example.ibs")
        self.assertEqual(self.path.read_bytes(), edited)
        self.app.action("undo")
        self.app.wait_title("• example.ibs")

    def test_closing_a_tab_asks(self):
        self.start_with_edit()
        self.app.key("ctrl+w")
        self.app.answer("Cancel")
        self.app.wait_no_dialog()
        self.cell("IO1")
        self.app.key("ctrl+w")
        self.app.answer("Discard")
        self.app.wait_title("Ibiscope")
        self.assertEqual(self.path.read_bytes(), self.original)

    def test_quitting_asks_about_a_background_tab(self):
        edited = self.start_with_edit()
        self.app.action("open-file", f"<'{self.home}/missing.ibs'>")
        self.app.wait_title("missing.ibs")
        self.app.key("ctrl+q")
        self.app.click(self.app.find("push button", re.compile("^_?Save"), self.app.dialog()))
        self.assertEqual(self.app.wait_exit(), 0)
        self.assertEqual(self.path.read_bytes(), edited)

    def test_refused_value_stops_save_close_and_leaving(self):
        edited = self.start_with_edit()
        app = self.app
        app.click(self.cell("DQ2"))
        self.wait_current_cell("DQ2")
        app.type("two words")
        app.key("ctrl+s")
        reason = app.find("label", re.compile("space|blank|word"))
        app.key("ctrl+w", "ctrl+q", "alt+Left", "ctrl+shift+s")
        app.click(self.tree_row("Header"))

        # The value still has the focus, so these keys mend it.
        app.key(*["BackSpace"] * len(" words"))
        app.wait_gone("label", reason.name)
        self.wait_page("IBX1808 › Pin")
        app.wait_state(self.tree_row("Pin"), harness.pyatspi.STATE_SELECTED)
        self.assertEqual(app.root.childCount, 1)
        self.assertEqual(self.path.read_bytes(), self.original)
        app.key("ctrl+s")
        app.wait_title("example.ibs")
        self.assertEqual(self.path.read_bytes(), edited.replace(b" DQ2 ", b" two ", 1))

    def test_failed_save_keeps_the_edits(self):
        folder = self.home / "gone"
        folder.mkdir()
        self.path = self.path.rename(folder / "example.ibs")
        edited = self.start_with_edit()
        folder.rename(self.home / "moved")

        self.app.key("ctrl+s")
        self.app.find("label", re.compile("exist|[Nn]o such"), self.app.dialog())
        self.app.answer("Save _?As")
        self.app.choose_file("Save As", self.home / "rescued.ibs")
        self.app.answer("Keep")
        self.app.wait_title("rescued.ibs")
        self.assertEqual((self.home / "rescued.ibs").read_bytes(), edited)
        self.assertEqual((self.home / "moved/example.ibs").read_bytes(), self.original)


if __name__ == "__main__":
    harness.main()
