import os
import select
import signal
import subprocess

from harness import ROOT, CliTest, line_of

BENCH = ROOT / "tests/sim/bench.ibs"
IDEAL = ["simulate", BENCH, "--model", "IDEAL"]
RISING = str(line_of(BENCH.read_text(), "[Rising Waveform]"))


class Simulate(CliTest):
    def rows(self):
        heading, *lines = (self.folder / "out.csv").read_text().splitlines()
        self.assertEqual(heading, "time,voltage")
        return [tuple(map(float, line.split(","))) for line in lines]

    def mock_ngspice(self, commands):
        self.write("bin/ngspice", f"#!/bin/sh\n{commands}\n")
        (self.folder / "bin/ngspice").chmod(0o755)
        self.environment["PATH"] = f"{self.folder / 'bin'}:{os.environ['PATH']}"

    def test_the_example_meets_its_golden_waveforms(self):
        output, errors = self.run_cli("simulate", ROOT / "data/examples/features.ibs", "--model",
                                      "TX_MAIN", "--bench", "test-data", "-o", "out.svg")
        self.assertEqual((output + errors).count("(passes: at most 2%)"), 4)

    def test_waveform_is_on_its_tables_axis_whatever_the_start_up_file_says(self):
        self.write(".spiceinit", "quit\n")
        self.environment.update(HOME=str(self.folder), SPICE_ASCIIRAWFILE="1")
        output = self.output(*IDEAL, "--waveform-line", RISING, "-o", "out.csv")
        self.assertIn("typ: RMS deviation: ", output)
        times, volts = zip(*self.rows())
        self.assertEqual(times, (0, 1e-10, 2e-9))
        for found, expected in zip(volts, (0, 2, 2)):
            self.assertAlmostEqual(found, expected, delta=0.04)

    def test_near_end_of_a_line_and_its_netlist(self):
        self.output(*IDEAL, "--impedance", "75", "--delay", "2ns", "--corner", "max", "--probe",
                    "near", "--netlist", "out.cir", "-o", "out.csv")
        launched = next(volts for time, volts in self.rows() if time > 3e-9)
        self.assertAlmostEqual(launched, 3.3 * 75 / 100, delta=0.01)
        printed = subprocess.run(["ngspice", "-n", "-b", "out.cir"], cwd=self.folder, check=True,
                                 capture_output=True, text=True).stdout
        self.assertIn("v(near)", printed)

    def test_picture_and_verdict(self):
        output = self.output(*IDEAL, "--receiver", "FRAIL", "--receiver-file", BENCH, "-o", "a.png")
        self.assertRegex(output, r"max: Highest voltage: 4\.[34]\d* V \(fails: at most S_overshoot")
        self.assertEqual((self.folder / "a.png").read_bytes()[1:4], b"PNG")

    def test_a_failed_run_exits_1_and_writes_nothing(self):
        self.mock_ngspice("echo 'singular matrix' >&2; exit 1")
        self.assertIn("singular matrix", self.run_cli(*IDEAL, "-o", "out.csv", status=1)[1])
        self.environment["PATH"] = str(self.folder)
        self.assertIn("apt install ngspice", self.run_cli(*IDEAL, "-o", "out.csv", status=1)[1])
        self.assertFalse((self.folder / "out.csv").exists())

    def test_ngspice_does_not_outlive_the_program(self):
        os.mkfifo(self.folder / "alive")
        self.mock_ngspice(f"exec sleep 120 > '{self.folder}/alive'")
        self.environment["TMPDIR"] = str(self.folder)
        with subprocess.Popen([self.program, *IDEAL, "-o", "out.csv"], cwd=self.folder,
                              env=self.environment) as program:
            with open(self.folder / "alive") as alive:
                program.kill()
                self.assertEqual(select.select([alive], [], [], 60)[0], [alive])

    def interrupt(self, *signals, handling="--default-signal"):
        """Returns the status, once the child of a script that stands for ngspice has ended."""
        with subprocess.Popen(["env", handling, self.program, *IDEAL, "-o", "out.csv"],
                              cwd=self.folder, env=self.environment) as program:
            with open(self.folder / "alive") as alive:
                for number in signals:
                    program.send_signal(number)
                self.assertEqual(select.select([alive], [], [], 60)[0], [alive])
        return program.returncode

    def test_a_signal_leaves_no_folder_and_no_process(self):
        os.mkfifo(self.folder / "alive")
        self.mock_ngspice(f"sleep 120 > '{self.folder}/alive' & wait")
        self.environment["TMPDIR"] = str(self.folder)
        for number in signal.SIGINT, signal.SIGTERM, signal.SIGHUP:
            self.assertEqual(self.interrupt(number), -number)
        self.assertEqual(self.interrupt(signal.SIGINT, signal.SIGTERM,
                                        handling="--ignore-signal=INT"), -signal.SIGTERM)
        self.assertEqual(sorted(os.listdir(self.folder)), ["alive", "bin"])

    def test_wrong_usage(self):
        for arguments, reason in (
                (["--corner", "slow"], "typ, min, max, all"),
                (["--corner", "all"], "one corner"),
                (["--bench", "fixtures"], "--waveform-line"),
                (["--waveform-line", "5"], f"These lines do: {RISING}, "),
                (["--waveform-line", RISING, "--delay", "1n"], "--delay does not apply"),
                (["--impedance", "0"], "above 0"),
                (["--delay", "soon"], "takes a number"),
                (["--pattern", "012"], "0 and 1"),
                (["--pattern", "01" * 129], "at most 256"),
                (["--receiver", "FRAIK"], "FRAIL")):
            with self.subTest(arguments):
                self.assert_refused([*IDEAL, *arguments, "-o", "out.csv"], reason)
