#!/usr/bin/python3
"""Comparing models, corners and revisions in the real window."""

import re

import pyatspi

import harness

BLUE, ORANGE = (0x00, 0x72, 0xb2), (0xd5, 0x5e, 0x00)  # of the first two sources


class Compare(harness.WindowTest):
    def write_revision(self, *replacements):
        text = self.original
        for old, new in replacements:
            self.assertIn(old, text)
            text = text.replace(old, new, 1)
        path = self.home / "revised.ibs"
        path.write_bytes(text)
        return path

    def start_at(self, line_start, title):
        self.start("--line", self.line_of(line_start), self.path)
        self.wait_page(title)
        return self.app

    def wait_rows(self, list_name, names):
        rows = self.app.find("list", list_name)
        self.app.wait(lambda: [row.name for row in rows] == names, f"{list_name} to be {names}")

    def wait_difference(self, pattern):
        rows = self.app.find("list", "Differences")
        self.app.wait(lambda: any(re.search(pattern, row.description) for row in rows), pattern)

    def find_plot(self, sources):
        return self.app.wait(lambda: next((plot for plot in self.app.matches("image", "Plot")
                                           if re.search(sources, plot.description)), None), sources)

    def wait_both_drawn(self, sources):
        """Looks at the plot's middle, well clear of the legend."""
        plot = self.find_plot(sources)

        def are_drawn():
            image = self.app.screenshot(plot)
            middle = image.crop((0, image.height // 5, image.width, image.height * 4 // 5))
            return {BLUE, ORANGE} <= set(middle.getdata())
        self.app.wait(are_drawn, "the sources' colours")

    def add_and_follow_toast(self):
        """A toast may time out before it is clicked. Adding again only brings another."""
        def has_arrived():
            button = next(self.app.matches("push button", re.compile("^_?Show( Show)?$")), None)
            if self.app.window.name == "Comparison":
                return True
            if button is None:
                self.app.action("compare-add")
            else:
                button.queryAction().doAction(0)
            return False
        self.app.wait(has_arrived, "the toast to lead to the comparison")

    def test_two_files_overlay_and_outlive_their_tabs(self):
        revised = self.write_revision((b"-12.586mA", b"-15.586mA"))
        app = self.start_at("[Pulldown]", "DQ_34 › Pulldown")
        app.key("ctrl+k")
        app.key("ctrl+shift+k")
        self.wait_rows("Sources", ["DQ_34 › Pulldown"])
        row = self.line_of("  -0.360V")
        app.run_again("--line", row, revised)
        app.wait_title("revised.ibs")
        app.find("table cell", re.compile(r"15\.586 ?mA"))
        self.add_and_follow_toast()
        self.wait_rows("Sources", ["DQ_34 › Pulldown"] * 2)
        self.wait_both_drawn("example.ibs.*revised.ibs")
        app.find("label", "−3.00 mA")

        app.action("compare-go-to", "<uint32 2>")
        app.wait_title("revised.ibs")
        app.key("ctrl+w", "ctrl+shift+k")
        app.find("label", "revised.ibs, closed")
        self.wait_both_drawn("example.ibs.*revised.ibs")

        self.write_revision((b"-12.586mA", b"-17.586mA"))
        app.action("compare-go-to", "<uint32 2>")
        app.find("table cell", re.compile(r"17\.586 ?mA"))
        app.key("ctrl+shift+k")
        app.find("label", "−5.00 mA")
        app.action("compare-reference", "<uint32 2>")
        app.find("label", "+5.00 mA")

    def test_a_selector_in_one_click(self):
        app = self.start_at("[Model Selector]", "DQ")
        app.choose_from_menu(app.find(None, "Compare"),
                             re.compile("of the Selector"))
        app.wait_title("Models of DQ")
        self.wait_rows("Sources", ["DQ_34", "DQ_25", "DQ_50"])
        app.click(app.find("list item", "Pulldown", app.find("list", "Curves")))
        self.wait_page("Pulldown")
        self.wait_both_drawn("DQ_34.*DQ_25.*DQ_50")

        app.action("compare-pin", "<(uint32 3, 'max')>")
        app.action("compare-remove", "<uint32 2>")
        app.action("compare-remove", "<uint32 0>")
        self.wait_rows("Sources", ["DQ_34", "DQ_50 max"])
        self.wait_page("Pulldown")

        self.assertFalse(harness.has_state(app.find("push button", re.compile("^_?Save")),
                                           pyatspi.STATE_SENSITIVE))
        app.key("ctrl+s", "ctrl+z", "ctrl+w")
        app.wait_title("example.ibs")

    def test_corners(self):
        app = self.start_at("[Pulldown]", "DQ_34 › Pulldown")
        app.action("compare-corners")
        self.wait_rows("Sources", [f"DQ_34 › Pulldown {name}" for name in ("typ", "min", "max")])
        app.find("label", "Deviation from\nDQ_34 typ")
        app.key("ctrl+q")
        self.assertEqual(app.wait_exit(), 0)

    def test_an_empty_comparison_is_filled_from_the_chooser(self):
        app = self.start_at("[Pin]", re.compile("Pin$"))
        app.key("ctrl+k", "ctrl+shift+k")
        app.find("label", "Nothing to Compare Yet")
        app.click(app.find("push button", re.compile("^_?Add a Model or Table…")))
        app.find("list", "Models and Tables")
        app.type("dq_50 pullup")
        app.key("Return")
        self.wait_rows("Sources", ["DQ_50 › Pullup"])

    def test_a_file_against_its_saved_state(self):
        expected = self.start_with_edit()
        app = self.app
        app.action("compare-saved")
        app.wait_title("Differences in example.ibs")
        self.wait_difference("A3.*DQ1.*IO1")
        app.action("compare-swap")
        self.wait_difference("A3.*IO1.*DQ1")
        app.key("Return")
        app.wait_title("• example.ibs")
        self.wait_current_cell(re.compile("^(A3|IO1)$"))
        app.key("ctrl+s")
        app.wait_title("example.ibs")
        self.assertEqual(self.path.read_bytes(), expected)
        app.key("ctrl+Page_Down")
        app.find("label", "No Differences")

    def test_a_file_on_disk_lists_the_largest_change_first(self):
        pullup = self.original.splitlines()[self.line_of("[Pullup]") + 20].split()[1]
        revised = self.write_revision((b"-12.586mA", b"-12.686mA"), (pullup, b"30mA"))
        app = self.start_at("[Pulldown]", "DQ_34 › Pulldown")
        app.action("compare-other-file")
        app.choose_file("Compare With", revised)
        self.wait_rows("Differences", ["DQ_34 › Pullup", "DQ_34 › Pulldown"])
        self.wait_page("DQ_34 › Pullup")
        self.wait_both_drawn("revised.ibs.*example.ibs")
        app.action("compare-go-to-old")
        app.wait_title("revised.ibs")
        app.find("label", f"Line {self.line_of('[Pullup]')}")

    def test_a_file_that_cannot_be_read_is_explained(self):
        app = self.start_at("[Pulldown]", "DQ_34 › Pulldown")
        app.action("compare-file", f"<'{self.home}/missing.ibs'>")
        app.find("label", "Could Not Open “missing.ibs”")
        app.key("ctrl+w")
        app.wait_title("example.ibs")


if __name__ == "__main__":
    harness.main()
