"""Measuring, zooming, copying and exporting a plot with real keys and drags."""

import csv
import re
import subprocess
import sys

import harness

PREFIXES = {"": 1, "n": 1e-9, "p": 1e-12}

PASTE = """
import gi
gi.require_version("Gtk", "4.0")
from gi.repository import Gdk, GLib, Gtk
Gtk.init()
loop = GLib.MainLoop()
def done(clipboard, result):
    loop.quit()
    print(clipboard.read_texture_finish(result).get_width())
Gdk.Display.get_default().get_clipboard().read_texture_async(None, done)
loop.run()
"""


class Plot(harness.WindowTest):
    def setUp(self):
        super().setUp()
        self.start("--line", self.line_of("[Rising Waveform]"), self.path)
        self.plot = self.app.find("image", "Plot")
        self.app.wait(self.times, "the curves")
        self.app.still_screenshot()
        self.app.click(self.plot)
        self.app.wait_state(self.plot, harness.pyatspi.STATE_FOCUSED)

    def times(self):
        """The ends of the axis, then A, B and their difference if the cursors are shown."""
        self.plot.clearCache()
        return [float(number) * PREFIXES[prefix] for number, prefix in
                re.findall(r"([\d.]+) ([np]?)s\b", self.plot.description.partition("\n")[0])]

    def drag(self, across, down):
        """Drags from the middle of the plot, where setUp left the pointer."""
        harness.xdotool("mousedown", 1, "mousemove_relative", across // 2, down // 2,
                        "mousemove_relative", across // 2, down // 2, "mouseup", 1)

    def test_cursors(self):
        self.app.key("c")
        self.app.wait(lambda: len(self.times()) == 5, "the cursors")
        start, end, _, _, difference = self.times()
        self.assertAlmostEqual(difference / (end - start), 1 / 3, places=2)
        self.app.key("a")
        self.app.wait(lambda: self.times()[4] < 0.9 * difference, "A to go to the crosshair")
        placed = self.times()[2]
        self.drag(30, 0)
        self.app.wait(lambda: self.times()[2] > placed, "A to be dragged")
        self.assertEqual(self.times()[:2], [start, end])

    def test_box_zoom_and_export(self):
        whole = self.times()
        harness.xdotool("keydown", "shift")
        self.drag(80, 40)
        harness.xdotool("keyup", "shift")
        self.app.wait(lambda: self.times()[0] > whole[0] and self.times()[1] < whole[1], "the zoom")
        start, end = self.times()

        path = self.home / "view.csv"
        self.app.choose_from_menu(self.app.find(None, "Plot Menu"), re.compile("CS_?V"))
        self.app.choose_file(re.compile("^Export"), path)
        self.app.wait(path.exists, "the file")
        rows = list(csv.reader(path.read_text(encoding="utf-8-sig").splitlines()))
        self.assertEqual(rows[0][0], "Time (s)")
        self.assertGreater(len(rows), 1)
        for row in rows[1:]:
            self.assertTrue(0.999 * start <= float(row[0]) <= 1.001 * end)

        self.app.click(self.app.find("push button", "Reset Zoom"))
        self.app.wait(lambda: self.times() == whole, "the first view")

    def test_copy(self):
        self.app.key("ctrl+c")
        self.app.wait(lambda: subprocess.run(
            [sys.executable, "-c", PASTE], capture_output=True, text=True,
            timeout=harness.PATIENCE).stdout == "1600\n", "a picture on the clipboard")


if __name__ == "__main__":
    harness.main()
