#!/usr/bin/python3
"""Drives the real window: keys and clicks go in through X, results come out through AT-SPI.

A test file holds WindowTest classes and ends with harness.main(). Any other script calls
harness.isolate() first and then uses App. For a picture of the window:

    tests/window/harness.py [--dark] [--size 1024x640] OUT.png [ARGUMENT...]

IBISCOPE_APP names the program; by default it is the one in build/.
"""

import argparse
import functools
import os
import re
import subprocess
import sys
import tempfile
import time
import unittest
from pathlib import Path

import pyatspi
from gi.repository import Gio, GLib
from PIL import ImageGrab

ROOT = Path(__file__).resolve().parents[2]
EXAMPLE = ROOT / "data/examples/example.ibs"
PROGRAM = os.path.abspath(os.environ.get("IBISCOPE_APP", ROOT / "build/src/app/ibiscope"))
APP_ID = "org.ibiscope.Ibiscope"
PATIENCE = 60  # seconds; only a failing test waits this long
STILLNESS = 1.5  # seconds; longer than a tooltip takes to come
ACCEPT = re.compile("^_?(Open|Save|Co_?mpare|Export|Extract|Preview)")  # in a file chooser
KNOWN_WINDOWS = {}  # by bus name and object path


def isolate():
    """Runs this script again with a display, a session bus and a home of its own, and exits."""
    if "IBISCOPE_ISOLATED" in os.environ:
        return
    with tempfile.TemporaryDirectory(prefix="ibiscope-", ignore_cleanup_errors=True) as home:
        server = subprocess.Popen(
            ["Xvfb", "-displayfd", "1", "-screen", "0", "1400x900x24", "-nolisten", "tcp",
             "-noreset"], stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True)
        try:
            environment = {
                "IBISCOPE_ISOLATED": "1", "IBISCOPE_APP": PROGRAM, "PATH": os.environ["PATH"],
                "DISPLAY": ":" + server.stdout.readline().strip(), "HOME": home,
                "XDG_RUNTIME_DIR": home, "LC_ALL": "C.UTF-8", "GSETTINGS_BACKEND": "memory",
                "GIO_USE_VFS": "local", "PYTHONDONTWRITEBYTECODE": "1",
            }
            environment.update(item for item in os.environ.items()
                               if item[0].endswith(("SAN_OPTIONS", "G_SLICE")))
            command = ["dbus-run-session", "--", sys.executable, *sys.argv]
            sys.exit(subprocess.call(command, env=environment))
        finally:
            server.terminate()
            server.wait()


def xdotool(*arguments):
    return subprocess.run(["xdotool", *map(str, arguments)], check=True, text=True,
                          stdout=subprocess.PIPE, timeout=PATIENCE).stdout


def geometry(window):
    """The X, Y, WIDTH and HEIGHT of an X window."""
    lines = xdotool("getwindowgeometry", "--shell", window).split()
    return {key: int(value) for key, value in (line.split("=") for line in lines)}


# Every question is a round trip to the program, so what cannot change is asked once.
@functools.cache
def role_of(node):
    return node.getRoleName()


@functools.cache
def is_stack_page(node):
    """A page stands between a stack and its child, and is no widget."""
    return role_of(node) == "panel" and "Component" not in node.get_interfaces()


def pages_in_front(stack, pages):
    """A hidden page keeps its extents and states, so only a hit test tells it from the other."""
    box = extents(stack)
    if box.width <= 0:
        return []
    hit = stack.queryComponent().getAccessibleAtPoint(
        box.x + box.width // 2, box.y + box.height // 2, pyatspi.WINDOW_COORDS)
    while hit is not None and hit != stack:
        if hit in pages:
            return [hit]
        hit = hit.parent
    return pages


@functools.cache
def accessibility_bus():
    address, = Gio.bus_get_sync(Gio.BusType.SESSION).call_sync(
        "org.a11y.Bus", "/org/a11y/bus", "org.a11y.Bus", "GetAddress", None, None, 0, -1)
    flags = Gio.DBusConnectionFlags
    return Gio.DBusConnection.new_for_address_sync(
        address, flags.AUTHENTICATION_CLIENT | flags.MESSAGE_BUS_CONNECTION)


def windows_of(root):
    """The open windows, the newest first. GTK logs a critical if it is asked by index for a window
    that has just closed, so they are listed in one call, and only new ones are asked for."""
    listed, = accessibility_bus().call_sync(
        root.app.bus_name, root.path, "org.a11y.atspi.Accessible", "GetChildren", None, None, 0, -1)
    for index, (bus_name, path) in enumerate(listed):
        if (bus_name, path) not in KNOWN_WINDOWS:
            window = root.getChildAtIndex(index)
            if window is not None:
                KNOWN_WINDOWS[bus_name, window.path] = window
    return [KNOWN_WINDOWS[key] for key in reversed(listed) if key in KNOWN_WINDOWS]


def children_of(node):
    if role_of(node) == "application":
        return windows_of(node)
    if role_of(node) == "label":
        return []
    children = [node.getChildAtIndex(index) for index in range(node.childCount)]
    children = [child for child in children if child is not None]
    if len(children) > 1 and is_stack_page(children[0]):
        return pages_in_front(node, children)
    return children


def walk(node):
    """The node and all below it, except what hidden tabs and pages hold."""
    yield node
    for child in children_of(node):
        yield from walk(child)


def extents(node):
    return node.queryComponent().getExtents(pyatspi.WINDOW_COORDS)


def has_state(node, state):
    node.clearCache()
    return node.getState().contains(state)


def is_match(node, role, name):
    if role and role_of(node) != role:
        return False
    if isinstance(name, re.Pattern):
        return bool(name.search(node.name))
    return name is None or node.name == name


class App:
    """One run of the program. Names are matched whole, or searched if they are patterns."""

    def __init__(self, *arguments, dark=False, home=None, environment=()):
        self.environment = dict(
            os.environ, GSK_RENDERER="cairo", GDK_DEBUG="gl-disable", G_DEBUG="fatal-warnings",
            ADW_DEBUG_COLOR_SCHEME="prefer-dark" if dark else "prefer-light",
            ADW_DISABLE_PORTAL="1", GSETTINGS_BACKEND="keyfile",
            HOME=str(home or os.environ["HOME"]))
        self.environment.update(environment)
        # GTK's file chooser and recent files leak, and a quick trace cannot tell whose a leak is.
        self.environment["LSAN_OPTIONS"] = "detect_leaks=0"
        settings = Path(self.environment["HOME"], ".config/gtk-4.0/settings.ini")
        settings.parent.mkdir(parents=True, exist_ok=True)
        settings.write_text("[Settings]\ngtk-enable-animations=0\ngtk-cursor-blink=0\n")

        # By default, an answer that takes 0.8 s counts as an error or as no children.
        pyatspi.setTimeout(PATIENCE * 1000, -1)
        self.process = subprocess.Popen([PROGRAM, *map(str, arguments)], env=self.environment)
        try:
            self.root = self.wait(self._find_root, "the application")
            self.window = self.wait(lambda: self.root.childCount and self.root[0], "the window")
            self.focus(self.window)
        except BaseException:
            self.end()
            raise

    def __enter__(self):
        return self

    def __exit__(self, *failure):
        self.end()

    def end(self):
        self.process.kill()
        self.process.wait()

    def _find_root(self):
        for candidate in pyatspi.Registry.getDesktop(0):
            if candidate is not None and candidate.get_process_id() == self.process.pid:
                return candidate
        return None

    def wait(self, condition, what):
        """Returns the first true value of condition(). Widgets may vanish while it looks."""
        deadline = time.monotonic() + PATIENCE
        while time.monotonic() < deadline:
            if self.process.poll() is not None:
                raise AssertionError(f"exit status {self.process.returncode} waiting for {what}")
            while GLib.MainContext.default().iteration(False):
                pass
            try:
                value = condition()
                if isinstance(value, pyatspi.Accessible) or value:
                    return value
            except (GLib.Error, IndexError, NotImplementedError, subprocess.CalledProcessError):
                pass
            time.sleep(0.05)
        raise AssertionError(f"gave up waiting for {what}")

    def matches(self, role=None, name=None, within=None):
        """The widgets that match now, and have a place on screen."""
        for node in walk(self.root if within is None else within):
            if is_match(node, role, name) and role_of(node) != "application":
                if not is_stack_page(node) and extents(node).width > 0:
                    yield node

    def find(self, role=None, name=None, within=None):
        return self.wait(lambda: next(self.matches(role, name, within), None), f"{role} {name}")

    def wait_gone(self, role=None, name=None, within=None):
        self.wait(lambda: next(self.matches(role, name, within), None) is None,
                  f"{role} {name} to go")

    def wait_state(self, node, state):
        self.wait(lambda: has_state(node, state), f"{node} to have {state}")

    def wait_title(self, title):
        self.wait(lambda: self.window.name == title, f"the title {title}")

    def wait_exit(self):
        return self.process.wait(PATIENCE)

    def _x_window(self, node):
        while role_of(node.parent) != "application":
            node = node.parent
        size = extents(node)

        def misfit(window):
            shape = geometry(window)
            return abs(shape["WIDTH"] - size.width) + abs(shape["HEIGHT"] - size.height)

        return self.wait(lambda: min(xdotool("search", "--onlyvisible", "--pid",
                                             self.process.pid).split(), key=misfit), "an X window")

    def focus(self, node):
        """Sends later keys to the window that holds node, as a window manager would."""
        self.wait(lambda: extents(node).width > 0, "a window to be laid out")
        self.wait(lambda: xdotool("windowfocus", "--sync", self._x_window(node)) == "", "focus")

    def resize(self, width, height):
        xdotool("windowsize", self._x_window(self.window), width, height)
        self.wait(lambda: abs(extents(self.window).width - width) <= 10 and
                  abs(extents(self.window).height - height) <= 10, f"a size of {width}x{height}")

    def settled_extents(self, node):
        """Where node is, once it has stayed there for some frames."""
        boxes = [None, None]

        def is_settled():
            box = extents(node)
            boxes.append((box.x, box.y, box.width, box.height))
            return box.width > 0 and boxes[-1] == boxes[-2] == boxes[-3] and box
        return self.wait(is_settled, f"{node} to stay in place")

    def click(self, node, times=1, button=1):
        self.focus(node)
        window = self._x_window(node)

        def point_at(box, short_by):
            xdotool("mousemove", "--window", window, box.x + box.width // 2 + 5 - short_by,
                    box.y + box.height // 2 + 5 - short_by)

        # When a popup closes, GTK drops clicks until it has seen the pointer move in an earlier
        # frame. So the pointer comes near first, even if it is there already.
        point_at(extents(node), 3)
        point_at(self.settled_extents(node), 0)
        xdotool("click", "--repeat", times, "--delay", 40, button)

    def key(self, *keys):
        xdotool("key", *keys)

    def type(self, text):
        xdotool("type", "--delay", 30, "--", text)

    def choose_from_menu(self, button, item):
        """Opens the menu of that button and activates the item whose name matches."""
        # A menu lies below its button, which may have been given by its label.
        holder = button
        while role_of(holder) != "push button" or role_of(holder.parent) == "push button":
            holder = holder.parent
        next_try = 0

        # Should GTK drop the click even so, the menu stays shut and another does no harm.
        def is_open():
            nonlocal next_try
            if next(self.matches("menu", None, holder), None) is not None:
                return True
            if time.monotonic() > next_try:
                self.click(button)
                next_try = time.monotonic() + 5
            return False
        self.wait(is_open, "the menu to open")
        self.find("menu item", item, holder).queryAction().doAction(0)
        self.wait_gone("menu", within=holder)

    def answer(self, response):
        """Clicks that button of a message dialog, and returns to the main window."""
        dialog = self.dialog()
        self.click(self.find("push button", re.compile("^_?" + response), dialog))
        self.wait(lambda: dialog not in windows_of(self.root), "the dialog to close")
        self.focus(self.window)

    def dialog(self, name=None):
        def look():
            return next((top for top in windows_of(self.root) if top != self.window and
                         is_match(top, None, name) and extents(top).width > 0), None)
        return self.wait(look, f"the dialog {name}")

    def wait_no_dialog(self):
        self.wait(lambda: self.root.childCount == 1, "dialogs to close")
        self.focus(self.window)

    def choose_file(self, title, path):
        """Answers a file chooser. A key could arrive late and answer whatever follows it, and
        typing races with completion, so the text and the click go to the widgets themselves."""
        chooser = self.dialog(title)
        accept = self.find("push button", ACCEPT, chooser)
        self.focus(chooser)
        self.key("ctrl+l")

        def focused_entry():
            return next((entry for entry in self.matches("text", None, chooser) if any(
                has_state(part, pyatspi.STATE_FOCUSED) for part in walk(entry))), None)
        self.wait(focused_entry, "the chooser's entry").queryEditableText().setTextContents(
            str(path))
        next_try = 0

        # The chooser ignores its button until it has looked at the folder.
        def is_closed():
            nonlocal next_try
            if chooser not in windows_of(self.root):
                return True
            if time.monotonic() > next_try:
                next_try = time.monotonic() + 2
                accept.queryAction().doAction(0)
            return False
        self.wait(is_closed, "the chooser to close")
        self.focus(self.window)

    def action(self, name, parameter=""):
        """Runs a window action over D-Bus. The parameter is in GVariant text: <uint32 7>."""
        subprocess.run(
            ["gdbus", "call", "--session", "-d", APP_ID, "-o",
             "/" + APP_ID.replace(".", "/") + "/window/1", "-m", "org.gtk.Actions.Activate", name,
             f"[{parameter}]", "{}"], check=True, stdout=subprocess.DEVNULL, timeout=PATIENCE)

    def run_again(self, *arguments, folder=None):
        """Starts the program a second time, which hands its arguments to this one."""
        return subprocess.run([PROGRAM, *map(str, arguments)], env=self.environment, cwd=folder,
                              timeout=PATIENCE).returncode

    def screenshot(self, node=None):
        """A PIL image of the main window, or of one widget in it."""
        shape, whole = geometry(self._x_window(self.window)), extents(self.window)
        box = whole if node is None else extents(node)
        left = shape["X"] + (shape["WIDTH"] - whole.width) // 2 + box.x
        top = shape["Y"] + (shape["HEIGHT"] - whole.height) // 2 + box.y
        return ImageGrab.grab((left, top, left + box.width, top + box.height))

    def still_screenshot(self):
        """A screenshot once loading and checking have ended and the window has stopped changing."""
        self.wait_gone("label", re.compile("^(Checking|Opening .*)…$"))
        last, since = None, 0

        def is_still():
            nonlocal last, since
            shot = self.screenshot()
            if shot != last:
                last, since = shot, time.monotonic()
            return time.monotonic() - since > STILLNESS
        self.wait(is_still, "the window to settle")
        return last


class WindowTest(unittest.TestCase):
    """Gives each test a home folder with a copy of the example in it, at self.path."""

    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.home = Path(folder.name)
        self.original = EXAMPLE.read_bytes()
        self.path = self.home / "example.ibs"
        self.path.write_bytes(self.original)

    def start(self, *arguments, **options):
        self.app = App(*arguments, home=self.home, **options)
        self.addCleanup(self.app.end)
        return self.app

    def line_of(self, start):
        """The first line of the example that starts so, counted from 1."""
        lines = self.original.splitlines()
        return next(n for n, line in enumerate(lines, 1) if line.startswith(start.encode()))

    def wait_page(self, title):
        self.app.find("heading", title)

    def tree_row(self, name):
        return self.app.find("list item", name, self.app.find("list", "Keywords"))

    def cell(self, text):
        return self.app.find("table cell", text)

    def wait_current_cell(self, text):
        self.app.wait(lambda: any(has_state(cell, pyatspi.STATE_SELECTED)
                                  for cell in self.app.matches("table cell", text)),
                      f"the cell {text} to be current")

    def retype(self, old, new):
        """Clicks the first cell that reads old, and types over it."""
        self.app.click(self.cell(old))
        self.wait_current_cell(old)
        self.app.type(new)
        self.app.key("Return")
        self.cell(new)

    def start_with_edit(self):
        """Opens the copy and renames a signal. Returns the bytes that a save must write."""
        self.start("--line", self.line_of("[Pin]"), self.path)
        self.retype("DQ1", "IO1")
        self.app.wait_title("• example.ibs")
        return self.original.replace(b"A3     DQ1 ", b"A3     IO1 ")


def main():
    isolate()
    unittest.main(verbosity=2, warnings="ignore")


def take_picture():
    parser = argparse.ArgumentParser(description="Saves a picture of the window.")
    parser.add_argument("--dark", action="store_true")
    parser.add_argument("--size", metavar="WIDTHxHEIGHT")
    parser.add_argument("picture")
    parser.add_argument("arguments", nargs=argparse.REMAINDER)
    options = parser.parse_args()
    isolate()
    with App(*options.arguments, dark=options.dark) as app:
        if options.size:
            app.resize(*map(int, options.size.split("x")))
        app.still_screenshot().save(options.picture)


if __name__ == "__main__":
    take_picture()
