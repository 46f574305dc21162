"""The grids as a spreadsheet, with real keys, clicks and drags."""

import re

import harness


class Grid(harness.WindowTest):
    def open(self, keyword, cell):
        app = self.start("--line", self.line_of(keyword), self.path)
        app.click(self.cell(cell))
        self.wait_current_cell(cell)
        return app

    def saved(self):
        self.app.wait_title("• example.ibs")
        self.app.key("ctrl+s")
        self.app.wait_title("example.ibs")
        return self.path.read_bytes()

    def test_pins_set_together_and_pasted(self):
        app = self.open("[Pin]", "DQ0")
        app.key("shift+Down", "ctrl+c", "Down", "ctrl+v")
        app.wait_gone("table cell", "DQ3")
        app.key("Right", "shift+Down")
        app.type("clk")
        app.find("label", "CLK_IN", app.find("list", "Suggestions"))
        app.key("Down", "Return")
        self.assertEqual(self.saved(), self.original.replace(
            b"A4     DQ2           DQ    ", b"A4     DQ0           CLK_IN").replace(
            b"A5     DQ3           DQ    ", b"A5     DQ1           CLK_IN"))

    def test_pin_renamed_everywhere_in_one_step(self):
        app = self.open("[Pin]", "C2")
        app.type("Z9")
        app.key("Return")
        self.assertEqual(self.saved(), self.original.replace(b"\nC2 ", b"\nZ9 "))
        app.key("ctrl+z")
        self.assertEqual(self.saved(), self.original)

    def test_pin_deleted_with_its_other_rows(self):
        app = self.open("[Pin]", "C2")
        app.key("ctrl+Delete")
        app.answer("Delete")
        app.wait_no_dialog()
        self.assertEqual(self.saved(), re.sub(rb"\nC2 .*", b"", self.original))

    def test_pin_mapping(self):
        app = self.open("[Pin Mapping]", "A2")
        app.type("\tVSS\t")
        edited = self.original.replace(b"A2             VSSQ", b"A2             VSS ")
        self.assertEqual(self.saved(), edited)

        app.key("Menu")
        app.find("menu item", re.compile("Rename")).queryAction().doAction(0)
        app.focus(app.dialog())
        app.type("VDDX")
        app.key("Return")
        app.wait_no_dialog()
        mapping = self.saved().split(b"\n[Pin Mapping]")[1].split(b"\n[")[0]
        self.assertIn(b"A2             VSS            VDDX\n", mapping)
        self.assertNotIn(b" VDDQ\n", mapping)

    def test_diff_pin(self):
        app = self.open("[Diff Pin]", "D3")
        app.type("\t150mV")
        app.key("Return")
        app.key("alt+Up")
        self.assertRegex(self.saved(), rb"\nD2 +D3 +150mV .*clock\nC2 +C3 +200mV .*strobe\n")

    def test_import(self):
        (self.home / "pins.csv").write_text("\ufeffsignal_name;pin\nDATA0;A2\nDQ1;A3\n")
        app = self.open("[Pin]", "DQ0")
        app.choose_from_menu(app.find(None, "Table Menu"), re.compile("Import"))
        app.choose_file("Import CSV", self.home / "pins.csv")
        app.find("label", re.compile("A2.*DQ0 → DATA0"), app.dialog())
        self.assertEqual(app.window.name, "example.ibs")
        app.answer("Import")
        app.wait_no_dialog()
        self.assertEqual(self.saved(), self.original.replace(b"A2     DQ0  ", b"A2     DATA0"))

    def test_drag_selects_and_heading_sorts(self):
        app = self.open("[Pin]", "DQ0")
        height = harness.extents(self.cell("DQ0")).height
        harness.xdotool("mousemove_relative", 0, height, "mousedown", 1,
                        "mousemove_relative", 0, 2 * height)
        app.find("label", "24 rows, 3 selected")
        harness.xdotool("mouseup", 1)
        app.click(app.find(None, "signal_name"))
        app.wait(lambda: harness.extents(self.cell("CK_N")).y < harness.extents(self.cell("DQ0")).y,
                 "the rows to be sorted")
        app.key("ctrl+shift+l")
        app.type("ck_")
        app.find("label", "2 of 24")
        self.assertEqual(app.window.name, "example.ibs")

    def test_plot_follows_typing(self):
        app = self.open("[Rising Waveform]", "40 ps")
        plot = app.find("image", "Plot")
        app.key("Tab")
        app.still_screenshot()
        before = app.screenshot(plot)

        def is_moved():
            return app.screenshot(plot) != before
        app.type("0.05")
        app.wait(is_moved, "the plot to follow")
        self.assertEqual(app.screenshot(plot).size, before.size)
        app.key("Escape")
        app.wait(lambda: not is_moved(), "the plot to return")
        app.wait_title("example.ibs")

        app.type("0.025V")
        app.key("Return")
        self.assertRegex(self.saved(), rb"\n  0.040ns +0.025V ")
        app.key("ctrl+z")
        self.assertEqual(self.saved(), self.original)


if __name__ == "__main__":
    harness.main()
