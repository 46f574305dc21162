"""Bad input, tabs, the example and recent files."""

import re

import harness


class Opening(harness.WindowTest):
    def test_bad_input_gets_its_reason(self):
        (self.home / "a.ibs").write_bytes(b"")
        (self.home / "b.ibs").write_bytes(bytes(range(256)) * 8)
        (self.home / "c.ibs").write_text("<!DOCTYPE html>\n<html><body>Sign in</body></html>\n")
        (self.home / "d.ibs").mkdir()
        reasons = {"a.ibs": "empty", "b.ibs": "binary", "c.ibs": "web page", "d.ibs": "folder",
                   "<b>&.ibs": "exist|[Nn]o such"}
        app = self.start()
        for name, reason in reasons.items():
            self.assertEqual(app.run_again(name, folder=self.home), 0)
            app.find("label", f"Could Not Open “{name}”")
            app.find("label", re.compile(reason))

        # Each message made way for the next, so one tab is left.
        app.key("ctrl+w")
        app.wait_title("Ibiscope")

    def test_truncated_file_opens_with_its_problems(self):
        self.path.write_bytes(self.original[:self.original.index(b"[Pullup]") - 200])
        app = self.start(self.path)
        self.tree_row("DQ_34")
        app.find("list item", re.compile(r"\[End\]"), app.find("list", "Problems"))

    def test_open_file_is_switched_to(self):
        other = self.home / "other.ibs"
        other.write_bytes(self.original)
        (self.home / "link.ibs").symlink_to(self.path)
        app = self.start(self.path, other)
        app.wait_title("other.ibs")
        app.run_again(self.home / "link.ibs")
        app.wait_title("example.ibs")
        app.action("close-tab")
        app.wait_title("other.ibs")
        app.action("close-tab")
        app.wait_title("Ibiscope")

    def test_welcome_offers_example_and_recent_files(self):
        app = self.start(self.path.rename(self.home / "R&D_1.ibs"))
        self.wait_page("Header")
        app.key("ctrl+w")
        app.click(app.find("label", "R&D_1.ibs", app.find("list", "Recent Files")))
        app.wait_title("R&D_1.ibs")
        app.key("ctrl+w")
        app.click(app.find("push button", re.compile("Example")))
        app.wait_title("example.ibs")
        app.find("label", "None found")
        app.resize(1024, 640)

        # The example has no path, so Save asks for one.
        app.key("ctrl+s")
        app.choose_file("Save As", self.home / "mine.ibs")
        app.wait_title("mine.ibs")
        self.assertEqual((self.home / "mine.ibs").read_bytes(), self.original)


if __name__ == "__main__":
    harness.main()
