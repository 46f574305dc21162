"""Other programs, failed writes and crashes: neither the edits nor the file on disk is lost."""

import re
import resource
import signal

import harness


class SafetyTest(harness.WindowTest):
    def theirs(self):
        return self.original.replace(b" DQ2 ", b" XY2 ", 1)

    def start_on_pins(self):
        self.start("--line", self.line_of("[Pin]"), self.path)
        self.cell("DQ2")

    def wait_text(self, pattern, within=None):
        return self.app.find("label", re.compile(pattern), within)

    def drafts(self):
        return list(self.home.glob(".local/state/ibiscope/drafts/*/edits"))

    def crash_with_edit(self):
        edited = self.start_with_edit()
        self.app.wait(self.drafts, "a draft")
        self.app.end()
        return edited

    def save(self):
        self.app.action("save")
        self.app.wait_title("example.ibs")


class OtherPrograms(SafetyTest):
    def test_unedited_file_reloads_once_it_is_whole(self):
        self.start_on_pins()
        theirs = self.theirs()
        self.path.write_bytes(theirs[:len(theirs) // 2])
        self.wait_text("looks incomplete")
        self.path.unlink()
        self.wait_text("deleted or moved")
        self.cell("DQ2")

        self.path.write_bytes(theirs)
        self.cell("XY2")
        self.app.wait_gone("label", re.compile("deleted or moved"))
        self.app.wait_title("example.ibs")
        self.wait_page("IBX1808 › Pin")

    def test_conflict(self):
        edited = self.start_with_edit()
        self.path.write_bytes(self.theirs())
        self.wait_text("Another program has changed this file")
        self.app.action("save")
        self.app.answer("Reload")
        self.cell("XY2")
        self.app.wait_title("example.ibs")
        self.app.action("undo")
        self.cell("IO1")

        self.path.write_bytes(self.original)
        self.app.action("save")
        self.wait_text("Overwriting loses", self.app.dialog())
        self.assertEqual(self.path.read_bytes(), self.original)
        self.app.answer("Overwrite")
        self.app.wait_title("example.ibs")
        self.assertEqual(self.path.read_bytes(), edited)

        # Our own save is no conflict.
        self.app.action("redo")
        self.app.wait_title("• example.ibs")
        self.save()
        self.assertEqual(self.path.read_bytes(), self.theirs())


class Saving(SafetyTest):
    def test_save_as_updates_file_name(self):
        self.start_on_pins()
        self.app.action("save-as")
        self.app.choose_file("Save As", self.home / "renamed.ibs")
        self.app.answer("Update")
        self.app.wait_title("renamed.ibs")
        self.assertEqual((self.home / "renamed.ibs").read_bytes(),
                         self.original.replace(b" example.ibs", b" renamed.ibs", 1))
        self.app.action("undo")
        self.app.wait_title("• renamed.ibs")
        self.assertEqual(self.path.read_bytes(), self.original)

    def test_write_cut_short(self):
        edited = self.start_with_edit()
        self.app.wait(self.drafts, "a draft")
        pid, limit = self.app.process.pid, resource.RLIMIT_FSIZE
        usual = resource.prlimit(pid, limit)
        resource.prlimit(pid, limit, (len(edited) // 2, usual[1]))
        self.app.action("save")
        self.wait_text("cannot be written", self.app.dialog())
        self.assertEqual(self.path.read_bytes(), self.original)
        self.assertEqual(list(self.home.glob(".ibiscope-*")), [])

        self.app.answer("Cancel")
        resource.prlimit(pid, limit, usual)
        self.save()
        self.assertEqual(self.path.read_bytes(), edited)


class Drafts(SafetyTest):
    def test_recovery_after_a_crash_and_the_loss_of_the_file(self):
        edited = self.crash_with_edit()
        self.path.unlink()
        self.start().answer("Recover")
        self.app.wait_title("• example.ibs")
        self.wait_text("deleted or moved")
        self.save()
        self.assertEqual(self.path.read_bytes(), edited)
        self.app.wait(lambda: not self.drafts(), "the draft to go")

    def test_offered_again_on_opening_and_gone_once_undone(self):
        self.crash_with_edit()
        self.start().answer("Not Now")
        self.app.wait_no_dialog()
        self.app.run_again(self.path)
        self.app.answer("Recover")
        self.app.wait_title("• example.ibs")
        self.app.action("undo")
        self.app.wait(lambda: not self.drafts(), "the draft to go")

    def test_sigterm_keeps_a_value_that_is_being_typed(self):
        self.start_on_pins()
        self.app.click(self.cell("DQ2"))
        self.wait_current_cell("DQ2")
        self.app.type("XY2")
        self.app.wait(lambda: any(entry.queryText().getText(0, 3) == "XY2"
                                  for entry in self.app.matches("text")), "the typing")
        self.app.process.send_signal(signal.SIGTERM)
        self.assertEqual(self.app.wait_exit(), 0)

        self.start("--line", self.line_of("[Pin]"), self.path).answer("Recover")
        self.app.wait_title("• example.ibs")
        self.app.action("go-to-line", f"<uint32 {self.line_of('[Pin]')}>")
        self.cell("XY2")
        self.app.action("close-tab")
        self.app.answer("Discard")
        self.app.wait_title("Ibiscope")
        self.assertEqual(self.drafts(), [])

    def test_damaged_draft_is_reported_and_kept(self):
        self.crash_with_edit()
        self.drafts()[0].write_bytes(self.drafts()[0].read_bytes()[:-2])
        self.start()
        self.wait_text("damaged", self.app.dialog())
        self.app.answer("Close")
        self.app.wait_no_dialog()
        self.assertEqual(len(self.drafts()), 1)

    def test_failure_to_write_a_draft_is_told(self):
        (self.home / ".local/state").mkdir(parents=True)
        (self.home / ".local/state/ibiscope").write_text("in the way")
        self.start_with_edit()
        self.wait_text("No draft of your edits")


if __name__ == "__main__":
    harness.main()
