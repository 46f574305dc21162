"""The whole job with real keys and clicks: open, plot, break, mend and save."""

import re

import harness

# Okabe and Ito's blue, vermilion and bluish green.
CORNER_COLOURS = {"typ": (0, 114, 178), "min": (213, 94, 0), "max": (0, 158, 115)}


def share_of_width(image, colour):
    """The share of pixel columns that hold the colour: a curve has many, a legend few."""
    columns = {index % image.width for index, pixel in enumerate(image.getdata())
               if all(abs(have - want) < 24 for have, want in zip(pixel, colour))}
    return len(columns) / image.width


class MainJob(harness.WindowTest):
    def test_open_plot_edit_check_save(self):
        app = self.start()
        app.key("ctrl+o")
        app.choose_file("Open IBIS File", self.path)
        app.wait_title("example.ibs")
        app.find("label", "None found")

        app.click(self.tree_row("DQ_34"))
        self.wait_page("DQ_34")
        app.key("Right")
        app.click(self.tree_row(re.compile("^Rising, ")))
        self.wait_page(re.compile("^DQ_34 › Rising, "))
        plot = app.find("image", "Plot")
        for corner, colour in CORNER_COLOURS.items():
            app.wait(lambda: share_of_width(app.screenshot(plot), colour) > 0.2,
                     f"the {corner} curve")

        app.click(self.tree_row("Pin"))
        self.wait_page("IBX1808 › Pin")
        self.retype("CTRL_IN", "CTRL_NI")
        app.wait_title("• example.ibs")
        app.find("label", "1 error")
        problem = app.find("list item", re.compile("CTRL_NI"), app.find("list", "Problems"))
        app.wait(lambda: self.tree_row("Components").description == "1 error", "the badge")

        app.click(self.tree_row("Header"))
        self.wait_page("Header")
        app.click(problem)
        self.wait_page("IBX1808 › Pin")
        self.wait_current_cell("CTRL_NI")
        app.type("CLK_IN")
        app.key("Return")
        app.find("label", "None found")
        app.wait_gone("list item", re.compile("CTRL_NI"))
        self.assertEqual(self.path.read_bytes(), self.original)

        app.key("ctrl+s")
        app.wait_title("example.ibs")
        self.assertEqual(self.path.read_bytes(), self.original.replace(
            b"C4     CS_N          CTRL_IN       128m", b"C4     CS_N          CLK_IN        128m"))
        app.key("ctrl+q")
        self.assertEqual(app.wait_exit(), 0)


if __name__ == "__main__":
    harness.main()
