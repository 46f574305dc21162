#!/usr/bin/env python3
"""Fills in the template of a manual page from what a program's --help prints.

Usage: make-page.py TEMPLATE OUTPUT VERSION EXAMPLES_FOLDER PROGRAM
"""

import os
import re
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

# In English whoever builds; and a sanitized build is not stopped by a library's leak.
ENVIRONMENT = dict(os.environ, LC_ALL="C.UTF-8", LANGUAGE="", ASAN_OPTIONS="detect_leaks=0")
ESCAPES = {"\\": r"\e", "-": r"\-", "'": r"\(aq", "…": "...", "’": r"\(cq"}
OPTION = re.compile(r"^  (-\S+(?: --\S+)?) +(.+)$", re.MULTILINE)


def escape(text: str) -> str:
    return "".join(ESCAPES.get(c, c if c.isascii() else rf"\[u{ord(c):04X}]") for c in text)


def styled(syntax: str) -> str:
    """What is typed as it stands is bold, and what stands for a value is italic."""
    def style(word: str) -> str:
        font = "I" if word[0].isupper() else "B"
        return rf"\f{font}\%{escape(word)}\fR"

    parts = re.split(r"([A-Z][A-Za-z]*|[-a-z]+)", syntax)
    return "".join(style(part) if index % 2 else escape(part) for index, part in enumerate(parts))


def item(syntax: str, description: str) -> str:
    return f".TP\n{styled(syntax)}\n\\&{escape(description.rstrip('.'))}."


class Help:
    def __init__(self, *command: str) -> None:
        self.command = command
        self.text = subprocess.run([*command, "--help"], env=ENVIRONMENT, check=True,
                                   stdout=subprocess.PIPE, encoding="utf-8").stdout

    def section(self, heading: str) -> list[str]:
        found = re.search(rf"^{heading}:\n((?:  .*\n)+)", self.text, re.MULTILINE)
        return [line.strip() for line in found[1].splitlines()] if found else []

    def table(self, heading: str) -> list[list[str]]:
        return [line.split(maxsplit=1) for line in self.section(heading)]

    def synopsis(self) -> str:
        return "\n.br\n".join(map(styled, self.section("Usage")))

    def options(self) -> str:
        return "\n".join(item(*option) for option in OPTION.findall(self.text))

    def commands(self) -> Iterator[str]:
        for name, summary in self.table("Commands"):
            child = Help(*self.command, name)
            yield f".SS {' '.join(child.command[1:])}\n{child.synopsis()}\n.PP\n{escape(summary)}"
            yield from filter(None, [child.options(), *child.commands()])


def main(template: str, output: str, version: str, examples: str, program: str) -> None:
    top = Help(os.path.abspath(program))
    fields = {
        "VERSION": version,
        "EXAMPLES": escape(examples),
        "SYNOPSIS": top.synopsis(),
        "OPTIONS": top.options(),
        "COMMANDS": "\n".join(top.commands()),
        "EXIT_STATUS": "\n".join(item(*row) for row in top.table("Exit status")),
    }

    def fill(field: re.Match[str]) -> str:
        return fields[field[1]] or sys.exit(f"{program} --help gives nothing for {field[0]}.")

    text = Path(template).read_text(encoding="utf-8")
    Path(output).write_text(re.sub("@([A-Z_]+)@", fill, text), encoding="utf-8")


if __name__ == "__main__":
    main(*sys.argv[1:])
