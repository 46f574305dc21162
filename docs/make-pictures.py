#!/usr/bin/python3
"""Remakes docs/images/window.png from the real window on the bundled example."""

import importlib
import sys
from pathlib import Path

DOCS = Path(__file__).resolve().parent


def main() -> None:
    sys.path.insert(0, str(DOCS.parent / "tests/window"))
    harness = importlib.import_module("harness")
    harness.isolate()

    line = harness.EXAMPLE.read_text().splitlines().index("[Rising Waveform]") + 1
    with harness.App() as app:
        app.resize(1290, 830)
        app.action("open-example")
        app.action("go-to-line", f"<uint32 {line}>")
        app.find("image", "Plot")
        harness.xdotool("mousemove", 1399, 899)
        app.still_screenshot().save(DOCS / "images/window.png", optimize=True)


if __name__ == "__main__":
    main()
