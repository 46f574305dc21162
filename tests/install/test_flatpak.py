"""What can be checked of the manifest without a runtime to build it in."""

import json
import re
import shutil
import sys
from xml.etree import ElementTree

from harness import ROOT, CliTest
from support import APP_ID, MIME_FILE, content_types, needs, run
from test_mime import BINARY, TYPES, examples

MANIFEST = ROOT / f"flatpak/{APP_ID}.json"

# From elements/sdk-platform.bst of gnome-build-meta, and elements/platform.bst of freedesktop-sdk.
IN_RUNTIME = {"cairo-pdf", "cairo-svg", "dl", "gio-2.0", "gio-unix-2.0", "gmodule-2.0", "gtk4",
              "gtksourceview-5", "json-glib-1.0", "libadwaita-1", "libarchive", "pangocairo",
              "threads"}
MODULE_OF = {"kissfft-float": "kissfft"}
BUILD_FILES = [ROOT / "meson.build", *(path for folder in ("data", "src", "tests", "ui")
                                       for path in (ROOT / folder).rglob("meson.build"))]


def as_exported(path):
    """What flatpak makes of a MIME package: no magic, and a weight of 5 for every pattern."""
    types = ElementTree.parse(path).getroot()
    ElementTree.register_namespace("", types.tag[1:].partition("}")[0])
    for element in types:
        for magic in element.findall("{*}magic"):
            element.remove(magic)
        for pattern in element.findall("{*}glob"):
            pattern.set("weight", "5")
    return ElementTree.tostring(types)


class Manifest(CliTest):
    manifest = json.loads(MANIFEST.read_text())

    def test_every_dependency_is_in_the_runtime_or_built_first(self):
        needed = {name for path in BUILD_FILES
                  for name in re.findall(r"\bdependency\('([^']+)'", path.read_text())}
        modules = [module["name"] for module in self.manifest["modules"]]
        self.assertEqual(modules[-1], "ibiscope")
        self.assertEqual({MODULE_OF.get(name, name) for name in needed - IN_RUNTIME} | {"ngspice"},
                         set(modules[:-1]))

    def test_the_manual_explains_each_permission(self):
        manual = (ROOT / "docs/installing.md").read_text()
        rows = "".join(re.findall(r"^\| `--[^|]*", manual, re.MULTILINE))
        self.assertCountEqual(re.findall("`(.*?)`", rows), self.manifest["finish-args"])

    @needs("flatpak-builder")
    def test_flatpak_builder_knows_every_key(self):
        """An unknown key draws a warning, which is not JSON."""
        shown = json.loads(run("flatpak-builder", "--show-manifest", MANIFEST))
        self.assertEqual(shown["id"], APP_ID)

    @needs("gio")
    @needs("update-mime-database")
    def test_the_exported_types_work_without_magic(self):
        package = shutil.copy(MIME_FILE, self.folder)
        run(sys.executable, ROOT / "flatpak/types-by-name.py", package)
        files = examples() | {"macos.pkg": b"xar!" + BINARY, "screen.icm": bytes(36) + b"acsp"}
        self.assertEqual(
            content_types(self.folder, as_exported(package), files),
            {name: TYPES[name[-3:]] for name in examples()}
            | {"macos.pkg": "application/x-xar", "screen.icm": "application/vnd.iccprofile"})
