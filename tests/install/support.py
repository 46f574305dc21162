"""What the tests of installed files share."""

import functools
import os
import re
import shutil
import subprocess
import unittest
from pathlib import Path

from harness import PROGRAM, ROOT

APP_ID = "org.ibiscope.Ibiscope"
BUILD = Path(os.environ["IBISCOPE_BUILD"])
WINDOW = os.environ.get("IBISCOPE_APP")
EXAMPLES = ROOT / "data/examples"
MIME_FILE = BUILD / f"data/{APP_ID}.xml"
ENGLISH = dict(os.environ, LC_ALL="C.UTF-8", LANGUAGE="")


def needs(tool):
    return unittest.skipUnless(shutil.which(tool), f"needs {tool}")


def run(*command, **options):
    """What the command prints, on either stream. It must succeed."""
    result = subprocess.run(command, **{
        "env": ENGLISH, "stdout": subprocess.PIPE, "stderr": subprocess.STDOUT,
        "encoding": "utf-8", "timeout": 200, **options})
    if result.returncode != 0:
        raise AssertionError(f"{command} ended with {result.returncode}:\n{result.stdout}")
    return result.stdout


@functools.cache
def help_of(*command):
    return run(PROGRAM, *command, "--help")


def commands_in(help_text):
    listed = help_text.partition("\nCommands:\n")[2].partition("\n\n")[0]
    return [line.split()[0] for line in listed.splitlines()]


def options_in(text):
    return set(re.findall(r"(?<![\w-])--[a-z][a-z-]*", text))


def all_commands(*parent):
    """Such as ("check",), ("ami",) and ("ami", "run")."""
    for name in commands_in(help_of(*parent)):
        yield (*parent, name)
        yield from all_commands(*parent, name)


def content_types(folder, package, files):
    """The types that GIO gives the files, with that MIME package beside the system's own."""
    packages = folder / "share/mime/packages"
    packages.mkdir(parents=True)
    (packages / f"{APP_ID}.xml").write_bytes(package)
    environment = dict(ENGLISH, XDG_DATA_HOME=str(folder / "share"), XDG_DATA_DIRS="/usr/share",
                       GIO_USE_VFS="local", PKGSYSTEM_ENABLE_FSYNC="0")
    complaints = run("update-mime-database", packages.parent, env=environment)
    if complaints:
        raise AssertionError(complaints)
    for name, contents in files.items():
        (folder / name).write_bytes(contents)
    listing = run("gio", "info", "--attributes=standard::content-type", *files,
                  cwd=folder, env=environment)
    return dict(zip(files, re.findall(r"standard::content-type: (\S+)", listing), strict=True))
