"""Zip archives, written by Python's zipfile. A member must behave as the same file does on disk."""

import io
import json
import random
import signal
import stat
import struct
import subprocess
import time
import warnings
import zipfile

from harness import EXAMPLE, PROGRAM, CliTest

EXAMPLES = EXAMPLE.parent
BUILT_EXAMPLES = PROGRAM.parents[2] / "data/examples"
MODEL = EXAMPLE.read_bytes()
BOARD = (EXAMPLES / "board.ebd").read_bytes()
GIB = 1 << 30

USES_PACKAGE = """[IBIS Ver] 5.1
[File Name] part.ibs
[File Rev] 1
[Component] Part
[Manufacturer] Nobody
[Package]
R_pkg 1 NA NA
L_pkg 1n NA NA
C_pkg 1p NA NA
[Pin] signal_name model_name
1 VSS GND
[Package Model] Body
[End]
"""
PACKAGE = """[IBIS Ver] 5.1
[File Name] body.pkg
[File Rev] 1
[Define Package Model] Body
[Manufacturer] Nobody
[OEM] Nobody
[Description] One lead
[Number Of Pins] 1
[Pin Numbers]
1
[Model Data]
[Inductance Matrix] Full_matrix
[Row] 1
7n
[Capacitance Matrix] Full_matrix
[Row] 1
3p
[End Model Data]
[End Package Model]
[End]
"""


def pack(members, method=zipfile.ZIP_DEFLATED):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", method) as archive, warnings.catch_warnings():
        warnings.simplefilter("ignore")
        for name, contents in members.items() if isinstance(members, dict) else members:
            archive.writestr(name, contents)
    return buffer.getvalue()


def patch_headers(archive, offset, layout, value):
    """Sets a field of every file. It lies two bytes later in the directory than before the data."""
    archive = bytearray(archive)
    for signature, shift in ((b"PK\3\4", 0), (b"PK\1\2", 2)):
        at = archive.find(signature)
        while at >= 0:
            struct.pack_into(layout, archive, at + offset + shift, value)
            at = archive.find(signature, at + 4)
    return bytes(archive)


def declare_size(archive, size):
    return patch_headers(archive, 22, "<I", size)


class Archives(CliTest):
    def checked(self, archive, status=0, name="v.zip"):
        self.write(name, archive)
        output, _ = self.run_cli("check", "--json", name, status=status)
        return {file["path"]: file for file in json.loads(output)["files"]}

    def rules(self, file):
        return [finding["rule"] for finding in file["diagnostics"]]

    def test_check_lists_each_model_as_it_would_on_disk(self):
        members = {"m/example.ibs": MODEL.replace(b"A3     DQ1 ", b"A2     DQ1 "),
                   "m/board.ebd": BOARD, "m/package.pkg": (EXAMPLES / "package.pkg").read_bytes(),
                   "m/features.ibs": (EXAMPLES / "features.ibs").read_bytes()}
        paths = [self.write(name, members[name]) for name in sorted(members)]
        on_disk = self.output("check", "--notes", *paths, status=1)
        for method in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED, zipfile.ZIP_BZIP2):
            self.write("v.zip", pack({**members, "m/": "", "notes.pdf": "%PDF",
                                      "__MACOSX/m/._example.ibs": "\0\5\26\7"}, method))
            self.assertEqual(self.output("check", "--notes", "v.zip", status=1)
                             .replace("v.zip/", ""), on_disk)

    def test_references_are_resolved_in_the_archive_only(self):
        self.write("v.zip", pack({"m/part.ibs": USES_PACKAGE, "m/BODY.PKG": PACKAGE}))
        self.assertIn("1,VSS,GND,0,7e-09,3e-12", self.output("pins", "v.zip/m/part.ibs"))

        self.write("body.pkg", PACKAGE)
        alone = self.checked(pack({"part.ibs": USES_PACKAGE}), 1)
        self.assertEqual(alone["v.zip/part.ibs"]["errors"], 1)

        self.write("example.ibs", MODEL)
        climbing = BOARD.replace(b" example.ibs", b" ../example.ibs")
        files = self.checked(pack({"board.ebd": climbing}), 1)
        self.assertIn("file-not-found", self.rules(files["v.zip/board.ebd"]))

    def test_an_archive_is_known_by_its_contents(self):
        self.assertEqual(list(self.checked(pack({"example.ibs": MODEL}), name="download.ibs")),
                         ["download.ibs/example.ibs"])

    def test_names(self):
        names = {"Größe/example.ibs": "Größe/example.ibs", "a\\b\\example.ibs": "a/b/example.ibs",
                 "../../up/example.ibs": "up/example.ibs", "/root/example.ibs": "root/example.ibs",
                 "./c//example.ibs": "c/example.ibs", "d.zip/example.ibs": "d.zip/example.ibs"}
        self.assertEqual(list(self.checked(pack(dict.fromkeys(names, MODEL)))),
                         sorted("v.zip/" + name for name in names.values()))

    def test_the_first_of_two_with_one_name_counts_and_links_do_not(self):
        link = zipfile.ZipInfo("link.ibs")
        link.create_system, link.external_attr = 3, (stat.S_IFLNK | 0o777) << 16
        files = self.checked(pack([("example.ibs", MODEL), ("example.ibs", "x"),
                                   (link, self.write("outside.ibs", MODEL))]))
        self.assertEqual(list(files), ["v.zip/example.ibs"])

    def test_archives_within_archives(self):
        inner = pack({"part.ibs": USES_PACKAGE, "body.pkg": PACKAGE})
        files = self.checked(pack({"a/inner.zip": inner, "cut.zip": inner[:200]}), 2)
        self.assertEqual({path: file["errors"] for path, file in files.items()},
                         {"v.zip/a/inner.zip/body.pkg": 0, "v.zip/a/inner.zip/part.ibs": 0,
                          "v.zip/cut.zip": None})
        self.assertIn("cut short", files["v.zip/cut.zip"]["failure"])
        for _ in range(3):
            inner = pack({"n.zip": inner})
        self.assertEqual(len(self.checked(inner)), 2)
        self.write("v.zip", pack({"n.zip": inner}))
        self.assert_refused(["check", "v.zip"], "limit of 4 deep")

    def test_refusals_name_the_cause(self):
        one = pack({"example.ibs": MODEL})
        stored = pack({"example.ibs": MODEL}, zipfile.ZIP_STORED)
        for reason, archive in [
            ("holds no .ibs", pack({"readme.txt": "x"})),
            ("holds no .ibs", pack({})),
            ("cut short", one[:len(one) // 2]),
            ("has a password", patch_headers(one, 6, "<H", 1)),
            ("cannot be unpacked: .*CRC", stored.replace(b"DQ1", b"DQ9")),
            ("larger than the limit of 1 GiB", declare_size(one, GIB + 1)),
            ("longer than it declares", declare_size(one, 1000)),
            ("limit of 10,000", pack({f"{n}.ibs": "" for n in range(10001)}, zipfile.ZIP_STORED)),
            ("limit of 4 GiB", declare_size(pack({f"{n}.ibs": "x" for n in range(5)}), GIB)),
            ("archive is larger than the limit", declare_size(pack({"a.zip": one}), GIB + 1)),
        ]:
            with self.subTest(reason):
                self.write("v.zip", archive)
                self.assertRegex(self.run_cli("check", "v.zip", status=2)[1], "v.zip.*" + reason)

    def test_damage_anywhere_ends_in_words(self):
        whole = pack({"part.ibs": USES_PACKAGE, "in.zip": pack({"body.pkg": PACKAGE})})
        generator = random.Random(1)
        for number in range(200):
            archive = bytearray(whole)
            archive[generator.randrange(4, len(whole))] = generator.randrange(256)
            self.write(f"{number}.zip", bytes(archive))
        _, errors = self.run_cli("check", *(f"{n}.zip" for n in range(200)), status=2)
        for line in errors.splitlines():
            self.assertRegex(line, r"^ibiscope-cli: \d+\.zip.*: [A-Z].*\.$")

    def test_other_commands_take_a_member_and_never_write_into_the_archive(self):
        archive = pack({"example.ibs": MODEL})
        self.write("v.zip", archive)
        self.output("diff", "v.zip/example.ibs", str(EXAMPLE))
        self.assert_refused(["dump", "v.zip"], "such as v.zip/example.ibs")
        self.assert_refused(["dump", "v.zip/other.ibs"], "no file of that name")
        change = ["set", "v.zip/example.ibs", "--pin", "A3", "--column", "signal_name",
                  "--value", "IO1"]
        self.assert_refused([*change, "--in-place"], "cannot be written into a zip archive")
        self.run_cli(*change, "-o", "out.ibs")
        self.assertEqual((self.folder / "out.ibs").read_bytes(),
                         MODEL.replace(b"A3     DQ1 ", b"A3     IO1 "))
        self.assertEqual((self.folder / "v.zip").read_bytes(), archive)

    def test_a_library_is_run_from_a_private_folder_that_nothing_leaves(self):
        members = {"ami/" + path.name: path.read_bytes()
                   for path in BUILT_EXAMPLES.glob("serdes*") if path.is_file()}
        link = zipfile.ZipInfo("way")
        link.create_system, link.external_attr = 3, (stat.S_IFLNK | 0o777) << 16
        self.write("v.zip", pack([(link, str(self.folder)), ("way/through", "x"), ("../up", "x"),
                                  ("..\\back", "x"), (f"{self.folder}/absolute", "x"),
                                  *members.items()]))
        (self.folder / "tmp").mkdir()
        self.environment["TMPDIR"] = str(self.folder / "tmp")
        for model, output in (("v.zip/ami", "packed.csv"), (BUILT_EXAMPLES, "plain.csv")):
            self.run_cli("ami", "run", "--tx", f"{model}/serdes.ibs", "--bit-rate", "10G",
                         "--bits", "200", "-o", output)
        self.assertEqual(*((self.folder / name).read_bytes()
                           for name in ("packed.csv", "plain.csv")))
        self.assertEqual(sorted(path.name for path in self.folder.rglob("*")),
                         ["packed.csv", "plain.csv", "tmp", "v.zip"])

    def test_a_signal_removes_the_unpacked_library(self):
        self.write("v.zip", pack({path.name: path.read_bytes()
                                  for path in BUILT_EXAMPLES.glob("serdes*") if path.is_file()}))
        self.environment["TMPDIR"] = str(self.folder)
        with subprocess.Popen([self.program, "ami", "run", "--tx", "v.zip/serdes.ibs", "--bit-rate",
                               "10G", "--bits", "10M", "-o", "eye.png"], cwd=self.folder,
                              env=self.environment) as program:
            while program.poll() is None and not any(self.folder.glob("ibiscope-*")):
                time.sleep(0.01)
            program.terminate()
        self.assertEqual(program.returncode, -signal.SIGTERM)
        self.assertEqual([path.name for path in self.folder.iterdir()], ["v.zip"])
