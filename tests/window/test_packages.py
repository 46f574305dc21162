"""A package file: its pins' values, the heat map of a matrix, and the link from a component."""

import re

import pyatspi

import harness

PACKAGE = b"""[IBIS Ver] 5.0
[File Name] small.pkg
[File Rev] 1
[Define Package Model] Coupled
[Number Of Pins] 3
[Pin Numbers]
A1
A2
B1
[Model Data]
[Inductance Matrix] Sparse_matrix
[Row] A1
A1  4n
A2  3n
[Row] A2
A2  9n
B1  0.3n
[Row] B1
B1  1n
[Capacitance Matrix] Banded_matrix
[Bandwidth] 0
[Row] A1
1p
[Row] A2
1p
[Row] B1
1p
[End Model Data]
[End Package Model]
[End]
"""


class Packages(harness.WindowTest):
    def test_from_a_component_to_an_edited_coupling(self):
        package = self.home / "small.pkg"
        package.write_bytes(PACKAGE)
        self.path.write_bytes(
            re.sub(rb"(?m)^\[Pin\]", b"[Package Model] Coupled\n[Pin]", self.original, 1))
        app = self.start("--line", self.line_of("[Component]"), self.path)
        app.click(app.find("link", "Coupled"))
        app.wait_title("small.pkg")

        # Pin A2 has sqrt(9 nH / 1 pF), and leads to its row of the inductance matrix.
        app.click(app.find(None, "94.87 Ω"), times=2)
        self.wait_page("Coupled › Model Data › Inductance Matrix")
        app.find("label", "Pin A2: 9 nH")
        neighbours = app.find(None, "Strongest Neighbours")
        self.assertEqual([row.name for row in app.matches("list item", None, neighbours)],
                         ["Pins A2 and A1: 3 nH, k = 0.5", "Pins A2 and B1: 300 pH, k = 0.1"])

        app.key("slash")
        app.type("b1 a1")
        app.find("label", "Pins B1 and A1: not coupled")
        app.key("Return", "Return")
        app.type("1,5n")
        app.key("Return")
        app.find("label", re.compile("comma"))
        app.key("ctrl+a")
        app.type("0.5n")
        app.key("Return")
        app.find("label", "Pins B1 and A1: 500 pH, k = 0.25")
        app.key("Up")
        app.find("label", "In [Row] A1, on line 14")
        app.key("ctrl+s")
        app.wait_title("small.pkg")
        self.assertEqual(package.read_bytes(), PACKAGE.replace(b"3n\n", b"3n\nB1  0.5n\n", 1))

    def test_a_large_matrix_is_read_in_the_background(self):
        pins = [f"P{number}" for number in range(600)]
        rows = "".join(f"[Row] {pin}\n{number + 1}n\n" + "0.001p\n" * (len(pins) - number - 1)
                       for number, pin in enumerate(pins))
        text = ("[IBIS Ver] 5.0\n[Define Package Model] Wide\n[Pin Numbers]\n" + "\n".join(pins)
                + f"\n[Model Data]\n[Inductance Matrix] Full_matrix\n{rows}[End Model Data]\n")
        package = self.home / "wide.pkg"
        package.write_text(text)
        app = self.start("--line", text.splitlines().index("[Row] P41") + 1, package)
        app.find("label", "Pin P41: 42 nH")
        reset = app.find("push button", "Reset Zoom")
        app.click(app.find("push button", "Zoom In"))
        app.wait_state(reset, pyatspi.STATE_SENSITIVE)
        app.click(reset)
        app.wait(lambda: not harness.has_state(reset, pyatspi.STATE_SENSITIVE), "the whole matrix")
        app.click(app.find(None, "Wide"))
        app.find(None, "2 nH")


if __name__ == "__main__":
    harness.main()
