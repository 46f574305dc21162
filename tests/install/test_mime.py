"""The type that a file manager shows, asked of GIO."""

import codecs
import re

from harness import CliTest
from support import EXAMPLES, MIME_FILE, content_types, needs

MODEL = "application/x-ibis"
TYPES = {"ibs": MODEL, "pkg": MODEL + "-package", "ebd": MODEL + "-board",
         "icm": MODEL + "-connector", "ami": MODEL + "-ami"}
OTHER_TEXT = "text/x-ibiscope-other"
BINARY = bytes(range(256))


def respell(change):
    return lambda text: re.sub(rb"(?m)^\[.*?\]", lambda keyword: change(keyword[0]), text)


def comments(size):
    return (b"| " + b"All rights reserved. " * 3 + b"\n") * (size // 66)


SPELLINGS = {
    "plain": lambda text: text,
    "bom": lambda text: codecs.BOM_UTF8 + text,
    "crlf": lambda text: b"|\r\n" + text.replace(b"\n", b"\r\n"),
    "cr": lambda text: b"|\r" + text.replace(b"\n", b"\r"),
    "blank": lambda text: b"\n \n\n\n\n" + text,
    "comments": lambda text: comments(2000) + text,
    "upper": respell(bytes.upper),
    "lower": respell(bytes.lower),
    "underscores": respell(lambda keyword: keyword.replace(b" ", b"_")),
}


def examples():
    return {path.name: path.read_bytes() for path in sorted(EXAMPLES.iterdir())
            if path.suffix[1:] in TYPES}


@needs("gio")
@needs("update-mime-database")
class Types(CliTest):
    def types_of(self, files):
        return content_types(self.folder, MIME_FILE.read_bytes(), files)

    def assert_types(self, cases):
        self.assertEqual(self.types_of({name: case[0] for name, case in cases.items()}),
                         {name: case[1] for name, case in cases.items()})

    def test_every_example_in_every_spelling(self):
        self.assertEqual({name[-3:] for name in examples()}, set(TYPES))
        self.assert_types({f"{spelling}-{name}": (change(text), TYPES[name[-3:]])
                           for name, text in examples().items()
                           for spelling, change in SPELLINGS.items()})

    def test_names_in_capitals(self):
        self.assert_types({name.upper(): (text, TYPES[name[-3:]])
                           for name, text in examples().items()})

    def test_comments_longer_than_gio_reads_still_give_an_ibis_type(self):
        kept = {"pkg": TYPES["pkg"], "icm": TYPES["icm"]}
        self.assert_types({f"{len(start)}-{name}": (start + comments(20000) + text,
                                                    kept.get(name[-3:], MODEL))
                           for name, text in examples().items()
                           for start in (b"", b"\r\n", codecs.BOM_UTF8)})

    def test_a_first_keyword_on_either_side_of_what_gio_reads(self):
        text = examples()["example.ibs"]
        self.assert_types({f"{n}.ibs": (comments(4030) + b"|" * n + b"\n" + text, MODEL)
                           for n in range(50, 80)})

    def test_other_forms_of_our_files(self):
        model = examples()["example.ibs"].decode()
        self.assert_types({
            "little.ibs": (codecs.BOM_UTF16_LE + model.encode("utf-16-le"), MODEL),
            "big.ibs": (codecs.BOM_UTF16_BE + model.encode("utf-16-be"), MODEL),
            "holds-a-package.ibs": (b"[IBIS Ver] 5.0\n[Define Package Model] P\n", MODEL),
            "ratified.icm": (b"[Begin Header]\n[ICM Ver] 1.1\n", TYPES["icm"]),
            "spaced.ami": (b"( tx\n ( Reserved_Parameters\n  ( Init_Returns_Impulse", TYPES["ami"]),
        })

    def test_other_formats_with_the_same_extensions(self):
        prose = b"The first keyword of a model is [IBIS Ver].\n"
        self.assert_types({
            "screen.icm": (b"\0\0\2\0lcms\4\x30\0\0mntrRGB XYZ " + bytes(12) + b"acsp" + bytes(472),
                           "application/vnd.iccprofile"),
            "script.icm": (b"read pdb \"1crn\"\ndisplay ribbon\n", OTHER_TEXT),
            "macos.pkg": (b"xar!\0\x1c\0\1" + BINARY, "application/x-xar"),
            "plsql.pkg": (b"CREATE OR REPLACE PACKAGE pay AS\nEND pay;\n", OTHER_TEXT),
            "prose.pkg": (prose, OTHER_TEXT),
            # With no rule to go by, the system's guess stays what it was.
            "console.pkg": (b"\x7fPKG" + BINARY, "application/x-xar"),
            "letter.ami": (b"[ver]\r\n\t4\r\n[sty]\r\n\r\n[files]\r\n", "text/plain"),
            "lisp.ami": (b"(define (square x) (* x x))\n", "text/plain"),
            "firmware.ami": (BINARY, "application/octet-stream"),
            "boot.ebd": (b"\xeb\x3c\x90MSWIN4.1" + BINARY, "application/octet-stream"),
            "bits.ebd": (b"Xilinx ASCII Bitstream\n" + b"0" * 32 + b"\n", "text/plain"),
            "login.ibs": (b"<!DOCTYPE html>\n<html><body>Sign in</body></html>\n", "text/html"),
            "prose.ibs": (prose, "text/plain"),
            "table.ibs": (b"| a | b |\n|---|---|\n| 1 | 2 |\n", "text/plain"),
            "data.ibs": (BINARY, "application/octet-stream"),
        })
