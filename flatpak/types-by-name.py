"""Rewrites the installed MIME types so that they work by file name.

Usage: types-by-name.py FILE

Flatpak removes every rule on content from the types that it exports, and gives all patterns one
weight. Types with no pattern would then match nothing, and the type for other text would take
.pkg and .icm files from ours.
"""

import sys
from xml.etree import ElementTree

NAMESPACE = "http://www.freedesktop.org/standards/shared-mime-info"
OTHER_TEXT = "text/x-ibiscope-other"
PATTERNS = {
    "application/x-ibis": "*.ibs",
    "application/x-ibis-board": "*.ebd",
    "application/x-ibis-ami": "*.ami",
}


def main(path: str) -> None:
    ElementTree.register_namespace("", NAMESPACE)
    tree = ElementTree.parse(path)
    types = {element.get("type"): element for element in tree.getroot()}
    tree.getroot().remove(types[OTHER_TEXT])
    for name, pattern in PATTERNS.items():
        ElementTree.SubElement(types[name], f"{{{NAMESPACE}}}glob", pattern=pattern)
    tree.write(path, encoding="UTF-8", xml_declaration=True)


if __name__ == "__main__":
    main(sys.argv[1])
