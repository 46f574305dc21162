"""The views of a table or a model: choosing one, its slider, and the finding that opens one."""

import re

from PIL import ImageChops

import harness


class Views(harness.WindowTest):
    def chooser(self, title):
        return self.app.find(None, re.compile(f"(?i)^View: {title}"))

    def test_finding_opens_load_line(self):
        """A waveform that names the wrong load ends where the I-V tables do not."""
        self.path.write_bytes(re.sub(rb"R_fixture\s*=\s*\S+", b"R_fixture = 20", self.original, 1))
        app = self.start(self.path)
        app.still_screenshot()
        app.key("ctrl+shift+f")
        app.type("waveform-endpoint")
        app.click(app.find("list item", re.compile("but the I-V tables give"),
                           app.find("list", "Problems")))
        app.find("heading", re.compile("DQ_34 › Rising"))
        self.chooser("Load line")

    def test_slider_moves_clamp(self):
        app = self.start("--line", self.line_of("[Submodel]"), self.path)
        app.click(app.find(None, "Shifted clamps"))
        slider = app.find("slider")
        app.click(slider)
        app.key("Home")
        app.find("label", "0 s")
        plot = app.find("image", "Plot")
        app.still_screenshot()
        at_rest = app.screenshot(plot)
        app.key("ctrl+Right", "ctrl+Right")
        app.wait(lambda: slider.queryValue().currentValue > 0, "the slider to move")
        app.wait_gone("label", "0 s")

        def has_moved():
            """A caption is one line high, and a curve is taller."""
            box = ImageChops.difference(at_rest, app.screenshot(plot)).getbbox()
            return box and box[3] - box[1] > at_rest.height / 4
        app.wait(has_moved, "the clamp to move")

    def test_choice_is_kept_from_model_to_model(self):
        app = self.start("--line", self.line_of("[Pulldown]"), self.path)
        app.choose_from_menu(self.chooser(""), re.compile("^Combined"))
        self.chooser("Combined")
        last = max(n for n, line in enumerate(self.original.splitlines(), 1)
                   if line.startswith(b"[Pulldown]"))
        app.action("go-to-line", f"<uint32 {last}>")
        self.wait_page("DQ_50 › Pulldown")
        self.chooser("Combined")


if __name__ == "__main__":
    harness.main()
