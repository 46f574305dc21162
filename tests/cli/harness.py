"""Runs one test module against the real program, and reports in TAP.

Usage: harness.py PROGRAM MODULE
"""

import json
import os
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
EXAMPLE = ROOT / "data/examples/example.ibs"
TWO_PARTS = ROOT / "tests/cli/two-parts.ibs"
PROGRAM = Path(sys.argv[1]).resolve()

# Permissions do not bind root, so tests of them run as this user.
UNPRIVILEGED = {"user": 65534, "group": 65534, "extra_groups": []} if os.geteuid() == 0 else {}


def line_of(text, start):
    return next(number for number, line in enumerate(text.split("\n"), 1)
                if line.startswith(start))


class CliTest(unittest.TestCase):
    """Each test has a folder of its own, which is the program's working folder."""

    maxDiff = None

    def setUp(self):
        self.folder = Path(tempfile.mkdtemp(prefix="ibiscope-cli-"))
        self.addCleanup(shutil.rmtree, self.folder)
        self.folder.chmod(0o755)
        self.environment = dict(os.environ, LC_ALL="C", LANGUAGE="")
        self.program = PROGRAM

    def write(self, name, contents):
        path = self.folder / name
        path.parent.mkdir(exist_ok=True)
        path.write_bytes(contents if isinstance(contents, bytes) else contents.encode())
        return name

    def run_cli(self, *arguments, status=0, **options):
        """Returns standard output and standard error, which must both be UTF-8."""
        result = subprocess.run(
            [self.program, *arguments], cwd=self.folder, env=self.environment, timeout=120,
            **{"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **options})
        output, errors = (result.stdout or b"").decode(), result.stderr.decode()
        self.assertEqual(result.returncode, status, output[-2000:] + errors)
        return output, errors

    def output(self, *arguments, status=0):
        output, errors = self.run_cli(*arguments, status=status)
        self.assertEqual(errors, "")
        return output

    def json(self, *arguments, status=0):
        return json.loads(self.output(*arguments, status=status), parse_constant=self.fail)

    def assert_refused(self, arguments, reason, **options):
        output, errors = self.run_cli(*arguments, status=2, **options)
        self.assertEqual(output, "")
        self.assertRegex(errors, reason)
        return errors

    def copy_program_within_reach(self):
        """For an unprivileged user, to whom the build folder may be closed."""
        self.program = shutil.copy(PROGRAM, self.folder)
        os.chmod(self.program, 0o755)


class TapResult(unittest.TestResult):
    def startTest(self, test):
        super().startTest(test)
        self.errors, self.failures, self.skipped = [], [], []

    def stopTest(self, test):
        problems = self.errors + self.failures
        skip = f" # SKIP {self.skipped[0][1]}" if self.skipped else ""
        print(f"{'not ok' if problems else 'ok'} {self.testsRun} {test.id()}{skip}", flush=True)
        for case, trace in problems:
            print(case, trace, sep="\n", file=sys.stderr)


if __name__ == "__main__":
    suite = unittest.defaultTestLoader.loadTestsFromName(sys.argv[2])
    print(f"1..{suite.countTestCases()}")
    suite.run(TapResult())
