#!/usr/bin/env python3
"""Draws the pictures of docs/views.md from the bundled examples. It needs ImageMagick.

    docs/make-views.py build/src/cli/ibiscope-cli
"""

import subprocess
import sys
from pathlib import Path

DOCS = Path(__file__).resolve().parent
EXAMPLES = DOCS.parent / "data/examples"

# Each view, with its file and the start of the first line that holds its subject.
PICTURES = {
    "table": ("example.ibs", "[Rising Waveform]"),
    **{view: ("example.ibs", "[Model] DQ_34")
       for view in ("iv", "pad", "impedance", "leakage", "vt", "ramp", "isso")},
    "load-line": ("example.ibs", "[Rising Waveform]"),
    "current": ("example.ibs", "[Rising Waveform]"),
    "pulse": ("example.ibs", "[Submodel] EDGE_CLAMP"),
    "shifted-clamps": ("example.ibs", "[Submodel] EDGE_CLAMP"),
    "combined": ("example.ibs", "[Model] DQ_34"),
    **{view: ("features.ibs", "[Model] SWITCH")
       for view in ("series", "on-resistance", "frequency")},
    "schedule": ("features.ibs", "[Driver Schedule]"),
    "test-data": ("features.ibs", "[Test Data]"),
}


def line_of(path: Path, start: str) -> int:
    return next(number for number, line in enumerate(path.read_text().splitlines(), 1)
                if " ".join(line.split()).startswith(start))


def draw(program: str) -> None:
    for view, (name, subject) in PICTURES.items():
        model = EXAMPLES / name
        picture = DOCS / f"images/view-{view}.png"
        subprocess.run([program, "plot", model, "--line", str(line_of(model, subject)),
                        "--view", view, "-o", picture], check=True)
        subprocess.run(["mogrify", "-resize", "50%", "+dither", "-colors", "48", "-strip",
                        "-define", "png:format=png8", picture], check=True)


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit("usage: make-views.py IBISCOPE-CLI")
    draw(sys.argv[1])
