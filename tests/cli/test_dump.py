"""dump."""

from harness import EXAMPLE, TWO_PARTS, CliTest


def walk(nodes):
    for node in nodes:
        yield node
        yield from walk(node["children"])


class Dump(CliTest):
    def node(self, line, path=TWO_PARTS):
        return next(node for node in walk(self.json("dump", path)["nodes"]) if node["line"] == line)

    def test_tree_is_in_file_order_and_in_the_specifications_spelling(self):
        dump = self.json("dump", TWO_PARTS)
        self.assertEqual((dump["schema"], dump["format"]), (1, "ibs"))
        self.assertEqual([(node["keyword"], node["line"]) for node in dump["nodes"]], [
            ("IBIS Ver", 2), ("File Name", 3), ("File Rev", 4), ("Notes", 5), ("Component", 7),
            ("Component", 27), ("Model Selector", 36), ("Model", 39), ("Model", 45), ("End", 64)])
        self.assertEqual([child["keyword"] for child in dump["nodes"][4]["children"]],
                         ["Manufacturer", "Package", "Pin", "Pin Mapping", "Diff Pin"])

    def test_table_of_numbers(self):
        self.assertEqual(self.node(50), {
            "keyword": "Pulldown", "argument": "", "line": 50,
            "columns": ["Voltage", "I(typ)", "I(min)", "I(max)"],
            "rows": [[-3.3, -0.1, None, -0.125], [0, 0, None, 0], [6.6, 0.25, None, 0.5]],
            "children": []})

    def test_names_stay_strings(self):
        self.assertEqual(self.node(13)["rows"][:2], [["1", "D0", "DRIVE", 0.125, 1.5e-9, None],
                                                     ["2", "=SUM(A1)", "WEAK", None, None, None]])
        self.assertEqual(self.node(25)["rows"], [["1", "2", 0.2, -1e-9, None, None]])
        self.assertEqual(self.node(36)["rows"][0], ["STRONG", "The default, at full strength"])

    def test_subparameters(self):
        self.assertEqual(self.node(39)["params"], {
            "Model_type": ["Input"], "Vinl": [0.8], "Vinh": [2], "C_comp": [2e-12, None, 2.5e-12]})

    def test_ramp_ratios_are_pairs(self):
        self.assertEqual(self.node(54)["params"], {
            "dV/dt_r": [[1.5, 5e-10], None, [2, 2.5e-10]],
            "dV/dt_f": [[1.5, 1e-9], None, None], "R_load": [50]})

    def test_repeatable_subparameter_has_a_list_for_each_line(self):
        self.assertEqual(self.node(58)["params"], {"Executable": [
            ["Linux_gcc_64", "a.so", "a.ami"], ["Windows_msvc_64", "a.dll", "a.ami"]]})

    def test_corner_values(self):
        self.assertEqual(self.node(44)["values"], [3.3, 3, None])

    def test_free_text(self):
        self.assertEqual(self.node(5)["text"], 'First "line"\nsecond \\ line')

    def test_unknown_keyword_is_kept(self):
        self.assertEqual(self.node(62), {"keyword": "Vendor Secret", "argument": "42", "line": 62,
                                         "rows": [["7", "up"]], "children": []})

    def test_a_malformed_number_is_not_passed_off_as_na(self):
        text = TWO_PARTS.read_text().replace("6.6   0.25", "6.6   0,25").replace("0.8V", "low")
        name = self.write("a.ibs", text)
        self.assertEqual(self.node(50, name)["rows"][2], [6.6, "0,25", None, 0.5])
        self.assertEqual(self.node(39, name)["params"]["Vinl"], ["low"])

    def test_long_output_is_whole(self):
        keywords = [line for line in EXAMPLE.read_text().splitlines() if line.startswith("[")]
        self.assertEqual([node["keyword"] for node in walk(self.json("dump", EXAMPLE)["nodes"])],
                         [line[1:line.index("]")] for line in keywords])
