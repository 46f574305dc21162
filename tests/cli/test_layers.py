"""Includes run one way, and only the window knows GTK."""
import graphlib
import re
import unittest
from pathlib import Path

from harness import ROOT

SOURCES = ROOT / "src"

# The order of docs/architecture.md. The two programs do not know each other.
LAYERS = ["document", "format", "analysis", "check", "plot", "sim", "report"]
PROGRAMS = ["cli", "app"]
WINDOW_LAYERS = ["session", "dialogs", "plot", "diagram", "grid", "pages", "compare", "source",
                 "shell"]
PAGE_LAYERS = ["base", "form", "ami", "model", "component", "package", "board", "connector",
               "general"]


def includes(pattern):
    """Each source's path below src/, with each header that it names."""
    for path in sorted(SOURCES.rglob("*.[ch]")):
        for header in re.findall(pattern, path.read_text(encoding="utf-8"), re.MULTILINE):
            yield path.relative_to(SOURCES), Path(header)


def own_includes():
    """Without the headers that meson writes."""
    return [pair for pair in includes(r'^#include "(.*)"') if not pair[1].name.endswith("config.h")]


class Layers(unittest.TestCase):
    def test_headers_are_named_from_src(self):
        found = own_includes()
        self.assertGreater(len(found), 500)
        self.assertEqual([pair for pair in found if not (SOURCES / pair[1]).is_file()], [])

    def test_a_folder_includes_only_those_before_it(self):
        rank = {name: index for index, name in enumerate(LAYERS)}
        rank.update({name: len(LAYERS) for name in PROGRAMS})
        self.assertEqual([(source, header) for source, header in own_includes()
                          if source.parts[0] != header.parts[0]
                          and rank[source.parts[0]] <= rank[header.parts[0]]], [])

    def test_a_folder_of_the_window_includes_only_those_before_it(self):
        self.assertEqual([(source, header) for source, header in own_includes()
                          if header.parts[0] == "app" and len(source.parts) > 2
                          and WINDOW_LAYERS.index(source.parts[1])
                          < WINDOW_LAYERS.index(header.parts[1])], [])

    def test_a_folder_of_pages_includes_only_those_before_it(self):
        pages = Path("app/pages")
        order = [pages / name for name in PAGE_LAYERS] + [pages]
        self.assertEqual([(source, header) for source, header in own_includes()
                          if pages in source.parents and pages in header.parents
                          and order.index(source.parent) < order.index(header.parent)], [])

    def test_no_folders_include_each_other(self):
        """format/open.c is left out: it tells the formats apart, and so stands above them all."""
        graph = {}
        for source, header in own_includes():
            if source.parent != header.parent and source != Path("format/open.c"):
                graph.setdefault(source.parent, []).append(header.parent)
        self.assertGreater(len(list(graphlib.TopologicalSorter(graph).static_order())), 30)

    def test_no_headers_include_each_other(self):
        graph = {}
        for source, header in own_includes():
            graph.setdefault(source, []).append(header)
        self.assertGreater(len(list(graphlib.TopologicalSorter(graph).static_order())), 300)

    def test_only_the_window_knows_gtk(self):
        users = includes(r"^#include <((?:gtk|gdk|gsk|adwaita).*)>")
        self.assertEqual({source.parts[0] for source, _ in users}, {"app"})

    def test_menus_are_built_once(self):
        """GtkBuilder never frees a menu, so none stands in a template that is used repeatedly."""
        with_menus = {path.name for path in (ROOT / "ui").rglob("*.ui")
                      if "<menu " in path.read_text(encoding="utf-8")}
        self.assertEqual(with_menus, {"menus.ui", "ibiscope-window.ui"})
