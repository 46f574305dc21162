"""What the window remembers, and its context menus."""

import html
import re
import shutil
import subprocess
import sys
import unittest

import harness
from harness import extents, has_state, pyatspi, xdotool

PASTE = """
import gi
gi.require_versions({"Gdk": "4.0", "Gtk": "4.0"})
from gi.repository import Gdk, GLib, Gtk
Gtk.init()
loop = GLib.MainLoop()
def done(clipboard, result):
    loop.quit()
    print(clipboard.read_text_finish(result), end="")
Gdk.Display.get_default().get_clipboard().read_text_async(None, done)
loop.run()
"""


class Remembering(harness.WindowTest):
    def corner(self, name):
        return self.app.find("check box", name)

    def wait_corners(self, *shown):
        self.app.wait(lambda: shown == tuple(
            name for name in ("typ", "min", "max")
            if has_state(self.corner(name), pyatspi.STATE_CHECKED)), f"the corners {shown}")

    def tree_width(self):
        return self.app.settled_extents(self.app.find("list", "Keywords")).width

    def drag_sidebar(self, distance):
        self.app.click(self.corner("typ"), times=2)  # leaves the pointer at a known place
        box = extents(self.corner("typ"))
        xdotool("mousemove_relative", "--", self.tree_width() - box.x - box.width // 2, 100,
                "sleep", 0.2, "mousedown", 1, "sleep", 0.2, "mousemove_relative", distance, 0,
                "sleep", 0.2, "mouseup", 1)

    def test_a_second_run(self):
        app = self.start("--line", self.line_of("[Pulldown]"), self.path)
        app.resize(1300, 700)
        before = self.tree_width()
        self.drag_sidebar(100)
        app.wait(lambda: self.tree_width() > before + 90, "a wider tree")
        width, size = self.tree_width(), extents(app.window)
        app.click(self.corner("min"))
        self.wait_corners("typ", "max")
        app.click(app.find(None, "Full Range"))
        app.action("toggle-problems")
        app.find("label", "Problems appear here as you edit")
        app.key("ctrl+q")
        self.assertEqual(app.wait_exit(), 0)

        # The spike gives the pulldown a finding in the hidden corner.
        self.path.write_bytes(self.original.replace(b"-11.421mA", b"-11.421A ", 1))
        app = self.start("--line", self.line_of("[Pullup]"), self.path)
        self.wait_page(re.compile("Pullup"))
        self.wait_corners("typ", "max")
        self.assertEqual(self.tree_width(), width)
        self.assertEqual((extents(app.window).width, extents(app.window).height),
                         (size.width, size.height))
        self.assertIn("−1.980 V to 3.960 V", app.find("image", "Plot").description)
        app.find("list", "Problems")

        app.action("go-to-line", f"<uint32 {self.line_of('[Pulldown]')}>")
        self.wait_page(re.compile("Pulldown"))
        self.wait_corners("typ", "min", "max")
        app.click(self.corner("min"))
        self.wait_corners("typ", "max")
        app.key("F8")
        self.wait_corners("typ", "min", "max")

        app.resize(900, 700)
        self.assertLessEqual(self.tree_width(), 900 // 3)
        app.resize(1300, 700)
        self.assertEqual(self.tree_width(), width)

        # With every corner switched off, the next plot must not be empty.
        for name in ("typ", "min", "max"):
            app.click(self.corner(name))
        self.wait_corners()
        app.action("go-to-line", f"<uint32 {self.line_of('[Pullup]')}>")
        self.wait_corners("typ", "min", "max")


class ContextMenus(harness.WindowTest):
    def pick(self, item):
        self.app.find("menu item", item).queryAction().doAction(0)
        self.app.wait_gone("menu")

    def choose(self, node, item):
        self.app.click(node, button=3)
        self.pick(item)

    def clipboard(self):
        return subprocess.run([sys.executable, "-c", PASTE], check=True, text=True,
                              stdout=subprocess.PIPE, env=self.app.environment,
                              timeout=harness.PATIENCE).stdout

    def test_tree_problems_plot_and_tabs(self):
        other = shutil.copy(self.path, self.home / "other.ibs")
        self.path.write_bytes(self.original.replace(b"[Manufacturer]", b"|"))
        app = self.start(other, self.path)

        problem = app.find("list item", re.compile("Manufacturer"), app.find("list", "Problems"))
        self.choose(problem, "Copy")
        self.assertRegex(self.clipboard(), r"^example\.ibs:19: error: .*Manufacturer.* \[[a-z-]+]$")

        self.choose(self.tree_row("DQ_25"), "Copy Name")
        self.assertEqual(self.clipboard(), "DQ_25")
        app.wait_state(self.tree_row("DQ_25"), pyatspi.STATE_FOCUSED)
        app.key("shift+F10")
        self.pick(re.compile("^Rename"))
        app.find("text", re.compile("Model"))
        app.type("DQ_26")
        app.key("Return")
        self.tree_row("DQ_26")

        app.action("go-to-line", f"<uint32 {self.line_of('[Rising Waveform]')}>")
        plot = app.find("image", "Plot")
        self.choose(plot, re.compile("^Show Cursors"))
        app.wait_state(app.find(None, "Cursors"), pyatspi.STATE_PRESSED)
        app.wait_state(plot, pyatspi.STATE_FOCUSED)

        # A menu whose page goes away must let go of the pointer.
        app.click(plot, button=3)
        app.find("menu")
        app.action("go-to-line", "<uint32 1>")
        app.wait_gone("menu")

        tab = app.find("label", "other.ibs")
        self.choose(tab, "Copy Path")
        self.assertEqual(self.clipboard(), str(other))
        self.choose(tab, "Close Other Tabs")
        app.answer("Discard")
        app.wait_title("other.ibs")


class Shortcuts(unittest.TestCase):
    def test_every_shortcut_of_the_application_is_listed(self):
        source = (harness.ROOT / "src/app/shell/ibiscope-application.c").read_text()
        bound = {key for keys in re.findall(r'{"(?:app|win)\.[a-z-]+", {(.*)}}', source)
                 for key in re.findall(r'"(.*?)"', keys)}
        overlay = (harness.ROOT / "ui/shell/help-overlay.ui").read_text(encoding="utf-8")
        listed = html.unescape(" ".join(re.findall(r'"accelerator">(.*?)<', overlay))).split()
        # These two keys say on their caps what they do.
        self.assertEqual(bound - set(listed), {"Back", "Forward"})


if __name__ == "__main__":
    harness.main()
