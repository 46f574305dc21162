"""The problems panel: explanations, filters, stepping, muting and folded notes."""

import re
import shutil

import harness


class Problems(harness.WindowTest):
    def setUp(self):
        """Three pins name absent models, and [Manufacturer] is missing: four errors."""
        super().setUp()
        pins = b"Z1 S1 ABSENT_A\nZ2 S2 ABSENT_B\nZ3 S3 LOST_C\n"
        text = re.sub(rb"(?ms)^\[Pin Mapping\].*?(?=^\[)", b"", self.original)
        text = text.replace(b"A1     VDDQ", pins + b"A1     VDDQ", 1)
        self.path.write_bytes(text.replace(b"[Manufacturer]", b"|"))

    def problem(self, text):
        return self.app.find("list item", re.compile(text), self.app.find("list", "Problems"))

    def filter_by_text(self, text):
        self.app.key("ctrl+shift+f")
        self.app.type(text)

    def filter_by_menu(self, item):
        self.app.choose_from_menu(self.app.find(None, "Filter by Severity or Rule"), item)

    def wait_badge(self, badge):
        self.app.wait(lambda: self.tree_row("Components").description == badge, "the badge")

    def mute_absent_models(self):
        self.app.click(self.problem("ABSENT_A"))
        self.app.click(self.app.find("push button", "Mute Rule"))
        self.app.find("label", "1 rule muted")
        self.app.find("label", "1 error")

    def test_filter(self):
        app = self.start(self.path)
        app.find("label", "4 errors")
        self.filter_by_text("absent_ z2")
        app.find("label", "Showing 1 of 4 problems")
        self.problem("ABSENT_B")
        app.wait_gone("list item", re.compile("ABSENT_A|Manufacturer"))
        self.wait_badge("4 errors")
        app.key("Escape")
        self.problem("ABSENT_A")

        self.filter_by_menu(re.compile(r"\(3\)"))
        app.find("label", "Showing 3 of 4 problems")
        self.filter_by_menu("Errors")
        app.find("label", "No problem passes the filter")
        app.click(app.find("push button", "Clear Filter"))
        self.problem("Manufacturer")
        self.problem("LOST_C")

    def test_stepping_honours_the_filter(self):
        app = self.start(self.path)
        app.find("label", "4 errors")
        self.filter_by_text("absent_")
        app.find("label", "Showing 2 of 4 problems")
        for key, cell in [("F8", "ABSENT_A"), ("F8", "ABSENT_B"), ("F8", "ABSENT_A"),
                          ("shift+F8", "ABSENT_B"), ("shift+F8", "ABSENT_A")]:
            app.key(key)
            self.wait_current_cell(cell)
        app.wait_state(self.problem("ABSENT_A"), harness.pyatspi.STATE_SELECTED)
        app.find("label", "model-undefined")
        app.find("label", "IBIS 5.0, section 5")

        # Stepping goes on from where a mended problem was.
        app.type("NC")
        app.key("Return")
        app.find("label", "Showing 1 of 3 problems")
        app.key("F8")
        self.wait_current_cell("ABSENT_B")

    def test_notes_stay_folded(self):
        self.path.write_bytes(self.original.replace(b"A1     VDDQ", b"A1\tVDDQ", 1))
        app = self.start(self.path)
        app.find("label", "1 note")
        toggle = app.find(None, "Show Problems")
        self.assertIsNone(next(app.matches("list", "Problems"), None))
        app.click(toggle)
        group = self.problem("Tab characters")
        self.assertEqual(app.find("list", "Problems").childCount, 1)
        app.click(group)
        app.find("label", "tab-character")
        app.wait(lambda: app.find("list", "Problems").childCount == 2, "the note")

    def test_mute_is_kept_until_unmuted(self):
        app = self.start(self.path)
        self.mute_absent_models()
        self.wait_badge("1 error")
        app.wait_gone("list item", re.compile("ABSENT"), app.find("list", "Problems"))
        app.key("ctrl+q")
        self.assertEqual(app.wait_exit(), 0)

        app = self.start(self.path)
        self.wait_badge("1 error")
        app.choose_from_menu(app.find("label", "1 rule muted"), re.compile(r"\(3\)"))
        self.wait_badge("4 errors")
        self.problem("ABSENT_A")
        app.wait_gone("label", "1 rule muted")

    def test_mute_without_the_schema(self):
        self.addCleanup(setattr, harness, "PROGRAM", harness.PROGRAM)
        harness.PROGRAM = shutil.copy(harness.PROGRAM, self.home)
        self.start(self.path)
        self.mute_absent_models()


if __name__ == "__main__":
    harness.main()
