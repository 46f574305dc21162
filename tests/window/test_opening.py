"""Bad input, tabs, the example and recent files."""

import os
import re
import stat
from pathlib import Path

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

    def test_progress_and_cancel(self):
        large = self.home / "large.ibs"
        large.write_bytes(self.original.replace(b"[End]", b"| padding\n" * 3_000_000 + b"[End]"))
        large.chmod(0o644 | stat.S_ISVTX)
        app = self.start(large, environment={
            "LD_PRELOAD": str(Path(harness.PROGRAM).parents[2] / "tests/window/hold-reads.so"),
            "ASAN_OPTIONS": os.environ.get("ASAN_OPTIONS", "") + ":verify_asan_link_order=0"})
        app.find("label", "Opening “large.ibs”…")
        progress = app.find("progress bar").queryValue()
        app.wait(lambda: 0 < progress.currentValue < 1, "some progress")
        app.click(app.find("push button", re.compile("Cancel")))
        app.wait_title("Ibiscope")

        large.chmod(0o644)
        app.run_again(large)
        self.wait_page("Header")
        # The cancelled load has left no tab behind.
        app.key("ctrl+w")
        app.wait_title("Ibiscope")

    def test_open_menu_lists_recent_files(self):
        other = self.home / "my_part.ibs"
        other.write_bytes(self.original)
        app = self.start(other)
        self.wait_page("Header")
        app.key("ctrl+w")
        app.find("label", "my_part.ibs", app.find("list", "Recent Files"))
        app.run_again(self.path)
        app.wait_title("example.ibs")
        app.choose_from_menu(app.find("push button", "Recent Files"), re.compile("my_+part.ibs"))
        app.wait_title("my_part.ibs")
        listed = self.home / ".local/share/recently-used.xbel"
        app.wait(lambda: listed.exists() and 'type="application/x-ibis"' in listed.read_text(),
                 "the type in the desktop's list")

    def test_about_and_shortcuts(self):
        app = self.start()
        for item, text in [("Keyboard Shortcuts", "Next problem"), ("About Ibiscope", "Ibiscope")]:
            app.choose_from_menu(app.find("push button", "Main Menu"), item)
            app.focus(app.find("label", text, app.dialog()))
            app.key("Escape")
            app.wait_no_dialog()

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
        app.answer("Keep")
        app.wait_title("mine.ibs")
        self.assertEqual((self.home / "mine.ibs").read_bytes(), self.original)


if __name__ == "__main__":
    harness.main()
