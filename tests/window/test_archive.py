"""Zip archives: the list of models, links within the archive, and saving a copy."""

import zipfile

import harness


class Archives(harness.WindowTest):
    def pack(self, *names):
        self.path.unlink()
        self.archive = self.home / "vendor.zip"
        with zipfile.ZipFile(self.archive, "w", zipfile.ZIP_DEFLATED) as archive:
            archive.writestr("datasheet.pdf", "%PDF")
            for name in names:
                archive.write(harness.EXAMPLE.with_name(name), "models/" + name)

    def test_the_list_opens_models_which_find_each_other(self):
        self.pack("example.ibs", "board.ebd", "features.ibs", "package.pkg")
        app = self.start(self.archive)
        app.find("label", "4 model files · 1 other file")
        app.click(app.find("label", "models/board.ebd"))
        app.wait_title("board.ebd")
        app.find("label", "~/vendor.zip/models")
        app.find("label", "None found")

    def test_a_long_list_is_filtered_by_typing(self):
        self.pack()
        with zipfile.ZipFile(self.archive, "a") as archive:
            for number in range(20):
                archive.writestr(f"part{number}.ibs", self.original)
        app = self.start(self.archive)
        first = app.find("label", "part0.ibs")
        app.type("rt17")
        app.wait_gone("label", first.name)
        app.key("Return")
        app.wait_title("part17.ibs")

    def test_an_only_model_opens_at_once_and_is_saved_as_a_copy(self):
        self.pack("example.ibs")
        packed = self.archive.read_bytes()
        app = self.start("--line", self.line_of("[Pin]"), self.archive)
        self.retype("DQ1", "IO1")
        app.key("ctrl+s")
        app.choose_file("Save As", self.path)
        app.wait_title("example.ibs")
        self.assertEqual(self.path.read_bytes(),
                         self.original.replace(b"A3     DQ1 ", b"A3     IO1 "))
        self.assertEqual(self.archive.read_bytes(), packed)

    def test_edits_to_a_member_are_recovered(self):
        self.pack("example.ibs")
        app = self.start("--line", self.line_of("[Pin]"), self.archive / "models/example.ibs")
        self.retype("DQ1", "IO1")
        app.process.terminate()
        app.wait_exit()

        app = self.start()
        app.answer("Recover")
        app.wait_title("• example.ibs")
        app.find("label", "~/vendor.zip/models")


if __name__ == "__main__":
    harness.main()
