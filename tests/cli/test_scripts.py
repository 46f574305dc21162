"""The set-up scripts, on a PATH that holds only mock tools, and the count that ends .ci/run."""

import json
import os
import shutil
import subprocess
import sys
import unittest

from harness import ROOT, UNPRIVILEGED, CliTest

# It knows no package until its lists have been updated, as on a fresh system.
APT_GET = """case "$*" in
  *update*) echo update >>log; : >updated ;;
  *--simulate*) test -e updated ;;
  *) echo "install $*" >>log ;;
esac"""


class SetUp(CliTest):
    def setUp(self):
        super().setUp()
        shutil.copytree(ROOT / "build-aux", self.folder / "build-aux")
        (self.folder / "bin").mkdir()
        for tool in ("bash", "dirname", "env"):
            (self.folder / "bin" / tool).symlink_to(shutil.which(tool))
        self.mock("bin/meson", 'echo "meson $1" >>log')
        self.mock("bin/ninja", "echo ninja >>log")
        (self.folder / "build/src/app").mkdir(parents=True)
        self.mock("build/src/app/ibiscope", 'echo "window [$1]" >>log')
        self.write("log", "")
        subprocess.run(["chmod", "-R", "a+rwX", self.folder], check=True)

    def mock(self, name, body):
        (self.folder / self.write(name, f"#!/bin/sh\n{body}\n")).chmod(0o755)

    def mock_debian(self, missing):
        self.mock("bin/dpkg-query", f"case $3 in {missing}) exit 1 ;; *) echo installed ;; esac")
        self.mock("bin/apt-get", APT_GET)

    def script(self, name, *arguments, status=0, **options):
        result = subprocess.run(
            [self.folder / "bin/bash", f"build-aux/{name}", *arguments], cwd=self.folder,
            env={"PATH": str(self.folder / "bin")}, capture_output=True, text=True, **options)
        self.assertEqual(result.returncode, status, result.stderr)
        return (self.folder / "log").read_text(), result.stderr

    def test_run_installs_nothing_that_only_tests_need(self):
        self.mock_debian("xvfb")
        self.assertEqual(self.script("run", "my model.ibs")[0],
                         "meson setup\nninja\nwindow [my model.ibs]\n")

    def test_a_user_installs_through_sudo_after_an_update(self):
        self.mock_debian("gettext|xvfb")
        self.mock("bin/sudo", 'echo sudo >>log; exec "$@"')
        self.assertRegex(self.script("test", **UNPRIVILEGED)[0],
                         r"\Asudo\nupdate\nsudo\ninstall .* gettext xvfb\n"
                         r"meson setup\nninja\nmeson test\n\Z")

    @unittest.skipUnless(os.geteuid() == 0, "needs root")
    def test_root_needs_no_sudo(self):
        self.mock_debian("gettext")
        self.assertRegex(self.script("run")[0], r"\Aupdate\ninstall .* gettext\nmeson setup\n")

    def test_without_sudo_it_gives_the_command(self):
        self.mock_debian("gettext")
        log, errors = self.script("run", status=1, **UNPRIVILEGED)
        self.assertEqual(log, "")
        self.assertIn("apt-get install gettext\n", errors)

    def test_elsewhere_it_names_what_is_missing(self):
        self.mock("bin/pkg-config", 'test "$2" != gtk4')
        log, errors = self.script("run", status=1)
        self.assertEqual(log, "")
        self.assertIn("libgtk-4-dev (library gtk4)", errors)
        self.assertIn("gettext (command msgfmt)", errors)
        self.assertNotRegex(errors, "meson|libadwaita|xvfb")


class Count(CliTest):
    def test_counts_cases_and_crashes(self):
        programs = (("OK", "1..3\nok 1 a\nok 2 b\nok 3 c # SKIP no corpus\n"),
                    ("FAIL", "1..3\nok 1 a\nnot ok 2 b\nnot ok 3 c\n"),
                    ("ERROR", "1..9\nok 1 a\nBail out!\n"),
                    ("TIMEOUT", ""), ("OK", "okay, but not TAP\n"))
        self.write("log.json", "".join(json.dumps({"result": result, "stdout": output}) + "\n"
                                       for result, output in programs))
        self.assertEqual(subprocess.check_output(
            [sys.executable, ROOT / ".ci/count-tests.py", self.folder / "log.json"]), b"5 4 1\n")
