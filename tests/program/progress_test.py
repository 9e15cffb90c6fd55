"""A command that takes long says what it is doing. bench/processes.py measures the silences."""

import os
import pty
import subprocess
import unittest

from support import PROGRAM, ProgramTest, ffmpeg, zoom

HUGE = ("still", "a.yaml", "--size", "30000x30000", "--samples", 64)


class ProgressTest(ProgramTest):
    def assert_says(self, pattern, *arguments):
        """While it is still working."""
        process = self.start(*arguments)
        self.assertRegex(process.stderr.readline(), pattern)
        self.assertIsNone(process.poll())
        process.kill()

    def test_in_a_log(self):
        self.write("a.yaml", zoom(60))
        self.write("cusp.yaml", "fractal: {formula: 'z^2 + c + 1e-60*z^3'}\nkeyframes: [{center: 0.25, radius: 1e-9}, {time: 1, rotation: 1}]")
        self.assert_says(r"^drawing  \d+%  ", *HUGE)
        self.assert_says(r"^drawing  \d+%  ", "still", "a.yaml", "--size", "30000x30000", "--raw", "a.exr")
        self.assert_says(r"^0/30 frames .* measuring the (noise|iteration limit)", "render", "cusp.yaml")
        self.assert_says(r"^0/30 frames .* cusp.mp4: measuring", "batch", "cusp.yaml", "-o", "out")

    def test_the_sound_of_a_long_video(self):
        ffmpeg("-f", "lavfi", "-i", "anoisesrc=d=3600:r=8000", self.folder / "noise.wav")
        self.write("a.yaml", "fractal: exp\nvideo: {size: 16x16, fps: 1, duration: 3600}\naudio: noise.wav")
        process = self.start("render", "a.yaml")
        self.assertRegex(next(line for line in process.stderr if "frames" not in line), r"encoding the sound  \d+%  \d+:\d\d left")

    def test_on_a_terminal_the_bar_gives_way_to_a_message(self):
        self.write("a.yaml", zoom())
        screen, terminal = pty.openpty()
        self.addCleanup(os.close, screen)
        with subprocess.Popen([PROGRAM, *map(str, HUGE)], cwd=self.folder, stderr=terminal) as process:
            os.close(terminal)
            shown = b""
            while b"drawing" not in shown:
                shown += os.read(screen, 4096)
            process.terminate()
            while b"interrupted" not in shown:
                shown += os.read(screen, 4096)
        self.assertIn("░".encode(), shown)
        self.assertIn(b"\r\x1b[Ktetrazoom: interrupted", shown)

    def test_a_quiet_run_shows_none(self):
        self.write("a.yaml", zoom(20, "640x360"))
        self.assertEqual(self.run_program("render", "a.yaml", "--quiet").stderr, "")


if __name__ == "__main__":
    unittest.main()
