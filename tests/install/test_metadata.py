"""The validators, and agreement between the files that describe the application."""

import configparser
import json
import re
import subprocess
from xml.etree import ElementTree

from harness import ROOT, CliTest
from support import APP_ID, BUILD, ENGLISH, MIME_FILE, needs, run

DESKTOP_FILE = BUILD / f"data/{APP_ID}.desktop"
METAINFO = BUILD / f"data/{APP_ID}.metainfo.xml"


class Metadata(CliTest):
    @needs("desktop-file-validate")
    def test_the_desktop_file_is_valid(self):
        self.assertEqual(run("desktop-file-validate", DESKTOP_FILE), "")

    @needs("appstreamcli")
    def test_the_metainfo_is_valid(self):
        """Some versions warn that there is no home page, and the project has none."""
        result = subprocess.run(["appstreamcli", "validate", "--no-net", "--no-color", METAINFO],
                                env=ENGLISH, capture_output=True, encoding="utf-8")
        faults = re.findall(r"^[EW]: \S+ (\S+)", result.stdout, re.MULTILINE)
        self.assertEqual(faults, ["url-homepage-missing"] if result.returncode else [],
                         result.stdout + result.stderr)

    def test_translations_are_merged(self):
        self.assertIn("\nGenericName[de]=", DESKTOP_FILE.read_text())
        self.assertIn('<summary xml:lang="de">', METAINFO.read_text())
        self.assertIn('<comment xml:lang="de">', MIME_FILE.read_text())

    def test_the_schema_is_valid(self):
        self.assertEqual(run("glib-compile-schemas", "--strict", "--dry-run", ROOT / "data"), "")

    def test_the_icons_are_square_svg(self):
        for suffix in ("", "-symbolic"):
            icon = ElementTree.parse(ROOT / f"data/icons/{APP_ID}{suffix}.svg").getroot()
            self.assertEqual(icon.tag, "{http://www.w3.org/2000/svg}svg")
            self.assertEqual(*icon.get("viewBox").split()[2:])

    def test_the_newest_release_is_this_version(self):
        project = json.loads((BUILD / "meson-info/intro-projectinfo.json").read_text())
        self.assertEqual(ElementTree.parse(METAINFO).find("releases/release").get("version"),
                         project["version"])

    def test_our_types_are_claimed_and_no_others(self):
        ours = {element.get("type") for element in ElementTree.parse(MIME_FILE).getroot()
                if element.get("type").startswith("application/x-ibis")}
        desktop = configparser.ConfigParser(interpolation=None)
        desktop.read(DESKTOP_FILE, encoding="utf-8")
        self.assertEqual(len(ours), 5)
        self.assertEqual(set(desktop["Desktop Entry"]["MimeType"].split(";")[:-1]), ours)
        self.assertEqual({tag.text for tag in ElementTree.parse(METAINFO).iter("mediatype")}, ours)
