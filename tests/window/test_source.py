#!/usr/bin/python3
"""The Source view: one document and one history with the grids, and every byte kept."""

import re

import pyatspi

import harness


class SourceTest(harness.WindowTest):
    def open_source(self, line=1):
        self.start("--line", line, self.path)
        self.app.find("heading")
        self.switch_to_source()

    def switch_to_source(self):
        self.app.key("ctrl+u")
        self.view = self.app.find("text", "Source")
        self.app.wait_state(self.view, pyatspi.STATE_FOCUSED)

    def wait_line(self, start):
        def line():
            text = self.view.queryText()
            whole = text.getText(0, text.characterCount)
            return whole[whole.rfind("\n", 0, text.caretOffset) + 1:]
        self.app.wait(lambda: line().startswith(start), f"the cursor on {start!r}")

    def wait_saved(self, expected):
        self.app.key("ctrl+s")
        self.app.wait(lambda: self.path.read_bytes() == expected, "the expected bytes")
        self.app.wait_title("example.ibs")

    def test_ctrl_tab_leaves_the_table_and_the_text(self):
        app = self.start("--line", self.line_of("[Pin]"), self.path)
        app.action("open-file", f"<'{harness.EXAMPLE.with_name('serdes_tx.ami')}'>")
        app.wait_title("serdes_tx.ami")
        app.key("ctrl+Page_Up")
        app.wait_title("example.ibs")

        def leave(widget):
            app.wait_state(widget, pyatspi.STATE_FOCUSED)
            app.key("ctrl+Tab")
            app.wait(lambda: not harness.has_state(widget, pyatspi.STATE_FOCUSED), "it to be left")
            self.assertEqual(app.window.name, "example.ibs")
        app.click(self.cell("DQ1"))
        leave(app.find("table", "Pin table"))
        self.switch_to_source()
        leave(self.view)

    def test_edits_and_undo_are_shared_with_the_grid(self):
        self.start_with_edit()
        self.app.click(self.cell("IO1"))
        self.wait_current_cell("IO1")
        self.switch_to_source()
        self.wait_line("A3     IO1 ")
        self.app.key(*["Right"] * 10)
        self.app.type("_new")
        self.wait_line("A3     IO1_new ")
        self.app.key("ctrl+u")
        self.cell("IO1_new")
        self.app.key("ctrl+z")
        self.cell("IO1")
        self.switch_to_source()
        self.app.key("ctrl+z")
        self.wait_line("A3     DQ1 ")
        self.app.wait_title("example.ibs")

    def test_replace_all_is_one_step(self):
        self.open_source()
        count = self.original.lower().count(b"dq1")
        self.app.key("ctrl+h")
        self.app.type("dq1")
        self.app.find("label", f"1 of {count}")
        self.app.click(self.app.find("text", "Replace with"))
        self.app.type("IO")
        self.app.click(self.app.find("push button", re.compile("Replace _?All")))
        self.app.find("label", re.compile(f"^Replaced {count} match"))
        self.wait_saved(re.sub(b"(?i)dq1", b"IO", self.original))
        self.app.action("undo")
        self.app.wait_title("• example.ibs")
        self.wait_saved(self.original)

    def test_every_line_of_a_long_file_is_reached(self):
        lines = [b"| line %d\n" % number for number in range(1, 20001)]
        self.path.write_bytes(b"".join(lines) + self.original)
        self.open_source()
        self.app.key("ctrl+l")
        self.app.wait_state(self.app.find("text", "Line number"), pyatspi.STATE_FOCUSED)
        self.app.type("12345")
        self.app.key("Return")
        self.wait_line("| line 12345\n")
        self.app.key("ctrl+Home")
        self.wait_line("| line 1\n")

        def pages_on():
            self.app.key("Page_Down", "Page_Down", "Page_Down")
            return any(self.app.matches("label", re.compile(r"^Line \d{4},")))
        self.app.wait(pages_on, "paging to pass the end of the slice")
        self.app.key("ctrl+End")
        last = "| last" + " and wider than the window" * 6
        self.app.type(last)
        self.wait_saved(b"".join(lines) + self.original + last.encode())

    def test_odd_bytes_survive(self):
        self.path.write_bytes(b"[IBIS Ver] 5.0\n| 25\xb0\x00\x81\r\n| b\r[End]\n\x1a")
        self.open_source()
        self.app.action("go-to-line", "<uint32 2>")
        self.wait_line("| 25°␀�\n")
        self.app.key(*["Right"] * 4, "shift+Right", "ctrl+c", "End", "ctrl+v")
        self.wait_line("| 25°␀�°\n")
        self.app.key("Return", "bar")
        self.wait_saved(b"[IBIS Ver] 5.0\n| 25\xb0\x00\x81\xb0\r\n|\r\n| b\r[End]\n\x1a")

    def test_a_section_is_completed_and_undone(self):
        self.open_source(self.line_of("[Model]"))
        self.wait_line("[Model]")
        self.app.key("Return", "Up")
        self.app.type("[subm")
        self.app.find("label", "[Submodel]")
        self.app.key("Return")
        self.wait_line("[Submodel]\n")
        self.app.type(" extra")
        self.wait_page(re.compile("extra"))
        self.app.key(*["ctrl+z"] * 4)
        self.app.wait_title("example.ibs")

    def test_words_of_a_parameter_file_are_completed(self):
        self.path = self.path.with_name("model.ami")
        self.path.write_text("(model (Reserved_Parameters\n\n))\n")
        self.open_source(2)
        self.app.key("ctrl+Home", "Down")
        self.app.type("(ignore_b")
        self.app.find("label", "Ignore_Bits")
        self.app.key("Return")
        self.app.type(" (Type int")
        self.app.find("label", "Integer")
        self.app.key("Return")
        self.wait_line("(Ignore_Bits (Type Integer\n")
        self.app.type("))")
        self.app.key("ctrl+s")
        self.app.wait(lambda: "\n(Ignore_Bits (Type Integer))\n" in self.path.read_text(), "saving")

    def test_a_problem_leads_to_its_line(self):
        self.path.write_bytes(self.original.replace(b"[Pin]", b"[Bogus]\n[Pin]", 1))
        self.open_source()
        self.app.wait_gone("label", "Checking…")
        self.app.key("F8")
        self.wait_line("[Bogus]")


if __name__ == "__main__":
    harness.main()
