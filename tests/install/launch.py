"""Edits and saves a model in the installed window, which IBISCOPE_APP names.

Usage: launch.py DESKTOP_FILE DESTDIR EXAMPLE
"""

import sys
import unittest
from pathlib import Path

from gi.repository import GLib

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "window"))
import harness  # noqa: E402

DESKTOP_FILE, DESTDIR, EXAMPLE = sys.argv[1:]


class Installed(harness.WindowTest):
    def test_the_desktop_file_names_the_program_by_its_whole_path(self):
        entry = GLib.KeyFile()
        entry.load_from_file(DESKTOP_FILE, GLib.KeyFileFlags.NONE)
        _, (program, files) = GLib.shell_parse_argv(entry.get_string("Desktop Entry", "Exec"))
        self.assertEqual((DESTDIR + program.replace("%%", "%"), files), (harness.PROGRAM, "%F"))

    def test_edit_and_save(self):
        self.path.write_bytes(Path(EXAMPLE).read_bytes())
        edited = self.start_with_edit()
        self.app.find("label", "None found")
        self.app.key("ctrl+s")
        self.app.wait_title("example.ibs")
        self.assertEqual(self.path.read_bytes(), edited)


if __name__ == "__main__":
    harness.isolate()
    unittest.main(argv=sys.argv[:1], warnings="ignore")
