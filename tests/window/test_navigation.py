"""--line, search, Back and Forward, the keyboard and the grouping of problems."""

import re

import harness


class Navigation(harness.WindowTest):
    def test_line_option(self):
        app = self.start("--line", self.line_of("C2 "), self.path)
        self.wait_page("IBX1808 › Pin")
        self.wait_current_cell("C2")

        self.assertEqual(app.run_again("--line", self.line_of("[Pullup]"), self.path), 0)
        self.wait_page("DQ_34 › Pullup")
        app.wait_state(self.tree_row("Pullup"), harness.pyatspi.STATE_SELECTED)
        self.assertEqual(app.run_again("--line", 0, self.path), 2)

        app.key("alt+Left")
        self.wait_page("IBX1808 › Pin")
        app.key("alt+Right")
        self.wait_page("DQ_34 › Pullup")

    def test_search(self):
        app = self.start(self.path)
        self.wait_page("Header")
        for query, page in [("dq_25", "DQ_25"), ("dq_50 pulldown", "DQ_50 › Pulldown"),
                            ("[diff pin]", "IBX1808 › Diff Pin"), ("reset_n", "IBX1808 › Pin")]:
            app.key("ctrl+f")
            app.type(query)
            app.key("Return")
            self.wait_page(page)
        self.wait_current_cell("D4")

        app.key("ctrl+f")
        app.type("no such thing")
        app.find("label", "No Results")
        app.key("Escape")
        app.wait_state(self.tree_row("Pin"), harness.pyatspi.STATE_SELECTED)

    def test_tree_from_the_keyboard(self):
        app = self.start(self.path)
        self.wait_page("Header")
        app.key("ctrl+shift+e", "Right", "Down")
        self.wait_page("IBIS Ver")
        app.key("Left")
        self.wait_page("Header")
        app.key("Left", "Down", "Down")
        self.wait_page("IBX1808")

    def test_many_alike_do_not_bury_one(self):
        pins = "".join(f"Z{n} S{n} ABSENT_{n}\n" for n in range(400)).encode()
        text = self.original.replace(b"A1     VDDQ", pins + b"A1     VDDQ", 1)
        self.path.write_bytes(text.replace(b"[Manufacturer]", b"|"))
        app = self.start(self.path)
        problems = app.find("list", "Problems")
        app.find("list item", re.compile("Manufacturer"), problems)
        group = app.wait(lambda: next((row for row in problems if row.description == "400 errors"),
                                      None), "the group")
        self.assertLess(problems.childCount, 5)

        app.click(group)
        app.click(app.find("list item", re.compile(r"ABSENT_0\b"), problems))
        self.wait_current_cell("ABSENT_0")

        # Mending another row checks the file again, and the list keeps its selection.
        app.key("Down")
        app.type("NC")
        app.key("Return")
        app.wait(lambda: group.description == "399 errors", "the new count")
        app.wait_state(app.find("list item", re.compile(r"ABSENT_0\b"), problems),
                       harness.pyatspi.STATE_SELECTED)


if __name__ == "__main__":
    harness.main()
