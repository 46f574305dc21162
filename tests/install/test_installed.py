"""Installs under DESTDIR, where nothing leads back to the source or the build, and works there."""

import os
import shutil
import sys
import tempfile
import unittest
from pathlib import Path

from harness import CliTest
from support import APP_ID, BUILD, ENGLISH, EXAMPLES, WINDOW, run

PNG = b"\x89PNG"


def install(destination):
    """`ninja uninstall` reads the log, which must go on naming the real installation."""
    log = BUILD / "meson-logs/install-log.txt"
    kept = log.read_bytes() if log.exists() else None
    try:
        run("meson", "install", "-C", BUILD, "--no-rebuild", "--destdir", destination)
    finally:
        log.unlink(missing_ok=True)
        if kept is not None:
            log.write_bytes(kept)


class Installed(CliTest):
    @classmethod
    def setUpClass(cls):
        cls.root = tempfile.mkdtemp(prefix="ibiscope installed ")
        cls.addClassCleanup(shutil.rmtree, cls.root)
        install(cls.root)
        cls.bin, cls.data, cls.man = (Path(cls.root + os.environ[f"IBISCOPE_{name}DIR"])
                                      for name in ("BIN", "DATA", "MAN"))
        cls.examples = cls.data / "ibiscope/examples"

    def setUp(self):
        super().setUp()
        self.program = self.bin / "ibiscope-cli"

    def assert_present(self, *paths):
        self.assertEqual([path for path in paths if not path.is_file()], [])

    def test_the_command_line_comes_with_its_page_and_completion(self):
        self.assert_present(self.man / "man1/ibiscope-cli.1",
                            self.data / "bash-completion/completions/ibiscope-cli")

    def test_every_example_is_there_and_finds_its_neighbours(self):
        names = [path.name for path in EXAMPLES.glob("*.*") if path.name != "meson.build"]
        self.assert_present(*(self.examples / name for name in names))
        report = self.json("check", "--json",
                           *(self.examples / name for name in names if not name.endswith(".jpg")))
        self.assertEqual({(file["errors"], file["warnings"]) for file in report["files"]}, {(0, 0)})

    def test_plot_break_check_and_mend(self):
        example = self.examples / "example.ibs"
        self.output("plot", example, "--model", "DQ_34", "-o", "iv.png")
        self.assertEqual((self.folder / "iv.png").read_bytes()[:4], PNG)
        change = ["--pin", "A2", "--column", "model_name", "--value"]
        self.output("set", example, *change, "XY", "-o", "example.ibs")
        self.assertIn("[model-undefined]", self.output("check", "example.ibs", status=1))
        self.output("set", "example.ibs", *change, "DQ", "--in-place")
        self.assertEqual((self.folder / "example.ibs").read_bytes(), example.read_bytes())

    def test_the_ami_example_runs(self):
        serdes = self.examples / "serdes.ibs"
        output = self.output("ami", "run", "--tx", serdes, "--rx", serdes, "--bit-rate", "10G",
                             "--loss", "10", "--flow", "statistical", "-o", "eye.png")
        self.assertRegex(output, r"height")
        self.assertEqual((self.folder / "eye.png").read_bytes()[:4], PNG)

    @unittest.skipUnless(WINDOW, "the window is not built")
    def test_the_window_comes_with_its_data(self):
        self.assert_present(self.man / "man1/ibiscope.1", *(self.data / name for name in (
            f"applications/{APP_ID}.desktop", f"metainfo/{APP_ID}.metainfo.xml",
            f"mime/packages/{APP_ID}.xml", f"glib-2.0/schemas/{APP_ID}.gschema.xml",
            f"icons/hicolor/scalable/apps/{APP_ID}.svg",
            f"icons/hicolor/symbolic/apps/{APP_ID}-symbolic.svg",
            "bash-completion/completions/ibiscope")))

    @unittest.skipUnless(WINDOW, "the window is not built")
    def test_the_window_edits_and_saves(self):
        run(sys.executable, "-B", Path(__file__).with_name("launch.py"),
            self.data / f"applications/{APP_ID}.desktop", self.root, self.examples / "example.ibs",
            env=dict(ENGLISH, IBISCOPE_APP=str(self.bin / "ibiscope")))
